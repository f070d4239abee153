//! The SAF7167AHW between a video source on VCLK, a graphics card on PCLK, and a monitor.
//!
//! Both clocks start afresh with each line, as line-locked ones do.

use featurebox_core::{Rgb, Sampling};
use matrix601::Range;
use pixel_bus::{Format, Word, rgb565};
use saf7167ahw::Registers;
use saf7167ahw::analog::nearest_code;
use saf7167ahw::graphics::{BLANKING, Card};

use super::pins::{Input, Output, Pins};
use super::{Rig, Setup, black_picture, on_screen, paint, pixel};
use crate::error::Result;
use crate::port::volts;
use crate::settings::VideoWindow;
use crate::video::{Frame, Picture, Screen};

/// The widest picture that a video file may have.
const WIDEST: usize = 16_384;
const TO_RGB: matrix601::Settings = matrix601::Settings::new(Range::Studio, Range::Full);

pub(crate) fn declare(setup: &mut Setup) -> Result<Box<dyn Rig>> {
    let (clip, fields) = (setup.clip, &mut setup.fields);
    let window = VideoWindow::read(fields)?;
    let vclk = fields.number("vclk_khz", "The video clock.", 1000..=66_000_u64, 27_000)?;
    let meaning = "The pixel clock. With 0, the card's pixels are as wide as the video's.";
    let pclk = fields.number("pclk_khz", meaning, 0..=80_000_u64, 0)?;
    if (1..1000).contains(&pclk) {
        return Err(fields.bad(format!("pclk_khz is {pclk}, but must be 0 or at least 1000")));
    }
    setup.configure(if clip.graphics.is_some() { "drp=1,ken=1" } else { "drp=1" })?;

    let registers: Registers = setup.registers();
    let (card, format) = (Card::new(registers), registers.bus().map(|bus| bus.format()));
    let (cycles, clocks_per_pixel) =
        (card.cycles_per_pixel() as u64, format.map_or(1, Format::clocks_per_luma) as u64);
    let (vclk_period, pclk_half) = match pclk {
        0 => (2 * cycles, clocks_per_pixel),
        _ => (2 * pclk, vclk),
    };
    let in_pixels =
        |clocks: u64| (clocks * vclk_period + cycles * pclk_half) / (2 * cycles * pclk_half);
    let video = (in_pixels(clip.width as u64 * clocks_per_pixel).max(1) as usize, clip.height);
    if video.0 > WIDEST {
        let cause = format!("these clocks stretch the video to {} pixels, past {WIDEST}", video.0);
        return Err(setup.refuse(cause));
    }
    let (width, height) = clip.graphics.unwrap_or(video);
    let (x, y) = window.place(video, (width, height)).map_err(|cause| setup.refuse(cause))?;
    let sampling = match format {
        None => Sampling::Yuv444,
        Some(Format::Yuv411) => Sampling::Yuv411,
        Some(_) => Sampling::Yuv422,
    };
    let screen = Screen { width, height, hertz: vclk as u32 * 1000, ..setup.screen(sampling) };
    let (socket, rgb) = (&mut setup.socket, |r, g, b| Rgb { r, g, b });
    Ok(Box::new(Computer {
        screen,
        bus: registers.bus(),
        card,
        vclk_period,
        pclk_half,
        href_pixel: BLANKING + x,
        lead: BLANKING + in_pixels(registers.latency() as u64) as usize,
        words: (clip.width * clocks_per_pixel as usize)
            .next_multiple_of(format.map_or(1, Format::clocks_per_chroma)),
        top: y,
        has_keyed: !registers.ken(),
        video: ["YUV", "UV", "HREF"].map(|name| socket.input(name)),
        port: ["PCLK", "P", "EXTKEY"].map(|name| socket.input(name)),
        analog: rgb("R_IN", "G_IN", "B_IN").map(|name| socket.input(name)),
        outputs: rgb("R_OUT", "G_OUT", "B_OUT").map(|name| socket.output(name)),
        key: socket.output("KEY"),
    }))
}

struct Computer {
    screen: Screen,
    bus: Option<pixel_bus::Settings>,
    card: Card,
    /// A cycle of VCLK and half a cycle of PCLK, in one unit of time.
    vclk_period: u64,
    pclk_half: u64,
    /// The card's pixels from the start of a line to the rise of HREF, and to the screen's left edge.
    href_pixel: usize,
    lead: usize,
    /// The clocks in a line of video.
    words: usize,
    /// The row of the screen on which the video starts.
    top: usize,
    has_keyed: bool,
    video: [Input; 3],
    port: [Input; 3],
    analog: Rgb<Input>,
    outputs: Rgb<Output>,
    key: Output,
}

