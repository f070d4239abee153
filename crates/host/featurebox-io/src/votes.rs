//! Deciding by the majority, where any one frame may be wrong.

/// The commonest of `values`, of which there are few kinds. Of two that are as common, the later.
pub(crate) fn majority<T: PartialEq>(values: impl IntoIterator<Item = T>) -> Option<T> {
    tally(values).into_iter().max_by_key(|&(_, votes)| votes).map(|(value, _)| value)
}

/// Each of `values` once, with how often it comes.
pub(crate) fn tally<T: PartialEq>(values: impl IntoIterator<Item = T>) -> Vec<(T, usize)> {
    let mut votes: Vec<(T, usize)> = Vec::new();
    for value in values {
        match votes.iter_mut().find(|(other, _)| *other == value) {
            Some((_, count)) => *count += 1,
            None => votes.push((value, 1)),
        }
    }
    votes
}
