//! The stages that repair a tape's faults, before de-interlacing.
//!
//! Each measures every frame, decides from the measures of the frames around it, and says at the end
//! what it did. The rows of a frame were on the tape field by field even if it shows one instant, so
//! none of them needs the field order.

mod align;
mod dejitter;
mod dropouts;
mod headswitch;
mod repair;

pub(super) use self::align::KIND as ALIGN;
pub(super) use self::dejitter::KIND as DEJITTER;
pub(super) use self::dropouts::KIND as DROPOUTS;
pub(super) use self::headswitch::KIND as HEADSWITCH;
