//! Looking back and ahead.

use featurebox_pipeline::{
    Backend, Format, Frame, Layout, Needs, Pipeline, Plan, Reach, Result, Stage, StageSpec,
};

use crate::support::{TFF, format, frame, noise, specs};

/// Reports each window as a notice: its number, and the first sample of each frame in it.
struct List(Reach);

impl Stage for List {
    fn name(&self) -> &'static str {
        "list"
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_window(self.0.back, self.0.ahead)
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        plan.window(plan.format(), |window, out| {
            let code = |frame: &Frame| frame.bytes()[0][0];
            let all: Vec<_> = (-9..=9).filter_map(|offset| window.get(offset)).map(code).collect();
            let ends = [isize::MIN, isize::MAX].map(|offset| code(window.nearest(offset)));
            assert_eq!(ends, [all[0], all[all.len() - 1]]);
            out.notice(format!("{} {all:?}", window.number()));
            out.frame(window.current().clone());
            Ok(())
        });
        Ok(())
    }
}

#[test]
fn a_window_has_the_stated_frames_as_soon_as_they_arrive() {
    let input = format(1, 1, Layout::Mono, TFF);
    let sizes = [0, 1, 3, usize::MAX];
    for (back, ahead) in sizes.into_iter().flat_map(|back| sizes.map(|ahead| (back, ahead))) {
        for count in [0, 1, 2, 8_usize] {
            let stages = [StageSpec::custom(List(Reach { back, ahead }))];
            let mut pipeline = Pipeline::new(&stages, input, Backend::detect()).unwrap();
            let video: Vec<_> = (0..count).map(|at| frame(input, |_, _, _| at as u16)).collect();
            let mut made = Vec::new();
            for (at, frame) in video.iter().enumerate() {
                made.extend(pipeline.push(frame.clone()).unwrap());
                assert_eq!(made.len(), (at + 1).saturating_sub(ahead));
            }
            made.extend(pipeline.finish().unwrap());
            assert_eq!(made, video);
            let window = |at: usize| {
                let all = at.saturating_sub(back)..=at.saturating_add(ahead).min(count - 1);
                format!("{at} {:?}", all.collect::<Vec<_>>())
            };
            assert_eq!(pipeline.take_notices(), (0..count).map(window).collect::<Vec<_>>());
        }
    }
}

#[test]
fn the_frames_within_reach_give_the_same_result_as_the_whole_video() {
    let input = format(24, 12, Layout::Yuv420, TFF);
    // Runs of equal frames, so that there are cuts to be found.
    let video = [1, 1, 1, 2, 2, 3, 4, 4, 4, 4, 5, 5, 6, 6, 6].map(|seed| noise(input, seed));
    for (stages, frames) in [("deinterlace dcti", 2), ("lfr peaking", 0), ("saa4977h lfr", 0)] {
        let pipeline = || Pipeline::new(&specs(stages), input, Backend::detect()).unwrap();
        assert_eq!(pipeline().reach(), Some(Reach { back: frames, ahead: frames }), "{stages}");
        let whole = pipeline().process(video.clone()).unwrap();
        let each = whole.len() / video.len();
        for at in 0..video.len() {
            let (first, last) = (at.saturating_sub(frames), (at + frames).min(video.len() - 1));
            let part = pipeline().process(video[first..=last].to_vec()).unwrap();
            assert_eq!(part[(at - first) * each..][..each], whole[at * each..][..each], "{stages}");
        }
    }
}

#[test]
fn reach_is_counted_in_input_frames_and_is_unlimited_after_a_stage_with_memory() {
    let reach = |before: &str| {
        let mut stages = specs(before);
        stages.push(StageSpec::custom(List(Reach { back: 3, ahead: 2 })));
        let input = format(8, 8, Layout::Yuv444, TFF);
        Pipeline::new(&stages, input, Backend::detect()).unwrap().reach()
    };
    assert_eq!(reach("deinterlace"), Some(Reach { back: 2 + 2, ahead: 2 + 1 }));
    assert_eq!([reach("film"), reach("saa7158")], [None; 2]);
    assert_eq!(reach("saa5252:text=HELLO"), Some(Reach { back: 3, ahead: 2 }));
}

#[test]
fn a_run_up_gives_the_part_of_the_whole_that_was_asked_for() {
    let input = format(24, 12, Layout::Yuv420, TFF);
    let video: Vec<_> = (0..15).map(|at| noise(input, at / 2)).collect();
    for (stages, from, made) in [("deinterlace", 5, 14..22), ("film:pulldown=3:2", 0, 6..9)] {
        let pipeline = || Pipeline::new(&specs(stages), input, Backend::detect()).unwrap();
        let (whole, mut part) = (pipeline().process(video.clone()).unwrap(), pipeline());
        assert_eq!(part.run_up_from(7), from, "{stages}");
        part.give_only(7 - from..11 - from);
        assert_eq!(part.process(video[from as usize..].to_vec()).unwrap(), whole[made], "{stages}");
    }
}
