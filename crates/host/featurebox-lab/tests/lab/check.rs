use featurebox_lab::vectors::CheckOptions;

use super::*;

/// A set with its rows, and a place for a design's output.
struct Bench {
    set: Set,
    folder: TempDir,
    inputs: Vec<Vec<i64>>,
    outputs: Vec<Vec<i64>>,
    options: CheckOptions,
}

impl Bench {
    fn new(spec: &str) -> Self {
        let folder = written(&set(spec, 1, 700));
        let [inputs, outputs] =
            ["stimulus.csv", "expected.csv"].map(|name| numbers(&text(&folder, name)));
        Self {
            set: Set::of_folder(folder.path()).unwrap(),
            folder,
            inputs,
            outputs,
            options: CheckOptions::default(),
        }
    }

    /// `pass`, `fail` or `error`, and the message.
    fn check(&self, name: &str, contents: &str) -> String {
        let path = self.folder.path().join(name);
        std::fs::write(&path, contents).unwrap();
        let message = match self.set.check(&path, &self.options) {
            Ok(verdict) => format!("{} {verdict}", if verdict.passed() { "pass" } else { "fail" }),
            Err(error) => format!("error {error}"),
        };
        message.replace(&format!("{}: ", path.display()), "")
    }

    fn table(&self, header: &str, rows: &[Vec<i64>]) -> String {
        let row =
            |row: &Vec<i64>| row.iter().map(i64::to_string).collect::<Vec<_>>().join(",") + "\n";
        self.check("design.csv", &(header.to_owned() + &String::from_iter(rows.iter().map(row))))
    }
}

fn delayed(rows: &[Vec<i64>], clocks: usize) -> Vec<Vec<i64>> {
    [&vec![vec![0; rows[0].len()]; clocks], rows].concat()
}

#[test]
fn the_first_difference_is_shown_with_the_inputs_that_caused_it() {
    let bench = Bench::new("median-lfr:form=saa7158");
    let mut rows = bench.outputs.clone();
    (rows[300][0], rows[699][0]) = (rows[300][0] + 1, rows[699][0] + 3);
    let (due, [a, b, o]) = (bench.outputs[300][0], [0, 1, 2].map(|port| bench.inputs[299][port]));
    let expected = format!(
        "fail first difference at clock 300: dout is {}, expected {due}\n  \
         the inputs at clock 299 were above={a} below={b} other={o}\n  \
         2 of 698 clocks differ, by at most 3",
        due + 1
    );
    assert_eq!(bench.table("dout\n", &rows), expected);
}

#[test]
fn only_the_warm_up_may_be_unknown() {
    let bench = Bench::new("median-lfr:form=saa7158");
    let with_unknown = |count| {
        let words = text(&bench.folder, "expected.hex");
        bench.check("design.hex", &("xx\n".repeat(count) + &words[3 * count..]))
    };
    assert_eq!(with_unknown(2), "pass all 698 clocks match, after a warm-up of 2");
    assert!(with_unknown(3).starts_with("fail first difference at clock 2: dout is x"));
}

#[test]
fn a_constant_offset_is_a_latency_error_unless_it_is_declared() {
    let mut bench = Bench::new("dcti");
    let (late, early) =
        (delayed(&bench.outputs, 3), [&bench.outputs[17..], &bench.outputs[..17]].concat());
    for (rows, words, latency) in
        [(&late[..700], "3 clocks late", 22), (&early[..], "17 clocks early", 2)]
    {
        bench.options.latency = None;
        let message = bench.table("u_out,v_out\n", rows);
        assert!(message.starts_with("fail latency error") && message.contains(words), "{message}");
        assert!(message.ends_with(&format!("--latency {latency}")), "{message}");
        bench.options.latency = Some(latency);
        assert!(bench.table("u_out,v_out\n", rows).starts_with("pass"));
        assert!(bench.table("u_out,v_out\n", &bench.outputs).starts_with("fail"));
    }
    bench.options.latency = Some(5000);
    assert!(bench.table("u_out,v_out\n", &late).contains("leaves no row"));
}

#[test]
fn one_late_output_is_named() {
    let bench = Bench::new("matrix601");
    let late = delayed(&bench.outputs, 1);
    let rows = Vec::from_iter(
        bench.outputs.iter().zip(late).map(|(now, late)| vec![now[0], late[1], now[2]]),
    );
    assert!(bench.table("r,g,b\n", &rows).ends_with("latency error: g is right, but 1 clock late"));
}

