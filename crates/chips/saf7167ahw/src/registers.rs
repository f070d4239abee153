//! The control bytes.

use featurebox_regmap::{register_map, saved_registers};
use pixel_bus::{Coding, Format};
use video_keyer::key::{self, Source};

pub(crate) const YUV_LATENCY: usize = 20;
pub(crate) const RGB_LATENCY: usize = 12;

register_map! {
    /// The three control bytes. RES_N sets all of them to 0.
    pub struct Registers for "SAF7167AHW" {
        /// Video format: 0 YUV 4:2:2, 1 YUV 4:1:1, 2 YUV 2:1:1 or BT.656, 3 RGB 5:6:5.
        fmtc, with_fmtc: u8 = Write 0x00[1:0];
        /// EXTKEY high selects: 0 the DACs, 1 the analog inputs.
        kinv, with_kinv: bool = Write 0x00[2];
        /// 1 enables keying. With 0 the DACs are always selected.
        ken, with_ken: bool = Write 0x00[3];
        /// U and V inputs are: 0 two's complement, 1 offset binary.
        drp, with_drp: bool = Write 0x00[4];
        /// Key: 0 EXTKEY, 4 pixels of one byte, 5 of two bytes on both edges of PCLK, 6 of two bytes,
        /// 7 of three bytes. The reserved 1 to 3 act as 4.
        kmod, with_kmod: u8 = Write 0x00[7:5], reserved [1, 2, 3];
        /// Added delay of the key, in PCLK cycles.
        kdly, with_kdly: u8 = Write 0x01[2:0];
        /// The colour key: every byte of a pixel must equal this.
        kd, with_kd: u8 = Write 0x02[7:0];
    }
}

saved_registers!(Registers, version 1);

impl Registers {
    /// The YUV format on the video pins, or `None` for RGB 5:6:5.
    pub fn bus(&self) -> Option<pixel_bus::Settings> {
        let format =
            *[Format::Yuv422, Format::Yuv411, Format::Bt656].get(usize::from(self.fmtc()))?;
        let coding = Coding::default().with_twos_complement(!self.drp());
        Some(pixel_bus::Settings::default().with_format(format).with_coding(coding))
    }

    /// VCLK cycles from the video pins to the DACs: 20 for YUV, and 12 for RGB.
    pub fn latency(&self) -> usize {
        if self.bus().is_some() { YUV_LATENCY } else { RGB_LATENCY }
    }

    pub(crate) fn key(&self) -> key::Settings {
        let source = match self.kmod() {
            0 => Source::External,
            5 => Source::BothEdges,
            6 => Source::TwoBytes,
            7 => Source::ThreeBytes,
            _ => Source::OneByte,
        };
        let key = key::Settings::default().with_source(source).with_colour(self.kd());
        key.with_inverted(self.kinv()).with_delay(self.kdly()).expect("kdly has three bits")
    }
}
