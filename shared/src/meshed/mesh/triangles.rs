//! The mesh's triangles and cells, and the steps between them.

use std::ops::Range;

use super::edge::Edge;
use super::ground::Ground;
use super::outlines::{Bend, Outline, Outlines, Triangle};
use super::paged::Paged;
use crate::geometry::{BoxTree, Point};

/// A point and a triangle that holds it, border included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Site {
    /// The position.
    pub point: Point,
    /// The triangle's index.
    pub triangle: usize,
}

/// What is known of a portal without its triangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Portal {
    pub seam: u32,
    pub twin: u32,
    pub beyond: u32,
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
    pub(super) triangles: Paged<Triangle>,
    /// For each corner of the cells' outlines.
    pub(super) bends: Paged<Bend>,
    /// What those two unfold from. It is empty once they are whole.
    pub(super) outlines: Outlines,
    pub(super) cells: Vec<Cell>,
    pub(super) portal_edges: Vec<Edge>,
    pub(super) portals: Vec<Portal>,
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
        &self.portal_edges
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

    /// Lets a wavefront into the dead ends, which it otherwise enters only for a target. The mesh must not be lazy.
    pub fn open_pockets(&mut self) {
        self.triangles
            .whole
            .iter_mut()
            .for_each(|triangle| (triangle.pockets, triangle.is_core) = (0, false));
    }

    /// How many triangles there are.
    pub fn triangle_count(&self) -> usize {
        self.cells.last().map_or(0, |cell| cell.triangles.end)
    }

    /// How many separate pieces free space has.
    pub fn component_count(&self) -> usize {
        self.cells.iter().map(|cell| cell.component + 1).max().unwrap_or(0)
    }

    /// A triangle's corners, counter-clockwise.
    pub fn corners(&self, triangle: usize) -> [Point; 3] {
        self.triangle(triangle).corners
    }

    /// The cell that a triangle belongs to.
    #[inline]
    pub fn cell_of(&self, triangle: usize) -> usize {
        self.triangle(triangle).cell as usize
    }

    /// The piece of free space that a triangle belongs to.
    pub fn component_of(&self, triangle: usize) -> usize {
        self.cells[self.cell_of(triangle)].component
    }

    /// Where an edge starts.
    #[inline]
    pub fn origin(&self, edge: Edge) -> Point {
        self.triangle(edge.triangle()).corners[edge.side()]
    }

    /// An edge's start and end: right, then left, to someone leaving its triangle.
    #[inline]
    pub fn ends(&self, edge: Edge) -> [Point; 2] {
        self.twin_and_ends(edge).1
    }

    /// The same edge as the neighbouring triangle has it, or `None` at a wall.
    #[inline]
    pub fn twin(&self, edge: Edge) -> Option<Edge> {
        self.twin_and_ends(edge).0
    }

    #[inline]
    pub(super) fn twin_and_ends(&self, edge: Edge) -> (Option<Edge>, [Point; 2]) {
        let Triangle { corners, twins, .. } = self.triangle(edge.triangle());
        let twin = Some(twins[edge.side()]).filter(|&twin| twin != Edge::WALL);
        (twin, [corners[edge.side()], corners[edge.next().side()]])
    }

    /// The edge's index in [`portals`](Self::portals), if it is one.
    #[inline]
    pub fn portal_at(&self, edge: Edge) -> Option<usize> {
        self.triangle(edge.triangle()).portal_at(edge.side())
    }

    /// The same portal as the cell beyond it sees it.
    #[inline]
    pub fn portal_twin(&self, portal: usize) -> usize {
        self.portals[portal].twin as usize
    }

    /// The cell that a portal leads into.
    #[inline]
    pub fn cell_beyond(&self, portal: usize) -> usize {
        self.portals[portal].beyond as usize
    }

    /// A portal's start and end, as [`ends`](Self::ends) has them. It unfolds no triangle.
    pub fn portal_ends(&self, portal: usize) -> [Point; 2] {
        match self.outlines.seams.get(self.portals[portal].seam as usize) {
            Some(seam) => self.outlines.ends(seam),
            None => self.ends(self.portal_edges[portal]),
        }
    }

    /// How many corners the cells' outlines have.
    pub(super) fn corner_count(&self) -> usize {
        self.triangle_count() + 2 * self.cells.len()
    }

    #[inline]
    pub(super) fn triangle(&self, index: usize) -> &Triangle {
        self.triangles.get(index, |wanted| {
            let (first, mut triangles, _) = self.unfold(&wanted, |outline| &outline.triangles);
            triangles.split_off(wanted.start - first)
        })
    }

    #[inline]
    pub(super) fn bend(&self, bend: u32) -> &Bend {
        self.bends.get(bend as usize, |wanted| {
            let (first, _, mut bends) = self.unfold(&wanted, |outline| &outline.corners);
            bends.split_off(wanted.start - first)
        })
    }

    /// The triangles and the bends of the cells whose `part` of one of those lists meets a range, and where
    /// the first part begins.
    fn unfold(
        &self,
        wanted: &Range<usize>,
        part: fn(&Outline) -> &Range<usize>,
    ) -> (usize, Vec<Triangle>, Vec<Bend>) {
        let outlines = &self.outlines.cells;
        let first = outlines.partition_point(|outline| part(outline).end <= wanted.start);
        let (mut triangles, mut bends) = (Vec::new(), Vec::new());
        for cell in
            (first..outlines.len()).take_while(|&cell| part(&outlines[cell]).start < wanted.end)
        {
            self.outlines.unfold(
                cell,
                self.cells[cell].portals.start as u32,
                &mut triangles,
                &mut bends,
            );
        }
        (part(&outlines[first]).start, triangles, bends)
    }
}
