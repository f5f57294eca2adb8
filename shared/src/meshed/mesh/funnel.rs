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
        let first = count_through(mesh, gates.iter(), start);
        let end = gates.len() - count_through(mesh, gates[first..].iter().rev(), goal);
        self.begin(Post { point: start, gate: first });
        self.pass(mesh, &gates[..end], first, [start; 2]);
        self.finish(Post { point: goal, gate: end });
        first..end
    }

    fn begin(&mut self, start: Post) {
        self.path.clear();
        self.path.push(start);
        self.chains.iter_mut().for_each(VecDeque::clear);
    }

    /// Goes through the gates from the `first` on, after one with the `previous` ends. It gives the ends of the last.
    fn pass(
        &mut self,
        mesh: &Mesh,
        gates: &[Edge],
        first: usize,
        mut previous: [Point; 2],
    ) -> [Point; 2] {
        for (gate, &edge) in gates.iter().enumerate().skip(first) {
            let ends = mesh.ends(edge);
            if ends[RIGHT] != previous[RIGHT] {
                self.add::<RIGHT>(Post { point: ends[RIGHT], gate });
            }
            if ends[LEFT] != previous[LEFT] {
                self.add::<LEFT>(Post { point: ends[LEFT], gate });
            }
            previous = ends;
        }
        previous
    }

    fn finish(&mut self, goal: Post) {
        self.add::<LEFT>(goal);
        self.path.extend(&self.chains[LEFT]);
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

/// A funnel part of the way along a corridor, which several ways may go on from. It only measures them.
#[derive(Debug, Default)]
pub struct Stem {
    funnel: Funnel,
    /// The length of the path before the funnel's first post.
    behind: f64,
    /// The ends of the latest gate; the start twice, until a gate is passed.
    mouth: [Point; 2],
}

impl Stem {
    /// The stem of no length at a point.
    pub fn at(point: Point) -> Self {
        let mut stem = Self { mouth: [point; 2], ..Self::default() };
        stem.funnel.begin(Post { point, gate: 0 });
        stem
    }

    /// Becomes another stem, taken through some more gates.
    pub fn grow(&mut self, from: &Self, mesh: &Mesh, gates: &[Edge]) {
        self.funnel.begin(from.funnel.path[from.funnel.path.len() - 1]);
        for (chain, other) in self.funnel.chains.iter_mut().zip(&from.funnel.chains) {
            other.iter().for_each(|&post| chain.push_back(post));
        }
        let [right, left] = from.mouth;
        let first = if right == left { count_through(mesh, gates.iter(), right) } else { 0 };
        self.behind = from.settled_length();
        self.mouth = self.funnel.pass(mesh, gates, first, from.mouth);
    }

    /// Ends it at a point just beyond its latest gate, and gives the length of the whole path.
    pub fn finish(&mut self, point: Point) -> f64 {
        self.funnel.finish(Post { point, gate: 0 });
        self.settled_length()
    }

    fn settled_length(&self) -> f64 {
        let legs = self.funnel.path.windows(2).map(|leg| leg[0].point.distance(leg[1].point));
        self.behind + legs.sum::<f64>()
    }
}

/// How many of the first gates run through a point.
#[inline]
fn count_through<'a>(mesh: &Mesh, gates: impl Iterator<Item = &'a Edge>, point: Point) -> usize {
    let ends = gates.map(|&gate| mesh.ends(gate));
    ends.take_while(|&[right, left]| orient(right, left, point) == 0).count()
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
