//! A loaded blob and its queries, which every query module exports.

use plrc_api::{Result, Scene, answer, goal_heading, to_js, within};
use plrc_core::{Complex, Info, Options, Plan, QueryError};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Planner {
    pub(super) complex: Complex,
    planner: plrc_core::Planner,
    options: Options,
    time_limit: Option<f64>,
}

#[wasm_bindgen]
impl Planner {
    /// Sets the options of the queries that follow.
    pub fn configure(
        &mut self,
        snap: f64,
        nearest: bool,
        estimate_only: bool,
        seed: f64,
        budget: Option<f64>,
        time_limit: Option<f64>,
    ) {
        let options = Options::default().snap(snap).nearest(nearest).estimate_only(estimate_only);
        let options = options.seed(seed as u64);
        self.options = match budget {
            Some(steps) => options.budget(steps as u64),
            None => options,
        };
        self.time_limit = time_limit;
    }

    /// Adds to the options that `configure` has set.
    #[wasm_bindgen(js_name = configureDriving)]
    pub fn configure_driving(&mut self, margin: f64, heading: u8) {
        let options = std::mem::take(&mut self.options);
        self.options = options.margin(margin).goal_heading(goal_heading(heading));
    }

    /// Closes or opens a name for the queries that follow, until the next `configure`.
    #[wasm_bindgen(js_name = configureName)]
    pub fn configure_name(&mut self, name: String, is_closed: bool) {
        let options = std::mem::take(&mut self.options);
        self.options = if is_closed { options.close(name) } else { options.open(name) };
    }

    /// The answer to each pair of a start and a goal, one after another.
    pub fn plan(&mut self, starts: &[f64], goals: &[f64]) -> Result<Vec<f64>> {
        let (state_len, mut numbers) = (self.state_len(), Vec::new());
        for (start, goal) in starts.chunks(state_len).zip(goals.chunks(state_len)) {
            answer::write(&self.query(start, goal)?, self.complex.links(), &mut numbers);
        }
        Ok(numbers)
    }

    /// One row of a cost matrix.
    pub fn costs(&mut self, source: &[f64], targets: &[f64]) -> Result<Vec<f64>> {
        let costs = targets.chunks(self.state_len()).map(|target| {
            let plan = self.query(source, target)?;
            Ok(plan.cost.or(plan.estimate).unwrap_or(f64::INFINITY))
        });
        costs.collect()
    }

    pub fn prepare(&self) -> Result<()> {
        Ok(self.complex.prepare()?)
    }

    pub fn snap(&mut self, state: &[f64], distance: f64) -> Result<Option<Vec<f64>>> {
        Ok(self.planner.snap(state, distance)?)
    }

    #[wasm_bindgen(js_name = stateLength)]
    pub fn state_len(&self) -> usize {
        self.complex.state_len()
    }

    pub fn outline(&self) -> Result<JsValue> {
        to_js(&self.complex.outline())
    }

    /// The counts and then the sections, each as a list of names with numbers.
    pub fn info(&self) -> Result<JsValue> {
        let Info {
            format,
            bytes,
            sections,
            islands,
            triangles,
            cells,
            portals,
            samples,
            leaves,
            ..
        } = self.complex.info();
        let counts = vec![
            ("format", format as usize),
            ("bytes", bytes),
            ("islands", islands),
            ("triangles", triangles),
            ("cells", cells),
            ("portals", portals),
            ("samples", samples),
            ("leaves", leaves),
        ];
        to_js(&[counts, sections])
    }
}

impl Planner {
    pub fn new(complex: Complex) -> Self {
        let planner = plrc_core::Planner::new(&complex);
        Self { complex, planner, options: Options::default(), time_limit: None }
    }

    pub fn scene_with(&self, robot: impl Serialize) -> Result<JsValue> {
        let complex = &self.complex;
        Scene {
            bounds: complex.bounds(),
            stretch: complex.stretch(),
            y_down: complex.y_down(),
            zones: complex.zones(),
            links: complex.links(),
            floors: complex.floors(),
            robot: Some(robot),
        }
        .to_js()
    }

    fn query(&mut self, start: &[f64], goal: &[f64]) -> Result<Plan> {
        self.ask(|planner, options| planner.plan_with(start, goal, options))
    }

    /// Runs one query with the options that are set. Its time limit starts now.
    pub fn ask<T>(
        &mut self,
        query: impl FnOnce(&mut plrc_core::Planner, &Options) -> std::result::Result<T, QueryError>,
    ) -> Result<T> {
        let timed = self.time_limit.map(|limit| within(limit, self.options.clone()));
        Ok(query(&mut self.planner, timed.as_ref().unwrap_or(&self.options))?)
    }
}
