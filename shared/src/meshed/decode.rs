//! Turns the portals' regressions into the boundary graph.

use std::ops::Range;

use super::mesh::{Cell, Mesh};
use super::samples::Samples;
use crate::geometry::{Point, Rect};
use crate::graph::{Districts, Graph, Twin};
use crate::regression::{CellModel, Plr};

/// With fewer, districts save a query too little for the time and memory that they add to a load.
const MANY_CELLS: usize = 4096;
/// A district has between half this many cells and this many.
const DISTRICT_CELLS: usize = 64;

/// Every pair of a cell's portals, the lower first, in the order that its model keeps.
pub fn portal_pairs(portals: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    portals.clone().flat_map(move |low| (low + 1..portals.end).map(move |high| (low, high)))
}

/// Gives both sides of each portal the count that is stored once.
pub fn sample_counts(mesh: &Mesh, stored: &[u8]) -> Option<Vec<usize>> {
    let mut stored = stored.iter().map(|&count| usize::from(count));
    let mut counts = Vec::with_capacity(mesh.portals().len());
    for portal in 0..mesh.portals().len() {
        let earlier = counts.get(mesh.portal_twin(portal)).copied();
        counts.push(earlier.or_else(|| stored.next()).filter(|&count| count > 0)?);
    }
    stored.next().is_none().then_some(counts)
}

/// Evaluates every regression at the samples, and counts the leaves. `cost` gives the crossing
/// between two slots from the regression's value.
pub(super) fn graph(
    mesh: &Mesh,
    samples: &Samples,
    models: &[CellModel],
    cost: impl Fn([usize; 2], f64) -> f64,
) -> Result<(Graph, usize), &'static str> {
    const MISMATCH: &str = "they do not match the portals";
    if models.len() != mesh.cells().len() {
        return Err(MISMATCH);
    }
    let cells = (0..models.len()).map(|cell| samples.of_cell(cell));
    let mut graph = Graph::new(cells, twins(mesh, samples), false)?;
    let (mut plr, mut leaves) = (Plr::<2>::default(), 0);
    for (cell, model) in models.iter().enumerate() {
        let mut tokens = model.tokens.iter().copied();
        for (one, other) in portal_pairs(mesh.cells()[cell].portals.clone()) {
            plr.read(&mut tokens).ok_or(MISMATCH)?;
            leaves += plr.leaf_count();
            for (from, s) in samples.along(one) {
                for (to, t) in samples.along(other) {
                    let excess = plr.value([s, t]) * f64::from(model.quantum);
                    graph.join(cell, [from, to], cost([from, to], excess));
                }
            }
        }
        if tokens.next().is_some() {
            return Err(MISMATCH);
        }
    }
    Ok((graph, leaves))
}

/// Groups the cells, where there are enough for that to pay.
pub(super) fn districts(mesh: &Mesh, graph: &mut Graph) -> Districts {
    if mesh.cells().len() < MANY_CELLS {
        return Districts::default();
    }
    let middle = |cell: &Cell| {
        let boxes = cell.triangles.clone().map(|triangle| Rect::around(&mesh.corners(triangle)));
        boxes.reduce(Rect::union).map_or(Point::default(), |all| all.min.towards(all.max, 0.5))
    };
    Districts::add(graph, &mesh.cells().iter().map(middle).collect::<Vec<_>>(), DISTRICT_CELLS)
}

fn twins(mesh: &Mesh, samples: &Samples) -> Vec<Twin> {
    let mut twins = vec![Twin::default(); samples.points().len()];
    for portal in 0..mesh.portals().len() {
        let cell = mesh.cell_beyond(portal) as u32;
        let opposite = samples.of_portal(mesh.portal_twin(portal)).rev();
        for (slot, twin) in samples.of_portal(portal).zip(opposite) {
            twins[slot] = Twin { slot: twin as u32, cell };
        }
    }
    twins
}
