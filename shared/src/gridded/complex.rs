//! A grid's complex, as a blob stores it and as it is loaded.

use serde::{Deserialize, Serialize};

use super::boundary::Boundary;
use super::cell_roadmap::Place;
use super::decode::{self, Connectivity};
use super::grid::{Grid, Layout};
use crate::format::{LoadError, Section};
use crate::graph::Graph;
use crate::problem::{Components, ConfigSpace};
use crate::regression::CellModel;
use crate::robot::{Robot, State};
use crate::sampling::Roadmap;

/// A grid and its samples, as a blob stores them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sampling {
    /// How the configuration space is cut into cells.
    pub layout: Layout,
    /// See [`Boundary::new`].
    pub offsets: Vec<u8>,
}

/// A loaded complex of this kind.
pub struct Gridded {
    pub grid: Grid,
    pub boundary: Boundary,
    pub leaves: usize,
    pub components: Option<Components>,
    pub(super) graph: Graph,
    /// The states that were found in the narrow passages of each cell.
    narrow_passages: Vec<Vec<Place>>,
}

impl Gridded {
    /// Checks and decodes its sections of a blob.
    pub fn load(
        robot: &dyn Robot,
        sampling: Sampling,
        connectivity: &[Connectivity],
        models: &[CellModel],
        components: Option<Components>,
    ) -> Result<Self, LoadError> {
        let grid = Grid::new(sampling.layout, robot.axes())
            .ok_or(Section::Grid.malformed("its counts are out of range"))?;
        let boundary = Boundary::new(&grid, &sampling.offsets)
            .ok_or(Section::Grid.malformed("its samples do not match its faces"))?;
        let (graph, leaves) = decode::graph(robot, &boundary, models, connectivity)
            .map_err(|cause| Section::Regressions.malformed(cause))?;
        let narrow_passages: Vec<_> =
            connectivity.iter().map(|cell| cell.narrow_passages().to_vec()).collect();
        if narrow_passages.iter().any(|places| places.len() > grid.layout.milestones as usize) {
            return Err(Section::Connectivity.malformed("a cell has too many milestones"));
        }
        Ok(Self { grid, boundary, leaves, components, graph, narrow_passages })
    }

    /// Whether it is proved that no path joins two free states.
    pub fn separates(&self, ends: &[State; 2]) -> bool {
        self.components.as_ref().is_some_and(|components| components.separate(ends))
    }

    /// The roadmap that taught a cell.
    pub(super) fn roadmap(&self, space: &mut ConfigSpace, cell: usize) -> Roadmap {
        Roadmap::in_cell(space, &self.grid, &self.boundary, cell, &self.narrow_passages[cell])
    }
}
