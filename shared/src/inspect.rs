//! What a complex holds, for drawing and reporting. All positions are in the world's frame.

use crate::geometry::{Point, Ring};
use crate::{Complex, blob};

/// Counts and sizes of a complex.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The blob's format version.
    pub format: u32,
    /// The blob's length.
    pub bytes: usize,
    /// The name and length of each part of the blob. They add up to `bytes`.
    pub sections: Vec<(&'static str, usize)>,
    /// Separate pieces of free space.
    pub islands: usize,
    /// Cells, each with its own regressions.
    pub cells: usize,
    /// Borders between cells.
    pub portals: usize,
    /// Points on the portals that the search runs over.
    pub samples: usize,
    /// Linear pieces in all regressions.
    pub leaves: usize,
    /// Triangles that cover the robot's free space.
    pub triangles: usize,
}

/// One cell, for drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellShape {
    /// Its outline and holes; fill them by the even-odd rule.
    pub rings: Vec<Vec<[f64; 2]>>,
    /// The stretches of its outline that lead to other cells.
    pub portals: Vec<[[f64; 2]; 2]>,
    /// The boundary samples on those.
    pub samples: Vec<[f64; 2]>,
    /// The cells that its portals lead to, in ascending order.
    pub neighbours: Vec<usize>,
}

impl Complex {
    /// The least and greatest corner of the upright box around the world.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        self.0.frame.bounds()
    }

    /// Whether the world is drawn with y growing downwards, as Moving AI maps are.
    pub fn y_down(&self) -> bool {
        self.0.frame.y_down
    }

    /// The rings around the space that obstacles leave free; fill them by the even-odd rule.
    pub fn outline(&self) -> Vec<Vec<[f64; 2]>> {
        match &self.0.world {
            Some((rings, _)) => self.world_rings(rings),
            None => self.world_rings(&self.0.mesh.trace(0..self.0.mesh.triangle_count())),
        }
    }

    /// The cells. They cover the places where the robot's centre can be.
    pub fn cells(&self) -> Vec<CellShape> {
        let (mesh, samples) = (&self.0.mesh, &self.0.samples);
        let shapes = mesh.cells().iter().map(|cell| {
            let mut neighbours: Vec<_> =
                cell.portals.clone().map(|p| mesh.cell_beyond(p)).collect();
            neighbours.sort_unstable();
            neighbours.dedup();
            let edges = mesh.portals()[cell.portals.clone()].iter();
            let slots = cell.portals.clone().flat_map(|portal| samples.of_portal(portal));
            CellShape {
                rings: self.world_rings(&mesh.trace(cell.triangles.clone())),
                portals: edges.map(|&edge| mesh.ends(edge).map(|p| self.world_point(p))).collect(),
                samples: slots.map(|slot| self.world_point(samples.points()[slot])).collect(),
                neighbours,
            }
        });
        shapes.collect()
    }

    /// Its counts, and where its bytes go.
    pub fn info(&self) -> Info {
        let parts = &*self.0;
        let portals = parts.mesh.portals().len();
        let header = parts.bytes - parts.sections.iter().map(|(_, bytes)| bytes).sum::<usize>();
        Info {
            format: blob::VERSION,
            bytes: parts.bytes,
            sections: [&[("header", header)], &parts.sections[..]].concat(),
            islands: parts.mesh.island_count(),
            cells: parts.mesh.cells().len(),
            portals: portals / 2,
            samples: (0..portals).map(|p| parts.samples.of_portal(p).len()).sum::<usize>() / 2,
            leaves: parts.graph.leaf_count(),
            triangles: parts.mesh.triangle_count(),
        }
    }

    fn world_point(&self, point: Point) -> [f64; 2] {
        self.0.frame.to_world(point.to_f64())
    }

    fn world_rings(&self, rings: &[Ring]) -> Vec<Vec<[f64; 2]>> {
        rings.iter().map(|ring| ring.iter().map(|&p| self.world_point(p)).collect()).collect()
    }
}
