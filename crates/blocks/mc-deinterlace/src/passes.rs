//! The two passes over a field.

use mc_filter::{Design, Network, Pass};

use crate::{LengthError, Picture, PlaneMut, Sample, Scene, designs, weights};

fn network(design: &'static Design, weights: &'static [i16]) -> Network<'static> {
    Network::new(design, weights).expect("the weights were fitted to the design")
}

/// Improves the missing rows of a field's luma from the fields before and after it.
///
/// The scene's pictures are drafts, loaded with their parity. The result is a picture for the scenes
/// of [`second_pass`]. A progressive frame stays as it is.
///
/// # Errors
/// If `storage` is shorter than [`Shape::picture_len`](crate::Shape::picture_len).
pub fn first_pass<B: AsRef<[i16]> + AsMut<[i16]>>(
    scene: &mut Scene<'_>,
    storage: B,
) -> Result<Picture<B>, LengthError> {
    first_pass_with(network(&designs::FIRST, weights::FIRST), scene, storage)
}

/// [`first_pass`] with another network.
///
/// # Errors
/// As [`first_pass`], or if the network's design takes settings.
pub fn first_pass_with<B: AsRef<[i16]> + AsMut<[i16]>>(
    network: Network<'_>,
    scene: &mut Scene<'_>,
    storage: B,
) -> Result<Picture<B>, LengthError> {
    let Some(field) = scene.field() else { return scene.keep(storage) };
    scene.keep_improved(storage, |scene, luma| {
        let (aligned, _) = scene.align(0, network.design().reach)?;
        Pass::new(network, &aligned, &[])?.run(Some(field.other()), luma)
    })
}

/// Makes one plane of a field's frame, from the results of [`first_pass`] for that field and for two
/// on each side. The field's own rows come out as they went in, and so does a progressive frame.
///
/// # Errors
/// If the pictures have no such plane, or `output` has another size.
pub fn second_pass<T: Sample>(
    scene: &mut Scene<'_>,
    plane: usize,
    mut output: PlaneMut<'_, T>,
) -> Result<(), LengthError> {
    let field = scene.field();
    let network = match plane {
        0 => network(&designs::SECOND, weights::SECOND),
        _ => network(&designs::CHROMA, weights::CHROMA),
    };
    let (aligned, mut made) = scene.align(plane, field.map_or(0, |_| network.design().reach))?;
    aligned.planes.own.store(aligned.form, field, &mut output)?;
    let Some(missing) = field.map(|field| field.other()) else { return Ok(()) };
    Pass::new(network, &aligned, &[])?.run(Some(missing), &mut made)?;
    made.store(aligned.form, Some(missing), &mut output)
}
