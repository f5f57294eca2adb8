//! Pulls a corridor taut (Lee and Preparata's funnel), and checks the result.

use std::collections::VecDeque;
use std::ops::Range;

use super::triangles::{Edge, Mesh, Site};
use crate::geometry::{Point, orient, segments_touch};

const RIGHT: usize = 0;
const LEFT: usize = 1;

/// A vertex of the corridor, and the first gate that ends on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Post {
    pub point: Point,
    pub gate: usize,
}

/// Scratch memory for the shortest path through a corridor.
#[derive(Debug, Default)]
pub struct Funnel {
    /// The part that is settled. Its last post is the funnel's apex.
    path: Vec<Post>,
    /// The taut ways from the apex to the two ends of the latest gate.
    chains: [VecDeque<Post>; 2],
}

impl Funnel {
    /// The shortest path through a corridor's gates, ends included. It is returned only once an exact
    /// check, which does not trust the funnel, has shown that it stays in the mesh.
    pub fn pull(
        &mut self,
        mesh: &Mesh,
        gates: &[Edge],
        start: Site,
        goal: Site,
    ) -> Option<impl Iterator<Item = Point>> {
        let step = |at: usize, &gate: &Edge| {
            mesh.twin(gate).filter(|_| gate.triangle() == at).map(Edge::triangle)
        };
        if gates.iter().try_fold(start.triangle, step) != Some(goal.triangle) {
            return None;
        }
        let inner = self.tighten(mesh, gates, [start.point, goal.point]);
        stays_within(mesh, &gates[..inner.end], &self.path)
            .then(|| self.path.iter().map(|post| post.point))
    }

    /// The corners of the latest path, between its ends.
    pub(super) fn bends(&self) -> &[Post] {
        &self.path[1..self.path.len() - 1]
    }

    /// Finds the path, unchecked, and gives the gates that lie strictly between its ends.
    pub(super) fn tighten(
        &mut self,
        mesh: &Mesh,
        gates: &[Edge],
        [start, goal]: [Point; 2],
    ) -> Range<usize> {
        let lies_on = |point: Point, gate: &&Edge| {
            let [right, left] = mesh.ends(**gate);
            orient(right, left, point) == 0
        };
        let first = gates.iter().take_while(|gate| lies_on(start, gate)).count();
        let end = gates.len()
            - gates[first..].iter().rev().take_while(|gate| lies_on(goal, gate)).count();
        self.path.clear();
        self.path.push(Post { point: start, gate: first });
        self.chains.iter_mut().for_each(VecDeque::clear);
        let mut previous = [start; 2];
        for (gate, &edge) in gates[..end].iter().enumerate().skip(first) {
            let ends = mesh.ends(edge);
            if ends[RIGHT] != previous[RIGHT] {
                self.add::<RIGHT>(Post { point: ends[RIGHT], gate });
            }
            if ends[LEFT] != previous[LEFT] {
                self.add::<LEFT>(Post { point: ends[LEFT], gate });
            }
            previous = ends;
        }
        self.add::<LEFT>(Post { point: goal, gate: end });
        self.path.extend(&self.chains[LEFT]);
        first..end
    }

    fn add<const SIDE: usize>(&mut self, post: Post) {
        let outwards = |a: Point, b: Point| {
            if SIDE == LEFT { orient(a, b, post.point) } else { orient(b, a, post.point) }
        };
        let mut apex = self.path[self.path.len() - 1].point;
        let chain = &mut self.chains[SIDE];
        while let Some(last) = chain.back() {
            let before = chain.len().checked_sub(2).map_or(apex, |i| chain[i].point);
            if outwards(before, last.point) > 0 {
                chain.push_back(post);
                return;
            }
            chain.pop_back();
        }
        chain.push_back(post);
        let opposite = &mut self.chains[1 - SIDE];
        while let Some(&first) = opposite.front().filter(|first| outwards(apex, first.point) < 0) {
            apex = first.point;
            self.path.extend(opposite.pop_front());
        }
    }
}

/// Consecutive gates are sides of one triangle, which is convex and free. So a leg that touches
/// every gate from its first post to its last is free too.
fn stays_within(mesh: &Mesh, gates: &[Edge], path: &[Post]) -> bool {
    path.windows(2).all(|leg| {
        let passed = gates.get(leg[0].gate..gates.len().min(leg[1].gate + 1));
        let touches = |&gate: &Edge| segments_touch([leg[0].point, leg[1].point], mesh.ends(gate));
        passed.is_some_and(|gates| gates.iter().all(touches))
    })
}
