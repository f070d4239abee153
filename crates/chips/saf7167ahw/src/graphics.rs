//! A graphics card to drive the pixel port, EXTKEY and the analog inputs with.
//!
//! The datasheet leaves the card to the application, so this one is our own design.

use pixel_bus::framebuffer;
use video_keyer::key::{Keyer, Source};
use video_keyer::overlay::blend;

use crate::analog::{Analog, nearest_code};
use crate::{LengthError, Outputs, Registers, Rgb, Saf7167ahw, Volts};

/// The card's white.
const FULL_SCALE: Volts = Volts::lit("0.7");

/// Pixels of blanking after which the key's delay holds nothing of the line before.
pub const BLANKING: usize = 8;

/// What a [`Card`] gives the chip in one PCLK cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// P at the rising edge, and at the falling edge after it.
    pub p: [u8; 2],
    /// EXTKEY.
    pub extkey: bool,
}

/// A card whose pixel format suits the chip's `kmod`.
///
/// A pixel of one byte is RGB 3:3:2, one of two is RGB 5:6:5 with its low byte first, and one of three
/// is R, G and B. For `kmod=0` the card raises EXTKEY where R, G and B all equal `kd`. Its analog
/// outputs follow the port by [`latency`](Self::latency), so with `kdly=0` the key fits them exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Card {
    registers: Registers,
    source: Source,
    /// For each level of the card, the DAC code that gives the same output voltage.
    codes: [u8; 256],
}

impl Card {
    /// A card for a chip with these registers.
    pub fn new(registers: Registers) -> Self {
        let (analog, idle) = (Analog::ideal(), Saf7167ahw::new().outputs());
        let codes = core::array::from_fn(|level| {
            let input = Rgb::splat(Self::volts(level as u8));
            nearest_code(analog.volts(Outputs { key: false, ..idle }, input).g)
        });
        Self { registers, source: registers.key().source(), codes }
    }

    /// The voltage on an analog input for one component of a pixel: 0 to 0.7 V.
    pub fn volts(level: u8) -> Volts {
        FULL_SCALE / i32::from(u8::MAX) * i32::from(level)
    }

    /// The PCLK cycles that a pixel lasts.
    pub const fn cycles_per_pixel(&self) -> usize {
        match self.source {
            Source::TwoBytes => 2,
            Source::ThreeBytes => 3,
            _ => 1,
        }
    }

    /// The PCLK cycles from a pixel's start on the port to its start on the analog outputs. It is a
    /// whole number of pixels.
    pub const fn latency(&self) -> usize {
        match self.source {
            Source::External => 0,
            Source::BothEdges => 2,
            _ => self.cycles_per_pixel(),
        }
    }

    /// A colour that the card sends as the key. Others that its pixel format rounds to it are too.
    pub const fn key_colour(&self) -> Rgb<u8> {
        let kd = self.registers.kd();
        match self.source {
            Source::OneByte => framebuffer::pixel_of_byte(kd),
            Source::BothEdges | Source::TwoBytes => framebuffer::pixel(u16::from_le_bytes([kd; 2])),
            _ => Rgb::splat(kd),
        }
    }

    /// The port in `cycle` of a pixel. `None` is blanking, which is never the key colour.
    #[inline]
    pub fn port(&self, pixel: Option<Rgb<u8>>, cycle: usize) -> Port {
        let kd = self.registers.kd();
        let Some(pixel @ Rgb { r, g, b }) = pixel else {
            return Port { p: [!kd; 2], extkey: false };
        };
        let word = framebuffer::word(pixel).to_le_bytes();
        let p = match self.source {
            Source::BothEdges => word,
            Source::TwoBytes => [word[cycle % 2]; 2],
            Source::ThreeBytes => [[r, g, b][cycle % 3]; 2],
            _ => [framebuffer::byte(pixel); 2],
        };
        Port { p, extkey: self.source == Source::External && pixel == Rgb::splat(kd) }
    }

    /// Mixes a line of the card's `pixels` into the chip's DAC `codes`, as the pins would, and returns
    /// in how many pixels the DACs were selected.
    ///
    /// Where the card shows, the result is the code that gives the same output voltage. A pixel in
    /// which the key changes gets the mean of its cycles.
    pub fn mix(&self, pixels: &[[u8; 3]], codes: &mut [[u8; 3]]) -> Result<usize, LengthError> {
        LengthError::check("the line of graphics", pixels.len(), codes.len())?;
        if !self.registers.ken() {
            return Ok(codes.len());
        }
        let (settings, cycles) = (self.registers.key(), self.cycles_per_pixel());
        let (mut keyer, mut keyed_pixels, late) = (Keyer::new(), 0, self.latency() / cycles);
        for time in 0..BLANKING + pixels.len() + late {
            let sent = time.checked_sub(BLANKING).and_then(|x| pixels.get(x));
            let mut keyed = 0;
            for cycle in 0..cycles {
                let Port { p, extkey } = self.port(sent.map(|&[r, g, b]| Rgb { r, g, b }), cycle);
                keyed += u8::from(keyer.key(&settings, extkey));
                keyer.rise(&settings, extkey, p[0]);
                keyer.fall(&settings, p[1]);
            }
            if let Some(x) = time.checked_sub(BLANKING + late) {
                keyed_pixels += usize::from(keyed > 0);
                for (code, level) in codes[x].iter_mut().zip(pixels[x]) {
                    *code = blend(keyed, cycles as u8, *code, self.codes[usize::from(level)]);
                }
            }
        }
        Ok(keyed_pixels)
    }
}
