//! The module that reads OpenStreetMap, shapefiles, DXF and Tiled maps. `World.read` fetches it when
//! a file needs it.

mod files;
mod read_options;

use plrc_api::Result;
use plrc_builder::internal::split;
use wasm_bindgen::prelude::*;

use crate::files::{Files, refusal};

/// The world, for `World.receive` in the build module.
#[wasm_bindgen]
pub fn read(files: Files) -> Result<Vec<u8>> {
    split::parse_optional(&files.contents, &files.options).map_err(refusal)
}

fn main() {}
