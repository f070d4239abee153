use cc608_decoder::with_parity;
use featurebox_models::{Backend, Error, UNDRIVEN};

use super::*;

fn place(ports: &[featurebox_models::Port], name: &str) -> usize {
    ports.iter().position(|port| port.name == name).unwrap()
}

#[test]
fn a_field_set_in_mid_run_keeps_the_delay_line() {
    let (mut changed, mut steady) = (model("peaking"), model("peaking:pk_beta=7"));
    let inputs = stimulus(&steady, Some(600));
    let (before, after) = inputs.split_at(450);
    assert_ne!(run(&mut changed, before), run(&mut steady, before));
    changed.set("pk_beta=7").unwrap();
    assert_eq!(changed.to_string(), "peaking:pk_beta=7");
    assert_eq!(run(&mut changed, after), run(&mut steady, after));
}

#[test]
fn a_field_that_changes_the_ports_or_the_storage_is_set_only_before_the_first_row() {
    for (spec, list) in [("peaking", "depth=10"), ("dcti", "form=mild"), ("deinterlace", "width=8")]
    {
        let (mut fresh, mut used) = (model(spec), model(spec));
        fresh.set(list).unwrap();
        assert!(fresh.to_string().ends_with(list));
        let (inputs, before) = (stimulus(&used, Some(1)), used.to_string());
        run(&mut used, &inputs);
        assert!(used.set(list).unwrap_err().to_string().contains("after the first row"), "{spec}");
        assert_eq!(used.to_string(), before);
    }
}

#[test]
fn bad_lengths_and_values_are_refused_before_any_clock_runs() {
    let mut delay = model("linemem:form=delay");
    for (inputs, outputs, words) in [
        (&[7, 4096][..], 2, "din is 4096 in row 1, but must be from 0 to 4095"),
        (&[7, UNDRIVEN], 2, "in row 1"),
        (&[7, 7], 1, "whole number of rows"),
    ] {
        let Err(Error::Input(message)) = delay.run(inputs, &mut vec![0; outputs]) else { panic!() };
        assert!(message.contains(words), "{message}");
    }
    assert_eq!(run(&mut delay, &[1, 2]), [0, 1]);
}

#[test]
fn a_chip_idles_its_undriven_pins_and_takes_register_writes_at_any_time() {
    let mut chip = model("SAA7158");
    let (idle, y0) = (vec![UNDRIVEN; 12 * chip.inputs().len()], place(chip.outputs(), "Y0"));
    let last = 11 * chip.outputs().len();
    assert_eq!(run(&mut chip, &idle)[last + y0], UNDRIVEN);
    chip.set("feedback=1").unwrap();
    assert_eq!((chip.get("feedback"), chip.register("feedback")), (Some("1"), Some(1)));
    assert_ne!(run(&mut chip, &idle)[last + y0], UNDRIVEN);
    assert!(chip.set("feedback=0,gain=4").is_err());
    assert_eq!(chip.register("feedback"), Some(1));
}

#[test]
fn tv1994_shows_a_field_twice_and_keeps_its_size_once_it_runs() {
    let mut board = model("tv1994:yclip=1");
    board.set("width=8,height=6,grey=2").unwrap();
    let ay = place(board.outputs(), "AY");
    let mut show = |clocks: std::ops::Range<i64>| {
        let row = |clock: i64| {
            [100, 0, 0, 0, (clock % 2048 < 16).into(), (clock % 640_000 < 5120).into()]
        };
        let outputs = run(&mut board, &Vec::from_iter(clocks.flat_map(row)));
        outputs[ay..].iter().step_by(board.outputs().len()).filter(|&&code| code == 200).count()
    };
    assert_eq!([show(0..320_000), show(320_000..700_000)], [0, 2 * 8 * 3]);
    assert!(board.set("zoom=24").is_ok() && board.register("zoom") == Some(24));
    assert!(board.set("width=16").unwrap_err().to_string().contains("width cannot change"));
}

#[test]
fn tv2000_shows_what_it_stored() {
    let mut board = model("tv2000");
    let [y, ha, va] = ["YADC", "HA", "VA"].map(|name| place(board.inputs(), name));
    let (mut inputs, ay) = (vec![UNDRIVEN; board.inputs().len()], place(board.outputs(), "AY"));
    let grey = (0..640_000).filter(|clock| {
        (inputs[y], inputs[ha], inputs[va]) =
            (100, (clock % 2048 < 150).into(), (*clock < 5120).into());
        run(&mut board, &inputs)[ay] == 456
    });
    assert_eq!(grey.count(), 832 * 288);
}

