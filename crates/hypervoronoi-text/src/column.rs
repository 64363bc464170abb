//! Labels and other columns of text.

use std::collections::HashSet;
use std::ops::Index;

/// A column of text with an entry for each row, stored in one piece.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    /// The number of rows.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The entries in the order of the rows.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.len()).map(|row| &self[row])
    }

    /// The first entry that an earlier row has too.
    pub fn first_repeat(&self) -> Option<&str> {
        let mut seen = HashSet::with_capacity(self.len());
        self.iter().find(|&entry| !seen.insert(entry))
    }

    /// Adds a row.
    #[inline]
    pub fn push(&mut self, entry: &str) {
        self.text.push_str(entry);
        self.ends.push(self.text.len());
    }

    /// Adds the rows of another column.
    pub fn append(&mut self, other: &Self) {
        self.ends.extend(other.ends.iter().map(|end| self.text.len() + end));
        self.text.push_str(&other.text);
    }
}

impl Index<usize> for Texts {
    type Output = str;

    #[inline]
    fn index(&self, row: usize) -> &str {
        let start = row.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[row]]
    }
}

impl<S: AsRef<str>> FromIterator<S> for Texts {
    fn from_iter<I: IntoIterator<Item = S>>(entries: I) -> Self {
        let mut texts = Self::default();
        entries.into_iter().for_each(|entry| texts.push(entry.as_ref()));
        texts
    }
}
