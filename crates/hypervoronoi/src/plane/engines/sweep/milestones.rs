//! A balanced search tree over some of the arcs, in their order on the beach curve.

use super::beach::ArcId;

const NONE: u32 = u32::MAX;

struct Node {
    arc: ArcId,
    children: [u32; 2],
    level: u32,
}

/// An AA tree. It has no keys and no removal: a search is steered from outside, and a node whose
/// arc has vanished is given that arc's heir.
pub(super) struct Milestones {
    nodes: Vec<Node>,
    root: u32,
    /// The nodes of the last search, each with the side that it took.
    path: Vec<(u32, usize)>,
}

impl Milestones {
    pub fn new() -> Self {
        Self { nodes: Vec::new(), root: NONE, path: Vec::new() }
    }

    /// The last milestone that `is_passed`, which may also replace the arc that it is shown.
    pub fn search(&mut self, mut is_passed: impl FnMut(&mut ArcId) -> bool) -> Option<ArcId> {
        self.path.clear();
        let (mut at, mut last) = (self.root, None);
        while let Some(node) = self.nodes.get_mut(at as usize) {
            let passed = is_passed(&mut node.arc);
            if passed {
                last = Some(node.arc);
            }
            self.path.push((at, passed.into()));
            at = node.children[usize::from(passed)];
        }
        last
    }

    /// Adds a milestone where the last search ended.
    pub fn insert(&mut self, arc: ArcId) {
        let mut subtree = self.nodes.len() as u32;
        self.nodes.push(Node { arc, children: [NONE; 2], level: 1 });
        while let Some((parent, side)) = self.path.pop() {
            self.nodes[parent as usize].children[side] = subtree;
            subtree = self.rebalance(parent);
        }
        self.root = subtree;
    }

    fn level(&self, node: u32) -> u32 {
        self.nodes.get(node as usize).map_or(0, |node| node.level)
    }

    fn child(&self, node: u32, side: usize) -> u32 {
        self.nodes.get(node as usize).map_or(NONE, |node| node.children[side])
    }

    /// Makes the child on `side` the root of the subtree.
    fn rotate(&mut self, node: u32, side: usize) -> u32 {
        let child = self.child(node, side);
        self.nodes[node as usize].children[side] = self.child(child, 1 - side);
        self.nodes[child as usize].children[1 - side] = node;
        child
    }

    /// Only a right child may share its parent's level, and then its own children may not.
    fn rebalance(&mut self, mut node: u32) -> u32 {
        if self.level(self.child(node, 0)) == self.level(node) {
            node = self.rotate(node, 0);
        }
        if self.level(self.child(self.child(node, 1), 1)) == self.level(node) {
            node = self.rotate(node, 1);
            self.nodes[node as usize].level += 1;
        }
        node
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stays_ordered_and_shallow_whatever_the_order_of_insertion() {
        for step in [1, 1023, 389] {
            let mut tree = Milestones::new();
            for key in (0..1024).map(|k| k * step % 1024) {
                tree.search(|arc| *arc <= 2 * key);
                tree.insert(2 * key);
            }
            for query in 0..2048 {
                assert_eq!(tree.search(|arc| *arc <= query), Some(query / 2 * 2));
                assert!(tree.path.len() <= 20);
            }
        }
    }
}
