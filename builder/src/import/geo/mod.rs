//! Maps made of features: shapes with properties, in a plane or on the globe.
//!
//! A reader hands each feature to `Features`. There `selection` gives it a role, `crs` and `globe`
//! settle what its numbers are, and `layout` draws the world.

mod connectors;
mod crs;
mod epsg;
mod features;
pub(super) mod geojson;
mod globe;
mod layout;
#[cfg(feature = "osm")]
pub(super) mod osm;
mod properties;
mod selection;
mod shape;
#[cfg(feature = "shapefile")]
pub(super) mod shapefile;
pub(super) mod wkt;
pub(super) mod wkt_table;
