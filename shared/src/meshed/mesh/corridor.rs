//! A way through the mesh as the edges that it crosses.

use super::edge::Edge;
use super::triangles::Mesh;

/// Says on which side a path passes each obstacle, and leaves its shape open.
#[derive(Debug, Default)]
pub struct Corridor {
    pub(super) gates: Vec<Edge>,
    reversed: Vec<Edge>,
}

impl Corridor {
    /// Starts again.
    pub fn clear(&mut self) {
        self.gates.clear();
    }

    /// The edges that it crosses, in order.
    pub fn gates(&self) -> &[Edge] {
        &self.gates
    }

    /// Crosses an edge. Going straight back cancels the step before, unless the ground beyond may be worth the visit.
    pub fn cross(&mut self, mesh: &Mesh, edge: Edge) {
        if self
            .gates
            .pop_if(|last| mesh.twin(edge) == Some(*last) && !mesh.refracts(edge))
            .is_none()
        {
            self.gates.push(edge);
        }
    }

    /// Crosses edges that come last first.
    pub fn cross_reversed(&mut self, mesh: &Mesh, edges: impl Iterator<Item = Edge>) {
        self.reversed.extend(edges);
        self.unwind(mesh);
    }

    /// Goes between two triangles of a cell along its spanning tree: the only way, without holes.
    pub fn follow_tree(&mut self, mesh: &Mesh, mut from: usize, mut to: usize) {
        // A parent precedes its children, so the later triangle is never the common ancestor.
        while from != to {
            let up = Edge::new(from.max(to), 0);
            let Some(down) = mesh.twin(up) else { break };
            if from > to {
                self.cross(mesh, up);
                from = down.triangle();
            } else {
                self.reversed.push(down);
                to = down.triangle();
            }
        }
        self.unwind(mesh);
    }

    fn unwind(&mut self, mesh: &Mesh) {
        while let Some(edge) = self.reversed.pop() {
            self.cross(mesh, edge);
        }
    }
}
