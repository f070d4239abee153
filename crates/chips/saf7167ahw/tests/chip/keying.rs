use saf7167ahw::{Inputs, Saf7167ahw};

use crate::{chip, idle};

fn digit(key: bool) -> char {
    if key { '1' } else { '0' }
}

/// The key in each clock. `K` is the key colour on P, and EXTKEY high.
fn keys(fields: &str, clocks: &str) -> String {
    let mut chip = chip(&format!("kd={},{fields}", b'K'));
    clocks
        .bytes()
        .map(|p| digit(chip.tick(Inputs { p, extkey: p == b'K', ..idle() }).key))
        .collect()
}

/// The key before each edge of a PCLK of its own, which rises first. VCLK stands still.
fn keys_by_edge(chip: &mut Saf7167ahw, edges: &str) -> String {
    let inputs = |(edge, p)| Inputs { p, pclk: Some(edge % 2 == 0), ..idle() };
    edges.bytes().enumerate().map(|edge| digit(chip.tick_pclk(inputs(edge)).key)).collect()
}

#[test]
fn without_ken_the_dacs_are_selected() {
    for fields in ["kmod=0", "kinv=1", "kmod=4", "kmod=7,kdly=3"] {
        assert_eq!(keys(fields, "xxKKxx"), "111111");
    }
}

#[test]
fn extkey_selects_the_dacs_unless_kinv_is_set() {
    assert_eq!(keys("ken=1", "xKKxKx"), "011010");
    assert_eq!(keys("ken=1,kinv=1", "xKKxKx"), "100101");
}

#[test]
fn every_byte_of_a_pixel_must_equal_kd() {
    assert_eq!(keys("ken=1,kmod=4", "xKxKKxx"), "0010110");
    assert_eq!(keys("ken=1,kmod=6", "xKKxKKxxx"), "000000110");
    assert_eq!(keys("ken=1,kmod=7", "xKKKKxKxKKKKxxxx"), "0000000000001110");
}

#[test]
fn kmod_5_takes_a_byte_at_each_edge_of_pclk() {
    let edges = "xKKxKKxxxxxx";
    assert_eq!(keys_by_edge(&mut chip("ken=1,kmod=5,kd=75"), edges), "000000011000");
    assert_eq!(keys_by_edge(&mut chip("ken=1,kmod=4,kd=75"), edges), "000111100000");
}

#[test]
fn a_colour_key_ignores_extkey_and_kinv() {
    assert_eq!(keys("ken=1,kmod=4,kinv=1", "xKxx"), "0010");
    assert_eq!(keys("ken=1,kmod=4,kd=0", "KKKK"), "0000");
}

#[test]
fn reserved_key_modes_act_as_the_8_bit_key() {
    for kmod in 1..=3 {
        assert_eq!(keys(&format!("ken=1,kmod={kmod}"), "xKxKKxx"), "0010110");
    }
}

#[test]
fn kdly_counts_pclk_cycles_and_not_vclk_cycles() {
    for kdly in 0..=7 {
        let first = |kmod| keys(&format!("ken=1,kmod={kmod},kdly={kdly}"), "Kxxxxxxxxx").find('1');
        assert_eq!((first(0), first(4)), (Some(kdly), Some(kdly + 1)));

        let mut chip = chip(&format!("ken=1,kmod=4,kd=9,kdly={kdly}"));
        let third = |clock: usize| Inputs { p: 9, pclk: Some(clock.is_multiple_of(3)), ..idle() };
        assert_eq!((0..30).position(|clock| chip.tick(third(clock)).key), Some(3 * kdly + 1));
    }
}

#[test]
fn href_starts_a_pixel_of_several_bytes() {
    for start in 0..6 {
        let mut chip = chip("ken=1,kmod=7,kd=1");
        let p = |clock| u8::from((start..start + 3).contains(&clock));
        let inputs = |clock| Inputs { p: p(clock), href: clock >= start, ..idle() };
        let keyed: Vec<_> = (0..20).filter(|&clock| chip.tick(inputs(clock)).key).collect();
        assert_eq!(keyed, [start + 3, start + 4, start + 5]);
    }
}

#[test]
fn outputs_tells_what_the_next_tick_returns() {
    let mut chip = Saf7167ahw::new();
    for clock in 0..200_u8 {
        chip.write_register(0, if clock < 100 { 0x08 } else { 0x88 });
        let (extkey, res_n, p) = (clock % 3 == 0, clock % 50 != 49, clock / 4 % 2);
        let inputs = Inputs { yuv: clock, href: true, extkey, res_n, p, ..Inputs::default() };
        let (idle, told) = (chip.outputs(), chip.outputs_with(inputs));
        assert_eq!(told, chip.tick(inputs));
        assert!(extkey || !res_n || idle == told);
    }
}

#[test]
fn a_card_sends_its_key_colour_as_kd_in_every_byte() {
    for (kmod, kd) in (4..8).flat_map(|kmod| (0..=255).map(move |kd| (kmod, kd))) {
        let registers = saf7167ahw::Registers::RESET.with_kmod(kmod).unwrap().with_kd(kd).unwrap();
        let card = saf7167ahw::graphics::Card::new(registers);
        assert!((0..3).all(|cycle| card.port(Some(card.key_colour()), cycle).p == [kd; 2]));
    }
}
