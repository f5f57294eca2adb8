//! Chooses the grid, the density of boundary samples, and the size of each cell's roadmap.

use plrc_core::internal::gridded::{Grid, Layout, MARGIN, Roadmap};
use plrc_core::internal::problem::{Axes, ConfigSpace, MAX_AXES};

use crate::error::Failure;
use crate::settings::Settings;

/// Beyond this many, cells grow instead, which bounds the blob and the memory that it loads to.
const MOST_CELLS: f64 = 160.0;

/// The number of milestones in each cell's roadmap.
const MILESTONES: u32 = 300;

/// The paper's roadmaps have this many milestones between them.
const PAPER_MILESTONES: u32 = 10_000;

/// Random states tried before a robot counts as fitting nowhere. One of many corners gets fewer.
const FREE_SPACE_TRIES: usize = 1_000_000;

/// Fails if the robot seems to fit nowhere.
pub fn check_free_space(space: &mut ConfigSpace) -> Result<(), Failure> {
    let (axes, corners) =
        (space.robot.axes(), space.robot.footprint().map_or(1, |shape| shape.sides().len()));
    let fits = |_| {
        let state = space.state_in(&[axes.low, axes.high]);
        space.is_free(&state)
    };
    if (0..FREE_SPACE_TRIES / corners.div_ceil(32)).any(fits) {
        Ok(())
    } else {
        Err(Failure::NoFreeSpace)
    }
}

pub fn choose(space: &mut ConfigSpace, settings: &Settings) -> Result<Grid, Failure> {
    let axes = space.robot.axes();
    let cells =
        settings.paper_cells.map_or_else(|| natural_cells(axes), |count| exact_cells(axes, count));
    let milestones = settings
        .paper_cells
        .map_or(MILESTONES, |count| (PAPER_MILESTONES / count).clamp(MILESTONES, 2500));
    let layout = Layout { cells, strata: strata(axes, settings), milestones, radius: 0.0 };
    let mut grid =
        Grid::new(layout, axes).ok_or(Failure::Unusable("it has too many cells or samples"))?;
    let area = grid.corners(0, MARGIN);
    let in_empty_cell: Vec<_> = (0..milestones).map(|_| space.state_in(&area)).collect();
    grid.layout.radius = Roadmap::radius_for(space.robot, &in_empty_cell);
    Ok(grid)
}

fn extent(axes: &Axes, axis: usize) -> f64 {
    if axis < axes.cut() { axes.high[axis] - axes.low[axis] } else { 0.0 }
}

/// Cells a little larger than the robot, so that each holds little more than one choice of way.
/// A joint's are wider the more joints there are, as their number multiplies.
fn natural_cells(axes: &Axes) -> [u32; MAX_AXES] {
    let extents: [f64; MAX_AXES] = std::array::from_fn(|axis| extent(axes, axis));
    let natural = if axes.has_position {
        1.2 * axes.scale
    } else if axes.count < 4 {
        1.3
    } else {
        2.1
    };
    let cells = |width: f64| -> [u32; MAX_AXES] {
        let along = |axis: usize| (extents[axis] / width).round().clamp(2.0, MOST_CELLS) as u32;
        std::array::from_fn(|axis| if axis < axes.cut() { along(axis) } else { 1 })
    };
    let mut width = natural;
    while f64::from(cells(width).iter().product::<u32>()) > MOST_CELLS {
        width *= 1.05;
    }
    cells(width)
}

/// Exactly `count` cells, as near to cubes as its factors allow.
fn exact_cells(axes: &Axes, mut count: u32) -> [u32; MAX_AXES] {
    let mut factors = Vec::new();
    while let Some(factor) = (2..=count).find(|factor| count.is_multiple_of(*factor)) {
        factors.push(factor);
        count /= factor;
    }
    let mut cells = [1; MAX_AXES];
    for factor in factors.into_iter().rev() {
        let width = |axis: usize| extent(axes, axis) / f64::from(cells[axis]);
        let widest = (0..axes.cut()).rev().max_by(|&a, &b| width(a).total_cmp(&width(b)));
        cells[widest.unwrap_or(0)] *= factor;
    }
    cells
}

fn strata(axes: &Axes, settings: &Settings) -> [u32; MAX_AXES] {
    // The spacing sets the samples on a whole face, however many axes it has.
    let density = libm::pow(
        (Settings::default().spacing / settings.spacing).min(4.0),
        1.0 / (axes.count - 1) as f64,
    );
    let along = |base: f64| (base * density).round().max(2.0) as u32;
    match (axes.count, axes.has_heading()) {
        // Headings come in fours, so that a robot can lie along either axis, facing either way.
        (_, true) => [along(5.0), along(5.0), 4 * along(3.0), 1],
        (2, _) => [along(24.0), along(24.0), 1, 1],
        (3, _) => [along(6.0), along(6.0), along(6.0), 1],
        _ => [along(4.0); MAX_AXES],
    }
}
