//! The edge between a user's states and the lattice, for every sampling planner.

use super::Found;
use super::space::{Space, cost_of};
use crate::geometry::{Frame, Ring, Walls};
use crate::query::{Options, Plan, Segment, States, Status};
use crate::robot::{Robot, RobotSpec, State};

/// Random states tried in the search for the nearest free one.
const SNAP_TRIES: usize = 2000;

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

    /// Answers a query. `connect` is asked only for free ends that the direct motion does not join.
    pub fn plan(
        &self,
        ends: [&[f64]; 2],
        options: &Options,
        connect: impl FnOnce(&mut Space, [State; 2]) -> Option<Found>,
    ) -> Plan {
        let axes = self.robot.axes();
        let mut space = Space::new(&*self.robot, &self.walls, options.allowance(), options.seed);
        let given = ends.map(|end| axes.to_lattice(&self.frame, end));
        let reach = options.snap * axes.cost_unit(&self.frame);
        let placed = given.map(|state| place(&mut space, state, reach));
        let snapped = [0, 1].map(|end| placed[end].is_some_and(|state| state != given[end]));
        let mut plan = match placed {
            [None, _] => Plan::empty(Status::StartBlocked),
            [_, None] => Plan::empty(Status::GoalBlocked),
            [Some(start), Some(goal)] => {
                let direct = space.join(&start, &goal).map(|legs| Found {
                    estimate: cost_of(&legs),
                    waypoints: Vec::new(),
                    legs: legs.to_vec(),
                });
                let in_world = |end: usize, state| {
                    if snapped[end] {
                        axes.to_world(&self.frame, state).collect()
                    } else {
                        ends[end].to_vec()
                    }
                };
                match direct.or_else(|| connect(&mut space, [start, goal])) {
                    Some(found) => {
                        self.report(&found, [in_world(0, start), in_world(1, goal)], options)
                    }
                    None => Plan::empty(Status::NotFound),
                }
            }
        };
        [plan.start_snapped, plan.goal_snapped] = snapped;
        plan
    }

    fn report(&self, found: &Found, [start, goal]: [Vec<f64>; 2], options: &Options) -> Plan {
        let (axes, mut plan) = (self.robot.axes(), Plan::empty(Status::Found));
        let unit = axes.cost_unit(&self.frame);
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

/// The state if it is free, or else the nearest free one found within `reach`.
fn place(space: &mut Space, state: State, mut reach: f64) -> Option<State> {
    if space.is_free(&state) {
        return Some(state);
    }
    let axes = space.robot.axes();
    let span = (0..axes.count)
        .map(|axis| (axes.high[axis] - axes.low[axis]) * axes.weight[axis])
        .sum::<f64>();
    let mut nearest = None;
    for _ in 0..if reach > 0.0 { SNAP_TRIES } else { 0 } {
        // Once one is known, half of the tries look for a nearer one beside it.
        let (centre, size) = match nearest {
            Some(nearest) if space.fraction() < 0.5 => {
                (nearest, reach * libm::exp(-5.0 * space.fraction()))
            }
            _ => (state, 2.0 * reach.min(span) * space.fraction()),
        };
        let nudge = space.nudge(size);
        let candidate = space.moved(&centre, &nudge);
        // Not the metric: a car that is moved sideways by hand does not have to park there.
        let change = axes.difference(&state, &candidate);
        let distance =
            change.iter().zip(axes.weight).map(|(c, w)| (c * w) * (c * w)).sum::<f64>().sqrt();
        if distance <= reach && space.is_free(&candidate) {
            (nearest, reach) = (Some(candidate), distance);
        }
    }
    nearest
}
