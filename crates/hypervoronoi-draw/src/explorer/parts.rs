//! The data in a page.
//!
//! They are named parts, each compressed by zlib and written in base 64, so no text of a user ever
//! meets the HTML parser. A part is JSON, or an array of little-endian numbers.
//!
//! | Part | Content |
//! |---|---|
//! | `about` | JSON: titles, legends and what to show first |
//! | `r`, `theta` | A double for each site |
//! | `order` | The sites from the pole outwards, in 32 bits like all sites and counts |
//! | `degrees`, `neighbors` | The number of each cell's neighbours, and all those in turn |
//! | `duplicates`, `tree`, `gabriel`, `hull`, `links` | Pairs of sites. The last three may be missing |
//! | `L-sites`, `L-lengths` | For a layer L of `order` and `farthest`, if it is there: each edge's two sites, and its length |
//! | `L-r`, `L-theta`, `L-shift` | Doubles for both ends of each of those edges. The angle is the sum of the last two |
//! | `merged` | The pairs of neighbours whose border was merged away |
//! | `vertex-r`, `vertex-theta` | A double for each Voronoi vertex |
//! | `areas`, `clipped-areas` | A double for each site |
//! | `foci` | The anchor, rise, shift and reach of each site's `Focus`, as doubles |
//! | `tints` | A byte for each site |
//! | `labels`, `column-K` | JSON: a text for each site. There need not be labels |
//! | `colors-K`, `groups-K` | For each site, three bytes of colour and the entry in the legend |

use std::io::{self, Write};

use base64::Engine;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use hypervoronoi::__private::checkpoint;
use hypervoronoi_text::Texts;
use rayon::prelude::*;
use serde_json::Value;

/// The version of these data. `web/src/map/parts.js` reads it.
const VERSION: u32 = 1;

#[derive(Clone, Default)]
pub struct Parts(Vec<(String, Vec<u8>)>);

impl Parts {
    pub fn bytes(&mut self, name: &str, bytes: impl IntoIterator<Item = u8>) {
        checkpoint();
        self.0.push((name.to_owned(), bytes.into_iter().collect()));
    }

    pub fn integers(&mut self, name: &str, values: impl IntoIterator<Item = u32>) {
        self.bytes(name, values.into_iter().flat_map(u32::to_le_bytes));
    }

    pub fn doubles(&mut self, name: &str, values: impl IntoIterator<Item = f64>) {
        self.bytes(name, values.into_iter().flat_map(f64::to_le_bytes));
    }

    /// Doubles of which eight digits are enough. The bits beyond are dropped, and take no room.
    pub fn rough_doubles(&mut self, name: &str, values: impl IntoIterator<Item = f64>) {
        let rough = |value: f64| f64::from_bits(value.to_bits() & !0xff_ffff);
        self.doubles(name, values.into_iter().map(rough));
    }

    pub fn json(&mut self, name: &str, value: &Value) {
        self.bytes(name, value.to_string().into_bytes());
    }

    pub fn texts(&mut self, name: &str, texts: &Texts) {
        self.json(name, &texts.iter().collect());
    }

    /// The bytes in all parts, before they are compressed.
    pub fn size(&self) -> usize {
        self.0.iter().map(|part| part.1.len()).sum()
    }

    /// The element that holds all parts.
    pub fn to_html(&self) -> String {
        let element = |(name, bytes): &(String, Vec<u8>)| {
            let packed = compressed(bytes).expect("a Vec takes any bytes");
            let text = base64::engine::general_purpose::STANDARD.encode(packed);
            format!("<script type=\"text/plain\" data-part=\"{name}\">{text}</script>\n")
        };
        let parts: String = self.0.par_iter().map(element).collect();
        format!("<div id=\"data\" data-version=\"{VERSION}\" hidden>\n{parts}</div>\n")
    }
}

fn compressed(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(3));
    for piece in bytes.chunks(1 << 20) {
        checkpoint();
        encoder.write_all(piece)?;
    }
    encoder.finish()
}
