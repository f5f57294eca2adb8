//! The states that a query starts at, stops at and may end at.

use serde::{Deserialize, Serialize};

use crate::robot::State;

/// One of a query's [`Ends`]. Stops and goals count from 0.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum End {
    Start,
    Stop(usize),
    Goal(usize),
}

impl End {
    /// The goal that every query has.
    pub const GOAL: Self = Self::Goal(0);

    pub fn name(self) -> String {
        match self {
            Self::Start => "Start".into(),
            Self::GOAL => "Goal".into(),
            Self::Stop(index) => format!("Stop {}", index + 1),
            Self::Goal(index) => format!("Goal {}", index + 1),
        }
    }

    pub fn class(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Stop(_) => "stop",
            Self::Goal(_) => "goal",
        }
    }

    pub fn is_removable(self) -> bool {
        !matches!(self, Self::Start | Self::GOAL)
    }
}

/// In the world's own coordinates.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Ends {
    pub start: State,
    /// In order. One of only x and y leaves the robot's heading free.
    pub stops: Vec<State>,
    /// The path leads to the cheapest. There is at least one.
    pub goals: Vec<State>,
}

impl Ends {
    /// The most stops, and the most goals. The engine cannot be interrupted, so this bounds the wait.
    pub const MOST: usize = 9;

    pub fn all(&self) -> Vec<End> {
        let (stops, goals) = (0..self.stops.len(), 0..self.goals.len());
        [End::Start].into_iter().chain(stops.map(End::Stop)).chain(goals.map(End::Goal)).collect()
    }

    /// An end's view may outlive it by a moment, and then gets the start.
    pub fn get(&self, end: End) -> &State {
        match end {
            End::Start => None,
            End::Stop(index) => self.stops.get(index),
            End::Goal(index) => self.goals.get(index),
        }
        .unwrap_or(&self.start)
    }

    /// Moves an end, or adds it after the last of its kind.
    pub fn set(&mut self, end: End, state: State) {
        let (list, index) = match end {
            End::Start => return self.start = state,
            End::Stop(index) => (&mut self.stops, index),
            End::Goal(index) => (&mut self.goals, index),
        };
        match list.get_mut(index) {
            Some(old) => *old = state,
            None => list.push(state),
        }
    }

    pub fn remove(&mut self, end: End) {
        match end {
            End::Stop(index) if index < self.stops.len() => _ = self.stops.remove(index),
            End::Goal(index @ 1..) if index < self.goals.len() => _ = self.goals.remove(index),
            _ => {}
        }
    }
}
