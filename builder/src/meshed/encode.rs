//! Writes each cell as a [`Patch`], by a walk around its spanning tree.

use plrc_core::internal::{Edge, Patch, Point, Side};

use super::Triangles;

enum Task {
    /// Write the triangle that is entered through this, its own, side.
    Enter(Edge),
    Outline(Point),
}

/// One patch for each cell.
pub fn patches(triangles: &Triangles, cells: &[Vec<usize>]) -> Vec<Patch> {
    // The cell of each triangle that is not yet in a tree.
    let mut waiting = vec![None; triangles.corners.len()];
    for (index, cell) in cells.iter().enumerate() {
        cell.iter().for_each(|&triangle| waiting[triangle] = Some(index));
    }
    let encode = |(index, cell): (usize, &Vec<usize>)| {
        let sides = cell.iter().flat_map(|&triangle| Edge::around(triangle));
        let is_inner =
            |edge| triangles.twin(edge).is_some_and(|twin| waiting[twin.triangle()] == Some(index));
        let border = sides.filter(|&edge| !is_inner(edge));
        // A root at a portal is in no dead end, so every dead end is a branch that can be skipped.
        let root = border.min_by_key(|&edge| triangles.is_wall(edge))?;
        Some(patch(triangles, root, &mut waiting))
    };
    cells.iter().enumerate().filter_map(encode).collect()
}

fn patch(triangles: &Triangles, root: Edge, waiting: &mut [Option<usize>]) -> Patch {
    let cell = waiting[root.triangle()].take();
    let leaf = |edge| if triangles.is_wall(edge) { Side::Wall } else { Side::Seam };
    let mut outline = triangles.ends(root).to_vec();
    let (mut sides, mut tasks) = (Vec::new(), vec![Task::Enter(root)]);
    while let Some(task) = tasks.pop() {
        match task {
            Task::Outline(point) => outline.push(point),
            Task::Enter(entry) => {
                let mut claim = |edge: Edge| match triangles.twin(edge) {
                    Some(twin) if waiting[twin.triangle()] == cell => {
                        waiting[twin.triangle()] = None;
                        (Side::Child, Some(Task::Enter(twin)))
                    }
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
