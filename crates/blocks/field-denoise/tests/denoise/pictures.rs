use featurebox_core::SplitMix64;
use field_denoise::{Backend, Settings, line};

/// The output for the last of `fields`, each of which is one line.
fn settled(settings: Settings, fields: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    let filtered = fields.reduce(|old, new| {
        let (mut factors, mut output) = (vec![0; new.len()], new.clone());
        line(Backend::detect(), &settings, &new, &old, &mut factors, &mut output).unwrap();
        output
    });
    filtered.unwrap()
}

/// The decibels that the filter takes off nearly Gaussian noise on a still line.
fn reduction(settings: Settings, sigma: f64) -> f64 {
    let mut random = SplitMix64::new(5);
    let mut noisy = |_| {
        let sum: f64 = (0..12).map(|_| f64::from(random.below(1000)) / 1000.0 - 0.5).sum();
        (128.0 + sigma * sum).round() as u8
    };
    let output = settled(settings, (0..24).map(|_| (0..4000).map(&mut noisy).collect()));
    let power: f64 = output.iter().map(|&sample| (f64::from(sample) - 128.0).powi(2)).sum();
    10.0 * (sigma * sigma * 4000.0 / power).log10()
}

#[test]
fn still_noise_falls_by_at_least_3_db() {
    for (gain, sigma) in [(4, 2.0), (4, 4.0), (4, 6.0), (2, 8.0), (2, 12.0)] {
        let found = reduction(Settings::default().with_gain_code(gain).unwrap(), sigma);
        println!("gain {gain}, sigma {sigma}: {found:.1} dB");
        assert!(found >= 3.0, "{found} dB at a sigma of {sigma}");
    }
}

#[test]
fn a_moving_edge_leaves_no_trail() {
    for (speed, contrast) in [(1, 40), (2, 28), (5, 24), (1, -40), (9, -100)] {
        let edge = |field: usize| {
            Vec::from_iter((0..120).map(|x| (128 + contrast * i32::from(x < speed * field)) as u8))
        };
        assert_eq!(settled(Settings::default(), (0..12).map(edge)), edge(11), "{speed}");
        let smeared = settled(Settings::default().with_fixed_code(4).unwrap(), (0..12).map(edge));
        assert_ne!(smeared, edge(11));
    }
}

#[test]
fn a_faint_change_leaves_no_ghost() {
    for change in -14..=14_i8 {
        let after = vec![100_u8.wrapping_add_signed(change); 8];
        let fields = [vec![100; 8]].into_iter().chain(vec![after.clone(); 5]);
        assert_eq!(settled(Settings::default(), fields), after);
    }
}

#[test]
fn in_the_low_band_fine_detail_is_always_new() {
    let (flat, fine) = (vec![100; 12], [97, 103].repeat(6));
    let output = settled(Settings::default().with_low_band(true), [flat, fine.clone()].into_iter());
    assert_eq!(output[1..11], fine[1..11]);
}
