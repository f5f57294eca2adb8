//! Builds the complex for any robot, whose cells are boxes of a grid over its states.

mod layout;
mod narrow_passages;
mod offsets;
mod touched;
mod train;

use plrc_core::internal::file::{Cells, Contents};
use plrc_core::internal::gridded::{
    Boundary, Connectivity, Face, Grid, Roadmap, Sampling, TrainingSet,
};
use plrc_core::internal::problem::Problem;
use plrc_core::internal::regression::CellModel;
use rayon::prelude::*;

use crate::error::Failure;
use crate::trainer::{Previous, Trainer};
use crate::world::World;

pub use layout::check_free_space;

const MISMATCH: Failure = Failure::Unusable("its samples do not match its faces");

/// Lays the grid, samples its faces, and trains each cell.
pub fn build(
    world: &World,
    problem: &Problem,
    trainer: &Trainer,
    previous: Option<&Previous>,
) -> Result<(Cells, Vec<CellModel>), Failure> {
    let (grid, old_offsets, known) = match previous {
        Some(Previous {
            contents: Contents { cells: Cells::Gridded { sampling, connectivity }, models, .. },
            free,
        }) => {
            let grid = Grid::new(sampling.layout.clone(), problem.robot.axes()).ok_or(MISMATCH)?;
            let touched = touched::cells(&*problem.robot, &grid, [free, &world.free]);
            let keep = |cell: usize| (models[cell].clone(), connectivity[cell].clone());
            let known = (0..models.len()).map(|cell| (!touched[cell]).then(|| keep(cell)));
            (grid, &sampling.offsets[..], known.collect())
        }
        _ => {
            let grid = layout::choose(&mut problem.space(), trainer.settings)?;
            let known = vec![None; grid.cell_count()];
            (grid, &[][..], known)
        }
    };
    let offsets = sample_faces(problem, &grid, old_offsets, |cell| known[cell].is_some());
    let boundary = Boundary::new(&grid, &offsets).ok_or(MISMATCH)?;
    let trained = trainer.complete(
        known,
        || problem.space(),
        |space, cell| {
            let is_plain = trainer.settings.paper_cells.is_some();
            let narrow_passages =
                if is_plain { Vec::new() } else { narrow_passages::choose(space, &grid, cell) };
            let roadmap = Roadmap::in_cell(space, &grid, &boundary, cell, &narrow_passages);
            let training = TrainingSet::learn(space, &roadmap, boundary.slots(cell));
            match train::summarise(&training, cell, &grid, &boundary, trainer.settings) {
                (model, Connectivity::Labels(labels)) if !narrow_passages.is_empty() => {
                    (model, Connectivity::Narrowed { labels, narrow_passages })
                }
                plain => plain,
            }
        },
    );
    let (models, connectivity) = trained.into_iter().unzip();
    Ok((
        Cells::Gridded { sampling: Sampling { layout: grid.layout, offsets }, connectivity },
        models,
    ))
}

/// The sample offsets of every face. A face of a cell that is kept keeps its `old` ones.
fn sample_faces(
    problem: &Problem,
    grid: &Grid,
    mut old: &[u8],
    is_kept: impl Fn(usize) -> bool,
) -> Vec<u8> {
    let with_old = |face: Face| {
        let offsets = old.split_off(..grid.strata(face));
        (face, offsets.filter(|_| face.cells.into_iter().any(&is_kept)))
    };
    let faces: Vec<_> = grid.faces().map(with_old).collect();
    let choose = |&(face, kept): &(Face, Option<&[u8]>)| {
        kept.map_or_else(|| offsets::choose(&mut problem.space(), grid, face), Vec::from)
    };
    faces.par_iter().flat_map_iter(choose).collect()
}
