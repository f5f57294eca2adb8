//! Finds the cells of a grid in which the robot may meet a change to the world.

use plrc_core::internal::gridded::{Grid, MARGIN};
use plrc_core::internal::lattice::{Ring, Walls};
use plrc_core::internal::problem::{Region, Robot};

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

fn may_meet(robot: &dyn Robot, changed: &Walls, region: Region, depth_left: usize) -> bool {
    let parts = robot.parts(&region);
    let is_clear = parts.iter().all(|part| {
        let drift = part.drift();
        part.clearance(changed, drift + 1.0) > drift
    });
    if is_clear {
        return parts.iter().any(|part| part.is_inside(changed));
    }
    let halves = region.halves(depth_left % robot.axes().count);
    depth_left == 0 || halves.into_iter().any(|half| may_meet(robot, changed, half, depth_left - 1))
}
