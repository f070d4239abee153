//! The picture's edges, repeated into the gaps between lines.

use featurebox_core::run::Flush;
use featurebox_core::{Yuv, saved_state};

use crate::{Clocked, LengthError};

/// A delay of `DELAY` clocks, below 32, that repeats the picture's edges into the gaps between lines.
///
/// A filter after it, which looks back at most `DELAY` pixels, sees nothing from outside the picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EdgeRepeat<P, const DELAY: usize> {
    pixels: [P; RING],
    newest: usize,
    /// Bit n: the pixel n clocks ago was picture.
    picture: u32,
    held: P,
}

const RING: usize = u32::BITS as usize;

impl<P: Copy, const DELAY: usize> EdgeRepeat<P, DELAY> {
    /// Step n returns the result for pixel n - `DELAY`.
    pub const LATENCY: usize = DELAY;

    /// Returns `held` until some picture comes.
    pub const fn new(held: P) -> Self {
        const { assert!(DELAY < RING) };
        Self { pixels: [held; RING], newest: 0, picture: 0, held }
    }

    /// Takes a pixel, and whether it is picture. Returns the oldest picture among the last
    /// `DELAY + 1` pixels, or else what it returned before.
    #[inline(always)]
    pub fn step(&mut self, picture: bool, pixel: P) -> P {
        self.newest = self.newest.wrapping_add(1) % RING;
        self.pixels[self.newest] = pixel;
        self.picture = self.picture << 1 | u32::from(picture);
        if let Some(age) = (self.picture & u32::MAX >> (RING - 1 - DELAY)).checked_ilog2() {
            self.held = self.pixels[self.newest.wrapping_sub(age as usize) % RING];
        }
        self.held
    }
}

impl<T: Copy, const DELAY: usize> EdgeRepeat<Yuv<T>, DELAY> {
    /// An [`EdgeRepeat::step`] for each pixel, all of which are picture or none.
    ///
    /// # Errors
    /// If the six slices differ in length.
    pub fn run(
        &mut self,
        picture: bool,
        input: Yuv<&[T]>,
        mut output: Yuv<&mut [T]>,
    ) -> Result<(), LengthError> {
        let len = input.y.len();
        for line in [input.u, input.v, output.y, output.u, output.v] {
            LengthError::check("a component's line", line.len(), len)?;
        }
        let step = |at: usize| self.step(picture, input.map(|line| line[at]));
        Flush::new(RING).with_period(RING).step_ends(len, len, step, |at, pixel| {
            output.each_mut().zip(pixel).map(|(line, sample)| line[at] = sample);
        });
        if len > RING {
            output.zip(input.zip(self.held)).map(|(output, (input, held))| match picture {
                true => output[RING..].copy_from_slice(&input[RING - DELAY..len - DELAY]),
                false => output[RING..].fill(held),
            });
        }
        Ok(())
    }
}

/// The input is whether the pixel is picture, and the pixel.
impl<P: Copy, const DELAY: usize> Clocked for EdgeRepeat<P, DELAY> {
    type Settings = ();
    type Input = (bool, P);
    type Output = P;
    const LATENCY: usize = DELAY;

    #[inline(always)]
    fn step(&mut self, (): &(), (picture, pixel): Self::Input) -> P {
        self.step(picture, pixel)
    }
}

saved_state! {
    impl[P: Part, const DELAY: usize] EdgeRepeat<P, DELAY>, "an edge repeater", version 1:
    { pixels, newest, picture, held }
}
