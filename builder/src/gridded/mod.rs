//! Builds the complex for any robot, whose cells are boxes of a grid over its states.

mod layout;
mod narrows;
mod spots;
mod touched;
mod train;

use plrc_core::internal::{
    Boundary, CellModel, Cells, Connectivity, Contents, Face, Grid, Lesson, Roadmap, Sampling,
    Stage,
};
use rayon::prelude::*;

use crate::World;
use crate::pipeline::{Failure, Previous};
use crate::trainer::Trainer;

pub use layout::check_for_room;

const MISMATCH: Failure = Failure::Unusable("its samples do not match its faces");

/// Lays the grid, samples its faces, and trains each cell.
pub fn build(
    world: &World,
    stage: &Stage,
    trainer: &Trainer,
    previous: Option<&Previous>,
) -> Result<(Cells, Vec<CellModel>), Failure> {
    let (grid, old_spots, known) = match previous {
        Some(Previous {
            contents: Contents { cells: Cells::Gridded { sampling, connectivity }, models, .. },
            free,
        }) => {
            let grid = Grid::new(sampling.layout.clone(), stage.robot.axes()).ok_or(MISMATCH)?;
            let touched = touched::cells(&*stage.robot, &grid, [free, &world.free]);
            let keep = |cell: usize| (models[cell].clone(), connectivity[cell].clone());
            let known = (0..models.len()).map(|cell| (!touched[cell]).then(|| keep(cell)));
            (grid, &sampling.spots[..], known.collect())
        }
        _ => {
            let grid = layout::choose(&mut stage.space(), trainer.settings)?;
            let known = vec![None; grid.cell_count()];
            (grid, &[][..], known)
        }
    };
    let spots = sample_faces(stage, &grid, old_spots, |cell| known[cell].is_some());
    let boundary = Boundary::new(&grid, &spots).ok_or(MISMATCH)?;
    let trained = trainer.complete(
        known,
        || stage.space(),
        |space, cell| {
            let is_plain = trainer.settings.paper_cells.is_some();
            let narrows = if is_plain { Vec::new() } else { narrows::choose(space, &grid, cell) };
            let roadmap = Roadmap::in_cell(space, &grid, &boundary, cell, &narrows);
            let lesson = Lesson::learn(space, &roadmap, boundary.slots(cell));
            match train::summarise(&lesson, cell, &grid, &boundary, trainer.settings) {
                (model, Connectivity::Labels(labels)) if !narrows.is_empty() => {
                    (model, Connectivity::Narrowed { labels, narrows })
                }
                plain => plain,
            }
        },
    );
    let (models, connectivity) = trained.into_iter().unzip();
    Ok((Cells::Gridded { sampling: Sampling { layout: grid.layout, spots }, connectivity }, models))
}

/// The spots of every face. A face of a cell that is kept keeps its `old` ones.
fn sample_faces(
    stage: &Stage,
    grid: &Grid,
    mut old: &[u8],
    is_kept: impl Fn(usize) -> bool,
) -> Vec<u8> {
    let with_old = |face: Face| {
        let spots = old.split_off(..grid.strata(face));
        (face, spots.filter(|_| face.cells.into_iter().any(&is_kept)))
    };
    let faces: Vec<_> = grid.faces().map(with_old).collect();
    let choose = |&(face, kept): &(Face, Option<&[u8]>)| {
        kept.map_or_else(|| spots::choose(&mut stage.space(), grid, face), Vec::from)
    };
    faces.par_iter().flat_map_iter(choose).collect()
}
