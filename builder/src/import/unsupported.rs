//! Names the files that people bring but no reader takes, with the way to convert each.

use std::path::Path;

use crate::error::ImportError;

const OGR: &str = "convert it with GDAL: `ogr2ogr world.geojson FILE`";
const UNPACK: &str = "unpack it first";
const EXPORT_DXF: &str = "export the floor plan as DXF from the program that made it";

/// The extensions, how the contents start, what it is, and what to do.
const KINDS: &[(&[&str], &[u8], &str, &str)] = &[
    (
        &["dwg"],
        b"AC10",
        "an AutoCAD DWG drawing",
        "save it as DXF, or convert it with `dwg2dxf FILE`",
    ),
    (&["pdf"], b"%PDF-", "a PDF", "convert a page with `pdftocairo -svg FILE world.svg`"),
    (
        &["eps", "ps", "ai"],
        b"%!PS",
        "a PostScript drawing",
        "convert it with `inkscape FILE -o world.svg`",
    ),
    (&["drawio"], b"<mxfile", "a draw.io diagram", "export it as SVG"),
    (&["gpkg", "sqlite"], b"SQLite format 3", "a GeoPackage or another SQLite database", OGR),
    (&["kml", "kmz"], b"", "KML", OGR),
    (&["gml"], b"", "GML", OGR),
    (&["gpx"], b"", "GPX", OGR),
    (&["fgb"], b"fgb\x03", "FlatGeobuf", OGR),
    (&["parquet", "geoparquet"], b"PAR1", "GeoParquet", OGR),
    (&["topojson"], b"", "TopoJSON", OGR),
    (&["tab", "mif"], b"", "a MapInfo table", OGR),
    (&["mbtiles", "pmtiles", "mvt"], b"PMTiles", "a set of map tiles", OGR),
    (&["dbf", "shx", "prj", "cpg"], b"", "only a part of a shapefile", "name the .shp"),
    (
        &["o5m", "osc"],
        b"",
        "another form of OpenStreetMap",
        "convert it with `osmium cat FILE -o world.osm.pbf`",
    ),
    (&["tif", "tiff"], b"II*\0", "a TIFF picture", "convert it with `magick FILE world.png`"),
    (
        &["gif", "webp", "avif", "heic"],
        b"GIF8",
        "a picture of another kind",
        "convert it with `magick FILE world.png`",
    ),
    (&["ifc", "rvt", "skp", "dgn"], b"", "a model of a building", EXPORT_DXF),
    (&["xlsx", "xls", "ods"], b"", "a spreadsheet", "save it as CSV"),
    (&["gz", "tgz"], b"\x1f\x8b", "compressed with gzip", UNPACK),
    (&["bz2"], b"BZh", "compressed with bzip2", UNPACK),
    (&["xz", "zst", "7z", "rar", "tar"], b"", "an archive", UNPACK),
];

/// Why a file has no reader.
pub(super) fn explain(name: &Path, bytes: &[u8]) -> ImportError {
    let extension = name.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let by_name = KINDS.iter().find(|(extensions, ..)| extensions.contains(&extension.as_str()));
    let by_contents =
        KINDS.iter().find(|(_, start, ..)| !start.is_empty() && bytes.starts_with(start));
    match by_name.or(by_contents) {
        Some((_, _, what, remedy)) => {
            ImportError::new(format!("this is {what}, which plrc does not read; {remedy}"))
        }
        None => ImportError::unknown_format(),
    }
}
