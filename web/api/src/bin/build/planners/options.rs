//! The options of every search in `planners.d.ts`, from their JSON.

use plrc_api::{Result, from_json, within};
use plrc_core::Options;
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Given {
    snap: f64,
    margin: f64,
    goal_heading: u8,
    seed: u64,
    budget: Option<f64>,
    time_limit: Option<f64>,
    /// The `iterations` of RRT#, and of SLASHDP, whose work they do not bound.
    samples: Option<u64>,
    shortcuts: Option<u64>,
    guided: Option<bool>,
}

/// A time limit starts now. It, or a count of samples, stands in for the default budget.
pub fn parse(json: &str) -> Result<Options> {
    let Given { snap, margin, goal_heading, seed, budget, time_limit, samples, shortcuts, guided } =
        from_json(json)?;
    let is_bounded = time_limit.is_some() || samples.is_some();
    let budget = budget.map(|steps| steps as u64).or(is_bounded.then_some(u64::MAX));
    let mut options = Options::default().snap(snap).seed(seed).margin(margin);
    options = options.goal_heading(plrc_api::goal_heading(goal_heading));
    options = budget.into_iter().fold(options, Options::budget);
    options = samples.or(shortcuts).into_iter().fold(options, Options::iterations);
    options = guided.into_iter().fold(options, Options::guided);
    Ok(time_limit.into_iter().fold(options, |options, limit| within(limit, options)))
}
