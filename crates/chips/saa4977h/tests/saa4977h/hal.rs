use embedded_hal::i2c::{Error, ErrorKind, I2c, NoAcknowledgeSource};
use saa4977h::{ADDRESS, Saa4977h};

#[test]
fn driver_programs_the_model() {
    let mut driver = saa4977h::driver(Saa4977h::new());
    driver.modify(|registers| registers.with_agc_y(0x101)?.with_pk_beta(5)).unwrap();
    let read = driver.read_all().unwrap();
    assert_eq!((read.agc_y(), read.pk_beta()), (0x101, 5));
    assert_eq!(driver.release().registers(), read);
}

#[test]
fn another_address_gets_no_acknowledge() {
    let error = Saa4977h::new().write(ADDRESS + 1, &[0x30, 1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
}
