//! Joins decoded cells into a mesh, and checks all that the walks over it rely on.

use super::ground::{Ground, Grounds};
use super::patch::Patch;
use super::triangles::{Cell, Edge, Mesh, RUN, Triangle};
use crate::geometry::{BoxTree, Rect};
use crate::graph::connected_components;
use crate::sort_key;

/// Keeps edge indices within 32 bits, and the mesh within a browser's memory.
const MAX_TRIANGLES: usize = 1 << 24;

impl Mesh {
    /// Decodes and joins the cells. The error says what is wrong with them.
    pub fn assemble(patches: &[Patch]) -> Result<Self, &'static str> {
        Self::assemble_on(patches, &Grounds::default())
    }

    /// The same for cells that lie on several kinds of ground.
    pub fn assemble_on(patches: &[Patch], grounds: &Grounds) -> Result<Self, &'static str> {
        let capacity = Triangle::capacity_for(patches);
        if capacity > MAX_TRIANGLES {
            return Err("it has more than 16 million triangles");
        }
        let (mut triangles, mut seams) = (Vec::with_capacity(capacity), Vec::new());
        let mut cells = Vec::with_capacity(patches.len());
        for (cell, patch) in patches.iter().enumerate() {
            let first = triangles.len();
            patch.unfold(cell, &mut triangles, &mut seams)?;
            let triangles = first..triangles.len();
            let ground = grounds.of(cell).ok_or("a cell lies on no ground")?;
            cells.push(Cell { triangles, portals: 0..0, component: 0, has_holes: false, ground });
        }
        let around =
            |run: &[Triangle]| run.iter().map(|t| Rect::around(&t.corners)).reduce(Rect::union);
        let index = BoxTree::new(triangles.chunks(RUN).filter_map(around));
        let grounds =
            if grounds.kinds.is_empty() { vec![Ground::default()] } else { grounds.kinds.clone() };
        let mut mesh =
            Self { triangles, cells, portals: Vec::new(), bends: Vec::new(), index, grounds };
        mesh.mark_pockets(&seams);
        mesh.sew(&seams)?;
        mesh.number_portals();
        mesh.label_components(&[]);
        mesh.find_bends()?;
        Ok(mesh)
    }

    /// Marks the branches of each spanning tree that hold no seam. It runs before sewing, while
    /// side 0 of a tree's root is still a wall.
    fn mark_pockets(&mut self, seams: &[Edge]) {
        let mut leads_on = vec![false; self.triangles.len()];
        seams.iter().for_each(|seam| leads_on[seam.triangle()] = true);
        for this in (0..self.triangles.len()).rev() {
            let Some(parent) = self.twin(Edge::new(this, 0)) else { continue };
            if leads_on[this] {
                leads_on[parent.triangle()] = true;
            } else {
                self.triangles[parent.triangle()].pockets |= 1 << parent.side();
            }
        }
    }

    fn sew(&mut self, seams: &[Edge]) -> Result<(), &'static str> {
        let by_position = |&seam: &Edge| {
            let [a, b] = self.ends(seam);
            let [low, high] = [a.min(b), a.max(b)].map(|end| sort_key::of_pair(end.x, end.y));
            ([u64::from(seam.0), high, low], seam)
        };
        let mut sorted: Vec<_> = seams.iter().map(by_position).collect();
        // The sort is stable, so the last key counts most.
        for pass in 0..3 {
            sorted.sort_by_cached_key(|(keys, _)| keys[pass]);
        }
        for pair in sorted.chunks(2) {
            let (one, other) = match *pair {
                [(.., a), (.., b)] if self.ends(a) == [self.origin(b.next()), self.origin(b)] => {
                    (a, b)
                }
                _ => return Err("a seam has no partner"),
            };
            let cell = self.cell_of(one.triangle());
            let is_portal = cell != self.cell_of(other.triangle());
            self.cells[cell].has_holes |= !is_portal;
            for (edge, twin) in [(one, other), (other, one)] {
                let triangle = &mut self.triangles[edge.triangle()];
                triangle.twins[edge.side()] = twin;
                triangle.portals |= u8::from(is_portal) << edge.side();
            }
        }
        Ok(())
    }

    fn number_portals(&mut self) {
        for cell in &mut self.cells {
            let first = self.portals.len();
            for this in cell.triangles.clone() {
                let triangle = &mut self.triangles[this];
                triangle.first_portal = self.portals.len() as u32;
                let is_portal = |edge: &Edge| triangle.portals >> edge.side() & 1 == 1;
                self.portals.extend(Edge::around(this).into_iter().filter(is_portal));
            }
            cell.portals = first..self.portals.len();
        }
    }

    /// Numbers the connected components, where these pairs of cells are joined too.
    pub fn label_components(&mut self, links: &[[usize; 2]]) {
        let neighbours = |portal: usize| {
            [self.cell_of(self.portals[portal].triangle()), self.cell_beyond(portal)]
        };
        let pairs = (0..self.portals.len()).map(neighbours).chain(links.iter().copied());
        let components = connected_components(self.cells.len(), pairs);
        for (cell, component) in self.cells.iter_mut().zip(components) {
            cell.component = component;
        }
    }

    /// Walks the fan of triangles around each vertex, from wall to wall. Obstacles that touch at a
    /// point have a fan on either side, so no path slips between them. A border between grounds counts as a wall.
    fn find_bends(&mut self) -> Result<(), &'static str> {
        let (mut fan, mut corners_seen) = (Vec::new(), 0);
        let beyond = |mesh: &Self, edge: Edge| {
            let is_alike = |twin: &Edge| {
                mesh.portal_at(edge).is_none()
                    || mesh.ground_index(twin.triangle()) == mesh.ground_index(edge.triangle())
            };
            mesh.twin(edge).filter(is_alike)
        };
        for wall in (0..self.triangles.len()).flat_map(Edge::around) {
            if beyond(self, wall).is_some() {
                continue;
            }
            fan.clear();
            fan.extend(std::iter::successors(Some(wall), |edge| beyond(self, edge.previous())));
            corners_seen += fan.len();
            let [vertex, ahead] = self.ends(wall);
            let behind = self.origin(fan[fan.len() - 1].previous());
            let walls = [ahead - vertex, behind - vertex];
            if walls[0].cross(walls[1]) >= 0 {
                continue;
            }
            // A bend for each cell: inside one cell, another cell's part of the fan is a wall.
            let mut cell = None;
            for corner in &fan {
                let triangle = &mut self.triangles[corner.triangle()];
                if cell.replace(triangle.cell) != Some(triangle.cell) {
                    self.bends.push(walls);
                }
                triangle.bends[corner.side()] = self.bends.len() as u32 - 1;
            }
        }
        if corners_seen == 3 * self.triangles.len() {
            Ok(())
        } else {
            Err("a vertex is on no wall")
        }
    }
}
