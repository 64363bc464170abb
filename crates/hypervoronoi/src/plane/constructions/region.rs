//! The area, perimeter and corners of a cell, or of its part in a disk, from the sites alone.
//!
//! Seen from an apex, a straight side is a [`Stretch`] of a line. A whole cell is the fan of
//! triangles from its site to its sides. A cut cell is the signed fan from the pole, and a sector
//! of the disk for the angle that its sides leave over. Every step carries its error, and the
//! precision rises until the sums are good to [`BITS`].

use std::f64::consts::TAU;

use crate::Point;
use crate::exact::elementary::whole_turns;
use crate::exact::{Analytic, Ball, Real, Stage, Wide, refined};
use crate::plane::predicates::chord::square;
use crate::plane::predicates::clip::rise;
use crate::plane::predicates::frame::{Frame, Radial};

/// 2⁻³¹ is 4.7e-10.
const BITS: i32 = 31;

/// A straight side of a cell: the part of a bisector that bounds it inside the disk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Border {
    /// The site across it.
    pub neighbor: Point,
    /// For its start and its end, counter-clockwise: a third site of that vertex, or `None` if it
    /// lies on the disk's circle.
    pub ends: [Option<Point>; 2],
}

/// How much of the turn around the pole belongs to a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Share {
    Nothing,
    All,
    /// The pole is on an edge.
    Half,
    /// The pole is a vertex, between the sites before and after the cell's own on their ring.
    Wedge([Point; 2]),
}

/// The area and perimeter of a bounded cell, whose borders all end in vertices.
pub(crate) fn measure_whole(site: Point, borders: &[Border]) -> [f64; 2] {
    fn measure<S: Analytic>(stage: S, site: Point, borders: &[Border]) -> Option<[f64; 2]> {
        let (mut area, mut perimeter) = (stage.constant(0.0), Wide::ZERO);
        for border in borders {
            let bisector = Bisector::new(stage, site, border.neighbor);
            let ends = [bisector.vertex(border, 0)?, bisector.vertex(border, 1)?];
            let stretch = Stretch::new(stage, bisector.half, ends);
            area = area + stretch.area(stage);
            perimeter = perimeter + stretch.length.sinh.wide().asinh()?;
        }
        settled(area.wide(), perimeter)
    }
    refined!(|stage| measure(stage, site, borders))
}

/// The area and perimeter of a cell's part in a disk. That part must not be empty.
pub(crate) fn measure_cut(site: Point, borders: &[Border], share: Share, radius: f64) -> [f64; 2] {
    fn measure<S: Analytic>(
        stage: S,
        (site, borders, share, radius): (Point, &[Border], Share, f64),
    ) -> Option<[f64; 2]> {
        let Radial { h, m, sigma } = Radial::new(stage, radius);
        let rim = sigma / h.twice();
        let mut turn = share.angle(stage, site);
        let (mut area, mut perimeter) = (stage.constant(0.0), Wide::ZERO);
        for border in borders {
            let stretch = Bisector::new(stage, site, border.neighbor).seen_from_pole(border, rim);
            perimeter = perimeter + stretch.length.sinh.wide().asinh()?;
            if border.neighbor.r != site.r {
                area = area + stretch.area(stage);
                turn = turn - stretch.angle(stage);
            }
        }
        let sector = turn * (m.square() / h.twice());
        settled((area + sector).wide(), perimeter + (turn * rim).wide())
    }
    refined!(|stage| measure(stage, (site, borders, share, radius)))
}

fn settled(area: Wide, perimeter: Wide) -> Option<[f64; 2]> {
    Some([area.within(BITS)?.value(), perimeter.within(BITS)?.value()])
}

