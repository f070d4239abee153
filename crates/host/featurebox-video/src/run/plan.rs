//! A pipeline for a file, brought up to the first frame that a run asks for.

use std::ops::Range;
use std::path::PathBuf;

use featurebox_captions::Clock;
use featurebox_captions::source::side_files;
use featurebox_io::{Frame, Layout, Ratio, Sink, interrupt};
use featurebox_pipeline::{
    CaptionRequest, GraphicsRequest, Pipeline, Planner, Product, StageSpec, Turn,
};

use super::framing::{self, Aspect};
use super::upright::Upright;
use super::{Event, LONG_READ, Part};
use crate::input::captions::CaptionFile;
use crate::input::excerpt;
use crate::input::feed::Feed;
use crate::input::graphics::GraphicsFile;
use crate::{Error, Result};

pub(super) struct Planned {
    pub(super) pipeline: Pipeline,
    /// The files that the stages read.
    pub(super) inputs: Vec<PathBuf>,
    /// The first input frame that the pipeline is given.
    pub(super) zero: u64,
    /// The frames that it has made during the run-up.
    pub(super) made: Vec<Frame>,
}

impl Planned {
    /// A pipeline that makes the same of the part's frames as a run over the whole video would.
    pub(super) fn new(
        feed: &mut Feed,
        part: &Part<'_>,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Self> {
        use featurebox_io::Error::{Interrupted, Other};
        let (mut planned, wanted) = (Self::cold(feed, 0, part, observe)?, part.options.wanted());
        let from = planned.pipeline.run_up_from(wanted.start);
        if wanted.start - from > LONG_READ {
            let text = "these stages depend on all that came before, so they start at frame 0";
            observe(Event::Notice(text));
        }
        match planned.run_up(feed, from, &wanted, observe) {
            // `--start` is also the way past a place in a file that cannot be read.
            Err(Error::File(cause))
                if feed.source.is_file() && !matches!(cause, Interrupted | Other(_)) =>
            {
                let (start, cause) = (wanted.start, Error::File(cause).with_causes());
                observe(Event::Notice(&format!(
                    "the stages start afresh at frame {start}: {cause}"
                )));
                planned = Self::cold(feed, start, part, &mut |_| ())?;
                planned.give_only(start, &wanted);
            }
            result => result?,
        }
        Ok(planned)
    }

    /// Plans the stages and the conversion that the output needs, and says which scan is used.
    /// Captions and graphics are read for pictures that begin with frame `zero`.
    fn cold(
        feed: &mut Feed,
        zero: u64,
        part: &Part<'_>,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Self> {
        let (options, verdict) = (part.options, part.survey.verdict.as_ref());
        feed.set_scan(options.scan.unwrap_or(feed.format().scan));
        verdict.into_iter().for_each(|verdict| feed.follow(verdict));
        let (mut inputs, millis) = (Vec::new(), Clock::new(feed.format().rate).millis(zero));
        let mut open = |request: CaptionRequest<'_>| {
            inputs.push(PathBuf::from(request.name));
            inputs.extend(side_files(request.name.as_ref()));
            CaptionFile::open(request, millis)
        };
        let mut pictures = Vec::new();
        let mut open_graphics = |request: GraphicsRequest<'_>| {
            pictures.push(PathBuf::from(request.name));
            GraphicsFile::open(request, millis, &options.source.ffmpeg, options.backend)
        };
        let turn = feed.source.turn().filter(|_| !options.source.unturned);
        let mut stages: Vec<_> = options.stages.iter().map(|stage| stage.0.clone()).collect();
        if options.sink.access && turn.is_none() {
            let data_rows =
                part.survey.subtitles.data_rows.saturating_sub(feed.source.rows_above());
            framing::add_access(&mut stages, feed.format(), data_rows)?;
        }
        let mut planner = Planner::new(feed.format(), options.backend)
            .with_preview(feed)
            .with_captions(&mut open)
            .with_graphics(&mut open_graphics);
        if options.scan.is_some() || verdict.is_some() {
            planner = planner.with_scan_given();
        }
        let result = add_stages(&mut planner, stages, turn, part, observe);
        // A signal may have cut the preview short.
        interrupt::check()?;
        // The scan may be why a stage refused the video, so it is reported either way.
        let notice = verdict.map(|verdict| verdict.notice.as_str()).or(planner.scan_notice());
        notice.into_iter().for_each(|text| observe(Event::Notice(text)));
        let mut pipeline = result.map(|()| planner.finish())?;
        let notices = [pipeline.take_notices(), feed.source.take_notices()].concat();
        notices.iter().for_each(|text| observe(Event::Notice(text)));
        Ok(Self { pipeline, inputs: [inputs, pictures].concat(), zero, made: Vec::new() })
    }

    fn give_only(&mut self, zero: u64, wanted: &Range<u64>) {
        self.zero = zero;
        let end = if wanted.end == u64::MAX { u64::MAX } else { wanted.end - zero };
        self.pipeline.give_only(wanted.start - zero..end);
    }

    fn run_up(
        &mut self,
        feed: &mut Feed,
        from: u64,
        wanted: &Range<u64>,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<()> {
        self.give_only(from, wanted);
        excerpt::run_up(feed, from..wanted.start, &mut |frame| {
            self.pipeline.push_to(frame, &mut |product| {
                match product {
                    Product::Frame(frame) => self.made.push(frame),
                    Product::Notice(text) => observe(Event::Notice(&text)),
                }
                Ok(())
            })
        })
    }
}

fn add_stages(
    planner: &mut Planner<'_>,
    mut stages: Vec<StageSpec>,
    turn: Option<Turn>,
    &Part { output, options, .. }: &Part<'_>,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<()> {
    let first = turn.map(|turn| Upright { turn, is_last: false });
    first.iter().try_for_each(|first| planner.add(first))?;
    let last =
        first.filter(|it| !it.turns(planner.format())).map(|it| Upright { is_last: true, ..it });
    // The shape is that of the upright result, without the input beside it.
    let is_on_its_side = last.as_ref().is_some_and(|it| it.turn.is_transposed);
    stages.extend(options.aspect.map(|aspect| match is_on_its_side {
        true => StageSpec::custom(Aspect(Ratio::ONE.times(aspect.den(), aspect.num()))),
        false => StageSpec::custom(Aspect(aspect)),
    }));
    match options.compare {
        true => planner.add_compared(&stages)?,
        false => stages.iter().try_for_each(|stage| planner.add(stage))?,
    }
    last.iter().try_for_each(|last| planner.add(last))?;
    let made = planner.format();
    let wanted = Sink::format_for(output, made, &options.sink)?;
    let is_deep_411 = made.layout == Layout::Yuv411 && made.depth > 8;
    if is_deep_411 && wanted.layout == Layout::Yuv422 && options.sink.chroma.is_none() {
        observe(Event::Notice(
            "ffmpeg has no 10-bit 4:1:1, so the chroma is interpolated to 4:2:2",
        ));
    }
    planner.convert(wanted);
    Ok(())
}
