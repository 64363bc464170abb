//! The pieces that all our JSON formats share.

use std::io;
use std::ops::Range;

use super::ascii::push_index;
use super::{Sink, escape, runs};
use crate::Texts;

/// Writes a further key whose value is an array of objects, a run of which `push_objects` appends.
pub(super) fn array(
    out: &mut Sink,
    key: &str,
    count: usize,
    push_objects: impl Fn(&mut Vec<u8>, Range<usize>) + Sync,
) -> io::Result<()> {
    write!(out, ",\n\"{key}\":[")?;
    runs(out, count, Vec::clear, push_objects)?;
    write!(out, "\n]")
}

/// Like [`array()`], one object at a time.
pub(super) fn objects(
    out: &mut Sink,
    key: &str,
    count: usize,
    push_members: impl Fn(&mut Vec<u8>, u32) + Sync,
) -> io::Result<()> {
    array(out, key, count, |text, run| {
        run.for_each(|index| push_object(text, index, |text| push_members(text, index as u32)));
    })
}

pub(super) fn site_array<P: Copy + Sync>(
    out: &mut Sink,
    sites: &[P],
    push_point: impl Fn(&mut Vec<u8>, P) + Sync,
    representative: impl Fn(u32) -> u32 + Sync,
    labels: Option<&Texts>,
) -> io::Result<()> {
    array(out, "sites", sites.len(), |text, run| {
        let mut scratch = String::new();
        for site in run {
            push_object(text, site, |text| {
                push_point(text, sites[site]);
                text.extend_from_slice(b",\"representative\":");
                push_index(text, representative(site as u32));
                if let Some(labels) = labels {
                    text.extend_from_slice(b",\"label\":");
                    push_string(text, &labels[site], &mut scratch);
                }
            });
        }
    })
}

/// Appends an object of an array, in which only the first has the index 0.
#[inline(always)]
pub(super) fn push_object(
    text: &mut Vec<u8>,
    index: usize,
    push_members: impl FnOnce(&mut Vec<u8>),
) {
    if index > 0 {
        text.push(b',');
    }
    text.extend_from_slice(b"\n{");
    push_members(text);
    text.push(b'}');
}

pub(super) fn push_string(text: &mut Vec<u8>, value: &str, scratch: &mut String) {
    scratch.clear();
    escape::json(scratch, value);
    text.extend_from_slice(scratch.as_bytes());
}

#[inline(always)]
pub(super) fn push_bounded(text: &mut Vec<u8>, is_bounded: bool) {
    text.extend_from_slice(b",\"bounded\":");
    text.extend_from_slice(if is_bounded { b"true" } else { b"false" });
}

#[inline(always)]
pub(super) fn push_indices(text: &mut Vec<u8>, opening: &str, indices: &[u32]) {
    push_list(text, opening, indices, push_index);
}

#[inline(always)]
pub(super) fn push_list<T: Copy>(
    text: &mut Vec<u8>,
    opening: &str,
    items: &[T],
    push_item: impl Fn(&mut Vec<u8>, T),
) {
    text.extend_from_slice(opening.as_bytes());
    for (index, &item) in items.iter().enumerate() {
        if index > 0 {
            text.push(b',');
        }
        push_item(text, item);
    }
    text.push(b']');
}
