#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod around;
mod canvas;
mod distance;
mod form;
mod patch;
mod picture;
mod polish;
mod pyramid;
mod scene;
mod search;
mod shape;
mod sweep;
mod vectors;
mod warp;

pub use around::{Around, Neighbour};
pub use canvas::Canvas;
pub use featurebox_core::{LengthError, Parity, Plane, PlaneMut};
pub use featurebox_simd::{Backend, Form, Sample, depth};
pub use picture::Picture;
pub use scene::{Aligned, Scene};
pub use search::search_between;
pub use shape::{Shape, Subsampling};
pub use vectors::{Vector, Vectors};
pub use warp::warp;
