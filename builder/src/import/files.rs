//! Picks the reader for a world's files, on disk or in memory.

use std::path::Path;

use super::options::{Format, ReadOptions};
use super::text::read_file;
use super::{geojson, moving_ai, picture, ros, svg, text, wkt, world_json};
use crate::error::ImportError;
use crate::world::World;

/// A file's name and its bytes.
type File<'a> = (&'a Path, &'a [u8]);

impl World {
    /// Reads a file, whose name gives its [`Format`]. A ROS map's image is read too.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ImportError> {
        let path = path.as_ref();
        let bytes = read_file(path)?;
        let world = match Format::detect(path, &bytes) {
            Some(Format::Ros) => ros::read(&bytes, path.parent().unwrap_or(path), options),
            Some(format) => Self::parse(format, &bytes, options).map(|mut world| {
                if format == Format::Picture && path.with_extension("yaml").exists() {
                    world.warnings.push(
                        "read as a plain picture; name the .yaml beside it for a ROS map".into(),
                    );
                }
                world
            }),
            None => Err(ImportError::unknown_format()),
        };
        world.map_err(|error| error.in_file(path))
    }

    /// Reads a file's bytes. A ROS map is two files, and takes [`World::parse_ros`].
    pub fn parse(format: Format, bytes: &[u8], options: &ReadOptions) -> Result<Self, ImportError> {
        options.check(format)?;
        text::check_size(bytes.len() as u64)?;
        let text = || text::decode(bytes);
        match format {
            Format::Json => world_json::read(bytes),
            Format::GeoJson => geojson::read(bytes, options),
            Format::Wkt => wkt::read(&text(), options),
            Format::Svg => svg::read(&text(), options),
            Format::MovingAi => moving_ai::read(&text()),
            Format::Picture => picture::read(bytes, options),
            Format::Ros => Err(ImportError::new("a ROS map needs its image as well")),
        }
    }

    /// Reads a ROS map from its YAML, and the image that the YAML names.
    pub fn parse_ros(
        yaml: &[u8],
        image: &[u8],
        options: &ReadOptions,
    ) -> Result<Self, ImportError> {
        ros::Metadata::parse(yaml, options)?.apply_to(image, options)
    }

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
