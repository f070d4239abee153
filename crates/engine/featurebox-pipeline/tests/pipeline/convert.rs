//! Between layouts, sitings, depths and ranges.

use featurebox_pipeline::{Format, Layout, Matrix, Range, Scan, Siting};

use crate::support::{COLOURED, TFF, converted, format, frame, noise, rows};

const SITINGS: [Siting; 3] = [Siting::Left, Siting::Centre, Siting::TopLeft];

#[test]
fn a_flat_colour_reaches_every_corner_of_every_layout() {
    for (width, height) in [(1, 1), (2, 2), (3, 5), (18, 12), (19, 11), (70, 6)] {
        for (from, to) in COLOURED.into_iter().flat_map(|from| COLOURED.map(|to| (from, to))) {
            for (scan, siting, depth) in [Scan::Progressive, TFF].into_iter().flat_map(|scan| {
                SITINGS
                    .into_iter()
                    .flat_map(move |siting| [8, 10].map(|depth| (scan, siting, depth)))
            }) {
                let mut input = format(width, height, from, scan);
                input.siting = siting;
                let flat = frame(input, |plane, _, _| [180, 100, 160][plane]);
                let made = converted(&flat, |it| {
                    (it.layout, it.siting, it.depth) = (to, Siting::Left, depth)
                });
                assert_eq!((made.format().layout, made.format().depth), (to, depth));
                let wanted =
                    frame(*made.format(), |plane, _, _| [180, 100, 160][plane] << (depth - 8));
                assert_eq!(made, wanted, "from {input:?}");
            }
        }
    }
}

/// Where chroma sample (x, y) lies, in pixels.
fn place(format: &Format, x: usize, y: usize) -> [f64; 2] {
    let (across, down) = format.layout.subsampling().unwrap();
    let right = if format.siting == Siting::Centre { (across - 1) as f64 / 2.0 } else { 0.0 };
    let below = if down == 1 || format.siting == Siting::TopLeft { 0.0 } else { 0.5 };
    [(across * x) as f64 + right, (down * y) as f64 + below]
}

#[test]
fn colour_stays_in_its_place_whatever_the_siting() {
    // U rises to the right and V downwards, so an error of a quarter of a pixel is 4 codes.
    let ramps = |format: Format| {
        frame(format, |plane, x, y| (100.0 + 16.0 * place(&format, x, y)[plane / 2]).round() as u16)
    };
    for (from, to) in COLOURED.into_iter().flat_map(|from| COLOURED.map(|to| (from, to))) {
        for (scan, siting) in
            SITINGS.into_iter().flat_map(|it| [(Scan::Progressive, it), (TFF, it)])
        {
            let mut input = format(48, 48, from, scan);
            (input.siting, input.depth) = (siting, 10);
            let made = converted(&ramps(input), |it| (it.layout, it.siting) = (to, Siting::Left));
            let wanted = ramps(*made.format());
            let (width, height) = made.format().chroma_size();
            for plane in 1..3 {
                let (made, wanted) = (rows(&made, plane), rows(&wanted, plane));
                // A sharp cubic ripples about a ramp, so take the mean of all its phases.
                let places = (0..4).map(|step| (width / 2 - 2 + step, height / 2 - 2 + step));
                let errors = places.map(|(x, y)| f64::from(made[y][x]) - f64::from(wanted[y][x]));
                let error = errors.sum::<f64>() / 4.0;
                assert!(
                    error.abs() < 2.0,
                    "{from} {siting:?} {scan:?} to {to}, plane {plane}: {error}"
                );
            }
        }
    }
}

