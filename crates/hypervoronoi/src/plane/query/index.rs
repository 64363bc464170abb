//! A k-d tree over the distinct sites, in polar coordinates.
//!
//! A node is halved by angle, or by radius if it is deeper than wide. The sites of a network lie
//! so far out that nearly all cuts are by angle, and the tree is then little more than a sort.

mod cut;
mod packet;

use bytemuck::Zeroable;

pub(super) use cut::Entry;
pub(super) use packet::{Atlas, PACKET, in_packets};

use crate::Point;
use crate::plane::predicates::chord::Chord;
use crate::plane::predicates::sector::{Probe, Sector};
use crate::support::interrupt::checkpoint;
use crate::support::memory;
use cut::{Scratch, both, by_direction, cut, enclose};

/// The most sites in a leaf.
const LEAF: usize = 8;

#[derive(Clone, Copy, Zeroable)]
struct Node {
    sector: Sector,
    /// The lowest site below it.
    first: u32,
    is_cut_by_radius: bool,
}

/// What a search is for.
pub(super) trait Collector<'a> {
    /// No site with a chord that exceeds this is wanted.
    fn reach(&self) -> Chord;

    /// A site, if there is one, that any other must beat to be wanted, and its row.
    fn rival(&self) -> Option<(&Probe, u32)>;

    fn offer(&mut self, entry: &'a Entry, chord: Chord);
}

pub(super) struct Index {
    entries: Vec<Entry>,
    /// A full binary tree in preorder.
    nodes: Vec<Node>,
    /// Each representative with each of its duplicates, sorted.
    duplicates: Vec<[u32; 2]>,
}

/// A node with all that is below it.
#[derive(Clone, Copy)]
struct Subtree<'a> {
    nodes: &'a [Node],
    entries: &'a [Entry],
}

impl Index {
    pub fn new(sites: &[Point], duplicates: &[[u32; 2]]) -> Self {
        let mut entries = by_direction(sites);
        let mut duplicates = Vec::from_iter(duplicates.iter().map(|&[site, first]| [first, site]));
        if !duplicates.is_empty() {
            duplicates.sort_unstable();
            let mut roles = vec![[false; 2]; sites.len()];
            for &[first, site] in &duplicates {
                (roles[first as usize][0], roles[site as usize][1]) = (true, true);
            }
            entries.retain(|entry| !roles[entry.row as usize][1]);
            entries
                .iter_mut()
                .for_each(|entry| entry.has_duplicates = roles[entry.row as usize][0]);
        }
        let mut nodes = memory::zeroed(2 * entries.len().div_ceil(LEAF).next_power_of_two() - 1);
        if !entries.is_empty() {
            let all = enclose(&entries);
            build(&mut nodes, &mut entries, all, &mut Scratch::default());
        }
        Self { entries, nodes, duplicates }
    }

    /// The sites at an entry's point, in rising order.
    pub fn rows(&self, entry: &Entry) -> impl Iterator<Item = u32> + use<'_> {
        let (row, all) = (entry.row, if entry.has_duplicates { &self.duplicates[..] } else { &[] });
        let later = all[all.partition_point(|pair| pair[0] < row)..].iter();
        std::iter::once(row).chain(later.take_while(move |pair| pair[0] == row).map(|pair| pair[1]))
    }

    /// Offers the collector every entry that it may want, and few others.
    pub fn search<'a>(&'a self, query: &Probe, collector: &mut impl Collector<'a>) {
        let mut search = Search { query, sector: Sector::around(query), collector };
        search.visit(Subtree { nodes: &self.nodes, entries: &self.entries });
    }
}

/// Fills in the nodes over `entries`, which are in the order of their directions and lie in `hull`.
fn build(nodes: &mut [Node], entries: &mut [Entry], mut hull: Sector, scratch: &mut Scratch) {
    checkpoint();
    let (root, below) = nodes.split_first_mut().expect("a subtree has a root");
    if below.is_empty() {
        let first = entries.iter().map(|entry| entry.row).min().expect("no node is empty");
        *root = Node { sector: enclose(entries), first, is_cut_by_radius: false };
        return;
    }
    let (count, middle) = (entries.len(), entries.len() / 2);
    let is_cut_by_radius = cut(entries, middle, &mut hull, scratch);
    let (left, right) = below.split_at_mut(below.len() / 2);
    let (early, late) = entries.split_at_mut(middle);
    both(
        count,
        scratch,
        [(&mut *left, early), (&mut *right, late)],
        |(nodes, entries), scratch| {
            build(nodes, entries, hull, scratch);
        },
    );
    let (sector, first) =
        (left[0].sector.union(right[0].sector), left[0].first.min(right[0].first));
    *root = Node { sector, first, is_cut_by_radius };
}

