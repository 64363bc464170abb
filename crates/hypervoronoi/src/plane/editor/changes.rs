//! What an edit did to the Delaunay edges.

/// The Delaunay edges that an edit added and removed: pairs of ids i < j, sorted.
///
/// No edge is in both lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes<'a> {
    /// The edges that were not there before.
    pub added: &'a [[u64; 2]],
    /// The edges that are gone.
    pub removed: &'a [[u64; 2]],
}

/// Sorts both lists, and strikes each edge from both for as long as it is in both.
pub(super) fn net(added: &mut Vec<[u64; 2]>, removed: &mut Vec<[u64; 2]>) {
    added.sort_unstable();
    removed.sort_unstable();
    let (mut read, mut written) = (0, 0);
    added.retain(|edge| {
        while removed.get(read).is_some_and(|other| other < edge) {
            removed[written] = removed[read];
            (read, written) = (read + 1, written + 1);
        }
        let is_undone = removed.get(read) == Some(edge);
        read += usize::from(is_undone);
        !is_undone
    });
    removed.drain(written..read);
    for list in [added, removed] {
        list.shrink_to(256);
    }
}
