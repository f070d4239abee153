//! What has to be known of a whole input before its first frame is written.

use std::ops::Range;
use std::path::Path;

use featurebox_io::{Chapter, Ratio, Sink, TimedText, interrupt};
use featurebox_pipeline::analysis::{self, Verdict};
use featurebox_pipeline::catch_out_of_memory;

use super::{Event, LONG_READ, Options};
use crate::Result;
use crate::input::feed::Feed;
use crate::input::subtitles::Subtitles;

/// Each part is found in a pass of its own, and only if the options ask for it.
#[derive(Debug, Default)]
pub(crate) struct Survey {
    pub(crate) chapters: Vec<Chapter>,
    /// What `--field-order auto` found, unless the pictures showed nothing.
    pub(crate) verdict: Option<Verdict>,
    pub(crate) subtitles: Subtitles,
}

impl Survey {
    /// Looks through the input of `feed`, for outputs of the kind that `output` names.
    pub(crate) fn of(
        feed: &mut Feed,
        output: &Path,
        options: &Options,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Self> {
        // A name that cannot be written is refused before the wait.
        Sink::format_for(output, feed.format(), &options.sink)?;
        let (mut survey, is_file) = (Self::default(), feed.source.is_file());
        let mut tell = |text: &str| observe(Event::Notice(text));
        let is_long = is_file && feed.source.frames().is_none_or(|frames| frames > LONG_READ);
        if options.split || Sink::holds_text(output) {
            survey.chapters = feed.source.chapters()?;
        }
        match (survey.chapters.len(), options.split) {
            (0, true) => tell("only DV has chapters to split at, so there is one file"),
            (count @ 2.., false) => tell(&format!(
                "the tape's dates and aspect ratios give {count} chapters; --split makes files of them"
            )),
            _ => {}
        }
        if options.follows_pictures && options.scan.is_none() {
            if is_long {
                tell("the whole input is read first, for its field order");
            } else if !is_file {
                tell(
                    "a pipe cannot be read twice, so only its first frames decide the field order",
                );
            }
            let flag = feed.format().scan;
            let follow = || analysis::follow(flag, feed, options.backend);
            survey.verdict = catch_out_of_memory(follow)?;
            interrupt::check()?;
        }
        if options.sink.access && is_file {
            if is_long {
                tell("the input is read first, for its captions");
            }
            let seconds = options.wanted().end as f64 / feed.format().rate.to_f64();
            survey.subtitles = Subtitles::of(feed.path(), seconds, options)?;
            tell(&survey.caption_notice(output));
        } else if options.sink.access {
            tell("captions: a pipe cannot be read twice, so they are not looked for");
        }
        Ok(survey)
    }

    fn caption_notice(&self, output: &Path) -> String {
        let Subtitles { services, fault, .. } = &self.subtitles;
        let names: Vec<_> = services.iter().map(|(service, _)| service.name()).collect();
        let advice = "`featurebox captions --service all` saves";
        let text = match &names[..] {
            [] => "none were found".into(),
            _ if !Sink::holds_text(output) => {
                format!("only .mp4, .mkv, .mov and .webm take subtitles; {advice} them")
            }
            [only] => format!("{only} becomes the subtitle track"),
            [first, others @ ..] => {
                format!("{first} becomes the subtitle track; {advice} {} too", others.join(", "))
            }
        };
        let fault = fault.as_ref().map(|fault| format!(" (the search ended early: {fault})"));
        format!("captions: {text}{}", fault.unwrap_or_default())
    }

    /// The subtitles of an output that covers these `seconds` of the input.
    pub(super) fn cues(&self, Range { start: zero, end }: Range<f64>) -> Vec<TimedText> {
        let cut = |TimedText { seconds, text }: &TimedText| {
            // The end may be only an estimate, so what lies wholly after it is left as it is.
            let last = if seconds.start < end { seconds.end.min(end) } else { seconds.end };
            let seconds = (seconds.start - zero).max(0.0)..last - zero;
            (!seconds.is_empty()).then(|| TimedText { seconds, text: text.clone() })
        };
        let cues = self.subtitles.services.iter().take(1).flat_map(|(_, cues)| cues);
        cues.filter_map(cut).collect()
    }

    /// Whether the aspect ratio changes from one chapter to another.
    pub(crate) fn has_two_shapes(&self) -> bool {
        let mut shapes = self.chapters.iter().filter_map(|chapter| chapter.aspect);
        shapes.next().is_some_and(|first| shapes.any(|other| other != first))
    }

    /// The chapters of an output that begins `zero` seconds into the input, if there are several.
    pub(super) fn marks(&self, zero: f64, rate: Ratio) -> Vec<TimedText> {
        let time = |frame: u64| (frame as f64 / rate.to_f64() - zero).max(0.0);
        let has_shapes = self.has_two_shapes();
        let mark = |chapter: &Chapter| TimedText {
            seconds: time(chapter.frames.start)..time(chapter.frames.end),
            text: title(chapter, has_shapes),
        };
        self.chapters.iter().filter(|_| self.chapters.len() > 1).map(mark).collect()
    }
}

/// Such as `2024-07-08 19:55:58, 16:9`.
fn title(chapter: &Chapter, with_shape: bool) -> String {
    let date = chapter.recorded.as_deref().unwrap_or("No date");
    match chapter.aspect.filter(|_| with_shape) {
        Some(aspect) => format!("{date}, {}:{}", aspect.num(), aspect.den()),
        None => date.into(),
    }
}
