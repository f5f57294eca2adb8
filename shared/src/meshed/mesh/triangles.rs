//! The mesh's triangles, edges and cells, and the steps between them.

use std::ops::Range;

use super::ground::Ground;
use crate::geometry::{BoxTree, Point, orient};

/// One side of one triangle, directed so that the triangle lies on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge(pub(super) u32);

impl Edge {
    pub(super) const WALL: Self = Self(u32::MAX);

    /// The side that runs from corner `side` to the next corner.
    #[inline]
    pub fn new(triangle: usize, side: usize) -> Self {
        Self((triangle << 2 | side) as u32)
    }

    /// The triangle on its left.
    #[inline]
    pub fn triangle(self) -> usize {
        self.0 as usize >> 2
    }

    /// Which of the triangle's sides it is, and so the corner where it starts.
    #[inline]
    pub fn side(self) -> usize {
        (self.0 as usize & 3).min(2)
    }

    /// The side that starts where this one ends.
    #[inline]
    pub fn next(self) -> Self {
        Self(if self.0 & 2 == 0 { self.0 + 1 } else { self.0 - 2 })
    }

    /// The side that ends where this one starts.
    #[inline]
    pub fn previous(self) -> Self {
        Self(if self.0 & 3 == 0 { self.0 + 2 } else { self.0 - 1 })
    }

    /// The three sides of a triangle.
    #[inline]
    pub fn around(triangle: usize) -> [Self; 3] {
        [0, 1, 2].map(|side| Self::new(triangle, side))
    }
}

/// A point and a triangle that holds it, border included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Site {
    /// The position.
    pub point: Point,
    /// The triangle's index.
    pub triangle: usize,
}

/// All that a walk needs of a triangle, in one cache line.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(super) struct Triangle {
    /// Counter-clockwise.
    pub corners: [Point; 3],
    /// Side 0 leads to the parent in the cell's spanning tree, which has a lower index.
    pub twins: [Edge; 3],
    /// Each corner's index in [`Mesh::bends`], or [`NO_BEND`].
    pub bends: [u32; 3],
    pub cell: u32,
    pub first_portal: u32,
    /// A bit for each side that is a portal.
    pub portals: u8,
    /// A bit for each side that leads only into a dead end of this cell.
    pub pockets: u8,
}

/// The triangles that share one box of the index.
pub(super) const RUN: usize = 8;

pub(super) const NO_BEND: u32 = u32::MAX;

impl Triangle {
    #[inline]
    pub fn contains(&self, p: Point) -> bool {
        let [a, b, c] = self.corners;
        (orient(a, b, p) | orient(b, c, p) | orient(c, a, p)) >= 0
    }
}

/// One cell's share of the mesh.
#[derive(Clone, Debug)]
pub struct Cell {
    /// Its triangles.
    pub triangles: Range<usize>,
    /// The portals that lead out of it, as indices into [`Mesh::portals`].
    pub portals: Range<usize>,
    /// Cells are joined by some path exactly where their components are equal.
    pub component: usize,
    /// Whether it surrounds an obstacle, and so offers a choice of ways across.
    pub has_holes: bool,
    /// What all of it lies on, as an index into [`Mesh::grounds`].
    pub ground: usize,
}

/// Triangulated free space.
#[derive(Debug)]
pub struct Mesh {
    pub(super) triangles: Vec<Triangle>,
    pub(super) cells: Vec<Cell>,
    pub(super) portals: Vec<Edge>,
    /// For each corner that a path can bend around, the directions of its two walls.
    pub(super) bends: Vec<[Point; 2]>,
    pub(super) index: BoxTree,
    pub(super) grounds: Vec<Ground>,
}

impl Mesh {
    /// The cells, in blob order.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Every portal twice, once as each of its cells sees it, grouped by cell.
    pub fn portals(&self) -> &[Edge] {
        &self.portals
    }

    /// The kinds of ground. A world without zones or floors has one.
    pub fn grounds(&self) -> &[Ground] {
        &self.grounds
    }

    /// The index of the ground that a triangle lies on.
    #[inline]
    pub fn ground_index(&self, triangle: usize) -> usize {
        self.cells[self.cell_of(triangle)].ground
    }

    /// The ground that a triangle lies on.
    #[inline]
    pub fn ground_of(&self, triangle: usize) -> &Ground {
        &self.grounds[self.ground_index(triangle)]
    }

    /// Whether the cost or the one-way rules change at an edge, so that a path may bend anywhere on it.
    #[inline]
    pub fn refracts(&self, edge: Edge) -> bool {
        self.grounds.len() > 1
            && self.portal_at(edge).and(self.twin(edge)).is_some_and(|twin| {
                !self.ground_of(edge.triangle()).moves_like(self.ground_of(twin.triangle()))
            })
    }

    /// Lets a wavefront into the dead ends, which it otherwise enters only for a target.
    pub fn open_pockets(&mut self) {
        self.triangles.iter_mut().for_each(|triangle| triangle.pockets = 0);
    }

    /// How many triangles there are.
    pub fn triangle_count(&self) -> usize {
        self.triangles.len()
    }

    /// How many separate pieces free space has.
    pub fn component_count(&self) -> usize {
        self.cells.iter().map(|cell| cell.component + 1).max().unwrap_or(0)
    }

    /// A triangle's corners, counter-clockwise.
    pub fn corners(&self, triangle: usize) -> [Point; 3] {
        self.triangles[triangle].corners
    }

    /// The cell that a triangle belongs to.
    #[inline]
    pub fn cell_of(&self, triangle: usize) -> usize {
        self.triangles[triangle].cell as usize
    }

    /// The piece of free space that a triangle belongs to.
    pub fn component_of(&self, triangle: usize) -> usize {
        self.cells[self.cell_of(triangle)].component
    }

    /// Where an edge starts.
    #[inline]
    pub fn origin(&self, edge: Edge) -> Point {
        self.triangles[edge.triangle()].corners[edge.side()]
    }

    /// An edge's start and end: right, then left, to someone leaving its triangle.
    #[inline]
    pub fn ends(&self, edge: Edge) -> [Point; 2] {
        [self.origin(edge), self.origin(edge.next())]
    }

    /// The same edge as the neighbouring triangle has it, or `None` at a wall.
    #[inline]
    pub fn twin(&self, edge: Edge) -> Option<Edge> {
        Some(self.triangles[edge.triangle()].twins[edge.side()]).filter(|&twin| twin != Edge::WALL)
    }

    /// The edge's index in [`portals`](Self::portals), if it is one.
    #[inline]
    pub fn portal_at(&self, edge: Edge) -> Option<usize> {
        let (triangle, bit) = (&self.triangles[edge.triangle()], 1 << edge.side());
        let earlier = || (triangle.portals & (bit - 1)).count_ones();
        (triangle.portals & bit != 0).then(|| (triangle.first_portal + earlier()) as usize)
    }

    /// The same portal as the cell beyond it sees it.
    pub fn portal_twin(&self, portal: usize) -> usize {
        self.twin(self.portals[portal]).and_then(|twin| self.portal_at(twin)).unwrap_or(portal)
    }

    /// The cell that a portal leads into.
    pub fn cell_beyond(&self, portal: usize) -> usize {
        let edge = self.portals[portal];
        self.cell_of(self.twin(edge).unwrap_or(edge).triangle())
    }
}
