use featurebox_core::Yuv;
use featurebox_testkit::proptest::collection::vec;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{check, line};
use video_keyer::panels::{EdgeRepeat, Inserter, Settings, Windows};

/// A letter is a pixel: picture in upper case, and not picture in lower. `_` is blanking.
fn insert(hold: bool, clocks: &str) -> String {
    let settings = Settings::default().with_blank('_').with_panel('=').with_hold(hold);
    let mut inserter = Inserter::new('?');
    let windows = |pixel: char| Windows { visible: pixel != '_', picture: pixel.is_uppercase() };
    clocks.chars().map(|pixel| inserter.step(&settings, windows(pixel), pixel)).collect()
}

#[test]
fn panels_are_a_level_or_the_last_pixel() {
    assert_eq!(insert(false, "_xABCxx__xxDEx"), "_=ABC==__==DE=");
    assert_eq!(insert(true, "_xABCxx__xxDEx"), "_?ABCCC__CCDEE");
}

#[test]
fn blanking_covers_the_picture() {
    let (settings, mut inserter) = (Settings::default().with_blank(16), Inserter::new(0));
    assert_eq!(inserter.step(&settings, Windows { visible: false, picture: true }, 200), 16);
    assert_eq!(inserter.held(), 200);
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    check((line::<u8>(), 0..40_usize, 0..40_usize, any::<bool>()), |(input, left, right, hold)| {
        let settings = Settings::default().with_panel(77).with_hold(hold);
        let (mut clocked, mut lined, mut found) =
            (Inserter::new(5), Inserter::new(5), input.clone());
        let result = lined.line(&settings, [left, right], &mut found);
        assert_eq!(result.is_ok(), left + right <= input.len());
        if result.is_ok() {
            let picture = left..input.len() - right;
            let windows = |x| Windows { visible: true, picture: picture.contains(&x) };
            let due = (0..input.len()).map(|x| clocked.step(&settings, windows(x), input[x]));
            assert_eq!(found, due.collect::<Vec<_>>());
            assert_eq!(lined, clocked);
        }
    });
}

#[test]
fn edges_repeat_into_long_and_short_gaps() {
    let mut repeat = EdgeRepeat::<_, 2>::new('?');
    let step = |pixel: char| repeat.step(pixel.is_uppercase(), pixel);
    let found: String = "xxABCxxxxxDExFGxxx".chars().map(step).collect();
    assert_eq!(found, "??AAABCCCCDDDEFFGG");
}

#[test]
fn a_run_of_edge_repeats_equals_its_steps() {
    check(vec((any::<bool>(), featurebox_testkit::lines::<u8, 3>()), 1..6), |runs| {
        let mut stepped = EdgeRepeat::<_, 20>::new(Yuv::splat(7));
        let mut ran = stepped.clone();
        for (picture, [y, u, v]) in runs {
            let input = Yuv { y: &y[..], u: &u[..], v: &v[..] };
            let mut output = input.map(|line| vec![0; line.len()]);
            ran.run(picture, input, output.each_mut().map(Vec::as_mut_slice)).unwrap();
            for at in 0..y.len() {
                let due = stepped.step(picture, input.map(|line| line[at]));
                assert_eq!(output.each_ref().map(|line| line[at]), due);
            }
            assert_eq!(ran, stepped);
        }
    });
}
