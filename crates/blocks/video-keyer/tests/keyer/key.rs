use video_keyer::key::{Keyer, Settings, Source};

fn digit(key: bool) -> char {
    if key { '1' } else { '0' }
}

/// The key after each rising edge. `K` is a byte of the key colour, and `|` a restart.
fn keys(source: Source, delay: u8, bytes: &str) -> String {
    let settings = Settings::default().with_source(source).with_colour(b'K').with_inverted(true);
    let (settings, mut keyer) = (settings.with_delay(delay).unwrap(), Keyer::new());
    let mut found = String::new();
    for line in bytes.split('|') {
        keyer.restart(&settings);
        for cycle in line.as_bytes().chunks(if source == Source::BothEdges { 2 } else { 1 }) {
            keyer.rise(&settings, true, cycle[0]);
            found.push(digit(keyer.key(&settings, true)));
            keyer.fall(&settings, *cycle.get(1).unwrap_or(&b'x'));
        }
    }
    found
}

#[test]
fn every_byte_of_a_pixel_must_match() {
    assert_eq!(keys(Source::OneByte, 0, "xKxKKx"), "010110");
    assert_eq!(keys(Source::TwoBytes, 0, "xKKxKKxx"), "00000110");
    assert_eq!(keys(Source::ThreeBytes, 0, "xKKKKxKxKKKKxxx"), "000000000001110");
    assert_eq!(keys(Source::BothEdges, 0, "xKKxKKxxxx"), "00010");
}

#[test]
fn a_restart_begins_a_pixel() {
    assert_eq!(keys(Source::ThreeBytes, 0, "x|KKKxxx"), "0001110");
    assert_eq!(keys(Source::BothEdges, 0, "KK|xx|xx"), "010");
}

#[test]
fn the_delay_counts_rising_edges() {
    for delay in 0..=7 {
        assert_eq!(keys(Source::OneByte, delay, "Kxxxxxxxx").find('1'), Some(delay.into()));
        for inverted in [false, true] {
            let settings = Settings::default().with_inverted(inverted).with_delay(delay).unwrap();
            let mut keyer = Keyer::new();
            for cycle in 0..10 {
                let pin = (cycle == 0) != inverted;
                assert_eq!(keyer.key(&settings, pin), cycle == delay);
                keyer.rise(&settings, pin, 0);
            }
        }
    }
    assert!(Settings::default().with_delay(8).is_err());
}
