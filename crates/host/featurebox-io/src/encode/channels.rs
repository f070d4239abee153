//! Which channels of each sound track go into each stream of the output.
//!
//! A codec takes more than two channels for surround sound: it filters one as bass, and players mix
//! the others. So a track whose channels have no stated places is written as pairs, unless it is PCM.

use std::borrow::Cow;
use std::ops::Range;

use super::Recipe;
use crate::SinkOptions;
use crate::messages::report::Report;
use crate::sound::{Pcm, Track};

/// One sound stream of the output.
#[derive(Debug, PartialEq)]
pub(super) struct Stream {
    /// The index of the track that it comes from.
    pub(super) track: usize,
    /// Whether that is its left channel, and the next track its right.
    pub(super) is_joined: bool,
    pub(super) pcm: Pcm,
    /// ffmpeg's name for the places of its channels, if it is surround sound.
    pub(super) layout: Option<String>,
    /// Its bytes among the `stride` of one instant of the track.
    bytes: Range<usize>,
    stride: usize,
}

impl Stream {
    /// The streams for all of `tracks`.
    pub(super) fn all(tracks: &[Track], recipe: Recipe, options: &SinkOptions) -> Vec<Self> {
        let (mut streams, mut rest) = (Vec::new(), tracks.iter().enumerate().peekable());
        while let Some((index, track)) = rest.next() {
            let right = rest.next_if(|(_, next)| options.access && is_stereo(track, next));
            let is_joined = right.is_some();
            let channels = if is_joined { 2 } else { track.pcm.channels };
            let pcm = Pcm { channels, ..track.pcm.clone() };
            let own = Self::of(index, &pcm, track.layout.as_deref(), recipe, options);
            streams.extend(own.into_iter().map(|stream| Self { is_joined, ..stream }));
        }
        streams
    }

    fn of(
        track: usize,
        pcm: &Pcm,
        layout: Option<&str>,
        recipe: Recipe,
        options: &SinkOptions,
    ) -> Vec<Self> {
        let codec = options.sound_codec();
        let layout =
            layout.and_then(|it| if codec.is_some() { Some(it) } else { held(it, recipe) });
        let is_pcm = codec.map_or(matches!(recipe, Recipe::Archive | Recipe::Editing), |codec| {
            codec == "copy" || codec.starts_with("pcm_")
        });
        let stays_whole = layout.is_some() || is_pcm || options.arranges_channels();
        let (each, size) =
            (if stays_whole { pcm.channels } else { 2 }, usize::from(pcm.bits() / 8));
        let stream = |first: usize| {
            let channels = each.min(pcm.channels - first);
            Self {
                track,
                is_joined: false,
                pcm: Pcm { channels, ..pcm.clone() },
                layout: layout.map(str::to_owned),
                bytes: first * size..(first + channels) * size,
                stride: pcm.channels * size,
            }
        };
        (0..pcm.channels).step_by(each.max(1)).map(stream).collect()
    }

    /// Its channels out of `samples`, which are its track's.
    pub(super) fn select<'a>(&self, samples: &'a [u8]) -> Cow<'a, [u8]> {
        if self.bytes.len() == self.stride {
            return samples.into();
        }
        let instants = samples.chunks_exact(self.stride);
        instants.flat_map(|instant| &instant[self.bytes.clone()]).copied().collect()
    }
}

/// Whether two tracks could be the sides of one recording. Two languages are two programmes.
fn is_stereo(left: &Track, right: &Track) -> bool {
    let [ours, theirs] = [left, right].map(|it| it.tags.get("language").filter(|&it| it != "und"));
    left.pcm.channels == 1 && left.pcm == right.pcm && ours.zip(theirs).is_none_or(|(a, b)| a == b)
}

/// Tells of the tracks that are parted or joined, and of those that were expected to be.
pub(super) fn tell(
    tracks: &[Track],
    streams: &[Stream],
    options: &SinkOptions,
    report: &mut Report,
) {
    let is_mono = |index: usize| tracks.get(index).is_some_and(|track| track.pcm.channels == 1);
    for own in streams.chunk_by(|a, b| a.track == b.track) {
        let (index, number) = (own[0].track, own[0].track + 1);
        let both = format!("the mono sound tracks {number} and {}", number + 1);
        if own.len() > 1 {
            report.tell(format!(
                "the {} channels of sound track {number} are written in pairs, as {} tracks, so \
                 that the codec does not take them for surround sound",
                tracks[index].pcm.channels,
                own.len(),
            ));
        } else if own[0].is_joined {
            report.tell(format!("{both} become the left and right of one stereo track"));
        } else if options.access && is_mono(index) && is_mono(index + 1) {
            report.tell(format!("{both} stay apart, since their languages or formats differ"));
        }
    }
}

/// What the recipe's codec calls `layout`, if it has such a one.
fn held(layout: &str, recipe: Recipe) -> Option<&str> {
    // AAC and Opus do not tell surround channels at the side from those at the back.
    let plain = layout.trim_end_matches("(side)");
    match (recipe, plain) {
        (Recipe::Archive | Recipe::Editing | Recipe::Other, _) => Some(layout),
        (_, "3.0" | "5.0" | "5.1" | "7.1")
        | (Recipe::Playback, "4.0")
        | (Recipe::Web, "quad" | "6.1") => Some(plain),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sound::Sample;

    fn streams(channels: usize, layout: Option<&str>, recipe: Recipe, words: &str) -> Vec<Stream> {
        let pcm = Pcm { rate: 48_000, channels, sample: Sample::Integer { bits: 16 } };
        let encoder = words.split_whitespace().map(str::to_owned).collect();
        Stream::of(0, &pcm, layout, recipe, &SinkOptions { encoder, ..Default::default() })
    }

    #[test]
    fn only_pcm_and_stated_surround_keep_more_than_two_channels_together() {
        use Recipe::*;
        for (channels, layout, recipe, words, expected) in [
            (8, None, Playback, "", &[2, 2, 2, 2][..]),
            (3, None, Web, "", &[2, 1]),
            (4, None, Other, "", &[2, 2]),
            (4, None, Archive, "-c:a flac", &[2, 2]),
            (6, Some("hexagonal"), Playback, "", &[2, 2, 2]),
            (8, None, Archive, "", &[8]),
            (8, None, Playback, "-c:a pcm_s24le", &[8]),
            (8, None, Playback, "-af pan=mono|c0=c3", &[8]),
            (6, Some("5.1(side)"), Web, "", &[6]),
        ] {
            let made = streams(channels, layout, recipe, words);
            let counts: Vec<_> = made.iter().map(|it| it.pcm.channels).collect();
            assert_eq!(counts, expected, "{channels} {layout:?} {recipe:?} {words}");
        }
    }

    #[test]
    fn each_stream_takes_its_own_channels() {
        let samples: Vec<u8> = (0..12).collect();
        let made = streams(3, None, Recipe::Playback, "");
        assert_eq!(*made[0].select(&samples), [0, 1, 2, 3, 6, 7, 8, 9]);
        assert_eq!(*made[1].select(&samples), [4, 5, 10, 11]);
    }
}
