//! One query of RRT#, under way.

use plrc_api::{Result, answer};
use plrc_core::planners::{Counts, Growth, RrtSharp};
use wasm_bindgen::prelude::*;

use super::{options, scene::Scene};

#[wasm_bindgen]
pub struct Tree {
    growth: Growth,
    state_len: usize,
}

#[wasm_bindgen]
impl Tree {
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &Scene, from: &[f64], to: &[f64], options: &str) -> Result<Self> {
        let growth = RrtSharp::new(&scene.scene).start(from, to, &options::parse(options)?)?;
        Ok(Self { growth, state_len: scene.state_len() })
    }

    pub fn grow(&mut self, samples: f64) -> bool {
        self.growth.grow(samples as u64)
    }

    pub fn plan(&self, shorten: bool) -> Vec<f64> {
        answer::row(&if shorten { self.growth.plan() } else { self.growth.tree_plan() })
    }

    pub fn branches(&self) -> Vec<f64> {
        self.growth.branches().iter().flatten().copied().collect()
    }

    /// For each state: 0 if it seems blocked, 1 if free, and 2 if relevant too.
    pub fn predict(&self, states: &[f64]) -> Result<Option<Vec<u8>>> {
        let predict = |state| {
            Ok(self.growth.predict(state)?.map(|it| u8::from(it.free) + u8::from(it.relevant)))
        };
        states.chunks(self.state_len).map(predict).collect()
    }

    pub fn counts(&self) -> Vec<f64> {
        let Counts { samples, free_samples, vertices, collision_checks, .. } = self.growth.counts();
        [samples, free_samples, vertices as u64, collision_checks].map(|count| count as f64).into()
    }
}
