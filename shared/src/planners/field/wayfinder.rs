//! Plans to a field's goal on the field's own complex.
//!
//! Among zones the cheapest way often runs along a border or through a link, which no slope shows.

use std::sync::Mutex;

use crate::geometry::{CONTACT, Span, Xy};
use crate::meshed::{Filter, Meshed, Scratch};
use crate::query::{Options, Plan};

pub struct Wayfinder {
    goal: Vec<f64>,
    /// Scratch memory that no thread is using.
    idle: Mutex<Vec<Scratch>>,
}

impl Wayfinder {
    pub fn new(goal: &[f64]) -> Self {
        Self { goal: goal.to_vec(), idle: Mutex::default() }
    }

    fn plan(&self, filter: &Filter, state: &[f64]) -> Option<Plan> {
        let ends = [
            filter.meshed.position("state", state).ok()?,
            filter.meshed.position("goal", &self.goal).ok()?,
        ];
        let mut scratch = self.idle.lock().ok()?.pop().unwrap_or_default();
        let plan = scratch.plan(filter, ends, &Options::default());
        self.idle.lock().ok()?.push(scratch);
        Some(plan)
    }

    /// The cost from a state and the unit vector along its first leg, on the lattice.
    pub fn read(&self, meshed: &Meshed, state: &[f64]) -> Option<(f64, Xy)> {
        let plan = self.plan(&Filter::new(meshed, &Options::default()).ok()?, state)?;
        let heading = first_leg(meshed, &plan).map_or([0.0; 2], |(_, leg)| leg.pose.axis);
        Some((plan.cost? * meshed.frame.scale, heading))
    }

    /// The state after up to this cost of the first leg, or after the link that comes first.
    pub fn step(&self, meshed: &Meshed, state: &[f64], cost: f64) -> Option<Vec<f64>> {
        let filter = Filter::new(meshed, &Options::default()).ok()?;
        let plan = self.plan(&filter, state)?;
        let Some((index, _)) = first_leg(meshed, &plan) else {
            let after =
                plan.links.first().map_or(plan.path.len().checked_sub(1)?, |link| link.index + 1);
            return plan.path.iter().nth(after).map(<[f64]>::to_vec);
        };
        let mut next = plan.path.iter().nth(index + 1)?.to_vec();
        let floor = meshed.position("state", state).ok()?.floor;
        let share = cost / filter.cost(&[[state[0], state[1]], [next[0], next[1]]], floor);
        if share < 1.0 {
            for axis in 0..2 {
                next[axis] = state[axis] + share * (next[axis] - state[axis]);
            }
        }
        Some(next)
    }
}

/// The first leg before any link that is longer than rounding, with its index.
fn first_leg(meshed: &Meshed, plan: &Plan) -> Option<(usize, Span)> {
    let count = plan.links.first().map_or(plan.path.len(), |link| link.index + 1);
    let place = |state: &[f64]| Some(meshed.to_lattice(meshed.position("state", state).ok()?));
    let points: Vec<_> = plan.path.iter().take(count).filter_map(place).collect();
    points
        .windows(2)
        .map(|leg| Span::new(leg[0], leg[1]))
        .enumerate()
        .find(|(_, leg)| leg.length > CONTACT)
}
