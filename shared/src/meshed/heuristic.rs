//! The search's heuristic: the straight line, and the triangle inequality with the landmarks.

use wide::f32x8;

use super::complex::Meshed;
use super::landmarks::{Bearings, COUNT};
use crate::geometry::Point;
use crate::graph::LANES;

impl Meshed {
    /// For a block and one vector of its slots: a lower bound on the cost to `goal`. The goal is reached
    /// through `exits`: slots, each with the cost that remains from there.
    pub fn heuristic<'a>(
        &'a self,
        goal: Point,
        exits: &mut dyn Iterator<Item = (usize, f32)>,
    ) -> impl Fn(usize, usize) -> f32x8 + use<'a> {
        let (landmarks, space) = (&self.landmarks, self.space());
        let (mut beyond, mut before) = ([f32::INFINITY; COUNT], [f32::NEG_INFINITY; COUNT]);
        for (slot, rest) in exits {
            for (landmark, distance) in landmarks.of_slot(space, slot).into_iter().enumerate() {
                let (further, nearer) = (distance + rest, distance - rest);
                beyond[landmark] =
                    if further < beyond[landmark] { further } else { beyond[landmark] };
                before[landmark] =
                    if nearer > before[landmark] { nearer } else { before[landmark] };
            }
        }
        let goal = goal.to_f64().map(|v| f32x8::splat((landmarks.least_rate * v) as f32));
        move |block, vector| {
            let first = space.graph.padded_slots(block).start / LANES;
            let Bearings { position, distances } =
                &landmarks.of_block(space, block)[vector - first];
            let (x, y) = (position[0] - goal[0], position[1] - goal[1]);
            let mut bound = (x * x + y * y).sqrt();
            for (landmark, &distance) in distances.iter().enumerate() {
                let nearer = f32x8::splat(beyond[landmark]) - distance;
                let further = distance - f32x8::splat(before[landmark]);
                bound = bound.fast_max(nearer.fast_max(further));
            }
            bound
        }
    }
}
