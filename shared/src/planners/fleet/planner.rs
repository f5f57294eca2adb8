//! Checks a fleet's tasks, chooses among the searches, and proves what they find.

use super::joint::{BuildField, JointSolver};
use super::member::{Member, overlap};
use super::priority::{Dispatcher, Failure};
use super::task::{FleetError, FleetPlan, MAX_ROBOTS, SPEEDS, Task};
use super::trajectory::Trajectory;
use super::{proof, report};
use crate::collision::CollisionChecker;
use crate::geometry::Walls;
use crate::problem::Scene;
use crate::query::{Options, QueryError, Status};
use crate::robot::RobotError;

/// The spacings of the roadmaps that are tried in turn, as shares of the usual one.
const SPACINGS: [f64; 3] = [1.0, 0.5, 0.25];

type Outcome = Result<Vec<Trajectory>, Failure>;

/// Checked tasks in a world.
pub struct Fleet<'a> {
    scene: Scene,
    walls: Walls,
    tasks: &'a [Task],
    members: Vec<Member>,
    options: &'a Options,
}

impl<'a> Fleet<'a> {
    /// Checks the tasks. The scene's own robot plays no part.
    pub fn new(scene: Scene, tasks: &'a [Task], options: &'a Options) -> Result<Self, FleetError> {
        if !(1..=MAX_ROBOTS).contains(&tasks.len()) {
            return Err(FleetError::Count(tasks.len()));
        }
        if scene.zoning.is_in_force() || !options.closures.is_empty() {
            return Err(FleetError::Zones);
        }
        for (index, Task { robot, from, to, speed }) in tasks.iter().enumerate() {
            robot.validate().map_err(|error| FleetError::Robot(index, error))?;
            if robot.check_few_axes().is_err()
                || !robot.on_lattice(&scene.frame).axes().has_position
            {
                let cause = format!(
                    "must be `point`, `disc`, `body`, `diff` or `car` in a fleet, but this is a {robot}"
                );
                return Err(FleetError::Robot(index, RobotError { field: "kind", cause }));
            }
            QueryError::check_query([from, to], robot.state_len(), &Options::default())
                .map_err(|error| FleetError::State(index, error))?;
            if !SPEEDS.contains(speed) {
                return Err(FleetError::Speed(index));
            }
        }
        let walls = Walls::new(&scene.outline);
        let mut members: Vec<_> =
            tasks.iter().map(|task| Member::new(task, &scene.frame, &walls)).collect();
        let overlap_at = |members: &[Member], side: usize| {
            overlap(members.iter().map(|member| (member, member.ends[side])))
        };
        // Robots that are asked to start or end in touch cannot keep a margin.
        if (0..2).any(|side| overlap_at(&members, side).is_some()) {
            members.iter_mut().for_each(|member| member.margin = 0.0);
        }
        for (side, end) in ["start", "goal"].into_iter().enumerate() {
            if let Some(tasks) = overlap_at(&members, side) {
                return Err(FleetError::Overlap { end, tasks });
            }
        }
        Ok(Self { scene, walls, tasks, members, options })
    }

    /// Plans, and after each search tells `progress` the most robots that have had a way at once.
    pub fn plan(&self, build_field: BuildField, progress: &mut dyn FnMut(usize)) -> FleetPlan {
        self.answer(build_field, |joint, all, checker| {
            let is_small = JointSolver::suits(all);
            if is_small && let Some(trajectories) = joint.direct(all, checker) {
                return (Ok(trajectories), 0);
            }
            // With no guidance, a small fleet is left to the paper's blind search.
            let spacings =
                if is_small && self.options.guided == Some(false) { &[] } else { &SPACINGS[..] };
            let (mut unplaced, mut samples) = (Vec::from_iter(0..all.len()), 0);
            for &spacing in spacings {
                let (frame, seed) = (&self.scene.frame, self.options.seed);
                let mut dispatcher = Dispatcher::new(frame, &self.members, spacing, seed, checker);
                let most = all.len() - unplaced.len();
                let outcome =
                    dispatcher.run(joint, checker, &mut |placed| progress(placed.max(most)));
                samples += dispatcher.samples;
                match outcome {
                    Err(Failure::Unplaced(left)) if left.len() < unplaced.len() => unplaced = left,
                    Err(Failure::Unplaced(_)) => {}
                    Ok(found) if is_small => {
                        return (Ok(self.polish(found, joint, checker)), samples);
                    }
                    settled => return (settled, samples),
                }
                if checker.budget.is_exhausted() {
                    return (Err(Failure::Unplaced(unplaced)), samples);
                }
            }
            let found = is_small.then(|| joint.solve(all, None, u64::MAX, &mut checker.budget));
            (found.flatten().ok_or(Failure::Unplaced(unplaced)), samples)
        })
    }

