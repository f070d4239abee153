//! What a repair must provide, and the stage that is made of it.

use std::collections::VecDeque;
use std::sync::Arc;

use featurebox_simd::Form;

use crate::flow::Gatherer;
use crate::stages::lazy::{Backlog, Lazy};
use crate::words::counted;
use crate::{Format, Frame, Layout, Needs, Outbox, Plan, Reach, Result, Stage, Step, Window};

pub(super) trait Repair: Copy + Send + Sync + 'static {
    const NAME: &str;
    /// The frames on each side that a measure looks at.
    const NEIGHBOURS: usize = 0;
    /// The frames whose measures decide a frame's repair. Those behind cost no memory but their measures.
    const POOL: Reach = Reach { back: 0, ahead: 0 };

    type Measure: Send + Sync;
    /// What is done to a frame that needs it.
    type Remedy: Send + Sync;
    /// The sum of the remedies.
    type Tally: Default + Send;

    fn measure(self, form: Form, window: &Window) -> Result<Self::Measure>;

    /// `pool` includes `own`.
    fn decide(self, own: &Self::Measure, pool: &[&Self::Measure]) -> Option<Self::Remedy>;

    fn apply(form: Form, window: &Window, remedy: &Self::Remedy) -> Result<Frame>;

    fn count(tally: &mut Self::Tally, remedy: &Self::Remedy);

    /// What was done to `repaired` frames, which may be none. `all` is as in `12 frames`.
    fn summary(tally: &Self::Tally, repaired: u64, all: &str) -> String;
}

/// The planes that a frame has, each with the pixels that share one of its samples.
pub(super) fn spans(format: &Format) -> impl Iterator<Item = (usize, usize)> {
    let chroma = format.layout.subsampling().map(|(across, _)| across);
    [Some(1), chroma, chroma].into_iter().flatten().enumerate()
}

pub(super) struct Repairing<R>(pub(super) R);

impl<R: Repair> Stage for Repairing<R> {
    fn name(&self) -> &'static str {
        R::NAME
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_window(R::POOL.back + R::NEIGHBOURS, R::POOL.ahead + R::NEIGHBOURS)
    }

    /// Each row must have chroma of its own.
    fn input_format(&self, offered: Format) -> Format {
        let format = offered.for_blocks();
        if format.layout == Layout::Yuv420 { format.with_layout(Layout::Yuv422) } else { format }
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let repairer = Repairer {
            repair: self.0,
            form: plan.backend().into(),
            windows: Gatherer::new(Reach { back: R::NEIGHBOURS, ahead: R::NEIGHBOURS }),
            waiting: VecDeque::new(),
            measures: VecDeque::new(),
            remedies: Backlog::default(),
            sums: Sums { frames: 0, repaired: 0, tally: R::Tally::default() },
        };
        plan.step(plan.format(), repairer);
        Ok(())
    }
}

struct Repairer<R: Repair> {
    repair: R,
    form: Form,
    windows: Gatherer,
    /// The frames whose pools are not complete.
    waiting: VecDeque<Window>,
    /// Those of the waiting frames, after those of the frames that the first one's pool reaches back to.
    measures: VecDeque<Arc<Lazy<R::Measure>>>,
    remedies: Backlog<Option<R::Remedy>>,
    sums: Sums<R>,
}

struct Sums<R: Repair> {
    frames: u64,
    repaired: u64,
    tally: R::Tally,
}

impl<R: Repair> Sums<R> {
    fn count(&mut self, remedy: Option<&R::Remedy>) {
        self.frames += 1;
        self.repaired += u64::from(remedy.is_some());
        remedy.inspect(|remedy| R::count(&mut self.tally, remedy));
    }
}

impl<R: Repair> Repairer<R> {
    fn take(&mut self, window: Window, out: &mut Outbox) {
        let (repair, form, seen) = (self.repair, self.form, window.clone());
        self.measures.push_back(Lazy::new(move || repair.measure(form, &seen)));
        self.waiting.push_back(window);
        self.give(R::POOL.ahead, out);
    }

    /// Gives all the waiting frames but the last `held`.
    fn give(&mut self, held: usize, out: &mut Outbox) {
        while self.waiting.len() > held {
            let (repair, form) = (self.repair, self.form);
            let (own, pool) = (self.measures.len() - self.waiting.len(), self.measures.clone());
            let remedy = Lazy::new(move || {
                // The newest first, since other threads are making the older ones.
                let measures = pool.iter().rev().map(|it| it.get()).collect::<Result<Vec<_>>>()?;
                Ok(repair.decide(pool[own].get()?, &measures))
            });
            if out.is_wanted() {
                self.remedies.add(remedy.clone(), |it| self.sums.count(it.as_ref()));
            }
            let Some(window) = self.waiting.pop_front() else { break };
            out.job(move || match remedy.get()? {
                Some(remedy) => R::apply(form, &window, remedy),
                None => Ok(window.current().clone()),
            });
            if own == R::POOL.back {
                self.measures.pop_front();
            }
        }
    }
}

impl<R: Repair> Step for Repairer<R> {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        self.windows.push(frame).into_iter().for_each(|window| self.take(window, out));
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        while let Some(window) = self.windows.drain() {
            self.take(window, out);
        }
        self.give(0, out);
        self.remedies.finish(|it| self.sums.count(it.as_ref()))?;
        let Sums { frames, repaired, tally } = &self.sums;
        if *frames > 0 {
            let summary = R::summary(tally, *repaired, &counted(*frames, "frame"));
            out.notice(format!("{}: {summary}", R::NAME));
        }
        Ok(())
    }
}
