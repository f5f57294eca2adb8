//! Outlines of parts of the mesh, for drawing.

use std::ops::Range;

use super::edge::Edge;
use super::triangles::Mesh;
use crate::geometry::Ring;

impl Mesh {
    /// The rings around all of it.
    pub fn outline(&self) -> Vec<Ring> {
        self.trace(0..self.triangle_count())
    }

    /// The rings around a run of triangles, which lie on their left.
    pub fn trace(&self, triangles: Range<usize>) -> Vec<Ring> {
        let inner_twin = |edge| self.twin(edge).filter(|twin| triangles.contains(&twin.triangle()));
        let mut traced = vec![[false; 3]; triangles.len()];
        let mut is_new = |edge: Edge| {
            !std::mem::replace(&mut traced[edge.triangle() - triangles.start][edge.side()], true)
        };
        let mut rings = Vec::new();
        for mut edge in triangles.clone().flat_map(Edge::around) {
            let mut ring = Ring::new();
            while inner_twin(edge).is_none() && is_new(edge) {
                ring.push(self.origin(edge));
                edge = edge.next();
                while let Some(twin) = inner_twin(edge) {
                    edge = twin.next();
                }
            }
            rings.extend((!ring.is_empty()).then_some(ring));
        }
        rings
    }
}
