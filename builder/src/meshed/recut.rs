//! Cuts a changed world into cells, keeping every old cell that no changed wall touches.

use std::collections::BTreeSet;

use plrc_core::internal::lattice::{Point, Rect, Span, Walls, orient, ring_edges, segments_touch};
use plrc_core::internal::meshed::{Edge, Mesh, Patch, sample_counts};
use plrc_core::internal::regression::CellModel;

use super::encode;
use super::partition::{self, Holes};
use super::train::Kept;
use super::triangulate::Triangles;

type Cut = (Vec<Patch>, Vec<Option<Kept>>);

/// The cells of the blob before the change.
pub struct Old<'a> {
    pub patches: &'a [Patch],
    pub samples: &'a [u8],
    pub models: &'a [CellModel],
    /// A vehicle's regressions; empty for a point or a disc.
    pub excess: &'a [CellModel],
}

/// The cells of the free space that `new` covers. An old one is kept unless a wall came or went
/// within `margin` of it.
pub(super) fn around_changes(
    new: &Triangles,
    &Old { patches, samples, models, excess }: &Old,
    margin: f64,
    holes: Holes,
) -> Result<Cut, &'static str> {
    let old = Mesh::assemble(patches)?;
    let counts = sample_counts(&old, samples).ok_or("its samples do not match its portals")?;
    let new_walls = (0..new.corners.len()).flat_map(Edge::around).filter(|&e| new.is_wall(e));
    let mut walls: BTreeSet<_> = new_walls.map(|edge| new.ends(edge)).collect();
    let is_kept = untouched(&old, &walls, margin);

    // Each with its place along the Z-order curve, which the mesh's index relies on.
    let (mut cells, mut doors) = (Vec::new(), Vec::new());
    for (index, cell) in old.cells().iter().enumerate().filter(|&(index, _)| is_kept[index]) {
        walls_of(&old, cell.triangles.clone()).for_each(|wall| _ = walls.remove(&wall));
        let frontier = cell.portals.clone().filter(|&portal| !is_kept[old.cell_beyond(portal)]);
        doors.extend(frontier.map(|portal| old.portal_ends(old.portal_twin(portal))));
        let counts = cell.portals.clone().map(|portal| counts[portal] as u8).collect();
        let place = partition::z_order(cell.triangles.clone().map(|t| old.corners(t)));
        let models = (models[index].clone(), excess.get(index).cloned().unwrap_or_default());
        let kept = Kept { models, counts };
        cells.push((place, patches[index].clone(), Some(kept)));
    }
    let rest = Triangles::within(&Vec::from_iter(walls), doors)?;
    let groups = partition::cells(&rest, new.corners.len(), holes);
    for (group, patch) in groups.iter().zip(encode::patches(&rest, &groups)) {
        cells.push((partition::z_order(group.iter().map(|&t| rest.corners[t])), patch, None));
    }
    cells.sort_by_key(|&(place, ..)| place);
    Ok(cells.into_iter().map(|(_, patch, kept)| (patch, kept)).unzip())
}

fn walls_of(mesh: &Mesh, triangles: std::ops::Range<usize>) -> impl Iterator<Item = [Point; 2]> {
    let sides = triangles.flat_map(Edge::around);
    sides.filter(|&edge| mesh.twin(edge).is_none()).map(|edge| mesh.ends(edge))
}

/// For each old cell, whether it is clear of every wall that came or went. Each vertex is on a
/// wall, so a cell that an obstacle now covers whole is touched too.
fn untouched(old: &Mesh, new_walls: &BTreeSet<[Point; 2]>, margin: f64) -> Vec<bool> {
    let old_walls: BTreeSet<_> = walls_of(old, 0..old.triangle_count()).collect();
    let changed: Vec<_> = old_walls.symmetric_difference(new_walls).map(Vec::from).collect();
    let changed = Walls::new(&changed);
    let is_touched = |triangle: usize| {
        let corners = old.corners(triangle);
        changed.any_in(Rect::covering(corners.iter().map(|c| c.to_f64()), margin), |wall| {
            let is_near = |[a, b]: [Point; 2]| {
                Span::new(a.to_f64(), b.to_f64()).distance_to(&wall.span) < margin
            };
            ring_edges(&corners).any(|side| segments_touch(side, wall.ends) || is_near(side))
                || ring_edges(&corners).all(|[a, b]| orient(a, b, wall.ends[0]) > 0)
        })
    };
    old.cells().iter().map(|cell| !cell.triangles.clone().any(is_touched)).collect()
}
