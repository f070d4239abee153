//! A field at a time, on the line forms of the blocks.

use featurebox_core::Uv;
use line_scaler::compress::{self, Length, Ratio};
use line_scaler::downsample;
use pixel_bus::{Coding, words};

use crate::acquisition::{self, Acquisition};
use crate::settings::Settings;
use crate::timing::LONGEST_LINE;
use crate::{
    BLACK, BLANKING, Backend, GROUP, LengthError, Plane, PlaneMut, Saa4977h, Yuv, display,
};

/// A line, and the repeats of its last sample that the Y delay and compression may need.
const ROOM: usize = LONGEST_LINE + 2 * GROUP;

/// One 4:1:1 line, as the memory would hold it.
struct Line {
    samples: Yuv<[u8; ROOM]>,
    groups: usize,
}

impl Line {
    fn new() -> Self {
        Self { samples: Yuv::splat([0; ROOM]), groups: 0 }
    }

    fn parts(&mut self) -> Yuv<&mut [u8]> {
        let lengths = Yuv { y: self.groups * GROUP, ..Yuv::splat(self.groups) };
        self.samples.each_mut().zip(lengths).map(|(samples, length)| &mut samples[..length])
    }

    /// The luma, with its last sample repeated `extra` times.
    fn padded_luma(&mut self, extra: usize) -> &[u8] {
        let (luma, width) = (&mut self.samples.y, self.groups * GROUP);
        let last = luma[width - 1];
        luma[width..][..extra].fill(last);
        &luma[..width + extra]
    }
}

/// One pass over a field.
struct Pass<'a> {
    backend: Backend,
    settings: &'a Settings,
    line: Line,
    spare: Line,
    wide: Yuv<[u16; ROOM]>,
}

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
            let words = &mut pass.wide.y[..pass.line.groups * GROUP];
            words::pack(backend, Coding::TWOS_COMPLEMENT, pass.line.parts().map(|it| &*it), words)?;
            store(words);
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
        pass.line.groups = (output.y.width() - 2 * settings.timing.margin) / GROUP;
        for row in 0..output.y.height() {
            let words = &mut pass.wide.y[..pass.line.groups * GROUP];
            load(words);
            let (luma, chroma) = pass.line.parts().split();
            words::luma(backend, words, luma)?;
            words::chroma(backend, Coding::TWOS_COMPLEMENT, words, chroma)?;
            pass.show(row, output.each_mut().map(|plane| plane.row_mut(row)))?;
        }
        Ok(())
    }
}

impl<'a> Pass<'a> {
    fn new(backend: Backend, settings: &'a Settings) -> Self {
        let (line, spare, wide) = (Line::new(), Line::new(), Yuv::splat([0; ROOM]));
        Self { backend, settings, line, spare, wide }
    }

    /// From the ADCs to the output bus.
    fn take(&mut self, front: &mut Acquisition, row: Yuv<&[u8]>) -> Result<(), LengthError> {
        self.acquire(front, row)?;
        if let Some(ratio) = self.settings.compression {
            self.compress(ratio)?;
        }
        if self.settings.registers.fill_mem() {
            self.line.parts().zip(BLACK).map(|(samples, black)| samples.fill(black));
        }
        Ok(())
    }

    /// From the input bus to the DACs.
    fn show(&mut self, row: usize, mut shown: Yuv<&mut [u16]>) -> Result<(), LengthError> {
        let Settings { registers, timing, .. } = self.settings;
        let coding = Coding::OFFSET_BINARY.with_inverted(registers.uv_inv());
        self.line.parts().split().1.map(|samples| coding.decode_line(self.backend, samples));
        let end = shown.y.len() - timing.margin;
        self.enhance(shown.each_mut().map(|row| &mut row[timing.margin..end]))?;
        insert(self.settings, timing.read.re_lines().start + row as u16, shown);
        Ok(())
    }

