//! Fits the field of a body, a car or an arm: places guards in each box, and a regression for each.

use std::array::from_fn;

use plrc_core::Scene;
use plrc_core::internal::field::{Boxes, CostToGoRoadmap, Guard};
use plrc_core::internal::file::Support;
use plrc_core::internal::problem::{ConfigSpace, MAX_AXES, Problem, Region, State};
use rayon::prelude::*;

use super::settings::FieldSettings;
use super::teacher;
use crate::error::BuildError;
use crate::fit::{Example, Splitting};

/// For two axes, and for each one more, twice as many.
const BOXES: f64 = 1024.0;

/// The free states of a box that its guards must see between them, and the states tried to find them.
const SAMPLES: usize = 48;
const SAMPLING_TRIES: usize = 600;

/// The examples that a piece aims for, the fewest that it needs, and the states tried to find them.
const EXAMPLES: usize = 20;
const FEWEST: usize = 10;
const TRIES: usize = 120;

/// The default error as a share of a box's diagonal, and the default most splits.
const ERROR: f64 = 0.1;
const DEPTH: u32 = 3;
const MAX_DEPTH: u32 = 8;

pub fn fit(scene: &Scene, goal: &[f64], settings: &FieldSettings) -> Result<Support, BuildError> {
    let problem = Problem::with_zones(scene);
    if !problem.space().is_free(&problem.to_lattice(goal)) {
        return Err(BuildError::GoalBlocked);
    }
    let depth = settings.depth.unwrap_or(DEPTH);
    if depth > MAX_DEPTH {
        return Err(BuildError::Setting(format!(
            "the depth must be at most {MAX_DEPTH} for a {}",
            scene.robot()
        )));
    }
    let boxes = Boxes::new(scene, counts(&problem))
        .ok_or_else(|| BuildError::Unusable("it has too many boxes".into()))?;
    let roadmap = teacher::roadmap(&problem, goal, &settings.teacher_for(scene.robot()));

    let sides: State =
        from_fn(|axis| 2.0 * boxes.region(0).half[axis] * problem.robot.axes().weight[axis]);
    let diagonal = sides.iter().map(|side| side * side).sum::<f64>().sqrt();
    let default = if settings.depth.is_some() { 0.0 } else { ERROR * diagonal };
    let tolerance = settings.error.map_or(default, |error| error * problem.cost_unit());
    let splitting = Splitting { tolerance, depth, quantum: diagonal / 128.0, sides };
    let guard = |index: usize| {
        let (space, holonomic, region) =
            (problem.space(), boxes.holonomic(&problem), boxes.region(index));
        Post { roadmap: &roadmap, space, holonomic, region, taught: Vec::new(), guards: Vec::new() }
            .guard(&splitting)
    };
    Ok(Support::Guards {
        counts: boxes.counts,
        guards: (0..boxes.count()).into_par_iter().map(guard).collect(),
    })
}

/// Boxes that are about as costly to cross along each axis, with at least eight headings.
fn counts(problem: &Problem) -> [u32; MAX_AXES] {
    let (axes, whole) = (problem.robot.axes(), Region::whole(problem.robot.axes()));
    let (mut counts, wanted) = ([1; MAX_AXES], BOXES * libm::exp2(axes.count as f64 - 2.0));
    counts[2] = if axes.has_heading() { 8 } else { 1 };
    while f64::from(counts.iter().product::<u32>()) < wanted {
        let width = |axis: usize| whole.half[axis] * axes.weight[axis] / f64::from(counts[axis]);
        counts[(0..axes.count).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0)] += 1;
    }
    counts
}

/// The work on one box.
struct Post<'a> {
    roadmap: &'a CostToGoRoadmap,
    space: ConfigSpace<'a>,
    holonomic: ConfigSpace<'a>,
    region: Region,
    guards: Vec<State>,
    /// Each with the guard that serves it.
    taught: Vec<(usize, Example<MAX_AXES>)>,
}

impl Post<'_> {
    fn guard(mut self, splitting: &Splitting<MAX_AXES>) -> Vec<Guard> {
        let mut guards = Vec::new();
        for place in self.sample_free() {
            let (at, state) =
                (Boxes::fractions(place), self.region.state_at(Boxes::fractions(place)));
            let Some(value) = self.roadmap.cost(&mut self.space, &state) else { continue };
            let guard = self.guard_of(&state).unwrap_or_else(|| {
                self.guards.push(state);
                guards.push((place, value));
                guards.len() - 1
            });
            self.taught.push((guard, Example { at, value }));
        }
        let fit = |(guard, (place, cost)): (usize, (_, f64))| {
            let model = splitting.fit(&mut |area| self.examples(guard, area))?;
            Some(Guard { place, cost: cost as f32, model })
        };
        guards.into_iter().enumerate().filter_map(fit).collect()
    }

    /// Samples free states. Those with the most clearance come first, since they see furthest.
    fn sample_free(&mut self) -> Vec<[u8; MAX_AXES]> {
        let axes = self.space.robot.axes();
        let max_distance = if axes.has_position {
            axes.apart(&[0.0; MAX_AXES], &self.region.half) * axes.weight[0]
        } else {
            f64::from(1 << 24)
        };
        let draw = |_| {
            let place = [(); MAX_AXES].map(|()| self.space.below(256) as u8);
            let state = self.region.state_at(Boxes::fractions(place));
            Some((self.space.clearance(&state, max_distance)?, place))
        };
        let mut places: Vec<_> = (0..SAMPLING_TRIES).filter_map(draw).take(SAMPLES).collect();
        places.sort_by(|a, b| b.0.total_cmp(&a.0));
        places.into_iter().map(|(_, place)| place).collect()
    }

    /// The first guard that a free state sees, as a look-up finds it.
    fn guard_of(&mut self, state: &State) -> Option<usize> {
        self.guards.iter().position(|guard| self.holonomic.connect(state, guard).is_some())
    }

    /// A guard's examples in part of the box. The whole box always has some: the guard is one.
    fn examples(
        &mut self,
        guard: usize,
        area @ [low, high]: [State; 2],
    ) -> Option<Vec<Example<MAX_AXES>>> {
        let is_whole = area == [[0.0; MAX_AXES], [1.0; MAX_AXES]];
        let inside = |Example { at, value }: Example<MAX_AXES>| {
            let at: State = from_fn(|axis| (at[axis] - low[axis]) / (high[axis] - low[axis]));
            at.iter().all(|at| (0.0..=1.0).contains(at)).then_some(Example { at, value })
        };
        let own = self.taught.iter().filter(|(owner, _)| *owner == guard);
        let mut examples: Vec<_> = own.filter_map(|&(_, example)| inside(example)).collect();
        for _ in 0..TRIES {
            if examples.len() >= EXAMPLES {
                break;
            }
            let (mut at, home) =
                (self.space.state_in(&area), self.region.fractions(&self.guards[guard]));
            // A guard with few examples has only a corner of the box.
            if is_whole {
                let share = self.space.fraction();
                at = from_fn(|axis| home[axis] + share * (at[axis] - home[axis]));
            }
            let state = self.region.state_at(at);
            if self.space.is_free(&state)
                && self.guard_of(&state) == Some(guard)
                && let Some(value) = self.roadmap.cost(&mut self.space, &state)
            {
                self.taught.push((guard, Example { at, value }));
                examples.extend(inside(Example { at, value }));
            }
        }
        // Along an axis that the robot lacks, nothing varies.
        let unused = self.space.robot.axes().count..;
        for example in &mut examples {
            example.at[unused.clone()].fill(0.5);
        }
        (is_whole || examples.len() >= FEWEST).then_some(examples)
    }
}
