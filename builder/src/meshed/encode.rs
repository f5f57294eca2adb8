//! Writes each cell as a [`Patch`], by a walk around its spanning tree.

use plrc_core::internal::lattice::Point;
use plrc_core::internal::meshed::{Edge, Patch, Side};
use rayon::prelude::*;

use super::triangulate::Triangles;

enum Task {
    /// Write the triangle that is entered through this, its own, side.
    Enter(Edge),
    Outline(Point),
}

/// One patch for each cell.
pub fn patches(triangles: &Triangles, cells: &[Vec<usize>]) -> Vec<Patch> {
    // Each triangle's cell, and its place in that cell's list.
    let mut homes = vec![(usize::MAX, 0); triangles.corners.len()];
    for (index, cell) in cells.iter().enumerate() {
        cell.iter().enumerate().for_each(|(place, &triangle)| homes[triangle] = (index, place));
    }
    let encode = |(index, cell): (usize, &Vec<usize>)| {
        let place = |edge: Edge| Some(homes[edge.triangle()]).filter(|home| home.0 == index);
        let sides = cell.iter().flat_map(|&triangle| Edge::around(triangle));
        let border = sides.filter(|&edge| triangles.twin(edge).and_then(place).is_none());
        // A root at a portal is in no dead end, so every dead end is a branch that can be skipped.
        let root = border.min_by_key(|&edge| triangles.is_wall(edge))?;
        let mut waiting = vec![true; cell.len()];
        let take = |edge| place(edge).is_some_and(|(_, at)| std::mem::take(&mut waiting[at]));
        Some(patch(triangles, root, take))
    };
    cells.par_iter().enumerate().filter_map(encode).collect()
}

/// `take` says whether an edge's triangle is in the cell and not yet in its tree, and puts it there.
fn patch(triangles: &Triangles, root: Edge, mut take: impl FnMut(Edge) -> bool) -> Patch {
    take(root);
    let leaf = |edge| if triangles.is_wall(edge) { Side::Wall } else { Side::Seam };
    let mut outline = triangles.ends(root).to_vec();
    let (mut sides, mut tasks) = (Vec::new(), vec![Task::Enter(root)]);
    while let Some(task) = tasks.pop() {
        match task {
            Task::Outline(point) => outline.push(point),
            Task::Enter(entry) => {
                let mut claim = |edge: Edge| match triangles.twin(edge) {
                    Some(twin) if take(twin) => (Side::Child, Some(Task::Enter(twin))),
                    _ => (leaf(edge), None),
                };
                let (right, left) = (claim(entry.next()), claim(entry.previous()));
                sides.push([right.0, left.0]);
                let apex = Task::Outline(triangles.origin(entry.previous()));
                tasks.extend([left.1, Some(apex), right.1].into_iter().flatten());
            }
        }
    }
    Patch::new(leaf(root), &sides, &outline)
}
