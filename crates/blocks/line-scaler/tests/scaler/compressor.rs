use featurebox_testkit::{check, lines};
use line_scaler::compress::{Compressor, Length, Ratio, Settings, line};
use line_scaler::{Backend, Yuv};

fn compressed(settings: Settings, input: &[u16]) -> Vec<u16> {
    let mut output = vec![0; settings.ratio().output_len(input.len())];
    line(Backend::detect(), &settings, input, &mut output).unwrap();
    output
}

#[test]
fn whole_pixels_come_out_as_the_line_form_makes_each_component() {
    check(lines::<u16, 3>(), |[y, u, v]| {
        let (groups, blank) = (y.len() / 4, Yuv::splat(0));
        let Some(&last) = y[..4 * groups].last() else { return };
        let pixels = (0..4 * groups).map(|x| (true, Yuv { y: y[x], u: u[x / 4], v: v[x / 4] }));
        let mut compressor = Compressor::new(blank);
        for ratio in [Ratio::FourThirds, Ratio::SevenSixths] {
            let clocks = pixels.clone().chain([(false, blank); 24]);
            let found: Vec<_> =
                clocks.map(|(on, pixel)| compressor.step(ratio, on, pixel)).collect();
            assert_eq!(found.iter().position(Option::is_some), Some(20));

            let settings = Settings::default().with_ratio(ratio);
            let y = compressed(settings, &[&y[..4 * groups], &[last; 4]].concat());
            let [u, v] =
                [&u, &v].map(|c| compressed(settings.with_length(Length::Six), &c[..groups]));
            let due = (0..4 * u.len()).map(|x| Yuv { y: y[x], u: u[x / 4], v: v[x / 4] });
            assert!(found.into_iter().flatten().eq(due));
        }
    });
}
