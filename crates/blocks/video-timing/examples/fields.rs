//! Prints when the display fields start, for a source that changes from 50 to 60 Hz.

use video_timing::{Window, display};

const CLOCKS_PER_MILLISECOND: f64 = 32_000.0;

fn main() {
    let settings = display::Settings::default().with_vdfl(Window::new(0, 5));
    let mut controller = display::Controller::new();

    let field =
        |lines: u32| (0..lines * u32::from(display::CLOCKS_PER_LINE)).map(|clock| clock == 0);
    let mut was_high = false;
    for (clock, v) in (0..).zip([625, 625, 525, 525, 525].into_iter().flat_map(field)) {
        let high = controller.step(&settings, v).vdfl;
        if high && !was_high {
            let cause = if v { "V" } else { "the counter" };
            println!("{:6.2} ms  started by {cause}", f64::from(clock) / CLOCKS_PER_MILLISECOND);
        }
        was_high = high;
    }
}
