//! `run` against `tick`.

use featurebox_testkit::run::{assert_same_run, byte, check_runs, held, i2c_traffic, one_in};
use saf7167ahw::{ADDRESS, Backend, Inputs, Outputs, Saf7167ahw};

const CLOCKS: usize = 12_000;

#[test]
fn run_equals_tick() {
    check_runs(60, |random| {
        let href = held(random, (CLOCKS, 11), |it| !one_in(it, 3));
        let res_n = held(random, (CLOCKS, 10), |it| !one_in(it, 30));
        // PCLK is tied to VCLK, stands still, or moves at random.
        let pclk = held(random, (CLOCKS, 11), |it| it.below(3));
        let bus = i2c_traffic(random, CLOCKS, |it| vec![ADDRESS << 1, 0, byte(it), byte(it), 1]);
        let pins = |clock: usize| {
            let ([yuv, uv, p, bits], [scl, sda]) = ([(); 4].map(|()| byte(random)), bus[clock]);
            let pclk = [None, Some(false), Some(bits & 2 == 0)][pclk[clock] as usize];
            let (href, res_n, extkey) = (href[clock], res_n[clock], bits & 1 == 0);
            Inputs { yuv, uv, href, pclk, p: p & 1, extkey, scl, sda, res_n }
        };
        let inputs = Vec::from_iter((0..CLOCKS).map(pins));
        let write = |chip: &mut Saf7167ahw, random: &mut _| {
            (0..2).for_each(|address| chip.write_register(address, byte(random)));
        };
        let chip = Saf7167ahw::new();
        assert_same_run(random, (chip, &inputs), write, Saf7167ahw::tick, Saf7167ahw::run)
    });
}

#[test]
fn run_needs_an_output_for_each_input() {
    let (mut chip, inputs) = (Saf7167ahw::new(), [Inputs { href: true, ..Inputs::default() }; 3]);
    let error = chip.run(Backend::detect(), &inputs, &mut [Outputs::default(); 2]).unwrap_err();
    assert!(error.to_string().contains("the outputs"), "{error}");
    assert_eq!(chip, Saf7167ahw::new());
}
