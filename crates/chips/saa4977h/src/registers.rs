//! The register table.

use featurebox_regmap::{register_map, saved_registers};

register_map! {
    /// The control registers.
    ///
    /// Subaddresses 30H to 3FH are the datasheet's. Those from 40H up are this model's own: they hold
    /// what the mask ROM offers in 00H to 2FH, whose published map is not available to us.
    pub struct Registers for "SAA4977H" {
        /// Y gain, in two's complement steps of 6/256 dB: 255 is +6 dB and 256 is -6 dB.
        agc_y, with_agc_y: u16 = ReadWrite 0x30[7:0] 0x32[0];
        /// U and V gain, coded as `agc_y`.
        agc_uv, with_agc_uv: u16 = ReadWrite 0x31[7:0] 0x32[1];
        /// 1 puts the front end in standby, where it gives black.
        standby_f, with_standby_f: bool = ReadWrite 0x32[2];
        /// 1 bypasses the prefilter.
        aaf_bypass, with_aaf_bypass: bool = ReadWrite 0x32[3];
        /// UV clamp correction: 0 auto, 1 fixed, 2 keep.
        uvclcor_mode, with_uvclcor_mode: u8 = ReadWrite 0x33[1:0], reserved [3];
        /// Added to U in fixed mode: two's complement, -4 to 3 LSB.
        uclcor_fval, with_uclcor_fval: u8 = ReadWrite 0x33[4:2];
        /// Added to V in fixed mode: two's complement, -4 to 3 LSB.
        vclcor_fval, with_vclcor_fval: u8 = ReadWrite 0x33[7:5];
        /// UV coring level: 0, 1/2, 1 or 2 LSB.
        uvcoring, with_uvcoring: u8 = ReadWrite 0x34[1:0];
        /// Time constant of the measured clamp error: 4, 8, 16 or 32 lines.
        uvcl_tau, with_uvcl_tau: u8 = ReadWrite 0x34[5:4];
        /// Y delay before the memory: 0 to 7 are -4 to 3 LLA clocks.
        ydelay_f, with_ydelay_f: u8 = ReadWrite 0x35[2:0], reset 4;
        /// Overload threshold: 216, 224, 232 or 240.
        overl_thr, with_overl_thr: u8 = ReadWrite 0x35[4:3];
        /// 1 fills the memory with black.
        fill_mem, with_fill_mem: bool = ReadWrite 0x35[5];
        /// DCTI gain; 0 is off.
        dcti_gain, with_dcti_gain: u8 = ReadWrite 0x36[2:0];
        /// DCTI noise threshold.
        dcti_threshold, with_dcti_threshold: u8 = ReadWrite 0x36[6:3];
        /// DCTI first differentiating filter: 0 simple, 1 improved.
        dcti_ddx_sel, with_dcti_ddx_sel: bool = ReadWrite 0x36[7];
        /// DCTI limit of the pixel shift.
        dcti_limit, with_dcti_limit: u8 = ReadWrite 0x37[1:0];
        /// 1 lets DCTI treat U and V separately.
        dcti_separate, with_dcti_separate: bool = ReadWrite 0x37[2];
        /// 1 turns on DCTI's over the hill protection.
        dcti_protection, with_dcti_protection: bool = ReadWrite 0x37[3];
        /// 1 turns on DCTI's post-filter.
        dcti_filteron, with_dcti_filteron: bool = ReadWrite 0x37[4];
        /// 1 turns on DCTI's super hill mode.
        dcti_superhill, with_dcti_superhill: bool = ReadWrite 0x37[5];
        /// Peaking weight alpha: 0, 1, 2, 3, 4, 5, 6 or 8 sixteenths.
        pk_alpha, with_pk_alpha: u8 = ReadWrite 0x38[2:0];
        /// Peaking weight beta, coded as `pk_alpha`.
        pk_beta, with_pk_beta: u8 = ReadWrite 0x38[5:3];
        /// Peaking weight tau, coded as `pk_alpha`.
        pk_tau, with_pk_tau: u8 = ReadWrite 0x39[2:0];
        /// Attenuation of peaking at large amplitudes: 0, 1, 2 or 4 quarters.
        pk_delta, with_pk_delta: u8 = ReadWrite 0x39[4:3];
        /// Attenuation of undershoots: 0, 1, 2 or 4 quarters.
        pk_neggain, with_pk_neggain: u8 = ReadWrite 0x39[6:5];
        /// Peaking coring threshold, in steps of 8 LSB.
        pk_corthr, with_pk_corthr: u8 = ReadWrite 0x3A[3:0];
        /// Side panel U: the 4 high bits, in two's complement.
        overlay_u, with_overlay_u: u8 = ReadWrite 0x3B[3:0];
        /// Side panel V: the 4 high bits, in two's complement.
        overlay_v, with_overlay_v: u8 = ReadWrite 0x3B[7:4];
        /// Side panel Y: the 8 high bits.
        overlay_y, with_overlay_y: u8 = ReadWrite 0x3C[7:0];
        /// Where the side panels start, in 4 LLD clocks after HRD rises.
        sidepanel_start, with_sidepanel_start: u8 = ReadWrite 0x3D[7:0];
        /// Where they stop. Below the start, they cover both ends of the line; equal to it, nothing.
        sidepanel_stop, with_sidepanel_stop: u8 = ReadWrite 0x3E[7:0];
        /// Delay of both side panel edges, in LLD clocks.
        sidepanel_fdel, with_sidepanel_fdel: u8 = ReadWrite 0x3F[1:0];
        /// Y codes from black to white: 0 is 288 to 767, 1 is 64 to 1023.
        output_range, with_output_range: bool = ReadWrite 0x3F[2];
        /// 1 inverts U and V from the input bus.
        uv_inv, with_uv_inv: bool = ReadWrite 0x3F[3];
        /// Y delay after the memory: 0 to 7 are -7 to 0 LLD clocks.
        ydelay_out, with_ydelay_out: u8 = ReadWrite 0x3F[6:4], reset 7;

        /// Model's own: 1 turns on horizontal compression.
        compress, with_compress: bool = ReadWrite 0x40[0];
        /// Model's own: compression by 4/3 (0) or by 7/6 (1).
        compress_mode, with_compress_mode: bool = ReadWrite 0x40[1];
        /// Model's own: the level of the IE2 pin.
        ie2, with_ie2: bool = ReadWrite 0x40[2];
        /// Model's own: where the clamp pulse starts, in 4 LLA clocks after HA rises.
        clamp_start, with_clamp_start: u8 = ReadWrite 0x41[7:0], reset 22;
        /// Model's own: the first sample written, in 4 LLA clocks after HA rises.
        we_start, with_we_start: u8 = ReadWrite 0x42[7:0], reset 42;
        /// Model's own: where writing stops, in the same unit.
        we_stop, with_we_stop: u8 = ReadWrite 0x43[7:0], reset 250;
        /// Model's own: the first line written, counted from 0 after VA rises.
        we_top, with_we_top: u16 = ReadWrite 0x44[0] 0x45[7:0], reset 22;
        /// Model's own: the line at which writing stops.
        we_bottom, with_we_bottom: u16 = ReadWrite 0x46[0] 0x47[7:0], reset 310;
        /// Model's own: where RE rises, in 4 LLD clocks after HRD rises.
        re_start, with_re_start: u8 = ReadWrite 0x48[7:0], reset 31;
        /// Model's own: where RE falls, in the same unit.
        re_stop, with_re_stop: u8 = ReadWrite 0x49[7:0], reset 239;
        /// Model's own: the first line read, counted from 0 in each display field.
        re_top, with_re_top: u16 = ReadWrite 0x4A[0] 0x4B[7:0], reset 22;
        /// Model's own: the line at which reading stops.
        re_bottom, with_re_bottom: u16 = ReadWrite 0x4C[0] 0x4D[7:0], reset 310;
        /// Model's own: LLD clocks from RE to HDAV, when the first phase is on the input bus.
        hdav_delay, with_hdav_delay: u8 = ReadWrite 0x4E[6:0], reset 1;
        /// Model's own: where horizontal blanking starts, in 4 LLD clocks after HRD rises.
        hbda_start, with_hbda_start: u8 = ReadWrite 0x4F[7:0], reset 250;
        /// Model's own: where it stops, in the same unit.
        hbda_stop, with_hbda_stop: u8 = ReadWrite 0x50[7:0], reset 42;
        /// Model's own: the display line at which vertical blanking starts.
        vbda_start, with_vbda_start: u16 = ReadWrite 0x51[0] 0x52[7:0], reset 310;
        /// Model's own: the display line at which it stops.
        vbda_stop, with_vbda_stop: u16 = ReadWrite 0x53[0] 0x54[7:0], reset 22;
        /// Model's own: where BLND rises, in 4 LLD clocks after HRD rises.
        blnd_start, with_blnd_start: u8 = ReadWrite 0x55[7:0], reset 239;
        /// Model's own: where BLND falls, in the same unit.
        blnd_stop, with_blnd_stop: u8 = ReadWrite 0x56[7:0], reset 31;
        /// Model's own: where HDFL rises, in 4 LLD clocks after HRD rises.
        hdfl_start, with_hdfl_start: u8 = ReadWrite 0x57[7:0];
        /// Model's own: where VDFL rises, in steps of 16 us into each display field.
        vdfl_start, with_vdfl_start: u16 = ReadWrite 0x58[1:0] 0x59[7:0];
        /// Model's own: where VDFL falls, in the same unit.
        vdfl_stop, with_vdfl_stop: u16 = ReadWrite 0x5A[1:0] 0x5B[7:0], reset 5;
        /// Model's own: the latch of P1.5 to P1.1. A 1 lets the pin be an input.
        p1, with_p1: u8 = ReadWrite 0x5C[5:1], reset 31;
        /// Model's own: the address of the next SNERT transfer.
        snert_address, with_snert_address: u8 = ReadWrite 0x5D[7:0];
        /// Model's own: the byte that a SNERT write sends.
        snert_data, with_snert_data: u8 = ReadWrite 0x5E[7:0];
        /// Model's own: pulses SNRST, then 1 writes and 2 reads on SNERT.
        snert_command, with_snert_command: u8 = Action 0x5F[1:0], reserved [3];
        /// Model's own: the last byte on the SNERT bus.
        snert_reply, with_snert_reply: u8 = Read 0x60[7:0];
        /// Model's own: 1 while a SNERT transfer runs.
        snert_busy, with_snert_busy: bool = Read 0x61[0];
        /// Model's own: the levels of the pins P1.5 to P1.1.
        p1_pins, with_p1_pins: u8 = Read 0x61[5:1], reset 31;
        /// Model's own: the 8 high bits of the last field's overload count.
        overload, with_overload: u8 = Read 0x62[7:0];
        /// Model's own: the filtered U clamp error, in two's complement eighths of an LSB.
        uclamp_error, with_uclamp_error: u8 = Read 0x63[7:0];
        /// Model's own: the filtered V clamp error, in the same unit.
        vclamp_error, with_vclamp_error: u8 = Read 0x64[7:0];
    }
}

saved_registers!(Registers, version 1);