    fn acquire(&mut self, front: &mut Acquisition, row: Yuv<&[u8]>) -> Result<(), LengthError> {
        let (settings, width) = (self.settings, row.y.len());
        let mut copy = self.spare.samples.each_mut().map(|samples| &mut samples[..width]);
        copy.each_mut().zip(row).zip(BLACK).map(|((copy, row), black)| {
            match settings.registers.standby_f() {
                true => copy.fill(black),
                false => copy.copy_from_slice(row),
            }
        });
        let (luma, chroma) = copy.split();
        front.counter.extend(&settings.overload, luma);

        self.line.groups = width / GROUP;
        let (delayed, small) = self.line.samples.each_mut().split();
        let channels = front.correctors.each_mut().zip(settings.correction).zip(chroma.zip(small));
        let Uv { u, v } = channels.map(|((corrector, correction), (full, small))| {
            corrector.correct(&correction, full);
            downsample::line(self.backend, &settings.downsample, full, &mut small[..width / GROUP])
        });
        delay(settings.registers.ydelay_f().into(), luma, &mut delayed[..width]);
        u.and(v)
    }

    fn compress(&mut self, ratio: Ratio) -> Result<(), LengthError> {
        let (settings, groups) =
            (compress::Settings::default().with_ratio(ratio), self.line.groups);
        let Yuv { y, u, v } = self.spare.samples.each_mut();
        // Chroma decides the number of groups, and luma must fill the last one.
        let luma = self.line.padded_luma(GROUP);
        compress::line(self.backend, &settings, luma, &mut y[..ratio.output_len(luma.len())])?;
        self.spare.groups = ratio.output_len(groups);
        for (from, to) in [(&self.line.samples.u, u), (&self.line.samples.v, v)] {
            compress::line(
                self.backend,
                &settings.with_length(Length::Six),
                &from[..groups],
                &mut to[..self.spare.groups],
            )?;
        }
        core::mem::swap(&mut self.line, &mut self.spare);
        Ok(())
    }

    fn enhance(&mut self, picture: Yuv<&mut [u16]>) -> Result<(), LengthError> {
        let (settings, groups) = (self.settings, self.line.groups);
        let ((luma, chroma), (peaked, wide)) = (picture.split(), self.wide.each_mut().split());
        let advance = display::luma_advance(settings);
        let peaked = &mut peaked[..luma.len() + advance];
        peaking::saa4977h::line(
            self.backend,
            &settings.peaking,
            self.line.padded_luma(advance),
            peaked,
        )?;
        luma.copy_from_slice(&peaked[advance..]);

        let wide = wide.zip(self.line.samples.each_ref().split().1).map(|(wide, narrow)| {
            wide.iter_mut()
                .zip(&narrow[..groups])
                .for_each(|(wide, &narrow)| *wide = crate::settings::widen(narrow));
            &wide[..groups]
        });
        dcti::saa4977h::line(self.backend, &settings.dcti, wide, chroma)
    }
}

/// Moves a line by `ydelay_f`, repeating the end that it moves away from.
fn delay(code: usize, input: &[u8], output: &mut [u8]) {
    let (width, by) = (input.len(), code.abs_diff(acquisition::ALIGNED));
    if code < acquisition::ALIGNED {
        output[..width - by].copy_from_slice(&input[by..]);
        output[width - by..].fill(input[width - 1]);
    } else {
        output[by..].copy_from_slice(&input[..width - by]);
        output[..by].fill(input[0]);
    }
}

/// Puts black beside a compressed picture, then the side panels over that, then blanking over all.
fn insert(settings: &Settings, line: u16, shown: Yuv<&mut [u16]>) {
    let (timing, width) = (&settings.timing, shown.y.len());
    let beside = [0..timing.margin, width - timing.margin..width];
    let panels = timing.panels.within(timing.shown.clone());
    let blanked = match timing.read.vbda().contains(line) {
        true => [0..width, 0..0],
        false => timing.read.hbda().within(timing.shown.clone()),
    };
    shown.zip(settings.black.zip(settings.panel).zip(BLANKING)).map(
        |(row, ((black, panel), blank))| {
            for (parts, level) in [(&beside, black), (&panels, panel), (&blanked, blank)] {
                parts.iter().for_each(|part| row[part.clone()].fill(level));
            }
        },
    );
}
