//! The area that a robot covers on its way.

use plrc_engine::{
    plane::{Point, winding},
    robot::{Robot, State},
};

/// Rings whose union is the area swept through `states`. All wind the same way, so that filling
/// them as one path paints their overlaps only once.
pub fn rings(robot: &Robot, states: &[State]) -> Vec<Vec<Point>> {
    let drawings: Vec<_> = states.iter().map(|state| robot.drawing(state)).collect();
    let mut rings = Vec::new();
    if !robot.is_arm() {
        rings.extend(drawings.first().cloned().map(counter_clockwise));
    }
    for (before, after) in drawings.iter().zip(drawings.iter().skip(1)) {
        for (edge, moved) in before.windows(2).zip(after.windows(2)) {
            let halves = [[edge[0], edge[1], moved[1]], [edge[0], moved[1], moved[0]]];
            if winding(halves[0]) * winding(halves[1]) >= 0.0 {
                rings.push(counter_clockwise(vec![edge[0], edge[1], moved[1], moved[0]]));
            } else {
                // The edge turns about a point of its own, so its quadrilateral crosses itself.
                rings.extend(halves.map(|half| counter_clockwise(half.into())));
            }
        }
    }
    rings
}

fn counter_clockwise(mut ring: Vec<Point>) -> Vec<Point> {
    let area: f64 = ring.windows(2).map(|edge| winding([ring[0], edge[0], edge[1]])).sum();
    if area < 0.0 {
        ring.reverse();
    }
    ring
}
