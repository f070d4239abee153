use featurebox_testkit::{expect_file, noise, table};
use video_keyer::key::{self, Keyer, Source};
use video_keyer::panels::{self, EdgeRepeat, Inserter, Windows};
use video_keyer::{Volts, analog};

#[test]
fn the_bits_are_pinned() {
    let clocks = || noise::<u8>(1, 2000).into_iter().zip(noise::<u8>(2, 2000));
    let mut rows: Vec<(String, Vec<i32>)> = Vec::new();

    use Source::{BothEdges, External, OneByte, ThreeBytes, TwoBytes};
    for (source, delay) in [External, OneByte, BothEdges, TwoBytes, ThreeBytes].into_iter().zip(0..)
    {
        let settings = key::Settings::default().with_source(source).with_delay(delay).unwrap();
        let mut keyer = Keyer::new();
        let keys = clocks().map(|(first, second)| {
            keyer.rise(&settings, second > 127, first >> 7);
            keyer.fall(&settings, second >> 7);
            keyer.key(&settings, second > 127).into()
        });
        rows.push((format!("key {source:?}"), keys.collect()));
    }

    for hold in [false, true] {
        let settings = panels::Settings::default().with_blank(1).with_panel(2).with_hold(hold);
        let mut inserter = Inserter::new(3);
        let shown = clocks().map(|(pixel, place)| {
            let windows = Windows { visible: place > 30, picture: place > 100 };
            inserter.step(&settings, windows, pixel).into()
        });
        rows.push((format!("panels, hold {hold}"), shown.collect()));
    }

    let mut edges = EdgeRepeat::<u8, 5>::new(3);
    let repeated = clocks().map(|(pixel, place)| edges.step(place > 100, pixel).into());
    rows.push(("edge repeat".into(), repeated.collect()));

    let amplifier = analog::Settings::default()
        .with_gain_thousandths(1999)
        .unwrap()
        .with_offset_millivolts(200)
        .unwrap();
    let mixed = clocks().map(|(level, key)| {
        analog::mix(&amplifier, key > 200, Volts::ONE, Volts::ONE / 255 * i32::from(level))
            .to_bits()
    });
    rows.push(("mixer".into(), mixed.collect()));
    expect_file!["pinned.txt"].assert_eq(&table(rows));
}
