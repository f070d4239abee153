//! A stage that is not part of featurebox, written with the pipeline's public API alone.

use featurebox_pipeline::{Format, Frame, Needs, Plan, Result, Stage, Window, with_sample};

/// Removes specks that last for one frame: each sample becomes the median of three frames.
///
/// It is only an example. Anything that moves fast loses its edges too.
pub(crate) struct Despeckle;

impl Stage for Despeckle {
    fn name(&self) -> &'static str {
        "despeckle"
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_window(1, 1)
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.for_blocks()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        plan.window(plan.format(), |window, out| {
            // As a job, the work can go to any thread.
            out.job(move || Ok(median(&window)));
            Ok(())
        });
        Ok(())
    }
}

fn median(window: &Window) -> Frame {
    let mut made = window.current().clone();
    with_sample!(made.format(), T => for index in 0..3 {
        let [before, after] = [-1, 1].map(|offset| window.nearest(offset).samples::<T>(index));
        for ((sample, &a), &b) in made.samples_mut::<T>(index).iter_mut().zip(before).zip(after) {
            *sample = (*sample).clamp(a.min(b), a.max(b));
        }
    });
    made
}
