//! Changing a blob's obstacles.

use plrc_api::{Code, PlrcError, Result, to_js};
use plrc_builder::{EditError, ObstacleId};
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
