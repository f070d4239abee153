//! The chapters of a DV tape, and the files that `--split` makes of them.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use super::super::containers::{expect, make, probe, video};
use super::Context;
use crate::shell::Run;

/// The start and the shape of three recordings of 5 frames. The clock runs on into the last.
const TAKES: [(&str, &str); 3] = [
    ("1999-12-31T23:59:58", "4:3"),
    ("2000-01-01T09:00:00", "4:3"),
    ("2000-01-01T09:00:00", "16:9"),
];

/// Writes `in.dv`, and the same tape as `in.avi`.
fn tape(context: &Context) -> Result<Vec<u8>> {
    let take = |(start, aspect)| {
        let sources = "-f lavfi -i testsrc2=720x576:d=0.2 -f lavfi -i anoisesrc=d=0.2:r=48000";
        let tags = format!("-aspect {aspect} -metadata creation_time={start}Z");
        make(context, &format!("{sources} -ac 2 -pix_fmt yuv420p {tags} -f dv -"))
    };
    let tape = TAKES.into_iter().map(take).collect::<Result<Vec<_>>>()?.concat();
    fs::write(context.scratch.join("in.dv"), &tape)?;
    make(context, "-i in.dv -c copy in.avi")?;
    Ok(tape)
}

fn chapters(context: &Context, file: &str) -> Result<String> {
    let mut command = Command::new("ffprobe");
    let entries = "chapter=start_time,end_time:chapter_tags=title";
    command.args(["-v", "error", "-of", "compact=p=0:nk=1", "-show_entries", entries, file]);
    Ok(command.current_dir(&context.scratch).text()?.replace("00000|", "|"))
}

pub(super) fn marks(context: &Context) -> Result<()> {
    tape(context)?;
    let all = "0.0|0.2|1999-12-31 23:59:58, 4:3\n0.2|0.4|2000-01-01 09:00:00, 4:3\n\
               0.4|0.6|2000-01-01 09:00:00, 16:9\n";
    for (input, output, options, expected) in [
        ("in.dv", "out.mkv", "", all),
        ("in.avi", "out.mp4", "", all),
        ("in.dv", "out.mkv", "--frames 5", ""),
        (
            "in.avi",
            "out.mkv",
            "--start 5",
            "0.0|0.2|2000-01-01 09:00:00, 4:3\n0.2|0.4|2000-01-01 09:00:00, 16:9\n",
        ),
    ] {
        video(context, &format!("{input} -o {output} -s lfr --field-order bff {options}"), 0)?;
        let found = chapters(context, output)?;
        ensure!(found == expected, "{input} {options} gives:\n{found}");
    }
    Ok(())
}

pub(super) fn split(context: &Context) -> Result<()> {
    let mut bytes = tape(context)?;
    let streams = |file: &str| -> Result<_> {
        let [pictures, sound] = ["-map 0:v -f rawvideo", "-map 0:a -f s16le"]
            .map(|stream| make(context, &format!("-i {file} {stream} -")));
        Ok([pictures?, sound?])
    };
    for input in ["in.dv", "in.avi"] {
        video(context, &format!("{input} -o whole.mkv --field-order bff"), 0)?;
        video(context, &format!("{input} -o out.mkv --field-order bff --split"), 0)?;
        let mut joined = [Vec::new(), Vec::new()];
        for (number, (start, aspect)) in (1..).zip(TAKES) {
            let file = format!("out.00{number}.mkv");
            let tags = [
                format!("DATE={}", start.replace('T', " ")),
                format!("display_aspect_ratio={aspect}"),
            ];
            expect(&probe(context, &file)?, &[&tags[0], &tags[1], "nb_read_frames=10\n"])?;
            joined.iter_mut().zip(streams(&file)?).for_each(|(all, part)| all.extend(part));
        }
        ensure!(joined == streams("whole.mkv")?, "the files of {input} do not join to the whole");
    }

    // Damage in the first chapter costs neither the others nor a second night.
    bytes.drain(300_000..300_080);
    fs::write(context.scratch.join("in.dv"), bytes)?;
    for words in ["out/in.001.mkv to out/in.003.mkv\n", "(skipped"] {
        let mut command = context.featurebox();
        let ended = command.args("video in.dv -o out/ -s copy --split".split(' ')).finish()?;
        ensure!(ended.status.code() == Some(1), "a damaged tape ended with {}", ended.status);
        expect(&String::from_utf8_lossy(&ended.stderr), &[words, "1 tape: 1 damaged"])?;
    }
    expect(&probe(context, "out/in.003.mkv")?, &["nb_read_frames=5\n"])
}
