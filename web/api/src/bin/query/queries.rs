//! The module behind `plrc/queries`: every robot, and all that a blob answers beyond a single path.

mod any_robot;
mod planner;

use plrc_api::{KeptPlan, Result, to_js};
use wasm_bindgen::prelude::*;

use crate::planner::Planner;

#[wasm_bindgen]
impl Planner {
    /// The numbers of all stops come in a row. Each has its own length, as it may leave out a heading.
    #[wasm_bindgen(js_name = planVia)]
    pub fn plan_via(
        &mut self,
        from: &[f64],
        mut stops: &[f64],
        lengths: &[u32],
        goals: &[f64],
    ) -> Result<JsValue> {
        let stops: Vec<_> =
            lengths.iter().filter_map(|&length| stops.split_off(..length as usize)).collect();
        let goals = self.states(goals);
        to_js(&self.ask(|planner, options| planner.plan_via(from, &stops, &goals, options))?)
    }

    #[wasm_bindgen(js_name = planToAny)]
    pub fn plan_to_any(&mut self, from: &[f64], goals: &[f64]) -> Result<JsValue> {
        let goals = self.states(goals);
        to_js(&self.ask(|planner, options| planner.plan_to_any(from, &goals, options))?)
    }

    /// A whole cost matrix, row after row.
    pub fn matrix(&mut self, sources: &[f64], targets: &[f64]) -> Result<Vec<f64>> {
        let (sources, targets) = (self.states(sources), self.states(targets));
        let rows = self.ask(|planner, options| planner.cost_matrix(&sources, &targets, options))?;
        Ok(rows.into_iter().flatten().map(|cost| cost.unwrap_or(f64::INFINITY)).collect())
    }

    #[wasm_bindgen(js_name = isFree)]
    pub fn is_free(&mut self, state: &[f64]) -> Result<bool> {
        self.ask(|planner, options| planner.is_free(state, options))
    }

    pub fn raycast(&mut self, from: &[f64], to: &[f64]) -> Result<JsValue> {
        to_js(&self.ask(|planner, options| planner.raycast(from, to, options))?)
    }

    pub fn slide(&mut self, from: &[f64], to: &[f64]) -> Result<JsValue> {
        to_js(&self.ask(|planner, options| planner.slide(from, to, options))?)
    }

    #[wasm_bindgen(js_name = randomState)]
    pub fn random_state(&mut self, from: &[f64]) -> Result<JsValue> {
        to_js(&self.ask(|planner, options| planner.random_state(from, options))?)
    }

    pub fn within(&mut self, from: &[f64], cost: f64) -> Result<JsValue> {
        to_js(&self.ask(|planner, options| planner.within(from, cost, options))?)
    }

    pub fn geojson(&self, plan: &KeptPlan) -> Result<JsValue> {
        to_js(&self.complex.geojson(&plan.read(self.state_len()))?)
    }
}

impl Planner {
    fn states<'a>(&self, numbers: &'a [f64]) -> Vec<&'a [f64]> {
        numbers.chunks(self.state_len()).collect()
    }
}

fn main() {}