/// The arc of the disk's circle from where a cell's border with `from` leaves the disk to where
/// that with `to` enters it: the angles of both points, and the angle between them, which must not
/// be zero. All are in [0, 2π] and within 1e-12.
pub(crate) fn arc(site: Point, [from, to]: [Point; 2], radius: f64) -> [f64; 3] {
    fn angles<S: Analytic>(stage: S, [site, from, to]: [Point; 3], r: f64) -> Option<[f64; 3]> {
        let Radial { h, sigma, .. } = Radial::new(stage, r);
        let rim = sigma / h.twice();
        let [x0, y0] = Bisector::new(stage, site, from).crossing(rim, 1);
        let [x1, y1] = Bisector::new(stage, site, to).crossing(rim, 0);
        let (dot, cross) = (x0 * x1 + y0 * y1, x0 * y1 - y0 * x1);
        let angle = |x: S::Real, y: S::Real| Wide::angle(x.wide(), y.wide(), 42);
        let is_long =
            if dot.leans_negative() { cross.leans_negative() } else { cross.sign()?.is_lt() };
        let between = angle(dot, cross)?.abs();
        let absolute = |turn: f64| whole_turns(whole_turns(site.theta).1 + turn).1;
        let sweep = if is_long { TAU - between } else { between };
        Some([absolute(angle(x0, y0)?), absolute(angle(x1, y1)?), sweep])
    }
    refined!(|stage| angles(stage, [site, from, to], radius))
}

impl Share {
    fn angle<S: Analytic>(self, stage: S, site: Point) -> S::Real {
        let half_turn = || stage.atan(stage.constant(1.0)).twice().twice();
        // Half of the counter-clockwise angle from one direction to another.
        let half = |from: Point, to: Point| {
            let [sin, cos] = stage.half_angle(from.theta, to.theta);
            let size = sin.square().sqrt();
            angle(stage, cos * sin / size, size)
        };
        match self {
            Self::Nothing => stage.constant(0.0),
            Self::All => half_turn().twice(),
            Self::Half => half_turn(),
            Self::Wedge([before, after]) => half(before, site) + half(site, after),
        }
    }
}

/// The angle in (−π, π) of a vector.
fn angle<S: Analytic>(stage: S, x: S::Real, y: S::Real) -> S::Real {
    let length = (x.square() + y.square()).sqrt();
    stage.atan(if x.leans_negative() { (length - x) / y } else { y / (length + x) }).twice()
}

/// A signed distance.
#[derive(Clone, Copy)]
struct Span<B> {
    sinh: B,
    cosh: B,
}

impl<B: Ball> Span<B> {
    fn new(stage: impl Stage<Real = B>, sinh: B) -> Self {
        Self { sinh, cosh: (stage.constant(1.0) + sinh.square()).sqrt() }
    }

    fn reversed(self) -> Self {
        Self { sinh: -self.sinh, ..self }
    }

    /// The difference, in a form that cancels only where the two are close.
    fn minus(self, other: Self, stage: impl Stage<Real = B>) -> Self {
        let (first, second) = (self.sinh * other.cosh, self.cosh * other.sinh);
        let is_far = |span: Self| !(span.cosh - stage.constant(2.0)).leans_negative();
        if is_far(self) && self.sinh.leans_negative() == other.sinh.leans_negative() {
            Self::new(stage, (self.sinh - other.sinh) * (self.sinh + other.sinh) / (first + second))
        } else {
            Self::new(stage, first - second)
        }
    }
}

/// A piece of a line, as seen from an apex.
struct Stretch<B> {
    /// The line's distance, positive if the apex is to its left.
    height: Span<B>,
    /// The positions of the ends, measured from the foot of the apex.
    ends: [Span<B>; 2],
    length: Span<B>,
}

impl<B: Ball> Stretch<B> {
    fn new(stage: impl Stage<Real = B>, height: Span<B>, ends: [Span<B>; 2]) -> Self {
        Self { height, ends, length: ends[1].minus(ends[0], stage) }
    }

    /// The signed area A of the triangle with the apex. For corners P, Q, R on the hyperboloid,
    /// tan(A/2) = det(P, Q, R) / (1 + cosh PQ + cosh QR + cosh RP).
    fn area(&self, stage: impl Analytic<Real = B>) -> B {
        let Self { height, ends: [start, end], length } = *self;
        let below = stage.constant(1.0) + length.cosh + height.cosh * (start.cosh + end.cosh);
        stage.atan(height.sinh * length.sinh / below).twice()
    }

