//! The other files that a world needs, such as a ROS map's image: on disk, or among those given.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::text::read_file;
use crate::error::ImportError;

/// A file's name and its bytes.
pub(super) type File<'a> = (&'a Path, &'a [u8]);

/// The same, of a file that may have been read from the disk.
pub(super) type Found<'a> = (PathBuf, Cow<'a, [u8]>);

pub(super) struct Companions<'a> {
    /// Each with whether it has been read. `None` stands for the disk.
    given: Option<Vec<(File<'a>, bool)>>,
    warnings: Vec<String>,
}

impl<'a> Companions<'a> {
    pub fn on_disk() -> Self {
        Self { given: None, warnings: Vec::new() }
    }

    pub fn among(files: impl IntoIterator<Item = File<'a>>) -> Self {
        let given = files.into_iter().map(|file| (file, false)).collect();
        Self { given: Some(given), warnings: Vec::new() }
    }

    /// A file that the user names. Given files often come without their folders.
    pub fn read(&mut self, path: &Path) -> Result<Cow<'a, [u8]>, ImportError> {
        let Some(given) = &mut self.given else { return read_file(path).map(Cow::Owned) };
        let names = || given.iter().map(|((name, _), _)| *name);
        let index = names()
            .position(|name| name == path)
            .or_else(|| names().position(|name| name.file_name() == path.file_name()))
            .ok_or_else(|| ImportError::new("it is needed as well; add it").in_file(path))?;
        let ((_, bytes), is_read) = &mut given[index];
        *is_read = true;
        Ok(Cow::Borrowed(bytes))
    }

    /// The file that has `main`'s name and this extension, in either case, if there is one.
    pub fn beside(
        &mut self,
        main: &Path,
        extension: &str,
    ) -> Result<Option<Found<'a>>, ImportError> {
        let exists = |path: &PathBuf| match &self.given {
            None => path.is_file(),
            Some(given) => given.iter().any(|((name, _), _)| name.file_name() == path.file_name()),
        };
        let paths = [extension, &extension.to_uppercase()].map(|it| main.with_extension(it));
        let path = paths.into_iter().find(exists);
        path.map(|path| self.read(&path).map(|bytes| (path, bytes))).transpose()
    }

    /// Where the file lies that `parent` calls `name`. Files are often moved after they were saved,
    /// so one of that name beside `parent` will do.
    pub fn locate(&mut self, parent: &Path, name: &str) -> PathBuf {
        let folder = parent.parent().unwrap_or(parent);
        let (named, beside) = (folder.join(name), folder.join(file_name(name)));
        match &self.given {
            None if !named.exists() && beside.is_file() => self.stand_in(name, beside),
            Some(given) if given.iter().all(|((given, _), _)| *given != named) => beside,
            _ => named,
        }
    }

    /// The same where one file is needed. Downloads are often renamed, so the only one given will do.
    pub fn locate_only(&mut self, parent: &Path, name: &str) -> PathBuf {
        match self.given.as_deref() {
            Some(&[((only, _), false)]) if !only.ends_with(file_name(name)) => {
                self.stand_in(name, only.into())
            }
            _ => self.locate(parent, name),
        }
    }

    fn stand_in(&mut self, name: &str, other: PathBuf) -> PathBuf {
        self.warnings.push(format!("it names {name}, but {} was read", other.display()));
        other
    }

    /// Whether there is no file to read at all.
    pub fn is_empty(&self) -> bool {
        self.given.as_ref().is_some_and(Vec::is_empty)
    }

    /// What stood in for another file, and what was given but never needed.
    pub fn into_warnings(mut self) -> Vec<String> {
        for ((name, _), _) in self.given.iter().flatten().filter(|(_, is_read)| !is_read) {
            self.warnings.push(format!("skipped {}, which nothing names", name.display()));
        }
        self.warnings
    }
}

/// The last part of a path that any system may have written.
pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
