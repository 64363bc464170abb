//! Textbook formulas on the hyperboloid. Numbers that agree in half of their digits count as equal,
//! and there are enough digits that only true ties do.

use std::cmp::Ordering;

use dashu_float::FBig;
use dashu_float::ops::Abs;
use dashu_float::round::mode::HalfEven;
use hypervoronoi::Point;

pub type Big = FBig<HalfEven>;
type Vector = [Big; 3];
/// A point of the Klein disk.
type Spot = [Big; 2];

pub struct Oracle {
    bits: usize,
    vectors: Vec<Vector>,
}

impl Oracle {
    pub fn new(points: &[Point]) -> Self {
        let coordinates = points.iter().flat_map(|point| [point.r, point.theta.abs()]);
        let least = coordinates.filter(|&x| x > 0.0).fold(1.0, f64::min);
        let rim = points.iter().map(|point| point.r).fold(0.0, f64::max);
        let bits = (640.0 + 10.0 * rim - 8.0 * least.log2()) as usize;
        let mut oracle = Self { bits, vectors: Vec::new() };
        for (at, point) in points.iter().enumerate() {
            let earlier = points[..at].iter().position(|earlier| earlier == point);
            let known = earlier.map(|earlier| oracle.vectors[earlier].clone());
            oracle.vectors.push(known.unwrap_or_else(|| {
                let ([cosh, sinh], (sin, cos)) =
                    (oracle.cosh_sinh(point.r), oracle.big(point.theta).sin_cos());
                [cosh, &sinh * cos, &sinh * sin]
            }));
        }
        oracle
    }

    fn big(&self, x: f64) -> Big {
        Big::try_from(x).unwrap().with_precision(self.bits).value()
    }

    pub fn cosh_sinh(&self, x: f64) -> [Big; 2] {
        let growth = self.big(x).exp();
        [(&growth + 1 / &growth) / 2, (&growth - 1 / &growth) / 2]
    }

    pub fn compare(&self, a: &Big, b: &Big) -> Ordering {
        let tie = (a.clone().abs() + b.clone().abs()) >> (self.bits / 2) as isize;
        if (a - b).abs() <= tie { Ordering::Equal } else { a.cmp(b) }
    }

    /// The cosh of the distance between two of the points.
    pub fn cosh(&self, i: usize, j: usize) -> Big {
        let (a, b) = (&self.vectors[i], &self.vectors[j]);
        if a == b { self.big(1.0) } else { &a[0] * &b[0] - &a[1] * &b[1] - &a[2] * &b[2] }
    }

    pub fn length(cosh: &Big) -> f64 {
        let half: Big = coarse(&(cosh - Big::ONE)).abs() / 2;
        2.0 * half.sqrt().to_f64().value().asinh()
    }

    /// `Greater` if three of the points turn counter-clockwise.
    pub fn orientation(&self, corners: [usize; 3]) -> Ordering {
        let [a, b, c] = corners.map(|at| &self.vectors[at]);
        let terms = |p: &Vector, q: &Vector| {
            (0..3).fold(Big::ZERO, |sum, k| sum + &a[k] * &p[(k + 1) % 3] * &q[(k + 2) % 3])
        };
        let (lead, tie) = (terms(b, c) - terms(c, b), self.big(1.0) >> (self.bits / 2) as isize);
        if lead.clone().abs() < tie { Ordering::Equal } else { lead.cmp(&Big::ZERO) }
    }

    /// The angle of a vector, with a quarter of the digits.
    fn angle(&self, x: Big, y: Big) -> Big {
        let [x, y] = [x, y].map(|part| part.with_precision(self.bits / 4).value());
        if y == Big::ZERO { y } else { y.atan2(&x) }
    }

    /// A square around the Klein disk, cut down by the bisector with each other point.
    fn cell(&self, site: usize) -> Vec<Spot> {
        let square = [[2.0, 3.0], [-3.0, 2.0], [-2.0, -3.0], [3.0, -2.0]];
        let mut polygon = Vec::from(square.map(|corner| corner.map(|x| self.big(x))));
        let own = &self.vectors[site];
        for other in self.vectors.iter().filter(|other| *other != own) {
            let [t, x, y] = [0, 1, 2].map(|k| &other[k] - &own[k]);
            let room = |p: &Spot| &t - &x * &p[0] - &y * &p[1];
            let mut kept = Vec::new();
            for (p, q) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
                let (here, there) = (room(p), room(q));
                kept.extend((here >= Big::ZERO).then(|| p.clone()));
                if (here >= Big::ZERO) != (there >= Big::ZERO) {
                    kept.push(between(p, q, &(&here / (&here - &there))));
                }
            }
            polygon = kept;
        }
        polygon
    }

    /// The area and perimeter of a cell within `radius`: each side of its polygon gives a triangle
    /// with the pole where it is inside the circle, and a sector where it is outside.
    pub fn size(&self, site: usize, radius: f64) -> [f64; 2] {
        let ([cosh, sinh], polygon) = (self.cosh_sinh(radius), self.cell(site));
        let (rim, tie) = ((&sinh / &cosh).sqr(), self.big(1.0) >> (self.bits * 3 / 4) as isize);
        let dot = |p: &Spot, q: &Spot| &p[0] * &q[0] + &p[1] * &q[1];
        let cross = |p: &Spot, q: &Spot| &p[0] * &q[1] - &p[1] * &q[0];
        let (mut area, mut turn, mut straight) = (Big::ZERO, Big::ZERO, 0.0);
        for (p, q) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let way = [&q[0] - &p[0], &q[1] - &p[1]];
            let (a, b) = (dot(&way, &way), dot(p, &way));
            let room = b.sqr() - &a * (dot(p, p) - &rim);
            if a == Big::ZERO || room <= &a * &rim * &tie {
                turn += self.angle(dot(p, q), cross(p, q));
                continue;
            }
            let [enter, leave] = [-room.sqrt(), room.sqrt()]
                .map(|root| between(p, q, &((root - &b) / &a).clamp(self.big(0.0), self.big(1.0))));
            if enter == leave {
                turn += self.angle(dot(p, q), cross(p, q));
                continue;
            }
            for (from, to) in [(p, &enter), (&leave, q)] {
                if dot(from, from).max(dot(to, to)) > rim {
                    turn += self.angle(dot(from, to), cross(from, to));
                }
            }
            let [s, t]: [Big; 2] = [&enter, &leave].map(|p| 1 / (Big::ONE - dot(p, p)).sqrt());
            let side: Big = &s * &t * (1 - dot(&enter, &leave));
            straight += Self::length(&side);
            area += self.angle(1 + &s + &t + side, s * t * cross(&enter, &leave)) * 2;
        }
        let area: Big = area + &turn * (&cosh - Big::ONE);
        if area < (cosh - Big::ONE) >> (self.bits / 4 - 20) as isize {
            return [0.0; 2];
        }
        [area.to_f64().value(), straight + (turn * sinh).to_f64().value()]
    }
}

fn between(p: &Spot, q: &Spot, share: &Big) -> Spot {
    [0, 1].map(|k| &p[k] + (&q[k] - &p[k]) * share)
}

fn coarse(x: &Big) -> Big {
    x.clone().with_precision(128).value()
}
