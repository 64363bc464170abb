//! The event queue. It holds the circle events; the site events are a sorted list.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::Kernel;
use super::beach::{ArcId, Beach};

/// A circle event, valid as long as its arc has the same stamp.
struct Entry<'k, K: Kernel> {
    kernel: &'k K,
    event: K::Event,
    arc: ArcId,
    stamp: u32,
}

impl<K: Kernel> Ord for Entry<'_, K> {
    /// The earliest event is the greatest.
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        self.kernel.compare_events(&other.event, &self.event)
    }
}

impl<K: Kernel> PartialOrd for Entry<'_, K> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Kernel> PartialEq for Entry<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Kernel> Eq for Entry<'_, K> {}

/// Circle events by radius. A cancelled event stays until it comes up or the queue is swept out.
pub(super) struct Queue<'k, K: Kernel> {
    kernel: &'k K,
    heap: BinaryHeap<Entry<'k, K>>,
    /// The length at which cancelled events are next removed.
    limit: usize,
}

impl<'k, K: Kernel> Queue<'k, K> {
    const MIN_LIMIT: usize = 1024;

    pub fn new(kernel: &'k K) -> Self {
        Self { kernel, heap: BinaryHeap::new(), limit: Self::MIN_LIMIT }
    }

    /// Schedules the end of an arc, for as long as the arc keeps its neighbours.
    pub fn push(&mut self, event: K::Event, arc: ArcId, beach: &Beach) {
        if self.heap.len() >= self.limit {
            self.heap.retain(|entry| beach[entry.arc].stamp == entry.stamp);
            self.limit = Self::MIN_LIMIT + self.heap.len() * 3 / 2;
        }
        self.heap.push(Entry { kernel: self.kernel, event, arc, stamp: beach[arc].stamp });
    }

    /// The earliest event with the arc that it ends, unless `next_site` comes before it.
    pub fn pop(&mut self, next_site: Option<u32>, beach: &Beach) -> Option<(K::Event, ArcId)> {
        loop {
            let first = &self.heap.peek()?.event;
            if next_site.is_some_and(|site| self.kernel.compare_event_to_site(first, site).is_gt())
            {
                return None;
            }
            let entry = self.heap.pop()?;
            if beach[entry.arc].stamp == entry.stamp {
                return Some((entry.event, entry.arc));
            }
        }
    }
}
