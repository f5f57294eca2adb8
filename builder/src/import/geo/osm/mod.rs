//! OpenStreetMap, as XML, PBF or the JSON of Overpass. Each parser fills one `Extract`, whose ways
//! and multipolygons then become features.

mod assemble;
mod extract;
mod gates;
mod overpass;
mod pbf;
mod pbf_messages;
mod tags;
mod xml;

use super::crs::Crs;
use super::features::Features;
use super::globe::metres_per_degree;
use crate::error::ImportError;
use crate::import::options::ReadOptions;
use crate::import::text;
use crate::world::World;

pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<World, ImportError> {
    let mut extract = if bytes.starts_with(&[0, 0]) {
        pbf::parse(bytes)?
    } else {
        let text = text::decode(bytes);
        if text.trim_start().starts_with('{') { overpass::parse(&text) } else { xml::parse(&text) }?
    };
    extract.index();
    let mut features = Features::new(options);
    features.state_crs(Crs::Geographic)?;
    features.warnings.append(&mut extract.remarks);
    // Beyond its bounds, an extract has only the ways that reach in. A clipped file may still
    // have the bounds of the country that it was cut from.
    let is_usable = |&bounds @ [low, high]: &[[f64; 2]; 2]| {
        low[0] < high[0] && low[1] < high[1] && metres_per_degree(bounds).is_ok()
    };
    if options.padding.is_none() {
        features.window = features.window.or(extract.bounds.filter(is_usable));
    }
    assemble::add_all(&extract, &mut features)?;
    features.into_world()
}
