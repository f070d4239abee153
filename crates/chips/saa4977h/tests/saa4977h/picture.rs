//! What each register does to the picture. The field path stands for the clocked one here.

use featurebox_testkit::response;
use saa4977h::{Backend, Registers, Saa4977h, Yuv};

use crate::support::{applied, field, noise};

/// The clock after HRD at which a line of 64 starts.
const LEFT: usize = 552;

fn chip_for(width: usize, height: usize, fields: &str) -> Saa4977h {
    let registers = Registers::RESET.with_picture(width as u16, height as u16).unwrap();
    let mut chip = Saa4977h::new();
    chip.set_registers(applied(registers.with_output_range(true), fields));
    chip
}

fn line(fields: &str, width: usize, pixel: impl Fn(usize) -> [u8; 3]) -> Yuv<Vec<u16>> {
    let samples = Yuv { y: 0, u: 1, v: 2 }.map(|part| (0..width).map(|x| pixel(x)[part]).collect());
    field(&mut chip_for(width, 1, fields), Backend::detect(), &samples, width)
}

/// The one value that a flat colour gives all along the line.
fn flat(fields: &str, colour: [u8; 3]) -> [u16; 3] {
    let Yuv { y, u, v } = line(fields, 64, |_| colour);
    [y, u, v].map(|codes| {
        assert!(codes.iter().all(|&code| code == codes[0]), "{codes:?}");
        codes[0]
    })
}

fn step_at_32(x: usize) -> [u8; 3] {
    if x < 32 { [60, 80, 128] } else { [160, 180, 128] }
}

fn span(codes: &[u16], level: u16) -> (usize, usize) {
    let is = |&code: &u16| code == level;
    (codes.iter().position(is).unwrap(), codes.iter().rposition(is).unwrap() + 1)
}

#[test]
fn every_picture_bit_of_30h_to_3fh_changes_the_picture() {
    // These act on volts or on the clamp pulse, and have tests of their own.
    const ELSEWHERE: [&str; 4] = ["agc_y", "agc_uv", "aaf_bypass", "uvcl_tau"];
    let base = "uvclcor_mode=1,vclcor_fval=1,dcti_gain=3,dcti_limit=1,pk_alpha=2,sidepanel_start=240,sidepanel_stop=60";
    let mut picture = noise(7, 832 * 8);
    picture.u[..832].iter_mut().for_each(|faint| *faint = 126 + *faint % 5);
    let run = |chip: &mut Saa4977h| {
        (field(chip, Backend::detect(), &picture, 832), chip.registers().overload())
    };
    let original = chip_for(832, 8, base);
    for (address, bit) in
        (0x30..=0x3F).flat_map(|address| (0..8).map(move |bit| (address, 1 << bit)))
    {
        let owner = Registers::MAP.fields.iter().find(|field| field.mask_at(address) & bit != 0);
        let mut chip = original.clone();
        chip.write_register(address, chip.read_register(address) ^ bit);
        assert_eq!(chip != original, owner.is_some(), "{address:02X}H, mask {bit:02X}H");
        let acts = owner.is_some_and(|field| !ELSEWHERE.contains(&field.name));
        assert_eq!(
            run(&mut chip) != run(&mut original.clone()),
            acts,
            "{address:02X}H, mask {bit:02X}H"
        );
    }
}

#[test]
fn output_ranges_are_288_to_767_and_64_to_1023() {
    assert_eq!(flat("output_range=0", [16, 128, 0]), [288, 512, 0]);
    assert_eq!(flat("output_range=0", [255, 255, 1]), [766, 1020, 4]);
    assert_eq!(flat("output_range=1", [16, 128, 0]), [64, 512, 0]);
    assert_eq!(flat("output_range=1", [255, 255, 1]), [1020, 1020, 4]);
    let extremes = |fields| {
        let y = line(fields, 64, |x| [if x < 32 { 16 } else { 255 }, 128, 128]).y;
        (y[31], y[32])
    };
    assert_eq!(extremes("pk_alpha=7,output_range=0"), (49, 1005));
    assert_eq!(extremes("pk_alpha=7,output_range=1"), (0, 1023));
}

