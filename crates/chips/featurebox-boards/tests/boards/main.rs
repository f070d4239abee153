//! The boards, clock by clock, against their field paths.

mod saved;
mod tv1994;
mod tv1994_pins;
mod tv2000;
