use featurebox_testkit::{expect_file, noise, saved};
use pixel_bus::bt656::{Assembler, Timing};
use pixel_bus::nibbles::Shifter;
use pixel_bus::{Coding, Format, Reader, Settings, Word};

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), Box<dyn std::error::Error>> {
    let coding = Coding::TWOS_COMPLEMENT.with_seven_bits(true);
    let settings = Settings::default().with_format(Format::Yuv411).with_coding(coding);
    let words: Vec<_> =
        noise::<u8>(1, 22).into_iter().map(|y| (true, Word { y, uv: !y })).collect();
    let (mut shifter, mut assembler) = (Shifter::new(), Assembler::<40>::new());
    for byte in Timing::default().bytes().into_iter().chain(1..20) {
        shifter.step(byte);
        assembler.step(byte)?;
    }
    let lines = [
        saved::settings(&settings),
        saved::mid_line(Reader::new(), &settings, &words),
        saved::state(&shifter),
        saved::state(&assembler),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    Ok(())
}
