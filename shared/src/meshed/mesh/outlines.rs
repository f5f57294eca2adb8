//! The cells' outlines, sewn together. They hold the whole mesh in a quarter of its memory, and any cell
//! unfolds from them by itself.

use std::ops::Range;

use super::edge::Edge;
use super::patch::{Node, Patch, Shape, Side};
use crate::geometry::{Point, Rect, orient};
use crate::sort_key;

/// Keeps edge indices within 32 bits, and the mesh within a browser's memory.
pub(super) const MAX_TRIANGLES: usize = 1 << 24;

/// The triangles that share one box of the index.
pub(super) const RUN: usize = 8;

const NO_SEAM: u32 = u32::MAX;

/// All that a walk needs of a triangle, in one cache line.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(super) struct Triangle {
    /// Counter-clockwise.
    pub corners: [Point; 3],
    /// Side 0 leads to the parent in the cell's spanning tree, which has a lower index.
    pub twins: [Edge; 3],
    /// Each corner's [`Bend`]. Corners of one cell share it where they meet, with no wall between them.
    pub bends: [u32; 3],
    pub cell: u32,
    pub first_portal: u32,
    /// A bit for each side that is a portal.
    pub portals: u8,
    /// A bit for each side that leads only into a dead end of this cell.
    pub pockets: u8,
    /// Whether it is in none of those.
    pub is_core: bool,
}

/// The directions of the two walls at a vertex, around which a path may bend.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bend {
    pub walls: [Point; 2],
    /// The same with the dead ends walled off, which leaves a ragged wall with far fewer shadows.
    pub core_walls: [Point; 2],
}

impl Triangle {
    /// The number of the portal that a side is, if it is one.
    #[inline]
    pub fn portal_at(&self, side: usize) -> Option<usize> {
        let earlier = self.portals & ((1 << side) - 1);
        (self.portals >> side & 1 == 1)
            .then(|| self.first_portal as usize + usize::from((earlier & 1) + (earlier >> 1)))
    }

    #[inline]
    pub fn contains(&self, p: Point) -> bool {
        let [a, b, c] = self.corners;
        (orient(a, b, p) | orient(b, c, p) | orient(c, a, p)) >= 0
    }
}

/// One cell's outline.
#[derive(Debug)]
pub(super) struct Outline {
    shape: Shape,
    pub triangles: Range<usize>,
    /// Its part of [`Outlines::points`].
    pub corners: Range<usize>,
    pub ground: usize,
}

impl Outline {
    fn after(&self, corner: usize) -> usize {
        if corner + 1 == self.corners.end { self.corners.start } else { corner + 1 }
    }

    fn before(&self, corner: usize) -> usize {
        if corner == self.corners.start { self.corners.end - 1 } else { corner - 1 }
    }
}

/// An edge of an outline that has a triangle on its other side too.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seam {
    pub edge: Edge,
    pub cell: u32,
    /// The corner where it starts.
    corner: u32,
    /// That corner's bend, and the far ends of the two walls at its vertex.
    bend: u32,
    walls: [u32; 2],
}

/// Every cell's outline. An outline's edge is known by the corner where it starts.
#[derive(Debug, Default)]
pub(super) struct Outlines {
    pub cells: Vec<Outline>,
    pub points: Vec<Point>,
    /// In the order of their triangles and sides.
    pub seams: Vec<Seam>,
    /// For each edge, the seam that it is sewn to, or [`NO_SEAM`].
    partners: Vec<u32>,
}

