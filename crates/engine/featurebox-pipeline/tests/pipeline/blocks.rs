//! `lfr`, `dcti` and `peaking`.

use featurebox_pipeline::{Backend, Layout, Pipeline, Ratio, Scan, stage_help};

use crate::support::{BFF, COLOURED, TFF, format, frame, noise, rows, specs, through};

#[test]
fn lfr_gives_each_field_its_median_in_time_order() {
    for (scan, parities) in [(TFF, [0, 1]), (BFF, [1, 0])] {
        for (layout, depth) in COLOURED.into_iter().zip([8, 10, 8, 10]) {
            let mut input = format(37, 10, layout, scan);
            input.depth = depth;
            let woven = noise(input, 3);
            let planes = [0, 1, 2].map(|plane| rows(&woven, plane));
            let mut output = input;
            (output.scan, output.rate) = (Scan::Progressive, Ratio::new(50, 1).unwrap());
            let wanted = parities.map(|parity| {
                frame(output, |plane, x, y| {
                    let rows = &planes[plane];
                    let below = if y + 1 < rows.len() { y + 1 } else { y - 1 };
                    let mut three = [rows[y.abs_diff(1)][x], rows[below][x], rows[y][x]];
                    match (y % 2 == parity, plane) {
                        (true, _) => three[2],
                        (false, 0) => *three.select_nth_unstable(1).1,
                        (false, _) => (three[0] + three[1]).div_ceil(2),
                    }
                })
            });
            assert_eq!(through("lfr", &woven), wanted);
        }
    }
}

#[test]
fn lfr_leaves_progressive_video_alone_and_says_so() {
    let still = noise(format(16, 8, Layout::Yuv420, Scan::Progressive), 4);
    let mut pipeline = Pipeline::new(&specs("lfr"), *still.format(), Backend::detect()).unwrap();
    assert_eq!(pipeline.process([still.clone()]).unwrap(), [still]);
    assert!(pipeline.take_notices()[0].starts_with("lfr: the video is progressive"));
}

#[test]
fn lfr_asks_for_an_unknown_field_order() {
    let input = format(16, 8, Layout::Yuv411, Scan::Unknown);
    let error = Pipeline::new(&specs("lfr"), input, Backend::detect()).unwrap_err().to_string();
    assert!(error.starts_with("lfr") && error.contains("lfr needs the field order"), "{error}");
}

#[test]
fn dcti_doubles_the_slope_of_a_colour_step_without_overshoot() {
    let step = frame(format(64, 2, Layout::Yuv411, TFF), |_, x, _| if x < 8 { 80 } else { 176 });
    let line = |stage| rows(&through(stage, &step)[0], 1).remove(0);
    for (stage, off) in
        [("dcti", "dcti:dcti_gain=0"), ("dcti:form=saa7158", "dcti:form=saa7158,gain=0")]
    {
        assert_eq!(line(off)[27..34], [80, 80, 104, 128, 152, 176, 176]);
        let line = line(stage);
        assert!(line.is_sorted() && (line[0], line[63]) == (80, 176), "{stage}: {line:?}");
        assert!(line.windows(2).any(|pair| pair[1] - pair[0] >= 48), "{stage}: {line:?}");
    }
}

#[test]
fn dcti_keeps_luma_and_depth_and_gives_444() {
    for layout in COLOURED.into_iter().chain([Layout::Mono]) {
        for stage in ["dcti", "dcti:form=saa7158", "dcti:form=mild"] {
            let mut input = format(22, 8, layout, TFF);
            input.depth = 10;
            let before = noise(input, 5);
            let after = through(stage, &before).remove(0);
            assert_eq!((after.format().layout, after.format().depth), (Layout::Yuv444, 10));
            assert_eq!(rows(&after, 0), rows(&before, 0));
        }
    }
}

#[test]
fn peaking_sharpens_an_edge_and_keeps_levels_and_chroma() {
    let edge = frame(format(40, 2, Layout::Yuv422, TFF), |_, x, _| if x < 10 { 60 } else { 180 });
    for stage in ["peaking", "peaking:form=saa7158"] {
        let after = through(stage, &edge).remove(0);
        let line = rows(&after, 0).remove(0);
        assert_eq!((line[0], line[39]), (60, 180));
        assert!(line[9] < 55 && line[10] > 185, "{stage}: {line:?}");
        assert_eq!(rows(&after, 1), rows(&edge, 1));
    }
    for off in ["peaking:pk_alpha=0,pk_beta=0,pk_tau=0", "peaking:form=saa7158,wg=0"] {
        assert_eq!(through(off, &edge)[0], edge);
    }
}

#[test]
fn every_field_in_the_help_changes_the_picture() {
    let busy = noise(format(256, 16, Layout::Yuv411, TFF), 6);
    for stage in ["dcti", "peaking"] {
        let (help, mut form, mut tried) = (stage_help(Some(stage)).unwrap(), "", 0);
        for line in help.lines().skip(1) {
            let first = line.split_whitespace().find(|word| word.contains('=')).unwrap();
            let (name, default) = first.trim_end_matches(':').split_once('=').unwrap();
            if name == "form" {
                form = default;
                continue;
            }
            // Each protection hides what the other does.
            let base =
                if name.starts_with("dcti_") { "dcti_protection=0,dcti_superhill=0" } else { "" };
            let with =
                |value| through(&format!("{stage}:form={form},{base},{name}={value}"), &busy);
            let highest = line.split_once("[0 to ").unwrap().1.split_once(']').unwrap().0;
            assert!(with("0") != with(highest), "{form} {name}");
            tried += 1;
        }
        assert!(tried >= 10, "{help}");
    }
}
