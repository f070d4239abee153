//! The `compress` stage.

use featurebox_io::{Frame, Siting};
use line_scaler::compress::{self, Length, Ratio};

use super::{Kind, Recipe, recipe};
use crate::Result;
use crate::convert::with_chroma;
use crate::fields::Fields;
use crate::plan::Plan;
use crate::rows::map_rows;
use crate::stage::with_sample;

pub(super) const KIND: Kind = Kind {
    name: "compress",
    summary: "Narrow the lines for a wide screen, as the SAA4977H does",
    parse,
};

fn parse(fields: &mut Fields) -> Result<Recipe> {
    let meaning = "Compression by 4/3 for a 16:9 screen (0), or by 7/6 for 14:9 (1).";
    let mode = fields.number("compress_mode", meaning, 0..=1, 0_usize)?;
    recipe(move |plan| add(plan, [Ratio::FourThirds, Ratio::SevenSixths][mode]))
}

fn add(plan: &mut Plan, ratio: Ratio) -> Result<()> {
    let mut input = plan.convert_for_blocks();
    // Lines shrink towards their first sample, which luma and chroma must therefore share.
    if input.siting == Siting::Centre {
        input = plan.convert(with_chroma(input, input.layout, Siting::Left));
    }
    let (mut output, group) = (input, ratio.group() as u32);
    output.width = ratio.output_len(input.width);
    // Wider pixels keep circles round.
    output.aspect = input.aspect.map(|aspect| aspect.times(group, group - 1));

    let luma = compress::Settings::default().with_ratio(ratio);
    let (chroma, backend) = (luma.with_length(Length::Six), plan.backend());
    plan.filter(output, move |frame| {
        let mut made = Frame::new(output);
        with_sample!(output, T => {
            map_rows::<T>(&frame, &mut made, 0..1, |row, line| compress::line(backend, &luma, row, line))?;
            // Chroma rounds up by itself, so its line can have a sample to spare.
            let mut whole = vec![0; ratio.output_len(input.chroma_size().0)];
            map_rows::<T>(&frame, &mut made, 1..3, |row, line| {
                compress::line(backend, &chroma, row, &mut whole)?;
                line.copy_from_slice(&whole[..line.len()]);
                Ok(())
            })?;
        });
        Ok(made)
    });
    Ok(())
}
