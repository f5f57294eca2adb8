//! Finds a first query for a world that comes without one.

use std::f64::consts::PI;

use plrc_core::{Options, RobotSpec, Status};
use serde::{Deserialize, Serialize};

use super::{
    job::{Job, Session},
    solve::budget,
};
use crate::{
    plane::distance,
    robot::{Robot, State},
};

/// The ends are chosen from this many free states, found in at most `TRIES` samples.
const CANDIDATES: usize = 24;
const TRIES: u32 = 5000;
/// The search ends after this many paths, and suggests the costliest.
const PATHS: usize = 6;
/// The share of each axis that ends keep to, so that their labels stay on the map.
const SPREAD: f64 = 0.9;
/// Multiples of these, less their whole parts, spread evenly over each axis.
const STRIDES: [f64; 4] = [0.8566748839, 0.7338918566, 0.6287067210, 0.5385972572];

/// Gives two ends that lie far apart and, if any are found, have a path between them.
#[derive(Serialize, Deserialize)]
pub struct Suggest;

impl Job for Suggest {
    const NAME: &str = "suggest";
    type Output = [State; 2];

    fn run(self, session: &mut Session) -> Result<[State; 2], String> {
        let states = free_states(session);
        let Session { planner, robot, .. } = session;
        let pairs = far_pairs(&states, robot);
        let options = Options::default().budget(budget(robot) / 4);
        let (mut found, mut index, mut stride) = (Vec::new(), 0, 1);
        while found.len() < PATHS
            && let Some(&pair) = pairs.get(index)
        {
            let plan =
                planner.plan_with(pair[0], pair[1], &options).map_err(|it| it.to_string())?;
            if let Some(cost) = plan.cost {
                found.push((cost, pair));
            }
            // An inconclusive query is slow, so each one doubles the step towards nearer pairs.
            stride *= if plan.status == Status::NotFound { 2 } else { 1 };
            index += stride;
        }
        let best = found.iter().max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pair)| pair);
        let ends = best.or(pairs.last()).map(|pair| pair.map(State::from));
        Ok(ends.unwrap_or_else(|| [1, 2].map(|index| scattered(robot, index))))
    }
}

fn free_states(Session { planner, robot, .. }: &mut Session) -> Vec<State> {
    let mut find = |tries: u32, reach: f64| -> Vec<State> {
        let states = (1..=tries).map(|index| scattered(robot, index));
        states.filter_map(|state| planner.snap(&state, reach).ok()?).take(CANDIDATES).collect()
    };
    let states = find(TRIES, 0.0);
    // Snapping reaches free space too small to be hit by chance.
    if states.len() < 2 { find(CANDIDATES as u32, robot.frame.longer_side()) } else { states }
}

/// Lists every pair of states, from the furthest apart to the nearest.
fn far_pairs<'a>(states: &'a [State], robot: &Robot) -> Vec<[&'a [f64]; 2]> {
    let pairs = states.iter().enumerate().flat_map(|(index, start)| {
        states[index + 1..].iter().map(move |goal| [start.as_slice(), goal.as_slice()])
    });
    let gap = |pair: [&[f64]; 2]| {
        distance(pair.map(|state| robot.reference_point(&robot.to_page(state))))
    };
    let mut pairs: Vec<_> = pairs.map(|pair| (gap(pair), pair)).collect();
    pairs.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    pairs.into_iter().map(|(_, pair)| pair).collect()
}

/// One of a sequence of states that covers the robot's range evenly.
fn scattered(robot: &Robot, index: u32) -> State {
    let [low, high] = robot.frame.bounds;
    let ranges = match robot.spec() {
        RobotSpec::Arm { limits, .. } => limits.clone(),
        spec => [[low[0], high[0]], [low[1], high[1]], [-PI, PI]][..spec.state_len()].to_vec(),
    };
    let pick = |([low, high], stride): ([f64; 2], f64)| {
        low.midpoint(high) + SPREAD * (high - low) * ((f64::from(index) * stride).fract() - 0.5)
    };
    robot.to_world(&ranges.into_iter().zip(STRIDES).map(pick).collect::<State>())
}
