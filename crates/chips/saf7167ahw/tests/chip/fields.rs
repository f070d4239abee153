use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{check_cases, expect_file, noise, table};
use saf7167ahw::raster::Raster;
use saf7167ahw::{Backend, LengthError, Plane, PlaneMut, Rgb, Word};

use crate::chip;

/// What `path` makes of a field of seeded words.
fn run(
    (width, height, seed): (usize, usize, u64),
    path: impl FnOnce(Word<Plane<'_, u8>>, Rgb<PlaneMut<'_, u8>>) -> Result<(), LengthError>,
) -> Result<Rgb<Vec<u8>>, LengthError> {
    let [y, uv] = [seed, !seed].map(|seed| noise(seed, width * height));
    let mut codes = Rgb::splat(width * height).map(|len| vec![0; len]);
    let bus = Word { y: Plane::new(&y, width, height)?, uv: Plane::new(&uv, width, height)? };
    path(bus, codes.each_mut().map(|plane| PlaneMut::new(plane, width, height).unwrap()))?;
    Ok(codes)
}

#[test]
fn the_field_path_equals_tick() {
    let width = prop_oneof![0..200_usize, 1000..2200_usize];
    let cases = (0..4_usize, 0..2, width, 0..4_usize, 1..40_u16, any::<u64>());
    check_cases(120, cases, |(fmtc, drp, width, height, blanking, seed)| {
        let mut chip = chip(&format!("fmtc={fmtc},drp={drp}"));
        let size = (width - width % [2, 4, 4, 1][fmtc], height, seed);
        let raster = Raster::default().with_blanking(blanking).unwrap();
        let due = run(size, |bus, codes| raster.field(&mut chip, bus, codes)).unwrap();
        for backend in Backend::all() {
            let found = run(size, |bus, codes| chip.field(backend, bus, codes)).unwrap();
            assert_eq!(found, due, "{backend}");
        }
    });
}

#[test]
fn a_line_must_hold_whole_chroma_samples() {
    let error = run((6, 1, 0), |bus, codes| chip("fmtc=1").field(Backend::detect(), bus, codes));
    assert_eq!(error.unwrap_err().min, 8);
}

#[test]
fn the_bits_are_pinned() {
    let rows = (0..4).map(|fmtc| {
        let fields = format!("fmtc={fmtc}");
        let path = |bus: Word<Plane<'_, u8>>, codes: Rgb<PlaneMut<'_, u8>>| {
            Raster::default().field(&mut chip(&fields), bus, codes)
        };
        let Rgb { r, g, b } = run((128, 4, 1), path).unwrap();
        (fields, [r, g, b].concat())
    });
    expect_file!["pinned.txt"].assert_eq(&table(rows));
}
