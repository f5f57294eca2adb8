//! A robot of few axes, as a domain.

use super::{Arena, Domain, Extent, Path};
use crate::Scene;
use crate::geometry::Walls;
use crate::gridded::{Found, Stage, append, cost_of, polish};
use crate::robot::State;
use crate::sweep::Checker;

pub struct Rigid {
    stage: Stage,
    extents: Vec<Extent>,
}

impl Rigid {
    pub fn new(scene: &Scene) -> Self {
        let stage = Stage::of(scene);
        let extents = Extent::of(&*stage.robot).collect();
        Self { stage, extents }
    }

    /// The numbers as a state, with zeros for the axes that they lack.
    #[inline]
    pub fn state(numbers: &[f64]) -> State {
        std::array::from_fn(|axis| numbers.get(axis).copied().unwrap_or(0.0))
    }

    pub(super) fn found(stage: &Stage, path: &Path) -> Found {
        let mut legs = Vec::new();
        for leg in path.windows(2) {
            append(&mut legs, stage.robot.steer(&Self::state(&leg[0]), &Self::state(&leg[1])));
        }
        Found::along(legs)
    }

    pub(super) fn polished(stage: &Stage, path: &Path) -> Found {
        let polished = polish(&mut stage.space(), vec![Self::found(stage, path)]);
        polished.unwrap_or_else(|| Self::found(stage, path))
    }
}

impl Domain for Rigid {
    fn walls(&self) -> &Walls {
        &self.stage.walls
    }

    fn extents(&self) -> &[Extent] {
        &self.extents
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        self.stage.robot.distance(&Self::state(from), &Self::state(to))
    }

    fn is_free(&self, state: &[f64], checker: &mut Checker) -> bool {
        checker.budget.spend(12);
        self.stage.robot.room(&Self::state(state), checker.walls, 1.0).is_some()
    }

    fn joins(&self, from: &[f64], to: &[f64], checker: &mut Checker) -> bool {
        let robot = &self.stage.robot;
        let motion = robot.steer(&Self::state(from), &Self::state(to));
        checker.budget.spend(2 * robot.steering_steps())
            && motion.iter().all(|leg| robot.passes(leg, checker))
    }

    fn lower_bound(&self, from: &[f64], to: &[f64]) -> f64 {
        self.stage.robot.lower_bound(&Self::state(from), &Self::state(to))
    }

    fn steering_steps(&self) -> usize {
        self.stage.robot.steering_steps()
    }

    fn between(&self, from: &[f64], to: &[f64], t: f64) -> Vec<f64> {
        let robot = &self.stage.robot;
        let motion = robot.steer(&Self::state(from), &Self::state(to));
        let state = robot.state_after(&motion, t * cost_of(&motion));
        state.map_or_else(|| from.to_vec(), |state| state[..from.len()].to_vec())
    }
}

impl Arena for Rigid {
    fn to_lattice(&self, numbers: &[f64]) -> Vec<f64> {
        self.stage.to_lattice(numbers)[..numbers.len()].to_vec()
    }

    fn to_world(&self, state: &[f64]) -> Vec<f64> {
        self.stage.to_world(Self::state(state))
    }

    fn cost_unit(&self) -> f64 {
        self.stage.cost_unit()
    }

    fn rigid(&self) -> Option<&Stage> {
        Some(&self.stage)
    }
}
