//! The sizes of many cells at once. Their borders go through vector lanes, in doubles, and a cell
//! whose sums are then in doubt is measured alone.

use std::ops::Range;

use super::stretch::{Bisector, Stretch};
use super::{Border, Share, measure_cut, measure_whole, settled};
use crate::Point;
use crate::exact::{Ball, Double, DoubleLanes, Doubles, Mantissa, Real, Stage};
use crate::plane::predicates::frame::Radial;
use crate::support::lanes::in_lanes;

/// The site, the neighbour, and the third site of each end. That is NaN for an end on the circle.
type Row = [f64; 8];

/// The area, the length and the angle at the apex that a border adds, each with its error.
type Terms = [f64; 6];

/// Cells, or their parts in one disk, that wait to be measured.
#[derive(Default)]
pub(crate) struct Regions {
    regions: Vec<Region>,
    /// The borders of the whole cells, and of those that are cut.
    rows: [Vec<Row>; 2],
}

struct Region {
    site: Point,
    /// `None` for a whole cell.
    share: Option<Share>,
    rows: Range<usize>,
}

impl Regions {
    /// Adds a cell's part that has this `share` of the pole, or a whole, bounded cell.
    pub fn push(
        &mut self,
        site: Point,
        borders: impl Iterator<Item = Border>,
        share: Option<Share>,
    ) {
        let rows = &mut self.rows[usize::from(share.is_some())];
        let start = rows.len();
        rows.extend(borders.map(|border| row(site, border)));
        self.regions.push(Region { site, share, rows: start..rows.len() });
    }

    /// The area and perimeter of each, in order. The radius is the disk's, if any is cut.
    pub fn measures(&self, radius: f64) -> impl Iterator<Item = [f64; 2]> {
        let Radial { h, m, sigma } = Radial::new(Doubles, radius);
        let (rim, depth) = (sigma / h.twice(), m.square() / h.twice());
        let terms = [
            in_lanes!(&self.rows[0], |row| from_site(row)),
            in_lanes!(&self.rows[1], |row| from_pole(row, rim)),
        ];
        self.regions.iter().map(move |&Region { site, share, ref rows }| {
            let kind = usize::from(share.is_some());
            let [area, length, angle] = sums(&terms[kind][rows.clone()]);
            let borders =
                || Vec::from_iter(self.rows[kind][rows.clone()].iter().map(|&row| border(row).1));
            match share {
                None => settled(area.wide(), length.wide())
                    .unwrap_or_else(|| measure_whole(site, &borders())),
                Some(Share::Nothing) if rows.is_empty() => [0.0; 2],
                Some(share) => {
                    let turn = share.angle(Doubles, site) - angle;
                    settled((area + turn * depth).wide(), (length + turn * rim).wide())
                        .unwrap_or_else(|| measure_cut(site, &borders(), share, radius))
                }
            }
        })
    }
}

fn row(site: Point, Border { neighbor, ends: [start, end] }: Border) -> Row {
    const MISSING: Point = Point::new(f64::NAN, f64::NAN);
    Point::row([site, neighbor, start.unwrap_or(MISSING), end.unwrap_or(MISSING)])
}

#[inline(always)]
fn border(row: Row) -> (Point, Border) {
    let [site, neighbor, start, end] = Point::from_row(row);
    let ends = [(!start.r.is_nan()).then_some(start), (!end.r.is_nan()).then_some(end)];
    (site, Border { neighbor, ends })
}

#[inline(always)]
fn from_site(row: Row) -> Terms {
    let [site, neighbor, start, end] = Point::from_row(row);
    let stretch = Bisector::new(DoubleLanes, site, neighbor).seen_from_site([start, end]);
    terms([stretch.area(DoubleLanes), length(&stretch), Double::ZERO])
}

#[inline(always)]
fn from_pole(row: Row, rim: Double) -> Terms {
    let (site, Border { neighbor, ends }) = border(row);
    let stretch = Bisector::new(DoubleLanes, site, neighbor).seen_from_pole(ends, rim);
    // The bisector of two equal radii passes through the pole.
    let [area, angle] = match neighbor.r == site.r {
        true => [Double::ZERO; 2],
        false => [stretch.area(DoubleLanes), stretch.angle(DoubleLanes)],
    };
    terms([area, length(&stretch), angle])
}

/// eˣ − 1 = sinh x + sinh² x / (1 + cosh x).
#[inline(always)]
fn length(Stretch { length, .. }: &Stretch<Double>) -> Double {
    (length.sinh + length.sinh.square() / (Doubles.constant(1.0) + length.cosh)).ln_1p()
}

#[inline(always)]
fn terms([area, length, angle]: [Double; 3]) -> Terms {
    [area.value, area.error, length.value, length.error, angle.value, angle.error]
}

fn sums(borders: &[Terms]) -> [Double; 3] {
    borders.iter().fold([Double::ZERO; 3], |sums, terms| {
        [0, 1, 2].map(|k| sums[k] + Double { value: terms[2 * k], error: terms[2 * k + 1] })
    })
}

#[test]
fn lanes_change_no_bit() {
    use crate::plane::predicates::samples::clusters;
    use crate::support::lanes::assert_same_in_lanes;

    let rows = clusters().zip(0..2000).map(|([site, neighbor, start, end], k)| {
        let ends = [(k % 3 > 0).then_some(start), (k % 4 > 0).then_some(end)];
        row(site, Border { neighbor, ends })
    });
    let (rows, rim) = (Vec::from_iter(rows), Doubles.constant(1e12));
    assert!(rows.iter().filter(|&&row| from_site(row)[0].is_finite()).count() > 200);
    assert_same_in_lanes!(&rows, |row| from_site(row));
    assert_same_in_lanes!(&rows, |row| from_pole(row, rim));
}
