//! Which clocks a run steps through, and which it leaves to a line form.

use featurebox_core::run::{Flush, LEAD, LONGEST, hold, levels, stretches};

#[test]
fn a_flush_steps_through_both_ends_and_skips_whole_periods() {
    let ends = |len, made| {
        let (mut stepped, mut kept) = (Vec::new(), Vec::new());
        let flush = Flush::new(3).with_period(4);
        flush.step_ends(len, made, |at| stepped.push(at), |at, ()| kept.push(at));
        (stepped, kept)
    };
    assert_eq!(ends(100, 99), (vec![0, 1, 2, 95, 96, 97, 98, 99], vec![0, 1, 2, 99]));
    assert_eq!(ends(5, 0), (vec![0, 1, 2, 3, 4], vec![0, 1, 2, 3, 4]));
    assert_eq!(ends(0, 0), (vec![], vec![]));
}

#[test]
fn only_long_still_stretches_are_offered() {
    // The level changes after 20 clocks. A stretch gives its length, and may be refused at first.
    let inputs = Vec::from_iter((0..1500).map(|clock| (clock, clock < 20)));
    let mut outputs = vec![usize::MAX; inputs.len()];
    let mut run = |busy_until| {
        let stretch = |(): &mut (), inputs: &[(usize, bool)], outputs: &mut [usize]| {
            outputs.fill(inputs.len());
            Ok(if inputs[0].0 < busy_until { 0 } else { inputs.len() })
        };
        let count = stretches(&mut (), &inputs, &mut outputs, |it| it.1, |(), _| 0, stretch);
        (
            count.unwrap(),
            Vec::from_iter(outputs.chunk_by(|a, b| a == b).map(|it| (it[0], it.len()))),
        )
    };
    for (busy_until, ticks) in [(0, 20 + LEAD), (30, 30)] {
        let rest = 1500 - ticks - LONGEST;
        assert_eq!(
            run(busy_until),
            (1500 - ticks, vec![(0, ticks), (LONGEST, LONGEST), (rest, rest)])
        );
    }
}

#[test]
fn a_signal_divides_where_its_level_changes() {
    let signal = Vec::from_iter((0..200).map(|clock| clock == 1 || (66..199).contains(&clock)));
    let due = [(false, 0..1), (true, 1..2), (false, 2..66), (true, 66..199), (false, 199..200)];
    assert!(levels(&signal).eq(due));
    assert_eq!(levels(&[]).next(), None);
}

#[test]
fn pins_are_held_for_any_number_of_clocks() {
    for len in 0..20 {
        let mut clocks = vec![0; len];
        hold(&mut clocks, 7);
        assert_eq!(clocks, vec![7; len]);
    }
}
