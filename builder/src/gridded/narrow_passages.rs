//! Finds a body's narrow passages, which uniform milestones mostly miss.
//!
//! A free state is in a passage if it is blocked a short way off in two opposite directions, much
//! as in *The bridge test for sampling narrow passages* (Hsu, Jiang, Reif and Sun).

use std::cmp::Reverse;

use plrc_core::internal::gridded::{Grid, Place, Roadmap};
use plrc_core::internal::problem::{ConfigSpace, State};

/// The places tried anywhere in each cell.
const SCATTERED: usize = 12_000;
/// The places then tried near tight ones, up to this many steps away along each axis.
const FOLLOWING: usize = 4_000;
const STEPS: u8 = 12;
/// The most that are kept.
const MOST: usize = 80;

/// How far from a state the test looks, as a share of the robot's scale.
const REACH: f64 = 0.15;
/// The directions tested, and how many of them must be blocked both ways.
const DIRECTIONS: usize = 12;
const PINCHED: usize = 2;

/// Kept states lie this far apart, as a share of the scale, so that no one nook takes them all.
const APART: f64 = 0.08;

struct Tight {
    place: Place,
    state: State,
    pinches: usize,
}

/// The tightest places of a cell.
pub fn choose(space: &mut ConfigSpace, grid: &Grid, cell: usize) -> Vec<Place> {
    // A car can seldom steer between such states, and an arm's clearance is not in its own units.
    if !(grid.axes.has_heading() && space.robot.is_holonomic()) {
        return Vec::new();
    }
    space.reseed(cell as u64);
    let mut kept: Vec<Tight> = Vec::new();
    for tight in tightest_first(space, grid, cell) {
        let is_apart = |other: &Tight| {
            space.robot.distance(&other.state, &tight.state) >= APART * grid.axes.scale
        };
        if kept.len() < MOST && kept.iter().all(is_apart) {
            kept.push(tight);
        }
    }
    kept.into_iter().map(|tight| tight.place).collect()
}

fn tightest_first(space: &mut ConfigSpace, grid: &Grid, cell: usize) -> Vec<Tight> {
    let mut found: Vec<Tight> = Vec::new();
    for attempt in 0..SCATTERED + FOLLOWING {
        let place = if attempt < SCATTERED || found.is_empty() {
            [(); 3].map(|()| space.below(256) as u8)
        } else {
            let near = found[space.below(found.len())].place.map(|at| at.wrapping_sub(STEPS));
            near.map(|at| at.wrapping_add(space.below(2 * usize::from(STEPS) + 1) as u8))
        };
        let state = Roadmap::state_at(grid, cell, place);
        let pinches = pinches(space, &state, REACH * grid.axes.scale);
        if pinches >= PINCHED {
            found.push(Tight { place, state, pinches });
        }
    }
    found.sort_by_key(|tight| Reverse(tight.pinches));
    found
}

/// In how many random directions a free state is blocked both ways. 0 for a blocked one.
fn pinches(space: &mut ConfigSpace, state: &State, reach: f64) -> usize {
    if space.clearance(state, reach).is_none_or(|clearance| clearance >= 0.999 * reach) {
        return 0;
    }
    let is_pinched = |_: &usize| {
        let change = space.nudge(reach);
        let sides = [change, change.map(|along| -along)].map(|change| space.moved(state, &change));
        !sides.iter().any(|side| space.is_free(side))
    };
    (0..DIRECTIONS).filter(is_pinched).count()
}
