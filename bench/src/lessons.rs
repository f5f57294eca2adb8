//! What a blob's cells would be taught, measured again at their boundary samples.

use anyhow::{Context, Result, anyhow, bail};
use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::gridded::{Boundary, Connectivity, Grid, Roadmap, TrainingSet};
use plrc_core::internal::lattice::Steps;
use plrc_core::internal::meshed::{
    Mesh, MeshSections, Reach, Samples, portal_pairs, sample_counts,
};
use plrc_core::internal::problem::{Problem, scene};
use rayon::prelude::*;

/// A crossing between two samples: the variables of its regression, and its excess on the lattice.
pub type Crossing = (Vec<f64>, f64);

/// For each regression of a cell, its crossings that exist.
pub type CellLessons = Vec<Vec<Crossing>>;

/// The grid of a gridded blob.
pub struct Boxes {
    pub grid: Grid,
    pub boundary: Boundary,
    problem: Problem,
    connectivity: Vec<Connectivity>,
}

impl Boxes {
    pub fn of(blob: &[u8]) -> Result<Self> {
        let Contents { frame, robot, outline, zoning, cells, .. } = Contents::from_bytes(blob)?;
        let Cells::Gridded { sampling, connectivity } = cells else {
            bail!("the blob has no grid")
        };
        let outline: Option<Vec<_>> = outline.iter().map(Steps::decode).collect();
        let problem =
            Problem::of(&scene(frame, robot, outline.context("the blob's outline")?, zoning));
        let grid = Grid::new(sampling.layout, problem.robot.axes()).context("the blob's grid")?;
        let boundary = Boundary::new(&grid, &sampling.offsets).context("the blob's samples")?;
        Ok(Self { grid, boundary, problem, connectivity })
    }

    fn lessons(&self, cell: usize) -> CellLessons {
        let (Self { grid, boundary, .. }, space) = (self, &mut self.problem.space());
        let roadmap = Roadmap::in_cell(
            space,
            grid,
            boundary,
            cell,
            self.connectivity[cell].narrow_passages(),
        );
        let training = TrainingSet::learn(space, &roadmap, boundary.slots(cell));
        let crossing = |(slots, at): (_, [f64; 6])| {
            Some((at[..2 * (grid.axes.count - 1)].to_vec(), training.excess(slots)?.into()))
        };
        let between = |sides| boundary.crossings(sides).filter_map(crossing).collect();
        boundary.side_pairs(cell).map(between).collect()
    }
}

/// For each cell of a blob.
pub fn all(blob: &[u8]) -> Result<Vec<CellLessons>> {
    let Contents { cells, models, .. } = Contents::from_bytes(blob)?;
    let all = (0..models.len()).into_par_iter();
    let Cells::Meshed { mesh: MeshSections { patches, samples, grounds }, .. } = cells else {
        let boxes = Boxes::of(blob)?;
        return Ok(all.map(|cell| boxes.lessons(cell)).collect());
    };
    let mesh = Mesh::assemble_on(&patches, &grounds).map_err(|cause| anyhow!(cause))?;
    let samples =
        Samples::new(&mesh, &sample_counts(&mesh, &samples).context("the blob's samples")?);
    Ok(all.map_init(Reach::default, |reach, cell| on_mesh(&mesh, &samples, reach, cell)).collect())
}

fn on_mesh(mesh: &Mesh, samples: &Samples, reach: &mut Reach, cell: usize) -> CellLessons {
    let between = |(one, other)| {
        let mut crossings = Vec::new();
        for (from, s) in samples.along(one) {
            reach.measure_across(mesh, samples, from);
            let straight = |to: usize| samples.points()[from].distance(samples.points()[to]);
            let crossing = |(to, t)| (vec![s, t], f64::from(reach.cost(to)) - straight(to));
            crossings.extend(samples.along(other).map(crossing));
        }
        crossings
    };
    portal_pairs(mesh.cells()[cell].portals.clone()).map(between).collect()
}
