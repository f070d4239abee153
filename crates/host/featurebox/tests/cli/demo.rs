//! `featurebox demo`.

use featurebox_io::{Layout, Scan};

use crate::support::{Folder, read_y4m};

/// How far the rows of a picture lie outside the range of their neighbours.
fn combing(rows: &[&[u8]]) -> u64 {
    let outside = |three: &[&[u8]], x: usize| {
        let (above, own, below) = (three[0][x], three[1][x], three[2][x]);
        u64::from(own.abs_diff(own.clamp(above.min(below), above.max(below))))
    };
    rows.windows(3).map(|three| (0..three[0].len()).map(|x| outside(three, x)).sum::<u64>()).sum()
}

#[test]
fn the_demo_replaces_its_own_files_with_a_card_that_loses_its_combing() {
    let folder = Folder::new();
    folder.write("demo.png", "old");
    folder.write("other.txt", "mine");
    folder.run("demo .").ok().says(&["demo.png", "demo.y4m"]);
    let names = [
        "captions.png",
        "demo.png",
        "demo.y4m",
        "line21.y4m",
        "other.txt",
        "testcard.y4m",
        "worn.y4m",
    ];
    assert_eq!(folder.names(), names);
    let repairs = "-s headswitch -s dejitter -s dropouts -s align";
    folder.run(&format!("video line21.y4m -o same.y4m {repairs}")).ok();
    assert!(read_y4m(&folder.read("same.y4m")) == read_y4m(&folder.read("line21.y4m")));
    let words = folder.run("captions line21.y4m --format txt").ok();
    assert_eq!(words.text(), "♪ SAA5252 ♪\nCaptions from line 21\n");
    folder.run(&format!("video worn.y4m -o mended.y4m --report r.json {repairs}")).ok().says(&[
        "headswitch: masked the last 10 rows in 20 of 20 frames",
        "pixels RMS in 20 of 20 frames\n",
        "dropouts: concealed ",
        ",down=1 in 20 of 20 frames",
    ]);
    let stages = crate::report::tapes(&folder)[0]["repairs"].as_array().unwrap().clone();
    assert!(stages.iter().map(|it| &it["stage"]).eq([
        "headswitch",
        "dejitter",
        "dropouts",
        "align"
    ]));

    let (format, card) = read_y4m(&folder.read("testcard.y4m"));
    assert!(matches!((format.layout, format.scan), (Layout::Yuv411, Scan::Interlaced(_))));
    let (format, restored) = read_y4m(&folder.read("demo.y4m"));
    assert_eq!((format.layout, format.scan), (Layout::Yuv444, Scan::Progressive));
    assert_eq!(restored.len(), 2 * card.len());
    assert!(restored.windows(2).all(|pair| pair[0] != pair[1]));

    let mut png =
        png::Decoder::new(std::io::Cursor::new(folder.read("demo.png"))).read_info().unwrap();
    let mut samples = vec![0; png.output_buffer_size().unwrap()];
    let line = png.next_frame(&mut samples).unwrap().line_size;
    let halves = samples.chunks(line).map(|row| row.split_at(line / 2));
    let (before, after): (Vec<_>, Vec<_>) = halves.take(format.height).unzip();
    assert!(combing(&before) > 2 * combing(&after), "{} {}", combing(&before), combing(&after));
}

#[test]
fn a_folder_that_cannot_be_made_is_an_error() {
    let folder = Folder::new();
    folder.write("taken", "a file");
    folder.run("demo taken/inside").fails(1, &["cannot write taken/inside"]);
}
