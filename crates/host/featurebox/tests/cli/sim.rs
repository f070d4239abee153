//! `featurebox sim` and `featurebox regs`.

use crate::support::{Folder, Outcome};

/// A set-up in which nothing is keyed unless PCLK runs.
const COLOUR_KEY: &str = "saf7167ahw --set ken=1,kmod=4,kd=7";

/// One column of a CSV file.
fn column<'a>(table: &'a str, name: &str) -> Vec<&'a str> {
    let mut rows = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let place = rows.next().unwrap().iter().position(|&found| found == name).expect(name);
    rows.map(|row| row[place]).collect()
}

/// A header, and `count` rows.
fn table(header: &str, count: usize, row: impl Fn(usize) -> String) -> String {
    (0..count).fold(format!("{header}\n"), |table, number| table + &row(number) + "\n")
}

fn simulate(arguments: &str, stimulus: &str) -> String {
    Folder::new().pipe(&format!("sim {arguments} - -o -"), stimulus).ok().text().to_owned()
}

fn grey_ramp() -> String {
    table("YUV,UV,HREF", 40, |row| format!("{},128,1", 100 + row))
}

#[test]
fn a_value_moves_as_many_rows_as_the_chip_has_registers() {
    let output = simulate("saf7167ahw --set drp=1", &grey_ramp());
    assert!(output.starts_with("R,G,B,KEY,SDA_OUT,R_OUT,G_OUT,B_OUT\n"));
    let green = column(&output, "G");
    assert_eq!((green.len(), &green[19..22]), (40, &["16", "100", "101"][..]));

    let pulse = table("RE1_IN", 12, |row| u8::from(row == 2).to_string());
    let output = simulate("saa7158 --set re1_d=1", &pulse);
    assert_eq!(column(&output, "RE1_OUT").concat(), "000000001000");
}

#[test]
fn a_bus_that_is_off_is_z() {
    let stimulus = table("Y1,BLN,RE1_IN", 12, |_| "77,1,1".into());
    assert_eq!(column(&simulate("saa7158", &stimulus), "Y0")[11], "z");
    assert_eq!(
        column(&simulate("saa7158 --set feedback=1 --set field1=1", &stimulus), "Y0")[11],
        "77"
    );
}

#[test]
fn analog_columns_are_volts() {
    let stimulus = table("EXTKEY,G_IN", 30, |_| "0,0.35".into());
    assert_eq!(column(&simulate("saf7167ahw --set ken=1", &stimulus), "G_OUT")[29], "0.900000");
}

#[test]
fn rin_and_rin_volts_are_one_pin() {
    let output =
        simulate("saa5252", "BLANIN,RIN,RIN_VOLTS\n1,1,z\n1,0,z\n1,z,2.5\n1,z,0.7\n1,1,0.7\n");
    assert_eq!(column(&output, "R"), ["1", "0", "1", "0", "1"]);
    assert_eq!(
        column(&output, "R_VOLTS"),
        ["5.000000", "0.000000", "2.500000", "0.700000", "0.700000"]
    );
}

#[test]
fn a_level_in_the_pclk_column_replaces_vclk() {
    let is_keyed = |pclk: fn(usize) -> usize| {
        let stimulus = table("P,PCLK", 40, |row| format!("7,{}", pclk(row)));
        column(&simulate(COLOUR_KEY, &stimulus), "KEY")[39] == "1"
    };
    assert!(is_keyed(|row| row % 2) && !is_keyed(|_| 0));
}

#[test]
fn a_dump_of_a_run_is_a_stimulus_for_the_same_run() {
    let folder = Folder::new();
    let stimulus = table("YUV,UV,HREF,EXTKEY,PCLK,R_IN", 90, |row| {
        format!("{},{},1,{},{},0.{row}", row * 2, 255 - row, row / 9 % 2, row % 2)
    });
    folder.pipe("sim saf7167ahw - -o run.vcd --set ken=1", &stimulus).ok();
    let wanted = simulate("saf7167ahw --set ken=1", &stimulus);
    for timing in ["", "--period 37037"] {
        let line = format!("sim saf7167ahw run.vcd -o - --set ken=1 {timing}");
        assert_eq!(folder.run(&line).ok().text(), wanted);
    }
}

#[test]
fn a_simulator_dump_is_sampled_just_before_each_edge() {
    // The pulse is launched by edge 1, and so is taken by edge 2.
    let mut dump = "$scope module bench $end $var reg 1 ! tick $end $var reg 1 a re1_in $end
        $var reg 1 b y1 [0] $end $var reg 1 c y1 [6] $end $upscope $end $enddefinitions $end
        #0 0! xa 1b 1c"
        .to_owned();
    for edge in 0..12 {
        dump +=
            &format!("\n#{} 1! {}a\n#{} 0!", 10 * edge + 5, u8::from(edge == 1), 10 * edge + 10);
    }
    let folder = Folder::new();
    folder
        .pipe("sim saa7158 - -o -", &dump)
        .fails(1, &["no clock called CLK", "--clock", "--period"]);
    let output = folder.pipe("sim saa7158 - -o - --clock tick --set feedback=1,field1=1", &dump);
    let output = output.ok().says(&["where it is x: RE1_IN", "idle pins: UV1"]);
    assert_eq!(column(output.text(), "RE1_OUT").concat(), "000000010000");
    assert_eq!(column(output.text(), "Y0")[11], "65");
}

