//! A network with weights set by hand: it smooths faint ripples along a row, and leaves an edge alone.

use mc_filter::motion_search::{Around, Form, LengthError, Picture, Plane, PlaneMut, Scene, Shape};
use mc_filter::{At, Design, Measure, Network, Pass};

const SLOPE: Measure = Measure::single(At::OWN.by(0, -1), At::OWN.by(0, 1));
const DESIGN: Design = Design {
    reach: 1,
    measures: &[SLOPE.spread(0), SLOPE],
    is_limited: false,
    settings: 0,
    units: 4,
    taps: &[At::OWN.either_side(0, 1), At::OWN.either_side(0, 2), At::OWN.alone(), At::OWN.alone()],
};

fn main() -> Result<(), LengthError> {
    let (one, mut weights) = (1 << Network::WEIGHT_BITS, [0; DESIGN.weights()]);
    let (first, rest) = weights.split_at_mut(4 * (DESIGN.inputs() + 1));
    let (second, last) = rest.split_at_mut(4 * 5);
    // One unit of each layer: 1 less the first measure, which follows the bias and two flags.
    (first[0], first[3], second[1], last[1]) = (one, -one, one, one / 8);
    let network = Network::new(&DESIGN, &weights).expect("the design is within the limits");

    let row: [u8; 16] = [50, 54, 50, 54, 50, 54, 50, 54, 50, 54, 200, 204, 200, 204, 200, 204];
    let (form, shape) = (Form::default(), Shape::new(16, 1)?);
    let picture = Picture::load(
        form,
        shape,
        &[Plane::new(&row, 16, 1)?],
        None,
        vec![0; shape.picture_len()],
    )?;
    let (mut scratch, mut smooth) = (vec![0; shape.scratch_len()], [0_u8; 16]);
    let mut scene =
        Scene::new(form, Around { own: &picture, neighbours: [None; 4] }, &mut scratch)?;
    let (aligned, mut made) = scene.align(0, DESIGN.reach)?;
    Pass::new(network, &aligned, &[])?.run(None, &mut made)?;
    made.store(form, None, &mut PlaneMut::new(&mut smooth, 16, 1)?)?;
    println!("{row:?}\n{smooth:?}");
    Ok(())
}
