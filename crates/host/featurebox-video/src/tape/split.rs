//! A file for each chapter, each made as `--start` and `--frames` would make it.

use std::path::{Path, PathBuf};

use super::Tape;
use crate::input::feed::Feed;
use crate::run::{Survey, tell_if_interrupted};
use crate::{Error, Event, Result, Resume, Summary};

impl Tape<'_> {
    /// Damage in one chapter does not stop the next, and is the error at the end.
    pub(super) fn write_chapters(
        &mut self,
        outputs: &[PathBuf],
        survey: &Survey,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Summary> {
        let (mut total, mut fault) = (None::<Summary>, None::<Error>);
        for (index, output) in outputs.iter().enumerate() {
            match self.write_chapter(index, output, survey, observe) {
                Ok(part) => {
                    let frames = part.frames + total.map_or(0, |total| total.frames);
                    total = Some(Summary { frames, ..part });
                }
                Err(error) => {
                    let is_fatal = !error.is_only_damage();
                    if let Some(earlier) = fault.replace(error) {
                        observe(Event::Damage(&earlier.root().with_causes()));
                    }
                    if is_fatal {
                        break;
                    }
                }
            }
        }
        fault.map_or_else(|| Ok(total.expect("a tape that is split has chapters")), Err)
    }

    fn write_chapter(
        &mut self,
        index: usize,
        output: &Path,
        survey: &Survey,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Summary> {
        let (chapter, count) = (&survey.chapters[index], survey.chapters.len());
        let (start, last) = (chapter.frames.start, chapter.frames.end - 1);
        observe(Event::Notice(&format!("chapter {} of {count}: frames {start}-{last}", index + 1)));
        let mut options = self.options.clone();
        let end = options.source.frames.map(|_| options.wanted().end);
        // The last chapter ends as the whole would, with any sound and any fault that follow it.
        let own_end = if index + 1 == count { end } else { Some(chapter.frames.end) };
        (options.source.start, options.source.frames) = (start, own_end.map(|end| end - start));
        options.sink.date.clone_from(&chapter.recorded);

        let new_shape = format!("frame {start}: the aspect ratio changes");
        let mut observe = |event: Event<'_>| match event {
            Event::Notice(text) if text.starts_with(&new_shape) => {}
            // What is left is the rest of the tape, and not only of the chapter.
            Event::Stopped(resume) => {
                let frames = end.map(|end| end - resume.start);
                observe(Event::Stopped(Resume { frames, ..resume }));
            }
            other => observe(other),
        };
        let mut feed = Feed::open_part(self.input, &options.source)
            .map_err(Error::from)
            .inspect_err(|error| tell_if_interrupted(error, Resume::of(&options), &mut observe))?;
        // A container has one aspect ratio, which cannot be right for a tape that has two.
        if let Some(aspect) = chapter.aspect.filter(|_| survey.has_two_shapes()) {
            feed.set_shape(aspect);
        }
        let result = self.write_part(feed, output, &options, survey, &mut observe);
        if index + 1 < count && result.as_ref().is_err_and(Error::is_interruption_at_end) {
            observe(Event::Stopped(Resume { start: chapter.frames.end, ..Resume::of(&options) }));
        }
        result
    }
}
