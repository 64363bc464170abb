//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::Sink;

/// Writes a file through `write`, with gzip if its name ends in `.gz`.
///
/// The bytes go to a file without a name, which takes its place only when all went well. So a
/// process that is stopped leaves nothing behind. An existing file keeps its permissions, and a
/// symbolic link stays one. A device or a pipe is written directly.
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
    let directory =
        target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let nameless = linkable::create(directory).or_else(|_| tempfile::tempfile_in(directory))?;
    fill(&nameless, gzip, write)?;

    let name = |path: &Path| linkable::link(&nameless, path).or_else(|_| copy(&nameless, path));
    let temporary = tempfile::Builder::new().prefix(".hypervoronoi").make_in(directory, name)?;
    if let Some(metadata) = existing {
        fs::set_permissions(temporary.path(), metadata.permissions())?;
    }
    temporary.persist(target).map_err(|error| error.error)
}

/// Stands in for a link where the system has none. The copy has a temporary name while it is made.
fn copy(mut file: &File, path: &Path) -> io::Result<()> {
    let mut named = File::create_new(path)?;
    let copied = file.rewind().and_then(|()| io::copy(&mut file, &mut named));
    copied.map(drop).inspect_err(|_| _ = fs::remove_file(path))
}

/// Files without a name that can be given one.
#[cfg(target_os = "linux")]
mod linkable {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    use super::{File, Path, io};

    pub fn create(directory: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        Ok(open(directory, flags, Mode::from_raw_mode(0o666))?.into())
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        let source = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(linkat(CWD, source, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod linkable {
    use super::{File, Path, io};

    pub fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_has_all_that_was_written() {
        let (folder, mut file) = (tempfile::tempdir().unwrap(), tempfile::tempfile().unwrap());
        file.write_all(b"0 1\n").unwrap();
        copy(&file, &folder.path().join("edges")).unwrap();
        assert_eq!(fs::read(folder.path().join("edges")).unwrap(), b"0 1\n");
    }
}
