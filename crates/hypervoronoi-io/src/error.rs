//! What can go wrong while reading.

use std::{fmt, io};

/// Why a file could not be read. It prints as `file, line 3, column 2: cause`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadError {
    /// The name of the file.
    pub file: String,
    /// The line at fault, counted from 1.
    pub line: Option<u64>,
    /// The field at fault, counted from 1.
    pub column: Option<usize>,
    /// What is wrong and, where that is known, how to mend it.
    pub cause: String,
    /// Set when the bytes could not be fetched, rather than not be understood.
    pub io_kind: Option<io::ErrorKind>,
}

impl ReadError {
    /// An error that has no place yet.
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { file: String::new(), line: None, column: None, cause: cause.into(), io_kind: None }
    }

    pub(crate) fn in_file(self, file: &str) -> Self {
        Self { file: file.to_owned(), ..self }
    }

    pub(crate) fn on_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Places the error in the field with this index, counted from 0.
    pub(crate) fn in_field(self, index: usize) -> Self {
        Self { column: Some(index + 1), ..self }
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self { io_kind: Some(error.kind()), ..Self::new(error.to_string()) }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        if let Some(column) = self.column {
            write!(f, ", column {column}")?;
        }
        write!(f, ": {}", self.cause)
    }
}

impl std::error::Error for ReadError {}
