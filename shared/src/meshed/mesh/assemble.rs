//! Joins decoded cells into a mesh.

use super::ground::{Ground, Grounds};
use super::outlines::{Outlines, Seam};
use super::paged::Paged;
use super::patch::Patch;
use super::triangles::{Cell, Mesh, Portal};
use crate::geometry::BoxTree;
use crate::graph::connected_components;

impl Mesh {
    /// Decodes and joins the cells. The error says what is wrong with them.
    pub fn assemble(patches: &[Patch]) -> Result<Self, &'static str> {
        Self::assemble_on(patches, &Grounds::default())
    }

    /// The same for cells that lie on several kinds of ground.
    pub fn assemble_on(patches: &[Patch], grounds: &Grounds) -> Result<Self, &'static str> {
        let mut mesh = Self::assemble_lazily(patches, grounds)?;
        mesh.unfold_all();
        Ok(mesh)
    }

    /// Checks as much, but makes each triangle only when a walk first comes near it.
    pub(crate) fn assemble_lazily(
        patches: &[Patch],
        grounds: &Grounds,
    ) -> Result<Self, &'static str> {
        let (outlines, boxes) = Outlines::sew(patches, |cell| grounds.of(cell))?;
        let cells = outlines.cells.iter().map(|outline| Cell {
            triangles: outline.triangles.clone(),
            portals: 0..0,
            component: 0,
            has_holes: false,
            ground: outline.ground,
        });
        let corners = outlines.points.len();
        let mut mesh = Self {
            triangles: Paged::blank(corners - 2 * patches.len()),
            bends: Paged::blank(corners),
            cells: cells.collect(),
            portal_edges: Vec::new(),
            portals: Vec::new(),
            index: BoxTree::new(boxes),
            grounds: if grounds.kinds.is_empty() {
                vec![Ground::default()]
            } else {
                grounds.kinds.clone()
            },
            outlines,
        };
        mesh.number_portals();
        mesh.label_components(&[]);
        Ok(mesh)
    }

    /// Makes all the triangles, and frees what they are made from.
    pub(crate) fn unfold_all(&mut self) {
        let outlines = std::mem::take(&mut self.outlines);
        let mut triangles = Vec::with_capacity(self.triangle_count());
        let mut bends = Vec::with_capacity(self.corner_count());
        for (index, cell) in self.cells.iter().enumerate() {
            outlines.unfold(index, cell.portals.start as u32, &mut triangles, &mut bends);
        }
        (self.triangles, self.bends) = (Paged::of(triangles), Paged::of(bends));
    }

    /// Fills every page of a lazy mesh. A whole one has no outlines left, so it takes no time.
    pub(crate) fn unfold_pages(&self) {
        for outline in &self.outlines.cells {
            outline.triangles.clone().for_each(|triangle| _ = self.triangle(triangle));
            outline.corners.clone().for_each(|corner| _ = self.bend(corner as u32));
        }
    }

    fn number_portals(&mut self) {
        let Self { outlines, cells, portal_edges, portals, .. } = self;
        let is_portal = |seam: &Seam| outlines.seams[outlines.partner(seam)].cell != seam.cell;
        let mut numbers = Vec::with_capacity(outlines.seams.len());
        for seam in &outlines.seams {
            numbers.push(portal_edges.len() as u32);
            portal_edges.extend(is_portal(seam).then_some(seam.edge));
        }
        portals.reserve_exact(portal_edges.len());
        let mut seams = outlines.seams.iter().zip(0..).peekable();
        for (index, cell) in cells.iter_mut().enumerate() {
            let first = portals.len();
            while let Some((seam, number)) = seams.next_if(|(seam, _)| seam.cell as usize == index)
            {
                let partner = outlines.partner(seam);
                let (twin, beyond) = (numbers[partner], outlines.seams[partner].cell);
                cell.has_holes |= !is_portal(seam);
                portals.extend(is_portal(seam).then_some(Portal { seam: number, twin, beyond }));
            }
            cell.portals = first..portals.len();
        }
    }

    /// Numbers the connected components, where these pairs of cells are joined too.
    pub fn label_components(&mut self, links: &[[usize; 2]]) {
        let sides =
            |portal: &Portal| [self.cell_beyond(portal.twin as usize), portal.beyond as usize];
        let pairs = self.portals.iter().map(sides).chain(links.iter().copied());
        let components = connected_components(self.cells.len(), pairs);
        for (cell, component) in self.cells.iter_mut().zip(components) {
            cell.component = component;
        }
    }
}
