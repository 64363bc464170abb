//! One walk through the tree for several queries that are near each other, each in a vector lane.
//!
//! It ranks sites by [floors](crate::plane::predicates::tile) alone. So it gives each query a
//! short list, and a floor under all other sites with which the caller can prove that list right.

use bytemuck::Zeroable;
use rayon::prelude::*;

use super::cut::{Entry, Scratch, both, by_direction, cut, enclose};
use super::{Index, LEAF};
use crate::Point;
use crate::plane::predicates::chord::Chord;
use crate::plane::predicates::sector::{Probe, Sector};
use crate::plane::predicates::tile::{Dot, Tile, Views};
use crate::support::interrupt::{Interruptible, checkpoint};
use crate::support::machine::{max, min, vectorised};
use crate::support::memory;

/// The most queries that walk together.
pub(in crate::plane::query) const PACKET: usize = 8;
/// A longer list takes too long to keep in order.
const MOST: usize = 32;
/// The bits of a floor that make room for the position of its entry.
const POSITION: u64 = u32::MAX as u64;

/// The entries of some points, in an order in which each [`PACKET`] is near each other.
pub(in crate::plane::query) fn in_packets(points: &[Point]) -> Vec<Entry> {
    fn arrange(entries: &mut [Entry], mut hull: Sector, scratch: &mut Scratch) {
        checkpoint();
        let (count, middle) = (entries.len(), (entries.len() / 2).next_multiple_of(PACKET));
        if count > PACKET {
            cut(entries, middle, &mut hull, scratch);
            let parts = entries.split_at_mut(middle).into();
            both(count, scratch, parts, |part, scratch| arrange(part, hull, scratch));
        }
    }
    let mut entries = by_direction(points);
    if !entries.is_empty() {
        let all = enclose(&entries);
        arrange(&mut entries, all, &mut Scratch::default());
    }
    entries
}

/// An [`Index`] in the Poincaré disk: a dot for each entry, and a tile for each node.
pub(in crate::plane::query) struct Atlas {
    dots: Vec<Dot>,
    tiles: Vec<Tile>,
}

/// A subtree, by the positions and numbers of its nodes and entries.
#[derive(Clone, Copy, Default)]
struct Branch {
    root: u32,
    nodes: u32,
    start: u32,
    entries: u32,
}

impl Branch {
    #[inline(always)]
    fn children(self) -> [Self; 2] {
        let (root, nodes, early) = (self.root + 1, self.nodes / 2, self.entries / 2);
        let (start, late) = (self.start + early, self.entries - early);
        [
            Self { root, nodes, entries: early, ..self },
            Self { root: root + nodes, nodes, start, entries: late },
        ]
    }
}

/// Branches that wait. A tree has under 28 levels, and each two of them leave three branches here.
struct Stack {
    branches: [Branch; 64],
    len: usize,
}

impl Stack {
    #[inline(always)]
    fn new() -> Self {
        Self { branches: [Branch::default(); 64], len: 0 }
    }

    #[inline(always)]
    fn push_if(&mut self, branch: Branch, is_wanted: bool) {
        self.branches[self.len] = branch;
        self.len += usize::from(is_wanted);
    }

    /// Pushes those whose floor is below the `reach` in any lane.
    #[inline(always)]
    fn push_wanted<const N: usize>(
        &mut self,
        branches: [Branch; N],
        tiles: &[Tile],
        views: &Views<PACKET>,
        reach: &[f64; PACKET],
    ) {
        for branch in branches {
            self.push_if(branch, is_any_below(&views.floors(&tiles[branch.root as usize]), reach));
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Branch> {
        self.len = self.len.checked_sub(1)?;
        Some(self.branches[self.len])
    }
}

/// For each lane, the k + 1 least floors so far, rising. Each ends in the position of its entry.
pub(in crate::plane::query) struct Ranking<'a> {
    index: &'a Index,
    k: usize,
    queries: [Dot; PACKET],
    ranks: [[f64; PACKET]; MOST + 1],
}

impl Atlas {
    /// Whether packets pay for so many `queries` of `k` sites each. Few queries are far apart.
    pub fn suits(index: &Index, queries: usize, k: usize) -> bool {
        (1..=MOST).contains(&k) && (k + 1..=8 * queries).contains(&index.entries.len())
    }

    pub fn new(index: &Index) -> Self {
        fn fill(tiles: &mut [Tile], dots: &[Dot]) {
            let (root, below) = tiles.split_first_mut().expect("a subtree has a root");
            *root = if below.is_empty() {
                dots.iter().map(Tile::around).reduce(Tile::union).expect("no node is empty")
            } else {
                let (left, right) = below.split_at_mut(below.len() / 2);
                let (early, late) = dots.split_at(dots.len() / 2);
                let parts = [(&mut *left, early), (&mut *right, late)];
                both(dots.len(), &mut Scratch::default(), parts, |part, _| fill(part.0, part.1));
                left[0].union(right[0])
            };
        }
        let (mut dots, mut tiles) =
            (memory::zeroed(index.entries.len()), memory::zeroed(index.nodes.len()));
        let blocks = dots.par_chunks_mut(1024).zip(index.entries.par_chunks(1024));
        blocks.interruptible().for_each(|(dots, entries)| vectorised!(place(dots, entries)));
        fill(&mut tiles, &dots);
        Self { dots, tiles }
    }

