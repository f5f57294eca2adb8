//! Points spread evenly along every portal.

use std::ops::Range;

use super::mesh::Mesh;
use crate::geometry::Point;
use crate::graph::LANES;

/// The boundary samples, by their slots in the graph.
#[derive(Debug)]
pub struct Samples {
    points: Vec<Point>,
    portal_of: Vec<u32>,
    of_portal: Vec<Range<u32>>,
    of_cell: Vec<Range<u32>>,
}

impl Samples {
    /// Lays `counts[p]` samples on portal `p`. Twin portals must have the same count, of 1 or more.
    pub fn new(mesh: &Mesh, counts: &[usize]) -> Self {
        let (mut points, mut portal_of) = (Vec::new(), Vec::new());
        let (mut of_portal, mut of_cell) = (Vec::new(), Vec::new());
        for cell in mesh.cells() {
            let cell_start = points.len() as u32;
            for portal in cell.portals.clone() {
                let ([a, b], start) = (mesh.ends(mesh.portals()[portal]), points.len() as u32);
                points.extend(Self::fractions(counts[portal]).map(|t| a.towards(b, t)));
                portal_of.resize(points.len(), portal as u32);
                of_portal.push(start..points.len() as u32);
            }
            points.resize(points.len().next_multiple_of(LANES), Point::default());
            portal_of.resize(points.len(), 0);
            of_cell.push(cell_start..points.len() as u32);
        }
        Self { points, portal_of, of_portal, of_cell }
    }

    /// Where along a portal its samples lie: at both ends and between, or else in the middle.
    fn fractions(count: usize) -> impl Iterator<Item = f64> + Clone {
        (0..count).map(move |i| if count == 1 { 0.5 } else { i as f64 / (count - 1) as f64 })
    }

    /// A portal's slots, each with its fraction of the way along it.
    pub fn along(&self, portal: usize) -> impl Iterator<Item = (usize, f64)> + use<> {
        let slots = self.of_portal(portal);
        slots.clone().zip(Self::fractions(slots.len()))
    }

    /// The position of every slot.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The portal that a slot lies on.
    pub fn portal_of(&self, slot: usize) -> usize {
        self.portal_of[slot] as usize
    }

    /// A portal's slots, from its start to its end.
    #[inline]
    pub fn of_portal(&self, portal: usize) -> Range<usize> {
        self.of_portal[portal].start as usize..self.of_portal[portal].end as usize
    }

    /// A cell's slots, padding included.
    pub fn of_cell(&self, cell: usize) -> Range<usize> {
        self.of_cell[cell].start as usize..self.of_cell[cell].end as usize
    }
}
