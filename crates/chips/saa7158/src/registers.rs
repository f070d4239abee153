//! The write and read address tables.

use featurebox_regmap::{register_map, saved_registers};
use line_scaler::zoom;
use pixel_bus::Coding;

register_map! {
    /// The settings, and the movie phase register. All are 0 at power-up.
    pub struct Registers for "SAA7158" {
        /// 1 inverts U and V before the DACs.
        invuv, with_invuv: bool = Write 0x01[2];
        /// U and V inputs have: 0 seven bits (bit 0 is ignored), 1 eight bits.
        uv8bit, with_uv8bit: bool = Write 0x01[3];
        /// U and V inputs are: 0 two's complement, 1 offset binary.
        uvbin, with_uvbin: bool = Write 0x01[4];
        /// The 9-bit luma DAC takes: 0 the peaked signal with room for overshoots, 1 the nominal
        /// range alone, clipped and doubled.
        yclip, with_yclip: bool = Write 0x01[5];
        /// Input format: 0 two 4:1:1 buses, 1 one 4:4:4 bus.
        yuv444, with_yuv444: bool = Write 0x01[6];
        /// 1 drives the feedback bus, except while RSTR is high.
        feedback, with_feedback: bool = Write 0x01[7];
        /// The upper four bits of the side panels' luma.
        grey, with_grey: u8 = Write 0x02[7:4];
        /// RE1_OUT follows RE1_IN by 5 clocks plus this.
        re1_d, with_re1_d: u8 = Write 0x03[1:0];
        /// 1 inverts RE1_OUT.
        inv_re1, with_inv_re1: bool = Write 0x03[2];
        /// RE2_OUT follows RE2_IN by 5 clocks plus this.
        re2_d, with_re2_d: u8 = Write 0x03[4:3];
        /// 1 inverts RE2_OUT.
        inv_re2, with_inv_re2: bool = Write 0x03[5];
        /// Delay of BLN inside the chip, in clocks.
        bln_d, with_bln_d: u8 = Write 0x03[7:6];
        /// Test mode: 1 swaps the median and the mixer on every second line.
        lps, with_lps: bool = Write 0x04[0];
        /// Side panels: 0 are grey, 1 repeat the last pixel.
        pixrep, with_pixrep: bool = Write 0x04[1];
        /// Luma during blanking: 0 is 0, 1 is 16.
        black16, with_black16: bool = Write 0x04[2];
        /// Vertical zoom by 32 over this. 0 is no zoom.
        zoom, with_zoom: u8 = Write 0x04[7:3];
        /// How far DCTI looks back and forward: 4, 6, 8 or 12 pixels.
        range, with_range: u8 = Write 0x05[5:4];
        /// DCTI gain: 0, 1/4, 1/2 or 1.
        gain, with_gain: u8 = Write 0x05[7:6];
        /// 1 averages the chroma of two lines while the median is selected.
        av_w_med, with_av_w_med: bool = Write 0x06[0];
        /// Peaking weight: 0, 1/4, 1/2 or 1.
        wg, with_wg: u8 = Write 0x06[2:1];
        /// 1 bypasses BF1, the low-pass filter in the peaking.
        bfb, with_bfb: bool = Write 0x06[3];
        /// Centre of the peaking: 1/2, 1/4, 1/6 or 1/8 of the clock rate.
        bp, with_bp: u8 = Write 0x06[5:4];
        /// Coring of the peaking: 0, 2, 4 or 8 steps of 8-bit luma.
        coring, with_coring: u8 = Write 0x06[7:6];
        /// The memory shown: 0 the second, 1 the first.
        field1, with_field1: bool = Address 0x7C[0];
        /// Luma comes from: 0 the mixer, 1 the median.
        median, with_median: bool = Address 0x7C[1];
        /// Movie phase: how much the two memories differed in the last field. Reading a byte clears it.
        corr, with_corr: u16 = Read 0x81[7:0] 0x80[7:0];
    }
}

saved_registers!(Registers, version 1);

const FITS: &str = "a field has no more bits than its setting";

impl Registers {
    /// The peaking, from 8-bit luma to the 9-bit DAC code.
    pub fn peaking(&self) -> peaking::saa7158::Settings {
        let base = peaking::saa7158::Settings::default().with_nine_bits(true);
        let base = base.with_headroom(!self.yclip()).with_bypass(self.bfb());
        let set = || {
            base.with_weight_code(self.wg())?
                .with_band_code(self.bp())?
                .with_coring_code(self.coring())
        };
        set().expect(FITS)
    }

    /// The colour transient improvement of 4:1:1 input.
    pub fn dcti(&self) -> dcti::saa7158::Settings {
        let range = dcti::saa7158::Settings::default().with_range_code(self.range());
        range.and_then(|settings| settings.with_gain_code(self.gain())).expect(FITS)
    }

    /// How the chip reads U and V on its input pins.
    pub const fn coding(&self) -> Coding {
        Coding::OFFSET_BINARY.with_twos_complement(!self.uvbin()).with_seven_bits(!self.uv8bit())
    }

    /// The vertical zoom. In 4:4:4 there is none, since the line memory is bypassed.
    pub fn vertical_zoom(&self) -> zoom::Settings {
        let code = if self.yuv444() { 0 } else { self.zoom() };
        zoom::Settings::default().with_zoom_code(code).expect(FITS)
    }
}
