//! The edge between a user's states and the lattice, for every sampling planner.

use super::Found;
use super::space::{Space, cost_of};
use crate::Scene;
use crate::budget::Budget;
use crate::geometry::{Frame, Ring, Walls};
use crate::query::{Options, Plan, Segment, States, Status};
use crate::robot::{Robot, RobotSpec, State};

/// Random states tried in the search for the nearest free one.
const SNAP_TRIES: usize = 2000;

/// The clearance of a snapped state, in lattice units.
const SNAP_MARGIN: f64 = 64.0;

/// What a planner is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// A path to the goal, which is free.
    Goal,
    /// A path that ends as near to it as it can.
    Nearest,
}

/// A robot in a world.
pub struct Stage {
    /// In lattice units.
    pub robot: Box<dyn Robot>,
    /// The world's.
    pub walls: Walls,
    frame: Frame,
    /// A car's, in the world's units.
    turning_radius: Option<f64>,
}

impl Stage {
    /// The spec must be valid.
    pub fn new(frame: &Frame, spec: &RobotSpec, outline: &[Ring]) -> Self {
        let turning_radius = match *spec {
            RobotSpec::Car { turning_radius, .. } => Some(turning_radius),
            _ => None,
        };
        Self {
            robot: spec.on_lattice(frame),
            walls: Walls::new(outline),
            frame: frame.clone(),
            turning_radius,
        }
    }

    /// The scene's robot must have few axes.
    pub fn of(scene: &Scene) -> Self {
        Self::new(&scene.frame, &scene.robot, &scene.outline)
    }

    /// Answers a query. `solve` is asked only what neither the direct motion settles,
    /// nor `separates`, which proves that no path joins two states.
    pub fn plan(
        &self,
        ends: [&[f64]; 2],
        options: &Options,
        separates: impl Fn([State; 2]) -> bool,
        mut solve: impl FnMut(&mut Space, [State; 2], Aim) -> Option<Found>,
    ) -> Plan {
        let fresh = || Space::new(&*self.robot, &self.walls, options.allowance(), options.seed);
        let (mut space, given) = (fresh(), ends.map(|end| self.to_lattice(end)));
        let placed = given.map(|state| self.place(&mut space, state, options.snap));
        let Some(start) = placed[0] else { return Plan::empty(Status::StartBlocked) };
        let in_world = |end: usize, state: State| {
            if state == given[end] { ends[end].to_vec() } else { self.to_world(state) }
        };
        let is_apart = placed[1].is_some_and(|goal| separates([start, goal]));
        let reached = placed[1].filter(|_| !is_apart).and_then(|goal| {
            let direct = space.join(&start, &goal).map(|legs| Found::along(legs.to_vec()));
            Some((
                direct.or_else(|| solve(&mut space, [start, goal], Aim::Goal))?,
                in_world(1, goal),
                Status::Found,
            ))
        });
        let outcome = reached.or_else(|| {
            let found =
                options.nearest.then(|| solve(&mut fresh(), [start, given[1]], Aim::Nearest))??;
            let end =
                found.legs.last().map_or_else(|| in_world(0, start), |leg| self.to_world(leg.to));
            Some((found, end, Status::Nearest))
        });
        let mut plan = match outcome {
            Some((found, end, status)) => {
                Plan { status, ..self.report(&found, [in_world(0, start), end], options) }
            }
            None if placed[1].is_none() => Plan::empty(Status::GoalBlocked),
            None if is_apart => Plan::empty(Status::NoPath),
            None => Plan::empty(Status::NotFound),
        };
        plan.out_of_budget = space.budget().is_exhausted();
        plan.start_snapped = start != given[0];
        plan.goal_snapped =
            plan.status != Status::Nearest && placed[1].is_some_and(|goal| goal != given[1]);
        plan
    }

