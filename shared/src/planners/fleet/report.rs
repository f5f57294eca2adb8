//! Writes trajectories as a plan in the world's frame.

use super::member::Member;
use super::proof::steps;
use super::task::{FleetPlan, Task};
use super::trajectory::{Trajectory, cost};
use crate::geometry::Frame;
use crate::query::{States, Status};

/// Each step takes as long as its slowest robot needs, whatever the clock allowed for it.
pub fn found(
    frame: &Frame,
    tasks: &[Task],
    members: &[Member],
    trajectories: &[Trajectory],
) -> FleetPlan {
    let mut paths: Vec<_> = tasks.iter().map(|task| task.from.clone()).collect();
    let (mut segments, mut times, mut now) = (vec![Vec::new(); tasks.len()], vec![0.0], 0.0);
    for legs in steps(members, trajectories) {
        let mut duration: f64 = 0.0;
        for (index, (member, leg)) in members.iter().zip(&legs).enumerate() {
            duration = duration.max(member.travel(leg) / member.speed);
            match leg.to {
                state if state == member.ends[1] => paths[index].extend(&tasks[index].to),
                state if state == member.ends[0] => paths[index].extend(&tasks[index].from),
                state => paths[index].extend(member.robot.axes().to_world(frame, &state)),
            }
            if let Some(radius) = member.robot.turning_radius() {
                segments[index].push(leg.segment(radius, frame.scale));
            }
        }
        now += duration / frame.scale;
        times.push(now);
    }
    if segments.iter().all(Vec::is_empty) {
        segments.clear();
    }
    let costs = members.iter().zip(trajectories).map(|(member, stints)| cost(member, stints));
    let states = |(task, path): (&Task, _)| States::new(task.from.len(), path);
    FleetPlan {
        cost: Some(costs.sum::<f64>() / frame.scale),
        makespan: Some(now),
        times,
        paths: tasks.iter().zip(paths).map(states).collect(),
        segments,
        ..FleetPlan::empty(Status::Found)
    }
}
