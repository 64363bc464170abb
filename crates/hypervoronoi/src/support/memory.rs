//! Large arrays that are cheap to touch for the first time.

use bytemuck::Zeroable;
use rayon::prelude::*;

/// `len` zeroed items. Pages that are never written take no memory.
pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Vec<T> {
    let mut items = bytemuck::zeroed_vec(len);
    prefer_huge_pages(&mut items);
    items
}

/// The same, unless there is no room.
pub(crate) fn try_zeroed<T: Zeroable>(len: usize) -> Option<Vec<T>> {
    let mut items = bytemuck::try_zeroed_vec(len).ok()?;
    prefer_huge_pages(&mut items);
    Some(items)
}

/// An empty vector with room for `capacity` items.
pub fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let mut items = Vec::with_capacity(capacity);
    prefer_huge_pages(items.spare_capacity_mut());
    items
}

/// `len` default items, written in parallel.
pub(crate) fn defaults<T: Default + Send>(len: usize) -> Vec<T> {
    let mut items = with_capacity(len);
    items.par_extend((0..len).into_par_iter().with_min_len(1 << 16).map(|_| T::default()));
    items
}

/// Asks Linux for 2 MiB pages. Faults on small ones would take a third of a large build's time.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn prefer_huge_pages<T>(items: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = items.as_mut_ptr().cast::<u8>();
    let skipped = start.addr().next_multiple_of(HUGE_PAGE) - start.addr();
    let length = size_of_val(items).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies inside `items`, which is borrowed exclusively. This advice changes
        // neither the contents nor the validity of memory, and if it is refused nothing happens.
        unsafe { libc::madvise(start.add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages<T>(_: &mut [T]) {}
