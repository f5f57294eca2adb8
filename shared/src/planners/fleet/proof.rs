//! The last check of a plan, which takes nothing on trust from the search that made it.

use super::member::{Caution, Member, position};
use super::trajectory::{FOREVER, Stint, Tick, Trajectory};
use crate::collision::CollisionChecker;
use crate::geometry::{CONTACT, Walls, gap, wrap};
use crate::query::Budget;
use crate::robot::{Leg, State, pose};
use crate::sort_key;

/// The searches keep a margin and give up early, so this decides all that they accept.
const EXACT: Caution = Caution { margin: 0.0, grazing: 0.0, steps: 1 << 20 };

/// The ticks at which any robot changes what it does. There are at least two.
fn events(trajectories: &[Trajectory]) -> Vec<Tick> {
    let mut ticks: Vec<_> = trajectories.iter().flatten().map(|stint| stint.start).collect();
    ticks.sort_unstable();
    ticks.dedup();
    if ticks.len() == 1 {
        ticks.push(1);
    }
    ticks
}

/// For each step of a plan, the leg of each robot.
pub fn steps(members: &[Member], trajectories: &[Trajectory]) -> impl Iterator<Item = Vec<Leg>> {
    let events = events(trajectories);
    (1..events.len()).map(move |step| {
        let (start, end) = (events[step - 1], events[step]);
        let leg = |(member, stints): (&Member, &Trajectory)| {
            stints[stints.partition_point(|stint| stint.end <= start)].between(member, start, end)
        };
        members.iter().zip(trajectories).map(leg).collect()
    })
}

/// Whether each robot can make its moves, gets to its goal, and never meets a wall or another robot.
pub fn holds(members: &[Member], trajectories: &[Trajectory], walls: &Walls) -> bool {
    let mut checker = CollisionChecker::new(walls, Budget::unlimited());
    members.len() == trajectories.len()
        && members.iter().zip(trajectories).all(|(member, stints)| {
            is_whole(member, stints)
                && stints.iter().all(|stint| is_free(member, stint, &mut checker))
        })
        && steps(members, trajectories).all(|legs| keep_apart(members, &legs))
}

fn coincide(member: &Member, one: &State, other: &State) -> bool {
    gap(position(one), position(other)) + member.reach * wrap(one[2] - other[2]).abs() < CONTACT
}

/// Whether the stints lead from the start to a rest at the goal, with no gap in space or in time.
fn is_whole(member: &Member, stints: &[Stint]) -> bool {
    let follows = |(state, tick): (State, Tick), stint: &Stint| {
        (stint.start == tick && stint.end > tick && coincide(member, &state, &stint.leg.from))
            .then_some((stint.leg.to, stint.end))
    };
    stints.iter().try_fold((member.ends[0], 0), follows) == Some((member.ends[1], FOREVER))
        && stints.last().is_some_and(Stint::is_wait)
}

/// Whether the robot can drive a stint, and meets no wall in it.
fn is_free(member: &Member, stint: &Stint, checker: &mut CollisionChecker) -> bool {
    let (robot, leg @ Leg { from, to, .. }) = (&member.robot, &stint.leg);
    let [x, y] = pose(from).place([f64::from(leg.gear) * leg.length, 0.0]);
    let reached = match leg.gear {
        _ if robot.is_holonomic() => *to,
        _ if robot.turning_radius().is_some() => robot.state_at(leg, 1.0),
        0 => [from[0], from[1], to[2], 0.0],
        _ => [x, y, from[2], 0.0],
    };
    stint.is_wait()
        || (coincide(member, &reached, to)
            && robot.cost(&[*leg]).is_finite()
            && robot.is_valid(leg, checker))
}

/// Sweeps along x, and checks each two robots whose ranges overlap.
fn keep_apart(members: &[Member], legs: &[Leg]) -> bool {
    let range = |(member, leg): (&'_ Member, &Leg)| {
        let room = member.reach + member.bulge(leg);
        [leg.from[0].min(leg.to[0]) - room, leg.from[0].max(leg.to[0]) + room]
    };
    let mut ranges: Vec<_> = members.iter().zip(legs).map(range).enumerate().collect();
    ranges.sort_by_cached_key(|(_, [least, _])| sort_key::of_float(*least));
    let budget = &mut Budget::unlimited();
    ranges.iter().enumerate().all(|(rank, &(one, [_, greatest]))| {
        let mut near = ranges[rank + 1..].iter().take_while(|(_, [least, _])| *least <= greatest);
        near.all(|&(other, _)| {
            members[one].avoids_with(EXACT, &members[other], [&legs[one], &legs[other]], budget)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Frame, Point};
    use crate::planners::fleet::task::Task;
    use crate::robot::RobotSpec;

    /// Whether it accepts robots that each go straight to their goal, in the 10 ticks after their own.
    fn accepts(moves: &[(Task, Tick)]) -> bool {
        const SIDE: i32 = 10 << 20;
        let (origin, axis, stretch) = ([0.0; 2], [1.0, 0.0], [1.0; 2]);
        let scale = f64::from(SIDE) / 10.0;
        let frame = Frame { origin, axis, stretch, scale, size: [SIDE; 2], y_down: false };
        let border = [[0, 0], [SIDE, 0], [SIDE, SIDE], [0, SIDE]].map(|[x, y]| Point::new(x, y));
        let walls = Walls::new(&[border.to_vec()]);
        let members: Vec<_> =
            moves.iter().map(|(task, _)| Member::new(task, &frame, &walls)).collect();
        let trajectory = |(member, &(_, start)): (&Member, &(Task, Tick))| {
            let ([from, to], end) = (member.ends, start + 10);
            let moving = Stint { leg: member.robot.straight(from, to), start, end };
            vec![Stint::wait(from, 0, start), moving, Stint::wait(to, end, FOREVER)]
        };
        holds(&members, &Vec::from_iter(members.iter().zip(moves).map(trajectory)), &walls)
    }

    #[test]
    fn it_refuses_a_meeting_between_two_ticks_a_wall_and_a_skid() {
        let footprint = vec![[-0.1, -0.1], [0.1, -0.1], [0.1, 0.1], [-0.1, 0.1]];
        let car = |to: [f64; 3]| {
            let robot = RobotSpec::Car { footprint: footprint.clone(), turning_radius: 1.0 };
            Task::new(robot, &[1.0, 5.0, 0.0], &to)
        };
        let disc = Task::new(RobotSpec::Disc { radius: 0.1 }, &[5.0, 1.0], &[5.0, 9.0]);
        assert!(accepts(&[(car([9.0, 5.0, 0.0]), 1), (disc.clone(), 2)]));
        assert!(!accepts(&[(car([9.0, 5.0, 0.0]), 1), (disc, 1)]));
        assert!(!accepts(&[(car([9.95, 5.0, 0.0]), 1)]));
        assert!(!accepts(&[(car([9.0, 6.0, 0.0]), 1)]));
    }
}
