//! Answers a query, and times it.

use std::{
    hint::black_box,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use plrc_core::{Options, Plan, Planner, QueryError, Status};
use serde::{Deserialize, Serialize};

use super::{
    answer::Answer,
    arrival::Arrival,
    ends::{End, Ends},
    job::{Job, Session},
    stopwatch::{self, now},
};
use crate::{robot::Robot, zoning::Closures};

/// The steps of a full query: about half a second at most. The browser tests use the same numbers.
const BUDGET: u64 = 4_000_000;
/// A forward-only robot often has no path, and then uses all its steps.
const FORWARD_ONLY_BUDGET: u64 = 2_000_000;

pub fn budget(robot: &Robot) -> u64 {
    if robot.is_forward_only() { FORWARD_ONLY_BUDGET } else { BUDGET }
}

#[derive(Serialize, Deserialize)]
pub struct Solve {
    pub ends: Ends,
    pub last_moved: End,
    pub snap: f64,
    pub margin: f64,
    pub arrival: Arrival,
    pub closures: Closures,
    pub with_explored: bool,
    /// The query stops after this many milliseconds. An answer that comes in time is final.
    pub timeout: Option<f64>,
}

impl Job for Solve {
    const NAME: &str = "solve";
    type Output = Answer;

    fn run(self, session: &mut Session) -> Result<Answer, String> {
        let plain = Options::default().budget(budget(&session.robot)).snap(self.snap);
        let plain = plain.margin(self.margin).goal_heading(self.arrival.goal_heading());
        let plain = self.closures.apply(plain);
        let mut options = plain.clone().waypoints(true).explored(self.with_explored);
        let (began, timed_out) = (now(), Arc::new(AtomicBool::new(false)));
        if let Some(timeout) = self.timeout {
            let timed_out = Arc::clone(&timed_out);
            options = options.stop_when(move || {
                timed_out.store(now() > began + timeout, Relaxed);
                timed_out.load(Relaxed)
            });
        }
        let plan =
            travel(&mut session.planner, &self.ends, &options).map_err(|it| it.to_string())?;
        let millis = now() - began;

        let mut answer = Answer::new(&plan, session, self.last_moved, self.arrival);
        answer.is_provisional = timed_out.load(Relaxed);
        if answer.is_provisional && plan.status == Status::NotFound {
            answer.problem = None;
        }
        // A repeat leaves out what is only for drawing, as an application would.
        let repeat = || drop(black_box(travel(&mut session.planner, &self.ends, &plain)));
        answer.report.micros = stopwatch::micros(millis, repeat);
        Ok(answer)
    }
}

/// Plans as `plrc plan` does, which names the goal only where there is a choice.
fn travel(
    planner: &mut Planner,
    Ends { start, stops, goals }: &Ends,
    options: &Options,
) -> Result<Plan, QueryError> {
    if let ([], [goal]) = (&stops[..], &goals[..]) {
        return planner.plan_with(start, goal, options);
    }
    let mut plan = planner.plan_via(start, stops, goals, options)?;
    plan.goal = plan.goal.filter(|_| goals.len() > 1);
    Ok(plan)
}
