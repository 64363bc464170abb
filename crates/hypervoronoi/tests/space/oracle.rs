//! The Voronoi diagram by brute force in the Klein ball, with textbook formulas and many digits.
//!
//! Each bisecting plane is cut down by every other site. Numbers that agree in half of their digits
//! count as equal, and there are enough digits that only true ties do.

use std::collections::{BTreeMap, BTreeSet};

use dashu_float::FBig;
use dashu_float::ops::Abs;
use dashu_float::round::mode::HalfEven;
use hypervoronoi::space::{Diagram, End, Point};

pub type Big = FBig<HalfEven>;
type Vector = [Big; 3];
/// An end of an edge, with the sites nearest to it if it is a vertex.
type Tip = (Vector, Option<Vec<u32>>);

const BITS: usize = 1536;

pub fn big(x: f64) -> Big {
    Big::try_from(x).unwrap().with_precision(BITS).value()
}

/// Far below any true difference, and far above the rounding.
pub fn tie() -> Big {
    big(0.5f64.powi(BITS as i32 / 2))
}

fn dot(a: &Vector, b: &Vector) -> Big {
    &a[0] * &b[0] + &a[1] * &b[1] + &a[2] * &b[2]
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

/// a + tb.
fn step(a: &Vector, t: &Big, b: &Vector) -> Vector {
    [0, 1, 2].map(|k| &a[k] + t * &b[k])
}

fn minus(a: &Vector, b: &Vector) -> Vector {
    [0, 1, 2].map(|k| &a[k] - &b[k])
}

/// A point of the hyperboloid.
#[derive(PartialEq)]
pub struct Lift(Big, Vector);

impl Lift {
    pub fn new(site: Point) -> Self {
        let growth = big(site.r).exp();
        let (cosh, sinh): (Big, Big) = ((&growth + 1 / &growth) / 2, (&growth - 1 / &growth) / 2);
        let ((sin, cos), (rise, run)) = (big(site.theta).sin_cos(), big(site.latitude).sin_cos());
        Self(cosh, [&sinh * &run * cos, &sinh * run * sin, sinh * rise])
    }

    /// The cosh of the distance.
    pub fn product(&self, other: &Self) -> Big {
        &self.0 * &other.0 - dot(&self.1, &other.1)
    }

    /// A number that orders sites by their distance from a point of the Klein ball.
    fn remoteness(&self, point: &Vector) -> Big {
        &self.0 - dot(&self.1, point)
    }
}

#[derive(Default)]
pub struct Oracle {
    /// The sites of each face's edges, counter-clockwise as seen from its second site.
    faces: BTreeMap<[u32; 2], Vec<Vec<u32>>>,
    edges: BTreeMap<Vec<u32>, [Tip; 2]>,
    vertices: BTreeMap<Vec<u32>, Vector>,
}

impl Oracle {
    pub fn new(sites: &[Point]) -> Self {
        let mut distinct: Vec<(u32, Lift)> = Vec::new();
        for (index, lift) in (0..).zip(sites.iter().map(|&site| Lift::new(site))) {
            if distinct.iter().all(|earlier| earlier.1 != lift) {
                distinct.push((index, lift));
            }
        }
        let mut oracle = Self::default();
        for (k, (j, b)) in distinct.iter().enumerate() {
            for (i, a) in &distinct[..k] {
                let polygon = distinct.iter().fold(square(a, b), |rest, c| cut(rest, a, &c.1));
                let nearest = |point: &Vector| {
                    let own = a.remoteness(point);
                    let is_tied = |c: &&(u32, Lift)| (c.1.remoteness(point) - &own).abs() < tie();
                    distinct.iter().filter(is_tied).map(|c| c.0).collect()
                };
                oracle.add_face([*i, *j], &polygon, minus(&b.1, &a.1), nearest);
            }
        }
        oracle
    }

    fn add_face(
        &mut self,
        pair: [u32; 2],
        polygon: &[Vector],
        normal: Vector,
        nearest: impl Fn(&Vector) -> Vec<u32>,
    ) {
        let (mut edges, mut holds_foot) = (Vec::new(), true);
        if polygon.len() < 3 {
            return;
        }
        for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            holds_foot &= dot(&cross(from, to), &normal) > Big::ZERO;
            let run = minus(to, from);
            let middle = -dot(from, &run) / dot(&run, &run);
            let room: Big = middle.sqr() + (1 - dot(from, from)) / dot(&run, &run);
            let half = room.max(big(0.0)).sqrt();
            let shares = [(&middle - &half).max(big(0.0)), (middle + half).min(big(1.0))];
            if shares[0] < shares[1] {
                let sites = nearest(&step(from, &big(0.5), &run));
                let ends = shares.map(|share| {
                    let point = step(from, &share, &run);
                    let vertex = (dot(&point, &point) < 1 - tie()).then(|| nearest(&point));
                    self.vertices.extend(vertex.clone().map(|sites| (sites, point.clone())));
                    (point, vertex)
                });
                self.edges.insert(sites.clone(), ends);
                edges.push(sites);
            }
        }
        if holds_foot || !edges.is_empty() {
            self.faces.insert(pair, edges);
        }
    }

    /// Compares everything but volumes.
    pub fn check(&self, diagram: &Diagram) {
        assert_eq!(diagram.delaunay_edges(), Vec::from_iter(self.faces.keys().copied()));
        assert_eq!(Vec::from_iter(diagram.polyhedra()), Vec::from_iter(self.vertices.keys()));
        for (ours, truth) in diagram.vertices().iter().zip(self.vertices.values()) {
            let all = [ours.r, ours.theta, ours.latitude].into_iter().zip(polar(truth));
            all.for_each(|(ours, truth)| {
                assert!(is_nearest(ours, &truth), "{ours} for {}", truth.to_f64().value())
            });
        }

        let sorted = |edge: u32| {
            Vec::from_iter(BTreeSet::from_iter(diagram.edge(edge).sites().iter().copied()))
        };
        assert_eq!(diagram.edges().len(), self.edges.len());
        assert!(diagram.edges().map(|edge| edge.sites()).is_sorted());
        for (index, edge) in (0..).zip(diagram.edges()) {
            let [first, second] = &self.edges[&sorted(index)];
            let [a, b, c] = [0, 1, 2].map(|k| Lift::new(diagram.sites()[edge.sites()[k] as usize]));
            let axis = cross(&minus(&b.1, &a.1), &minus(&c.1, &a.1));
            let is_forwards = dot(&axis, &minus(&second.0, &first.0)) > Big::ZERO;
            let truths = if is_forwards { [first, second] } else { [second, first] };
            for (ours, (point, vertex)) in edge.ends().into_iter().zip(truths) {
                match ours {
                    End::Vertex(ours) => {
                        assert_eq!(Some(diagram.polyhedron(ours)), vertex.as_deref())
                    }
                    End::Ideal(ours) => {
                        let ours = Point::new(99.0, ours.theta, ours.latitude).to_klein().map(big);
                        let miss = minus(&ours, point);
                        assert!(vertex.is_none() && dot(&miss, &miss) < big(1e-24));
                    }
                }
            }
        }

        for (face, truth) in diagram.faces().zip(self.faces.values()) {
            let ours = Vec::from_iter(face.edges().map(sorted));
            let start = truth.iter().position(|edge| Some(edge) == ours.first()).unwrap_or(0);
            assert_eq!(ours, [&truth[start..], &truth[..start]].concat());
            for (k, corner) in face.corners().enumerate() {
                let [edge, next] = [k, (k + 1) % ours.len()].map(|k| &self.edges[&ours[k]]);
                let has = |ends: &[Tip; 2]| {
                    ends.iter().any(|end| {
                        end.1.as_deref() == corner.map(|vertex| diagram.polyhedron(vertex))
                    })
                };
                assert!(has(edge) && has(next));
            }
            let is_finite = |edge| self.edges[edge].iter().all(|end| end.1.is_some());
            assert_eq!(face.is_bounded(), !truth.is_empty() && truth.iter().all(is_finite));
        }
        for cell in diagram.cells() {
            let own =
                Vec::from_iter(diagram.faces().filter(|face| face.sites().contains(&cell.site())));
            assert!(
                own.iter()
                    .map(|face| face.sites())
                    .eq(cell.faces().map(|face| diagram.face(face).sites()))
            );
            assert_eq!(
                cell.is_bounded(),
                !own.is_empty() && own.iter().all(|face| face.is_bounded())
            );
        }
    }
}

