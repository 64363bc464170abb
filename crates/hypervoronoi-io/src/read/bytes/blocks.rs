//! The one place where bytes become text: gzip, encodings and line ends.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use hypervoronoi_text::{OptionError, excerpt};
use memchr::{memchr, memchr_iter, memrchr2};

use crate::error::ReadError;

/// The length of the longest line that is read, in bytes of UTF-8.
pub const MAX_LINE_BYTES: usize = 1 << 20;

/// How much is read at once. Even tripled by decoding, it is below [`MAX_LINE_BYTES`].
const BLOCK_BYTES: usize = 1 << 18;

/// The first bytes of files that users may mistake for tables.
const NOT_TEXT: [(&[u8], &str); 11] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it or save it as CSV"),
    (b"\xD0\xCF\x11\xE0", "an Excel workbook; save it as CSV"),
    (b"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"),
    (b"\x89HDF", "an HDF5 file; export the coordinates as CSV"),
    (b"\x89PNG", "a picture, not a table"),
    (b"PAR1\x15", "a Parquet file; export the coordinates as CSV"),
    (b"BZh91AY", "compressed by bzip2; unpack it first"),
    (b"\xFD7zXZ", "compressed by xz; unpack it first"),
    (b"\x28\xB5\x2F\xFD", "compressed by zstd; unpack it first"),
    (b"\xFF\xFE\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xFE\xFF", "in UTF-32; save it as UTF-8"),
];

type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// A character encoding, parsed from a name such as `windows-1251` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = OptionError;

    fn from_str(name: &str) -> Result<Self, OptionError> {
        let encoding = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        encoding.map(Self).ok_or_else(|| {
            let known = "utf-8, utf-16le, windows-1251, macintosh, shift_jis or gbk";
            OptionError::new(format!("{} is no encoding; try one like {known}", excerpt(name)))
        })
    }
}

/// A file or stream to read, with the name by which messages call it.
pub struct Input<'a> {
    name: String,
    source: Source<'a>,
    encoding: Option<Encoding>,
}

enum Source<'a> {
    Path(PathBuf),
    Stream(Bytes<'a>),
}

impl<'a> Input<'a> {
    /// The file at `path`. It is opened when it is read.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        let source = Source::Path(path.to_owned());
        Self { name: path.display().to_string(), source, encoding: None }
    }

    /// Any stream of bytes. An extension in `name` counts as a file's would.
    pub fn new(name: impl Into<String>, bytes: impl Read + Send + 'a) -> Self {
        Self { name: name.into(), source: Source::Stream(Box::new(bytes)), encoding: None }
    }

    /// Sets the encoding of text that has no byte-order mark. Without one, bytes that are not
    /// UTF-8 are read as Windows-1252.
    #[must_use]
    pub fn encoding(self, encoding: Option<Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// The name by which messages call the input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Opens the input and finds its compression and encoding.
    pub(crate) fn blocks(self) -> Result<Blocks<'a>, ReadError> {
        let mut bytes = match self.source {
            Source::Path(path) => Box::new(File::open(path)?),
            Source::Stream(bytes) => bytes,
        };
        let mut start = peek(&mut bytes)?;
        let gzip = start.starts_with(b"\x1F\x8B");
        if gzip {
            bytes = Box::new(MultiGzDecoder::new(Cursor::new(start).chain(bytes)));
            start = peek(&mut bytes).map_err(damaged_gzip)?;
        }
        if let Some((_, what)) = NOT_TEXT.iter().find(|(mark, _)| start.starts_with(mark)) {
            return Err(ReadError::new(format!("the file is {what}")));
        }
        let encoding = match encoding_rs::Encoding::for_bom(&start) {
            Some((encoding, length)) => {
                start.drain(..length);
                Some(encoding).filter(|&encoding| encoding != UTF_8)
            }
            None => self.encoding.map(|named| named.0).or_else(|| unmarked_utf16(&start)),
        };
        Ok(Blocks {
            bytes: Box::new(Cursor::new(start).chain(bytes)),
            decoder: encoding.map(encoding_rs::Encoding::new_decoder_without_bom_handling),
            pending: Vec::new(),
            line: 1,
            ended: false,
            gzip,
            guessed_code_page: false,
        })
    }
}

fn peek(bytes: &mut Bytes) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    bytes.take(256).read_to_end(&mut start)?;
    Ok(start)
}

fn damaged_gzip(error: io::Error) -> ReadError {
    ReadError::new(format!("the gzip data is damaged or cut short ({error})"))
}

