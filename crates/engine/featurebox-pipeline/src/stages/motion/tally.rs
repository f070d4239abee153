//! What the noise reducer measured, for the end of a run.

use std::collections::VecDeque;
use std::sync::Arc;

use super::lazy::Lazy;
use super::passes::Kept;
use crate::Result;

#[derive(Default)]
pub(super) struct Tally {
    /// Pictures that count, but that no job has measured yet.
    waiting: VecDeque<Arc<Lazy<Kept>>>,
    pictures: u64,
    reduced: u64,
    sigmas: f64,
}

impl Tally {
    pub(super) fn add(&mut self, picture: Arc<Lazy<Kept>>) {
        self.waiting.push_back(picture);
        while let Some(first) = self.waiting.front().cloned() {
            let Some(made) = first.if_made() else { break };
            self.count(made);
            self.waiting.pop_front();
        }
    }

    /// `unit` is what a picture is, such as `field`. There is nothing to say of none.
    pub(super) fn summary(mut self, unit: &str) -> Result<Option<String>> {
        while let Some(picture) = self.waiting.pop_front() {
            self.count(picture.get()?);
        }
        let Self { pictures, reduced, sigmas, .. } = self;
        let all = format!("{pictures} {unit}{}", if pictures == 1 { "" } else { "s" });
        Ok((pictures > 0).then(|| match reduced {
            0 => format!("the luma of {all} had too little noise to reduce"),
            _ => format!(
                "luma noise with a mean sigma of {:.1} was reduced in {reduced} of {all}",
                sigmas / reduced as f64
            ),
        }))
    }

    fn count(&mut self, picture: &Kept) {
        self.pictures += 1;
        if let Some(noise) = picture.noise {
            self.reduced += 1;
            self.sigmas += noise.sigma().to_num::<f64>();
        }
    }
}
