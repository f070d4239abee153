use featurebox_models::{Error, Rom, UNDRIVEN};

use super::*;

/// `linemem:form=delay,length=2` in version 1, after the inputs 7 and 9.
const STORED: &[u8] = include_bytes!("delay.state");

fn refusal(model: &mut Model, bytes: &[u8]) -> String {
    let before = model.save();
    let Err(Error::State(message)) = model.restore(bytes) else { panic!("{model} took it") };
    assert_eq!(model.save(), before);
    message
}

#[test]
fn every_model_resumes_bit_for_bit() {
    for spec in CATALOGUE.iter().flat_map(Entry::forms) {
        let mut first = model(&spec);
        let inputs = stimulus(&first, None);
        let width = first.inputs().len();
        let (before, after) = inputs.split_at((inputs.len() / width / 2 + 3) * width);
        run(&mut first, before);
        let saved = first.save();
        let (mut second, expected) = (Model::from_saved(&saved).unwrap(), run(&mut first, after));
        assert!(second.save() == saved, "{spec}");
        assert!(run(&mut second, after) == expected, "{spec}");
        first.restore(&saved).unwrap();
        assert!(run(&mut first, after) == expected, "{spec}");
    }
}

#[test]
fn the_fields_come_back_too() {
    for (name, list) in
        [("peaking", "pk_beta=7"), ("tv1994", "zoom=24"), ("tv2000-nr", "nr_y_gain=5")]
    {
        let (mut changed, mut other) = (model(name), model(name));
        let inputs = stimulus(&changed, Some(9));
        run(&mut changed, &inputs);
        changed.set(list).unwrap();
        other.restore(&changed.save()).unwrap();
        assert_eq!(other.to_string(), format!("{name}:{list}"));
    }
}

#[test]
fn a_restored_model_knows_that_it_has_run() {
    let mut used = model("peaking");
    run(&mut used, &[1]);
    let refusal = Model::from_saved(&used.save()).unwrap().set("depth=10").unwrap_err();
    assert!(refusal.to_string().contains("after the first row"));
}

#[test]
fn firmware_goes_on_from_where_it_was() {
    // INC P1, and jump back to it.
    let mut chip = model("saa4977h");
    chip.load_firmware(Rom::from_binary(&[0x05, 0x90, 0x80, 0xFC]).unwrap()).unwrap();
    let idle = vec![UNDRIVEN; 2000 * chip.inputs().len()];
    run(&mut chip, &idle);
    let resumed = run(&mut Model::from_saved(&chip.save()).unwrap(), &idle);
    assert!(resumed == run(&mut chip, &idle));
    let mut bare = model("saa4977h");
    run(&mut bare, &idle);
    assert!(resumed != run(&mut bare, &idle));
}

#[test]
fn a_stored_state_still_opens() {
    assert_eq!(run(&mut Model::from_saved(STORED).unwrap(), &[0; 3]), [7, 9, 0]);
}

#[test]
fn any_damage_is_refused() {
    let mut delay = model("linemem:form=delay");
    for at in 0..STORED.len() {
        let mut damaged = STORED.to_vec();
        damaged[at] ^= 1;
        for bytes in [&damaged, &STORED[..at]] {
            let cause = if at < 16 { "not a saved state" } else { "damaged or cut short" };
            assert!(refusal(&mut delay, bytes).contains(cause), "{at}");
        }
    }
}

#[test]
fn a_state_of_another_model_or_a_later_release_is_named() {
    assert_eq!(
        refusal(&mut model("peaking"), STORED),
        "the saved state is that of linemem:form=delay,length=2, and not of peaking"
    );
    assert!(refusal(&mut model("linemem"), STORED).contains("whose ports are not those of"));
    let mut later = STORED[..STORED.len() - 4].to_vec();
    later[16] = 2;
    later.extend(crc32fast::hash(&later).to_le_bytes());
    assert!(refusal(&mut model("linemem"), &later).contains("saved as version 2"));
}
