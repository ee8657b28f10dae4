use std::{
    fs,
    io::{self, Read, Write},
    path::{Component, Path, PathBuf},
};

use super::{DecodeError, decode};

/// A hundred times the size of a sketch with 10,000 points.
const LARGEST_FILE: u64 = 128 << 20;

/// Why a file could not be read or written. The caller adds which file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The system refused.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It is not text.
    #[error(transparent)]
    Decode(#[from] DecodeError),
    /// It is past the limit on size.
    #[error("the file is larger than {} MiB", LARGEST_FILE >> 20)]
    TooLarge,
    /// The path leads out of the [`Folder`].
    #[error("a script may only reach files inside the project's folder")]
    Outside,
    /// There is no [`Folder`].
    #[error("the project has no folder yet; save it first")]
    NoFolder,
    /// The [`Folder`] may only be read.
    #[error("files are written only when you press Run")]
    ReadOnly,
}

/// The bytes of a file, within the limit on size.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST_FILE { Err(FileError::TooLarge) } else { Ok(bytes) }
}

/// The text of a file, [decoded](decode).
pub fn read_text(path: &Path) -> Result<String, FileError> {
    Ok(decode(&read_bytes(path)?)?)
}

/// Replaces a file in one step, so that a failure or a crash leaves the old one whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming over a symbolic link would cut the link instead of changing its file.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // Created as any file is, since a temporary file would be private to its owner.
    let create = |path: &Path| fs::File::create_new(path);
    let folder = path.parent().unwrap_or(&path);
    let mut draft = tempfile::Builder::new().prefix(".trammel").make_in(folder, create)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    // This makes the new name outlast a power cut, on those systems that can open a folder.
    fs::File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// What a script may do with the files of its [`Folder`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Access {
    /// Read them. This is all that opening a project or a live re-run allows.
    #[default]
    Read,
    /// Read and write them, as an explicit run allows.
    Write,
}

/// The only part of the file system that a script can reach. The default reaches nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Folder {
    root: Option<PathBuf>,
    access: Access,
}

impl Folder {
    /// The files under `root`.
    pub fn new(root: impl Into<PathBuf>, access: Access) -> Self {
        Self { root: Some(root.into()), access }
    }

    /// The text of a file named by a relative path.
    pub fn read_text(&self, name: &str) -> Result<String, FileError> {
        let path = self.resolve(name)?;
        // Opening a pipe or a device could wait for ever.
        if !fs::metadata(&path)?.is_file() {
            return Err(io::Error::other("it is not an ordinary file").into());
        }
        read_text(&path)
    }

    /// Replaces a file named by a relative path.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        Ok(write_atomically(&self.path_to_write(name)?, bytes)?)
    }

    /// Where a file would be written, or why it may not be.
    pub fn path_to_write(&self, name: &str) -> Result<PathBuf, FileError> {
        let path = self.resolve(name)?;
        if self.access == Access::Write { Ok(path) } else { Err(FileError::ReadOnly) }
    }

    fn resolve(&self, name: &str) -> Result<PathBuf, FileError> {
        let mut path = fs::canonicalize(self.root.as_ref().ok_or(FileError::NoFolder)?)?;
        let root = path.clone();
        for component in Path::new(name).components() {
            match component {
                Component::CurDir => {}
                Component::Normal(part) => path.push(part),
                _ => return Err(FileError::Outside),
            }
            if path.is_symlink() {
                path = fs::canonicalize(&path)
                    .ok()
                    .filter(|real| real.starts_with(&root))
                    .ok_or(FileError::Outside)?;
            }
        }
        Ok(path)
    }
}