#[test]
fn a_pixel_clock_that_is_vclk_in_a_dump_still_runs() {
    let mut dump = "$var reg 1 ! VCLK $end $var reg 1 ! PCLK $end $var reg 8 k P $end
        $enddefinitions $end #0 0! b111 k"
        .to_owned();
    (0..30).for_each(|edge| dump += &format!("\n#{} 1!\n#{} 0!", 2 * edge + 1, 2 * edge + 2));
    let wanted = simulate(COLOUR_KEY, &table("P", 30, |_| "7".into()));
    assert_eq!(column(&wanted, "KEY")[..2], ["0", "1"]);
    assert_eq!(simulate(COLOUR_KEY, &dump), wanted);
}

#[test]
fn firmware_runs_inside_the_saa4977h() {
    let folder = Folder::new();
    // CLR P1.1, then SJMP to itself.
    folder.write("rom.bin", [0xC2, 0x91, 0x80, 0xFE]);
    let port = |options| {
        let output = folder
            .pipe(&format!("sim saa4977h - -o - {options}"), table("HA", 200, |_| "0".into()));
        column(output.ok().text(), "P1_OUT")[199].parse::<u8>().unwrap()
    };
    assert_eq!(port("") - port("--rom rom.bin"), 0b10);
    folder
        .pipe("sim saa4977h - -o rom.bin --format csv --rom rom.bin --force", "HA\n0\n")
        .fails(1, &["input"]);
    folder.run("sim saa7158 - -o - --rom rom.bin").fails(2, &["--rom"]);
}

#[test]
fn a_bad_row_is_named_and_the_rows_before_it_are_kept() {
    let folder = Folder::new();
    let outcome = folder.pipe("sim saa7158 - -o out.csv", "Y1,UV1\n1,2\n3,4\n5,16\n");
    outcome.fails(1, &["line 4", "UV1", "0 to 15", "out.csv"]);
    assert_eq!(column(str::from_utf8(&folder.read("out.csv")).unwrap(), "AY").len(), 2);
    folder.pipe("sim saa7158 - -o out.csv", "Y1\n1\n").fails(1, &["--force"]);
}

#[test]
fn mistakes_are_answered_with_what_is_valid() {
    let folder = Folder::new();
    folder
        .pipe("sim saa7158 - -o -", "Y1,BLANK\n1,1\n")
        .fails(1, &["BLANK", "the inputs are Y1 UV1"]);
    folder.pipe("sim saa7158 - -o -", "1,1\n2,2\n").fails(1, &["no header"]);
    folder.run("sim saa7158 - -o - --set gain=4").fails(2, &["0 to 3"]);
    folder.run("sim saa7158 - -o - --set gian=1").fails(2, &["gian", "gain, "]);
    folder.run("sim saa7158 - -o out.xlsx").fails(2, &["--format"]);
    folder.run("regs saa7159").fails(2, &["saa7158, saa4977h, saa5252, saf7167ahw"]);
    assert!(folder.names().is_empty());
}

#[test]
fn a_board_runs_as_a_chip_does() {
    let pulses = table("HA", 3000, |row| u8::from(row % 2048 < 150).to_string());
    let [chip, board] = ["saa4977h", "tv2000"].map(|name| simulate(name, &pulses));
    assert_eq!(column(&board, "HDFL"), column(&chip, "HDFL"));
    Folder::new().run("sim peaking - -o -").fails(2, &["saf7167ahw, tv1994, tv2000"]);
}

#[test]
fn every_writable_field_that_regs_lists_can_be_set() {
    let folder = Folder::new();
    for (chip, pin) in
        [("saa7158", "BLN"), ("saa4977h", "HA"), ("saa5252", "H"), ("SAF7167AHW", "HREF")]
    {
        let listing = folder.run(&format!("regs {chip} --format json")).ok();
        let listing: serde_json::Value = serde_json::from_slice(&listing.stdout).unwrap();
        let fields = listing["fields"].as_array().unwrap();
        let text = folder.run(&format!("regs {chip}")).ok();
        assert_eq!(
            (text.text().lines().count(), &listing["version"]),
            (fields.len() + 1, &1.into())
        );

        let writable = fields.iter().filter(|field| field["access"] != "read");
        let set =
            writable.map(|field| format!("{}={},", field["name"].as_str().unwrap(), field["max"]));
        let output = simulate(
            &format!("{chip} --set {}", set.collect::<String>()),
            &table(pin, 3, |_| "1".into()),
        );
        assert_eq!(output.lines().count(), 4);
    }
}

#[test]
fn a_stimulus_runs_on_the_back_end_that_the_environment_names() {
    let (folder, stimulus) =
        (Folder::new(), table("YUV,HREF", 999, |row| format!("{},1", row % 256)));
    folder.write("in.csv", &stimulus);
    let on = |name| {
        Outcome::of(
            folder.command("sim saf7167ahw in.csv -o -").env("FEATUREBOX_BACKEND", name),
            &[],
        )
    };
    assert_eq!(on("baseline").ok().text(), simulate("saf7167ahw", &stimulus));
    on("mmx").fails(2, &["mmx", "baseline"]);
}
