//! The stages that `--access` and `--aspect` put around the user's.

use featurebox_io::Lines;
use featurebox_pipeline::{Format, Plan, Ratio, Result, Stage, StageSpec};

/// The heights of captures that hold more than the picture, and the rows to cut at the top and the
/// bottom. The cut at the top is even, so each row stays in its field.
const CUTS: [(usize, usize, usize); 3] = [(486, 4, 2), (512, 32, 0), (608, 32, 0)];
/// The stage that reads line 21 from the pictures, and so has to come before it is hidden.
const DECODER: &str = "saa5252";

/// Adds what makes an access copy to `stages`, for an `input` whose top `data_rows` are no picture.
pub(super) fn add_access(
    stages: &mut Vec<StageSpec>,
    input: Format,
    data_rows: usize,
) -> Result<()> {
    let cut = CUTS.into_iter().find(|it| it.0 == input.height && Lines::of(&input).is_some());
    let (_, top, bottom) = cut.unwrap_or_default();
    let crop = cut.map(|_| format!("crop:top={top},bottom={bottom}").parse()).transpose()?;
    let blank = (data_rows > top).then(|| StageSpec::custom(Blank { rows: data_rows - top }));
    let aspect = television_aspect(input).map(|aspect| StageSpec::custom(Aspect(aspect)));
    let at = stages.iter().rposition(|stage| stage.name() == DECODER).map_or(0, |at| at + 1);
    stages.splice(at..at, [crop, blank, aspect].into_iter().flatten());
    Ok(())
}

/// The shape of a television picture, unless its pixels have a shape of their own to keep.
fn television_aspect(format: Format) -> Option<Ratio> {
    Lines::of(&format)?;
    let [narrow, wide] = [(4, 3), (16, 9)].map(|(across, down)| Ratio::ONE.times(across, down));
    match (format.aspect, format.width) {
        // Capture programs often claim square pixels, which BT.601 never has.
        (None, ..=768) | (Some(Ratio::ONE), 702..=720) => Some(narrow),
        (pixel, _) => Some(pixel?.times(format.width as u32, format.height as u32))
            .filter(|whole| [narrow, wide].contains(whole)),
    }
}

/// Labels the pictures with this shape.
pub(super) struct Aspect(pub(super) Ratio);

impl Stage for Aspect {
    fn name(&self) -> &'static str {
        "aspect"
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        plan.filter(plan.format().with_picture_aspect(self.0), Ok);
        Ok(())
    }
}

/// Makes the top rows black.
struct Blank {
    rows: usize,
}

impl Stage for Blank {
    fn name(&self) -> &'static str {
        "access"
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.for_blocks()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let (format, rows) = (plan.format(), self.rows);
        plan.notice(format!("rows 0-{} are made black, to hide line 21", rows - 1));
        plan.filter(format, move |mut frame| {
            frame.blacken(0..rows);
            Ok(frame)
        });
        Ok(())
    }
}
