//! What the `serde` feature saves.

use featurebox_testkit::{expect_file, saved};
use saa4977h::{Inputs, Saa4977h};
use saa4977h_mcu::{Mcu, Rom};

/// Timer 0 overflows again before its handler returns, so a core that forgot that it was in the
/// handler would enter it twice. The handler sends a count on SNERT, and changes A, B and DPTR.
fn rom() -> Rom {
    let start: &[u8] = &[0x80, 0x16]; // SJMP 0018H
    let handler: &[u8] = &[
        0x05, 0x30, // INC 30H
        0x85, 0x30, 0xDA, // MOV SNWDA,30H
        0x75, 0xD8, 0x01, // MOV SNCON,#1
        0xA3, // INC DPTR
        0x23, // RL A
        0x62, 0xF0, // XRL B,A
        0x32, // RETI
    ];
    let main: &[u8] = &[
        0x75, 0xB8, 0x02, // MOV IP,#2
        0x75, 0x89, 0x02, // MOV TMOD,#2
        0x75, 0x8C, 0xFA, // MOV TH0,#-6
        0x75, 0x8A, 0xFA, // MOV TL0,#-6
        0x75, 0xA8, 0x82, // MOV IE,#82H
        0xD2, 0x8C, // SETB TR0
        0x34, 0x4B, // ADDC A,#4BH
        0x80, 0xFC, // SJMP to the ADDC
    ];
    Rom::from_binary(&[start, &[0; 9], handler, main].concat()).unwrap()
}

#[test]
fn the_core_resumes_in_a_handler_and_in_a_snert_transfer() {
    let mut unbroken = (Mcu::new(rom()), Saa4977h::new());
    let (mut resumed, mut saves_in_both) = (unbroken.clone(), 0);
    let tick = |(mcu, chip): &mut (Mcu, Saa4977h)| {
        (mcu.tick(chip, Inputs::default()), mcu.program_counter(), *mcu.ram())
    };
    for clock in 1..8000 {
        if clock % 277 == 0 {
            resumed = saved::reloaded(&resumed);
            let in_handler = (0x0B..0x18).contains(&resumed.0.program_counter());
            saves_in_both += u32::from(in_handler && resumed.1.peripherals().snert_busy());
        }
        assert_eq!(tick(&mut resumed), tick(&mut unbroken), "at clock {clock}");
    }
    assert!(saves_in_both >= 6 && resumed.0.ram()[0x30] > 10 && resumed == unbroken);
    let lines = [saved::state(&resumed.0), saved::state(&rom())];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
}
