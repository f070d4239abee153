//! A field at a time, on the line forms of the blocks.

mod pass;

use self::pass::Pass;
use crate::{Backend, LengthError, Plane, PlaneMut, Saa4977h, Yuv};

impl Saa4977h {
    /// Takes a field from the ADCs, through a memory, to the DACs, as the clocked chip does under
    /// [`raster::Raster`](crate::raster::Raster). It also updates the `overload` reading.
    ///
    /// The output holds the DACs' 10-bit codes.
    ///
    /// All six planes have the size of the WE and RE windows, which
    /// [`Registers::with_picture`](crate::Registers::with_picture) sets. The clamp error is not
    /// measured, so automatic correction stays where the last tick left it.
    pub fn field(
        &mut self,
        backend: Backend,
        input: Yuv<Plane<'_, u8>>,
        mut output: Yuv<PlaneMut<'_, u16>>,
    ) -> Result<(), LengthError> {
        let (settings, front) = (&self.control.settings, &mut self.control.acquisition);
        settings.timing.check(input)?;
        settings.timing.check(output.each_ref().map(PlaneMut::as_plane))?;
        let mut pass = Pass::new(backend, settings);
        front.counter.finish();
        for row in 0..input.y.height() {
            pass.take(front, input.map(|plane| plane.row(row)))?;
            pass.show(row, output.each_mut().map(|plane| plane.row_mut(row)))?;
        }
        front.overload = front.counter.finish();
        Ok(())
    }

    /// The first half of [`Saa4977h::field`], for a board with its own memories: `store` gets the
    /// 12-bit words of each line on the output bus, with YO above UVO.
    pub fn write_field(
        &mut self,
        backend: Backend,
        input: Yuv<Plane<'_, u8>>,
        store: &mut dyn FnMut(&[u16]),
    ) -> Result<(), LengthError> {
        let (settings, front) = (&self.control.settings, &mut self.control.acquisition);
        settings.timing.check(input)?;
        let mut pass = Pass::new(backend, settings);
        front.counter.finish();
        for row in 0..input.y.height() {
            pass.take(front, input.map(|plane| plane.row(row)))?;
            store(pass.pack()?);
        }
        front.overload = front.counter.finish();
        Ok(())
    }

    /// The second half of [`Saa4977h::field`]: `load` fills in the words of each line on the input bus.
    pub fn read_field(
        &self,
        backend: Backend,
        load: &mut dyn FnMut(&mut [u16]),
        mut output: Yuv<PlaneMut<'_, u16>>,
    ) -> Result<(), LengthError> {
        let settings = &self.control.settings;
        settings.timing.check(output.each_ref().map(PlaneMut::as_plane))?;
        let mut pass = Pass::new(backend, settings);
        let width = output.y.width() - 2 * settings.timing.margin;
        for row in 0..output.y.height() {
            pass.unpack(width, load)?;
            pass.show(row, output.each_mut().map(|plane| plane.row_mut(row)))?;
        }
        Ok(())
    }
}
