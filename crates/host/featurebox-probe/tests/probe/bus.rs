use bus_protocols::serial::Protocol::{Snert, Uart0};
use featurebox_probe::bus::{self, Error, Format, Options};

use crate::waves::Wave;

const I2C: [&str; 3] = ["scl", "sda", "other"];
const NAMELESS: [&str; 3] = ["a", "b", "c"];
/// A sample time at which the I2C waves are slow enough for every chip.
const SLOW: usize = 1000;

/// The output, then the notices and any error.
fn decode(capture: impl Into<Vec<u8>>, options: &Options) -> (String, String) {
    let (mut output, mut said) = (Vec::new(), String::new());
    let result = bus::decode(crate::input(capture), &mut output, options, &mut |it| said += it);
    said.extend(result.err().map(|error| error.to_string()));
    (String::from_utf8(output).unwrap(), said)
}

fn shown(capture: impl Into<Vec<u8>>, format: Format) -> String {
    let mut options = Options::default();
    options.format = format;
    decode(capture, &options).0
}

/// The text without its first line and its times.
fn text(capture: String) -> Vec<String> {
    let text = shown(capture, Format::Text);
    text.lines().skip(1).flat_map(|it| it.rsplit("  ").next()).map(str::to_owned).collect()
}

#[test]
fn chips_are_named_and_their_settings_follow() {
    let wave = Wave::default().i2c(0x34, &[0x36, 0x13, 0x01], 0).i2c(0x14, &[0x82], 2);
    assert_eq!(
        text(wave.i2c(0x50, &[7], 0).vcd(I2C, SLOW)),
        [
            "SAA4977H 36H dcti_gain=3 dcti_threshold=2 dcti_ddx_sel=0",
            "SAA4977H 37H dcti_limit=1 dcti_separate=0 dcti_protection=0 dcti_filteron=0 \
             dcti_superhill=0",
            "SAA5252 82H selected",
            "SAA5252 82H read parity_error2=1 data2=1",
            "SAA5252 82H read parity_error2=1 data2=1",
            "50H write 07",
            "",
            "transfers: 4, warnings: 0",
            "-s saa4977h:dcti_gain=3,dcti_threshold=2,dcti_ddx_sel=0,dcti_limit=1,\
             dcti_separate=0,dcti_protection=0,dcti_filteron=0,dcti_superhill=0",
        ]
    );
}

#[test]
fn faults_are_warned_of() {
    let warnings = |wave: Wave, nanoseconds| {
        let lines = text(wave.vcd(I2C, nanoseconds));
        lines.iter().filter_map(|it| it.strip_prefix("warning: ")).collect::<Vec<_>>().join("\n")
    };
    let write = |address, bytes: &[u8]| Wave::default().i2c(address, bytes, 0);
    assert_eq!(warnings(write(0x61, &[0]), SLOW), "NACK: no device acknowledged address 61H");
    assert_eq!(
        warnings(write(0x5F, &[0, 0x20, 0x80, 0, 0]), SLOW),
        "SAF7167AHW 00H kmod=1 is a reserved value\nSAF7167AHW 01H has reserved bits set: 0x80\n\
         SAF7167AHW 03H is reserved: it cannot be written"
    );
    // One clock is within the SAA4977H's limits and past the SAA5252's.
    assert_eq!(warnings(write(0x34, &[0x36, 0]), 250), "");
    let too_fast = warnings(write(0x14, &[0, 0]), 250);
    assert!(too_fast.contains("(tLOW) is 2000 ns, under the minimum of 4000 ns"), "{too_fast}");
    assert!(warnings(write(0x34, &[0x36, 0]), 100).contains("clock period is 1600 ns"));
}

