//! The motion primitives: left, straight and right, each forward and in reverse.

use std::f64::consts::{SQRT_2, TAU};

use plrc_core::internal::lattice::Xy;

use super::pose::Pose;

pub const HEADINGS: usize = 72;
const BIN: f64 = TAU / HEADINGS as f64;

#[derive(Clone, Copy)]
struct Primitive {
    /// Where it ends, in the frame of the car as it begins.
    end: Xy,
    /// The bins that it turns through, counter-clockwise.
    turn: usize,
}

pub struct Primitives {
    /// All are equally long.
    pub length: f64,
    moves: Vec<Primitive>,
    /// A pose at the origin for each heading bin.
    headings: [Pose; HEADINGS],
}

impl Primitives {
    /// Bins count from the start's heading and arcs turn by whole bins, so no heading is rounded.
    pub fn new(turning_radius: f64, start_heading: f64) -> Self {
        // An arc must be as long as a pixel's diagonal to be sure of leaving its pixel.
        let bins = (SQRT_2 / turning_radius / BIN).ceil().min(HEADINGS as f64 / 4.0);
        let (angle, turn) = (bins * BIN, bins as usize);
        let length = turning_radius * angle;
        let [ahead, aside] = [angle.sin(), 1.0 - angle.cos()].map(|v| v * turning_radius);
        let moves = vec![
            Primitive { end: [length, 0.0], turn: 0 },
            Primitive { end: [ahead, aside], turn },
            Primitive { end: [ahead, -aside], turn: HEADINGS - turn },
            Primitive { end: [-length, 0.0], turn: 0 },
            Primitive { end: [-ahead, aside], turn: HEADINGS - turn },
            Primitive { end: [-ahead, -aside], turn },
        ];
        let heading = |bin: usize| Pose::new([0.0; 2], start_heading + bin as f64 * BIN);
        Self { length, moves, headings: std::array::from_fn(heading) }
    }

    pub fn pose(&self, position: Xy, bin: usize) -> Pose {
        Pose { position, ..self.headings[bin] }
    }

    /// The position and the heading bin after each primitive.
    pub fn successors(&self, position: Xy, bin: usize) -> impl Iterator<Item = (Xy, usize)> {
        let pose = self.pose(position, bin);
        self.moves.iter().map(move |step| (pose.place(step.end), (bin + step.turn) % HEADINGS))
    }
}
