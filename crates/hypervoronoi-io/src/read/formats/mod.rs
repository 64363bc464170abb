//! Files that are no text tables. Each format turns its file into a [`Table`], whose columns the
//! later stages treat as they do those of text, and into [`Links`].

mod gml;
mod graph;
mod graphml;
mod json;
mod npy;
mod npz;
mod table;

use hypervoronoi_text::Texts;

pub(crate) use self::table::{Column, Kind, Table};
use super::bytes::Opened;
use super::options::ReadOptions;
use crate::ReadError;

const FORMATS: [Format; 5] = [npy::FORMAT, npz::FORMAT, graphml::FORMAT, gml::FORMAT, json::FORMAT];

pub(crate) struct Format {
    /// Whether a file with these first bytes, which have this text, is in the format.
    starts: fn(&[u8], &str) -> bool,
    pub sites: fn(Opened, &ReadOptions) -> Result<Table, ReadError>,
    pub links: fn(Opened) -> Result<Links, ReadError>,
}

impl Format {
    /// The format that the first bytes show. A file's name plays no part.
    pub fn of(input: &Opened) -> Option<Self> {
        let text = input.text_start();
        FORMATS.into_iter().find(|format| (format.starts)(&input.start, text.trim_start()))
    }
}

/// The links in a file, between nodes that are yet to be found among the sites.
pub(crate) struct Links {
    pub pairs: Vec<[u32; 2]>,
    pub nodes: Nodes,
}

pub(crate) enum Nodes {
    /// The ends are row numbers, or labels that are numbers.
    Numbers,
    /// The ends are row numbers.
    Rows,
    /// The ends are indices into these lists.
    Named {
        /// What the file's author called each node. That may be a row number.
        names: Texts,
        /// The labels that the nodes would get as sites.
        labels: Texts,
        /// The keys by which the file's own edges name the nodes.
        ids: Texts,
    },
}

/// The line of a byte in a text, counted from 1.
fn line_at(text: &str, offset: usize) -> u64 {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count() as u64
}
