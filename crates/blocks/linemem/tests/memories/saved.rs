use featurebox_testkit::{expect_file, noise, saved};
use linemem::{Delay, FieldMemory, LineMemory, LinePort};

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), Box<dyn std::error::Error>> {
    let words = noise::<u16>(1, 100);
    let mut line = LineMemory::new();
    for &word in &words {
        line.step(LinePort { enable: true, recirculate: false, word });
    }
    let mut field = FieldMemory::new(vec![0; 70])?;
    field.write_line(&words);
    field.read_line(&mut [0; 9]);
    let lines = [
        saved::mid_line(Delay::<u16, 40>::new(), &(), &words),
        saved::state(&line),
        saved::state(&field),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    Ok(())
}
