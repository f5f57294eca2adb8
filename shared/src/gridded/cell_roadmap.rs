//! The roadmap of one cell. A blob stores only its seed and its narrow passages, so every number
//! here is part of the format.
//!
//! It scans for neighbours, since it usually has a few hundred states and lives for one search, and
//! a k-d tree knows no robot's own metric and would add to every page's download.

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::boundary::Boundary;
use super::grid::Grid;
use crate::problem::ConfigSpace;
use crate::robot::State;
use crate::sampling::Roadmap;

/// A crossing may use this share of a width around its cell, since a car's shortest paths leave
/// even an empty one.
pub const MARGIN: f64 = 0.15;

/// A position and a heading, in 256ths of a cell with its margin.
pub type Place = [u8; 3];

impl Roadmap {
    /// A cell's roadmap: its boundary samples in slot order, its milestones, and the
    /// states in its `narrow_passages`. The cell seeds it, so a query can rebuild just what
    /// the teacher used.
    pub fn in_cell(
        space: &mut ConfigSpace,
        grid: &Grid,
        boundary: &Boundary,
        cell: usize,
        narrow_passages: &[Place],
    ) -> Self {
        let states = boundary.slots(cell).map(|slot| boundary.sample(slot).state).collect();
        let mut roadmap = Self { states, radius: grid.layout.radius };
        let outer = std::mem::replace(&mut space.random, Pcg64Mcg::seed_from_u64(cell as u64));
        roadmap.add_milestones(space, &grid.corners(cell, MARGIN), grid.layout.milestones as usize);
        space.random = outer;
        let places = narrow_passages.iter().map(|&place| Self::state_at(grid, cell, place));
        roadmap.states.extend(places.filter(|state| space.is_free(state)));
        roadmap
    }

    /// The state at a place in a cell.
    pub fn state_at(grid: &Grid, cell: usize, place: Place) -> State {
        let [low, high] = grid.corners(cell, MARGIN);
        let share = |axis: usize| place.get(axis).map_or(0.0, |&at| (f64::from(at) + 0.5) / 256.0);
        std::array::from_fn(|axis| low[axis] + share(axis) * (high[axis] - low[axis]))
    }
}
