//! Picks the reader for a world's files, on disk or in memory.

use std::path::Path;

use super::companions::{Companions, File};
use super::geo::{geojson, wkt};
use super::options::{Format, ReadOptions};
use super::text::read_file;
use super::{grid, moving_ai, picture, ros, svg, text, unsupported, world_json};
use crate::error::ImportError;
use crate::world::World;

impl World {
    /// Reads a file, whose name gives its [`Format`], and the files that it needs, such as a ROS
    /// map's image.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ImportError> {
        let path = path.as_ref();
        let bytes = read_file(path)?;
        let mut world = read_named((path, &bytes), Companions::on_disk(), options)?;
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
        read_as(format, (Path::new(""), bytes), &mut Companions::among([]), options)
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
        read_named(main, Companions::among(others), options)
    }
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

fn read_named(
    file @ (name, bytes): File,
    mut companions: Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let mut world = Format::detect(name, bytes)
        .ok_or_else(|| unsupported::explain(name, bytes))
        .and_then(|format| read_as(format, file, &mut companions, options))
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
    format: Format,
    file @ (_, bytes): File,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    options.check(format)?;
    text::check_size(bytes.len() as u64)?;
    let text = || text::decode(bytes);
    match format {
        Format::Json => world_json::read(bytes),
        Format::GeoJson => geojson::read(&text(), options),
        Format::Wkt => wkt::read(&text(), options),
        Format::Svg => svg::read(bytes, options),
        Format::Grid => grid::read(&text(), options),
        Format::MovingAi => moving_ai::read(&text(), options),
        #[cfg(feature = "osm")]
        Format::Osm => super::geo::osm::read(bytes, options),
        #[cfg(not(feature = "osm"))]
        Format::Osm => Err(lacks("OpenStreetMap", "osm")),
        #[cfg(feature = "shapefile")]
        Format::Shapefile => super::geo::shapefile::read(file, companions, options),
        #[cfg(not(feature = "shapefile"))]
        Format::Shapefile => Err(lacks("a shapefile", "shapefile")),
        #[cfg(feature = "dxf")]
        Format::Dxf => super::dxf::read(bytes, options),
        #[cfg(not(feature = "dxf"))]
        Format::Dxf => Err(lacks("DXF", "dxf")),
        #[cfg(feature = "tiled")]
        Format::Tiled => super::tiled::read(file, companions, options),
        #[cfg(not(feature = "tiled"))]
        Format::Tiled => Err(lacks("a Tiled map", "tiled")),
        Format::Picture => picture::read(bytes, options),
        Format::Ros => ros::read(file, companions, options),
    }
}

#[cfg(not(all(feature = "osm", feature = "shapefile", feature = "dxf", feature = "tiled")))]
fn lacks(what: &str, feature: &str) -> ImportError {
    ImportError::new(format!(
        "reading {what} takes the `{feature}` feature, which this build lacks"
    ))
}
