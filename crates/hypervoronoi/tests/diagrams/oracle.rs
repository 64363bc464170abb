//! The Voronoi diagram by brute force on the hyperboloid, with textbook formulas and many digits.
//!
//! Each bisector is cut down by every other site. Numbers that agree in half of their digits count
//! as equal, and there are enough digits that only true ties do.

use std::collections::BTreeMap;

use dashu_float::FBig;
use dashu_float::ops::Abs;
use dashu_float::round::mode::HalfEven;
use hypervoronoi::{Diagram, End, Point};

pub type Big = FBig<HalfEven>;
pub type Vector = [Big; 3];

pub fn big(x: f64, bits: usize) -> Big {
    Big::try_from(x).unwrap().with_precision(bits).value()
}

pub fn dot(a: &Vector, b: &Vector) -> Big {
    &a[0] * &b[0] - &a[1] * &b[1] - &a[2] * &b[2]
}

fn lift(site: Point, bits: usize) -> Vector {
    let (growth, (sin, cos)) = (big(site.r, bits).exp(), big(site.theta, bits).sin_cos());
    let (cosh, sinh): (Big, Big) = ((&growth + 1 / &growth) / 2, (&growth - 1 / &growth) / 2);
    [cosh, &sinh * cos, &sinh * sin]
}

/// The bisector is middle + t·along for |t| < 1, and has `a` to its left.
pub fn bisector(a: &Vector, b: &Vector) -> [Vector; 2] {
    let middle: Vector = [0, 1, 2].map(|k| &a[k] + &b[k]);
    let minor = |i: usize, j: usize| &a[i] * &b[j] - &a[j] * &b[i];
    let along = [minor(2, 1), minor(2, 0), minor(0, 1)];
    let scale = (-dot(&middle, &middle) / dot(&along, &along)).sqrt();
    let along = along.map(|x| x * &scale);
    [middle, along]
}

/// One end of an edge: a vector towards it, and the other sites that are as near.
struct Tip {
    vector: Vector,
    sites: Vec<u32>,
}

pub struct Oracle {
    pub tie: Big,
    /// The first of equal sites, each with its row.
    pub distinct: Vec<(u32, Vector)>,
    edges: BTreeMap<[u32; 2], [Tip; 2]>,
}

impl Oracle {
    pub fn new(sites: &[Point]) -> Self {
        let coordinates = sites.iter().flat_map(|site| [site.r, site.theta.abs()]);
        let least = coordinates.filter(|&x| x > 0.0).fold(1.0, f64::min);
        let rim = sites.iter().map(|site| site.r).fold(0.0, f64::max);
        let bits = (1024.0 + 18.0 * rim - 12.0 * least.log2()) as usize;
        let mut distinct: Vec<(u32, Vector)> = Vec::new();
        for (index, &site) in sites.iter().enumerate() {
            let vector = lift(site, bits);
            if distinct.iter().all(|earlier| earlier.1 != vector) {
                distinct.push((index as u32, vector));
            }
        }
        let tie = big(1.0, bits) >> (bits / 2) as isize;
        let mut oracle = Self { tie, distinct: distinct.clone(), edges: BTreeMap::new() };
        for (at, (i, a)) in distinct.iter().enumerate() {
            for (j, b) in &distinct[at + 1..] {
                let others = distinct.iter().filter(|(k, _)| k != i && k != j);
                oracle.edges.extend(oracle.edge(a, b, others).map(|tips| ([*i, *j], tips)));
            }
        }
        oracle
    }

