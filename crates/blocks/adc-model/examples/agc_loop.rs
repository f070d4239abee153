//! Closes the gain control loop with the overload counter, as a television's software would.
//!
//! The source is a ramp that starts too strong, then turns weak. After each field the loop lowers
//! the gain if many samples were bright, and raises it if none were.

use adc_model::{Channel, Gain, SettingError, Settings, Volts, overload};

const LINES: u32 = 16;
const STEPS_PER_LINE: i32 = 4096;
const STEPS_PER_SAMPLE: i32 = 4;
const PORCH_STEPS: i32 = 640;
const CLAMP_PULSE: std::ops::Range<i32> = 352..480;

/// The reading to hold: a few bright samples, but not many.
const TARGET: i16 = 2;
const FASTEST_RISE: i16 = 12;

/// Digitises one field of ramps up to `peak`, and gives the overload reading and the highest code.
fn field(
    channel: &mut Channel,
    settings: &Settings,
    peak: Volts,
) -> Result<(u8, u8), SettingError> {
    let threshold = overload::Settings::default().with_threshold_code(2)?;
    let (mut counter, mut highest) = (overload::Counter::new(), 0);
    for step in (0..LINES).flat_map(|_| 0..STEPS_PER_LINE) {
        let ramp = peak / (STEPS_PER_LINE - PORCH_STEPS) * (step - PORCH_STEPS).max(0);
        channel.step(settings, ramp, CLAMP_PULSE.contains(&step));
        if step % STEPS_PER_SAMPLE == 0 {
            let code = channel.sample(settings);
            counter.step(&threshold, code);
            highest = highest.max(code);
        }
    }
    Ok((counter.finish(), highest))
}

fn main() -> Result<(), SettingError> {
    let (mut channel, mut gain) = (Channel::default(), Gain::default());
    println!("source V  gain  overload  highest code");
    for peak in [Volts::lit("1.3"), Volts::lit("0.7")] {
        let mut highest = 0;
        for _ in 0..24 {
            let reading;
            (reading, highest) = field(&mut channel, &Settings::default().with_gain(gain), peak)?;
            println!("{peak:8.2}  {:4.2}  {reading:8}  {highest:12}", gain.factor());
            let change = if reading == 0 { FASTEST_RISE } else { TARGET - i16::from(reading) };
            gain = Gain::new((gain.steps() + change).clamp(Gain::MIN_STEPS, Gain::MAX_STEPS))?;
        }
        assert!((232..=238).contains(&highest), "the loop did not settle just above its threshold");
    }
    Ok(())
}
