//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::Sink;

/// Writes a file through `write`, with gzip if its name ends in `.gz`.
///
/// The bytes go to a temporary file beside it, which takes its place only when all went well. An
/// existing file keeps its permissions, and a symbolic link stays one. A device or a pipe is
/// written directly.
///
/// # Errors
/// Those of `write` and of the file system. An existing file is then untouched.
pub fn to_file(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> io::Result<()> {
    let gzip = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let existing = fs::metadata(path).ok();
    // `/dev/stdout` may lead to a regular file, which its opener expects to stay the same file.
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|s| path.starts_with(s));
    if is_stream || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill(&File::options().append(true).open(path)?, gzip, write);
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let target = follow_links(path);
    let directory = target.parent().unwrap_or(Path::new("."));
    let create = |path: &Path| File::create_new(path);
    let temporary = tempfile::Builder::new().prefix(".hypervoronoi").make_in(directory, create)?;
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    fill(temporary.as_file(), gzip, write)?;
    temporary.persist(target).map(drop).map_err(|error| error.error)
}

/// Where symbolic links lead, even if no file is there yet. Linux also gives up after 40.
fn follow_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(40).last().unwrap_or_default()
}

fn fill(
    file: &File,
    gzip: bool,
    write: impl FnOnce(&mut Sink) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    if gzip {
        let mut encoder = GzEncoder::new(&mut out, Compression::fast());
        write(&mut encoder)?;
        encoder.finish()?;
    } else {
        write(&mut out)?;
    }
    out.flush()
}
