//! The generated pictures.

use featurebox_benchkit::{Picture, Size};

#[test]
fn a_larger_or_deeper_picture_shows_the_same_scene() {
    let small = Picture::<u8>::generated(Size::STANDARD, 2);
    let large = Picture::<u16>::generated(Size::HIGH, 2);
    assert_eq!(large.raw().len(), 2 * 1920 * 1080 * 3 / 2);
    small.frame(1).zip(large.frame(1)).map(|(small, large)| {
        let tile = &large.row(576 + 300)[small.width()..][..small.width()];
        assert!(tile.iter().map(|&sample| (sample >> 2) as u8).eq(small.row(300).iter().copied()));
    });
}

#[test]
fn the_scene_moves_with_the_top_field_first() {
    let picture = Picture::<u8>::generated(Size::STANDARD, 2);
    let difference = |first: usize, second: usize| -> u64 {
        let [first, second] = [first, second].map(|index| picture.field(index).y.rows().flatten());
        first.zip(second).map(|(a, b)| u64::from(a.abs_diff(*b))).sum()
    };
    assert!(difference(1, 2) < difference(0, 3));
}
