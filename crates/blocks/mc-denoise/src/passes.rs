//! The reducer's two passes over a picture.

use mc_filter::{Network, Pass};
use motion_search::{Aligned, Canvas};

use crate::designs::{FIRST, SECOND};
use crate::noise::settings;
use crate::{LengthError, Noise, Parity, Picture, PlaneMut, Sample, Scene, weights};

/// One pass's networks: for a field's own rows, for its missing rows, and for a progressive frame.
pub type Networks<'a> = [Network<'a>; 3];

fn networks(is_first: bool) -> Networks<'static> {
    let (design, weights) = if is_first {
        (&FIRST, [weights::FIRST_OWN, weights::FIRST_MISSING, weights::FIRST_FRAME])
    } else {
        (&SECOND, [weights::SECOND_OWN, weights::SECOND_MISSING, weights::SECOND_FRAME])
    };
    weights.map(|weights| {
        Network::new(design, weights).expect("the weights were fitted to the design")
    })
}

/// Takes most of `noise` out of the luma of a scene's picture, which is a progressive frame or the
/// draft of a field. The result is a picture for the scenes of [`second_pass`].
///
/// # Errors
/// If `storage` is shorter than [`Shape::picture_len`](crate::Shape::picture_len).
pub fn first_pass<B: AsRef<[i16]> + AsMut<[i16]>>(
    scene: &mut Scene<'_>,
    noise: Noise,
    storage: B,
) -> Result<Picture<B>, LengthError> {
    first_pass_with(networks(true), scene, noise, storage)
}

/// [`first_pass`] with other networks.
///
/// # Errors
/// As [`first_pass`], or if a design takes other settings.
pub fn first_pass_with<B: AsRef<[i16]> + AsMut<[i16]>>(
    networks: Networks<'_>,
    scene: &mut Scene<'_>,
    noise: Noise,
    storage: B,
) -> Result<Picture<B>, LengthError> {
    scene.keep_improved(storage, |scene, luma| {
        let field = scene.field();
        filter(networks, &scene.align(0, 2)?.0, field, true, noise, luma)
    })
}

/// Makes one plane of a progressive frame with less of `noise`, which is that plane's as it was
/// before [`first_pass`]. The frame of a field gets its missing rows too.
///
/// # Errors
/// If the pictures have no such plane, or `output` has another size.
pub fn second_pass<T: Sample>(
    scene: &mut Scene<'_>,
    plane: usize,
    noise: Noise,
    output: PlaneMut<'_, T>,
) -> Result<(), LengthError> {
    finish(scene, plane, true, noise, output)
}

/// As [`second_pass`], but writes only the rows of the scene's field. So two calls make an interlaced
/// frame.
///
/// # Errors
/// As [`second_pass`].
pub fn second_pass_of_field<T: Sample>(
    scene: &mut Scene<'_>,
    plane: usize,
    noise: Noise,
    output: PlaneMut<'_, T>,
) -> Result<(), LengthError> {
    finish(scene, plane, false, noise, output)
}

fn finish<T: Sample>(
    scene: &mut Scene<'_>,
    plane: usize,
    is_whole: bool,
    noise: Noise,
    mut output: PlaneMut<'_, T>,
) -> Result<(), LengthError> {
    let field = scene.field();
    let (aligned, mut made) = scene.align(plane, 2)?;
    // Chroma has had no first pass, and gets only that.
    filter(networks(plane > 0), &aligned, field, is_whole, noise, &mut made)?;
    made.store(aligned.form, field.filter(|_| !is_whole), &mut output)
}

fn filter(
    [own, missing, progressive]: Networks<'_>,
    aligned: &Aligned<'_>,
    field: Option<Parity>,
    is_whole: bool,
    noise: Noise,
    made: &mut Canvas<&mut [i16]>,
) -> Result<(), LengthError> {
    let mut run = |network, rows| Pass::new(network, aligned, &settings(noise))?.run(rows, made);
    let Some(field) = field else { return run(progressive, None) };
    run(own, Some(field))?;
    if is_whole { run(missing, Some(field.other())) } else { Ok(()) }
}
