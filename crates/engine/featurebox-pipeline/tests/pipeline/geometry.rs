//! `crop`, `zoom` and `compress`.

use featurebox_pipeline::{Backend, Layout, Pipeline, Ratio, Scan};

use crate::support::{BFF, COLOURED, TFF, converted, format, frame, noise, rows, specs, through};

#[test]
fn crop_keeps_the_samples_within_its_edges() {
    for layout in COLOURED.into_iter().chain([Layout::Mono, Layout::Rgb]) {
        let whole = noise(format(21, 15, layout, TFF), 1);
        let cut = through("crop:left=4,top=4,right=3,bottom=2", &whole).remove(0);
        let (across, down) = layout.subsampling().unwrap_or((1, 1));
        let first = if layout == Layout::Rgb { 12 } else { 4 };
        let planes = [0, 1, 2].map(|plane| rows(&whole, plane));
        let wanted = frame(format(14, 9, layout, TFF), |plane, x, y| match plane {
            0 => planes[0][y + 4][x + first],
            _ => planes[plane][y + 4 / down][x + 4 / across],
        });
        assert_eq!(cut, wanted);
    }
}

#[test]
fn an_odd_crop_at_the_top_swaps_the_field_order() {
    let whole = noise(format(8, 486, Layout::Yuv422, BFF), 2);
    for (stage, scan) in [("crop:top=3,bottom=3", TFF), ("crop:top=4,bottom=1", BFF)] {
        assert_eq!(through(stage, &whole)[0].format().scan, scan);
    }
    // So the earlier field is still made of the same rows.
    let early = |stages| rows(&through(stages, &whole)[0], 0)[1..400].to_vec();
    assert_eq!(early("crop:top=3 lfr"), early("lfr crop:top=3"));
}

#[test]
fn a_crop_between_chroma_samples_moves_no_colour() {
    for (layout, stage, wider) in [
        (Layout::Yuv411, "crop:left=1", Layout::Yuv444),
        (Layout::Yuv411, "crop:left=2", Layout::Yuv422),
        (Layout::Yuv420, "crop:top=2", Layout::Yuv422),
    ] {
        let whole = noise(format(16, 16, layout, TFF), 3);
        assert_eq!(
            through(stage, &whole),
            through(stage, &converted(&whole, |it| it.layout = wider))
        );
    }
}

#[test]
fn a_crop_that_leaves_nothing_is_refused() {
    let input = format(16, 8, Layout::Yuv411, TFF);
    let error = Pipeline::new(&specs("crop:top=4,bottom=4"), input, Backend::detect()).unwrap_err();
    assert_eq!(error.to_string(), "crop: nothing would be left of 16x8");
}

#[test]
fn zoom_stretches_a_ramp_evenly_through_both_fields() {
    for scan in [Scan::Progressive, TFF] {
        let ramp = frame(format(4, 32, Layout::Yuv411, scan), |_, _, y| 8 * y as u16);
        for (part, top) in [("top", 0), ("middle", 8), ("bottom", 16)] {
            let zoomed = through(&format!("zoom:zoom=16,part={part}"), &ramp).remove(0);
            for plane in 0..3 {
                let column: Vec<_> = rows(&zoomed, plane).iter().map(|row| row[0]).collect();
                assert!((2..29).all(|y| usize::from(column[y]) == 8 * top + 4 * y), "{column:?}");
            }
        }
        assert_eq!(through("zoom:zoom=0", &ramp)[0], ramp);
    }
}

#[test]
fn zoom_never_mixes_two_fields() {
    let striped = |format| frame(format, |_, _, y| [40, 200][y % 2]);
    for code in 1..32 {
        let zoomed =
            through(&format!("zoom:zoom={code}"), &striped(format(4, 23, Layout::Yuv420, BFF)));
        assert_eq!(zoomed[0], striped(*zoomed[0].format()));
    }
}

#[test]
fn compress_narrows_the_lines_and_keeps_the_shape_of_the_picture() {
    let mut input = format(168, 2, Layout::Yuv411, TFF);
    input.aspect = Some(Ratio::ONE);
    let ramp = frame(input, |plane, x, _| (if plane == 0 { x } else { 4 * x }) as u16);
    for (stage, width) in [("compress", 126), ("compress:compress_mode=1", 144)] {
        let narrow = through(stage, &ramp).remove(0);
        assert_eq!(
            (narrow.format().width, narrow.format().aspect),
            (width, Ratio::new(168, width as u64))
        );
        let wanted = (72 * 168 / width) as u16;
        assert_eq!((rows(&narrow, 0)[0][72], rows(&narrow, 1)[0][18]), (wanted, wanted));
    }
}
