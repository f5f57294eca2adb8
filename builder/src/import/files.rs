//! Picks the reader for a world's files, on disk or in memory.

use std::path::Path;

use super::companions::{Companions, File};
use super::geo::{geojson, wkt};
use super::options::{Format, ReadOptions};
use super::text::read_file;
use super::{grid, moving_ai, picture, ros, svg, text, unsupported, world_json};
use crate::error::ImportError;
use crate::world::World;

/// Reads a file of a known format. A program links only the readers that it names.
pub(super) type Reader =
    fn(Format, File, &mut Companions, &ReadOptions) -> Result<World, ImportError>;

impl World {
    /// Reads a file, whose name gives its [`Format`], and the files that it needs, such as a ROS
    /// map's image.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ImportError> {
        let path = path.as_ref();
        let bytes = read_file(path)?;
        let mut world = read_named(read_any, (path, &bytes), Companions::on_disk(), options)?;
        if Format::detect(path, &[]) == Some(Format::Picture)
            && path.with_extension("yaml").exists()
        {
            world
                .warnings
                .push("read as a plain picture; name the .yaml beside it for a ROS map".into());
        }
        Ok(world)
    }

    /// Reads a file's bytes. A world of several files takes [`World::parse_files`].
    pub fn parse(format: Format, bytes: &[u8], options: &ReadOptions) -> Result<Self, ImportError> {
        read_as(read_any, format, (Path::new(""), bytes), &mut Companions::among([]), options)
    }

    /// Reads a ROS map from its YAML, and the image that the YAML names.
    pub fn parse_ros(
        yaml: &[u8],
        image: &[u8],
        options: &ReadOptions,
    ) -> Result<Self, ImportError> {
        options.check(Format::Ros)?;
        ros::read_pair(yaml, image, options)
    }

    /// Reads one file, whose name gives its [`Format`], with the files that it needs, in any order:
    /// a ROS map's image, a shapefile's parts, a Tiled map's tilesets, a file of links, and the masks
    /// that the options name. Each is a name with its bytes.
    pub fn parse_files(
        files: &[(impl AsRef<Path>, impl AsRef<[u8]>)],
        options: &ReadOptions,
    ) -> Result<Self, ImportError> {
        let (main, companions) = main_file(files, options)?;
        read_named(read_any, main, companions, options)
    }
}

/// The file whose format is the world's, and the others.
pub(super) fn main_file<'a>(
    files: &'a [(impl AsRef<Path>, impl AsRef<[u8]>)],
    options: &ReadOptions,
) -> Result<(File<'a>, Companions<'a>), ImportError> {
    let files = files.iter().map(|(name, bytes)| (name.as_ref(), bytes.as_ref()));
    let is_alone = files.clone().filter(|(name, _)| !is_side_file(name)).count() == 1;
    let is_main = |file: File| files.len() == 1 || (is_alone && !is_side_file(file.0));
    let (main, others): (Vec<File>, Vec<File>) =
        files.clone().partition(|&file| is_main(file) || names_others(file, options));
    let [main] = main[..] else {
        return Err(ImportError::new(format!(
            "a world is one file, with those that it needs, such as a ROS map's image; found {} files",
            main.len() + others.len()
        )));
    };
    Ok((main, Companions::among(others)))
}

/// Whether a file only adds to another one of the same name.
fn is_side_file(name: &Path) -> bool {
    let name = name.to_string_lossy().to_lowercase();
    let endings = [
        ".links.json",
        ".shx",
        ".dbf",
        ".prj",
        ".cpg",
        ".qpj",
        ".qix",
        ".qmd",
        ".sbn",
        ".sbx",
        ".shp.xml",
    ];
    endings.iter().any(|ending| name.ends_with(ending))
}

/// Whether this is the main file of a world that has several.
fn names_others((name, bytes): File, options: &ReadOptions) -> bool {
    let is_mask = options.masks().any(|mask| mask.file_name() == name.file_name());
    !is_mask && matches!(Format::detect(name, bytes), Some(Format::Ros | Format::Tiled))
}

pub(super) fn read_named(
    reader: Reader,
    file @ (name, bytes): File,
    mut companions: Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let mut world = Format::detect(name, bytes)
        .ok_or_else(|| unsupported::explain(name, bytes))
        .and_then(|format| read_as(reader, format, file, &mut companions, options))
        .map_err(|error| error.in_file(name))?;
    if options.floors
        && let Some((name, links)) = companions.beside(name, "links.json")?
    {
        world.set_links(&links).map_err(|error| error.in_file(&name))?;
    }
    world.warnings.extend(companions.into_warnings());
    Ok(world)
}

fn read_as(
    reader: Reader,
    format: Format,
    file @ (_, bytes): File,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    options.check(format)?;
    text::check_size(bytes.len() as u64)?;
    reader(format, file, companions, options)
}

fn read_any(
    format: Format,
    file: File,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let reader = if feature_for(format).is_some() { read_optional } else { read_basic };
    reader(format, file, companions, options)
}

/// The readers that every build has.
pub(super) fn read_basic(
    format: Format,
    file @ (_, bytes): File,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let text = || text::decode(bytes);
    match format {
        Format::Json => world_json::read(bytes),
        Format::GeoJson => geojson::read(&text(), options),
        Format::Wkt => wkt::read(&text(), options),
        Format::Svg => svg::read(bytes, options),
        Format::Grid => grid::read(&text(), options),
        Format::MovingAi => moving_ai::read(&text(), options),
        Format::Picture => picture::read(bytes, options),
        Format::Ros => ros::read(file, companions, options),
        Format::Osm | Format::Shapefile | Format::Dxf | Format::Tiled => Err(no_reader(format)),
    }
}

/// The readers that each take a feature.
#[cfg_attr(not(any(feature = "shapefile", feature = "tiled")), expect(unused_variables))]
pub(super) fn read_optional(
    format: Format,
    file: File,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    match format {
        #[cfg(feature = "osm")]
        Format::Osm => super::geo::osm::read(file.1, options),
        #[cfg(feature = "shapefile")]
        Format::Shapefile => super::geo::shapefile::read(file, companions, options),
        #[cfg(feature = "dxf")]
        Format::Dxf => super::dxf::read(file.1, options),
        #[cfg(feature = "tiled")]
        Format::Tiled => super::tiled::read(file, companions, options),
        _ => Err(no_reader(format)),
    }
}

/// What a message calls the format, and the feature that its reader takes, if it takes one.
fn feature_for(format: Format) -> Option<(&'static str, &'static str)> {
    match format {
        Format::Osm => Some(("OpenStreetMap", "osm")),
        Format::Shapefile => Some(("a shapefile", "shapefile")),
        Format::Dxf => Some(("DXF", "dxf")),
        Format::Tiled => Some(("a Tiled map", "tiled")),
        _ => None,
    }
}

fn no_reader(format: Format) -> ImportError {
    feature_for(format).map_or_else(ImportError::unknown_format, |(what, feature)| {
        ImportError::new(format!(
            "reading {what} takes the `{feature}` feature, which this build lacks"
        ))
    })
}
