//! Builds the complex for any robot, whose cells are boxes of a grid over its states.

mod layout;
mod spots;
mod teacher;
mod train;

use plrc_core::internal::{Boundary, Budget, CellModel, Cells, Sampling, Space, Stage};
use rayon::prelude::*;

use crate::Settings;
use crate::pipeline::{Failure, Tally};

/// Lays the grid, samples its faces, and trains each cell.
pub fn build(
    stage: &Stage,
    settings: &Settings,
    tally: &Tally,
) -> Result<(Cells, Vec<CellModel>), Failure> {
    let space = || Space::new(&*stage.robot, &stage.walls, Budget::unlimited(), 0);
    let grid = layout::choose(&mut space(), settings)?;
    let faces: Vec<_> = grid.faces().collect();
    let spots: Vec<u8> =
        faces.par_iter().flat_map_iter(|&face| spots::choose(&mut space(), &grid, face)).collect();
    let boundary = Boundary::new(&grid, &spots)
        .ok_or(Failure::Unusable("its samples do not match its faces"))?;
    let train = |cell| {
        let lesson = teacher::Lesson::learn(&mut space(), &grid, &boundary, cell);
        let trained = train::summarise(&lesson, &grid, &boundary, settings);
        tally.count_one_of(grid.cell_count());
        trained
    };
    let (models, connectivity) =
        (0..grid.cell_count()).into_par_iter().with_max_len(1).map(train).unzip();
    Ok((Cells::Gridded { sampling: Sampling { layout: grid.layout, spots }, connectivity }, models))
}
