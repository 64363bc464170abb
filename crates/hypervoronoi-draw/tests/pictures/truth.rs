//! Sites and curves by textbook formulas on the hyperboloid, with thousands of bits.

use std::f64::consts::LN_2;

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use hypervoronoi::{Diagram, End, Point};

type Big = FBig<HalfEven>;
type Vector = [Big; 3];

fn dot(a: &Vector, b: &Vector) -> Big {
    &a[0] * &b[0] - &a[1] * &b[1] - &a[2] * &b[2]
}

/// The vector that is orthogonal to both, and points to the left of the way from `a` to `b`.
fn cross(a: &Vector, b: &Vector) -> Vector {
    let minor = |i: usize, j: usize| &a[i] * &b[j] - &a[j] * &b[i];
    [minor(2, 1), minor(2, 0), minor(0, 1)]
}

fn difference(a: &Vector, b: &Vector) -> Vector {
    [0, 1, 2].map(|k| &a[k] - &b[k])
}

fn ln(x: &Big) -> f64 {
    let bits = x.repr().exponent() + x.repr().digits() as isize;
    (x.clone() >> bits).to_f64().value().ln() + bits as f64 * LN_2
}

/// The points P + λQ for λ > 0, where P and Q have the time coordinate 1.
///
/// Their norm is a sum of positive terms, so doubles will do once those are known.
pub struct Curve {
    ends: [[f64; 2]; 2],
    /// The logarithms of ⟨P, P⟩, 2⟨P, Q⟩ and ⟨Q, Q⟩.
    terms: [f64; 3],
}

impl Curve {
    /// Beyond ±this, ln λ is at an end of the curve or outside any frame.
    pub const REACH: i32 = 6000;

    fn new(ends: [(Vector, bool); 2]) -> Self {
        let [p, q] = ends.each_ref().map(|(end, _)| end.clone().map(|x| x / &end[0]));
        let norm = |x, is_ideal| if is_ideal { f64::NEG_INFINITY } else { ln(&dot(x, x)) };
        Self {
            terms: [norm(&p, ends[0].1), ln(&dot(&p, &q)) + LN_2, norm(&q, ends[1].1)],
            ends: [&p, &q].map(|end| [1, 2].map(|k| end[k].to_f64().value())),
        }
    }

    pub fn at(&self, ln_lambda: f64) -> Point {
        let [p, q] = [ln_lambda, -ln_lambda].map(|x| -x.max(0.0) - (-x.abs()).exp().ln_1p());
        let [x, y] = [0, 1].map(|k| p.exp() * self.ends[0][k] + q.exp() * self.ends[1][k]);
        let terms = [self.terms[0] + 2.0 * p, self.terms[1] + p + q, self.terms[2] + 2.0 * q];
        let top = terms.into_iter().fold(f64::NEG_INFINITY, f64::max);
        let ln_cosh = -0.5 * (top + terms.iter().map(|term| (term - top).exp()).sum::<f64>().ln());
        let r = if ln_cosh > 40.0 { ln_cosh + LN_2 } else { (x.hypot(y) * ln_cosh.exp()).asinh() };
        Point::new(r, y.atan2(x))
    }

    pub fn ends(&self) -> [Point; 2] {
        [-Self::REACH, Self::REACH].map(|end| self.at(end.into()))
    }
}

/// The Delaunay edges and the Voronoi edges, after the translation of a site to the pole.
pub fn curves(diagram: &Diagram, center: Option<u32>) -> [Vec<Curve>; 2] {
    let rim = diagram.sites().iter().map(|site| site.r).fold(0.0, f64::max);
    let big = |x| Big::try_from(x).unwrap().with_precision(512 + 14 * rim as usize).value();
    let lift = |site: Point| -> Vector {
        let (growth, (sin, cos)) = (big(site.r).exp(), big(site.theta).sin_cos());
        let (cosh, sinh): (Big, Big) = ((&growth + 1 / &growth) / 2, (&growth - 1 / &growth) / 2);
        [cosh, &sinh * cos, &sinh * sin]
    };
    let c = lift(center.map_or(Point::default(), |site| diagram.sites()[site as usize]));
    let moved = |x: Vector| -> Vector {
        let time = dot(&c, &x);
        let shift = (&x[0] + &time) / (&c[0] + big(1.0));
        [time, &x[1] - &shift * &c[1], &x[2] - &shift * &c[2]]
    };
    let sites: Vec<_> = diagram.sites().iter().map(|&site| moved(lift(site))).collect();
    let pair = |pair: [u32; 2]| pair.map(|site| &sites[site as usize]);

    let segment = |&ends| Curve::new(pair(ends).map(|site| (site.clone(), false)));
    let edge = |edge: hypervoronoi::Edge| {
        let [a, b] = pair(edge.sites());
        let (middle, left) = ([0, 1, 2].map(|k| &a[k] + &b[k]), cross(a, b));
        let stretch = (-dot(&middle, &middle) / dot(&left, &left)).sqrt();
        let end = |end, sign: f64| match end {
            End::Ideal(_) => {
                ([0, 1, 2].map(|k| &middle[k] + big(sign) * &stretch * &left[k]), true)
            }
            End::Vertex(vertex) => {
                let [a, b, c] = [0, 1, 2].map(|k| &sites[diagram.face(vertex)[k] as usize]);
                (cross(&difference(b, a), &difference(c, a)), false)
            }
        };
        Curve::new([end(edge.ends()[0], -1.0), end(edge.ends()[1], 1.0)])
    };
    [diagram.delaunay_edges().iter().map(segment).collect(), diagram.edges().map(edge).collect()]
}
