//! Pulls a corridor taut (Lee and Preparata's funnel), and checks the result.

use std::collections::VecDeque;

use super::{Corridor, Edge, Mesh, Site};
use crate::geometry::{Point, orient, segments_touch};

const RIGHT: usize = 0;
const LEFT: usize = 1;

/// A vertex of the corridor, and the first gate that ends on it.
#[derive(Clone, Copy, Debug)]
struct Post {
    point: Point,
    gate: usize,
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
    /// The shortest path through the corridor, ends included. It is returned only once an exact
    /// check, which does not trust the funnel, has shown that it stays in the mesh.
    pub fn pull(
        &mut self,
        mesh: &Mesh,
        corridor: &Corridor,
        start: Site,
        goal: Site,
    ) -> Option<impl Iterator<Item = Point>> {
        let gates = corridor.gates_between(mesh, start, goal)?;
        self.path.clear();
        self.path.push(Post { point: start.point, gate: 0 });
        self.chains.iter_mut().for_each(VecDeque::clear);
        let mut previous = [start.point; 2];
        for (gate, &edge) in gates.iter().enumerate() {
            let ends = mesh.ends(edge);
            if ends[RIGHT] != previous[RIGHT] {
                self.add::<RIGHT>(Post { point: ends[RIGHT], gate });
            }
            if ends[LEFT] != previous[LEFT] {
                self.add::<LEFT>(Post { point: ends[LEFT], gate });
            }
            previous = ends;
        }
        self.add::<LEFT>(Post { point: goal.point, gate: gates.len() });
        self.path.extend(&self.chains[LEFT]);
        stays_within(mesh, gates, &self.path).then(|| self.path.iter().map(|post| post.point))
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
