//! The blocks, wired a line at a time.

use featurebox_core::Uv;
use line_scaler::compress::{self, Length, Ratio};
use line_scaler::downsample;
use pixel_bus::{Coding, words};

use crate::acquisition::{self, Acquisition};
use crate::settings::Settings;
use crate::timing::LONGEST_LINE;
use crate::{BLACK, BLANKING, Backend, GROUP, LengthError, Yuv, display};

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
pub(super) struct Pass<'a> {
    backend: Backend,
    settings: &'a Settings,
    line: Line,
    spare: Line,
    wide: Yuv<[u16; ROOM]>,
}

impl<'a> Pass<'a> {
    pub(super) fn new(backend: Backend, settings: &'a Settings) -> Self {
        let (line, spare, wide) = (Line::new(), Line::new(), Yuv::splat([0; ROOM]));
        Self { backend, settings, line, spare, wide }
    }

    /// From the ADCs to the output bus.
    pub(super) fn take(
        &mut self,
        front: &mut Acquisition,
        row: Yuv<&[u8]>,
    ) -> Result<(), LengthError> {
        self.acquire(front, row)?;
        if let Some(ratio) = self.settings.compression {
            self.compress(ratio)?;
        }
        if self.settings.registers.fill_mem() {
            self.line.parts().zip(BLACK).map(|(samples, black)| samples.fill(black));
        }
        Ok(())
    }

    /// The line's words on the output bus.
    pub(super) fn pack(&mut self) -> Result<&[u16], LengthError> {
        let words = &mut self.wide.y[..self.line.groups * GROUP];
        let line = self.line.parts().map(|it| &*it);
        words::pack(self.backend, Coding::TWOS_COMPLEMENT, line, words)?;
        Ok(words)
    }

    /// Takes a line of `width` words from the input bus, which `load` fills in.
    pub(super) fn unpack(
        &mut self,
        width: usize,
        load: &mut dyn FnMut(&mut [u16]),
    ) -> Result<(), LengthError> {
        self.line.groups = width / GROUP;
        let words = &mut self.wide.y[..self.line.groups * GROUP];
        load(words);
        let (luma, chroma) = self.line.parts().split();
        words::luma(self.backend, words, luma)?;
        words::chroma(self.backend, Coding::TWOS_COMPLEMENT, words, chroma)
    }

    /// From the input bus to the DACs.
    pub(super) fn show(
        &mut self,
        row: usize,
        mut shown: Yuv<&mut [u16]>,
    ) -> Result<(), LengthError> {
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
