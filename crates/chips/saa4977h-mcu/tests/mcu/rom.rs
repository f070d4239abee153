use saa4977h_mcu::{Rom, RomError};

const CODE: [u8; 7] = [0x78, 0x38, 0x74, 0x04, 0xF2, 0x80, 0xFE];
const DATA: &str = ":0700000078387404F280FE61";
const END: &str = ":00000001FF";

fn message(file: impl AsRef<[u8]>) -> String {
    Rom::parse(file.as_ref()).unwrap_err().to_string()
}

#[test]
fn every_spelling_gives_the_same_rom() {
    let plain = format!("{DATA}\r\n{END}\r\n");
    let padded = |byte| [&CODE[..], &[0xFF; Rom::SIZE - 7], &[byte; Rom::SIZE]].concat();
    let files = [
        plain.clone().into_bytes(),
        format!("{DATA}\r{END}").to_lowercase().into_bytes(),
        format!("\u{FEFF}; größe\n\n  {DATA} // code\n{DATA}\n{END}\n\x1A").into_bytes(),
        format!(":020000040000FA\n:0400000500000000F7\n{plain}").into_bytes(),
        format!("\u{FEFF}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        CODE.to_vec(),
        padded(0xFF),
        padded(0),
    ];
    for (index, file) in files.iter().enumerate() {
        let rom = Rom::parse(file).unwrap();
        assert!(rom == Rom::from_binary(&CODE).unwrap(), "file {index}");
        assert_eq!([0, 6, 7, 0xFFFF].map(|address| rom.read(address)), [0x78, 0xFE, 0xFF, 0xFF]);
    }
}

#[test]
fn segments_move_the_address() {
    let rom = Rom::from_hex(&format!(":020000020100FB\n{DATA}\n{END}")).unwrap();
    assert_eq!((rom.read(0), rom.read(0x1000)), (0xFF, 0x78));
}

#[test]
fn faults_are_named() {
    assert!(message(format!("{DATA}\n{}\n{END}", DATA.replace("61", "62"))).starts_with("line 2 "));
    assert!(message(format!("{}\n{END}", &DATA[..15])).starts_with("line 1 "));
    assert!(message(format!("{DATA}\n:00é0001FF")).starts_with("line 2 "));
    assert!(message("S1070000787838\n").contains("colon"));
    assert!(message("\u{FEFF}größe,1\n").contains("colon"));
    assert!(message(DATA).contains("end record"));
    assert!(message(format!("{DATA}\n{END}\n{DATA}")).contains("line 3 comes after"));
    assert!(message(format!("{DATA}\n:0100000000FF\n{END}")).contains("0000H a second"));
    assert!(message(format!(":0140000000BF\n{END}")).contains("4000H"));
    assert!(message(format!(":020000040001F9\n{DATA}\n{END}")).contains("10000H"));
    assert!(message([1; Rom::SIZE + 1]).contains("4000H"));
    assert!(message(b"\x7FELF\x01").contains("ELF"));
    assert_eq!(
        [&b""[..], END.as_bytes()].map(Rom::parse),
        [Err(RomError::Empty), Err(RomError::Empty)]
    );
    assert_eq!(Rom::parse(&vec![0; Rom::LONGEST_FILE + 1]), Err(RomError::FileTooLong));
}
