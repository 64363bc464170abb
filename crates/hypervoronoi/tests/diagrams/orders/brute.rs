//! Every order at once, by brute force: each site cuts each bisector.

use std::collections::BTreeMap;

use dashu_float::ops::Abs;

use crate::oracle::{Big, Oracle, Vector, big, bisector, coarse, dot};

/// A stretch of a bisector on which the same sites are nearer than its own two.
pub struct Stretch {
    pub sites: [u32; 2],
    /// A vector towards each end, and all sites that are as near there. An ideal end has none.
    pub ends: [(Vector, Vec<u32>); 2],
    /// The point that is nearest to its two sites, and cosh of that distance.
    pub nearest: (Vector, Big),
}

pub struct Brute {
    pub oracle: Oracle,
    /// By the sorted sites of the cells on both sides.
    pub stretches: BTreeMap<[Vec<u32>; 2], Stretch>,
}

impl Brute {
    pub fn new(oracle: Oracle) -> Self {
        let mut stretches = BTreeMap::new();
        for (at, a) in oracle.distinct.iter().enumerate() {
            oracle.distinct[at + 1..].iter().for_each(|b| cut(&oracle, [a, b], &mut stretches));
        }
        Self { oracle, stretches }
    }

    fn vectors(&self) -> &[(u32, Vector)] {
        &self.oracle.distinct
    }

    pub fn gabriel(&self) -> Vec<[u32; 2]> {
        let pairs = self.vectors().iter().flat_map(|a| self.vectors().iter().map(move |b| (a, b)));
        let is_empty = |&((i, a), (j, b)): &(&(u32, Vector), &(u32, Vector))| {
            let mut others = self.vectors().iter().filter(|(k, _)| k != i && k != j);
            i < j
                && others
                    .all(|(_, c)| dot(a, c) + dot(b, c) - dot(a, b) - Big::ONE > self.oracle.tie)
        };
        pairs.filter(is_empty).map(|(a, b)| [a.0, b.0]).collect()
    }

    /// Whether `c` is to the left of the way from `a` to `b`, or on that way.
    pub fn is_behind(&self, a: &Vector, b: &Vector, c: &Vector) -> bool {
        let minor = |i: usize, j: usize| &b[i] * &c[j] - &b[j] * &c[i];
        let turn = &a[0] * minor(1, 2) + &a[1] * minor(2, 0) + &a[2] * minor(0, 1);
        let is_between = || dot(a, c).max(dot(b, c)) < dot(a, b) + &self.oracle.tie;
        if turn.clone().abs() < self.oracle.tie { is_between() } else { turn > Big::ZERO }
    }

    /// The corners of the hull, counter-clockwise from the lowest.
    pub fn hull(&self) -> Vec<&(u32, Vector)> {
        let after = |(i, a): &(u32, Vector)| {
            let is_side = |b| self.vectors().iter().all(|(_, c)| self.is_behind(a, b, c));
            self.vectors().iter().find(|(j, b)| j != i && is_side(b))
        };
        let first = self.vectors().iter().find(|a| after(a).is_some()).or(self.vectors().first());
        std::iter::successors(first, |a| after(a).filter(|&b| Some(b) != first)).collect()
    }

    /// The hull's area, as what its angles lack, and its perimeter.
    pub fn measures(&self) -> [f64; 2] {
        let corners = self.hull();
        let (count, mut area, mut perimeter) =
            (corners.len(), -big(2.0, 2560) * Big::pi(2560), 0.0);
        for at in 0..count {
            let [a, b, c] = [0, 1, 2].map(|k| &corners[(at + k) % count].1);
            let [ab, bc] = [dot(a, b), dot(b, c)].map(|cosh| cosh.sqr() - Big::ONE);
            perimeter += if count > 1 { coarse(&ab).sqrt().asinh().to_f64().value() } else { 0.0 };
            if count > 2 {
                let cosine = (dot(a, c) - dot(a, b) * dot(b, c)) / (ab * bc).sqrt();
                area += cosine.with_precision(2560).value().acos();
            }
        }
        [if count > 2 { area.to_f64().value() } else { 0.0 }, perimeter]
    }
}

fn cut(
    oracle: &Oracle,
    [(i, a), (j, b)]: [&(u32, Vector); 2],
    stretches: &mut BTreeMap<[Vec<u32>; 2], Stretch>,
) {
    let [middle, along] = bisector(a, b);
    let at = |t: &Big| -> Vector { [0, 1, 2].map(|k| &middle[k] + t * &along[k]) };
    // Another site is nearer where room + t·slope < 0.
    let others = oracle.distinct.iter().filter(|(k, _)| k != i && k != j).map(|(site, c)| {
        let towards: Vector = [0, 1, 2].map(|k| &c[k] - &a[k]);
        (*site, dot(&middle, &towards), dot(&along, &towards))
    });
    let others = Vec::from_iter(others);
    let crossing =
        others.iter().filter(|(_, room, slope)| room.clone().abs() < slope.clone().abs());
    let mut cuts =
        Vec::from_iter(crossing.map(|(site, room, slope)| (-room / slope, vec![*site, *i, *j])));
    cuts.extend([(-Big::ONE, Vec::new()), (Big::ONE, Vec::new())]);
    cuts.sort();
    cuts.dedup_by(|later, first| {
        let is_same = &later.0 - &first.0 < oracle.tie;
        first.1.extend(later.1.first().filter(|_| is_same));
        is_same
    });
    for pair in cuts.windows(2) {
        let t = (&pair[0].0 + &pair[1].0) >> 1;
        let nearer = others.iter().filter(|(_, room, slope)| room + &t * slope < Big::ZERO);
        let with = |own: u32| sorted(nearer.clone().map(|other| other.0).chain([own]));
        let ends = [0, 1].map(|k| (at(&pair[k].0), sorted(pair[k].1.iter().copied())));
        let point = at(&Big::ZERO.clamp(pair[0].0.clone(), pair[1].0.clone()));
        let cosh = dot(&point, a) / dot(&point, &point).sqrt();
        stretches.insert(
            [with(*i), with(*j)],
            Stretch { sites: [*i, *j], ends, nearest: (point, cosh) },
        );
    }
}

pub fn sorted(sites: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut sites = Vec::from_iter(sites);
    sites.sort_unstable();
    sites
}
