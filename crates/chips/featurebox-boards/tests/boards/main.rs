//! The boards, clock by clock, against their field paths.

mod pictures;
mod run;
mod saved;
mod tv1994;
mod tv1994_pins;
mod tv2000;
mod tv2000_motion;
mod tv2000_nr;
