use featurebox_io::Result;
use featurebox_probe::csv::Table;

fn read(file: &str) -> Result<Vec<(i64, f64)>> {
    let mut table = Table::new(crate::text(file))?;
    let [code, volts] = ["code", "volts"].map(|name| table.column(name).unwrap().expect(file));
    let mut rows = Vec::new();
    while table.advance()? {
        rows.push((table.integer(code)?, table.real(volts)?));
    }
    Ok(rows)
}

#[test]
fn every_spelling_gives_the_same_rows() {
    for file in [
        "code,volts\n16,0.5\n1,-2\n",
        "\u{FEFF}CODE ; Volts;\r\n16;0,5;\r\n;;\r\n1;\u{2212}2;",
        "sep=;\nRun of 2024;\n2024\n\ncode;volts\n0x10;5e-1\nTRUE;-2,0\n",
        "\"code\",\"volts\"\n\"16\",\"0,5\"\n# note\ncode,volts\n+1,-2\n",
        "; made by a tool, version 2\n# code volts\n  16   .5\n1 -2\n",
        "Date,2024-01-02\nvolts\tcode\n0.5\t16.0\r-2\t0b1\r",
        "```\ncode,volts\n-,(V)\n16,0.5\n1,-2\n```",
        ",code,volts,note\n0,16,0.5,first\n1,1,-2,\n",
    ] {
        assert_eq!(read(file).unwrap(), [(16, 0.5), (1, -2.0)], "{file:?}");
    }
    assert_eq!(read("Title\ncode,volts\n").unwrap(), []);
}

#[test]
fn faults_name_the_line_and_the_cell() {
    for (rows, message) in [
        ("abc,1\n2,3", "line 2: \"abc\" in column \"code\" is not a whole number"),
        ("1,1\n\n1.5,1", "line 4: \"1.5\" in column \"code\" is not a whole number"),
        ("1,1\n1.000,1", "line 3: \"1.000\" in column \"code\" could be a fraction or thousands"),
        ("1,1\n1", "line 3: column \"volts\" has no value"),
        ("1,1\n1,2,3", "line 3: it has 3 cells for 2 columns"),
        ("1,1\n1,nan", "line 3: \"nan\" in column \"volts\" is not a number"),
        ("1,1\n#N/A,1", "line 3: \"#N/A\" in column \"code\""),
    ] {
        let error = read(&format!("code,volts\n{rows}\n")).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_row_of_units_keeps_the_unit_of_time() {
    assert_eq!(
        Table::new(crate::text("t,CH1\n(ms),V\n0,1\n")).unwrap().columns(),
        ["t [ms]", "CH1"]
    );
}

#[test]
fn a_table_without_a_header_has_unnamed_columns() {
    let mut table = Table::new(crate::text("; Samplerate: 1 MHz\n0,1\n1,1\n")).unwrap();
    assert_eq!(table.columns(), ["", ""]);
    assert_eq!(table.preamble(), ["; Samplerate: 1 MHz"]);
    assert!(table.advance().unwrap());
    assert_eq!((table.cell(0), table.line_number()), ("0", 2));
}
