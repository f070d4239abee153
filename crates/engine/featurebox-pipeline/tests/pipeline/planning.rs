//! The planner meets what a stage states, in one pass.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use featurebox_pipeline::analysis::Cadence;
use featurebox_pipeline::{
    Backend, CaptionRequest, CaptionSource, Error, Format, Frame, Layout, Needs, Outbox, Pipeline,
    Plan, Planner, Preview, Ratio, Result, Scan, Stage, StageSpec,
};

use crate::support::{TFF, format, frame, specs};

type Told = (Format, Option<Cadence>);

/// Notes what it is told each time that it is planned.
struct Observer {
    needs: Needs,
    told: Arc<Mutex<Vec<Told>>>,
}

impl Stage for Observer {
    fn name(&self) -> &'static str {
        "observer"
    }

    fn needs(&self, _: Format) -> Needs {
        self.needs
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.with_layout(Layout::Yuv444)
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        self.told.lock().unwrap().push((plan.format(), plan.cadence()));
        Ok(())
    }
}

/// A video that counts how often it is previewed.
struct Counted<'a>(&'a [Frame], &'a AtomicUsize);

impl Preview for Counted<'_> {
    fn preview(&mut self, look: &mut dyn FnMut(&Frame) -> ControlFlow<()>) {
        self.1.fetch_add(1, Ordering::Relaxed);
        self.0.preview(look);
    }
}

/// A pan on film with 3:2 pull-down, top field first, under a flag that says progressive.
fn mislabelled_film() -> Vec<Frame> {
    let input = format(160, 96, Layout::Yuv422, Scan::Progressive).with_rate(Ratio::NTSC);
    let sample = |field: usize, x: usize, y: usize| {
        let (x, y) = ((x + 7 * (2 * field / 5)) as f64, y as f64);
        (128.0 + 50.0 * (x / 9.0 + y / 23.0).sin() + 40.0 * (x / 5.3 - y / 17.0).sin()) as u16
    };
    (0..60).map(|number| frame(input, |_, x, y| sample(2 * number + y % 2, x, y))).collect()
}

#[test]
fn each_stage_is_planned_once_and_told_what_it_needs() {
    let (video, previews, told) = (mislabelled_film(), AtomicUsize::new(0), Arc::default());
    let (input, mut preview) = (*video[0].format(), Counted(&video, &previews));
    let mut planner = Planner::new(input, Backend::detect()).with_preview(&mut preview);
    let mut add = |needs| {
        planner.add(&Observer { needs, told: Arc::clone(&told) }).unwrap();
        previews.load(Ordering::Relaxed)
    };
    let nothing = Needs::default();
    assert_eq!(add(nothing), 0);
    assert!(add(nothing.with_field_order()) > 0);
    assert_eq!(add(nothing.with_cadence()), add(nothing.with_cadence()));

    let (flagged, film) = (input.with_layout(Layout::Yuv444), Some(Cadence::ThreeTwo));
    let found = flagged.with_scan(TFF);
    assert_eq!(
        *told.lock().unwrap(),
        [(flagged, None), (found, None), (found, film), (found, film)]
    );
    assert!(planner.scan_notice().unwrap().contains("top field first"));
    let made = planner.finish().process(video.clone()).unwrap();
    assert!(made.len() == video.len() && made.iter().all(|frame| *frame.format() == found));
}

#[test]
fn a_scan_that_the_user_gave_is_not_overruled() {
    let video = mislabelled_film();
    let (input, mut preview) = (*video[0].format(), &video[..]);
    let mut planner =
        Planner::new(input, Backend::detect()).with_preview(&mut preview).with_scan_given();
    planner.add(&specs("deinterlace")[0]).unwrap();
    assert_eq!(planner.finish().process(video.clone()).unwrap(), video);
}

#[test]
fn a_stage_that_gives_another_size_than_it_stated_is_named() {
    struct Shrink;
    impl Stage for Shrink {
        fn name(&self) -> &'static str {
            "shrink"
        }

        fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
            plan.filter(plan.format(), |frame| Ok(Frame::new(frame.format().with_size(2, 2))));
            Ok(())
        }
    }
    let input = format(8, 8, Layout::Yuv422, TFF);
    let stages = [StageSpec::custom(Shrink), specs("zoom").remove(0)];
    let result = Pipeline::new(&stages, input, Backend::detect()).unwrap().push(Frame::new(input));
    assert!(matches!(result, Err(Error::Stage { stage: "shrink", .. })), "{result:?}");
}

#[test]
fn a_format_without_pixels_or_of_an_impossible_depth_is_refused() {
    let input = format(8, 8, Layout::Yuv422, TFF);
    let deep_rgb = input.with_layout(Layout::Rgb).with_depth(10);
    for wrong in [input.with_size(0, 8), input.with_depth(7), input.with_depth(17), deep_rgb] {
        let result = Pipeline::new(&specs("dcti"), wrong, Backend::detect());
        assert!(matches!(result, Err(Error::Usage(_))), "{wrong}");
    }
}

/// One pair for each picture.
struct Pairs(std::vec::IntoIter<[u8; 2]>);

impl CaptionSource for Pairs {
    fn read(
        &mut self,
        _: &Frame,
        _: &mut Outbox,
        take: &mut dyn FnMut(Option<[u8; 2]>),
    ) -> Result<()> {
        take(Some(self.0.next().unwrap_or([0x80; 2])));
        Ok(())
    }
}

#[test]
fn the_caption_stage_takes_its_data_from_the_caller() {
    let (input, stages) = (format(720, 480, Layout::Mono, TFF), specs("saa5252:captions=mine"));
    let error = Pipeline::new(&stages, input, Backend::detect()).unwrap_err();
    assert!(error.to_string().contains("no caption source for `mine`"), "{error}");

    let mut open = |request: CaptionRequest<'_>| {
        assert_eq!((request.name, request.rate), ("mine", input.rate));
        let pop_on_hi = vec![[0x94, 0x20], [0xC8, 0xE9], [0x94, 0x2F]];
        Ok(Box::new(Pairs(pop_on_hi.into_iter())) as Box<dyn CaptionSource>)
    };
    let mut planner = Planner::new(input, Backend::detect()).with_captions(&mut open);
    planner.add(&stages[0]).unwrap();
    let blank = Frame::new(input);
    let made = planner.finish().process(vec![blank.clone(); 4]).unwrap();
    assert_eq!(made.iter().map(|it| *it != blank).collect::<Vec<_>>(), [false, false, true, true]);
}
