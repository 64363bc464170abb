//! Finding a site by its name.

use std::collections::HashMap;

use hypervoronoi_text::{Texts, counted, excerpt};

/// Why a name is not that of one site.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LookupError {
    /// No site has this label.
    #[error("no site has the label {}", excerpt(.0))]
    UnknownLabel(String),
    /// Several sites have this label.
    #[error("rows {} and {} both have the label {}", .rows[0], .rows[1], excerpt(.label))]
    SharedLabel {
        /// The label.
        label: String,
        /// The first two rows that have it.
        rows: [u32; 2],
    },
    /// The name is not a whole number below the number of sites.
    #[error("{} is not a row number of the {}, counted from 0", excerpt(.name), counted(*.count, "site"))]
    UnknownRow {
        /// The name.
        name: String,
        /// The number of sites.
        count: usize,
    },
}

/// Finds sites by label or by row number.
#[derive(Clone, Debug)]
pub struct SiteFinder<'a> {
    /// The first row with each label, and the second if there is one.
    rows: Option<HashMap<&'a str, (u32, Option<u32>)>>,
    count: usize,
}

impl<'a> SiteFinder<'a> {
    /// A finder among `count` sites, which have these labels or none.
    pub fn new(count: usize, labels: Option<&'a Texts>) -> Self {
        let index = |labels: &'a Texts| {
            let mut rows = HashMap::<_, (u32, Option<u32>)>::with_capacity(labels.len());
            for (row, label) in (0..).zip(labels.iter()) {
                let entry = rows.entry(label);
                entry.and_modify(|found| found.1 = found.1.or(Some(row))).or_insert((row, None));
            }
            rows
        };
        Self { rows: labels.map(index), count }
    }

    /// The site with the label `name` or, if the sites have no labels, with that row number.
    ///
    /// # Errors
    /// Unless there is exactly one.
    pub fn find(&self, name: &str) -> Result<u32, LookupError> {
        match self.rows.as_ref().map(|rows| rows.get(name)) {
            None => self.row(name),
            Some(None) => Err(LookupError::UnknownLabel(name.to_owned())),
            Some(Some(&(row, None))) => Ok(row),
            Some(Some(&(first, Some(second)))) => {
                Err(LookupError::SharedLabel { label: name.to_owned(), rows: [first, second] })
            }
        }
    }

    /// The site with the label `name` or, if none has that label, with that row number.
    ///
    /// # Errors
    /// Unless there is exactly one.
    pub fn find_label_or_row(&self, name: &str) -> Result<u32, LookupError> {
        match self.find(name) {
            Err(unknown @ LookupError::UnknownLabel(_)) => self.row(name).or(Err(unknown)),
            found => found,
        }
    }

    /// Also takes `3.0e+00`, which is how `numpy.savetxt` writes whole numbers.
    fn row(&self, name: &str) -> Result<u32, LookupError> {
        let is_row = |row: &f64| f64::from(*row as u32) == *row && *row < self.count as f64;
        let number = name.parse::<u32>().map(f64::from).or_else(|_| fast_float2::parse(name));
        let row = number.ok().filter(is_row);
        let unknown = || LookupError::UnknownRow { name: name.to_owned(), count: self.count };
        row.map(|row| row as u32).ok_or_else(unknown)
    }
}
