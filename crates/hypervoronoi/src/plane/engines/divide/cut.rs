//! Where to divide. The choice affects only the speed.
//!
//! The sites of a network lie in a thin strip of the chart and are always cut by x. Dense sites
//! would then fall into tall strips, whose edges the merges would mostly delete again.

use super::nodes::Node;
use crate::plane::predicates::chart::apart;
use crate::plane::predicates::chart::few::FEW;

/// The coordinate that separates two parts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Axis {
    X,
    Y,
}

/// More nodes than this do not fit in the cache, where a cut by y is cheap.
const MANY: usize = 1 << 14;

/// Splits more than a [`FEW`] nodes in order of x into two such lists, each with at least two nodes
/// and a fair share of all. Returns the length of the first, which is lower along the axis.
#[inline(always)]
pub(super) fn cut(nodes: &mut [Node], scratch: &mut Vec<Node>) -> (Axis, usize) {
    let level = match nodes.len() {
        ..48 => None,
        48..256 => level_if_tall::<6>(nodes, 1.0),
        256..MANY => level_if_tall::<30>(nodes, 1.0),
        _ => level_if_tall::<30>(nodes, 64.0),
    };
    match level.and_then(|level| partition(nodes, level, scratch)) {
        Some(middle) => (Axis::Y, middle),
        // Full leaves need the fewest merges.
        None => (Axis::X, ((nodes.len() + FEW) / (2 * FEW) * FEW).min(nodes.len() - 2)),
    }
}

/// About the median of y, if a sample of `N` nodes spreads `ratio` times as far in y as in x.
#[inline(always)]
fn level_if_tall<const N: usize>(nodes: &[Node], ratio: f64) -> Option<f64> {
    let width = ratio * (nodes[nodes.len() * 3 / 4].spot.x - nodes[nodes.len() / 4].spot.x);
    let mut sample: [f64; N] = std::array::from_fn(|k| nodes[k * nodes.len() / N].spot.y);
    if sample.iter().all(|&y| y < width) {
        return None;
    }
    // Positive doubles have the order of their bits.
    sample.sort_unstable_by_key(|y| y.to_bits());
    let height = sample[N - 1 - N / 4] - sample[N / 4];
    (height > width).then(|| 0.5 * (sample[N / 2 - 1] + sample[N / 2]))
}

/// Moves the nodes below `level` to the front and keeps the order in both parts, unless the parts
/// would be too unequal or the side of a node is in doubt.
fn partition(nodes: &mut [Node], level: f64, scratch: &mut Vec<Node>) -> Option<usize> {
    let (mut below, mut certain) = (0, true);
    for node in &*nodes {
        below += usize::from(node.spot.y < level);
        certain &= apart(node.spot.y, level);
    }
    let above = nodes.len() - below;
    if !certain || below.min(above) < nodes.len() / 4 {
        return None;
    }
    // Each node is written to both parts and counted in one, which saves a branch.
    if scratch.len() <= above {
        scratch.resize(above + 1, nodes[0]);
    }
    let mut low = 0;
    for next in 0..nodes.len() {
        let node = nodes[next];
        (nodes[low], scratch[next - low]) = (node, node);
        low += usize::from(node.spot.y < level);
    }
    nodes[below..].copy_from_slice(&scratch[..above]);
    Some(below)
}
