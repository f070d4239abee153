//! One table with every kind of row.

use featurebox_regmap::{Access, RegisterFile, parse_number, register_map};

register_map! {
    /// A chip that does not exist.
    struct Registers for "TEST" {
        /// Split over
        /// two registers.
        gain, with_gain: u16 = ReadWrite 0x30[7:0] 0x32[0];
        /// Has a reset value.
        mode, with_mode: u8 = ReadWrite 0x32[5:4], reset 1, reserved [3];
        /// An action beside settings.
        clear, with_clear: bool = Action 0x32[7];
        /// Cannot be read.
        level, with_level: u8 = Write 0x33[7:0];
        /// In the address.
        field1, with_field1: bool = Address 0x7C[0];
        /// In the address too.
        median, with_median: bool = Address 0x7C[1];
        /// Status, low byte first.
        corr, with_corr: u16 = Read 0x81[7:0] 0x80[7:0];
    }
}

#[test]
fn the_table_is_data() {
    let map = Registers::MAP;
    let gain = map.field("GAIN").unwrap();
    assert_eq!((gain.meaning, gain.width(), gain.max()), ("Split over two registers.", 9, 511));
    assert_eq!(format!("{} {}", gain.parts[0], gain.parts[1]), "30H[7:0] 32H[0]");
    assert_eq!(map.field("mode").unwrap().reserved, [3]);
    assert_eq!(map.field("corr").unwrap().access, Access::Read);
    assert_eq!(map.addresses().collect::<Vec<_>>(), [0x30, 0x32, 0x33, 0x7C, 0x80, 0x81]);
    assert_eq!(map.reserved_bits(0x32), 0b0100_1110);
}

#[test]
fn every_code_of_a_split_field_survives_the_bus() {
    for gain in 0..512 {
        let sent = Registers::RESET.with_gain(gain).unwrap().with_median(gain % 2 == 0);
        assert_eq!(sent.read(0x30), Some((gain >> 1) as u8));
        let mut received = Registers::default();
        assert!(sent.writes().all(|(address, data)| received.write(address, data)));
        assert_eq!(received, sent);
    }
}

#[test]
fn access_is_enforced_on_the_bus_only() {
    let mut registers = Registers::RESET;
    assert!(!registers.write(0x80, 1) && !registers.write(0x31, 1));
    assert_eq!(registers, Registers::RESET);
    assert!(registers.set_byte(0x81, 0x12) && registers.write(0x33, 9));
    assert_eq!((registers.corr(), registers.read(0x81)), (0x1200, Some(0x12)));
    assert_eq!((registers.read(0x33), registers.byte(0x33)), (None, Some(9)));
    registers.write(0x32, 0xFF);
    assert_eq!(registers.read(0x32), Some(0b0011_0001));
}

#[test]
fn address_fields_ignore_the_data_byte() {
    let mut registers = Registers::RESET;
    for address in 0x7C..=0x7F {
        assert!(registers.write(address, !address));
        assert_eq!((registers.field1(), registers.median()), (address & 1 != 0, address & 2 != 0));
    }
    assert!(!registers.write(0x7B, 0));
}

#[test]
fn settings_print_as_a_list_that_parses() {
    let mut registers = Registers::RESET;
    registers.apply(" Gain = 0x1fe, median=1,").unwrap();
    assert_eq!(registers.to_string(), "gain=510,mode=1,level=0,field1=0,median=1");
    let mut again = Registers::RESET;
    again.apply(&registers.to_string()).unwrap();
    assert_eq!(again, registers);
}

#[test]
fn errors_say_what_is_valid_and_change_nothing() {
    let fields = "the fields to set are gain, mode, clear, level, field1, median";
    let mut registers = Registers::RESET;
    let mut error = |list| registers.apply(list).unwrap_err().to_string();
    assert_eq!(error("gain=1,gian=2"), format!("the TEST has no field `gian`; {fields}"));
    assert_eq!(error("corr=2"), format!("the TEST's field `corr` is read-only; {fields}"));
    assert_eq!(error("gain"), "`gain` has no value: write field=value");
    assert_eq!(error("gain=65537"), "gain is `65537`, but must be from 0 to 511 (decimal or 0x)");
    assert_eq!(registers, Registers::RESET);
    assert_eq!(registers.with_mode(4).unwrap_err().max, 3);
    for bad in ["", "0x", "-1", "+1", "0x+1", "1f", "1.0"] {
        assert_eq!(parse_number(bad), None, "{bad}");
    }
}

#[cfg(feature = "embedded-hal")]
mod driver {
    use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
    use featurebox_regmap::{Driver, DriverError};

    use super::Registers;

    /// Records writes, and answers every read with FFH.
    #[derive(Default)]
    struct Log(Vec<Vec<u8>>);

    impl ErrorType for Log {
        type Error = ErrorKind;
    }

    impl I2c for Log {
        fn transaction(&mut self, _: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
            for operation in operations {
                match operation {
                    Operation::Write(bytes) => self.0.push(bytes.to_vec()),
                    Operation::Read(bytes) => bytes.fill(0xFF),
                }
            }
            Ok(())
        }
    }

    #[test]
    fn only_changes_are_sent_and_actions_once() {
        let mut driver = Driver::<_, Registers>::new(Log::default(), 0x34);
        driver.modify(|r| r.with_clear(true).with_level(7)).unwrap();
        driver.modify(|r| r.with_mode(2)).unwrap();
        assert!(matches!(driver.modify(|r| r.with_mode(4)), Err(DriverError::Setting(_))));
        assert_eq!(driver.release().0, [[0x32, 0x90], [0x33, 7], [0x32, 0x20]]);
    }

    #[test]
    fn neighbours_are_read_together() {
        let mut driver = Driver::<_, Registers>::new(Log::default(), 0x34);
        let registers = driver.read_all().unwrap();
        assert_eq!((registers.gain(), registers.corr(), registers.clear()), (511, 0xFFFF, false));
        assert_eq!(driver.release().0, [[0x30], [0x32], [0x80]]);
    }
}
