//! The boards, clock by clock, against their field paths.

mod saved;
mod tv1994;
mod tv2000;
