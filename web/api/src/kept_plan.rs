//! A plan that a user hands back, as `lib/kept-plan.js` has checked it.

use plrc_core::{LinkTaken, Plan, Status};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// An object with a plan's fields as flat arrays.
    pub type KeptPlan;

    #[wasm_bindgen(method, getter)]
    fn cost(this: &KeptPlan) -> Option<f64>;
    #[wasm_bindgen(method, getter)]
    fn path(this: &KeptPlan) -> Vec<f64>;
    #[wasm_bindgen(method, getter)]
    fn segments(this: &KeptPlan) -> Vec<f64>;
    #[wasm_bindgen(method, getter)]
    fn via(this: &KeptPlan) -> Vec<usize>;
    #[wasm_bindgen(method, getter, js_name = linkIndices)]
    fn link_indices(this: &KeptPlan) -> Vec<usize>;
    #[wasm_bindgen(method, js_name = linkName)]
    fn link_name(this: &KeptPlan, link: usize) -> Option<String>;
}

impl KeptPlan {
    /// The plan, for a robot whose states have this many numbers.
    pub fn read(&self, state_len: usize) -> Plan {
        let segments = self.segments();
        let mut plan =
            Plan::along(Status::Found, state_len, self.path(), Some(segments.as_chunks().0));
        let taken = |(link, index)| LinkTaken::new(self.link_name(link), index);
        plan.links = self.link_indices().into_iter().enumerate().map(taken).collect();
        (plan.cost, plan.via) = (self.cost(), self.via());
        plan
    }
}
