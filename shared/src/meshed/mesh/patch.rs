//! One cell's triangles as a blob stores them.
//!
//! Cut open along a spanning tree, a cell is one polygon. Its outline and four bits a triangle
//! give back the triangulation in linear time, so loading never triangulates.

use std::hint::select_unpredictable;

use serde::{Deserialize, Serialize};

use crate::geometry::{Point, Steps};

/// What lies across one side of a triangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    /// An obstacle.
    #[default]
    Wall,
    /// A triangle that is joined to this one in the spanning tree.
    Child,
    /// Any other triangle, of this cell or another. Seams find each other by position.
    Seam,
}

/// An encoded cell.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Patch {
    pub(super) shape: Shape,
    /// It has two more points than there are triangles.
    pub(super) outline: Steps,
}

/// A cell's spanning tree.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Shape {
    /// Whether the first triangle's side 0 is a seam rather than a wall.
    pub open_base: bool,
    /// A nibble for each triangle in preorder: two bits for side 1, then two for side 2.
    pub nibbles: Vec<u8>,
}

impl Patch {
    /// Encodes a tree of triangles, given as the sides 1 and 2 of each in preorder. `outline` runs
    /// counter-clockwise around them, starting along the first triangle's side 0.
    pub fn new(base: Side, sides: &[[Side; 2]], outline: &[Point]) -> Self {
        let nibble = |&[right, left]: &[Side; 2]| right as u8 | (left as u8) << 2;
        let byte = |pair: &[[Side; 2]]| pair.iter().rev().fold(0, |high, s| high << 4 | nibble(s));
        let nibbles = sides.chunks(2).map(byte).collect();
        Self {
            shape: Shape { open_base: base == Side::Seam, nibbles },
            outline: Steps::encode(outline),
        }
    }

    /// How many triangles some patches have.
    pub(crate) fn triangles_in(patches: &[Self]) -> usize {
        patches.iter().map(|patch| patch.outline.len().saturating_sub(2)).sum()
    }
}

impl Shape {
    /// A triangle's nibble, if there is one.
    #[inline]
    pub fn nibble(&self, triangle: usize) -> Option<u8> {
        Some(self.nibbles.get(triangle / 2)? >> (triangle % 2 * 4) & 15)
    }

    /// Puts its triangles in `nodes`, unless it is not a tree of exactly `count`.
    pub fn grow(&self, count: usize, nodes: &mut Vec<Node>) -> Option<()> {
        const SIDES: [Side; 4] = [Side::Wall, Side::Child, Side::Seam, Side::Wall];
        // The extra node stands in for each missing child, which spares the loops their branches.
        nodes.clear();
        nodes.resize(count + 1, Node::default());
        let mut is_sound = true;
        for this in (0..count).rev() {
            let nibble = usize::from(self.nibble(this)?);
            let codes = [nibble & 3, nibble >> 2 & 3];
            let [right, left] = codes.map(|code| SIDES[code]);
            let mut child = |side: Side, next: usize| {
                is_sound &= (side != Side::Child) | (next < count);
                select_unpredictable(side == Side::Child, next, count)
            };
            let first = child(right, this + 1);
            let second = child(left, this + 1 + nodes[first].size);
            is_sound &= codes[0].max(codes[1]) <= Side::Seam as usize;
            let size = 1 + nodes[first].size + nodes[second].size;
            let sides = [Side::Child, right, left];
            nodes[this] = Node { corners: [0, 1, 0], sides, children: [first, second], size };
        }
        if !is_sound || count == 0 || nodes[0].size != count {
            return None;
        }
        nodes[0].sides[0] = if self.open_base { Side::Seam } else { Side::Wall };
        for this in 0..count {
            let Node { corners: [a, b, _], children: [first, second], .. } = nodes[this];
            let apex = b + nodes[first].size + 1;
            nodes[this].corners[2] = apex;
            (nodes[first].corners, nodes[second].corners) = ([apex, b, 0], [a, apex, 0]);
        }
        nodes.truncate(count);
        Some(())
    }
}

/// One triangle of a spanning tree.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Node {
    /// As places on the outline. A wall or a seam is the outline's edge from the corner where it starts.
    pub corners: [usize; 3],
    /// Side 0 leads to its parent.
    pub sides: [Side; 3],
    /// The triangles across sides 1 and 2, where those are children.
    pub children: [usize; 2],
    /// The triangles in its branch, itself included.
    size: usize,
}
