//! One filter over one plane.

use featurebox_simd::dispatch;
use motion_search::{Aligned, Canvas, Form, LengthError, Parity};

use crate::design::MAX_SETTINGS;
use crate::measure::SOURCES;
use crate::{At, Network, kernel};

/// One, as an input.
const ONE: i16 = 1 << Network::INPUT_BITS;
/// The cosine of each sixteenth of a half turn.
const COSINES: [i16; 16] =
    [1024, 1004, 946, 851, 724, 569, 392, 200, 0, -200, -392, -569, -724, -851, -946, -1004];

/// One plane of a scene, as a design sees it.
#[derive(Clone, Copy, Debug)]
pub struct Pass<'a> {
    pub(crate) network: Network<'a>,
    aligned: &'a Aligned<'a>,
    /// The picture stands in for a neighbour that is absent.
    sources: [&'a [i16]; SOURCES],
    steady: [i16; MAX_SETTINGS + 4],
}

impl<'a> Pass<'a> {
    /// `settings` are the design's inputs for the whole plane, in steps of 2^-10.
    ///
    /// # Errors
    /// If the design takes another number of settings, or the planes differ in size.
    pub fn new(
        network: Network<'a>,
        aligned: &'a Aligned<'a>,
        settings: &[i16],
    ) -> Result<Self, LengthError> {
        let (design, own) = (network.design, aligned.planes.own);
        LengthError::check("the number of settings", settings.len(), design.settings)?;
        let mut sources = [own.into_samples(); SOURCES];
        let others = aligned.warped.into_iter().chain(aligned.planes.neighbours);
        for (source, canvas) in sources[1..].iter_mut().zip(others) {
            let canvas = canvas.unwrap_or(own);
            check_size(canvas.size(), own.size())?;
            *source = canvas.into_samples();
        }
        let mut steady = [0; _];
        let flags = aligned.warped.map(|it| if it.is_some() { 0 } else { ONE });
        steady.iter_mut().zip(settings.iter().chain(&flags)).for_each(|(input, &it)| *input = it);
        Ok(Self { network, aligned, sources, steady })
    }

    /// Writes the filtered rows of one field to `output`, or else all rows. The other rows stay as
    /// they are, but the margin does not.
    ///
    /// # Errors
    /// If `output` has another size.
    pub fn run(
        &self,
        field: Option<Parity>,
        output: &mut Canvas<&mut [i16]>,
    ) -> Result<(), LengthError> {
        check_size(output.size(), self.size())?;
        let rows = (field.map_or(0, Parity::first_row)..self.size()[1])
            .step_by(1 + usize::from(field.is_some()));
        let output = output.samples_mut();
        match self.aligned.form {
            Form::Reference => rows.for_each(|y| self.make_row(y, output)),
            Form::Simd(backend) => {
                dispatch!(backend, simd => kernel::run(simd, self, rows, output))
            }
        }
        Ok(())
    }

    pub(crate) const fn size(&self) -> [usize; 2] {
        self.aligned.planes.own.size()
    }

    #[inline(always)]
    pub(crate) fn index(&self, x: isize, y: usize) -> usize {
        self.aligned.planes.own.index(x, y as isize)
    }

    /// The samples from the one that `at` names on, when the one being made is at `index`.
    #[inline(always)]
    pub(crate) fn samples(&self, at: At, index: usize) -> &'a [i16] {
        let offset = isize::from(at.row) * self.aligned.planes.own.stride() as isize
            + isize::from(at.column);
        &self.sources[usize::from(at.source)][index.wrapping_add_signed(offset)..]
    }

    pub(crate) fn steady(&self) -> &[i16] {
        &self.steady[..self.network.design.steady_inputs()]
    }

    /// The cosine and sine of a half turn for each row that a neighbour moves by. They tell on which
    /// of the picture's rows the neighbour's true rows fall. They hold for 8 by 8 samples.
    #[inline]
    pub(crate) fn phase(&self, neighbour: usize, x: usize, y: usize) -> [i16; 2] {
        let Some(vectors) = &self.aligned.vectors[neighbour] else { return [0; 2] };
        let [across, down] = self.aligned.shifts;
        let middle = |at: usize, shift: u32| ((at / 8 * 2 + 1) << shift >> 1) as isize;
        let rows = vectors.get(middle(x, across), middle(y, down)).sixteenths()[1] >> down;
        let cosine = |angle: i32| COSINES[angle as usize & 15] * (1 - (angle as i16 & 16) / 8);
        [cosine(rows), cosine(rows - 8)]
    }
}

fn check_size(found: [usize; 2], expected: [usize; 2]) -> Result<(), LengthError> {
    LengthError::check("a plane's width", found[0], expected[0])?;
    LengthError::check("a plane's height", found[1], expected[1])
}