#[test]
fn reset_clocks_before_the_stimulus_are_not_taken_for_latency() {
    let mut bench = Bench::new("median-lfr");
    let both =
        Vec::from_iter(bench.inputs.iter().zip(&bench.outputs).map(|(a, b)| [&a[..], b].concat()));
    let (header, rows) = ("above,below,other,dout\n", delayed(&both, 4));
    let hint = "fail the test bench applies the stimulus 4 clocks late; check with --skip 4";
    assert_eq!(bench.table(header, &rows), hint);
    bench.options.skip = 4;
    assert!(bench.table(header, &rows).starts_with("pass all 700"));
}

#[test]
fn a_short_empty_or_wrong_file_never_passes() {
    let bench = Bench::new("matrix601");
    assert_eq!(
        bench.table("r,g,b\n", &bench.outputs[..699]),
        "fail it ends after 699 of 700 clocks"
    );
    assert_eq!(bench.check("design.hex", ""), "fail it ends after 0 of 700 clocks");
    assert!(
        bench.table("r,green,b\n", &bench.outputs).starts_with("error it has no output called g")
    );
    assert!(
        bench
            .check("design.hex", "000000\nfffg00\n")
            .starts_with("error line 2: \"fffg00\" is not")
    );
    assert!(bench.check("design.hex", "1000000\n").ends_with("wider than 24 bits"));
    assert!(bench.check("design.hex", "@2\n0\n").contains("skips rows"));
    let wrapped =
        Vec::from_iter(bench.outputs.iter().map(|row| vec![row[0] + 256, row[1], row[2]]));
    assert!(bench.table("r,g,b\n", &wrapped).starts_with("fail"));
}

#[test]
fn outputs_are_read_as_simulators_and_people_write_them() {
    let bench = Bench::new("matrix601");
    let lines = |line: fn(i64, i64, i64) -> String| {
        String::from_iter(bench.outputs.iter().map(|it| line(it[0], it[1], it[2])))
    };
    for (name, contents) in [
        (
            "dump.mem",
            "// 0x0\n@0 /* a\nb */".to_owned()
                + &lines(|r, g, b| format!("{r:02X}_{g:02X}{b:02X} // row\r\n")),
        ),
        ("apart.hex", lines(|r, g, b| format!("{r:x} {g:x} {b:x}\n"))),
        ("prefixed.hex", lines(|r, g, b| format!("0x{:06x}\n", r << 16 | g << 8 | b))),
        ("bare.txt", lines(|r, g, b| format!("{r:3} {g:3} {b:3}\n"))),
        (
            "sheet.csv",
            "Run 1\nB;time;R;G\n".to_owned() + &lines(|r, g, b| format!("{b};0,5;{r};{g}\n")),
        ),
    ] {
        assert!(
            bench.check(name, &contents).starts_with("pass"),
            "{name}: {}",
            bench.check(name, &contents)
        );
    }
}

#[test]
fn volts_may_be_signed_or_not() {
    let bench = Bench::new("adc-model:form=prefilter");
    let signed = Vec::from_iter(bench.outputs.iter().map(|row| vec![i64::from(row[0] as i32)]));
    assert_ne!(signed, bench.outputs);
    assert!(bench.table("vout\n", &signed).starts_with("pass"));
}

#[test]
fn a_line_full_of_comments_is_read_in_one_pass() {
    let bench = Bench::new("median-lfr");
    let words = "/**/ ".repeat(200_000) + "// /*\n" + &text(&bench.folder, "expected.hex");
    assert!(bench.check("design.hex", &words).starts_with("pass"));
}

#[test]
fn a_latency_that_would_hold_a_whole_file_in_memory_is_refused() {
    let mut bench = Bench::new("median-lfr");
    bench.options.latency = Some(65_537);
    assert_eq!(bench.check("a.hex", ""), "error a latency of 65537 is past the limit of 65536");
    let manifest = text(&bench.folder, "manifest.json");
    let manifest = manifest.replace("\"latency\": 0", "\"latency\": 65537");
    std::fs::write(bench.folder.path().join("manifest.json"), manifest).unwrap();
    let refusal = Set::of_folder(bench.folder.path()).unwrap_err().to_string();
    assert!(refusal.ends_with("its latency is past the limit of 65536"), "{refusal}");
}
