//! A video's frame rate and fields, from what its stream and its first frames say.

use serde_json::Value;

use super::ffprobe::{list, number};
use crate::votes::majority;
use crate::{FieldOrder, Ratio, Scan};

/// What ffprobe is asked about the frames of the first video.
pub(super) const OPTIONS: [&str; 6] = [
    "-select_streams",
    "V:0",
    "-skip_loop_filter",
    "all",
    "-show_entries",
    "frame=best_effort_timestamp_time,interlaced_frame,top_field_first,repeat_pict,width,height,\
     pix_fmt,sample_aspect_ratio:frame_side_data=displaymatrix",
];

/// ffmpeg's names for video without a container.
pub(crate) const BARE_STREAMS: [&str; 3] = ["mpegvideo", "h264", "hevc"];

/// How many fields each coded picture stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fields {
    /// Two, and as many more as its flags ask for.
    Flagged,
    /// Two, whatever its flags: the container has timed film as film.
    Whole,
    /// One, as in interlaced HEVC.
    Separate,
}

#[derive(Debug, PartialEq)]
pub(super) struct Flags {
    pub(super) rate: Ratio,
    pub(super) scan: Scan,
    pub(super) fields: Fields,
}

struct Frame {
    time: Option<f64>,
    is_interlaced: bool,
    is_top_first: bool,
    repeats: f64,
}

impl Flags {
    pub(super) fn of(stream: &Value, frames: &Value, container: &str) -> Self {
        let codec = stream["codec_name"].as_str().unwrap_or_default();
        let has_repeat_flags = ["mpeg2video", "h264"].contains(&codec);
        let frame = |it: &Value| Frame {
            time: number(&it["best_effort_timestamp_time"]),
            is_interlaced: it["interlaced_frame"] == 1,
            is_top_first: it["top_field_first"] == 1,
            repeats: number(&it["repeat_pict"]).filter(|_| has_repeat_flags).unwrap_or(0.0),
        };
        let frames: Vec<_> = list(frames).map(frame).collect();
        let (stated, scan) = (stated_rate(stream, container), scan(stream, &frames));
        let first_order = Scan::Interlaced(order(frames.first().is_none_or(|it| it.is_top_first)));
        let is_stated = |rate: Option<f64>| rate.is_some_and(|rate| is_near(stated, rate));
        let picture_rate = measured_rate(&frames, |_| 1.0);
        if codec == "hevc" && take_turns(&frames) {
            let rate = if picture_rate.is_none() || is_stated(picture_rate) {
                stated.times(1, 2)
            } else {
                stated
            };
            return Self { rate, scan: first_order, fields: Fields::Separate };
        } else if frames.iter().all(|frame| frame.repeats == 0.0) {
            // Some muxers state how long a field lasts.
            let states_fields = scan != Scan::Progressive
                && stated.to_f64() > 45.0
                && steps(&frames).count() >= 3
                && steps(&frames).all(|(step, _)| step * stated.to_f64() > 1.5);
            let rate = if states_fields { stated.times(1, 2) } else { stated };
            return Self { rate, scan, fields: Fields::Flagged };
        }
        let states_rate = ["matroska", "mov", "avi"].iter().any(|name| container.starts_with(name));
        if states_rate && is_stated(picture_rate) {
            return Self { rate: stated, scan, fields: Fields::Whole };
        }
        let shown = measured_rate(&frames, |frame| 1.0 + frame.repeats / 2.0);
        let rates =
            [(1, 1), (1, 2), (5, 4), (5, 2), (5, 8)].map(|(num, den)| stated.times(num, den));
        let rate = rates.into_iter().find(|&rate| shown.is_some_and(|it| is_near(rate, it)));
        let has_pulldown = frames.iter().any(|frame| frame.repeats == 1.0);
        // From the uneven stamps of pulldown, ffmpeg guesses rates that no television has.
        let is_guess = |rate: &Ratio| is_near(*rate, 30.0) && rate.num() != 30;
        let rate = rate.map(|rate| if is_guess(&rate) { Ratio::NTSC } else { rate });
        let scan = if has_pulldown { first_order } else { scan };
        Self { rate: rate.unwrap_or(stated), scan, fields: Fields::Flagged }
    }
}

fn is_near(rate: Ratio, other: f64) -> bool {
    (rate.to_f64() / other - 1.0).abs() < 0.06
}

const fn order(is_top_first: bool) -> FieldOrder {
    if is_top_first { FieldOrder::TopFirst } else { FieldOrder::BottomFirst }
}

/// The rate that the time stamps fall on, unless that is the field rate or only their unit.
fn stated_rate(stream: &Value, container: &str) -> Ratio {
    const FASTEST: f64 = 250.0;
    let rate =
        |key: &str| stream[key].as_str().and_then(Ratio::parse).filter(|it| it.to_f64() < FASTEST);
    let field_coded =
        ["h264", "hevc", "mpeg2video"].iter().any(|codec| stream["codec_name"] == *codec);
    match (rate("r_frame_rate"), rate("avg_frame_rate")) {
        (Some(base), Some(mean))
            if field_coded && (base.to_f64() / mean.to_f64() - 2.0).abs() < 0.1 =>
        {
            base.times(1, 2)
        }
        // Of bare H.264, ffmpeg 7 and later give the field rate, and a default as the mean.
        (Some(base), Some(mean)) if container == "h264" && mean == Ratio::PAL && base != mean => {
            base.times(1, 2)
        }
        (base, mean) => base.or(mean).unwrap_or(Ratio::PAL),
    }
}