    /// The paper's search alone, for the benchmark. The robots must be few and holonomic.
    pub fn plan_jointly(&self, build_field: BuildField) -> FleetPlan {
        self.answer(build_field, |joint, all, checker| {
            let found = joint.solve(all, None, u64::MAX, &mut checker.budget);
            (found.ok_or_else(|| self.none_placed()), 0)
        })
    }

    /// The paper's peer for such robots: RRT* in the joint space, until its path costs at most `good_enough`.
    pub fn plan_by_rrt_star(&self, good_enough: f64) -> FleetPlan {
        self.answer(&|_, _| None, |joint, all, checker| {
            let found = joint.solve_by_rrt_star(all, good_enough, &mut checker.budget);
            (found.ok_or_else(|| self.none_placed()), 0)
        })
    }

    /// A small fleet's trajectories after the joint search's shortening, unless that loses a greater
    /// share of the makespan than it saves of the cost.
    fn polish(
        &self,
        found: Vec<Trajectory>,
        joint: &JointSolver,
        checker: &mut CollisionChecker,
    ) -> Vec<Trajectory> {
        let steps = proof::steps(&self.members, &found);
        let shorter = joint.shorten(&Vec::from_iter(&self.members), steps, &mut checker.budget);
        let price = |trajectories: &[Trajectory]| {
            let plan = report::found(&self.scene.frame, self.tasks, &self.members, trajectories);
            Some(plan.cost? * plan.makespan?)
        };
        let is_better = price(&shorter) < price(&found);
        if is_better && proof::holds(&self.members, &shorter, &self.walls) {
            shorter
        } else {
            found
        }
    }

    fn none_placed(&self) -> Failure {
        Failure::Unplaced((0..self.members.len()).collect())
    }

    /// Runs a search, which also counts the states that it placed outside the joint space.
    fn answer(
        &self,
        build_field: BuildField,
        search: impl FnOnce(&mut JointSolver, &[&Member], &mut CollisionChecker) -> (Outcome, usize),
    ) -> FleetPlan {
        if let Some(plan) = self.blocked() {
            return plan;
        }
        let mut joint = JointSolver::new(&self.scene, &self.walls, self.options, build_field);
        let mut checker = CollisionChecker::new(&self.walls, self.options.allowance_after(0));
        let (outcome, samples) = search(&mut joint, &Vec::from_iter(&self.members), &mut checker);
        let proved = outcome.and_then(|trajectories| {
            let holds = proof::holds(&self.members, &trajectories, &self.walls);
            debug_assert!(holds, "a search gave a plan that does not hold");
            if holds { Ok(trajectories) } else { Err(self.none_placed()) }
        });
        let plan = match proved {
            Ok(trajectories) => {
                report::found(&self.scene.frame, self.tasks, &self.members, &trajectories)
            }
            Err(Failure::CutOff(task)) => {
                FleetPlan { task: Some(task), ..FleetPlan::empty(Status::NoPath) }
            }
            Err(Failure::Unplaced(unplaced)) => {
                FleetPlan { unplaced, ..FleetPlan::empty(Status::NotFound) }
            }
        };
        let out_of_budget = checker.budget.is_exhausted();
        FleetPlan { samples: samples + joint.samples, out_of_budget, ..plan }
    }

    fn blocked(&self) -> Option<FleetPlan> {
        [Status::StartBlocked, Status::GoalBlocked].into_iter().enumerate().find_map(
            |(side, status)| {
                let is_blocked = |member: &Member| {
                    member.robot.clearance(&member.ends[side], &self.walls, 1.0).is_none()
                };
                Some(FleetPlan {
                    task: Some(self.members.iter().position(is_blocked)?),
                    ..FleetPlan::empty(status)
                })
            },
        )
    }
}