    fn edge<'a>(
        &self,
        a: &Vector,
        b: &Vector,
        others: impl Iterator<Item = &'a (u32, Vector)>,
    ) -> Option<[Tip; 2]> {
        let [middle, along] = bisector(a, b);

        // The bounds on −t and on t.
        let mut ends = [(Big::ONE, Vec::new()), (Big::ONE, Vec::new())];
        for (site, c) in others {
            let towards: Vector = [0, 1, 2].map(|k| &c[k] - &a[k]);
            let (room, slope) = (dot(&middle, &towards), dot(&along, &towards));
            if slope.clone().abs() * 2 < room.clone().abs() {
                (room > Big::ZERO).then_some(())?;
                continue;
            }
            let (bound, sites) = &mut ends[usize::from(slope < Big::ZERO)];
            let own = room / slope.abs();
            if own < &*bound - &self.tie {
                (*bound, *sites) = (own, vec![*site]);
            } else if own < &*bound + &self.tie && !sites.is_empty() {
                sites.push(*site);
            }
        }
        let [(back, back_sites), (forth, forth_sites)] = ends;
        let tip =
            |t: Big, sites| Tip { vector: [0, 1, 2].map(|k| &middle[k] + &t * &along[k]), sites };
        (&back + &forth > self.tie).then(|| [tip(-back, back_sites), tip(forth, forth_sites)])
    }

    /// Panics unless the diagram has the same edges, with the same ends and lengths.
    pub fn check(&self, diagram: &Diagram) {
        let sites = diagram.sites();
        assert_eq!(
            diagram.delaunay_edges(),
            Vec::from_iter(self.edges.keys().copied()),
            "{sites:?}"
        );
        let mut is_checked = vec![false; diagram.vertices().len()];
        for (edge, tips) in diagram.edges().zip(self.edges.values()) {
            let (found, truth) = (edge.length(), length(tips));
            let is_near = (found - truth).abs() <= 1e-12 * truth + 1e-323;
            assert!(found == truth || is_near && truth.is_finite(), "{found} is not {truth}");
            for (end, tip) in edge.ends().into_iter().zip(tips) {
                match end {
                    End::Ideal(theta) => {
                        let miss = theta - self.angle(&tip.vector).to_f64().value();
                        assert!(
                            tip.sites.is_empty() && (miss / 2.0).sin().abs() < 5e-13,
                            "{sites:?}"
                        );
                    }
                    End::Vertex(vertex) => {
                        let mut face = diagram.face(vertex).to_vec();
                        face.retain(|site| !edge.sites().contains(site));
                        face.sort_unstable();
                        assert_eq!(face, tip.sites, "{sites:?}");
                        if !std::mem::replace(&mut is_checked[vertex as usize], true) {
                            let vertex = diagram.vertices()[vertex as usize];
                            assert!(
                                self.is_nearest(vertex, &tip.vector),
                                "{vertex:?} of {sites:?}"
                            );
                        }
                    }
                }
            }
        }
        assert!(is_checked.iter().all(|&checked| checked));
    }

    pub fn is_nearest(&self, vertex: Point, vector: &Vector) -> bool {
        let sinh = ((vector[1].sqr() + vector[2].sqr()) / dot(vector, vector)).sqrt();
        if sinh < self.tie {
            return vertex == Point::default();
        }
        let rounds_to = |truth: Big, x: f64| {
            let miss = |x: f64| (&truth - big(x, 256)).abs();
            let halfway = truth.clone() >> 200;
            [x.next_down(), x.next_up()].iter().all(|&other| miss(x) <= miss(other) + &halfway)
        };
        rounds_to(coarse(&sinh).asinh(), vertex.r) && rounds_to(self.angle(vector), vertex.theta)
    }

    pub fn angle(&self, [_, x, y]: &Vector) -> Big {
        let y = if y.clone().abs() < x.clone().abs() * &self.tie { &Big::ZERO } else { y };
        let angle = coarse(y).atan2(&coarse(x));
        if angle < Big::ZERO { angle + Big::pi(256) * 2 } else { angle }
    }
}

pub fn coarse(x: &Big) -> Big {
    x.clone().with_precision(256).value()
}

/// The distance of two ends, by cosh L = ⟨V, W⟩ / |V| |W|.
fn length([first, second]: &[Tip; 2]) -> f64 {
    if first.sites.is_empty() || second.sites.is_empty() {
        return f64::INFINITY;
    }
    let (v, w) = (&first.vector, &second.vector);
    let square = dot(v, w).sqr() / (dot(v, v) * dot(w, w)) - Big::ONE;
    coarse(&square).sqrt().asinh().to_f64().value()
}