/// A square in the bisecting plane that reaches beyond the ball.
fn square(a: &Lift, b: &Lift) -> Vec<Vector> {
    let normal = minus(&b.1, &a.1);
    let foot = step(&[0.0; 3].map(big), &((&b.0 - &a.0) / dot(&normal, &normal)), &normal);
    let stretched = |v: Vector| step(&[0.0; 3].map(big), &(3 / dot(&v, &v).sqrt()), &v);
    let east = stretched(cross(&normal, &[0.31, 0.73, 0.57].map(big)));
    let north = stretched(cross(&normal, &east));
    [(1.0, &east), (1.0, &north), (-1.0, &east), (-1.0, &north)]
        .map(|(t, v)| step(&foot, &big(t), v))
        .into()
}

/// The part of a polygon that is no nearer to `rival` than to `own`.
fn cut(polygon: Vec<Vector>, own: &Lift, rival: &Lift) -> Vec<Vector> {
    let lead = |point| {
        Some(rival.remoteness(point) - own.remoteness(point)).filter(|x| x.clone().abs() > tie())
    };
    let leads = Vec::from_iter(polygon.iter().map(|point| lead(point).unwrap_or(Big::ZERO)));
    let mut kept = Vec::new();
    for (k, next) in (0..polygon.len()).map(|k| (k, (k + 1) % polygon.len())) {
        kept.extend((leads[k] >= Big::ZERO).then(|| polygon[k].clone()));
        if &leads[k] * &leads[next] < Big::ZERO {
            let share = &leads[k] / (&leads[k] - &leads[next]);
            kept.push(step(&polygon[k], &share, &minus(&polygon[next], &polygon[k])));
        }
    }
    if kept.len() < 3 { Vec::new() } else { kept }
}

fn polar(point: &Vector) -> [Big; 3] {
    let short = |x: Big| x.with_precision(192).value();
    let point @ [x, y, z] =
        &point.clone().map(|x| if x.clone().abs() < tie() { big(0.0) } else { x });
    let angle = |y: &Big, x: &Big| match (y, x) == (&Big::ZERO, &Big::ZERO) {
        true => big(0.0),
        false => short(y.clone()).atan2(&short(x.clone())),
    };
    let (norm, theta) = (dot(point, point).sqrt(), angle(y, x));
    let r = short(2 * &norm / (1 - &norm)).ln_1p() / 2;
    let turn = if theta < Big::ZERO { angle(&big(1.0), &big(1.0)) * 8 } else { big(0.0) };
    [r, theta + turn, angle(z, &(x.sqr() + y.sqr()).sqrt())]
}

/// Whether no double is nearer, where a tie may go either way.
fn is_nearest(ours: f64, truth: &Big) -> bool {
    let miss = |x: f64| (big(x) - truth).abs();
    [ours.next_down(), ours.next_up()]
        .into_iter()
        .all(|other| miss(ours) <= miss(other) * (1 + big(1e-30)))
}