#[test]
fn standby_and_fill_mem_give_black() {
    for (fields, overload) in [("standby_f=1", 0), ("fill_mem=1", 1)] {
        assert_eq!(flat(fields, [250, 10, 200]), [64, 512, 512]);
        let mut chip = chip_for(64, 1, fields);
        field(&mut chip, Backend::detect(), &Yuv::splat(250).map(|level| vec![level; 64]), 64);
        assert_eq!(chip.registers().overload(), overload);
    }
}

#[test]
fn uv_inv_negates_the_input_bus() {
    assert_eq!(flat("uv_inv=1", [100, 138, 0]), [400, 4 * 118, 4 * 255]);
}

#[test]
fn fixed_clamp_correction_is_added() {
    assert_eq!(flat("uvclcor_mode=1,uclcor_fval=3,vclcor_fval=4", [100; 3]), [400, 412, 384]);
    assert_eq!(flat("uvclcor_mode=0,uclcor_fval=3,vclcor_fval=4", [100; 3]), [400; 3]);
}

#[test]
fn uv_coring_removes_faint_colour() {
    let survives = |code: u8, levels: [u8; 2]| {
        line(&format!("uvcoring={code}"), 64, |x| [100, levels[x % 2], 128]).u[32] != 512
    };
    // Colours of 1/2, 1, 2 and 3 LSB.
    let colours = [[128, 129], [127; 2], [130; 2], [125; 2]];
    for code in 0..4 {
        assert_eq!(
            colours.map(|levels| survives(code, levels)),
            [0, 1, 2, 3].map(|size| size >= code)
        );
    }
}

#[test]
fn down_sampling_filters_before_it_drops_samples() {
    for period in [2, 4] {
        let u = line("", 64, |x| [100, if x % period < period / 2 { 28 } else { 228 }, 128]).u;
        assert!(u[8..56].iter().all(|&code| code == 512), "{u:?}");
    }
}

#[test]
fn up_conversion_is_linear() {
    let u = line("", 64, |x| [100, 2 * x as u8, 128]).u;
    assert!((4..=56).all(|x| u[x] == 8 * x as u16), "{u:?}");
}

#[test]
fn both_y_delays_move_luma_alone() {
    let still = line("", 64, step_at_32);
    for code in 0..8 {
        for (name, edge) in [("ydelay_f", 32 + code - 4), ("ydelay_out", 32 + code - 7)] {
            let moved = line(&format!("{name}={code}"), 64, step_at_32);
            assert_eq!((span(&moved.y, 640), &moved.u), ((edge, 64), &still.u), "{name}={code}");
        }
    }
}

#[test]
fn dcti_steepens_a_transient_without_overshoot() {
    let steepest = |fields: &str| {
        let u = line(fields, 64, step_at_32).u;
        assert!(u.is_sorted() && (u[0], u[63]) == (320, 720), "{u:?}");
        u.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap()
    };
    assert!(steepest("dcti_gain=7,dcti_limit=3") >= 2 * steepest("dcti_gain=0"));
}

#[test]
fn dcti_and_peaking_fields_reach_their_blocks() {
    let fields = "dcti_gain=5,dcti_threshold=9,dcti_limit=2,pk_alpha=7,pk_beta=2,pk_tau=3,pk_delta=3,pk_neggain=1,pk_corthr=15";
    let registers = applied(Registers::RESET, fields);
    let (dcti, peaking) = (registers.dcti(), registers.peaking());
    assert_eq!(
        (dcti.gain_factor().to_bits(), dcti.threshold_code(), dcti.limit_pixels().to_bits()),
        (5, 9, 6)
    );
    let weights = [
        peaking.alpha_weight(),
        peaking.beta_weight(),
        peaking.tau_weight(),
        peaking.delta_share(),
        peaking.neggain_share(),
    ];
    assert_eq!(
        (weights.map(|weight| weight.to_bits()), peaking.coring_level().to_bits()),
        ([8, 2, 3, 16, 4], 120)
    );
    for (index, name) in
        ["ddx_sel", "separate", "protection", "filteron", "superhill"].iter().enumerate()
    {
        let dcti = applied(Registers::RESET, &format!("dcti_{name}=1")).dcti();
        let flags = [
            dcti.improved(),
            dcti.separate(),
            dcti.protection(),
            dcti.post_filter(),
            dcti.super_hill(),
        ];
        assert_eq!(flags, std::array::from_fn(|flag| flag == index));
    }
}