#[test]
fn every_format_of_capture_gives_the_same_lines() {
    let wave = Wave::default().i2c(0x68, &[0x0E], 1).i2c(0x61, &[], 1);
    let expected = "S 68W A 0E A Sr 68R A 81 N P\nS 61R N P\n";
    let rows = |row: &dyn Fn(usize, u8, u8) -> String| {
        wave.0
            .iter()
            .enumerate()
            .map(|(n, it)| row(n, it[0].into(), it[1].into()))
            .collect::<String>()
    };
    let captures = [
        wave.vcd(NAMELESS, 1).into_bytes(),
        wave.vcd(["i2c1_SCL", "SDA_pin", "scl_oe"], 1).into_bytes(),
        wave.sigrok(1),
        wave.sigrok(2),
        wave.sigrok(3),
        rows(&|_, scl, sda| format!("{sda},{scl}\n")).into_bytes(),
        ("Time [ms];Channel 0;Channel 1\n".to_owned()
            + &rows(&|n, scl, sda| format!("{},5;{scl};{sda}\n", n as i32 - 5000)))
            .into_bytes(),
    ];
    for (index, capture) in captures.into_iter().enumerate() {
        assert_eq!(shown(capture, Format::Lines), expected, "capture {index}");
    }
    let mut options = Options::default();
    (options.format, options.threshold) = (Format::Lines, Some(2.5));
    let volts = rows(&|n, scl, sda| format!("{n}e-6,{}.9,{}.1\n", 4 * scl, 5 * sda));
    assert_eq!(decode(format!("TIME,CH1,CH2\n{volts}"), &options).0, expected);
}

#[test]
fn serial_buses_are_told_apart_and_follow_their_reset() {
    for (protocol, title, names) in [
        (Uart0, "UART mode 0", ["UPCL", "UPDA", "RSTR"]),
        (Snert, "SNERT", ["SNCL", "SNDA", "SNRST"]),
    ] {
        let mut wave = Wave::default().idle(4);
        for (word, bits) in [([5, 0x90], 16), ([0x80, 7], 16), ([0x33, 1], 16), ([0x7E, 0], 8)] {
            wave = wave.reset().serial(protocol, word, bits);
        }
        wave = wave.reset().serial(protocol, [2, 0], 3).reset().serial(protocol, [2, 0x50], 16);
        for names in [names, NAMELESS] {
            let dump = wave.vcd(names, 250);
            assert_eq!(shown(dump.clone(), Format::Lines), "05 90\n80 07\n33 01\n7E\n02 50\n");
            let text = shown(dump, Format::Text);
            for part in [
                &format!(
                    "{title}: clock tb.{}, data tb.{}, reset tb.{}",
                    names[0], names[1], names[2]
                ),
                "SAA7158 80H read corr=7",
                "broken off after 3",
                "warnings: 1\n-s saa7158:grey=5,range=1,gain=2,field1=0,median=1\n",
            ] {
                assert!(text.contains(part), "no {part} in {text}");
            }
        }
        assert!(shown(wave.vcd(names, 100), Format::Text).contains("clock period is 400 ns"));
    }
}

#[test]
fn a_late_bus_is_found_beside_a_busy_clock() {
    let mut wave = Wave::default().idle(300_000).i2c(0x50, &[0x5A; 4100], 0);
    wave.0.iter_mut().step_by(2).for_each(|sample| sample[2] = true);
    let expected = format!("S 50W A{} P\n", " 5A A".repeat(4100));
    assert!(shown(wave.vcd(NAMELESS, 1), Format::Lines) == expected);
}

#[test]
fn json_stays_whole_after_a_fault() {
    let mut options = Options::default();
    (options.format, options.addresses) = (Format::Json, vec!["saa5252=0x15".parse().unwrap()]);
    let dump = Wave::default().i2c(0x15, &[1, 2], 0).vcd(I2C, SLOW) + "#1 0!";
    let (output, said) = decode(dump, &options);
    let json: serde_json::Value = serde_json::from_str(&output).unwrap();
    assert_eq!(
        (&json["version"], &json["transfers"][0]["registers"][0]["fields"]["m"]),
        (&1.into(), &2.into())
    );
    assert_eq!(json["settings"][0]["stage"], "saa5252:ch2=0,wide=0,acq_off=0,en=0,m=2");
    assert!(said.contains("the time goes back"), "{said}");
}

#[test]
fn options_override_the_search() {
    let dump = Wave::default().i2c(0x50, &[1], 0).vcd(NAMELESS, 1);
    let mut options = Options::default();
    (options.format, options.clock, options.data) =
        (Format::Lines, Some("B".into()), Some("tb.a".into()));
    assert!(!decode(dump.clone(), &options).0.contains("50W"));
    options.clock = Some("d".into());
    let refusal = bus::decode(crate::input(dump), &mut Vec::new(), &options, &mut |_| {});
    assert!(matches!(refusal, Err(Error::Usage(text)) if text.ends_with("has tb.a, tb.b, tb.c")));
    let (_, said) = decode(Wave::default().idle(9).vcd(NAMELESS, 1), &Options::default());
    assert!(said.contains("--clock and --data"), "{said}");
}

