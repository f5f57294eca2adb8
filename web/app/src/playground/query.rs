//! The ends that the user moves, and the engine's answer for them.

use std::time::Duration;

use leptos::prelude::*;
use plrc_engine::{
    jobs::{Answer, Arrival, End, Ends, Solve},
    robot::State,
    zoning::Closures,
};

use super::world::{Blob, World};
use crate::browser::{Task, sleep};

/// Each attempt's timeout, in milliseconds. The engine cannot be interrupted, so it commits to
/// a long attempt only once the ends have rested.
const TIMEOUTS: [Option<f64>; 3] = [Some(12.0), Some(60.0), None];
/// How long the ends must rest between two attempts.
const PAUSE: Duration = Duration::from_millis(100);
/// A first query pays for decoding cells, and browsers optimise WebAssembly only after it has run.
/// So it is timed again after this long, unless it took more microseconds than `SLOW`.
const WARM_UP: Duration = Duration::from_millis(400);
const SLOW: f64 = 500_000.0;

/// What the user asks.
pub struct Question {
    pub ends: Ends,
    pub margin: f64,
    pub arrival: Arrival,
    pub closures: Closures,
}

/// A live query. The engine has one question at a time, and is always asked the latest.
#[derive(Clone, Copy)]
pub struct Query {
    pub ends: RwSignal<Ends>,
    /// The distance to keep from obstacles.
    pub margin: RwSignal<f64>,
    pub arrival: RwSignal<Arrival>,
    pub closures: RwSignal<Closures>,
    pub answer: RwSignal<Answer>,
    /// The answer is not yet the full one for these ends.
    pub is_busy: RwSignal<bool>,
    pub blob: RwSignal<Blob>,
    world: StoredValue<World>,
    with_explored: RwSignal<bool>,
    last_moved: StoredValue<End>,
    asker: Task,
    is_awaiting: StoredValue<bool>,
    /// The question has changed since it was put to the engine.
    is_stale: StoredValue<bool>,
    is_warm: StoredValue<bool>,
}

impl Query {
    pub fn new(
        world: StoredValue<World>,
        question: Question,
        with_explored: RwSignal<bool>,
    ) -> Self {
        let query = Self {
            ends: RwSignal::new(question.ends),
            margin: RwSignal::new(question.margin),
            arrival: RwSignal::new(question.arrival),
            closures: RwSignal::new(question.closures),
            answer: RwSignal::default(),
            is_busy: RwSignal::new(true),
            blob: RwSignal::new(world.read_value().original.clone()),
            world,
            with_explored,
            last_moved: StoredValue::new(End::GOAL),
            asker: Task::new(),
            is_awaiting: StoredValue::new(false),
            is_stale: StoredValue::new(false),
            is_warm: StoredValue::new(false),
        };
        Effect::new(move || {
            query.ends.track();
            query.margin.track();
            query.arrival.track();
            query.closures.track();
            query.blob.track();
            with_explored.track();
            query.ask();
        });
        query
    }

    /// The state that the user asks for, in the page's frame.
    pub fn asked(self, end: End) -> State {
        self.world.read_value().robot.to_page(self.ends.read().get(end))
    }

    /// The state that the path uses: the asked one, unless the planner moved or turned it.
    pub fn reached(self, end: End) -> State {
        let answer = self.answer.read();
        let moved = answer.moved.iter().find(|(moved, _)| *moved == end);
        moved.map_or_else(|| self.asked(end), |(_, state)| state.clone())
    }

    /// Whether this is a goal, and the path leads to a cheaper one.
    pub fn is_passed_over(self, end: End) -> bool {
        matches!((end, self.answer.read().report.goal), (End::Goal(index), Some(best)) if index != best)
    }

    /// Moves an end, or adds a new one.
    pub fn move_end(self, end: End, state: &[f64]) {
        let state = self.world.read_value().robot.to_world(state);
        let mut ends = self.ends.get_untracked();
        ends.set(end, state);
        if *self.ends.read_untracked() != ends {
            self.last_moved.set_value(end);
            self.ends.set(ends);
        }
    }

    pub fn remove_end(self, end: End) {
        self.last_moved.set_value(End::GOAL);
        self.ends.write().remove(end);
    }

    fn ask(self) {
        self.is_busy.set(true);
        self.is_stale.set_value(true);
        if !self.is_awaiting.get_value() {
            self.asker.start(self.pursue());
        }
    }

    async fn pursue(self) {
        self.settle(&TIMEOUTS).await;
        let is_quick = self.answer.read_untracked().report.micros.is_some_and(|it| it < SLOW);
        if is_quick && !self.is_warm.get_value() {
            self.is_warm.set_value(true);
            sleep(WARM_UP).await;
            self.settle(&[None]).await;
        }
    }

    /// Makes attempts until the answer is the full one for the latest question.
    async fn settle(self, attempts: &[Option<f64>]) {
        let mut attempts = attempts.iter();
        while let Some(&timeout) = attempts.next() {
            let is_provisional = self.attempt(timeout).await;
            if self.is_stale.get_value() {
                attempts = TIMEOUTS.iter();
            } else if is_provisional {
                sleep(PAUSE).await;
            } else {
                break;
            }
        }
        self.is_busy.set(false);
    }

    /// Runs the query once, and says whether it timed out.
    async fn attempt(self, timeout: Option<f64>) -> bool {
        let job = Solve {
            ends: self.ends.get_untracked(),
            last_moved: self.last_moved.get_value(),
            snap: self.world.read_value().snap,
            margin: self.margin.get_untracked(),
            arrival: self.arrival.get_untracked(),
            closures: self.closures.get_untracked(),
            with_explored: self.with_explored.get_untracked(),
            timeout,
        };
        let engine = self.blob.read_untracked().engine.clone();
        self.is_stale.set_value(false);
        self.is_awaiting.set_value(true);
        let mut answer = engine.run(job).await.unwrap_or_else(Answer::error);
        self.is_awaiting.set_value(false);

        // The last path stays until there is a verdict, so that a hard drag does not flicker.
        if answer.is_pending() {
            answer.motion = self.answer.read_untracked().motion.clone();
        }
        let is_provisional = answer.is_provisional;
        self.answer.set(answer);
        is_provisional
    }
}
