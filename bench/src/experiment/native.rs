//! The paper's Native methods: the library's sweep on the paper's formulas, at a fixed precision.

use std::cmp::Ordering;

use anyhow::Result;
use hypervoronoi::Point;
use hypervoronoi::sweep::{self, Kernel, Trace};

use super::answer::Answer;
use super::real::Real;

/// The diagram of sites with angles in [0, 2π).
pub fn native<R: Real>(sites: &[Point]) -> Result<Answer> {
    let Trace { edges, triangles, kernel, .. } = sweep::trace(sites, Native::<R>::new)?;
    let vertices = triangles.iter().filter_map(|corners| {
        let corners = corners.map(|site| kernel.position(sites[site as usize]));
        let angle = kernel.centre_angle(corners);
        Some(Point::new(kernel.centre_radius(corners, angle)?.to_f64(), angle.to_f64()))
    });
    Ok(Answer { edges, vertices: vertices.collect() })
}

struct Site<R> {
    point: Point,
    sinh: R,
    cosh: R,
    /// sinh r times the cosine and the sine of the angle.
    x: R,
    y: R,
}

impl<R: Real> Site<R> {
    /// The sine and cosine of the angle from this site to `angle`.
    fn turn_to(&self, angle: R) -> (R, R) {
        (angle - R::from(self.point.theta)).sin_cos()
    }

    /// tanh of the radius of the beach ellipse at the angle of a site on the sweep circle.
    fn ellipse(&self, sweep: &Self) -> R {
        let divisor = sweep.sinh - self.sinh * self.turn_to(R::from(sweep.point.theta)).1;
        if divisor > R::from(0.0) { (sweep.cosh - self.cosh) / divisor } else { R::from(0.0) }
    }
}

struct Native<R>(Vec<Site<R>>);

fn compare<R: PartialOrd>(a: R, b: R) -> Ordering {
    a.partial_cmp(&b).expect("no formula gives NaN")
}

impl<R: Real> Native<R> {
    fn new(sites: Vec<Point>) -> Self {
        let site = |point: Point| {
            let (sinh, cosh) = R::from(point.r).sinh_cosh();
            let (sin, cos) = R::from(point.theta).sin_cos();
            Site { point, sinh, cosh, x: sinh * cos, y: sinh * sin }
        };
        Self(sites.into_iter().map(site).collect())
    }

    fn site(&self, site: u32) -> &Site<R> {
        &self.0[site as usize]
    }

    fn position(&self, point: Point) -> u32 {
        let key = |point: Point| (point.theta, point.r);
        self.0.partition_point(|site| key(site.point) < key(point)) as u32
    }

    /// The sites from the innermost to the outermost, so that rounding does not depend on their
    /// order, and a vertex is exactly that of its event.
    fn outwards(&self, mut sites: [u32; 3]) -> [&Site<R>; 3] {
        sites.sort_by(|&a, &b| self.compare_radii(a, b).then(a.cmp(&b)));
        sites.map(|site| self.site(site))
    }

    /// The angle φ at which the bisectors of three sites meet.
    ///
    /// By the law of cosines, the bisector of s and t has tanh r = (cosh rs − cosh rt) /
    /// (sinh rs cos(φ − θs) − sinh rt cos(φ − θt)). Equating two of these leaves a linear equation
    /// in cos φ and sin φ. Of its two solutions, one has r > 0.
    fn centre_angle(&self, sites: [u32; 3]) -> R {
        let [a, b, c] = self.outwards(sites);
        let [[t1, x1, y1], [t2, x2, y2]] = [b, c].map(|s| [s.cosh - a.cosh, s.x - a.x, s.y - a.y]);
        let (x, y, zero) = (t1 * y2 - t2 * y1, t2 * x1 - t1 * x2, R::from(0.0));
        let angle = if x2 * x + y2 * y < zero { (-y).atan2(-x) } else { y.atan2(x) };
        if angle < zero { angle + R::tau() } else { angle }
    }

    /// The radius of the bisector of the innermost and the outermost site, if it has that angle.
    fn centre_radius(&self, sites: [u32; 3], angle: R) -> Option<R> {
        let [a, _, c] = self.outwards(sites);
        let divisor = c.sinh * c.turn_to(angle).1 - a.sinh * a.turn_to(angle).1;
        let tanh = (divisor > R::from(0.0)).then(|| (c.cosh - a.cosh) / divisor)?;
        (tanh < R::from(1.0)).then(|| tanh.atanh())
    }

    /// Whether `angle` is on that side of the dominant site where the two arcs intersect.
    fn is_ahead(&self, before: u32, after: u32, angle: R) -> bool {
        match self.compare_radii(before, after).is_ge() {
            true => self.site(before).turn_to(angle).0 >= R::from(0.0),
            false => self.site(after).turn_to(angle).0 <= R::from(0.0),
        }
    }
}

impl<R: Real> Kernel for Native<R> {
    /// The radius of the far point.
    type Event = R;

    fn compare_radii(&self, a: u32, b: u32) -> Ordering {
        compare(self.site(a).point.r, self.site(b).point.r)
    }

    fn bearing(&self, from: u32, to: u32) -> Ordering {
        compare(self.site(from).turn_to(R::from(self.site(to).point.theta)).0, R::from(0.0))
    }

    fn compare_ellipses(&self, site: u32, a: u32, b: u32) -> Ordering {
        compare(self.site(a).ellipse(self.site(site)), self.site(b).ellipse(self.site(site)))
    }

    fn circle_event(&self, sites @ [a, b, c]: [u32; 3]) -> Option<R> {
        let angle = self.centre_angle(sites);
        if !(self.is_ahead(a, b, angle) && self.is_ahead(b, c, angle)) {
            return None;
        }
        let r = self.centre_radius(sites, angle)?;
        let ((sinh, cosh), site) = (r.sinh_cosh(), self.site(b));
        let cosh_distance = cosh * site.cosh - sinh * site.sinh * site.turn_to(angle).1;
        Some(if cosh_distance > R::from(1.0) { r + cosh_distance.acosh() } else { r })
    }

    fn compare_events(&self, a: &R, b: &R) -> Ordering {
        compare(a, b)
    }

    fn compare_event_to_site(&self, event: &R, site: u32) -> Ordering {
        compare(*event, R::from(self.site(site).point.r))
    }

    /// The paper assumes general position.
    fn are_cocircular(&self, _: [u32; 4]) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use hypervoronoi::RandomDisk;

    use super::*;
    use crate::experiment::real::Rounded;

    /// The hardware and `pxfm` vouch for the rounding of the other precisions, mistakes and all.
    #[test]
    fn fifty_three_bits_behave_as_doubles() {
        for radius in [5.0, 30.0] {
            let sites: Vec<_> = RandomDisk::new(radius, 1.0).unwrap().sites(2).take(1000).collect();
            let doubles = native::<f64>(&sites).unwrap();
            assert!(doubles.vertices.len() > 100);
            assert_eq!(native::<Rounded<53>>(&sites).unwrap(), doubles);
        }
    }
}
