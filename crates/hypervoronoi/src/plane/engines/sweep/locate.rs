//! Finds the arc under a new site.
//!
//! A short walk from an arc of nearly the same angle usually gets there. Otherwise a tree of
//! milestones is searched, and every stretch of the walk from there adds a milestone. An arc is
//! so walked over only once at that cost, and a search takes O(log n) amortised time.

use std::cmp::Ordering;

use super::Kernel;
use super::beach::{Arc, ArcId, Beach};
use super::milestones::Milestones;

/// The longest walk.
const STRETCH: usize = 12;

/// A site's angle plus a number of whole turns.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Direction {
    pub turn: i32,
    pub site: u32,
}

impl Direction {
    fn of(arc: &Arc) -> Self {
        Self { turn: arc.turn, site: arc.site }
    }

    fn plus(self, turns: i32) -> Self {
        Self { turn: self.turn + turns, ..self }
    }
}

pub(super) struct Locator<'k, K> {
    kernel: &'k K,
    milestones: Milestones,
    /// The turn in which the last search of the tree found its site.
    turn: i32,
}

impl<'k, K: Kernel> Locator<'k, K> {
    pub fn new(kernel: &'k K) -> Self {
        Self { kernel, milestones: Milestones::new(), turn: 0 }
    }

    /// The arc at the angle of `site`, and that angle in the arcs' count of turns.
    pub fn locate(&mut self, beach: &mut Beach, site: u32) -> (ArcId, Direction) {
        let near = beach.arc_near(site).and_then(|arc| {
            let direction = Direction { turn: beach[arc].turn, site };
            match has_reached(self.kernel, beach, direction, arc) {
                true => self.walk_on(beach, arc, direction).ok(),
                false => self.walk_back(beach, arc, direction),
            }
        });
        near.unwrap_or_else(|| self.search(beach, site))
    }

    fn search(&mut self, beach: &mut Beach, site: u32) -> (ArcId, Direction) {
        let kernel = self.kernel;
        let mut direction = Direction { turn: self.turn, site };
        while !has_reached(kernel, beach, direction, beach.head) {
            direction.turn += 1;
        }
        while has_reached(kernel, beach, direction.plus(-1), beach.head) {
            direction.turn -= 1;
        }
        self.turn = direction.turn;
        loop {
            let start = self.milestones.search(|arc| {
                *arc = beach.heir(*arc);
                has_reached(kernel, beach, direction, *arc)
            });
            match self.walk_on(beach, start.unwrap_or(beach.head), direction) {
                Ok(found) => return found,
                Err(passed) => self.milestones.insert(passed),
            }
        }
    }

    /// Walks counter-clockwise from an arc that `direction` has reached, or says how far it got.
    fn walk_on(
        &self,
        beach: &Beach,
        mut arc: ArcId,
        mut direction: Direction,
    ) -> Result<(ArcId, Direction), ArcId> {
        for _ in 0..STRETCH {
            let next = beach[arc].next;
            let ahead = direction.plus(-i32::from(next == beach.head));
            if !has_reached(self.kernel, beach, ahead, next) {
                return Ok((arc, direction));
            }
            (arc, direction) = (next, ahead);
        }
        Err(arc)
    }

    /// Walks clockwise from an arc that `direction` has not reached.
    fn walk_back(
        &self,
        beach: &Beach,
        mut arc: ArcId,
        mut direction: Direction,
    ) -> Option<(ArcId, Direction)> {
        (0..STRETCH).find_map(|_| {
            direction = direction.plus(i32::from(arc == beach.head));
            arc = beach[arc].prev;
            has_reached(self.kernel, beach, direction, arc).then_some((arc, direction))
        })
    }
}

/// Whether `direction` is at or beyond the intersection at which `arc` begins.
///
/// The intersection lies within half a turn of its dominant site, the outer one, on the side away
/// from that site's arc. Within that half turn the two ellipses cross only there.
#[inline]
fn has_reached(kernel: &impl Kernel, beach: &Beach, direction: Direction, arc: ArcId) -> bool {
    let after = Direction::of(&beach[arc]);
    let before = Direction::of(&beach[beach[arc].prev]).plus(-i32::from(arc == beach.head));
    let by_ellipses = || kernel.compare_ellipses(direction.site, before.site, after.site).is_le();
    if kernel.compare_radii(before.site, after.site).is_ge() {
        before < direction && (!within_half_turn(kernel, before, direction) || by_ellipses())
    } else {
        after < direction || (within_half_turn(kernel, direction, after) && by_ellipses())
    }
}

/// Whether `to`, which is not before `from`, is less than half a turn beyond it.
#[inline]
fn within_half_turn(kernel: &impl Kernel, from: Direction, to: Direction) -> bool {
    to < from.plus(1)
        && match kernel.bearing(from.site, to.site) {
            Ordering::Equal => from.turn == to.turn,
            bearing => bearing.is_gt(),
        }
}
