//! The points that have been read. Those in the plane take no room for a latitude.

use hypervoronoi::__private::with_capacity;
use hypervoronoi::{Point, space};

use crate::read::layout::Plan;

const MANY: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct Sites {
    pub polar: Vec<Point>,
    pub latitudes: Option<Vec<f64>>,
}

impl Sites {
    pub fn new(plan: &Plan) -> Self {
        Self { polar: Vec::new(), latitudes: plan.is_in_space.then(Vec::new) }
    }

    #[inline]
    pub fn push(&mut self, site: space::Point) {
        self.polar.push(Point::new(site.r, site.theta));
        if let Some(latitudes) = &mut self.latitudes {
            latitudes.push(site.latitude);
        }
    }

    pub fn append(&mut self, later: &Self) {
        // A long file gets room on huge pages once, which saves thousands of faults.
        let count = self.polar.len() + later.polar.len();
        if count > self.polar.capacity() && (MANY..64 * MANY).contains(&count) {
            let earlier = std::mem::replace(&mut self.polar, with_capacity(64 * MANY));
            self.polar.extend(earlier);
        }
        self.polar.extend_from_slice(&later.polar);
        if let (Some(latitudes), Some(later)) = (&mut self.latitudes, &later.latitudes) {
            latitudes.extend_from_slice(later);
        }
    }
}
