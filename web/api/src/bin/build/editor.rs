//! Changing a blob's obstacles, zones and links.

use plrc_api::{Code, PlrcError, Result, from_json, to_js};
use plrc_builder::{EditError, LinkId, ObstacleId, ZoneId};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::building;

#[wasm_bindgen]
pub struct Editor(plrc_builder::Editor);

#[wasm_bindgen(getter_with_clone)]
pub struct Rebuilt {
    #[wasm_bindgen(readonly)]
    pub blob: Vec<u8>,
    #[wasm_bindgen(readonly)]
    pub trained: Vec<usize>,
    #[wasm_bindgen(readonly)]
    pub cells: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Obstacle<'a> {
    id: u32,
    rings: &'a [Vec<[f64; 2]>],
    is_opening: bool,
}

#[wasm_bindgen]
impl Editor {
    #[wasm_bindgen(constructor)]
    pub fn new(blob: &[u8]) -> Result<Self> {
        Ok(Self(plrc_builder::Editor::open(blob)?))
    }

    pub fn obstacles(&self) -> Result<JsValue> {
        let obstacles = self.0.obstacles().map(|obstacle| Obstacle {
            id: obstacle.id.0,
            rings: &obstacle.rings,
            is_opening: obstacle.is_opening,
        });
        to_js(&obstacles.collect::<Vec<_>>())
    }

    pub fn add(&mut self, polygon: &[f64]) -> Result<u32> {
        Ok(self.0.add(polygon.as_chunks().0).map_err(refusal)?.0)
    }

    pub fn carve(&mut self, polygon: &[f64]) -> Result<u32> {
        Ok(self.0.carve(polygon.as_chunks().0).map_err(refusal)?.0)
    }

    pub fn translate(&mut self, id: u32, dx: f64, dy: f64) -> Result<()> {
        self.0.translate(ObstacleId(id), [dx, dy]).map_err(refusal)
    }

    pub fn remove(&mut self, id: u32) -> Result<()> {
        self.0.remove(ObstacleId(id)).map_err(refusal)
    }

    /// Pairs of an id and a zone.
    pub fn zones(&self) -> Result<JsValue> {
        to_js(&Vec::from_iter(self.0.zones().into_iter().map(|(id, zone)| (id.0, zone))))
    }

    #[wasm_bindgen(js_name = addZone)]
    pub fn add_zone(&mut self, json: &str) -> Result<u32> {
        Ok(self.0.add_zone(&from_json(json)?).map_err(refusal)?.0)
    }

    #[wasm_bindgen(js_name = translateZone)]
    pub fn translate_zone(&mut self, id: u32, dx: f64, dy: f64) -> Result<()> {
        self.0.translate_zone(ZoneId(id), [dx, dy]).map_err(refusal)
    }

    #[wasm_bindgen(js_name = removeZone)]
    pub fn remove_zone(&mut self, id: u32) -> Result<()> {
        self.0.remove_zone(ZoneId(id)).map_err(refusal)
    }

    /// Pairs of an id and a link.
    pub fn links(&self) -> Result<JsValue> {
        to_js(&Vec::from_iter(self.0.links().map(|(id, link)| (id.0, link))))
    }

    #[wasm_bindgen(js_name = addLink)]
    pub fn add_link(&mut self, json: &str) -> Result<u32> {
        Ok(self.0.add_link(&from_json(json)?).map_err(refusal)?.0)
    }

    #[wasm_bindgen(js_name = removeLink)]
    pub fn remove_link(&mut self, id: u32) -> Result<()> {
        self.0.remove_link(LinkId(id)).map_err(refusal)
    }

    pub fn undo(&mut self) -> bool {
        self.0.undo()
    }

    pub fn redo(&mut self) -> bool {
        self.0.redo()
    }

    pub fn build(&mut self) -> Result<Rebuilt> {
        let plrc_builder::Rebuilt { blob, trained, cells, .. } =
            self.0.build_with_progress(building::report).map_err(building::failure)?;
        Ok(Rebuilt { blob, trained, cells })
    }
}

fn refusal(error: EditError) -> PlrcError {
    Code::InvalidEdit.because(error)
}
