use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{check, clocked, expect_file, lines, noise, table};
use field_denoise::{Backend, Filter, Input, Output, Sample, Settings, chroma_factors, line};

fn any_settings() -> impl Strategy<Value = Settings> {
    let fixed = prop_oneof![Just(0), 0..=16_u8];
    (prop::array::uniform8(0..16_u8), 0..=8_u8, fixed, any::<bool>()).prop_map(
        |(steps, gain, fixed, low_band)| {
            let settings = Settings::default().with_low_band(low_band).with_step_codes(steps);
            settings.unwrap().with_gain_code(gain).unwrap().with_fixed_code(fixed).unwrap()
        },
    )
}

/// Unless it is `wild`, the old line is near the new one, so that K takes every value.
pub(crate) fn inputs<T: Sample>([new, other, least]: [Vec<T>; 3], wild: bool) -> Vec<Input<T>> {
    let input = |((new, other), least): ((T, T), T)| {
        let near = T::clipped(new.code() + (other.code() - i32::from(T::TOP) / 2) / 8);
        let least = if least.code() % 4 == 1 { (least.code() / 4 % 24) as u8 } else { 0 };
        Input { new, old: if wild { other } else { near }, least }
    };
    new.into_iter().zip(other).zip(least).map(input).collect()
}

fn check_line_form<T: Sample>() {
    check((any_settings(), lines::<T, 3>(), any::<bool>()), |(settings, lines, wild)| {
        let inputs = inputs(lines, wild);
        let (new, old): (Vec<T>, Vec<T>) = inputs.iter().map(|it| (it.new, it.old)).unzip();
        let outputs = clocked(Filter::new(), &settings, &inputs);
        let due: (Vec<T>, Vec<u8>) = outputs.iter().map(|it| (it.sample, it.factor)).unzip();
        for backend in Backend::all() {
            let mut found = (new.clone(), Vec::from_iter(inputs.iter().map(|it| it.least)));
            line(backend, &settings, &new, &old, &mut found.1, &mut found.0).unwrap();
            assert_eq!(found, due, "on {backend}");
        }
    });
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    check_line_form::<u8>();
    check_line_form::<u16>();
}

#[test]
fn the_clocked_form_follows_the_real_valued_filter() {
    check((any_settings(), lines::<u16, 3>(), any::<bool>()), |(settings, lines, wild)| {
        let inputs = inputs(lines, wild);
        let at = |n: isize| inputs[n.clamp(0, inputs.len() as isize - 1) as usize];
        let change = |n| f64::from(at(n).new.code() - at(n).old.code());
        let low = |n| (change(n - 1) + 2.0 * change(n) + change(n + 1)) / 4.0;
        for (n, Output { sample, factor }) in (0..).zip(clocked(Filter::new(), &settings, &inputs))
        {
            let level = (low(n - 1).abs() + 2.0 * low(n).abs() + low(n + 1).abs()) / 16.0;
            let k_at = |motion: f64| {
                let sums = settings.step_sizes().into_iter().scan(0.0, |sum, step| {
                    *sum += f64::from(step);
                    Some(*sum)
                });
                let curve = (sums.filter(|&sum| motion >= sum).count() as f64 / 8.0).max(0.0625);
                let own = Some(f64::from(settings.fixed_factor())).filter(|&k| k > 0.0);
                own.unwrap_or(curve).max(f64::from(at(n).least) / 16.0).min(1.0)
            };
            // The integer measure drops up to an eighth of a code before it is compared.
            let (k, motion) = (f64::from(factor) / 16.0, level * f64::from(settings.gain_factor()));
            assert!((k_at(motion - 0.125)..=k_at(motion)).contains(&k), "{k} at {motion}");
            let filtered = if settings.low_band() { low(n) } else { change(n) };
            let due = f64::from(at(n).new.code()) - (1.0 - k) * filtered;
            assert_abs_diff_eq!(f64::from(sample), due.clamp(0.0, 1023.0), epsilon = 0.99);
        }
    });
}

fn pinned<T: Sample>(name: &str, settings: Settings) -> [(String, Vec<u16>); 2] {
    let outputs = clocked(
        Filter::<T>::new(),
        &settings,
        &inputs([1, 2, 3].map(|seed| noise(seed, 4000)), false),
    );
    let (samples, factors) =
        outputs.iter().map(|it| (it.sample.into(), u16::from(it.factor))).unzip();
    [(format!("{name}, {} bits", T::BITS), samples), ("its factors".into(), factors)]
}

#[test]
fn bits_are_pinned() {
    let usual = Settings::default();
    let fixed = usual.with_fixed_code(5).unwrap().with_low_band(true);
    let rows = [("default", usual), ("fixed, low band", fixed)]
        .map(|(name, settings)| [pinned::<u8>(name, settings), pinned::<u16>(name, settings)]);
    expect_file!["pinned.txt"].assert_eq(&table(rows.into_iter().flatten().flatten()));
}

#[test]
fn chroma_takes_the_largest_factor_of_its_group() {
    let mut shared = [0; 2];
    chroma_factors(&[1, 8, 2, 1, 4, 2], 4, &mut shared).unwrap();
    assert_eq!(shared, [8, 4]);
    assert!([0, 2].iter().all(|&group| chroma_factors(&[1; 6], group, &mut shared).is_err()));
}

#[test]
fn lines_of_different_lengths_are_refused() {
    for [old, factors, output] in [[3, 4, 4], [4, 3, 4], [4, 4, 5]] {
        let (old, mut factors, mut output) = (vec![0_u8; old], vec![0; factors], vec![0; output]);
        let settings = Settings::default();
        assert!(
            line(Backend::detect(), &settings, &[0; 4], &old, &mut factors, &mut output).is_err()
        );
    }
}