    /// A user's state if it is free, or else the nearest free one found within `distance`.
    pub fn snap(&self, numbers: &[f64], distance: f64) -> Option<Vec<f64>> {
        let given = self.to_lattice(numbers);
        let state = self.place(&mut self.space(), given, distance)?;
        Some(if state == given { numbers.to_vec() } else { self.to_world(state) })
    }

    /// The robot among the walls, for work that has no budget.
    pub fn space(&self) -> Space<'_> {
        Space::new(&*self.robot, &self.walls, Budget::unlimited(), 0)
    }

    /// A user's state on the lattice.
    pub fn to_lattice(&self, numbers: &[f64]) -> State {
        self.robot.off_the_wall(self.robot.axes().to_lattice(&self.frame, numbers), &self.walls)
    }

    /// States in the world's frame.
    pub fn states(&self, states: impl IntoIterator<Item = State>) -> States {
        let axes = self.robot.axes();
        let numbers = states.into_iter().flat_map(|state| axes.to_world(&self.frame, state));
        States::new(axes.count, numbers.collect())
    }

    /// The cost on the lattice of one unit of cost in the world.
    pub fn cost_unit(&self) -> f64 {
        self.robot.axes().cost_unit(&self.frame)
    }

    /// A state in the world's frame.
    pub fn to_world(&self, state: State) -> Vec<f64> {
        self.robot.axes().to_world(&self.frame, state).collect()
    }

    /// The state if it is free, or else the nearest free one found within `snap`.
    fn place(&self, space: &mut Space, state: State, snap: f64) -> Option<State> {
        if space.is_free(&state) {
            return Some(state);
        }
        let axes = self.robot.axes();
        let (mut reach, mut nearest) = (snap * self.cost_unit(), None);
        let middle = std::array::from_fn(|axis| (axes.low[axis] + axes.high[axis]) / 2.0);
        let furthest = axes.apart(&state, &middle) + axes.apart(&axes.low, &middle);
        for _ in 0..if reach > 0.0 { SNAP_TRIES } else { 0 } {
            // Once one is known, half of the tries look for a nearer one beside it.
            let (centre, size) = match nearest {
                Some(nearest) if space.fraction() < 0.5 => {
                    (nearest, reach * libm::exp(-5.0 * space.fraction()))
                }
                _ => (state, 2.0 * reach.min(furthest) * space.fraction()),
            };
            let nudge = space.nudge(size);
            // As the user will see it, so that it is accepted when it is given back.
            let candidate = self.to_lattice(&self.to_world(space.moved(&centre, &nudge)));
            let distance = axes.apart(&state, &candidate);
            if distance <= reach
                && space.clearance(&candidate, 2.0 * SNAP_MARGIN) > Some(SNAP_MARGIN)
            {
                (nearest, reach) = (Some(candidate), distance);
            }
        }
        nearest
    }

    /// The answer for a path between these ends, which are in the world's frame.
    pub fn report(&self, found: &Found, [start, goal]: [Vec<f64>; 2], options: &Options) -> Plan {
        let (axes, mut plan) = (self.robot.axes(), Plan::empty(Status::Found));
        let unit = self.cost_unit();
        let through = |inner: &mut dyn Iterator<Item = State>| {
            let inner: Vec<_> = inner.flat_map(|state| axes.to_world(&self.frame, state)).collect();
            States::new(axes.count, [&start[..], &inner, &goal].concat())
        };
        plan.estimate = Some(found.estimate / unit);
        if options.waypoints {
            plan.waypoints = through(&mut found.waypoints.iter().copied());
        }
        if !options.estimate_only {
            plan.cost = Some(cost_of(&found.legs) / unit);
            plan.path = through(&mut found.legs.iter().skip(1).map(|leg| leg.from));
            if let Some(radius) = self.turning_radius {
                let segments = found.legs.iter().map(|leg| Segment {
                    curvature: f64::from(leg.wheel) / radius,
                    length: f64::from(leg.gear) * leg.cost / unit,
                });
                plan.segments = segments.collect();
            }
        }
        plan
    }
}