impl Computer {
    fn word(&self, frame: Frame, clock: usize, row: usize) -> Word {
        let x = clock / self.bus.map_or(1, |bus| bus.format().clocks_per_luma());
        let pixel = pixel(frame.video, self.screen.sampling, x, row);
        match &self.bus {
            Some(bus) => bus.word(clock, pixel),
            None => rgb565::word(matrix601::step(&TO_RGB, pixel)),
        }
    }

    /// Runs the edges of both clocks in the order of their times.
    fn line(&mut self, frame: Frame, y: usize, pins: &mut Pins, picture: &mut Picture) {
        let (width, cycles, period) =
            (self.screen.width, self.card.cycles_per_pixel(), self.vclk_period);
        let ([yuv, uv, href], [pclk, p, extkey]) = (self.video, self.port);
        let desktop = |cycle: usize| {
            let x = (cycle / cycles).checked_sub(self.lead).filter(|&x| x < width)?;
            let [r, g, b] = frame.graphics.map_or([0; 3], |it| it.row(y).as_chunks().0[x]);
            Some(Rgb { r, g, b })
        };
        let row = y.checked_sub(self.top).filter(|&row| row < frame.video.y.height());
        // HREF rises as a pixel starts on the port, since the chip counts a pixel's bytes from it.
        let href_time = (2 * self.href_pixel * cycles) as u64 * self.pclk_half;
        let first_word = (href_time / period) as usize;
        let pclk_edges = 2 * cycles * (self.lead + width + BLANKING);
        let pclk_time = |edge: usize| (edge as u64 + 2) * self.pclk_half;
        let clocks = (pclk_time(pclk_edges) / period + 1) as usize;

        let range = if self.bus.is_some() { Range::Studio } else { Range::Full };
        let (mut edge, mut sum) = (0, Rgb::splat(0));
        for clock in 0..clocks {
            let number = clock.checked_sub(first_word).filter(|&number| number < self.words);
            let word = number.zip(row).map(|(number, row)| self.word(frame, number, row));
            pins.set(yuv, word.unwrap_or_default().y);
            pins.set(uv, word.unwrap_or_default().uv);
            let start = clock as u64 * period;
            while edge < pclk_edges && pclk_time(edge) <= start + period {
                let (cycle, time, rises) = (edge / 2, pclk_time(edge), edge % 2 == 0);
                let port = self.card.port(desktop(cycle + self.card.latency()), cycle % cycles);
                pins.set(href, word.is_some() && time > href_time);
                pins.set(pclk, rises);
                pins.set(p, port.p[edge % 2]);
                pins.set(extkey, port.extkey);
                let levels = self.analog.zip(desktop(cycle).unwrap_or_default());
                levels.map(|(pin, level)| pins.set(pin, Card::volts(level).to_bits()));
                let seen = pins.tick_between((time - start) as f64 / period as f64);
                edge += 1;
                if rises && desktop(cycle).is_some() {
                    self.has_keyed |= seen.is_high(self.key);
                    let codes = self.outputs.map(|pin| nearest_code(volts(seen.get(pin))));
                    sum = sum.zip(codes).map(|(sum, code)| sum + usize::from(code));
                    if (cycle + 1) % cycles == 0 {
                        let mean =
                            std::mem::take(&mut sum).map(|sum| ((sum + cycles / 2) / cycles) as u8);
                        let index = y * width + cycle / cycles - self.lead;
                        paint(picture, index, on_screen(range, mean));
                    }
                }
            }
            pins.set(href, word.is_some());
            pins.tick();
        }
    }
}

impl Rig for Computer {
    fn screen(&self) -> Screen {
        self.screen
    }

    fn play(&mut self, frame: Frame, pins: &mut Pins) -> Result<Vec<Picture>, String> {
        let mut picture = black_picture(self.screen.width, self.screen.height);
        (0..self.screen.height).for_each(|y| self.line(frame, y, pins, &mut picture));
        Ok(vec![picture])
    }

    fn takes_graphics(&self) -> bool {
        true
    }

    fn notice(&self) -> Option<String> {
        (!self.has_keyed).then(|| VideoWindow::never_keyed(&self.card))
    }
}
