//! The file that a command starts from, where that may be of several kinds.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use plrc_builder::internal::{PART_MAGIC, read_file};
use plrc_builder::{Format, ReadOptions, World, read_robot};
use plrc_core::internal::file::{BLOB, FIELD};
use plrc_core::planners::Field;
use plrc_core::{Complex, LoadError, RobotSpec};

use crate::world::WorldFlags;

pub enum Input {
    Blob(Complex),
    Field(Box<Field>),
    /// Any other file that has a world's name. It is read once its flags are known.
    World,
    Unknown,
}

impl Input {
    pub fn read(path: &Path) -> Result<Self> {
        let (bytes, name) = (read_file(path)?, || path.display().to_string());
        Ok(if bytes.starts_with(&BLOB.magic) {
            Self::Blob(Complex::from_bytes(&bytes).with_context(name)?)
        } else if bytes.starts_with(&FIELD.magic) {
            Self::Field(Box::new(Field::from_bytes(&bytes).with_context(name)?))
        } else if bytes.starts_with(PART_MAGIC) {
            bail!("{}: it is only a shard; `plrc merge` joins those into a blob", name())
        } else if Format::detect(path, &bytes).is_some() {
            Self::World
        } else {
            Self::Unknown
        })
    }

    /// The complex, if it is a blob.
    pub fn into_complex(self, path: &Path) -> Result<Complex> {
        match self {
            Self::Blob(complex) => Ok(complex),
            Self::Field(_) => {
                bail!("{}: it is a field, not a blob; `plrc field` reads it", path.display())
            }
            _ => bail!(
                "{}: {}; `plrc build` makes one from a world",
                path.display(),
                LoadError::NotABlob
            ),
        }
    }

    /// The world that it is or holds, and the robot that the flags, or else it, name.
    pub fn world(&self, path: &Path, flags: &WorldFlags) -> Result<(World, RobotSpec)> {
        let scene = match self {
            Self::Blob(complex) => complex.scene(),
            Self::Field(field) => field.scene(),
            Self::World | Self::Unknown => return flags.load(path),
        };
        ensure!(
            flags.options() == ReadOptions::default() && flags.links.is_none(),
            "{}: it has its world built in",
            path.display()
        );
        let robot = flags.robot.as_deref().map(read_robot).transpose()?;
        Ok((World::from(&scene), robot.unwrap_or_else(|| scene.robot().clone())))
    }
}
