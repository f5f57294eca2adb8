//! Esri shapefiles: a `.shp` with the files of the same name beside it, loose or in a zip archive.

mod archive;
mod dbf;
mod shp;

use std::borrow::Cow;

use super::crs::Crs;
use super::features::Features;
use super::properties::Properties;
use super::selection::Nature;
use crate::error::ImportError;
use crate::import::companions::{Companions, File};
use crate::import::options::ReadOptions;
use crate::import::text;
use crate::world::World;
use archive::Archive;
use dbf::Table;

pub fn read(
    (name, bytes): File,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let mut features = Features::new(options);
    if bytes.starts_with(b"PK") {
        let mut archive = Archive::open(bytes)?;
        for layer in archive.choose(options)? {
            let main = archive.file(&layer, "shp")?.unwrap_or_default();
            let beside = |extension: &str| Ok(archive.file(&layer, extension)?.map(Cow::Owned));
            add(&mut features, &main, beside).map_err(|error| error.at(format!("{layer}.shp")))?;
        }
    } else if options.chosen_layers().next().is_some() {
        return Err(ImportError::new(
            "--layer picks among the shapefiles of a .zip, and this is only one",
        ));
    } else {
        let beside =
            |extension: &str| Ok(companions.beside(name, extension)?.map(|(_, bytes)| bytes));
        add(&mut features, bytes, beside)?;
    }
    features.into_world()
}

/// Adds one shapefile. `beside` gives its file with another extension, if there is one.
fn add<'a>(
    features: &mut Features,
    main: &[u8],
    mut beside: impl FnMut(&str) -> Result<Option<Cow<'a, [u8]>>, ImportError>,
) -> Result<(), ImportError> {
    let records = shp::records(main, beside("shx")?.as_deref())?;
    match beside("prj")? {
        Some(prj) => features.state_crs(Crs::named(&text::decode(&prj)))?,
        None => features.warnings.push("it has no .prj to say what its numbers are".into()),
    }
    let (dbf, code_page) = (beside("dbf")?, beside("cpg")?);
    let table = dbf.as_deref().map(|dbf| Table::new(dbf, code_page.as_deref(), records.len()));
    let table = table.transpose().map_err(|error| error.at("its .dbf"))?;
    if table.is_none() {
        features.warnings.push("it has no .dbf, so its shapes have no properties".into());
    }
    for (index, record) in records.into_iter().enumerate() {
        match table.as_ref().map_or(Some(Properties::default()), |table| table.row(index)) {
            None => features.skip("deleted records"),
            Some(_) if shp::is_solid(record) => features.skip("3D solids (multipatches)"),
            Some(properties) => {
                let place = format!("record {}", index + 1);
                features.add(&place, &properties, Nature::Unknown, || shp::shapes(record))?;
            }
        }
    }
    Ok(())
}
