//! Finds the cells of a grid in which the robot may meet a change to the world.

use plrc_core::internal::{Grid, MARGIN, Point, Region, Ring, Robot, Walls};

use crate::overlay::changes;

/// How often a cell is halved along each axis, before it counts as touched for want of proof.
const HALVINGS: usize = 3;

/// For each cell, whether the robot can reach a difference between two worlds from inside it or
/// its margin.
pub fn cells(robot: &dyn Robot, grid: &Grid, [before, after]: [&[Ring]; 2]) -> Vec<bool> {
    let changed = Walls::new(&changes(before, after));
    let is_touched = |cell| {
        let region = Region::between(grid.corners(cell, MARGIN));
        may_meet(robot, &changed, region, HALVINGS * grid.axes.count)
    };
    (0..grid.cell_count()).map(is_touched).collect()
}

fn may_meet(robot: &dyn Robot, changed: &Walls, region: Region, room: usize) -> bool {
    let is_clear = robot.parts(&region).iter().all(|part| {
        let drift = part.drift();
        part.clearance(changed, drift + 1.0) > drift
    });
    if is_clear {
        return changed.enclose(Point::round(robot.anchor(&region.centre)));
    }
    let halves = region.halves(room % robot.axes().count);
    room == 0 || halves.into_iter().any(|half| may_meet(robot, changed, half, room - 1))
}
