use std::fs;

use featurebox_lab::vectors::StimulusOptions;

use super::*;

/// The set for a stimulus file with this name and content, or the message that refuses it.
fn own(
    spec: &str,
    name: &str,
    content: impl AsRef<[u8]>,
    options: &StimulusOptions,
) -> Result<TempDir, String> {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(name), content).unwrap();
    let set = Set::of_stimulus(spec, &folder.path().join(name), options);
    set.map(|set| written(&set)).map_err(|error| error.to_string())
}

fn inputs(spec: &str, name: &str, content: impl AsRef<[u8]>) -> Vec<Vec<i64>> {
    numbers(&text(own(spec, name, content, &Default::default()).unwrap(), "stimulus.csv"))
}

/// Two 4:2:0 frames of 6x2, whose samples count up from 10 and from 110.
fn clip() -> Vec<u8> {
    let frame = |first: u8| [&b"FRAME\n"[..], &Vec::from_iter(first..first + 18)].concat();
    [&b"YUV4MPEG2 W6 H2 F25:1 Ip C420jpeg\n"[..], &frame(10), &frame(110)].concat()
}

#[test]
fn a_sets_own_stimulus_in_any_format_gives_the_same_set() {
    for spec in [
        "dcti:form=saa7158,depth=10",
        "video-keyer:form=analog",
        "bus-protocols:form=i2c-controller",
    ] {
        let first = written(&set(spec, 3, 300));
        for name in ["stimulus.csv", "stimulus.hex", "vectors.vcd"] {
            let second = own(spec, name, text(&first, name), &Default::default()).unwrap();
            assert_eq!(text(&second, "vectors.vcd"), text(&first, "vectors.vcd"), "{spec} {name}");
            let stored = Set::of_folder(second.path()).unwrap();
            let verdict =
                stored.check(&first.path().join("expected.hex"), &Default::default()).unwrap();
            assert!(verdict.passed() && verdict.warnings().is_empty());
        }
    }
}

#[test]
fn a_table_may_have_other_columns_in_any_order_or_no_header() {
    let due = [[16, 128, 129], [235, 1, 2]];
    assert_eq!(
        inputs("matrix601", "a.txt", "Bars\r\nV;note;Y;U\r\n129;black;0x10;128\r\n2;;235;1\r\n"),
        due
    );
    assert_eq!(inputs("matrix601", "a", "16 128 129\n235 1 2\n"), due);
    assert_eq!(inputs("matrix601", "a.hex", "// Bars\n10 80 81\neb0102\n"), due);
    assert_eq!(
        inputs("adc-model:form=prefilter", "a.csv", "vin\n-1\n4294967295\n"),
        [[i64::from(u32::MAX)]; 2]
    );
}

#[test]
fn a_picture_gives_a_row_for_each_pixel() {
    assert_eq!(
        inputs("peaking:depth=10", "a.y4m", clip()).concat(),
        Vec::from_iter((10..22).map(|it| 4 * it))
    );
    assert_eq!(inputs("matrix601", "picture", clip())[9], [19, 23, 26]);
    assert_eq!(inputs("median", "a.y4m", clip())[7], [11, 17, 17]);
    // 4:1:1 holds a sample for four rows, and a line is filled up to a whole group.
    let chroma = inputs("pixel-bus:form=write", "a.y4m", clip());
    assert_eq!(
        Vec::from_iter(chroma.iter().map(|row| row[1])),
        [22, 22, 22, 22, 24, 24, 24, 24].repeat(2)
    );
    assert_eq!([chroma[7][0], chroma[8][0]], [15, 16]);

    let mut options = StimulusOptions::default();
    options.rows = Some(14);
    let folder = own("peaking", "a.y4m", clip(), &options).unwrap();
    assert_eq!(numbers(&text(folder, "stimulus.csv"))[11..], [[21], [110], [111]]);
    options.rows = Some(25);
    assert!(own("peaking", "a.y4m", clip(), &options).unwrap_err().contains("it has 24 rows"));
}

#[test]
fn a_bad_stimulus_is_refused_with_its_place_and_cause() {
    for (spec, name, content, words) in [
        ("matrix601", "a.csv", &b"y,u\n1,2\n"[..], "a.csv: it has no input called v"),
        (
            "matrix601",
            "a.csv",
            b"y,u,v\n1,2,3\n1,256,3\n",
            "line 3: u is 256, but must be from 0 to 255",
        ),
        ("matrix601", "a.csv", b"y,u,v\n-1,2,3\n", "line 2: y is -1"),
        ("matrix601", "a.csv", b"y,u,v\n1,2.5,3\n", "line 2"),
        ("matrix601", "a.csv", b"y,u,v\n1,2\n", "has no value"),
        ("matrix601", "a.csv", b"y,u,v\n", "no rows"),
        ("matrix601", "a.hex", b"1080xx\n", "v is x or z, but must be from 0 to 255; --skip"),
        ("matrix601", "a.hex", b"1108080\n", "wider than 24 bits"),
        (
            "bus-protocols:form=i2c-controller",
            "a.csv",
            b"7,0,1,1\n",
            "command is 7, but must be from 0 to 5",
        ),
        ("peaking", "a.csv", b"din\n1\n2\n", "the first 8 are the warm-up"),
        ("pixel-bus", "a.y4m", &clip(), "a picture cannot drive `href`"),
        ("vt-deinterlace", "a.y4m", &clip(), "set width=6"),
    ] {
        let message = own(spec, name, content, &Default::default()).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}
