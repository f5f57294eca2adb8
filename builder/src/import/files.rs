//! A world from named files in memory, as a browser or an archive hands them over.

use std::path::Path;

use super::{Format, ImportError, ReadOptions, ros};
use crate::World;

/// A file's name and its bytes.
type File<'a> = (&'a Path, &'a [u8]);

impl World {
    /// Reads one file, whose name gives its [`Format`], or a ROS map's YAML and its image in
    /// either order. Each is a name with its bytes.
    pub fn parse_files(
        files: &[(impl AsRef<Path>, impl AsRef<[u8]>)],
        options: &ReadOptions,
    ) -> Result<Self, ImportError> {
        let files: Vec<File> =
            files.iter().map(|(name, bytes)| (name.as_ref(), bytes.as_ref())).collect();
        let is_ros = |(name, _): File| Format::detect(name, &[]) == Some(Format::Ros);
        let (name, world) = match files[..] {
            [yaml] if is_ros(yaml) => (yaml.0, ros_map(yaml.1, None, options)),
            [yaml, image] | [image, yaml] if is_ros(yaml) => {
                (yaml.0, ros_map(yaml.1, Some(image), options))
            }
            [(name, bytes)] => {
                let format = Format::detect(name, bytes).ok_or_else(ImportError::unknown_format);
                (name, format.and_then(|format| Self::parse(format, bytes, options)))
            }
            _ => {
                return Err(ImportError::new(format!(
                    "a world is one file, or a ROS map's YAML with its image; found {} files",
                    files.len()
                )));
            }
        };
        world.map_err(|error| error.in_file(name))
    }
}

fn ros_map(yaml: &[u8], image: Option<File>, options: &ReadOptions) -> Result<World, ImportError> {
    let metadata = ros::Metadata::parse(yaml, options)?;
    let expected = metadata.image.display();
    let (name, bytes) = image.ok_or_else(|| {
        ImportError::new(format!("a ROS map needs its image as well; add {expected}"))
    })?;
    let mut world = metadata
        .apply_to(bytes, options)
        .map_err(|error| ImportError::new(format!("image {}", error.in_file(name))))?;
    // Downloads are often renamed, so this is no error.
    if name.file_name() != metadata.image.file_name() {
        let warning = format!("the YAML names {expected}, but {} was read", name.display());
        world.warnings.push(warning);
    }
    Ok(world)
}