impl Subtree<'_> {
    #[inline(always)]
    fn children(self) -> [Self; 2] {
        let (left, right) = self.nodes[1..].split_at(self.nodes.len() / 2);
        let (early, late) = self.entries.split_at(self.entries.len() / 2);
        [Self { nodes: left, entries: early }, Self { nodes: right, entries: late }]
    }

    #[inline(always)]
    fn root(&self) -> &Node {
        &self.nodes[0]
    }
}

struct Search<'q, C> {
    query: &'q Probe,
    /// The box around the query.
    sector: Sector,
    collector: &'q mut C,
}

impl<'a, C: Collector<'a>> Search<'_, C> {
    fn visit(&mut self, tree: Subtree<'a>) {
        if tree.nodes.len() == 1 {
            return self.scan(tree.entries);
        }
        let [left, right] = tree.children();
        let holds_query = |child: &Subtree| {
            let (sector, r) = (&child.root().sector, self.query.anchor.r);
            let is_level =
                !tree.root().is_cut_by_radius || (sector.inner <= r && r <= sector.outer);
            is_level && sector.faces(&self.sector)
        };
        if holds_query(&left) {
            self.visit(left);
            self.consider(right);
        } else if holds_query(&right) {
            self.visit(right);
            self.consider(left);
        } else {
            self.choose([left, right]);
        }
    }

    #[inline(always)]
    fn consider(&mut self, tree: Subtree<'a>) {
        let sector = &tree.root().sector;
        if !sector.is_turned_beyond(&self.sector, self.collector.reach()) {
            self.enter(tree, sector.floor(&self.sector));
        }
    }

    /// Looks into two siblings, the more promising first.
    fn choose(&mut self, trees @ [left, right]: [Subtree<'a>; 2]) {
        let reach = self.collector.reach();
        if left.root().sector.is_turned_beyond(&self.sector, reach) {
            return self.consider(right);
        }
        if right.root().sector.is_turned_beyond(&self.sector, reach) {
            return self.consider(left);
        }
        let floors @ [a, b] = trees.map(|tree| tree.root().sector.floor(&self.sector));
        let tie_break = |Node { sector, first, .. }: &Node| match self.query.anchor.r {
            0.0 => (sector.inner, *first),
            _ => (sector.gap(&self.sector), *first),
        };
        let is_right =
            a.exceeds(b) || (!b.exceeds(a) && tie_break(right.root()) < tie_break(left.root()));
        for side in [is_right, !is_right].map(usize::from) {
            self.enter(trees[side], floors[side]);
        }
    }

    #[inline(always)]
    fn enter(&mut self, tree: Subtree<'a>, floor: Chord) {
        let reach = self.collector.reach();
        if reach.exceeds(floor) || !(floor.exceeds(reach) || self.loses_tie(tree.root())) {
            self.visit(tree);
        }
    }

    /// Whether a node whose floor is about the reach can be left out. The sites of a ring are all
    /// about equally far from a query near the pole.
    #[cold]
    fn loses_tie(&self, node: &Node) -> bool {
        self.collector.rival().is_some_and(|(rival, row)| {
            let is_level = self.query.anchor.r == 0.0 && node.sector.inner == rival.anchor.r;
            (is_level && node.first > row) || node.sector.is_behind(rival, self.query)
        })
    }

    #[inline(always)]
    fn scan(&mut self, entries: &'a [Entry]) {
        // Going outwards from the query's direction finds a good site early.
        let before = entries.iter().filter(|e| e.probe.direction < self.query.direction).count();
        let (early, late) = entries.split_at(before);
        let (mut early, mut late) = (early.iter().rev(), late.iter());
        for entry in early.next().into_iter().chain(late.next()).chain(early).chain(late) {
            if !self.query.is_turned_beyond(&entry.probe, self.collector.reach()) {
                let chord = Chord::between(&self.query.anchor, &entry.probe.anchor);
                if !chord.exceeds(self.collector.reach()) {
                    self.collector.offer(entry, chord);
                }
            }
        }
    }
}
