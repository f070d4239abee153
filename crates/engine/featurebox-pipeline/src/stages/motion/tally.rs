//! What the noise reducer measured, for the end of a run.

use std::sync::Arc;

use super::passes::Kept;
use crate::Result;
use crate::stages::lazy::{Backlog, Lazy};
use crate::words::counted;

#[derive(Default)]
pub(super) struct Tally {
    waiting: Backlog<Kept>,
    sums: Sums,
}

#[derive(Default)]
struct Sums {
    pictures: u64,
    reduced: u64,
    sigmas: f64,
}

impl Tally {
    pub(super) fn add(&mut self, picture: Arc<Lazy<Kept>>) {
        self.waiting.add(picture, |it| self.sums.count(it));
    }

    /// `unit` is what a picture is, such as `field`. There is nothing to say of none.
    pub(super) fn summary(mut self, unit: &str) -> Result<Option<String>> {
        self.waiting.finish(|it| self.sums.count(it))?;
        let Sums { pictures, reduced, sigmas } = self.sums;
        let all = counted(pictures, unit);
        Ok((pictures > 0).then(|| match reduced {
            0 => format!("the luma of {all} had too little noise to reduce"),
            _ => format!(
                "luma noise with a mean sigma of {:.1} was reduced in {reduced} of {all}",
                sigmas / reduced as f64
            ),
        }))
    }
}

impl Sums {
    fn count(&mut self, picture: &Kept) {
        self.pictures += 1;
        if let Some(noise) = picture.noise {
            self.reduced += 1;
            self.sigmas += noise.sigma().to_num::<f64>();
        }
    }
}
