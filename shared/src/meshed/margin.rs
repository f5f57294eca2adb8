//! Moves a disc's path away from the walls, in one pass.
//!
//! Gates are set across the path, each cut down to where it has the margin, or else to the middle of
//! its passage. The path is then pulled taut through them.

use crate::geometry::{CONTACT, Pose, Rect, Span, Walls, Xy};
use crate::robot::Disc;

/// The distance between gates, as a share of the room that the path has there.
const SPACING: f64 = 0.6;

/// The most gates along a path, beyond those at its corners.
const MAX_GATES: f64 = 20_000.0;

/// The greatest angle between the gates that fan out from a corner.
const FAN: f64 = 0.3;

/// The play that a path has in the middle of a passage, as a share of the margin. Without it, the path
/// would follow every notch of the walls.
const PLAY: f64 = 0.05;

/// The times that the gates about a blocked leg are moved halfway back to the path, before they go all the way.
const RETREATS: u32 = 2;

struct Gate {
    /// On the path, facing along it.
    pose: Pose,
    /// The least and the greatest distance to the left at which it may be passed.
    span: [f64; 2],
}

impl Gate {
    /// Its right end, on side 0, or its left.
    fn end(&self, side: usize) -> Xy {
        self.pose.place([0.0, self.span[side]])
    }

    fn is_pinned(&self) -> bool {
        self.span == [0.0; 2]
    }
}

/// A free path between the same ends, which keeps `margin` from the walls wherever there is room.
/// Where the ground `is_uneven`, the path's corners in the open are there to save cost, and stay.
pub fn widen(disc: &Disc, walls: &Walls, path: &[Xy], margin: f64, is_uneven: bool) -> Vec<Xy> {
    let mut gates = gates(disc.radius, walls, path, margin);
    if is_uneven {
        let has_room = |gate: &&mut Gate| gate.span[0] <= 0.0 && 0.0 <= gate.span[1];
        for gate in
            gates.iter_mut().filter(has_room).filter(|gate| path.contains(&gate.pose.origin))
        {
            gate.span = [0.0; 2];
        }
    }
    for round in 0.. {
        let (corners, mut is_free) = (pull_taut(&gates), true);
        for leg in corners.windows(2) {
            let [(first, from), (last, to)] = [leg[0], leg[1]];
            let passed = &mut gates[first..=last];
            if !passed.iter().all(Gate::is_pinned)
                && disc.clearance_along([from, to], walls, 1.0) <= 0.0
            {
                let share = if round < RETREATS { 0.5 } else { 0.0 };
                for gate in passed {
                    // The panic in `clamp` prints numbers, which would add 7 KB to a download.
                    gate.span = [share * gate.span[0].max(0.0).min(gate.span[1]); 2];
                }
                is_free = false;
            }
        }
        if is_free {
            let mut path: Vec<_> = corners.into_iter().map(|(_, corner)| corner).collect();
            let goal = path.pop();
            path.dedup();
            path.extend(goal);
            return path;
        }
    }
    path.to_vec()
}

/// The gates along a path, from a shut one at its start to a shut one at its end.
fn gates(radius: f64, walls: &Walls, path: &[Xy], margin: f64) -> Vec<Gate> {
    let legs: Vec<_> = path
        .windows(2)
        .map(|leg| Span::new(leg[0], leg[1]))
        .filter(|leg| leg.length > 0.0)
        .collect();
    let length: f64 = legs.iter().map(|leg| leg.length).sum();
    // Between two gates, the path cuts a little inside the circle about an obstacle's corner.
    let reach = (radius + margin) / libm::cos(FAN / 2.0)
        + (SPACING * margin).powi(2) / (8.0 * (radius + margin));
    let shut = |origin: Xy| Gate { pose: Pose { origin, axis: [1.0, 0.0] }, span: [0.0; 2] };
    let (mut gates, mut behind) = (vec![shut(path[0])], 0.0);
    let mut add = |pose: Pose, along: f64| {
        let [least, most] = free_span(walls, pose, reach, margin);
        let (middle, play) = ((least + most) / 2.0, PLAY * margin);
        let span = [least.min(middle - play), most.max(middle + play)];
        // An end may be at a wall, which the path then leaves at a slant.
        let limit = (reach - radius).min(along.min(length - along));
        gates.push(Gate { pose, span: span.map(|aside| aside.max(-limit).min(limit)) });
        let room = reach - (least - most).max(0.0) / 2.0;
        (SPACING * room.min(margin).max(margin / 10.0)).max(length / MAX_GATES)
    };
    let mut step = (SPACING * margin).min(length / 4.0);
    for (index, leg) in legs.iter().enumerate() {
        let mut along = step;
        while along < leg.length - step / 4.0 {
            step = add(Pose { origin: leg.pose.place([along, 0.0]), ..leg.pose }, behind + along);
            along += step;
        }
        behind += leg.length;
        let Some(next) = legs.get(index + 1) else { break };
        let [cos, sin] = leg.pose.view_pose(&next.pose).axis;
        let turn = libm::atan2(sin, cos);
        let count = (turn.abs() / FAN).ceil().max(1.0);
        let (half_step, mut axis) = (slight_turn(turn / count / 2.0), leg.pose.axis);
        for _ in 0..count as u32 {
            axis = half_step.place(axis);
            step = add(Pose { axis, ..next.pose }, behind);
            axis = half_step.place(axis);
        }
    }
    gates.push(shut(path[path.len() - 1]));
    gates
}

