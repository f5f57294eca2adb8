//! The two ends that the user moves, and the planner's answer for them.

use std::{hint::black_box, time::Duration};

use leptos::prelude::*;
use plrc_core::{Options, Planner, States, Status};

use crate::{Point, world::World};

/// Browsers optimise WebAssembly only after it has run, so the first query is timed again later.
const WARM_UP: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Start,
    Goal,
}

/// A live query: the answer follows the ends.
#[derive(Clone, Copy)]
pub struct Query {
    start: RwSignal<Point>,
    goal: RwSignal<Point>,
    pub answer: Memo<Answer>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Answer {
    pub status: &'static str,
    pub cost: Option<f64>,
    pub estimate: Option<f64>,
    pub micros: Option<f64>,
    pub path: Vec<Point>,
    pub waypoints: Vec<Point>,
    pub problem: Option<Problem>,
}

impl Answer {
    pub fn state_at(&self, end: End) -> Option<Point> {
        match end {
            End::Start => self.path.first().copied(),
            End::Goal => self.path.last().copied(),
        }
    }
}

/// Why there is no path, and the end that the user should move.
#[derive(Clone, PartialEq)]
pub struct Problem {
    pub end: End,
    pub reason: String,
}

impl Query {
    pub fn new(world: &World) -> Self {
        let start = RwSignal::new(world.entry.start);
        let goal = RwSignal::new(world.entry.goal);
        let solver = StoredValue::new_local(Solver::new(world));
        let answer = Memo::new(move |_| solver.write_value().solve(start.get(), goal.get()));
        set_timeout(move || start.update(|_| ()), WARM_UP);
        Self { start, goal, answer }
    }

    pub fn position(self, end: End) -> RwSignal<Point> {
        match end {
            End::Start => self.start,
            End::Goal => self.goal,
        }
    }
}

struct Solver {
    planner: Planner,
    /// Only the plain query is timed, as an application would ask it.
    plain: Options,
    with_waypoints: Options,
    is_disc: bool,
}

impl Solver {
    fn new(world: &World) -> Self {
        let options = || match world.entry.snap {
            Some(distance) => Options::default().snap(distance),
            None => Options::default(),
        };
        Self {
            planner: Planner::new(&world.complex),
            plain: options(),
            with_waypoints: options().waypoints(true),
            is_disc: world.radius().is_some(),
        }
    }

    fn solve(&mut self, start: Point, goal: Point) -> Answer {
        let mut plan_with = |options| self.planner.plan_with(&start, &goal, options);
        match plan_with(&self.with_waypoints) {
            Ok(plan) => Answer {
                status: plan.status.as_str(),
                cost: plan.cost,
                estimate: plan.estimate,
                micros: mean_micros(|| drop(black_box(plan_with(&self.plain)))),
                path: points(&plan.path),
                waypoints: points(&plan.waypoints),
                problem: explain(plan.status, self.is_disc),
            },
            Err(error) => Answer {
                status: "error",
                problem: Some(Problem { end: End::Goal, reason: error.to_string() }),
                ..Answer::default()
            },
        }
    }
}

fn points(states: &States) -> Vec<Point> {
    states.iter().filter_map(<[f64]>::first_chunk).copied().collect()
}

fn explain(status: Status, is_disc: bool) -> Option<Problem> {
    let (end, reason) = match status {
        Status::Found => return None,
        Status::StartBlocked if is_disc => (End::Start, "The robot does not fit at the start"),
        Status::GoalBlocked if is_disc => (End::Goal, "The robot does not fit at the goal"),
        Status::StartBlocked => (End::Start, "The start is inside an obstacle"),
        Status::GoalBlocked => (End::Goal, "The goal is inside an obstacle"),
        Status::NoPath => (End::Goal, "No path: the goal is cut off from the start"),
        _ => (End::Goal, "No path was found at this resolution"),
    };
    Some(Problem { end, reason: reason.to_owned() })
}

/// Times `work` by repeating it for a millisecond, since a browser's clock ticks more coarsely
/// than a query lasts.
fn mean_micros(mut work: impl FnMut()) -> Option<f64> {
    /// Ends the wait on a clock that privacy settings have slowed or stopped.
    const MOST_RUNS: u32 = 100_000;

    let clock = window().performance()?;
    let mut repeat_until = |deadline: f64| {
        (1..=MOST_RUNS).find_map(|runs| {
            work();
            let now = clock.now();
            (now > deadline).then_some((runs, now))
        })
    };
    // Starting just after a tick keeps a part of a tick from counting as a whole one.
    let (_, began) = repeat_until(clock.now())?;
    let (runs, ended) = repeat_until(began + 0.99)?;
    Some((ended - began) * 1000.0 / f64::from(runs))
}
