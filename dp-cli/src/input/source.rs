//! From a path to bytes: files, standard input, gzip and the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use encoding_rs::Encoding;
use flate2::bufread::GzDecoder;

use super::arguments::is_path;
use super::document::Document;
use super::encoding;
use super::error::{Error, Origin, Result};
use super::number::Mark;

/// The most bytes in one file, after decompression.
pub(super) const MAX_BYTES: usize = 128 << 20;
const GZIP_MAGIC: [u8; 3] = [0x1f, 0x8b, 8];

/// Reads files as `--encoding` and `--decimal` say: gzipped or not, and `-` as standard input.
#[derive(clap::Args, Debug, Default)]
pub struct Reader {
    /// Encoding of files with no byte-order mark, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding::by_name, help_heading = "Input")]
    pub(super) encoding: Option<&'static Encoding>,
    /// The decimal mark, for numbers such as 1,234 that read both ways [default: detected]
    #[arg(long, value_name = "MARK", help_heading = "Input")]
    pub(super) decimal: Option<Mark>,
    #[arg(skip)]
    stdin_taken: AtomicBool,
    #[cfg(feature = "mpi")]
    #[arg(skip)]
    pub(crate) relay: super::relay::Relay,
}

/// A file's bytes as they are, after decompression.
#[derive(Debug)]
#[non_exhaustive]
pub struct RawFile {
    /// The path as it was given.
    pub name: Vec<u8>,
    /// The content.
    pub bytes: Vec<u8>,
}

impl RawFile {
    /// The lines, each with its `\n` if it has one.
    pub fn lines(&self) -> impl Iterator<Item = &[u8]> {
        self.bytes.split_inclusive(|&byte| byte == b'\n')
    }
}

impl Reader {
    /// Refuses to read standard input twice, before waiting for it once.
    pub(super) fn check_distinct<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<()> {
        match paths.into_iter().filter(|path| path.as_os_str() == "-").count() {
            0 | 1 => Ok(()),
            _ => Err(stdin_twice()),
        }
    }

    pub(super) fn bytes(&self, path: &Path) -> Result<Vec<u8>> {
        #[cfg(feature = "mpi")]
        return self.relay.next_file(|| self.own_bytes(path));
        #[cfg(not(feature = "mpi"))]
        self.own_bytes(path)
    }

    fn own_bytes(&self, path: &Path) -> Result<Vec<u8>> {
        let origin = Origin::of_path(path);
        let unreadable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => origin.error("no such file"),
            _ if path.is_dir() => origin.error("is a directory; name a file in it"),
            _ => origin.error(format!("cannot be read: {error}")),
        };
        let mut bytes = Vec::new();
        if path.as_os_str() != "-" {
            let file = File::open(path).map_err(unreadable)?;
            let size = file.metadata().map_or(0, |metadata| metadata.len());
            check_size(size, &origin)?;
            bytes.reserve_exact(size as usize);
            read_past_limit(file, &mut bytes).map_err(unreadable)?;
        } else if self.stdin_taken.swap(true, Ordering::Relaxed) {
            return Err(stdin_twice());
        } else {
            read_past_limit(io::stdin().lock(), &mut bytes).map_err(unreadable)?;
        }
        check_size(bytes.len() as u64, &origin)?;
        if bytes.starts_with(&GZIP_MAGIC) { gunzip(&bytes, &origin) } else { Ok(bytes) }
    }

    pub(super) fn file(&self, path: &Path) -> Result<Document> {
        let origin = Origin::of_path(path);
        let text = encoding::decode(self.bytes(path)?, self.encoding, &origin)?;
        Ok(Document { origin, text, mark: self.decimal })
    }

    /// A file that must hold something: an empty one is likelier a failed export than meant.
    pub(super) fn data_file(&self, path: &Path) -> Result<Document> {
        let document = self.file(path)?;
        if document.text.trim().is_empty() {
            return Err(document.origin.error("is empty"));
        }
        Ok(document)
    }

    /// The file if a flag or the one argument names it, else the plain arguments. `what` is
    /// asked for if both are missing.
    pub(super) fn arguments_or_file(
        &self,
        arguments: &[String],
        file: Option<&Path>,
        what: &str,
    ) -> Result<Document> {
        match (file, arguments) {
            (Some(path), _) => self.data_file(path),
            (None, [path]) if is_path(path) => self.data_file(Path::new(path)),
            (None, []) => Err(Error::new(format!("give {what}, or --file FILE"))),
            (None, _) => Ok(Document::of_arguments(Origin::Arguments, arguments, self.decimal)),
        }
    }
}

fn stdin_twice() -> Error {
    Error::new("standard input (-) is given twice but can be read only once; save one to a file")
}

/// Appends to `bytes`, stopping one byte past the limit.
fn read_past_limit(source: impl Read, bytes: &mut Vec<u8>) -> io::Result<usize> {
    source.take((MAX_BYTES + 1 - bytes.len()) as u64).read_to_end(bytes)
}

fn check_size(size: u64, origin: &Origin) -> Result<()> {
    if size <= MAX_BYTES as u64 {
        return Ok(());
    }
    let limit = MAX_BYTES >> 20;
    Err(origin.error(format!("too large: the limit is {limit} MiB uncompressed; use a part of it")))
}

/// Reads every member, as `bgzip` and `cat a.gz b.gz` make several, and allows padding after them.
fn gunzip(mut packed: &[u8], origin: &Origin) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while packed.iter().any(|&byte| byte != 0) {
        read_past_limit(GzDecoder::new(&mut packed), &mut bytes).map_err(|error| {
            origin.error(format!("the gzip data is damaged or cut short ({error}); copy it again"))
        })?;
        check_size(bytes.len() as u64, origin)?;
    }
    Ok(bytes)
}
