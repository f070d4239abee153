//! The boards, clock by clock, against their field paths.

mod tv2000;
