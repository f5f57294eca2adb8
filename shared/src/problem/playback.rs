//! The states between a path's waypoints, for drawing and playing it.

use crate::geometry::Xy;
use crate::query::{Plan, Segment, States};
use crate::robot::{RobotSpec, beside};

/// The most that one piece of a resampled path turns, in radians.
const MAX_TURN: f64 = 0.05;
const MAX_PIECES: f64 = 4096.0;

/// See [`Complex::resample`](crate::Complex::resample).
pub fn resample(robot: &RobotSpec, stretch: Xy, plan: &Plan, step: f64) -> States {
    cut(plan, stretch, step, &plan.segments, |change, length| robot.measure(change, length))
}

/// The same for a point or a disc. A program that calls only this is linked with no trigonometry.
pub fn resample_lines(stretch: Xy, plan: &Plan, step: f64) -> States {
    cut(plan, stretch, step, &[], |_, length| [length, 0.0])
}

/// `measure` gives the cost and the turn of a leg that has no segment, and may wrap its change.
#[inline]
fn cut(
    plan: &Plan,
    stretch: Xy,
    step: f64,
    segments: &[Segment],
    measure: impl Fn(&mut [f64], f64) -> [f64; 2],
) -> States {
    let states: Vec<_> = plan.path.iter().collect();
    let mut values = Vec::new();
    for (index, pair) in states.windows(2).enumerate() {
        let (from, segment) = (pair[0], segments.get(index));
        let mut change: Vec<_> = from.iter().zip(pair[1]).map(|(a, b)| b - a).collect();
        let length =
            libm::hypot(change[0] * stretch[0], change.get(1).map_or(0.0, |y| y * stretch[1]));
        let [cost, turn] = match segment {
            Some(segment) => [segment.length.abs(), segment.length * segment.curvature],
            None => measure(&mut change, length),
        };
        let pieces = (cost / step).max(turn.abs() / MAX_TURN).ceil().clamp(1.0, MAX_PIECES);
        let pieces = if plan.links.iter().any(|link| link.index == index) { 1.0 } else { pieces };
        for t in (0..pieces as u32).map(|piece| f64::from(piece) / pieces) {
            match (segment, from) {
                (Some(segment), &[x, y, heading]) => {
                    values.extend(drive([x, y, heading], segment, t, stretch))
                }
                _ => values.extend(from.iter().zip(&change).map(|(a, c)| a + t * c)),
            }
        }
    }
    values.extend(states.last().copied().unwrap_or_default());
    States::new(states.first().map_or(2, |state| state.len()), values)
}

fn drive([x, y, heading]: [f64; 3], segment: &Segment, t: f64, stretch: Xy) -> [f64; 3] {
    let (length, turn) = (segment.length * t, segment.length * t * segment.curvature);
    let chord = if turn == 0.0 { length } else { 2.0 * libm::sin(turn / 2.0) / segment.curvature };
    let [x, y] = beside([x, y], heading + turn / 2.0, [chord, 0.0], stretch);
    [x, y, heading + turn]
}
