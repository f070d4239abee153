//! The matrix as a link in a chain of filters.

use core::marker::PhantomData;

use featurebox_core::saved_state;

use crate::{Clocked, Rgb, Sample, Settings, Yuv, step};

/// [`step`] as a [`Clocked`] filter, to chain after others. It has no state and no latency.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter<T> {
    depth: PhantomData<T>,
}

impl<T: Sample> Filter<T> {
    /// The matrix for samples of type `T`.
    pub const fn new() -> Self {
        Self { depth: PhantomData }
    }
}

impl<T: Sample> Clocked for Filter<T> {
    type Settings = Settings;
    type Input = Yuv<T>;
    type Output = Rgb<u8>;
    const LATENCY: usize = 0;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: Yuv<T>) -> Rgb<u8> {
        step(settings, input)
    }
}

saved_state! {
    impl[T: Sample] Filter<T>, "a colour matrix", version 1:
    { depth }
}
