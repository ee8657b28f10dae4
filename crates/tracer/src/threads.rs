//! Putting pieces in order, once it is known which ends meet.

/// The pieces in each open or closed thread, each given by the end at which it is entered.
///
/// Piece `n` has ends `2n` and `2n + 1`, and `mates` gives the end that each end is joined to.
pub(crate) fn threads(mates: &[Option<usize>]) -> Vec<Vec<usize>> {
    let mut used = vec![false; mates.len() / 2];
    let loose_ends = (0..mates.len()).filter(|&end| mates[end].is_none());
    // What is left after the open threads can only be loops.
    let starts = loose_ends.chain((0..mates.len()).step_by(2));
    let thread = |start| {
        let ends = std::iter::successors(Some(start), |end| mates[end ^ 1]);
        ends.take_while(|end| !std::mem::replace(&mut used[end / 2], true)).collect::<Vec<_>>()
    };
    starts.map(thread).filter(|thread| !thread.is_empty()).collect()
}
