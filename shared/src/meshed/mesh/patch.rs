//! One cell's triangles as a blob stores them.
//!
//! Cut open along a spanning tree, a cell is one polygon. Its outline and four bits a triangle
//! give back the triangulation in a single pass, so loading never triangulates.

use serde::{Deserialize, Serialize};

use super::triangles::{Edge, NO_BEND, Triangle};
use crate::geometry::{Point, Steps, orient};

/// What lies across one side of a triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// An obstacle.
    Wall,
    /// A triangle that hangs from this one in the spanning tree.
    Child,
    /// Any other triangle, of this cell or another. Seams find each other by position.
    Seam,
}

/// An encoded cell.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Patch {
    /// Whether the first triangle's side 0 is a seam rather than a wall.
    open_base: bool,
    /// A nibble for each triangle in preorder: two bits for side 1, then two for side 2.
    shape: Vec<u8>,
    outline: Steps,
}

enum Task {
    /// Add the triangle across this side of its parent.
    Grow(Edge),
    /// The outline's next point is this triangle's corner 2.
    Apex(usize),
}

impl Patch {
    /// Encodes a tree of triangles, given as the sides 1 and 2 of each in preorder. `outline` runs
    /// counter-clockwise around them, starting along the first triangle's side 0.
    pub fn new(base: Side, sides: &[[Side; 2]], outline: &[Point]) -> Self {
        let nibble = |&[right, left]: &[Side; 2]| right as u8 | (left as u8) << 2;
        let byte = |pair: &[[Side; 2]]| pair.iter().rev().fold(0, |high, s| high << 4 | nibble(s));
        Self {
            open_base: base == Side::Seam,
            shape: sides.chunks(2).map(byte).collect(),
            outline: Steps::encode(outline),
        }
    }

    /// Appends the cell's triangles, and the sides that are still to be sewn.
    pub(super) fn unfold(
        &self,
        cell: usize,
        triangles: &mut Vec<Triangle>,
        seams: &mut Vec<Edge>,
    ) -> Result<(), &'static str> {
        const MISMATCH: &str = "a cell's outline and triangles disagree";
        let first = triangles.len();
        let mut outline = self.outline.decode().ok_or("a cell leaves the world")?.into_iter();
        let mut nibbles = self.shape.iter().flat_map(|byte| [byte & 15, byte >> 4]);
        let base = [outline.next().ok_or(MISMATCH)?, outline.next().ok_or(MISMATCH)?];
        seams.extend(self.open_base.then_some(Edge::new(first, 0)));

        let mut tasks = vec![Task::Grow(Edge::WALL)];
        while let Some(task) = tasks.pop() {
            let parent = match task {
                Task::Grow(parent) => parent,
                Task::Apex(triangle) => {
                    triangles[triangle].corners[2] = outline.next().ok_or(MISMATCH)?;
                    continue;
                }
            };
            let (this, nibble) = (triangles.len(), nibbles.next().ok_or(MISMATCH)?);
            triangles.push(Triangle::hanging_from(parent, cell));
            if parent != Edge::WALL {
                triangles[parent.triangle()].twins[parent.side()] = Edge::new(this, 0);
            }
            for (side, kind) in [(2, nibble >> 2), (1, nibble & 3)] {
                let edge = Edge::new(this, side);
                match [Side::Wall, Side::Child, Side::Seam].get(usize::from(kind)) {
                    Some(Side::Wall) => {}
                    Some(Side::Child) => tasks.push(Task::Grow(edge)),
                    Some(Side::Seam) => seams.push(edge),
                    None => return Err(MISMATCH),
                }
                tasks.extend((side == 2).then_some(Task::Apex(this)));
            }
        }
        if outline.next().is_some() {
            return Err(MISMATCH);
        }
        inherit_corners(triangles, first, base)
    }
}

/// Gives each triangle the two corners that it shares with its parent.
fn inherit_corners(
    triangles: &mut [Triangle],
    first: usize,
    base: [Point; 2],
) -> Result<(), &'static str> {
    for this in first..triangles.len() {
        let parent = triangles[this].twins[0];
        let corner = |edge: Edge| triangles[edge.triangle()].corners[edge.side()];
        let [a, b] = if this == first { base } else { [corner(parent.next()), corner(parent)] };
        let c = triangles[this].corners[2];
        if orient(a, b, c) <= 0 {
            return Err("a triangle is flat or inside out");
        }
        triangles[this].corners = [a, b, c];
    }
    Ok(())
}

impl Triangle {
    fn hanging_from(parent: Edge, cell: usize) -> Self {
        Self {
            corners: [Point::default(); 3],
            twins: [parent, Edge::WALL, Edge::WALL],
            bends: [NO_BEND; 3],
            cell: cell as u32,
            first_portal: 0,
            portals: 0,
            pockets: 0,
        }
    }

    /// An upper bound on the triangles in these patches, for one allocation.
    pub(super) fn capacity_for(patches: &[Patch]) -> usize {
        patches.iter().map(|patch| 2 * patch.shape.len()).sum()
    }
}
