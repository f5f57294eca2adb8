//! Writing files whole or not at all.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};

/// Held while a file is half written.
static WRITING: Mutex<()> = Mutex::new(());

/// Lets Ctrl-C end the program at once, except that a file is finished first.
pub fn finish_writes_on_interrupt() {
    const INTERRUPTED: i32 = 130;
    // Without the handler the program still stops, and at worst leaves a hidden draft.
    let _ = ctrlc::set_handler(|| {
        let _finished = WRITING.lock();
        std::process::exit(INTERRUPTED);
    });
}

/// A file that is going to be written. Until then, what is there stays as it is.
pub struct Output {
    pub given: PathBuf,
    /// With links followed, so that a link stays a link.
    real: PathBuf,
}

impl Output {
    /// Fails now, before any long work, if the file is one of the `inputs` or cannot be written.
    pub fn reserve<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<Self> {
        let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let is_input =
            inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|i| i == real));
        ensure!(!is_input, "{}: it is also an input; name another output", path.display());
        ensure!(!real.is_dir(), "{}: it is a folder; name a file", path.display());
        let output = Self { given: path.to_owned(), real };
        if !output.is_stream() {
            output.explain(tempfile::tempfile_in(output.folder()))?;
        }
        Ok(output)
    }

    /// Writes beside the file, and then renames over it.
    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        if self.is_stream() {
            return self.explain(std::fs::write(&self.real, bytes));
        }
        let _writing = WRITING.lock();
        let replace = || {
            // Created as any new file is, where a temporary one would be private to its owner.
            let create = |path: &Path| std::fs::File::create_new(path);
            let mut draft =
                tempfile::Builder::new().prefix(".plrc-").make_in(self.folder(), create)?;
            if let Ok(existing) = self.real.metadata() {
                draft.as_file().set_permissions(existing.permissions())?;
            }
            draft.as_file_mut().write_all(bytes)?;
            draft.as_file().sync_all()?;
            draft.persist(&self.real).map(drop).map_err(|failure| failure.error)
        };
        self.explain(replace())
    }

    /// A device or a pipe, which is written to and never replaced.
    fn is_stream(&self) -> bool {
        self.real.metadata().is_ok_and(|existing| !existing.is_file())
    }

    fn folder(&self) -> &Path {
        self.real.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
    }

    fn explain<T>(&self, result: std::io::Result<T>) -> Result<T> {
        result.with_context(|| format!("{}: cannot write", self.given.display()))
    }
}
