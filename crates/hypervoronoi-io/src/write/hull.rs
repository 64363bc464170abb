//! Convex hulls as text, CSV and JSON.

use std::io;

use hypervoronoi::{Disk, Hull};

use super::ascii::push_real;
use super::json::{objects, push_indices, push_list, push_string};
use super::voronoi::push_point;
use super::{Sink, TableFormat, escape, rows};
use crate::Texts;

/// The version of the JSON format. It rises when a key goes or changes its meaning.
pub const HULL_JSON_VERSION: u32 = 1;

/// The hull of all sites, or one for each category, ready to be written.
///
/// ```
/// use hypervoronoi::{Hull, Point};
/// use hypervoronoi_io::write::HullList;
///
/// let hull = Hull::new(&[1.0, 2.0, 3.0].map(|r| Point::new(r, 0.0)))?;
/// let mut out = Vec::new();
/// HullList::one(&hull).write_text(&mut out, None)?;
/// assert_eq!(out, b"0\n2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct HullList<'a> {
    hulls: Vec<(&'a str, &'a Hull)>,
    has_categories: bool,
}

impl<'a> HullList<'a> {
    /// One hull.
    pub fn one(hull: &'a Hull) -> Self {
        Self { hulls: vec![("", hull)], has_categories: false }
    }

    /// The hulls of [`Hull::by`].
    pub fn by_category(hulls: &'a [(&'a str, Hull)]) -> Self {
        Self {
            hulls: hulls.iter().map(|(name, hull)| (*name, hull)).collect(),
            has_categories: true,
        }
    }

    /// Writes a line for each corner, after its category if there are any. With `names`, those stand
    /// in place of row numbers.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_text(&self, out: &mut Sink, names: Option<&Texts>) -> io::Result<()> {
        self.write_rows(out, TableFormat::Text, names)
    }

    /// Likewise between commas, below a header.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_csv(&self, out: &mut Sink, names: Option<&Texts>) -> io::Result<()> {
        writeln!(out, "{}site", if self.has_categories { "category," } else { "" })?;
        self.write_rows(out, TableFormat::Csv, names)
    }

    fn write_rows(
        &self,
        out: &mut Sink,
        format: TableFormat,
        names: Option<&Texts>,
    ) -> io::Result<()> {
        let corners = self
            .hulls
            .iter()
            .flat_map(|&(name, hull)| hull.corners().iter().map(move |&site| (name, site)));
        let corners = Vec::from_iter(corners);
        rows(out, corners.len(), |text, index| {
            let (category, site) = corners[index];
            if self.has_categories && format == TableFormat::Csv {
                escape::csv(text, category);
                text.push(',');
            } else if self.has_categories {
                escape::word(text, category);
                text.push(' ');
            }
            format.push_site(text, site, names);
            text.push('\n');
        })
    }

    /// Writes the corners with their `labels`, the area, the perimeter and the smallest enclosing
    /// disk. `unit` is what the length 1 is written as.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_json(&self, out: &mut Sink, labels: Option<&Texts>, unit: f64) -> io::Result<()> {
        write!(out, "{{\n\"format\":\"hypervoronoi-hull\",\n\"version\":{HULL_JSON_VERSION}")?;
        if self.has_categories {
            objects(out, "hulls", self.hulls.len(), |text, index| {
                let (category, hull) = self.hulls[index as usize];
                text.extend_from_slice(b"\"category\":");
                push_string(text, category, &mut String::new());
                text.push(b',');
                push_members(text, hull, labels, unit);
            })?;
        } else {
            let mut text = b",\n".to_vec();
            push_members(&mut text, self.hulls[0].1, labels, unit);
            out.write_all(&text)?;
        }
        writeln!(out, "\n}}")
    }
}

fn push_members(text: &mut Vec<u8>, hull: &Hull, labels: Option<&Texts>, unit: f64) {
    text.extend_from_slice(b"\"area\":");
    push_real(text, hull.area() * unit * unit);
    text.extend_from_slice(b",\"perimeter\":");
    push_real(text, hull.perimeter() * unit);
    match hull.disk() {
        Some(Disk { center, radius, .. }) => {
            text.extend_from_slice(b",\"disk\":{");
            push_point(text, center);
            text.extend_from_slice(b",\"radius\":");
            push_real(text, radius * unit);
            text.push(b'}');
        }
        None => text.extend_from_slice(b",\"disk\":null"),
    }
    push_indices(text, ",\"corners\":[", hull.corners());
    if let Some(labels) = labels {
        push_list(text, ",\"labels\":[", hull.corners(), |text, site| {
            push_string(text, &labels[site as usize], &mut String::new());
        });
    }
}
