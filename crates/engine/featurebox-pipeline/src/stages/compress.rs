//! The `compress` stage.

use featurebox_models::{Fields, settings};
use line_scaler::compress::{self, Length, Ratio};

use super::kind::{Kind, Parsed, parsed};
use crate::frame::rows::map_rows;
use crate::{Format, Frame, Plan, Result, Siting, Stage, with_sample};

pub(super) const KIND: Kind = Kind {
    name: "compress",
    summary: "Narrow the lines for a wide screen, as the SAA4977H does",
    parse,
};

fn parse(fields: &mut Fields) -> Parsed {
    parsed(Compress(settings::compress(fields)?))
}

struct Compress(Ratio);

impl Stage for Compress {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.for_blocks()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let (mut input, ratio) = (plan.format(), self.0);
        // Lines shrink towards their first sample, which luma and chroma must therefore share.
        if input.siting == Siting::Centre {
            input = plan.convert(input.with_siting(Siting::Left));
        }
        let (mut output, group) = (input, ratio.group() as u32);
        output.width = ratio.output_len(input.width);
        // Wider pixels keep circles round.
        output.aspect = input.aspect.map(|aspect| aspect.times(group, group - 1));

        let luma = compress::Settings::default().with_ratio(ratio);
        let (chroma, backend) = (luma.with_length(Length::Six), plan.backend());
        plan.filter(output, move |frame| {
        let mut made = Frame::uncleared(output);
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
}
