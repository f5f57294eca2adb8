//! Turns a schedule of small steps, one robot at a time, into long moves that happen together.

use super::group::{Group, Schedule, can_slide, slide};
use crate::collision::CollisionChecker;
use crate::problem::ConfigSpace;
use crate::robot::State;

const ROUNDS: usize = 4;

/// Shortcuts tried in a round for each state of each robot, and the most budget steps for a pass.
const TRIES: usize = 6;
const STEPS: u64 = 1_000_000;

pub fn shorten(group: &Group, schedule: &mut Schedule, space: &mut ConfigSpace) {
    for round in 0..ROUNDS {
        if round > 0 {
            halve_ticks(group, schedule);
        }
        straighten(group, schedule, space);
        hurry(group, schedule, &mut space.checker);
        straighten(group, schedule, space);
        merge_ticks(group, schedule, &mut space.checker);
    }
}

/// Whether one robot could take these states from a tick on, given what the others do.
fn fits(
    group: &Group,
    schedule: &[Vec<State>],
    robot: usize,
    states: &[State],
    checker: &mut CollisionChecker,
) -> bool {
    let mut ticks = states.windows(2).zip(schedule.windows(2));
    ticks.all(|(own, rows)| {
        group.avoids_others(robot, [&own[0], &own[1]], [&rows[0], &rows[1]], checker)
    })
}

fn assign(schedule: &mut [Vec<State>], robot: usize, states: Vec<State>) {
    for (row, state) in schedule.iter_mut().zip(states) {
        row[robot] = state;
    }
}

/// Gives single robots straight, even moves between random ticks.
fn straighten(group: &Group, schedule: &mut Schedule, space: &mut ConfigSpace) {
    let (ticks, deadline) = (schedule.len(), space.budget().spent() + STEPS);
    for _ in 0..TRIES * ticks * group.members.len() {
        let (robot, first) = (space.below(group.members.len()), space.below(ticks));
        let span = 2 + (libm::pow(space.fraction(), 3.0) * ticks as f64) as usize;
        let stretch =
            &mut schedule[first.saturating_sub(span / 2)..ticks.min(first + span.div_ceil(2) + 1)];
        if !space.budget().spend(stretch.len()) || space.budget().spent() > deadline {
            return;
        }
        let (member, legs) = (&group.members[robot], stretch.len() - 1);
        let way = [&stretch[0][robot], &stretch[legs][robot]];
        let before: f64 = stretch
            .windows(2)
            .map(|rows| member.robot.distance(&rows[0][robot], &rows[1][robot]))
            .sum();
        if member.robot.distance(way[0], way[1]) < before * (1.0 - 1e-6)
            && can_slide(member, way, &mut space.checker)
        {
            let inner =
                (0..legs).map(|tick| member.robot.state_at(&slide(way), tick as f64 / legs as f64));
            let states: Vec<_> = inner.chain([*way[1]]).collect();
            if fits(group, stretch, robot, &states, &mut space.checker) {
                assign(stretch, robot, states);
            }
        }
    }
}

/// Takes out each robot's waits, where it can go on sooner.
fn hurry(group: &Group, schedule: &mut Schedule, checker: &mut CollisionChecker) {
    let deadline = checker.budget.spent() + STEPS;
    for tick in 0..schedule.len() {
        for robot in 0..group.members.len() {
            let rest = &mut schedule[tick..];
            let waits = rest.iter().take_while(|row| row[robot] == rest[0][robot]).count() - 1;
            let is_home = waits + 1 == rest.len();
            for skip in std::iter::successors(Some(waits), |skip| Some(skip / 2))
                .take_while(|&skip| skip > 0 && !is_home)
            {
                if !checker.budget.spend(rest.len()) || checker.budget.spent() > deadline {
                    return;
                }
                let states: Vec<_> = (0..rest.len())
                    .map(|later| rest[(later + skip).min(rest.len() - 1)][robot])
                    .collect();
                if fits(group, rest, robot, &states, checker) {
                    assign(rest, robot, states);
                    break;
                }
            }
        }
    }
}

/// Drops each tick that all robots can go straight past.
fn merge_ticks(group: &Group, schedule: &mut Schedule, checker: &mut CollisionChecker) {
    let mut kept: Schedule = Vec::new();
    for row in schedule.drain(..) {
        if matches!(&kept[..], [.., before, last] if *last == row || group.can_move(before, &row, checker))
        {
            kept.pop();
        }
        kept.push(row);
    }
    *schedule = kept;
}

pub fn halve_ticks(group: &Group, schedule: &mut Schedule) {
    let halved = |rows: &[Vec<State>]| {
        let members = group.members.iter().enumerate();
        [
            members
                .map(|(i, member)| member.robot.state_at(&slide([&rows[0][i], &rows[1][i]]), 0.5))
                .collect(),
            rows[1].clone(),
        ]
    };
    *schedule = schedule[..1].iter().cloned().chain(schedule.windows(2).flat_map(halved)).collect();
}