    /// The `k` sites that seem nearest to each of a packet of queries, unless too many do.
    pub fn rank<'a>(&self, index: &'a Index, packet: &[Entry], k: usize) -> Option<Ranking<'a>> {
        let (queries, ranks) = ([Dot::zeroed(); PACKET], [[f64::INFINITY; PACKET]; MOST + 1]);
        let mut ranking = Ranking { index, k, queries, ranks };
        vectorised!(self.walk(packet, &mut ranking)).then_some(ranking)
    }

    /// Starts in the leaf of the middle query, and works outwards.
    #[inline(always)]
    fn walk(&self, packet: &[Entry], ranking: &mut Ranking) -> bool {
        let Ranking { index, k, ref mut queries, ref mut ranks } = *ranking;
        place(queries, packet);
        let spare = queries[0];
        queries[packet.len()..].fill(spare);
        let (views, ranks) = (Views::new(queries), &mut ranks[..=k]);
        let (tiles, dots) = (&self.tiles[..], &self.dots[..]);

        let (mut path, mut stack) = (way_to(index, &packet[packet.len() / 2].probe), Stack::new());
        // Queries that are far apart, or about as far from many sites, are better off alone.
        let mut patience = 32 * (LEAF + k);
        while let Some(start) = path.pop() {
            // The walk goes down two levels at a time.
            if start.nodes.count_ones() % 2 == 1 {
                stack.push_wanted([start], tiles, &views, &ranks[k]);
            } else {
                stack.push_wanted(start.children(), tiles, &views, &ranks[k]);
            }
            while let Some(branch) = stack.pop() {
                if branch.nodes == 1 {
                    scan(&views, dots, branch, ranks);
                } else {
                    let [left, right] = branch.children();
                    let ([a, b], [c, d]) = (left.children(), right.children());
                    stack.push_wanted([a, b, c, d], tiles, &views, &ranks[k]);
                }
                patience -= 1;
                if patience == 0 {
                    return false;
                }
            }
        }
        true
    }
}

/// The subtrees beside the way from the root to a query's leaf, and last that leaf.
#[inline(always)]
fn way_to(index: &Index, query: &Probe) -> Stack {
    let (nodes, entries) = (index.nodes.len() as u32, index.entries.len() as u32);
    let (mut way, mut branch) = (Stack::new(), Branch { root: 0, nodes, start: 0, entries });
    while branch.nodes > 1 {
        let ([left, right], root) = (branch.children(), branch.root as usize);
        let is_right =
            index.nodes[root + 1].sector.is_before(query, index.nodes[root].is_cut_by_radius);
        way.push_if(if is_right { left } else { right }, true);
        branch = if is_right { right } else { left };
    }
    way.push_if(branch, true);
    way
}

/// Ranks the entries of a leaf that any lane has room for.
#[inline(always)]
fn scan(views: &Views<PACKET>, dots: &[Dot], leaf: Branch, ranks: &mut [[f64; PACKET]]) {
    let (mut wanted, mut count) = ([([0.0; PACKET], 0); LEAF], 0);
    let reach = ranks[ranks.len() - 1];
    for (at, dot) in (leaf.start..).zip(&dots[leaf.start as usize..][..leaf.entries as usize]) {
        let floors = views.floors(&Tile::around(dot));
        wanted[count % LEAF] = (floors, at);
        count += usize::from(is_any_below(&floors, &reach));
    }
    for &(floors, at) in &wanted[..count] {
        insert(ranks, floors, at);
    }
}

impl<'a> Ranking<'a> {
    /// The short list of a lane, in the order of its floors.
    pub fn entries(&self, lane: usize) -> impl Iterator<Item = &'a Entry> {
        let entry = move |rank: &[f64; PACKET]| (rank[lane].to_bits() & POSITION) as usize;
        self.ranks[..self.k].iter().map(move |rank| &self.index.entries[entry(rank)])
    }

    /// A floor under the chords of all other sites.
    pub fn floor(&self, lane: usize) -> Chord {
        self.queries[lane].chord(f64::from_bits(self.ranks[self.k][lane].to_bits() & !POSITION))
    }
}

#[inline(always)]
fn place(dots: &mut [Dot], entries: &[Entry]) {
    for (dot, entry) in dots.iter_mut().zip(entries) {
        *dot = Dot::of(entry.probe.anchor.point());
    }
}

#[inline(always)]
fn is_any_below(floors: &[f64; PACKET], limits: &[f64; PACKET]) -> bool {
    (0..PACKET).fold(false, |any, lane| any | (floors[lane] < limits[lane]))
}

/// Puts an entry in its place in each lane, without a branch, and drops the last.
#[inline(always)]
fn insert(ranks: &mut [[f64; PACKET]], mut floors: [f64; PACKET], position: u32) {
    for floor in &mut floors {
        *floor = f64::from_bits(floor.to_bits() & !POSITION | u64::from(position));
    }
    let mut before = [0.0; PACKET];
    for rank in ranks {
        let old = *rank;
        for lane in 0..PACKET {
            rank[lane] = max(before[lane], min(old[lane], floors[lane]));
        }
        before = old;
    }
}
