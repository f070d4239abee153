//! The speed of a filter of middling size, on every row of a picture.

use featurebox_benchkit::{Bench, Sample};
use mc_filter::motion_search::{Around, Form, Neighbour, Picture, Scene, Shape};
use mc_filter::{At, Design, Measure, Network, Pass};

const DESIGN: Design = Design {
    reach: 1,
    measures: &[Measure::single(At::warped(Neighbour::After), At::OWN).on_rows(&[-1, 1]); 16],
    is_limited: true,
    settings: 0,
    units: 24,
    taps: &[At::OWN.either_side(1, 1); 16],
};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(filter::<u8>).standard(filter::<u16>);
}

fn filter<T: Sample>(bench: &mut Bench, picture: &featurebox_benchkit::Picture<T>) {
    let network = Network::new(&DESIGN, &[100; DESIGN.weights()]).unwrap();
    bench.planes("16 measures, 24 units, 16 taps", picture, |frames| {
        let shape = Shape::new(frames[0].width(), frames[0].height()).unwrap();
        let load = |time| {
            Picture::load(
                Form::default(),
                shape,
                &[frames[time]],
                None,
                vec![0; shape.picture_len()],
            )
        };
        let [own, next] = [0, 1].map(|time| &*Box::leak(Box::new(load(time).unwrap())));
        let (around, scratch) = (
            Around { own, neighbours: [None, Some(next), None, None] },
            vec![0; shape.scratch_len()].leak(),
        );
        let mut scene = Scene::new(Form::default(), around, scratch).unwrap();
        move |backend| {
            // The scene warps only the first time.
            let (mut aligned, mut made) = scene.align(0, 1).unwrap();
            aligned.form = backend.map_or(Form::Reference, Form::Simd);
            Pass::new(network, &aligned, &[]).unwrap().run(None, &mut made).unwrap();
        }
    });
}
