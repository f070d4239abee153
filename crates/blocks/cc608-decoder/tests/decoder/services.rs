use cc608_decoder::{Service, Settings};

use crate::{check, decode, describe, feed};

#[test]
fn each_service_gets_its_own_words() {
    let field_1 = "1429 'CC1 1c29 'CC2 142a 'T1 1c2a 'T2";
    let field_2 = "1529 'CC3 1d29 'CC4 152a 'T3 1d2a 'T4";
    for service in Service::ALL {
        let decoder = decode(service, if service.in_field_2() { field_2 } else { field_1 });
        let row = if service.is_text() { 1 } else { 15 };
        assert_eq!(describe(decoder.screen()), format!("{row},1:{service}"));
        assert_eq!(service.name().to_lowercase().parse(), Ok(service));
    }
    assert!("cc5".parse::<Service>().is_err());
}

#[test]
fn field_2_takes_field_1s_commands_but_not_the_reverse() {
    assert_eq!(describe(decode(Service::Cc3, "1429 'ab").screen()), "15,1:ab");
    check(&[("1529 'ab 152f", "")]);
}

/// (f)(1)(ix), (f)(2)(iv) and (f)(3)(iii).
#[test]
fn an_interrupted_row_resumes_at_its_cursor() {
    for (resume, end) in [("RU2", ""), ("RCL", "EOC"), ("RDC", "")] {
        for interruption in ["1c29 1950 'other 1c2c", "TR @1+8 'text CR"] {
            check(&[(&format!("{resume} @9+4 'ab {interruption} {resume} 'cd {end}"), "9,5:abcd")]);
        }
    }
}

#[test]
fn characters_before_any_control_code_belong_to_nobody() {
    check(&[("'lost RCL 'kept EOC", "15,1:kept")]);
}

#[test]
fn the_erase_commands_reach_the_captions_during_text() {
    check(&[("RDC 'ab TR 'text EDM 'more", "")]);
}

#[test]
fn xds_puts_nothing_in_the_captions() {
    let decoder = decode(Service::Cc3, "1529 'ab 0103 'Name 1529 'cd 0203 'More 0f00 'no 1529 'ef");
    assert_eq!(describe(decoder.screen()), "15,1:abcdef");
}

/// (f).
#[test]
fn turning_to_another_service_erases_both_memories() {
    let mut decoder = decode(Service::Cc1, "RCL 'ab EOC 'cd");
    decoder.select(Service::Cc1);
    assert_eq!(describe(decoder.screen()), "15,1:ab");
    decoder.select(Service::Cc2);
    assert!(decoder.screen().is_empty());
    feed(&mut decoder, &Settings::DEFAULT, "1c2f");
    assert!(decoder.screen().is_empty());
}