#[test]
fn no_damage_to_a_sigrok_file_changes_its_reading_unnoticed() {
    let (file, mut options) = (Wave::default().i2c(0x50, &[], 0).sigrok(1), Options::default());
    options.format = Format::Lines;
    for at in 0..file.len() {
        let (mut damaged, mut lines) = (file.clone(), Vec::new());
        damaged[at] ^= 0x42;
        let result = bus::decode(crate::input(damaged), &mut lines, &options, &mut |_| {});
        assert!(
            result.is_err() || [&b"S 50W A P\n"[..], b"S 50W A EOF\n"].contains(&&*lines),
            "{at}"
        );
    }
}

#[test]
fn a_zip_entry_ends_at_its_packed_size() {
    /// Where a record of the directory has that size.
    const PACKED_SIZE: usize = 20;
    let mut file = Wave::default().i2c(0x50, &[], 0).sigrok(1);
    let record = file.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    file[record + PACKED_SIZE] = 0;
    let (_, said) = decode(file, &Options::default());
    assert!(said.ends_with("it is shorter than its stated size"), "{said}");
}

#[test]
fn a_time_that_does_not_fit_is_refused() {
    for late in ["2e7", "1e308"] {
        let (_, said) = decode(format!("Time,SCL,SDA\n0,1,1\n{late},1,0\n"), &Options::default());
        assert!(said.contains("line 3") && said.contains("is too long after the first"), "{said}");
    }
}

#[test]
fn long_names_are_not_repeated_for_thousands_of_pins() {
    let ports: String = (0..30).map(|n| format!("$var wire 32 p{n} port{n} $end\n")).collect();
    let dump = format!("$scope module {} $end {ports} $enddefinitions $end", "n".repeat(1 << 19));
    let mut options = Options::default();
    options.clock = Some("port2[0]".into());
    assert!(decode(dump, &options).1.starts_with("test has no channel port2[0]"));
}

#[test]
fn pins_of_a_vector_have_their_declared_indices() {
    let wave = Wave::default().i2c(0x50, &[0x13], 0);
    for (range, clock, data) in [("3:0", 0, 1), ("0:3", 3, 2), ("7:4", 4, 5), ("1:-2", -2, -1)] {
        let mut dump = format!("$var wire 4 ! port [{range}] $end $enddefinitions $end\n");
        for (time, &[scl, sda, _]) in wave.0.iter().enumerate() {
            dump += &format!("#{time} b{}{} !\n", u8::from(sda), u8::from(scl));
        }
        let mut options = Options::default();
        let title = format!("I2C: clock port[{clock}], data port[{data}]\n");
        assert!(decode(dump.clone(), &options).0.starts_with(&title), "[{range}]");
        (options.format, options.clock, options.data) =
            (Format::Lines, Some(format!("port[{clock}]")), Some(format!("port[{data}]")));
        assert_eq!(decode(dump, &options).0, "S 50W A 13 A P\n", "[{range}]");
    }
}

#[test]
fn one_nameless_transfer_is_enough() {
    for protocol in [Snert, Uart0] {
        for wave in [Wave::default().idle(4), Wave::default().idle(4).reset()] {
            let dump = wave.serial(protocol, [5, 0x90], 16).vcd(NAMELESS, 250);
            assert_eq!(shown(dump, Format::Lines), "05 90\n");
        }
    }
    let unanswered = Wave::default().i2c(0x61, &[0], 0).vcd(NAMELESS, SLOW);
    assert_eq!(shown(unanswered, Format::Lines), "S 61W N P\n");
}

#[test]
fn another_chips_serial_bus_needs_a_name_or_an_option() {
    let wave = Wave::default().serial(Snert, [0x33, 0x90], 16).serial(Snert, [0x34, 1], 16);
    let mut options = Options::default();
    options.format = Format::Lines;
    assert!(decode(wave.vcd(NAMELESS, 250), &options).1.contains("found no I2C, SNERT or UART"));
    assert_eq!(decode(wave.vcd(["sncl", "snda", "c"], 250), &options).0, "33 90\n34 01\n");
    assert!(decode(wave.vcd(I2C, 250), &options).1.contains("does not look like it"));
    options.protocol = Some(bus::Protocol::Snert);
    assert_eq!(decode(wave.vcd(NAMELESS, 250), &options).0, "33 90\n34 01\n");
}
