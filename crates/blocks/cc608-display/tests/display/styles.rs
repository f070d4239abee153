use cc608_decoder::{Attribute, Background, Symbol};
use cc608_display::{
    Backdrop, CELL_HEIGHT, CELL_WIDTH, Colour, HEIGHT, Motion, Screen, Settings, WIDTH,
};
use expect_test::expect;

use crate::{letter, picture, pixels, screen};

const BLACK: Option<Colour> = Some(Colour::Black);

/// The first pixel of each of the first cells, on the blank line above the glyphs.
fn boxes(settings: &Settings, symbols: &[Symbol]) -> Vec<Option<Colour>> {
    let line = pixels(settings, &Motion::new(), &screen(symbols), 0);
    line.into_iter().step_by(CELL_WIDTH).take(symbols.len() + 3).collect()
}

#[test]
fn italics_underline_and_shadow_look_as_pinned() {
    let settings = Settings::DEFAULT.with_shadow(true).with_backdrop(Backdrop::Video);
    let symbols =
        [letter('A'), Symbol::Attribute(Attribute::Italics { underline: true }), letter('H')];
    expect![[r#"
        ~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
        ~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
        ~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
        ~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
        ~~~~~~##..~~~~~~~~~~~~~~~~~~~~~~##..~~~~##..~~~~~~~~~~~~
        ~~~~~####..~~~~~~~~~~~~~~~~~~~~~##..~~~~##..~~~~~~~~~~~~
        ~~~~######..~~~~~~~~~~~~~~~~~~~~##..~~~~##..~~~~~~~~~~~~
        ~~~###..###..~~~~~~~~~~~~~~~~~~##...~~~##...~~~~~~~~~~~~
        ~~###....###..~~~~~~~~~~~~~~~~~##...~~~##...~~~~~~~~~~~~
        ~~##......##..~~~~~~~~~~~~~~~~~##..~~~~##..~~~~~~~~~~~~~
        ~~##...~~.##..~~~~~~~~~~~~~~~~~##########..~~~~~~~~~~~~~
        ~~##..~~~~##..~~~~~~~~~~~~~~~~~##########..~~~~~~~~~~~~~
        ~~##########..~~~~~~~~~~~~~~~~##......##...~~~~~~~~~~~~~
        ~~##########..~~~~~~~~~~~~~~~~##......##...~~~~~~~~~~~~~
        ~~##......##..~~~~~~~~~~~~~~~~##..~~~~##..~~~~~~~~~~~~~~
        ~~##......##..~~~~~~~~~~~~~~~~##..~~~~##..~~~~~~~~~~~~~~
        ~~##..~~~~##..~~~~~~~~~~~~~~~~##..~~~~##..~~~~~~~~~~~~~~
        ~~##..~~~~##..~~~~~~~~~~~~~~~##...~~~##...~~~~~~~~~~~~~~
        ~~##..~~~~##..~~~~~~~~~~~~~~~##...~~~##...~~~~~~~~~~~~~~
        ~~##..~~~~##..~~~~~~~~~~~~~~~##..~~~~##..~~~~~~~~~~~~~~~
        ~~....~~~~....~~~~~~~~~~~~~~~....~~~~....~~~~~~~~~~~~~~~
        ~~....~~~~....~~~~~~~~~~~~~~~....~~~~....~~~~~~~~~~~~~~~
        ~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
        ~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
        ~~~~~~~~~~~~~~~~~~~~~~~~~~~~##############..~~~~~~~~~~~~
        ~~~~~~~~~~~~~~~~~~~~~~~~~~~~##############..~~~~~~~~~~~~
    "#]]
    .assert_eq(&picture(&settings, &screen(&symbols), 4));
}

#[test]
fn a_solid_space_borders_each_run_of_characters() {
    let gap = Symbol::TransparentSpace;
    let shown = boxes(&Settings::DEFAULT, &[letter('A'), gap, gap, gap, letter('B')]);
    assert_eq!(shown, [BLACK, BLACK, BLACK, None, BLACK, BLACK, BLACK, None]);
}

#[test]
fn backgrounds_and_colours_follow_their_codes() {
    let background = |it| Symbol::Attribute(Attribute::Background(it));
    let symbols =
        [background(Background::Opaque(Colour::Blue)), background(Background::Transparent)];
    let blue = Some(Colour::Blue);
    assert_eq!(boxes(&Settings::DEFAULT, &symbols), [blue, blue, None, None, None]);
    for colour in Colour::ALL {
        let symbols =
            [Symbol::Attribute(Attribute::Colour { colour, underline: false }), letter('█')];
        let line = pixels(&Settings::DEFAULT, &Motion::new(), &screen(&symbols), 10);
        assert_eq!(line[2 * CELL_WIDTH + 7], Some(colour));
    }
}

#[test]
fn a_mesh_shows_half_of_the_picture() {
    let mesh =
        picture(&Settings::DEFAULT.with_backdrop(Backdrop::Mesh), &screen(&[letter(' ')]), 1);
    assert_eq!(mesh, "~~..~~..~~..~~\n..~~..~~..~~..\n".repeat(13));
    let semi = Symbol::Attribute(Attribute::Background(Background::SemiTransparent(Colour::Black)));
    assert_eq!(picture(&Settings::DEFAULT, &screen(&[semi]), 1), mesh);
}

#[test]
fn a_page_covers_the_display_area_and_no_more() {
    let page = Settings::DEFAULT.with_backdrop(Backdrop::Page);
    for (y, expected) in [(0, BLACK), (HEIGHT - 1, BLACK), (HEIGHT, None), (usize::MAX, None)] {
        assert_eq!(pixels(&page, &Motion::new(), &Screen::EMPTY, y), [expected; WIDTH]);
    }
}

#[test]
fn flashing_characters_blink_within_a_second_and_keep_their_box() {
    let screen = screen(&[letter('█'), Symbol::Attribute(Attribute::Flash), letter('█')]);
    let mut motion = Motion::new();
    for field in 0..100 {
        let line = pixels(&Settings::DEFAULT, &motion, &screen, 10);
        assert_eq!(line[CELL_WIDTH + 7], Some(Colour::White));
        assert_eq!(
            line[3 * CELL_WIDTH + 7],
            if field % 48 < 32 { Some(Colour::White) } else { BLACK }
        );
        motion.step();
    }
}

#[test]
fn a_roll_glides_up_within_the_time_allowed() {
    let screen = screen(&[letter('A')]);
    let top = |motion: &Motion| {
        (0..2 * CELL_HEIGHT)
            .position(|y| pixels(&Settings::DEFAULT, motion, &screen, y)[0].is_some())
    };
    let mut motion = Motion::new();
    motion.roll(0..2);
    for field in 0..26 {
        assert_eq!(top(&motion), Some(24 - field / 2 * 2));
        motion.step();
    }
    motion.roll(0..2);
    motion.settle();
    assert_eq!(top(&motion), Some(0));
}
