//! The obstacles as they are, and the edits that can be taken back or repeated.

use std::collections::BTreeMap;

use super::obstacle::{EditError, Obstacle, ObstacleId};

/// What to put under an id, and what the next id is then. Applying it gives its own inverse.
struct Change {
    id: ObstacleId,
    obstacle: Option<Obstacle>,
    next_id: u32,
}

pub struct History {
    obstacles: BTreeMap<ObstacleId, Obstacle>,
    next_id: u32,
    past: Vec<Change>,
    future: Vec<Change>,
}

impl History {
    /// The ids must count from zero.
    pub fn new(obstacles: impl Iterator<Item = Obstacle>) -> Self {
        let obstacles: BTreeMap<_, _> = obstacles.map(|obstacle| (obstacle.id, obstacle)).collect();
        Self { next_id: obstacles.len() as u32, obstacles, past: Vec::new(), future: Vec::new() }
    }

    pub fn present(&self) -> impl Iterator<Item = &Obstacle> {
        self.obstacles.values()
    }

    pub fn get(&self, id: ObstacleId) -> Result<&Obstacle, EditError> {
        self.obstacles.get(&id).ok_or(EditError::NoSuchObstacle(id))
    }

    pub fn next_id(&self) -> ObstacleId {
        ObstacleId(self.next_id)
    }

    /// Adds, replaces or removes an obstacle, as one edit.
    pub fn set(&mut self, id: ObstacleId, obstacle: Option<Obstacle>) {
        let inverse = self.apply(Change { id, obstacle, next_id: self.next_id.max(id.0 + 1) });
        self.past.push(inverse);
        self.future.clear();
    }

    pub fn undo(&mut self) -> bool {
        let inverse = self.past.pop().map(|change| self.apply(change));
        inverse.map(|inverse| self.future.push(inverse)).is_some()
    }

    pub fn redo(&mut self) -> bool {
        let inverse = self.future.pop().map(|change| self.apply(change));
        inverse.map(|inverse| self.past.push(inverse)).is_some()
    }

    fn apply(&mut self, Change { id, obstacle, next_id }: Change) -> Change {
        let obstacle = match obstacle {
            Some(obstacle) => self.obstacles.insert(id, obstacle),
            None => self.obstacles.remove(&id),
        };
        Change { id, obstacle, next_id: std::mem::replace(&mut self.next_id, next_id) }
    }
}
