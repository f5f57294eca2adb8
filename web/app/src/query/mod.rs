//! The two ends that the user moves, and the planner's answer for them.

mod answer;
mod solver;

use std::time::Duration;

use leptos::prelude::*;

pub use self::answer::Answer;
use self::solver::{Effort, Solver};
use crate::{State, world::World};

/// How long the ends must rest before a query that was cut short is asked in full.
const PAUSE: Duration = Duration::from_millis(160);
/// Browsers optimise WebAssembly only after it has run, so a quick first query is timed again.
const WARM_UP: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Start,
    Goal,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Start, Self::Goal];

    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "Start",
            Self::Goal => "Goal",
        }
    }

    pub fn class(self) -> String {
        self.name().to_lowercase()
    }
}

/// A live query: the answer follows the ends, at most once a frame.
#[derive(Clone, Copy)]
pub struct Query {
    ends: [RwSignal<State>; 2],
    pub answer: RwSignal<Answer>,
    solver: StoredValue<Solver, LocalStorage>,
    last_moved: StoredValue<End>,
    next_frame: StoredValue<Option<AnimationFrameRequestHandle>>,
    next_pause: StoredValue<Option<TimeoutHandle>>,
}

impl Query {
    pub fn new(world: &World) -> Self {
        let query = Self {
            ends: [&world.entry.start, &world.entry.goal].map(|end| RwSignal::new(end.clone())),
            answer: RwSignal::default(),
            solver: StoredValue::new_local(Solver::new(world)),
            last_moved: StoredValue::new(End::Goal),
            next_frame: StoredValue::new(None),
            next_pause: StoredValue::new(None),
        };
        query.solve(Effort::Full);
        if !world.robot.turns() {
            query.solve_after(WARM_UP);
        }
        on_cleanup(move || query.cancel());
        query
    }

    /// The state that the user asks for.
    pub fn asked(self, end: End) -> State {
        self.ends[end as usize].get()
    }

    /// The state that the path uses: the asked one, unless it was snapped out of an obstacle.
    pub fn reached(self, end: End) -> State {
        self.answer.read().snapped[end as usize].clone().unwrap_or_else(|| self.asked(end))
    }

    pub fn move_end(self, end: End, state: State) {
        if *self.ends[end as usize].read_untracked() == state {
            return;
        }
        self.ends[end as usize].set(state);
        self.last_moved.set_value(end);
        self.cancel();
        let request = request_animation_frame_with_handle(move || self.solve(Effort::Hurried));
        self.next_frame.set_value(request.ok());
    }

    fn solve(self, effort: Effort) {
        let ends = self.ends.map(|end| end.get_untracked());
        let mut answer =
            self.solver.write_value().solve(&ends, self.last_moved.get_value(), effort);
        if answer.is_provisional {
            self.solve_after(PAUSE);
        }
        // The last path stays until there is a verdict, so that a hard drag does not flicker.
        if answer.is_pending() {
            answer.motion = self.answer.read_untracked().motion.clone();
        }
        self.answer.set(answer);
    }

    fn solve_after(self, delay: Duration) {
        let timeout = set_timeout_with_handle(move || self.solve(Effort::Full), delay);
        self.next_pause.set_value(timeout.ok());
    }

    fn cancel(self) {
        if let Some(request) = self.next_frame.try_get_value().flatten() {
            request.cancel();
        }
        if let Some(timeout) = self.next_pause.try_get_value().flatten() {
            timeout.clear();
        }
    }
}
