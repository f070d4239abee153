//! The register map: Tables 1 to 12 of the datasheet.

use featurebox_regmap::{register_map, saved_registers};

register_map! {
    /// The write registers 00H to 04H and the read registers 80H to 82H.
    pub struct Registers for "SAA5252" {
        /// The field to decode: 0 field 1, 1 field 2.
        field2, with_field2: bool = Write 0x00[7];
        /// R, G, B and BLAN are 0 positive-going, 1 negative-going.
        out_neg, with_out_neg: bool = Write 0x00[6];
        /// The pulse on H is 0 negative-going, 1 positive-going.
        h_pos, with_h_pos: bool = Write 0x00[5];
        /// The pulse on V is 0 negative-going, 1 positive-going.
        v_pos, with_v_pos: bool = Write 0x00[4];
        /// Horizontal offset (H3 to H0): 0 nominal, 1 to 7 to the right, 15 down to 8 to the left.
        h, with_h: u8 = Write 0x00[3:0];
        /// 1 clears the page memory.
        clear, with_clear: bool = Action 0x01[7];
        /// The data channel: 0 channel 1, 1 channel 2.
        ch2, with_ch2: bool = Write 0x01[6];
        /// Where data is looked for: 0 line 21, 1 lines 19 to 23 of both fields.
        wide, with_wide: bool = Write 0x01[5];
        /// 1 stops acquisition, and leaves the display to the OSD.
        acq_off, with_acq_off: bool = Write 0x01[4];
        /// Enhanced mode (EN1, EN0): 0 shadow on video, 1 shadow on mesh, 2 plain on video, 3 plain on mesh.
        en, with_en: u8 = Write 0x01[3:2];
        /// Display mode (M1, M0): 0 video only, 1 text, 2 captions, 3 enhanced captions.
        m, with_m: u8 = Write 0x01[1:0];
        /// The OSD row, from 0. It rises when `col` overflows.
        row, with_row: u8 = Write 0x02[3:0], reserved [15];
        /// The OSD column, from 0. It rises with each write of `osd`.
        col, with_col: u8 = Write 0x03[4:0];
        /// Stores a code at `row` and `col`: 00H to 0FH attributes, 10H to 1FH special characters, 20H to 7FH standard ones.
        osd, with_osd: u8 = Action 0x04[6:0];
        /// 1 after a power-on reset, until 80H is read.
        por, with_por: bool = Read 0x80[7], reset 1;
        /// The data bytes are from 0 field 1, 1 field 2.
        from_field2, with_from_field2: bool = Read 0x80[3];
        /// The data bytes belong to the extended data services.
        eds, with_eds: bool = Read 0x80[2];
        /// Bad data has shut the display down.
        parity_shutdown, with_parity_shutdown: bool = Read 0x80[1];
        /// New data has been acquired. Any read clears it.
        data_ready, with_data_ready: bool = Read 0x80[0];
        /// The first data byte failed its parity check.
        parity_error1, with_parity_error1: bool = Read 0x81[7];
        /// The first data byte, without its parity bit.
        data1, with_data1: u8 = Read 0x81[6:0];
        /// The second data byte failed its parity check.
        parity_error2, with_parity_error2: bool = Read 0x82[7];
        /// The second data byte, without its parity bit.
        data2, with_data2: u8 = Read 0x82[6:0];
    }
}

saved_registers!(Registers, version 1);