impl Outlines {
    /// Decodes and joins the cells, and checks all that walks over their triangles rely on. Also gives the
    /// box around each run of triangles.
    pub fn sew(
        patches: &[Patch],
        ground_of: impl Fn(usize) -> Option<usize>,
    ) -> Result<(Self, Vec<Rect>), &'static str> {
        let triangles = Patch::triangles_in(patches);
        if triangles > MAX_TRIANGLES {
            return Err("it has more than 16 million triangles");
        }
        let mut outlines =
            Self { points: Vec::with_capacity(triangles + 2 * patches.len()), ..Self::default() };
        let (mut nodes, mut boxes) = (Vec::new(), Vec::new());
        for (cell, patch) in patches.iter().enumerate() {
            let ground = ground_of(cell).ok_or("a cell lies on no ground")?;
            outlines.add(patch, ground, &mut nodes, &mut boxes)?;
        }
        outlines.pair_seams()?;
        outlines.walk_fans()?;
        Ok((outlines, boxes))
    }

    /// The seam that another is sewn to.
    pub fn partner(&self, seam: &Seam) -> usize {
        self.partners[seam.corner as usize] as usize
    }

    /// A seam's start and end.
    pub fn ends(&self, seam: &Seam) -> [Point; 2] {
        let start = seam.corner as usize;
        [self.points[start], self.points[self.cells[seam.cell as usize].after(start)]]
    }

    /// Appends a cell's triangles, whose portals are numbered from `first_portal`, and a bend for each
    /// corner of its outline.
    pub fn unfold(
        &self,
        cell: usize,
        mut first_portal: u32,
        triangles: &mut Vec<Triangle>,
        all_bends: &mut Vec<Bend>,
    ) {
        let (outline, mut nodes, mut numbers) = (&self.cells[cell], Vec::new(), Vec::new());
        for corner in outline.corners.clone() {
            let (bend, far_ends) = self.bend_at(cell, corner);
            let walls = far_ends.map(|end| self.points[end as usize] - self.points[corner]);
            numbers.push(bend);
            all_bends.push(Bend { walls, core_walls: walls });
        }
        let bends = all_bends.rchunks_mut(numbers.len()).next().unwrap_or_default();
        outline.shape.grow(outline.triangles.len(), &mut nodes);
        let (first, points) = (outline.triangles.start, &self.points[outline.corners.clone()]);
        let (mut parents, mut leads_on) = (vec![Edge::WALL; nodes.len()], vec![false; nodes.len()]);
        for (this, node) in nodes.iter().enumerate().rev() {
            let child_leads_on = |&child: &usize| leads_on.get(child) == Some(&true);
            leads_on[this] =
                node.sides.contains(&Side::Seam) || node.children.iter().any(child_leads_on);
        }
        for (this, Node { corners, sides, children, .. }) in nodes.into_iter().enumerate() {
            let (mut twins, mut portals, mut pockets) =
                ([parents[this], Edge::WALL, Edge::WALL], 0, 0);
            for side in 0..3 {
                if sides[side] == Side::Seam {
                    let beyond =
                        &self.seams[self.partners[outline.corners.start + corners[side]] as usize];
                    twins[side] = beyond.edge;
                    portals |= u8::from(beyond.cell as usize != cell) << side;
                } else if sides[side] == Side::Child && side > 0 {
                    let child = children[side - 1];
                    (twins[side], parents[child]) =
                        (Edge::new(first + child, 0), Edge::new(first + this, side));
                    pockets |= u8::from(!leads_on[child]) << side;
                }
                if leads_on[this] && (sides[side] == Side::Wall || pockets >> side & 1 == 1) {
                    let (start, end) = (corners[side], corners[(side + 1) % 3]);
                    bends[start].core_walls[0] = points[end] - points[start];
                    bends[end].core_walls[1] = points[start] - points[end];
                }
            }
            triangles.push(Triangle {
                corners: corners.map(|corner| points[corner]),
                twins,
                bends: corners.map(|corner| numbers[corner]),
                cell: cell as u32,
                first_portal,
                portals,
                pockets,
                is_core: leads_on[this],
            });
            first_portal += portals.count_ones();
        }
    }

    fn add(
        &mut self,
        patch: &Patch,
        ground: usize,
        nodes: &mut Vec<Node>,
        boxes: &mut Vec<Rect>,
    ) -> Result<(), &'static str> {
        let (cell, start) = (self.cells.len(), self.points.len());
        patch.outline.append_to(&mut self.points).ok_or("a cell leaves the world")?;
        let (points, first) = (&self.points[start..], start - 2 * cell);
        let count = points.len().saturating_sub(2);
        patch.shape.grow(count, nodes).ok_or("a cell's outline and triangles disagree")?;
        boxes.resize((first + count).div_ceil(RUN), Rect::around(&[]));
        for (this, node) in (first..).zip(nodes) {
            let corners @ [a, b, c] = node.corners.map(|corner| points[corner]);
            if orient(a, b, c) <= 0 {
                return Err("a triangle is flat or inside out");
            }
            boxes[this / RUN] = boxes[this / RUN].union(Rect::around(&corners));
            for side in (0..3).filter(|&side| node.sides[side] == Side::Seam) {
                let (edge, corner) = (Edge::new(this, side), (start + node.corners[side]) as u32);
                self.seams.push(Seam { edge, cell: cell as u32, corner, bend: 0, walls: [0; 2] });
            }
        }
        let (triangles, corners) = (first..first + count, start..self.points.len());
        self.cells.push(Outline { shape: patch.shape.clone(), triangles, corners, ground });
        Ok(())
    }

    /// No two edges of a triangulation share a midpoint, so sorting by that brings partners together.
    fn pair_seams(&mut self) -> Result<(), &'static str> {
        let mut sorted = Vec::from_iter(0..self.seams.len());
        sorted.sort_by_cached_key(|&seam| {
            let [a, b] = self.ends(&self.seams[seam]);
            sort_key::of_pair(a.x + b.x, a.y + b.y)
        });
        self.partners = vec![NO_SEAM; self.points.len()];
        for pair in sorted.chunks(2) {
            let (one, other) = (pair[0], pair[pair.len() - 1]);
            let [a, b] = self.ends(&self.seams[one]);
            if self.ends(&self.seams[other]) != [b, a] {
                return Err("a seam has no partner");
            }
            self.partners[self.seams[one].corner as usize] = other as u32;
            self.partners[self.seams[other].corner as usize] = one as u32;
        }
        Ok(())
    }

    /// The seam that an edge of a cell is sewn to. A border between grounds counts as a wall.
    #[inline]
    fn across(&self, cell: usize, corner: usize) -> Option<&Seam> {
        let seam = self.seams.get(self.partners[corner] as usize)?;
        (self.cells[seam.cell as usize].ground == self.cells[cell].ground).then_some(seam)
    }

    /// Walks the fan of corners around each vertex that has a seam, from wall to wall. Obstacles that touch
    /// at a point have a fan on either side, so no path slips between them.
    fn walk_fans(&mut self) -> Result<(), &'static str> {
        let (mut fan, mut unseen) = (Vec::new(), 0);
        for index in 0..self.seams.len() {
            let (mut cell, mut corner) =
                (self.seams[index].cell as usize, self.seams[index].corner as usize);
            let behind = self.cells[cell].before(corner);
            unseen += isize::from(self.across(cell, corner).is_some());
            if self.across(cell, behind).is_some() {
                continue;
            }
            // A bend for each cell: inside one cell, another cell's part of the fan is a wall.
            let mut bend = corner;
            while let Some(beyond) = self.across(cell, corner) {
                fan.push((self.partner(beyond), bend));
                corner = self.cells[beyond.cell as usize].after(beyond.corner as usize);
                if beyond.cell as usize != cell {
                    (cell, bend) = (beyond.cell as usize, corner);
                }
            }
            let walls = [self.cells[cell].after(corner) as u32, behind as u32];
            for (seam, bend) in fan.drain(..) {
                self.seams[seam] = Seam { bend: bend as u32, walls, ..self.seams[seam] };
                unseen -= 1;
            }
        }
        if unseen == 0 { Ok(()) } else { Err("a vertex is on no wall") }
    }

    /// A corner's bend, and the far ends of the two walls at its vertex.
    fn bend_at(&self, cell: usize, corner: usize) -> (u32, [u32; 2]) {
        let (outline, own) = (&self.cells[cell], corner as u32);
        if let Some(before) = self.across(cell, outline.before(corner)) {
            (if before.cell as usize == cell { before.bend } else { own }, before.walls)
        } else if let Some(beyond) = self.across(cell, corner) {
            (own, self.seams[self.partner(beyond)].walls)
        } else {
            (own, [outline.after(corner) as u32, outline.before(corner) as u32])
        }
    }
}
