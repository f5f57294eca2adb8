//! A way through the mesh as the edges that it crosses.

use super::{Edge, Mesh, Site};
use crate::geometry::orient;

/// Says on which side a path passes each obstacle, and leaves its shape open.
#[derive(Debug, Default)]
pub struct Corridor {
    gates: Vec<Edge>,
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

    /// Crosses an edge. Going straight back cancels the step before.
    pub fn cross(&mut self, mesh: &Mesh, edge: Edge) {
        if self.gates.pop_if(|last| mesh.twin(edge) == Some(*last)).is_none() {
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

    /// The gates strictly between the two ends, or `None` if the corridor does not join them.
    pub(super) fn gates_between(&self, mesh: &Mesh, start: Site, goal: Site) -> Option<&[Edge]> {
        let step = |at: usize, &gate: &Edge| {
            mesh.twin(gate).filter(|_| gate.triangle() == at).map(Edge::triangle)
        };
        self.gates.iter().try_fold(start.triangle, step).filter(|&end| end == goal.triangle)?;
        let lies_on = |site: Site, gate: &&Edge| {
            let [right, left] = mesh.ends(**gate);
            orient(right, left, site.point) == 0
        };
        let gates = &self.gates[self.gates.iter().take_while(|g| lies_on(start, g)).count()..];
        Some(&gates[..gates.len() - gates.iter().rev().take_while(|g| lies_on(goal, g)).count()])
    }
}
