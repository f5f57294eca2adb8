//! Pulls an arm's path taut by sequential quadratic programming on its waypoints.
//!
//! A leg's duration is at least the turn of each joint, and its gaps to the walls are nearly linear in
//! its two ends. Each step solves for the least total duration under those linear constraints. So
//! joints with time to spare give way all along the path at once, which random changes seldom achieve.

use super::quadratic::{Constraint, dot, solve};
use super::shortcut::shortcut;
use crate::problem::ConfigSpace;
use crate::robot::{Leg, MAX_AXES, State};

/// The variables of a waypoint: its joints, the duration of the leg that leaves it, and padding.
const BLOCK: usize = MAX_AXES + 2;
const DURATION: usize = MAX_AXES;

/// Long legs are cut up, so that a path has at least this many.
const LEGS: f64 = 5.0;

/// The most steps.
const STEPS: usize = 30;

/// About how far a step turns a joint, in radians. That shrinks whenever a step gains less than a
/// brisk share of it.
const FIRST_STRIDE: f64 = 0.5;
const LAST_STRIDE: f64 = 0.02;
const SHRINKAGE: f64 = 0.4;
const BRISK: f64 = 0.1;

/// How hard a waypoint is drawn between its neighbours, so that no joint swings for nothing.
const SMOOTHING: f64 = 0.5;

/// As shares of the arm's length: a wall within this many strides constrains a step, which leaves this
/// many squared strides of room for what its linear model misses.
const LOOKOUT: f64 = 0.3;
const ROOM: f64 = 0.1;

/// The share of a gap that one step may close.
const CLOSING: f64 = 0.9;

/// A path within this share of the free metric is as short as can be.
const NEGLIGIBLE: f64 = 1e-4;

/// The coefficients of the variables at a leg's two ends.
type Row = [f64; 2 * BLOCK];

/// Shortens a free path of an arm, and says whether it is now as short as can be.
pub fn pull_taut(space: &mut ConfigSpace, path: &mut Vec<Leg>) -> bool {
    let Some(first) = path.first() else { return true };
    let (robot, mut states) = (space.robot, vec![first.from]);
    let mut least = robot.cost(path);
    for leg in path.iter() {
        let parts = (leg.length / least * LEGS) as u32 + 1;
        states.extend((1..parts).map(|i| robot.state_at(leg, f64::from(i) / f64::from(parts))));
        states.push(leg.to);
    }
    let floor = (1.0 + NEGLIGIBLE) * robot.distance(&states[0], &states[states.len() - 1]);
    let (mut best, mut constraints) = (None, Vec::new());
    let (mut stride, mut cost) = (FIRST_STRIDE, least);
    for _ in 0..STEPS {
        if stride < LAST_STRIDE || least <= floor {
            break;
        }
        constrain(space, &states, stride, &mut constraints);
        let mut step = vec![0.0; BLOCK * states.len()];
        for (index, block) in step.chunks_mut(BLOCK).enumerate() {
            block[DURATION] = -stride;
            if index > 0 && index + 1 < states.len() {
                for joint in 0..MAX_AXES {
                    let middle = (states[index - 1][joint] + states[index + 1][joint]) / 2.0;
                    block[joint] = SMOOTHING * stride * (middle - states[index][joint]);
                }
            }
        }
        let work = solve(&mut step, stride, &mut constraints);
        space.budget().spend(work / 5);
        let Some(moved) = advance(space, &states, &step) else { break };
        states = moved;
        let before = std::mem::replace(&mut cost, robot.cost(&space.through(&states)));
        if before - cost < BRISK * stride {
            stride *= SHRINKAGE;
        }
        if cost < least {
            (least, best) = (cost, Some(states.clone()));
        }
    }
    if let Some(states) = best {
        let states = shortcut(space, &states);
        *path = space.through(&states);
    }
    least <= floor
}

