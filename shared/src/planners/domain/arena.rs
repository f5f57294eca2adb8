//! The edge between a user's states and a domain's.

use std::sync::Arc;

use super::{Deformable, Domain, LongArm, Path, Probe, Rigid, length};
use crate::budget::Budget;
use crate::gridded::Stage;
use crate::{Options, Plan, QueryError, RobotSpec, Scene, States, Status};

/// Random states tried in the search for the nearest free one.
const SNAP_TRIES: usize = 2000;

/// A domain of one robot, which users can name states of.
pub trait Arena: Domain {
    fn to_lattice(&self, numbers: &[f64]) -> Vec<f64>;

    fn to_world(&self, state: &[f64]) -> Vec<f64>;

    /// The cost on the lattice of one unit of cost in the world.
    fn cost_unit(&self) -> f64;

    /// For a robot of few axes, which has better ways to snap, shorten and report.
    fn rigid(&self) -> Option<&Stage> {
        None
    }
}

/// The two ends of a query, both free.
#[derive(Clone, Debug)]
pub struct Ends {
    pub lattice: [Vec<f64>; 2],
    world: [Vec<f64>; 2],
    snapped: [bool; 2],
}

impl dyn Arena {
    /// The arena that suits a scene's robot.
    pub fn of(scene: &Scene) -> Arc<Self> {
        match &scene.robot {
            RobotSpec::Deformable { radius, scales } => {
                Arc::new(Deformable::new(*radius, scales, scene))
            }
            RobotSpec::Arm { base, links, limits } if scene.robot.check_few_axes().is_err() => {
                Arc::new(LongArm::new(*base, links, limits, scene))
            }
            _ => Arc::new(Rigid::new(scene)),
        }
    }

    /// Checks a query and places its ends, or says which is blocked.
    pub fn place(
        &self,
        given: [&[f64]; 2],
        options: &Options,
    ) -> Result<Result<Ends, Status>, QueryError> {
        QueryError::check_query(given, self.extents().len(), options)?;
        Ok(match given.map(|numbers| self.snap(numbers, options.snap)) {
            [None, _] => Err(Status::StartBlocked),
            [_, None] => Err(Status::GoalBlocked),
            [Some(start), Some(goal)] => Ok(Ends {
                lattice: [self.to_lattice(&start), self.to_lattice(&goal)],
                snapped: [start != given[0], goal != given[1]],
                world: [start, goal],
            }),
        })
    }

    /// The answer for a free path between the ends, or for the lack of one.
    pub fn report(&self, path: Option<&Path>, ends: &Ends, options: &Options) -> Plan {
        let plan = match (path, self.rigid()) {
            (None, _) => Plan::empty(Status::NotFound),
            (Some(path), Some(stage)) => {
                stage.report(&Rigid::found(stage, path), ends.world.clone(), options)
            }
            (Some(path), None) => self.report_straight(path, ends, options),
        };
        ends.mark(plan)
    }

    /// As [`report`](Self::report), after a short spell of shortening. The estimate is the cost
    /// before that.
    pub fn report_shortened(&self, path: &Path, ends: &Ends, options: &Options) -> Plan {
        let plan = match self.rigid() {
            Some(stage) => stage.report(&Rigid::polished(stage, path), ends.world.clone(), options),
            None => {
                let mut shorter = path.clone();
                Probe::new(self, Budget::unlimited(), 0).cut_corners(&mut shorter, 8 * path.len());
                self.report_straight(&shorter, ends, options)
            }
        };
        ends.mark(Plan { estimate: Some(length(self, path) / self.cost_unit()), ..plan })
    }

    fn report_straight(&self, path: &Path, ends: &Ends, options: &Options) -> Plan {
        let mut plan = Plan::empty(Status::Found);
        plan.estimate = Some(length(self, path) / self.cost_unit());
        if !options.estimate_only {
            let inner: Vec<_> =
                path[1..path.len() - 1].iter().flat_map(|s| self.to_world(s)).collect();
            let [start, goal] = &ends.world;
            plan.path = States::new(start.len(), [start, &inner, goal].map(Vec::as_slice).concat());
            plan.cost = plan.estimate;
        }
        plan
    }

    fn snap(&self, numbers: &[f64], distance: f64) -> Option<Vec<f64>> {
        if let Some(stage) = self.rigid() {
            return stage.snap(numbers, distance);
        }
        let (given, mut probe) =
            (self.to_lattice(numbers), Probe::new(self, Budget::unlimited(), 0));
        if probe.is_free(&given) {
            return Some(numbers.to_vec());
        }
        let (mut reach, mut nearest) = (distance * self.cost_unit(), None);
        for _ in 0..if reach > 0.0 { SNAP_TRIES } else { 0 } {
            let far = probe.anywhere();
            let share = (reach / self.distance(&given, &far)).min(1.0) * probe.fraction();
            let candidate = self.to_world(&self.between(&given, &far, share));
            let state = self.to_lattice(&candidate);
            if probe.is_free(&state) {
                (nearest, reach) = (Some(candidate), self.distance(&given, &state));
            }
        }
        nearest
    }
}

impl Ends {
    fn mark(&self, plan: Plan) -> Plan {
        Plan { start_snapped: self.snapped[0], goal_snapped: self.snapped[1], ..plan }
    }
}