#[test]
fn the_fields_of_420_never_share_a_colour() {
    let by_field =
        |format| frame(format, |plane, _, y| [[81, 90, 240], [41, 240, 110]][y % 2][plane]);
    for (height, scan) in
        [3, 4, 6, 7, 16].into_iter().flat_map(|it| [(it, TFF), (it, Scan::Unknown)])
    {
        for (siting, other) in SITINGS.into_iter().flat_map(|it| COLOURED.map(|other| (it, other)))
        {
            for (from, to) in [(Layout::Yuv420, other), (other, Layout::Yuv420)] {
                let mut input = format(16, height, from, scan);
                input.siting = siting;
                let made =
                    converted(&by_field(input), |it| (it.layout, it.siting) = (to, Siting::Left));
                assert_eq!(made, by_field(*made.format()), "from {input:?}");
            }
        }
    }
}

#[test]
fn depth_and_range_map_black_white_and_grey() {
    let codes = |depth, range| match (depth, range) {
        (8, Range::Limited) => [16, 235, 128],
        (8, Range::Full) => [0, 255, 128],
        (_, Range::Limited) => [64, 940, 512],
        (_, Range::Full) => [0, 1023, 512],
    };
    let card = |(depth, range)| {
        let mut format = format(2, 1, Layout::Yuv444, TFF);
        (format.depth, format.range) = (depth, range);
        frame(format, |plane, x, _| codes(depth, range)[if plane == 0 { x } else { 2 }])
    };
    let levels = [(8, Range::Limited), (8, Range::Full), (10, Range::Limited), (10, Range::Full)];
    for (from, to) in levels.into_iter().flat_map(|from| levels.map(|to| (from, to))) {
        assert_eq!(
            converted(&card(from), |it| (it.depth, it.range) = to),
            card(to),
            "from {from:?}"
        );
    }
}

#[test]
fn ten_bits_round_to_eight_without_wrapping() {
    let mut input = format(6, 1, Layout::Mono, TFF);
    input.depth = 10;
    let deep = frame(input, |_, x, _| [1, 2, 1021, 1022, 1023, 65535][x]);
    assert_eq!(rows(&converted(&deep, |it| it.depth = 8), 0), [[0, 1, 255, 255, 255, 255]]);
}

#[test]
fn mono_gains_grey_chroma_and_loses_it_again() {
    let mono = noise(format(9, 5, Layout::Mono, TFF), 1);
    for layout in COLOURED {
        let coloured = converted(&mono, |it| it.layout = layout);
        assert!(rows(&coloured, 2).concat().iter().all(|&code| code == 128));
        assert_eq!(converted(&coloured, |it| it.layout = Layout::Mono), mono);
    }
}

#[test]
fn rgb_follows_the_matrix_and_the_range() {
    for (matrix, range, red) in [
        (None, Range::Limited, [81, 90, 240]),
        (Some(Matrix::Bt709), Range::Limited, [63, 102, 240]),
        (None, Range::Full, [76, 85, 255]),
    ] {
        let mut input = format(1, 1, Layout::Yuv444, TFF);
        (input.matrix, input.range) = (matrix, range);
        let rgb = converted(&frame(input, |plane, _, _| red[plane]), |it| it.layout = Layout::Rgb);
        assert!(
            matches!(rgb.samples::<u8>(0), [254 | 255, ..=1, ..=1]),
            "{:?}",
            rgb.samples::<u8>(0)
        );
        let pure = frame(*rgb.format(), |_, x, _| [255, 0, 0][x]);
        assert_eq!(converted(&pure, |it| *it = input), frame(input, |plane, _, _| red[plane]));
    }
}

#[test]
fn rgb_comes_back_from_ten_bits() {
    let rgb = noise(format(67, 9, Layout::Rgb, TFF), 2);
    let yuv = converted(&rgb, |it| {
        (it.layout, it.depth, it.range) = (Layout::Yuv444, 10, Range::Limited)
    });
    let back = converted(&yuv, |it| *it = *rgb.format());
    let errors = rgb.samples::<u8>(0).iter().zip(back.samples(0)).map(|(a, b)| a.abs_diff(*b));
    assert!(errors.max() <= Some(1));
}