    /// The signed angle at the apex. From the foot to position t, its tangent is tanh t / sinh h.
    fn angle(&self, stage: impl Analytic<Real = B>) -> B {
        let Self { height: Span { sinh, .. }, ends: [start, end], length } = *self;
        let dot = sinh.square() * start.cosh * end.cosh + start.sinh * end.sinh;
        angle(stage, dot, sinh * length.sinh)
    }
}

/// The bisector of a site and a neighbour, run with the site to its left.
struct Bisector<S: Stage> {
    stage: S,
    sites: [Point; 2],
    /// Half of the sites' distance.
    half: Span<S::Real>,
    /// cosh r′ − cosh r.
    rise: S::Real,
    /// The way from the site to the neighbour in the two spatial coordinates, turned so that the
    /// site is on the polar axis.
    way: [S::Real; 2],
    /// sinh r.
    reach: S::Real,
}

impl<S: Analytic> Bisector<S> {
    fn new(stage: S, site: Point, neighbor: Point) -> Self {
        let frame = Frame::new(stage, site);
        let (own, offset) = (frame.radial, frame.offset(neighbor));
        let (scale, rise) = (own.h.twice() * offset.radial.h, rise(&own, &offset));
        Self {
            stage,
            sites: [site, neighbor],
            half: Span::new(stage, (offset.p / scale.twice()).sqrt()),
            rise: rise / scale,
            way: [(offset.u.twice() - rise) / scale, offset.y / offset.radial.h],
            reach: own.sigma / own.h.twice(),
        }
    }

    /// The position of a border's start (0) or end (1) from the sites' midpoint, if it is a vertex.
    ///
    /// With q = sinh²(d/2) for the sites and q′, q″ for each with the third site, the vertex is at
    /// sinh t = tanh(d/2) · k / √(4q′q″ − k²) towards that site, where k = q′ + q″ − q.
    fn vertex(&self, border: &Border, end: usize) -> Option<Span<S::Real>> {
        let (stage, third) = (self.stage, border.ends[end]?);
        let [first, second] = self.sites.map(|site| {
            let [above, below] = square(stage, [site, third]);
            above / below
        });
        let own = self.half.sinh.square();
        let k = first + second - own;
        // The radicand is the same from each corner. It cancels least opposite the longest side.
        let mut sides = [own, first, second];
        for other in 1..3 {
            if (sides[0] - sides[other]).leans_negative() {
                sides.swap(0, other);
            }
        }
        let [longest, a, b] = sides;
        let heron = (a * b).twice().twice() - (a + b - longest).square();
        let position = Span::new(stage, self.half.sinh / self.half.cosh * k / heron.sqrt());
        Some(if end == 0 { position.reversed() } else { position })
    }

    /// Its distance from the pole, positive if the pole is on the site's side.
    fn height(&self) -> Span<S::Real> {
        Span::new(self.stage, self.rise / self.half.sinh.twice())
    }

    /// Where it enters (0) or leaves (1) the circle whose radius has the sinh `rim`, from the foot
    /// of the pole.
    fn exit(&self, height: Span<S::Real>, rim: S::Real, end: usize) -> Span<S::Real> {
        let sinh = ((rim - height.sinh) * (rim + height.sinh)).sqrt() / height.cosh;
        Span::new(self.stage, if end == 0 { -sinh } else { sinh })
    }

    fn seen_from_pole(&self, border: &Border, rim: S::Real) -> Stretch<S::Real> {
        let (stage, height) = (self.stage, self.height());
        let below = (self.half.sinh * self.half.cosh).twice() * height.cosh;
        let foot = Span::new(stage, self.reach * self.way[1] / below);
        let ends = [0, 1].map(|end| match self.vertex(border, end) {
            Some(vertex) => vertex.minus(foot, stage),
            None => self.exit(height, rim, end),
        });
        Stretch::new(stage, height, ends)
    }

    /// The direction of an [`exit`](Self::exit) from the pole, relative to the site's.
    fn crossing(&self, rim: S::Real, end: usize) -> [S::Real; 2] {
        let (height, [x, y]) = (self.height(), self.way);
        let exit = self.exit(height, rim, end);
        let (along, across) = (height.sinh * exit.cosh, exit.sinh);
        [x * along - y * across, y * along + x * across]
    }
}
