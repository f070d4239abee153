use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use featurebox_lab::Error;
use featurebox_lab::plot::{Figure, subject_list};

/// The points of the curves whose line of CSV has all of `words`.
fn points(spec: &str, words: &[&str]) -> Vec<(f64, f64)> {
    let csv = Figure::measure(&[spec], None).unwrap().csv();
    let point = |line: &str| {
        let mut cells = line.rsplit(',').map(|cell| cell.parse().unwrap());
        let y = cells.next().unwrap();
        (cells.next().unwrap(), y)
    };
    csv.lines()
        .skip(1)
        .filter(|line| words.iter().all(|word| line.contains(word)))
        .map(point)
        .collect()
}

fn at(points: &[(f64, f64)], x: f64) -> f64 {
    points.iter().find(|point| (point.0 - x).abs() < 1e-3).unwrap().1
}

#[test]
fn peaking_peaks_where_the_datasheet_says() {
    let plain = "peaking:pk_alpha=0,pk_beta=0,pk_tau=0,pk_corthr=0,pk_delta=0,pk_neggain=0";
    for (field, megahertz) in [("pk_alpha", 8.0), ("pk_beta", 4.0), ("pk_tau", 2.38)] {
        let curve = points(&format!("{plain},{field}=7,amplitude=40"), &[]);
        let peak = curve.iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        assert_abs_diff_eq!(peak.0, megahertz, epsilon = 0.2);
    }
    assert!(points(plain, &[]).iter().all(|point| point.1.abs() < 0.05));
}

#[test]
fn the_prefilter_is_three_decibels_down_at_its_corner() {
    let gain = points("prefilter", &["\"Prefilter\""]);
    assert_abs_diff_eq!(at(&gain, 5.6), -3.0, epsilon = 0.3);
    assert!(at(&gain, 16.0) < -50.0);
    assert_abs_diff_eq!(at(&points("prefilter", &["delay"]), 4.0), 53.0, epsilon = 1.0);
}

#[test]
fn the_scalers_measure_as_their_formulas() {
    let triangle = |f: f64| 40.0 * ((4.0 * PI * f).sin() / (4.0 * (PI * f).sin())).abs().log10();
    for (subject, frequency) in
        [("upsample", 0.1), ("upsample", 0.375), ("downsample", 0.125), ("downsample", 0.35)]
    {
        assert_abs_diff_eq!(
            at(&points(subject, &[]), frequency),
            triangle(frequency),
            epsilon = 0.15
        );
    }
    assert_abs_diff_eq!(at(&points("compress", &["luma"]), 0.375), -6.0, epsilon = 0.2);
    assert_abs_diff_eq!(at(&points("zoom:zoom=16", &[]), 0.5), -6.0, epsilon = 0.1);
}

#[test]
fn dcti_follows_its_fields() {
    let (linear, off) = (points("dcti", &["linear"]), points("dcti:dcti_gain=0", &["\"DCTI\""]));
    assert_eq!(linear, off);
    assert_ne!(linear, points("dcti", &["\"DCTI\""]));
}

#[test]
fn converters_show_their_range_and_their_errors() {
    let transfer = points("dac:inl=0", &["transfer"]);
    assert_eq!([transfer[0], transfer[255]], [(0.0, 0.1), (255.0, 1.1)]);
    let worst =
        |spec, curve| points(spec, &[curve]).iter().map(|point| point.1.abs()).fold(0.0, f64::max);
    assert!(worst("dac:inl=0", "INL") < 1e-3 && worst("adc:inl=0", "DNL") < 0.01);
    assert!(
        (0.3..=1.001).contains(&worst("dac", "INL")) && (0.1..=0.51).contains(&worst("adc", "DNL"))
    );
}

#[test]
fn every_subject_is_drawn_with_finite_numbers() {
    for line in subject_list().lines() {
        let svg = Figure::measure(&[line.split_whitespace().next().unwrap()], None).unwrap().svg();
        assert!(
            svg.contains("<polyline") && !svg.contains("NaN") && !svg.contains("inf"),
            "{line}"
        );
    }
}

#[test]
fn a_png_has_the_curves_in_their_colours() {
    let file = Figure::measure(&["upsample"], Some("kernel=linear,cubic")).unwrap().png();
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let count = |colour: [u8; 3]| pixels.chunks(3).filter(|pixel| *pixel == colour).count();
    assert!(count([0, 114, 178]) > 1000 && count([213, 94, 0]) > 1000 && count([0, 158, 115]) == 0);
}

#[test]
fn a_chip_takes_all_its_fields_and_only_changed_curves_are_repeated() {
    let svg = Figure::measure(&["saa7158:grey=3,invuv=1"], Some("bp=0,3")).unwrap().svg();
    assert_eq!([">bp=3<", ">DCTI<", ">INL<"].map(|label| svg.matches(label).count()), [1, 2, 1]);
}

#[test]
fn bad_requests_are_bad_usage() {
    for (spec, vary) in [
        ("blur", None),
        ("saa7158:form=mild", None),
        ("dcti", Some("dcti_gain")),
        ("zoom", Some("zoom=1,2,3,4,5,6,7,8,9")),
    ] {
        assert!(matches!(Figure::measure(&[spec], vary), Err(Error::Usage(_))), "{spec}");
    }
}