/// The seconds from each frame to the next, where both have stamps that rise.
fn steps(frames: &[Frame]) -> impl Iterator<Item = (f64, &Frame)> + Clone {
    let steps =
        frames.windows(2).filter_map(|pair| Some((pair[1].time? - pair[0].time?, &pair[0])));
    steps.filter(|&(step, _)| step > 0.0)
}

/// Units a second, if each frame lasts for `length` of them. Gaps and joins are left out.
fn measured_rate(frames: &[Frame], length: impl Fn(&Frame) -> f64) -> Option<f64> {
    let mut sorted: Vec<_> = steps(frames).map(|(step, _)| step).collect();
    sorted.sort_by(f64::total_cmp);
    let longest = 1.75 * sorted.get(sorted.len() / 2)?;
    let usual = steps(frames).filter(|&(step, _)| step < longest);
    Some(
        usual.clone().map(|(_, frame)| length(frame)).sum::<f64>()
            / usual.map(|it| it.0).sum::<f64>(),
    )
}

/// Whether the pictures are mostly top and bottom fields in turn.
fn take_turns(frames: &[Frame]) -> bool {
    let turns =
        frames.windows(2).map(|it| it[0].is_interlaced && it[0].is_top_first != it[1].is_top_first);
    majority(turns) == Some(true)
}

fn scan(stream: &Value, frames: &[Frame]) -> Scan {
    let interlaced = frames.iter().filter(|frame| frame.is_interlaced);
    let (count, top) =
        (interlaced.clone().count(), interlaced.filter(|it| it.is_top_first).count());
    match stream["field_order"].as_str().filter(|&name| name != "unknown") {
        _ if 2 * count >= frames.len().max(1) => Scan::Interlaced(order(2 * top > count)),
        // Whatever its manual says, ffmpeg writes `tb` for top field first.
        Some("tt" | "tb") => Scan::Interlaced(FieldOrder::TopFirst),
        Some("bb" | "bt") => Scan::Interlaced(FieldOrder::BottomFirst),
        None if frames.is_empty() => Scan::Unknown,
        _ => Scan::Progressive,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// The flags of 24 frames that repeat `cycle`: seconds, interlaced, top first, repeats.
    fn flags(
        container: &str,
        codec: &str,
        rate: &str,
        cycle: &[(f64, u8, u8, u8)],
    ) -> (String, Scan, Fields) {
        let mut now = 0.0;
        let frames = cycle.iter().cycle().take(24).map(|&(step, interlaced, top, repeats)| {
            now += step;
            json!({"best_effort_timestamp_time": now - step, "interlaced_frame": interlaced,
                   "top_field_first": top, "repeat_pict": repeats})
        });
        let stream = json!({"codec_name": codec, "r_frame_rate": rate, "avg_frame_rate": rate});
        let Flags { rate, scan, fields } = Flags::of(&stream, &frames.collect(), container);
        (rate.to_string(), scan, fields)
    }

    const TOP: Scan = Scan::Interlaced(FieldOrder::TopFirst);

    #[test]
    fn a_stated_field_rate_is_halved() {
        assert_eq!(
            flags("matroska", "h264", "50/1", &[(0.04, 1, 1, 0)]),
            ("25/1".into(), TOP, Fields::Flagged)
        );
        assert_eq!(
            flags("matroska", "h264", "50/1", &[(0.04, 1, 1, 0), (0.02, 1, 1, 0)]).0,
            "50/1"
        );
    }

    #[test]
    fn soft_telecine_is_video_unless_its_container_calls_it_film() {
        let film = [(0.05, 0, 1, 1), (0.0334, 0, 0, 0), (0.05, 0, 0, 1), (0.0334, 0, 1, 0)];
        for stated in ["30000/1001", "60000/1001", "24000/1001", "119/4"] {
            assert_eq!(
                flags("mpeg", "mpeg2video", stated, &film),
                ("30000/1001".into(), TOP, Fields::Flagged)
            );
        }
        let timed_as_film = ("24000/1001".into(), Scan::Progressive, Fields::Whole);
        assert_eq!(flags("matroska", "mpeg2video", "24000/1001", &film), timed_as_film);
    }

    #[test]
    fn field_pictures_make_frames_in_pairs() {
        let fields = [(0.02, 1, 1, 0), (0.02, 1, 0, 0)];
        for stated in ["50/1", "25/1"] {
            assert_eq!(
                flags("mpegts", "hevc", stated, &fields),
                ("25/1".into(), TOP, Fields::Separate)
            );
        }
    }
}