/// Lists what a step must respect: the joints' speeds and limits, and a little room from the walls.
fn constrain(
    space: &mut ConfigSpace,
    states: &[State],
    stride: f64,
    constraints: &mut Vec<Constraint<{ 2 * BLOCK }>>,
) {
    constraints.clear();
    let (robot, axes) = (space.robot, space.robot.axes());
    for (index, pair) in states.windows(2).enumerate() {
        let leg = robot.straight(pair[0], pair[1]);
        // The path's two ends stay where they are.
        let [from, to] = [index > 0, index + 2 < states.len()].map(f64::from);
        let mut add = |row: Row, least: f64, strength| {
            // A step is too short to break one with more slack.
            if least > -3.0 * stride {
                constraints.push(Constraint::new(row, least, strength).starting_at(BLOCK * index));
            }
        };
        for joint in 0..axes.count {
            for (sign, limit) in [(1.0, axes.high[joint]), (-1.0, axes.low[joint])] {
                let mut row = Row::default();
                row[BLOCK + joint] = -sign * to;
                add(row, sign * (leg.to[joint] - limit), 1e3);
                (row[joint], row[DURATION]) = (sign * from, 1.0);
                add(row, sign * (leg.to[joint] - leg.from[joint]) - leg.length, 1e3);
            }
        }
        robot.near_misses(&leg, LOOKOUT * stride, &mut space.checker, &mut |miss| {
            let mut row = Row::default();
            for (joint, slope) in miss.slopes.into_iter().enumerate() {
                row[joint] = from * (1.0 - miss.time) * slope;
                row[BLOCK + joint] = to * miss.time * slope;
            }
            // Near a fixed end, the path cannot get away from a wall.
            let room = ROOM * stride * stride * (10.0 * dot(&row, &row)).min(1.0);
            add(row, CLOSING * (room - miss.gap), 30.0);
        });
    }
}

/// The waypoints after a step, proved free. Those of a leg that would collide take less of it, or none.
fn advance(space: &mut ConfigSpace, states: &[State], step: &[f64]) -> Option<Vec<State>> {
    let (mut moved, mut shares) = (states.to_vec(), vec![1.0; states.len()]);
    shares[0] = 0.0;
    shares[states.len() - 1] = 0.0;
    let mut next = 1;
    while next < states.len() {
        let change = std::array::from_fn(|joint| shares[next] * step[BLOCK * next + joint]);
        moved[next] = space.moved(&states[next], &change);
        if space.joins(&moved[next - 1], &moved[next]) {
            next += 1;
        } else if shares[next - 1] + shares[next] == 0.0 {
            return None;
        } else {
            for share in &mut shares[next - 1..=next] {
                *share = if *share > 0.3 { *share / 2.0 } else { 0.0 };
            }
            next = (next - 1).max(1);
        }
    }
    Some(moved)
}

#[cfg(test)]
mod tests {
    use super::super::shorten;
    use super::*;
    use crate::geometry::{Frame, Point, Walls};
    use crate::query::Budget;
    use crate::robot::RobotSpec;

    #[test]
    fn a_taut_path_is_free_and_as_short_as_long_random_shortening_makes_it() {
        let frame = Frame {
            origin: [-4.0; 2],
            scale: 1e7,
            size: [80_000_000; 2],
            axis: [1.0, 0.0],
            stretch: [1.0; 2],
            y_down: false,
        };
        let corners = [[-4.0, -4.0], [2.0, -4.0], [2.0, 4.0], [-4.0, 4.0]];
        let walls = Walls::new(&[corners.map(|xy| Point::round(frame.to_lattice(xy))).to_vec()]);
        let spec =
            RobotSpec::Arm { base: [0.0; 2], links: vec![1.0; 3], limits: vec![[-3.0, 3.0]; 3] };
        let robot = spec.on_lattice(&frame);
        let mut space = ConfigSpace::new(&*robot, &walls, Budget::unlimited(), 0);
        // It folds, swings past the near wall, and unfolds.
        let mut taut = space.through(&[
            [-1.0, 0.0, 0.0, 0.0],
            [-2.5, 0.0, 0.0, 0.0],
            [-2.5, 2.0, 2.0, 0.0],
            [1.0, 2.0, 2.0, 0.0],
            [1.0, 0.0, 0.0, 0.0],
        ]);
        assert!(space.is_valid(&taut));
        let mut random = taut.clone();
        shorten(&mut space, &mut random, 300_000);
        for _ in 0..3 {
            assert!(!pull_taut(&mut space, &mut taut));
        }
        assert!(space.is_valid(&taut));
        assert_eq!([taut[0].from[0], taut[taut.len() - 1].to[0]], [-1.0, 1.0]);
        let [taut, random] = [taut, random].map(|path| space.cost(&path));
        assert!(taut < 1.005 * random, "{taut} against {random}");
    }
}
