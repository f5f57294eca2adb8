//! Pulls a corridor taut (Lee and Preparata's funnel), and checks the result.

use std::ops::Range;

use super::edge::Edge;
use super::triangles::{Mesh, Site};
use crate::geometry::{Point, orient};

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
    /// The taut ways to the two ends of the latest gate, and the place of the apex in each.
    chains: [Vec<Post>; 2],
    apexes: [usize; 2],
    /// The ends of the latest corridor's gates.
    gates: Vec<[Point; 2]>,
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
        let mut at = Some(start.triangle);
        self.gates.clear();
        self.gates.extend(gates.iter().map(|&gate| {
            let (twin, ends) = mesh.twin_and_ends(gate);
            at = twin.filter(|_| at == Some(gate.triangle())).map(Edge::triangle);
            ends
        }));
        at.filter(|&last| last == goal.triangle)?;
        let inner = self.run([start.point, goal.point]);
        stays_within(&self.gates[..inner.end], &self.path)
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
        ends: [Point; 2],
    ) -> Range<usize> {
        self.look_up(mesh, gates);
        self.run(ends)
    }

    fn look_up(&mut self, mesh: &Mesh, gates: &[Edge]) {
        self.gates.clear();
        self.gates.extend(gates.iter().map(|&gate| mesh.ends(gate)));
    }

    fn run(&mut self, [start, goal]: [Point; 2]) -> Range<usize> {
        let first = count_through(self.gates.iter(), start);
        let end = self.gates.len() - count_through(self.gates[first..].iter().rev(), goal);
        self.begin(Post { point: start, gate: first });
        self.pass(first..end, [start; 2]);
        self.finish(Post { point: goal, gate: end });
        first..end
    }

    fn begin(&mut self, start: Post) {
        self.apexes = [0; 2];
        let [right, left] = &mut self.chains;
        for posts in [&mut self.path, right, left] {
            posts.clear();
            posts.push(start);
        }
    }

    /// Goes through some of the gates, after one with the `previous` ends. It gives the ends of the last.
    fn pass(&mut self, gates: Range<usize>, mut previous: [Point; 2]) -> [Point; 2] {
        for gate in gates {
            // Nearly always just one end is new. Which one is hard to predict, so it picks no branch.
            let ends = self.gates[gate];
            let is_new = [RIGHT, LEFT].map(|side| ends[side] != previous[side]);
            let (first, last) = (usize::from(!is_new[RIGHT]), usize::from(is_new[LEFT]));
            (first..last + 1).for_each(|side| self.add(side, Post { point: ends[side], gate }));
            previous = ends;
        }
        previous
    }

    fn finish(&mut self, goal: Post) {
        self.add(LEFT, goal);
        self.path.extend_from_slice(&self.chains[LEFT][self.apexes[LEFT] + 1..]);
    }

    #[inline]
    fn add(&mut self, side: usize, post: Post) {
        let outwards =
            |a: Post, b: Post| (2 * side as i64 - 1) * orient(a.point, b.point, post.point);
        let (other, apex) = (1 - side, self.apexes[side]);
        let chain = &mut self.chains[side];
        while let [.., before, last] = chain[apex..] {
            if outwards(before, last) > 0 {
                return chain.push(post);
            }
            chain.pop();
        }
        chain.push(post);
        while let [at, next, ..] = self.chains[other][self.apexes[other]..]
            && outwards(at, next) < 0
        {
            self.apexes[other] += 1;
            self.chains[side][apex] = next;
            self.path.push(next);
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
        for (side, chain) in self.funnel.chains.iter_mut().enumerate() {
            chain.extend_from_slice(&from.funnel.chains[side][from.funnel.apexes[side] + 1..]);
        }
        self.funnel.look_up(mesh, gates);
        let [right, left] = from.mouth;
        let first = if right == left { count_through(self.funnel.gates.iter(), right) } else { 0 };
        self.behind = from.settled_length();
        self.mouth = self.funnel.pass(first..gates.len(), from.mouth);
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
fn count_through<'a>(gates: impl Iterator<Item = &'a [Point; 2]>, point: Point) -> usize {
    gates.take_while(|&&[right, left]| orient(right, left, point) == 0).count()
}

/// Consecutive gates are sides of one triangle, which is convex and free. So a line that touches every gate
/// from one post to the next is free between them, provided that each corner is an end of its own gate.
fn stays_within(gates: &[[Point; 2]], path: &[Post]) -> bool {
    let is_on_gate =
        |post: &Post| gates.get(post.gate).is_some_and(|ends| ends.contains(&post.point));
    let is_free = |leg: &[Post]| {
        let (from, to) = (leg[0].point, leg[1].point);
        let touches = |&[right, left]: &[Point; 2]| {
            if from == to {
                return orient(right, left, from) == 0;
            }
            let [one, other] = [orient(from, to, right), orient(from, to, left)];
            (one.min(other) <= 0) & (one.max(other) >= 0)
        };
        let passed = gates.get(leg[0].gate..gates.len().min(leg[1].gate + 1));
        passed.is_some_and(|gates| gates.iter().all(touches))
    };
    path[1..path.len() - 1].iter().all(is_on_gate) && path.windows(2).all(is_free)
}
