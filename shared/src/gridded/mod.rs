//! The complex for any robot: cells are boxes of a grid over its states, and sampling planners
//! work inside them.

mod attach;
mod baseline;
mod boundary;
mod bridge;
mod crossings;
mod decode;
mod grid;
mod islands;
mod lesson;
mod nearest;
mod plateau;
mod polish;
mod quadratic;
mod query;
mod roadmap;
mod route;
mod shorten;
mod space;
mod stage;
mod table;
mod tighten;
mod tree;

use serde::{Deserialize, Serialize};

pub use baseline::Baseline;
pub use boundary::Boundary;
pub use bridge::bridge;
pub use decode::Connectivity;
pub use grid::{Face, Grid, Layout};
pub use islands::Islands;
pub use lesson::Lesson;
pub use nearest::creep;
pub use polish::polish;
pub use roadmap::{MARGIN, Place, Roadmap};
pub use shorten::append;
pub use space::{Space, cost_of};
pub use stage::{Aim, Stage};
pub use tree::{Bin, Tree, bin};

use crate::container::{LoadError, Section};
use crate::graph::{CellModel, Graph};
use crate::robot::{Leg, Robot, State};

/// A grid and its samples, as a blob stores them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sampling {
    /// The grid.
    pub layout: Layout,
    /// See [`Boundary::new`].
    pub spots: Vec<u8>,
}

/// A loaded complex of this kind.
pub struct Gridded {
    pub grid: Grid,
    pub boundary: Boundary,
    pub leaves: usize,
    pub islands: Option<Islands>,
    graph: Graph,
    /// For each cell.
    narrows: Vec<Vec<Place>>,
}

/// A path on the lattice.
pub struct Found {
    /// Its cost before refinement.
    pub estimate: f64,
    /// The boundary samples of the route that it came from.
    pub waypoints: Vec<State>,
    /// Each is proved free.
    pub legs: Vec<Leg>,
}

impl Found {
    /// A path that came from no route, and so is its own estimate.
    pub fn along(legs: Vec<Leg>) -> Self {
        Self { estimate: cost_of(&legs), waypoints: Vec::new(), legs }
    }
}

impl Gridded {
    /// Checks and decodes its sections of a blob.
    pub fn load(
        robot: &dyn Robot,
        sampling: Sampling,
        connectivity: &[Connectivity],
        models: &[CellModel],
        islands: Option<Islands>,
    ) -> Result<Self, LoadError> {
        let grid = Grid::new(sampling.layout, robot.axes())
            .ok_or(Section::Grid.malformed("its counts are out of range"))?;
        let boundary = Boundary::new(&grid, &sampling.spots)
            .ok_or(Section::Grid.malformed("its samples do not match its faces"))?;
        let (graph, leaves) = decode::graph(robot, &boundary, models, connectivity)
            .map_err(|cause| Section::Regressions.malformed(cause))?;
        let narrows: Vec<_> = connectivity.iter().map(|cell| cell.narrows().to_vec()).collect();
        if narrows.iter().any(|narrows| narrows.len() > grid.layout.milestones as usize) {
            return Err(Section::Connectivity.malformed("a cell has too many milestones"));
        }
        Ok(Self { grid, boundary, leaves, islands, graph, narrows })
    }

    /// The roadmap that taught a cell.
    fn roadmap(&self, space: &mut Space, cell: usize) -> Roadmap {
        Roadmap::in_cell(space, &self.grid, &self.boundary, cell, &self.narrows[cell])
    }
}