/// A turn by at most half of [`FAN`]. A series is enough for that, and a sine would add 2 KB to a download.
fn slight_turn(angle: f64) -> Pose {
    let sine = angle - angle.powi(3) / 6.0 + angle.powi(5) / 120.0;
    Pose { origin: [0.0; 2], axis: [(1.0 - sine * sine).sqrt(), sine] }
}

/// How far to the left a position must move, and how far it may, to be `reach` from the walls on its
/// right and on its left. In a narrow passage the first is the greater.
fn free_span(walls: &Walls, pose: Pose, reach: f64, margin: f64) -> [f64; 2] {
    let far = 1.1 * margin;
    let area = Rect::covering([-far, far].map(|aside| pose.place([0.0, aside])).into_iter(), reach);
    let mut nearest = [reach + far; 2];
    walls.visit(area, |wall| {
        let Span { pose: along, length } = wall.span;
        let (seen, ends) = (pose.view_pose(&along), wall.span.ends().map(|end| pose.view(end)));
        if ends[0][0].min(ends[1][0]) >= reach || ends[0][0].max(ends[1][0]) <= -reach {
            return;
        }
        // A point's path touches walls. One that it meets is judged by its middle, and one that it runs along has
        // free space on its left.
        let ([_, y], middle) = (pose.view(wall.span.closest(pose.origin)), ends[0][1] + ends[1][1]);
        let is_left = if y.abs() > CONTACT {
            y > 0.0
        } else if middle.abs() > CONTACT {
            middle > 0.0
        } else {
            seen.axis[0] < 0.0
        };
        let (sign, nearest) =
            (if is_left { 1.0 } else { -1.0 }, &mut nearest[usize::from(is_left)]);
        // A circle that slides sideways meets the wall at an end, or where it is tangent.
        let mut meet =
            |[x, y]: Xy| *nearest = nearest.min(reach + sign * y - (reach * reach - x * x).sqrt());
        ends.into_iter().filter(|end| end[0].abs() < reach).for_each(&mut meet);
        let tangent = -sign * reach * seen.axis[1] * seen.axis[0].signum();
        let at = (tangent - seen.origin[0]) / seen.axis[0];
        if (0.0..=length).contains(&at) {
            meet(seen.place([at, 0.0]));
        }
    });
    let [right, left] = nearest.map(|distance| distance.max(0.0) - reach);
    [-right, left]
}

/// The corners of the shortest path through the gates, each with the index of its gate.
fn pull_taut(gates: &[Gate]) -> Vec<(usize, Xy)> {
    let mut corners = vec![(0, gates[0].end(0))];
    let (mut sides, mut next) = ([None::<(usize, Xy)>; 2], 1);
    while next < gates.len() {
        let (_, apex) = corners[corners.len() - 1];
        // Whether the second position lies inwards of the first, for the funnel's right or left side.
        let is_inwards = |side: usize, a: Xy, b: Xy| {
            let turn = (a[0] - apex[0]) * (b[1] - apex[1]) - (a[1] - apex[1]) * (b[0] - apex[0]);
            if side == 0 { turn >= 0.0 } else { turn <= 0.0 }
        };
        let ends = [0, 1].map(|side| gates[next].end(side));
        let crossed = (0..2).find_map(|side| {
            sides[1 - side].filter(|&(_, other)| is_inwards(side, other, ends[side]))
        });
        // A pinned gate is a corner, so that the legs between pinned gates are the old path's own.
        let corner = crossed.or(gates[next].is_pinned().then_some((next, ends[0])));
        if let Some(corner) = corner {
            corners.push(corner);
            (sides, next) = ([None; 2], corner.0);
        } else {
            for side in [0, 1] {
                if ends[side] != apex
                    && sides[side].is_none_or(|(_, known)| is_inwards(side, known, ends[side]))
                {
                    sides[side] = Some((next, ends[side]));
                }
            }
        }
        next += 1;
    }
    corners
}
