//! The worker's end of a job, which both modules export.

use plrc_core::Complex;
use plrc_engine::jobs::{Describe, Inspect, Job, Session, Solve, Suggest, decode, encode};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Engine(Session);

#[wasm_bindgen]
impl Engine {
    pub fn work(&mut self, name: &str, job: &[u8]) -> Result<Vec<u8>, String> {
        match name {
            Describe::NAME => self.perform::<Describe>(job),
            Solve::NAME => self.perform::<Solve>(job),
            Suggest::NAME => self.perform::<Suggest>(job),
            Inspect::NAME => self.perform::<Inspect>(job),
            _ => Err(format!("there is no job called {name}")),
        }
    }
}

impl Engine {
    pub fn new(complex: Complex) -> Self {
        Self(Session::new(complex))
    }

    fn perform<J: Job>(&mut self, job: &[u8]) -> Result<Vec<u8>, String> {
        encode(&decode::<J>(job)?.run(&mut self.0)?)
    }
}
