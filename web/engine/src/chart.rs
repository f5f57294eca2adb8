//! What the map draws of a world, in the page's [`Frame`].

use plrc_core::{CellShape, Complex};
use serde::{Deserialize, Serialize};

use crate::{
    frame::Frame,
    plane::{Point, Ring},
    zoning::Zoning,
};

/// The number of colours that tell cells apart.
pub const TINTS: usize = 6;

#[derive(Serialize, Deserialize)]
pub struct Chart {
    pub frame: Frame,
    /// The rings round the free space.
    pub outline: Vec<Ring>,
    pub zoning: Zoning,
    pub cells: Vec<Cell>,
    /// Each border between two cells is listed once.
    pub portals: Vec<[Point; 2]>,
    /// The boundary samples, or none where they differ in heading too, which dots cannot show.
    pub samples: Vec<Point>,
    /// The cells are boxes of a grid, which take no notice of obstacles.
    pub is_gridded: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Cell {
    pub rings: Vec<Ring>,
    pub tint: usize,
}

impl Chart {
    /// Makes the chart of a world that has no cells.
    pub fn bare(frame: Frame, outline: &[Ring], zoning: Zoning) -> Self {
        let (outline, zoning) = (frame.rings_to_page(outline), zoning.on_page(frame));
        Self {
            frame,
            outline,
            zoning,
            cells: Vec::new(),
            portals: Vec::new(),
            samples: Vec::new(),
            is_gridded: false,
        }
    }

    pub fn of(complex: &Complex, frame: Frame) -> Self {
        let (shapes, is_gridded) = (complex.cells(), complex.info().triangles == 0);
        let cell = |(shape, tint): (&CellShape, _)| Cell {
            rings: frame.rings_to_page(&shape.rings),
            tint,
        };
        let portals = shapes.iter().flat_map(|shape| &shape.portals);
        // Two neighbours in a mesh run along their portal in opposite directions.
        let portals = portals.filter(|[from, to]| is_gridded || from < to);
        let has_heading = complex.robot().state_len() > 2;
        let sampled = if has_heading { &[] } else { &shapes[..] };
        let samples = sampled.iter().flat_map(|shape| &shape.samples);
        Self {
            cells: shapes.iter().zip(choose_tints(&shapes)).map(cell).collect(),
            portals: portals.map(|ends| ends.map(|end| frame.to_page(end))).collect(),
            samples: samples.map(|&sample| frame.to_page(sample)).collect(),
            is_gridded,
            ..Self::bare(frame, &complex.outline(), Zoning::of(complex))
        }
    }
}

/// Colours the cells greedily. Each tries a different tint first, so that all get used evenly.
fn choose_tints(cells: &[CellShape]) -> Vec<usize> {
    let mut tints = Vec::with_capacity(cells.len());
    for (index, cell) in cells.iter().enumerate() {
        let is_unused = |tint: &usize| cell.neighbours.iter().all(|&n| tints.get(n) != Some(tint));
        let tint = (index..index + TINTS).map(|turn| turn % TINTS).find(is_unused);
        tints.push(tint.unwrap_or(index % TINTS));
    }
    tints
}
