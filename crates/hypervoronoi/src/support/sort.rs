//! A parallel distribution sort for items that are cheaper to make twice than to store twice.

use std::cmp::Ordering;
use std::ops::Range;

use bytemuck::Zeroable;
use rayon::prelude::*;

use crate::support::interrupt::checkpoint;
use crate::support::machine::vectorised;
use crate::support::memory;

/// Sources are turned into items this many at a time.
const BLOCK: usize = 1024;
/// The intended number of sources to a bucket, which then fits in the cache.
const BUCKET: usize = 2048;
/// More buckets than this make the distribution slow.
const MAX_BUCKETS: usize = 4096;
/// A bucket that is this long shows that the keys are far from uniform.
const CROWDED: usize = 1 << 17;

/// All items that `make` appends for the sources `0..count`, sorted by `compare`.
///
/// `key` maps into [0, 1] and never falls where `compare` rises. The sort takes linear time if the
/// keys are spread evenly, and O(n log n) in any case.
pub(crate) fn sorted<T: Copy + Send + Sync + Zeroable>(
    count: usize,
    make: impl Fn(Range<usize>, &mut Vec<T>) + Sync,
    key: impl Fn(&T) -> f64 + Sync,
    compare: impl Fn(&T, &T) -> Ordering + Sync,
) -> Vec<T> {
    let buckets = (count / BUCKET).min(MAX_BUCKETS);
    if buckets < 2 {
        let mut items = Vec::new();
        make(0..count, &mut items);
        items.sort_unstable_by(compare);
        return items;
    }
    let last_bucket = (buckets - 1) as f64;
    let bucket_of = |item: &T| rounded(key(item) * last_bucket) as usize;
    let parts = rayon::current_num_threads().min(buckets);
    let for_each_block = |part: usize, visit: &mut dyn FnMut(&[T])| {
        let (mut block, end) = (Vec::new(), count * (part + 1) / parts);
        for start in (count * part / parts..end).step_by(BLOCK) {
            checkpoint();
            block.clear();
            make(start..end.min(start + BLOCK), &mut block);
            visit(&block);
        }
    };

    let count_part = |part| {
        let mut sizes = vec![0; buckets];
        for_each_block(part, &mut |block| {
            block.iter().for_each(|item| sizes[bucket_of(item)] += 1)
        });
        sizes
    };
    let sizes: Vec<Vec<usize>> = (0..parts).into_par_iter().map(count_part).collect();
    let mut items = memory::zeroed(sizes.iter().flatten().sum());

    let mut slots: Vec<Vec<_>> = (0..parts).map(|_| Vec::with_capacity(buckets)).collect();
    let part_sizes = (0..buckets).flat_map(|bucket| sizes.iter().map(move |part| part[bucket]));
    for (index, piece) in pieces(&mut items, part_sizes).enumerate() {
        slots[index % parts].push(piece.iter_mut());
    }
    slots.into_par_iter().enumerate().for_each(|(part, mut slots)| {
        for_each_block(part, &mut |block| {
            for item in block {
                *slots[bucket_of(item)].next().expect("the item was counted") = *item;
            }
        });
    });

    let bucket_sizes = (0..buckets).map(|bucket| sizes.iter().map(|part| part[bucket]).sum());
    let buckets: Vec<_> = pieces(&mut items, bucket_sizes).collect();
    buckets.into_par_iter().for_each_init(Scratch::default, |scratch, bucket| {
        checkpoint();
        if bucket.len() < CROWDED {
            scratch.sort(bucket, &key, &compare);
        } else {
            in_parallel(bucket, &compare);
        }
    });
    items
}

/// A comparison sort that can be interrupted.
pub(crate) fn in_parallel<T: Send>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering + Sync) {
    items.par_sort_unstable_by(|a, b| {
        checkpoint();
        compare(a, b)
    });
}

/// The integer nearest to `x`, for 0 ≤ x < 2³¹. Unlike a cast, this is one addition.
#[inline(always)]
fn rounded(x: f64) -> u32 {
    (x + (1u64 << 52) as f64).to_bits() as u32
}

/// A slice in pieces of these sizes.
pub(crate) fn pieces<T>(
    mut rest: &mut [T],
    sizes: impl IntoIterator<Item = usize>,
) -> impl Iterator<Item = &mut [T]> {
    sizes
        .into_iter()
        .map(move |size| rest.split_off_mut(..size).expect("the sizes add up to the length"))
}

/// The work space for sorting one bucket.
struct Scratch<T> {
    keys: Vec<f64>,
    bins: Vec<u32>,
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Scratch<T> {
    fn default() -> Self {
        Self { keys: Vec::new(), bins: Vec::new(), starts: Vec::new(), items: Vec::new() }
    }
}

impl<T: Copy + Zeroable> Scratch<T> {
    /// Spreads the items over twice as many bins, and puts right what shares a bin.
    #[inline(never)]
    fn sort(
        &mut self,
        bucket: &mut [T],
        key: impl Fn(&T) -> f64,
        compare: impl Fn(&T, &T) -> Ordering,
    ) {
        const SHORT: u32 = 16;
        let last_bin = 2 * bucket.len();
        let (keys, bins) = (room(&mut self.keys, bucket.len()), room(&mut self.bins, bucket.len()));
        vectorised!({
            // Keys are not negative, so their bits have their order.
            let (mut low, mut high) = (i64::MAX, 0);
            for (slot, item) in keys.iter_mut().zip(&*bucket) {
                *slot = key(item).abs();
                (low, high) = (low.min(slot.to_bits() as i64), high.max(slot.to_bits() as i64));
            }
            let (low, high) = (f64::from_bits(low as u64), f64::from_bits(high as u64));
            let scale = last_bin as f64 / (high - low + 1e-300);
            for (bin, key) in bins.iter_mut().zip(&*keys) {
                *bin = rounded((key - low) * scale);
            }
        });

        let starts = room(&mut self.starts, last_bin + 1);
        starts.fill(0);
        bins.iter().for_each(|&bin| starts[bin as usize] += 1);
        let (mut end, mut crowded) = (0, Vec::new());
        for size in starts.iter_mut() {
            if *size > SHORT {
                crowded.push(end as usize..(end + *size) as usize);
            }
            (*size, end) = (end, end + *size);
        }
        let items = room(&mut self.items, bucket.len());
        for (&bin, &item) in bins.iter().zip(&*bucket) {
            let start = &mut starts[bin as usize];
            items[*start as usize] = item;
            *start += 1;
        }
        crowded.into_iter().for_each(|bin| items[bin].sort_unstable_by(&compare));
        for (mut at, item) in items.iter().enumerate() {
            while at > 0 && compare(&bucket[at - 1], item).is_gt() {
                bucket[at] = bucket[at - 1];
                at -= 1;
            }
            bucket[at] = *item;
        }
    }
}

/// `len` slots with any contents.
fn room<T: Copy + Zeroable>(slots: &mut Vec<T>, len: usize) -> &mut [T] {
    slots.resize(len.max(slots.len()), T::zeroed());
    &mut slots[..len]
}
