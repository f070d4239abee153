//! A pipeline that is run one output frame at a time, beside the input frame of the same moment.

use std::collections::VecDeque;
use std::mem::take;

use anyhow::{Result, bail};
use featurebox_pipeline::{Frame, Matrix, Pipeline};
use serde_json::{Value, json};

use crate::setup::{Graphics, Setup};
use crate::source::Source;

#[derive(Debug)]
pub(crate) struct Player {
    pipeline: Pipeline,
    /// The source's number for the first frame that was pushed. The counts below start there.
    first: u64,
    pushed: u64,
    /// The number of the next output frame.
    next: u64,
    /// The newest frames that were pushed, from the one that is shown.
    inputs: VecDeque<Frame>,
    outputs: VecDeque<Frame>,
    is_drained: bool,
    has_ended: bool,
    notices: Vec<String>,
    /// Why the source ended early.
    fault: Option<String>,
    /// Before and after.
    pub(crate) shown: [Frame; 2],
}

impl Player {
    pub(crate) fn new(source: &mut Source, graphics: &Graphics, setup: &Setup) -> Result<Self> {
        let mut notices = source.notices();
        let mut pipeline = setup.plan(source, graphics, &mut notices)?;
        let first = match (pipeline.reach(), setup.run_up) {
            (None, Some(run_up)) => setup.frame.saturating_sub(run_up),
            _ => pipeline.run_up_from(setup.frame),
        };
        pipeline.give_only(setup.frame - first..u64::MAX);
        let next = pipeline.numbering().output_at(setup.frame - first);
        let (pushed, inputs, outputs, is_drained, has_ended, fault, shown) = Default::default();
        let mut player = Self {
            pipeline,
            first,
            pushed,
            next,
            inputs,
            outputs,
            is_drained,
            has_ended,
            notices,
            fault,
            shown,
        };
        player.advance(source)?;
        match (player.has_ended, player.fault.clone()) {
            (false, _) => Ok(player),
            (true, Some(fault)) => bail!(fault),
            (true, None) => bail!("these stages make no frame from frame {} on", setup.frame),
        }
    }

    /// Shows the next output frame. After the last one, that one stays.
    pub(crate) fn advance(&mut self, source: &mut Source) -> Result<()> {
        let due = self.pipeline.numbering().input_at(self.next);
        while !self.is_drained && (self.outputs.is_empty() || self.pushed <= due) {
            let frame = source.frame(self.first + self.pushed);
            let made = match frame.map_err(|it| self.fault = Some(format!("{it:#}"))) {
                Ok(Some(mut frame)) => {
                    frame.set_format(self.pipeline.input_format());
                    self.inputs.push_back(frame.clone());
                    self.pushed += 1;
                    self.pipeline.push(frame)?
                }
                _ => {
                    self.is_drained = true;
                    self.pipeline.finish()?
                }
            };
            self.outputs.extend(made);
            self.forget_before(due);
        }
        self.forget_before(due);
        match self.inputs.front().zip(self.outputs.pop_front()) {
            Some((before, after)) => {
                (self.shown, self.next) = ([before.clone(), after], self.next + 1)
            }
            None => self.has_ended = true,
        }
        Ok(())
    }

    /// Where it is, and what has come up since the last call.
    pub(crate) fn state(&mut self) -> Value {
        let numbering = self.pipeline.numbering();
        let input = numbering.input_at(self.next - 1);
        self.notices.extend(self.pipeline.take_notices());
        json!({
            "frame": self.first + input,
            "phase": self.next - 1 - numbering.output_at(input),
            "hasEnded": self.has_ended,
            "notices": take(&mut self.notices),
            "fault": self.fault.take(),
        })
    }

    /// The colour matrix of the video, which goes by its size before any stage.
    pub(crate) fn matrix(&self) -> Matrix {
        self.pipeline.input_format().likely_matrix()
    }

    fn forget_before(&mut self, input: u64) {
        let kept = self.pushed.saturating_sub(input).max(1) as usize;
        self.inputs.drain(..self.inputs.len().saturating_sub(kept));
    }
}
