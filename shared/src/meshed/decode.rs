//! Turns the portals' regressions into the boundary graph.

use std::ops::Range;

use super::mesh::{Cell, Flow, Mesh, Scope};
use super::reach::Reach;
use super::samples::Samples;
use crate::geometry::{Point, Rect};
use crate::graph::{Districts, Graph, Matrix, Twin};
use crate::regression::{CellModel, Plr};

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

pub(super) const MISMATCH: &str = "they do not match the portals";

/// The boundary graph, with no crossings yet.
pub(super) fn blank_graph(mesh: &Mesh, samples: &Samples) -> Result<Graph, &'static str> {
    let cells = (0..mesh.cells().len()).map(|cell| samples.of_cell(cell));
    Graph::new(cells, twins(mesh, samples), false)
}

/// Fills in the crossings between some portals, where a unit of length costs the `rate`, and counts the
/// regressions' leaves.
pub(super) fn crossings(
    samples: &Samples,
    portals: Range<usize>,
    model: &CellModel,
    rate: f64,
    matrix: &mut Matrix,
) -> Option<usize> {
    let points = samples.points();
    evaluate(samples, portals, model, |pair @ [from, to], excess| {
        matrix.join(pair, rate * (points[from].distance(points[to]) + excess.max(0.0)));
    })
}

/// The boundary graph, with every crossing the same both ways, and the number of the regressions' leaves.
pub(super) fn graph(
    mesh: &Mesh,
    samples: &Samples,
    models: &[CellModel],
) -> Result<(Graph, usize), &'static str> {
    let (mut graph, mut leaves, points) = (blank_graph(mesh, samples)?, 0, samples.points());
    if models.len() != mesh.cells().len() {
        return Err(MISMATCH);
    }
    for (index, (cell, model)) in mesh.cells().iter().zip(models).enumerate() {
        let (portals, rate) = (cell.portals.clone(), mesh.grounds()[cell.ground].cost);
        leaves +=
            crossings(samples, portals, model, rate, &mut graph.matrix(index)).ok_or(MISMATCH)?;
    }
    // A path may come over a border only to run along its cheaper side.
    for (portal, &edge) in
        mesh.portals().iter().enumerate().filter(|(_, edge)| mesh.refracts(**edge))
    {
        // The way from a start to a sample may do so too, and then turn back at the sample itself.
        let (slots, rate) = (samples.of_portal(portal), mesh.ground_of(edge.triangle()).cost);
        let mut matrix = graph.matrix(mesh.cell_of(edge.triangle()));
        for (from, to) in portal_pairs(slots.clone()).chain(slots.map(|slot| (slot, slot))) {
            matrix.join([from, to], rate * points[from].distance(points[to]));
        }
    }
    let mut reach = Reach::default();
    for slot in samples.link_portals().flat_map(|portal| samples.of_portal(portal)) {
        let (cell, crossings) = measure(mesh, samples, slot, Flow::default(), &mut reach);
        crossings.for_each(|(to, cost)| graph.matrix(cell).join([slot, to], cost));
    }
    Ok((graph, leaves))
}

/// Evaluates a cell's regressions at the samples on its portals, and counts the leaves. `visit` is shown two
/// slots, and the value between them.
pub(super) fn evaluate(
    samples: &Samples,
    portals: Range<usize>,
    model: &CellModel,
    mut visit: impl FnMut([usize; 2], f64),
) -> Option<usize> {
    let (mut tokens, mut plr, mut leaves) = (model.tokens.iter().copied(), Plr::<2>::default(), 0);
    for (one, other) in portal_pairs(portals) {
        plr.read(&mut tokens)?;
        leaves += plr.leaf_count();
        for (from, s) in samples.along(one) {
            for (to, t) in samples.along(other) {
                visit([from, to], plr.value([s, t]) * f64::from(model.quantum));
            }
        }
    }
    tokens.next().is_none().then_some(leaves)
}

/// Measures the crossings of one-way cells again. Whether one exists must be exact, as no regression is.
pub(super) fn keep_to_flow(mesh: &Mesh, samples: &Samples, graph: &mut Graph) {
    let mut reach = Reach::default();
    for (index, cell) in mesh.cells().iter().enumerate() {
        let ground = &mesh.grounds()[cell.ground];
        if ground.directions.is_empty() {
            continue;
        }
        let portals = cell.portals.clone().chain(samples.links_in(cell.triangles.clone()));
        for from in portals.flat_map(|portal| samples.of_portal(portal)) {
            samples
                .of_cell(index)
                .for_each(|to| *graph.matrix(index).at([from, to]) = f32::INFINITY);
            for (to, cost) in measure(mesh, samples, from, ground.flow(), &mut reach).1 {
                *graph.matrix(index).at([from, to]) = cost as f32;
            }
        }
    }
}

/// A slot's cell, and the exact cost from the slot to each other there that it has a way to.
fn measure<'a>(
    mesh: &Mesh,
    samples: &'a Samples,
    slot: usize,
    flow: Flow,
    reach: &'a mut Reach,
) -> (usize, impl Iterator<Item = (usize, f64)> + use<'a>) {
    let source = samples.site(mesh, slot);
    let (cell, ground) = (mesh.cell_of(source.triangle), mesh.ground_of(source.triangle));
    reach.measure(
        mesh,
        samples,
        Scope { region: &[cell], flow, ..Scope::default() },
        source,
        Some(ground),
    );
    let toll = samples.link_end(samples.portal_of(slot)).map_or(0.0, |(_, end)| end.toll);
    let others = reach.reached().filter(move |&(to, _)| to != slot);
    (cell, others.map(move |(to, cost)| (to, toll + f64::from(cost))))
}

/// Groups the cells into districts of at most this `size`, if there is `room` for their costs. All crossings must be the same both ways, and for
/// every query.
pub(super) fn districts(mesh: &Mesh, graph: &mut Graph, size: usize, room: u64) -> Districts {
    let middle = |cell: &Cell| {
        let boxes = cell.portals.clone().map(|portal| Rect::around(&mesh.portal_ends(portal)));
        boxes.reduce(Rect::union).map_or(Point::default(), |all| all.min.towards(all.max, 0.5))
    };
    Districts::add(graph, &mesh.cells().iter().map(middle).collect::<Vec<_>>(), size, room)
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
    for portal in samples.link_portals() {
        let other = samples.other_end(portal);
        let cell = mesh.cell_of(samples.site(mesh, other).triangle) as u32;
        twins[samples.of_portal(portal).start] = Twin { slot: other as u32, cell };
    }
    twins
}