#[test]
fn peaking_lifts_its_three_bands() {
    let gain = |fields: &str, frequency: f64| {
        let through = |input: &[f64]| {
            let piece = |piece: &[f64]| {
                line(fields, piece.len(), |x| [(128.0 + 30.0 * piece[x]).round() as u8, 128, 128]).y
            };
            // The signal is longer than a line, so it goes in two overlapping pieces.
            let (first, second) = (piece(&input[..720]), piece(&input[input.len() - 720..]));
            let codes = first[..700].iter().chain(&second[720 + 700 - input.len()..]);
            codes.map(|&code| (f64::from(code) - 512.0) / 120.0).collect()
        };
        response(frequency, through).gain
    };
    for (name, centre) in [("pk_alpha", 0.5), ("pk_beta", 0.25), ("pk_tau", 0.149)] {
        let fields = format!("{name}=4");
        let peak = gain(&fields, centre);
        assert!(peak > 1.7 && peak > gain(&fields, centre * 0.8), "{name}: {peak}");
        assert!(centre == 0.5 || peak > gain(&fields, centre * 1.2), "{name}");
    }
}

#[test]
fn compression_centres_a_narrower_picture() {
    for (mode, width, edge) in [(0, 504, 168), (1, 576, 192)] {
        let y = line(&format!("compress=1,compress_mode={mode}"), 672, |x| {
            [if x < 224 { 100 } else { 200 }; 3]
        })
        .y;
        let left = (672 - width) / 2;
        assert_eq!((span(&y, 400).0, span(&y, 800).1), (left, left + width));
        assert_eq!(y.iter().position(|&code| code > 600), Some(left + edge));
        assert!(y[..left].iter().chain(&y[left + width..]).all(|&code| code == 64));
    }
}

#[test]
fn side_panels_have_their_colour_and_place() {
    let colour = "overlay_y=200,overlay_u=7,overlay_v=8";
    for fine in 0..4 {
        let fields =
            format!("{colour},sidepanel_start=150,sidepanel_stop=140,sidepanel_fdel={fine}");
        let codes = line(&fields, 64, |_| [100; 3]);
        assert_eq!(span(&codes.y, 400), (560 + fine - LEFT, 600 + fine - LEFT));
        assert_eq!(
            codes.map(|codes| [codes[0], codes[63]]),
            Yuv { y: [800; 2], u: [960; 2], v: [0; 2] }
        );
    }
    let bar = line(
        &format!("{colour},sidepanel_start=140,sidepanel_stop=150,output_range=0"),
        64,
        |_| [100; 3],
    );
    assert_eq!(span(&bar.y, 656), (560 - LEFT, 600 - LEFT));
    assert_eq!(flat("overlay_y=200,sidepanel_start=140,sidepanel_stop=140", [100; 3]), [400; 3]);
}

#[test]
fn blanking_covers_picture_and_panels() {
    let panels = "overlay_y=200,overlay_u=3,sidepanel_start=0,sidepanel_stop=255";
    let codes = line(&format!("{panels},hbda_start=140,hbda_stop=150"), 64, |_| [100; 3]);
    assert_eq!([span(&codes.y, 64), span(&codes.u, 512)], [(560 - LEFT, 600 - LEFT); 2]);
    assert_eq!(flat("vbda_stop=19,vbda_start=18", [100; 3]), [64, 512, 512]);
    assert_eq!(flat("vbda_stop=19,vbda_start=18,output_range=0", [100; 3]), [64, 512, 512]);
}

#[test]
fn overload_is_read_for_each_threshold() {
    let samples = Yuv::splat(()).map(|()| (0..=255).cycle().take(256 * 64).collect());
    for (code, count) in [40, 32, 24, 16].into_iter().enumerate() {
        let mut chip = chip_for(256, 64, &format!("overl_thr={code}"));
        field(&mut chip, Backend::detect(), &samples, 256);
        assert_eq!(chip.read_register(0x62), count);
    }
}
