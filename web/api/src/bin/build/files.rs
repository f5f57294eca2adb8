//! The files of one world, and the choices for reading them.

use plrc_api::{Code, PlrcError, Result};
use plrc_builder::{ImportError, ReadOptions};
use wasm_bindgen::prelude::*;

use crate::read_options;

#[wasm_bindgen]
pub struct Files {
    pub(crate) contents: Vec<(String, Vec<u8>)>,
    pub(crate) options: ReadOptions,
}

#[wasm_bindgen]
impl Files {
    #[wasm_bindgen(constructor)]
    pub fn new(options: &str) -> Result<Self> {
        Ok(Self { contents: Vec::new(), options: read_options::parse(options)? })
    }

    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.contents.push((name, bytes));
    }
}

pub fn refusal(error: ImportError) -> PlrcError {
    Code::InvalidWorld.because(error)
}