/// Tables are mostly ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked_utf16(start: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let mostly_zero = |side: usize| {
        let is_ascii = |unit: &&[u8]| unit[side] == 0 && unit[1 - side] != 0;
        4 * start.chunks_exact(2).filter(is_ascii).count() > start.len()
    };
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|&(side, _)| mostly_zero(side)).map(|e| e.1)
}

/// Whole lines, each ending in `\n`.
#[derive(Debug)]
pub(crate) struct Block {
    pub text: String,
    pub first_line: u64,
}

/// The text of an input, block by block. It ends after an error.
pub(crate) struct Blocks<'a> {
    bytes: Bytes<'a>,
    decoder: Option<Decoder>,
    /// The start of a line whose end has not been read.
    pending: Vec<u8>,
    line: u64,
    ended: bool,
    gzip: bool,
    guessed_code_page: bool,
}

impl Iterator for Blocks<'_> {
    type Item = Result<Block, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.ended).then(|| self.next_block().inspect_err(|_| self.ended = true))
    }
}

impl Blocks<'_> {
    /// What was done to the bytes so far, in a user's words.
    pub fn notes(&self) -> impl Iterator<Item = &'static str> {
        let gzip = self.gzip.then_some("gzip");
        let encoding = self.decoder.as_ref().map(|decoder| decoder.encoding().name());
        let guess = "not UTF-8, so taken as windows-1252 unless --encoding names another";
        [gzip, encoding, self.guessed_code_page.then_some(guess)].into_iter().flatten()
    }

    fn next_block(&mut self) -> Result<Block, ReadError> {
        let mut bytes = std::mem::take(&mut self.pending);
        loop {
            self.fill(&mut bytes)?;
            if self.ended {
                break;
            }
            // A last `\r` may be half a line end.
            let settled = bytes.strip_suffix(b"\r").unwrap_or(&bytes);
            if let Some(last) = memrchr2(b'\n', b'\r', settled) {
                self.pending = bytes.split_off(last + 1);
                break;
            }
            if settled.len() > MAX_LINE_BYTES {
                break;
            }
        }
        unify_line_ends(&mut bytes);
        if let Some(at) = memchr(0, &bytes) {
            let cause = "a zero byte shows that this is not a text file";
            return Err(self.error_after(&bytes[..at], cause.into()));
        }
        if memchr(b'\n', &bytes).is_some_and(|length| length > MAX_LINE_BYTES) {
            let cause = format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes");
            return Err(self.error_after(&[], cause));
        }
        let first_line = self.line;
        self.line += memchr_iter(b'\n', &bytes).count() as u64;
        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            self.guessed_code_page = true;
            decode_mixed(error.as_bytes())
        });
        Ok(Block { text, first_line })
    }

    /// Appends the next bytes, in UTF-8 if their encoding is known.
    fn fill(&mut self, bytes: &mut Vec<u8>) -> Result<(), ReadError> {
        let start = bytes.len();
        bytes.reserve(BLOCK_BYTES + 1);
        let count = self.bytes.by_ref().take(BLOCK_BYTES as u64).read_to_end(bytes);
        let count = count.map_err(if self.gzip { damaged_gzip } else { ReadError::from })?;
        self.ended = count < BLOCK_BYTES;
        let Some(decoder) = &mut self.decoder else {
            return Ok(());
        };
        let raw = bytes.split_off(start);
        bytes.resize(start + 3 * raw.len() + 16, 0);
        let (result, _, written) =
            decoder.decode_to_utf8_without_replacement(&raw, &mut bytes[start..], self.ended);
        bytes.truncate(start + written);
        if result == DecoderResult::InputEmpty {
            return Ok(());
        }
        let cause = format!("the text is not valid {}", decoder.encoding().name());
        Err(self.error_after(bytes, cause))
    }

    fn error_after(&self, bytes: &[u8], cause: String) -> ReadError {
        ReadError::new(cause).on_line(self.line + memchr_iter(b'\n', bytes).count() as u64)
    }
}

/// Turns `\r\n` and `\r` into `\n`, and ends the last line.
fn unify_line_ends(bytes: &mut Vec<u8>) {
    if memchr(b'\r', bytes).is_some() {
        let mut unified = Vec::with_capacity(bytes.len() + 1);
        let mut start = 0;
        for at in memchr_iter(b'\r', bytes) {
            unified.extend_from_slice(&bytes[start..at]);
            if bytes.get(at + 1) != Some(&b'\n') {
                unified.push(b'\n');
            }
            start = at + 1;
        }
        unified.extend_from_slice(&bytes[start..]);
        *bytes = unified;
    }
    if bytes.last().is_some_and(|&last| last != b'\n') {
        bytes.push(b'\n');
    }
}

/// Keeps what is UTF-8 and reads the other bytes as Windows-1252, since joined files mix the two.
fn decode_mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}
