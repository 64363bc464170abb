//! One thread's share of the work. All its cuts come first, so that its leaves can share lanes.

use std::ops::Range;

use super::cut::{Axis, cut};
use super::merge::Hull;
use super::nodes::Node;
use super::patch::Patch;
use crate::plane::predicates::chart::few::{FEW, GROUPS, Groups, Triangles};
use crate::support::machine::vectorised;

/// How a part is triangulated, and along which axis the ends of its hull are wanted.
#[derive(Clone, Copy)]
struct Step {
    /// The cut between the two parts before it, or none for the next leaf.
    merges: Option<Axis>,
    wanted: Axis,
}

#[derive(Default)]
struct Plan {
    steps: Vec<Step>,
    leaves: Vec<Range<usize>>,
    scratch: Vec<Node>,
}

/// Triangulates a patch of two or more nodes, and gives the ends of its hull along `wanted`.
pub(super) fn triangulate(patch: &mut Patch, wanted: Axis) -> Hull {
    let mut plan = Plan::default();
    plan.divide(patch.nodes, 0, wanted);
    let triangles = vectorised!(plan.triangles(patch.nodes));
    let (mut leaves, mut hulls) = (plan.leaves.into_iter().zip(&triangles), Vec::new());
    for Step { merges, wanted } in plan.steps {
        let hull = if merges.is_some() {
            let (right, left) = hulls.pop().zip(hulls.pop()).expect("a merge follows its parts");
            patch.merge(left, right)
        } else {
            match leaves.next().expect("each leaf has a step") {
                (nodes, Some(triangles)) if nodes.len() > 2 => {
                    vectorised!(patch.leaf(nodes, triangles))
                }
                (nodes, _) => {
                    patch.free_edges(nodes.clone(), 0);
                    patch.by_merges(nodes)
                }
            }
        };
        hulls.push(patch.turn(hull, merges.unwrap_or(Axis::X), wanted));
    }
    hulls[0]
}

impl Plan {
    /// Cuts the nodes from `start` on, and notes the steps that will join them again.
    fn divide(&mut self, nodes: &mut [Node], start: usize, wanted: Axis) {
        let merges = if nodes.len() <= FEW {
            self.leaves.push(start..start + nodes.len());
            None
        } else {
            let (axis, middle) = cut(nodes, &mut self.scratch);
            self.divide(&mut nodes[..middle], start, axis);
            self.divide(&mut nodes[middle..], start + middle, axis);
            Some(axis)
        };
        self.steps.push(Step { merges, wanted });
    }

    #[inline(always)]
    fn triangles(&self, nodes: &[Node]) -> Vec<Option<Triangles>> {
        let (mut groups, mut all) = (Groups::new(), Vec::with_capacity(self.leaves.len()));
        for leaves in self.leaves.chunks(GROUPS) {
            for (lane, leaf) in leaves.iter().enumerate() {
                groups.set(lane, &nodes[leaf.clone()], |node| node.spot);
            }
            all.extend_from_slice(&groups.triangles()[..leaves.len()]);
        }
        all
    }
}
