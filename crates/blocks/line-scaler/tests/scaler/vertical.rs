use approx::assert_abs_diff_eq;
use featurebox_testkit::{assert_every_backend, check_cases, expect_file, lines, noise, table};
use line_scaler::vertical::{Filter, Scan, Settings, downsample, upsample};
use line_scaler::{Parity, Plane};

use super::*;

fn settings(scan: Scan, siting: Siting) -> Settings {
    Settings::default().with_scan(scan).with_siting(siting)
}

fn frames() -> impl Iterator<Item = Settings> {
    [Scan::Progressive, Scan::Interlaced]
        .into_iter()
        .flat_map(|scan| SITINGS.map(|s| settings(scan, s)))
}

/// The filters of a few rows, up with each kernel and down.
fn filters(settings: Settings) -> impl Iterator<Item = Filter> {
    let up = move |row| KERNELS.map(|kernel| settings.with_kernel(kernel).upsample(row, 8));
    (4..8).flat_map(up).chain((2..4).map(move |row| settings.downsample(row, 16)))
}

fn clocked<T: Sample>(filter: Filter, rows: &[Vec<T>; 4]) -> Vec<T> {
    (0..rows[0].len()).map(|n| filter.step(rows.each_ref().map(|row| row[n]))).collect()
}

/// A plane one sample wide, resampled to `height` rows.
fn column(settings: Settings, input: &[u16], height: usize, up: bool) -> Vec<u16> {
    let (plane, resample) =
        (Plane::new(input, 1, input.len()).unwrap(), if up { upsample } else { downsample });
    let mut output = vec![0; height];
    for (row, output) in output.chunks_mut(1).enumerate() {
        resample(Backend::detect(), &settings, plane, row, output).unwrap();
    }
    output
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    fn compare<T: Sample>(rows: [Vec<T>; 4]) {
        for filter in frames().flat_map(filters) {
            let input = rows.each_ref().map(Vec::as_slice);
            assert_every_backend(&clocked(filter, &rows), |backend, output| {
                filter.line(backend, input, output)
            });
        }
    }
    check_cases(40, lines(), compare::<u8>);
    check_cases(40, lines(), compare::<u16>);
}

#[test]
fn a_ramp_shows_that_each_row_lies_where_the_frame_has_it() {
    for settings in frames() {
        let lies_at = |row: usize| 2.0 * row as f64 + offset(Factor::Two, settings.siting());
        let half: Vec<_> = (0..16).map(|row| (32.0 * lies_at(row)) as u16).collect();
        let full: Vec<_> = (0..32).map(|row| 32 * row).collect();
        assert_eq!(column(settings, &half, 32, true)[4..28], full[4..28], "{settings:?}");
        assert_eq!(column(settings, &full, 16, false)[2..14], half[2..14], "{settings:?}");
    }
}

#[test]
fn progressive_rows_are_resampled_with_a_triangle() {
    let input = noise::<u16>(1, 101);
    for siting in SITINGS {
        let (settings, offset) = (settings(Scan::Progressive, siting), offset(Factor::Two, siting));
        for (found, row) in column(settings, &input, 201, true).into_iter().zip(0..) {
            let due = resample(&input, (f64::from(row) - offset) / 2.0, triangle);
            assert_abs_diff_eq!(f64::from(found), due, epsilon = 0.5);
        }
        for (found, row) in column(settings, &input, 51, false).into_iter().zip(0..) {
            let due = resample(&input, 2.0 * f64::from(row) + offset, |distance| {
                triangle(distance / 2.0)
            });
            assert_abs_diff_eq!(f64::from(found), due, epsilon = 0.5);
        }
    }
}

#[test]
fn fields_are_never_mixed_at_any_height() {
    let woven = |rows: usize| [100, 900].into_iter().cycle().take(rows).collect::<Vec<u16>>();
    for (height, kernel) in (3..20).flat_map(|height| KERNELS.map(|kernel| (height, kernel))) {
        let settings = Settings::default().with_scan(Scan::Interlaced).with_kernel(kernel);
        let (full, half) = (woven(height), woven(height.div_ceil(2)));
        assert_eq!(column(settings, &half, height, true), full);
        assert_eq!(column(settings, &full, half.len(), false), half);
    }
}

#[test]
fn a_field_alone_gives_the_rows_that_it_gives_when_woven() {
    let input = noise::<u16>(2, 40);
    for (parity, up) in
        [Parity::Top, Parity::Bottom].into_iter().flat_map(|p| [(p, true), (p, false)])
    {
        let field = |rows: &[u16]| {
            rows[parity.first_row()..].iter().copied().step_by(2).collect::<Vec<_>>()
        };
        let height = if up { 80 } else { 20 };
        let woven = column(settings(Scan::Interlaced, Siting::Centred), &input, height, up);
        let alone =
            column(settings(Scan::Field(parity), Siting::Centred), &field(&input), height / 2, up);
        assert_eq!(alone, field(&woven));
    }
}

#[test]
fn one_row_serves_both_fields_and_none_is_an_error() {
    let settings = Settings::default().with_scan(Scan::Interlaced);
    assert_eq!(column(settings, &[7], 2, true), [7, 7]);
    let empty = Plane::<u8>::new(&[], 1, 0).unwrap();
    assert!(upsample(Backend::detect(), &settings, empty, 0, &mut [0]).is_err());
    let row = Plane::new(&[1_u8, 2], 2, 1).unwrap();
    assert!(downsample(Backend::detect(), &settings, row, usize::MAX, &mut [0]).is_err());
}

#[test]
fn the_bits_are_pinned() {
    let rows = frames().map(|settings| {
        let (narrow, wide) =
            ([1, 2, 3, 4].map(|seed| noise(seed, 200)), [1, 2, 3, 4].map(|seed| noise(seed, 200)));
        let outputs =
            filters(settings).flat_map(|f| both_depths(clocked(f, &narrow), clocked(f, &wide)));
        (format!("{:?} {:?}", settings.scan(), settings.siting()), outputs.collect())
    });
    expect_file!["vertical.txt"].assert_eq(&table::<_, u16>(rows));
}
