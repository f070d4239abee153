//! From register fields to the settings of the blocks.

use adc_model::{correction, overload};
use featurebox_core::{Uv, saved_state};
use line_scaler::compress::Ratio;
use line_scaler::downsample;
use pixel_bus::{Coding, Format};
use video_keyer::panels;

use crate::timing::Timing;
use crate::{BLACK, BLANKING, FITS, Registers, SettingError, Yuv};

/// Puts a colour difference on the high 8 of 10 wires.
#[inline]
pub(crate) fn widen(sample: u8) -> u16 {
    u16::from(sample) << 2
}

impl Registers {
    /// The settings of the peaking block, `output_range` among them.
    pub fn peaking(&self) -> peaking::saa4977h::Settings {
        let settings = || {
            peaking::saa4977h::Settings::default()
                .with_headroom(!self.output_range())
                .with_alpha_code(self.pk_alpha())?
                .with_beta_code(self.pk_beta())?
                .with_tau_code(self.pk_tau())?
                .with_delta_code(self.pk_delta())?
                .with_neggain_code(self.pk_neggain())?
                .with_coring_code(self.pk_corthr())
        };
        settings().expect(FITS)
    }

    /// The settings of the DCTI block, for 4:1:1.
    pub fn dcti(&self) -> dcti::saa4977h::Settings {
        let settings = || {
            dcti::saa4977h::Settings::default()
                .with_improved(self.dcti_ddx_sel())
                .with_separate(self.dcti_separate())
                .with_protection(self.dcti_protection())
                .with_super_hill(self.dcti_superhill())
                .with_post_filter(self.dcti_filteron())
                .with_gain_code(self.dcti_gain())?
                .with_threshold_code(self.dcti_threshold())?
                .with_limit_code(self.dcti_limit())
        };
        settings().expect(FITS)
    }

    /// The horizontal compression, if it is on.
    pub fn compression(&self) -> Option<Ratio> {
        let ratio = if self.compress_mode() { Ratio::SevenSixths } else { Ratio::FourThirds };
        self.compress().then_some(ratio)
    }

    fn correction(&self, fixed: u8) -> Result<correction::Settings, SettingError> {
        let mode = match self.uvclcor_mode() {
            0 => correction::Mode::Auto,
            1 => correction::Mode::Fixed,
            _ => correction::Mode::Keep,
        };
        correction::Settings::default()
            .with_mode(mode)
            .with_fixed_code(fixed)?
            .with_tau_code(self.uvcl_tau())
    }

    /// The DAC codes of a flat colour.
    fn flat(&self, colour: Yuv<u8>) -> Yuv<u16> {
        let (y, uv) = colour.split();
        Yuv::join(self.peaking().flat(y), uv.map(widen))
    }
}

/// The registers, with the block settings that follow from them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) registers: Registers,
    pub(crate) timing: Timing,
    pub(crate) overload: overload::Settings,
    pub(crate) correction: Uv<correction::Settings>,
    pub(crate) downsample: downsample::Settings,
    pub(crate) compression: Option<Ratio>,
    pub(crate) input_bus: pixel_bus::Settings,
    pub(crate) dcti: dcti::saa4977h::Settings,
    pub(crate) peaking: peaking::saa4977h::Settings,
    pub(crate) black: Yuv<u16>,
    pub(crate) panel: Yuv<u16>,
}

saved_state! {
    impl[] Settings, "the SAA4977H's settings", version 1:
    { registers } => Self::new(registers)
}

impl Settings {
    pub(crate) fn new(registers: Registers) -> Self {
        let fixed = Uv { u: registers.uclcor_fval(), v: registers.vclcor_fval() };
        let overlay = Uv { u: registers.overlay_u(), v: registers.overlay_v() };
        let overlay = overlay.map(|high_bits| Coding::TWOS_COMPLEMENT.decode(high_bits << 4));
        let coding = Coding::TWOS_COMPLEMENT.with_inverted(registers.uv_inv());
        Self {
            registers,
            timing: Timing::new(&registers),
            overload: overload::Settings::default()
                .with_threshold_code(registers.overl_thr())
                .expect(FITS),
            correction: fixed.map(|fixed| registers.correction(fixed).expect(FITS)),
            downsample: downsample::Settings::default()
                .with_coring_code(registers.uvcoring())
                .expect(FITS),
            compression: registers.compression(),
            input_bus: pixel_bus::Settings::default()
                .with_format(Format::Yuv411)
                .with_coding(coding),
            dcti: registers.dcti(),
            peaking: registers.peaking(),
            black: registers.flat(BLACK),
            panel: registers.flat(Yuv::join(registers.overlay_y(), overlay)),
        }
    }

    #[inline]
    pub(crate) fn levels(&self) -> panels::Settings<Yuv<u16>> {
        panels::Settings::default().with_blank(BLANKING).with_panel(self.panel)
    }
}