#[test]
fn a_drawn_caption_line_is_read_back_and_decoded() {
    let pairs = [[0x14, 0x29], [0x14, 0x70], *b"Hi", [0, 0]].map(|pair| pair.map(with_parity));
    let row =
        |&[first, second]: &[u8; 2]| (0..720).flat_map(move |x| [first.into(), second.into(), x]);
    let wave = run(
        &mut model("line21-slicer:form=modulator"),
        &Vec::from_iter(pairs.iter().flat_map(row)),
    );
    let read = run(&mut model("line21-slicer:depth=10"), &wave);

    let mut decoder = model("cc608-decoder");
    for line in read.chunks(5 * 720).skip(1) {
        run(&mut decoder, &[1, line[0], line[1], line[2], 0, 0]);
    }
    let character = place(decoder.outputs(), "character");
    let text =
        [0, 1, 2].map(|column| run(&mut decoder, &[0, 0, 0, 0, 14, column])[character] as u8);
    assert_eq!(&text, b"Hi\0");
}

#[test]
fn a_board_takes_its_second_chips_fields_while_it_runs() {
    for (name, field) in [("tv2000-nr", "nr_y_gain"), ("tv2000-motion", "zoom")] {
        let mut board = model(&format!("{name}:{field}=2"));
        assert_eq!(board.inputs(), model("tv2000").inputs());
        assert_eq!(board.outputs(), model("tv2000").outputs());
        let idle = vec![UNDRIVEN; board.inputs().len()];
        run(&mut board, &idle);
        board.set(&format!("pk_alpha=3,{field}=5")).unwrap();
        for wrong in [format!("pk_alpha=9,{field}=1"), format!("pk_alpha=1,{field}=99")] {
            assert!(board.set(&wrong).is_err());
        }
        let unknown = board.set("gian=1").unwrap_err().to_string();
        assert!(["`gian`", "pk_alpha", field].iter().all(|it| unknown.contains(it)), "{unknown}");
        board.set("pk_beta=1").unwrap();
        assert_eq!([board.get("pk_alpha"), board.get(field)], [Some("3"), Some("5")]);
    }
}

#[test]
fn a_chip_or_board_takes_many_rows_as_it_takes_each() {
    let random = &mut featurebox_core::SplitMix64::new(1);
    for entry in CATALOGUE.iter().filter(|it| it.kind() != Kind::Block) {
        let (mut whole, mut by_row) = (model(entry.name()), model(entry.name()));
        let mut inputs = Vec::new();
        for clock in 0..6000 {
            inputs.extend(whole.inputs().iter().map(|port| match port.name {
                "HA" | "HREF" | "BLN" | "RE1_IN" | "RE2_IN" => (clock % 2048 < 1500).into(),
                "VA" => (clock < 100).into(),
                // One voltage makes the SAA4977H take its batch of rows clock by clock.
                "YIN" if clock == 5000 => 0,
                "R_IN" => clock,
                name if name != "P1" && !port.is_analog() && *port.range.end() > 1 => {
                    random.below(16).into()
                }
                _ => UNDRIVEN,
            }));
        }
        let rows = inputs.chunks(whole.inputs().len());
        let due = Vec::from_iter(rows.flat_map(|row| run(&mut by_row, row)));
        assert!(run(&mut whole, &inputs) == due, "{whole}");
        assert!(whole.save() == by_row.save(), "{whole}");
    }
}

#[test]
fn a_model_keeps_its_back_end_when_it_is_built_again() {
    let (mut best, plain) = (model("tv1994"), Backend::baseline());
    let mut board = model("tv1994").with_backend(plain);
    board.set("width=8").unwrap();
    assert_eq!(board.backend().name(), plain.name());
    board.restore(&best.save()).unwrap();
    assert_eq!(board.backend().name(), plain.name());
    let idle = vec![UNDRIVEN; 4096 * best.inputs().len()];
    assert_eq!(run(&mut board, &idle), run(&mut best, &idle));
}
