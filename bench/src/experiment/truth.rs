//! The true diagram: edges and faces that pass `validate()`, and vertices by the textbook route.
//!
//! A site is the vector (cosh r, sinh r cos θ, sinh r sin θ) on the hyperboloid. The centre of
//! three sites is Minkowski-orthogonal to their differences, so it is along their cross product.
//! Neither these formulas nor their arithmetic are those of the library.

use std::ops::{Mul, Neg, Sub};

use anyhow::Result;
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use hypervoronoi::{Builder, Point};

use super::answer::Answer;
use super::float::Float;

pub type Big = FBig<HalfEven>;

pub fn truth(sites: &[Point]) -> Result<Answer> {
    let diagram = Builder::new().threads(1).build(sites)?;
    diagram.validate()?;
    let lifted: Vec<_> = sites.iter().map(|&site| lift(site)).collect();
    let vertices = diagram.faces().map(|face| {
        let corners = [0, 1, 2].map(|corner| face[corner] as usize);
        quick_centre(corners.map(|site| lifted[site]))
            .unwrap_or_else(|| slow_centre(corners.map(|site| sites[site])))
    });
    Ok(Answer { edges: diagram.delaunay_edges().to_vec(), vertices: vertices.collect() })
}

fn lift(site: Point) -> [Float; 3] {
    let (sinh, cosh) = Float::from(site.r).sinh_cosh();
    let (sin, cos) = Float::from(site.theta).sin_cos();
    [cosh, sinh * cos, sinh * sin]
}

/// The Minkowski cross product of b − a and c − a. It points forwards in time if the sites are
/// counter-clockwise.
fn normal<T>([a, b, c]: [[T; 3]; 3]) -> [T; 3]
where
    T: Clone + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>,
{
    let [u, v] = [b, c].map(|end| [0, 1, 2].map(|k| end[k].clone() - a[k].clone()));
    let minor = |i: usize, j: usize| u[i].clone() * v[j].clone() - u[j].clone() * v[i].clone();
    [minor(1, 2), -minor(2, 0), -minor(0, 1)]
}

/// The nearest doubles to the centre, if 256 bits show them.
///
/// A coordinate of a site is within 2ε cosh r, for ε = 2⁻²³⁰. With M the product of cosh ra +
/// cosh rb and cosh ra + cosh rc, those of the normal are then within 9εM, and t ± g within 24εM.
/// So r is within 48εM/(t − g) and θ within 24εM/g, wherever these are small. As t ≤ 2M, a factor
/// of 256 also covers the errors of ln and atan2.
fn quick_centre(sites @ [a, b, c]: [[Float; 3]; 3]) -> Option<Point> {
    let [t, x, y] = normal(sites);
    let g = (x * x + y * y).sqrt();
    let error = ((a[0] + b[0]) * (a[0] + c[0])).scaled(8 - 230);
    if g <= error || t - g <= error {
        return None;
    }
    let nearest = |value: Float, margin: Float| {
        let [low, high] = [value - margin, value + margin].map(Float::to_f64);
        (low == high).then_some(low)
    };
    let r = nearest(((t + g) / (t - g)).ln().scaled(-1), error / (t - g))?;
    let (angle, margin) = (y.atan2(x), error / g);
    let theta = nearest(if angle < -margin { angle + Float::tau() } else { angle }, margin)?;
    Some(Point::new(r, theta))
}

/// The centre from 4,096 bits.
fn slow_centre(sites: [Point; 3]) -> Point {
    const BITS: usize = 4096;
    let big = |x: f64| Big::try_from(x).expect("a site is finite").with_precision(BITS).value();
    let [t, x, y] = normal(sites.map(|site| {
        let ((sinh, cosh), (sin, cos)) = (big(site.r).sinh_cosh(), big(site.theta).sin_cos());
        [cosh, &sinh * cos, sinh * sin]
    }));
    if x == Big::ZERO && y == Big::ZERO {
        return Point::default();
    }
    let r = (&t / (&t * &t - &x * &x - &y * &y).sqrt()).acosh();
    let angle = y.atan2(&x);
    let theta = if angle < Big::ZERO { angle + (Big::pi(BITS) << 1) } else { angle };
    Point::new(r.to_f64().value(), theta.to_f64().value())
}

#[cfg(test)]
mod tests {
    use hypervoronoi::{Diagram, RandomDisk};

    use super::*;

    #[test]
    fn both_precisions_give_the_same_centres() {
        for radius in [0.01, 3.0, 20.0, 100.0] {
            let sites: Vec<_> = RandomDisk::new(radius, 1.0).unwrap().sites(3).take(500).collect();
            let diagram = Diagram::new(&sites[..]).unwrap();
            assert!(diagram.faces().len() > 100);
            for face in diagram.faces().step_by(diagram.faces().len() / 4) {
                let corners = [0, 1, 2].map(|corner| sites[face[corner] as usize]);
                assert_eq!(quick_centre(corners.map(lift)), Some(slow_centre(corners)));
            }
        }
    }

    #[test]
    fn a_centre_at_the_pole_needs_the_slow_route() {
        let sites = [0.0, 2.0, 4.0].map(|theta| Point::new(5.0, theta));
        assert_eq!(quick_centre(sites.map(lift)), None);
        assert_eq!(truth(&sites).unwrap().vertices, [Point::default()]);
    }

    #[test]
    fn an_angle_between_two_doubles_needs_the_slow_route() {
        let (first, last) = (1.0, 1.5f64.next_up());
        let sites = [Point::new(1.0, first), Point::new(2.0, 1.3), Point::new(1.0, last)];
        assert_eq!(quick_centre(sites.map(lift)), None);
        assert!([1.25, 1.25f64.next_up()].contains(&slow_centre(sites).theta));
    }
}
