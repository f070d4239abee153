//! A clip's pictures spread over fields.

use std::iter::repeat_n;

use featurebox_core::{FieldOrder, SplitMix64};

use crate::Clip;

/// The first picture and the number of frames of each short excerpt.
const EXCERPTS: [(usize, usize); 5] = [(3, 1), (5, 2), (9, 3), (14, 5), (2, 8)];

/// How a tape was made of its pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// Each frame is one picture. Film in 2:2 with whole frames is the same thing.
    Progressive,
    /// Each field is a new picture, and the top field comes first.
    TopFirst,
    /// Each field is a new picture, and the bottom field comes first.
    BottomFirst,
    /// Pictures last for three fields and two in turn.
    ThreeTwo,
    /// Pictures last for two fields, which lie in different frames.
    TwoTwo,
}

impl Label {
    /// Every label, in the order of a matrix's rows.
    pub const ALL: [Self; 5] =
        [Self::Progressive, Self::TopFirst, Self::BottomFirst, Self::ThreeTwo, Self::TwoTwo];
}

/// A video whose field order and cadence are known.
#[derive(Clone, Debug)]
pub struct Tape {
    /// The clip, the label and the length.
    pub name: String,
    /// The truth.
    pub label: Label,
    /// The order of its fields, which in a progressive tape makes no difference.
    pub order: FieldOrder,
    /// Whether it is only a few frames of its clip.
    pub is_excerpt: bool,
    /// The width, the height and the bits of a sample.
    pub shape: (usize, usize, u8),
    /// The frames, as Y4M stores them.
    pub frames: Vec<Vec<u8>>,
}

impl Clip {
    /// A tape of the whole clip for each label, and short excerpts that are progressive or video.
    pub fn tapes(&self) -> impl Iterator<Item = Tape> {
        let whole = Label::ALL.into_iter().map(|label| Tape::new(self, label, 0, None));
        let excerpts = EXCERPTS.into_iter().flat_map(move |(first, frames)| {
            // Nothing in a single frame tells its order, so that one has the usual order.
            let video = if frames % 2 == 1 { Label::TopFirst } else { Label::BottomFirst };
            [Label::Progressive, video].map(|label| Tape::new(self, label, first, Some(frames)))
        });
        whole.chain(excerpts)
    }
}

impl Tape {
    /// Starts at picture `first`, and runs for `frames` frames or to the end of the clip.
    pub(crate) fn new(clip: &Clip, label: Label, first: usize, frames: Option<usize>) -> Self {
        // The phase and the order of film vary from clip to clip.
        let seed = clip.name.bytes().map(usize::from).sum::<usize>();
        let either = [FieldOrder::TopFirst, FieldOrder::BottomFirst][seed % 2];
        let (pattern, skipped, order) = match label {
            Label::Progressive => ([2, 2], 0, either),
            Label::TopFirst => ([1, 1], 0, FieldOrder::TopFirst),
            Label::BottomFirst => ([1, 1], 0, FieldOrder::BottomFirst),
            Label::ThreeTwo => ([3, 2], seed % 5, either),
            Label::TwoTwo => ([2, 2], 1, either.other()),
        };
        let held = clip.pictures[first..].iter().zip(pattern.into_iter().cycle());
        let fields: Vec<_> = held.flat_map(|(picture, fields)| repeat_n(picture, fields)).collect();
        let mut random = SplitMix64::new((seed + first) as u64);
        let pairs = fields[skipped..].chunks_exact(2).take(frames.unwrap_or(usize::MAX));
        let early = order.fields()[0].first_row();
        let woven: Vec<_> =
            pairs.map(|pair| weave(clip, [pair[early], pair[1 - early]], &mut random)).collect();
        Self {
            name: format!("{}: {label:?}, {} frames", clip.name, woven.len()),
            label,
            order,
            is_excerpt: frames.is_some(),
            shape: (clip.width, clip.height(), clip.depth),
            frames: woven,
        }
    }

    /// The tape as a Y4M stream whose interlace tag is `I` and then `flag`.
    pub fn y4m(&self, flag: char) -> Vec<u8> {
        let (width, height, depth) = self.shape;
        let layout = if depth == 8 { "mono" } else { "mono10" };
        let header = format!("YUV4MPEG2 W{width} H{height} F30000:1001 I{flag} C{layout}\n");
        let frames = self.frames.iter().flat_map(|frame| [b"FRAME\n", &frame[..]]);
        [header.as_bytes()].into_iter().chain(frames).collect::<Vec<_>>().concat()
    }
}

/// A frame with the even rows of one picture and the odd rows of another, and the clip's noise.
fn weave(clip: &Clip, pictures: [&Vec<u8>; 2], random: &mut SplitMix64) -> Vec<u8> {
    let rows = (0..clip.height()).map(|y| &pictures[y % 2][y * clip.width..][..clip.width]);
    let mut frame = rows.collect::<Vec<_>>().concat();
    if clip.noise > 0 {
        for sample in &mut frame {
            let noise = random.below(u32::from(clip.noise) + 1) as i16 - i16::from(clip.noise / 2);
            *sample = (i16::from(*sample) + noise).clamp(0, 255) as u8;
        }
    }
    if clip.depth == 8 {
        return frame;
    }
    frame.into_iter().flat_map(|sample| (u16::from(sample) << 2).to_le_bytes()).collect()
}
