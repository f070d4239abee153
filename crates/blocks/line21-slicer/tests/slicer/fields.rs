//! Telling the fields apart.

use line21_slicer::{Field, FieldRule, Settings};

use crate::signal::{CLEAN, NULL, bytes, letters, slice, with_parity};

/// A stream of `field` whose first control code comes late.
fn stream(field: Field, frame: usize) -> [u8; 2] {
    match frame % 50 {
        _ if frame < 100 => NULL,
        0 | 1 => with_parity([0x13 + field.number(), 0x2D]),
        _ => letters(2 * frame + field.index()),
    }
}

/// Asserts that the fields that `layout` puts on rows come out as `named` says.
#[track_caller]
fn assert_read(
    rule: FieldRule,
    layout: impl Fn(usize) -> Vec<(usize, Field)>,
    named: fn(Field) -> Field,
) {
    let frames = slice(&Settings::default().with_field_rule(rule), 220, |frame, random| {
        let data: Vec<_> =
            layout(frame).into_iter().map(|(row, field)| (row, stream(field, frame))).collect();
        CLEAN.frame(4, &data, random)
    });
    for (number, frame) in frames.iter().enumerate() {
        let mut due = [None; 2];
        layout(number)
            .into_iter()
            .for_each(|(_, field)| due[named(field).index()] = Some(stream(field, number)));
        assert_eq!(bytes(frame), due, "frame {number}");
    }
}

#[test]
fn control_codes_overrule_the_row_number_from_the_first_frame() {
    use Field::{One, Two};
    for layout in
        [vec![(0, One)], vec![(1, Two)], vec![(0, Two), (1, One)], vec![(2, One), (3, Two)]]
    {
        assert_read(FieldRule::Codes, |_| layout.clone(), |field| field);
    }
}

#[test]
fn a_stream_keeps_its_field_when_rows_move_come_or_swap() {
    use Field::{One, Two};
    let changes = [
        (vec![(1, One)], vec![(2, One)], 120),
        (vec![(1, One), (2, Two)], vec![(0, One), (1, Two)], 120),
        (vec![(2, Two)], vec![(1, One), (2, Two)], 120),
        (vec![(1, One), (2, Two)], vec![(3, One)], 120),
        (vec![(1, One), (2, Two)], vec![(1, Two), (2, One)], 150),
    ];
    for (before, after, at) in changes {
        assert_read(
            FieldRule::Codes,
            |frame| if frame < at { before.clone() } else { after.clone() },
            |field| field,
        );
    }
}

#[test]
fn repeated_rows_of_a_scaled_picture_count_once() {
    use Field::{One, Two};
    assert_read(FieldRule::Codes, |_| vec![(0, One), (1, One), (2, Two), (3, Two)], |field| field);
}

#[test]
fn a_rule_overrules_the_codes() {
    use Field::{One, Two};
    assert_read(FieldRule::Upper(Two), |_| vec![(1, One)], Field::other);
    assert_read(FieldRule::Even(One), |_| vec![(1, One), (2, Two)], Field::other);
}

#[test]
fn without_codes_a_lone_odd_row_is_field_1() {
    for (row, due) in [(1, [Some(NULL), None]), (2, [None, Some(NULL)])] {
        let frames =
            slice(&Settings::default(), 3, |_, random| CLEAN.frame(4, &[(row, NULL)], random));
        assert_eq!(bytes(&frames[0]), due);
    }
}
