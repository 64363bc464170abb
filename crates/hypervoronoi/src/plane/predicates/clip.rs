//! Where Voronoi vertices and edges lie relative to a disk around the pole.

use std::cmp::Ordering;

use super::frame::{Cycle, Frame, Offset, Radial, outermost_first};
use super::ties;
use crate::Point;
use crate::exact::{Real, Stage, staged, sum_sign};

/// The order of a circumcentre's radius and `radius` > 0.
pub(crate) fn compare_centre(sites: [Point; 3], radius: f64) -> Ordering {
    let sites @ [a, b, c] = outermost_first(sites);
    if a.r == b.r && a.r == c.r {
        return Ordering::Less;
    }
    staged!(|stage| {
        let (circle, disk) = (Cycle::through(stage, sites), Radial::new(stage, radius));
        let [x, y] = [1, 2].map(|k| (circle.centre()[k] * disk.h).twice());
        (x.square() + y.square() - disk.sigma.square() * circle.norm()).sign()
    })
}

/// 2hh′ (cosh r′ − cosh r), for the base at r and a site at r′.
#[inline(always)]
pub(crate) fn rise<R: Real>(base: &Radial<R>, site: &Offset<R>) -> R {
    site.gap * (base.m + base.h * site.radial.m)
}

/// Whether the bisector of two distinct sites passes through the open disk.
///
/// Its distance from the pole has the sinh |cosh r′ − cosh r| / (2 sinh(d/2)).
pub(crate) fn bisector_enters(a: Point, b: Point, radius: f64) -> bool {
    if a.r == b.r {
        return true;
    }
    if ties::on_one_ray(&[a, b]) {
        return sum_sign([a.r, b.r, -radius, -radius]).is_lt();
    }
    let room = staged!(|stage| {
        let (frame, disk) = (Frame::new(stage, a), Radial::new(stage, radius));
        let offset = frame.offset(b);
        let inside = frame.radial.h * offset.radial.h * offset.p * disk.sigma.square();
        (inside - (disk.h * rise(&frame.radial, &offset)).square()).sign()
    });
    room.is_gt()
}

/// `Greater` if the bisector of `a` and `b`, run with `a` to its left, leads away from the pole
/// where it passes the circumcentre of three counter-clockwise sites.
///
/// That is the sign of the cross product of the centre and a − b, in the plane of the hyperboloid's
/// two spatial coordinates.
pub(crate) fn heading(sites: [Point; 3], a: Point, b: Point) -> Ordering {
    fn lead<S: Stage>(stage: S, sites: [Point; 3], ends: [Point; 2]) -> S::Real {
        let [_, x, y] = Cycle::through(stage, sites).centre();
        let [(a, a_below), (b, b_below)] = ends.map(|end| {
            let Radial { h, sigma, .. } = Radial::new(stage, end.r);
            let [sin, cos] = stage.half_angle(sites[0].theta, end.theta);
            (sigma * ((x * sin * cos).twice() - y * (cos.square() - sin.square())), h)
        });
        a * b_below - b * a_below
    }
    let sites = outermost_first(sites);
    staged!(|stage| lead(stage, sites, [a, b]).sign())
}
