//! Proves parts of the free space apart: no path crosses a box that is certainly blocked.
//!
//! Free states that are known to be joined form clusters. Only the boxes that still lead from one
//! cluster to another are halved, until they are blocked, or the clusters join, or the work is up.

use std::collections::VecDeque;

use super::classifier::{Classifier, Verdict};
use super::integer_box::IntegerBox;
use crate::geometry::CONTACT;
use crate::graph::UnionFind;
use crate::problem::{ConfigSpace, Problem, Scene};
use crate::regression::{Leaf, MAX_DEPTH, Node as Token};
use crate::robot::{MAX_AXES, State};

/// The boxes made evenly at first, and the most in all.
const FIRST_BOXES: usize = 3_000;
const MOST_BOXES: usize = 40_000;

struct Node {
    bounds: IntegerBox,
    depth: usize,
    verdict: Verdict,
    /// Its centre, if that is free.
    witness: Option<State>,
    /// The leaves that share a face with it and may be free. Empty once it is halved.
    neighbours: Vec<usize>,
    lower_half: Option<usize>,
}

struct Atlas<'a> {
    classifier: Classifier<'a>,
    space: ConfigSpace<'a>,
    nodes: Vec<Node>,
    /// Joins the nodes whose witnesses are known to be joined.
    clusters: UnionFind,
}

/// The tokens of a partition in which no free path changes its label, or `None` if no two known
/// states are proved apart. The robot must have few axes.
pub fn find_components(scene: &Scene) -> Option<Vec<i32>> {
    let problem = Problem::new(scene.robot.holonomic(&scene.frame), scene);
    // An overlap must be deeper than rounding, as touching is allowed.
    let classifier = Classifier::new(&*problem.robot, &problem.walls, -4.0 * CONTACT);
    let mut atlas = Atlas {
        classifier,
        space: problem.space(),
        nodes: Vec::new(),
        clusters: UnionFind::default(),
    };
    atlas.add(IntegerBox::WHOLE, 0, &[]);
    let mut next = 0;
    while next < atlas.nodes.len() && atlas.nodes.len() < FIRST_BOXES {
        atlas.halve(next);
        next += 1;
    }
    let mut has_halved = true;
    while has_halved {
        has_halved = false;
        for node in atlas.leaves_between_clusters() {
            has_halved |= atlas.halve(node);
        }
    }

    let labels = atlas.labels();
    let mut known = (0..labels.len())
        .filter(|&node| atlas.nodes[node].witness.is_some())
        .filter_map(|node| labels[node]);
    let (first, mut tokens) = (known.next()?, Vec::new());
    if known.all(|label| label == first) {
        return None;
    }
    atlas.write(0, &labels, &mut tokens);
    Some(tokens)
}

impl Atlas<'_> {
    /// Adds a leaf, which may border on some of the `candidates`.
    fn add(&mut self, bounds: IntegerBox, depth: usize, candidates: &[usize]) {
        let (this, verdict) = (self.clusters.add(), self.classifier.judge(&bounds));
        let (mut witness, mut neighbours) = (None, Vec::new());
        if verdict != Verdict::Cramped {
            let centre = bounds.region(&self.classifier.whole).centre;
            witness = self.space.is_free(&centre).then_some(centre);
            let wraps = self.classifier.heading();
            neighbours.extend(candidates.iter().copied().filter(|&other| {
                let Node { bounds: beside, verdict, .. } = self.nodes[other];
                verdict != Verdict::Cramped
                    && bounds.skins(wraps).any(|skin| skin.overlaps(&beside))
            }));
        }
        self.nodes.push(Node { bounds, depth, verdict, witness, neighbours, lower_half: None });
        for other in self.nodes[this].neighbours.clone() {
            self.nodes[other].neighbours.push(this);
            self.link(this, other);
        }
    }

    fn link(&mut self, one: usize, other: usize) {
        if let (Some(from), Some(to)) = (self.nodes[one].witness, self.nodes[other].witness)
            && self.clusters.find(one) != self.clusters.find(other)
            && self.space.joins(&from, &to)
        {
            self.clusters.union(one, other);
        }
    }

    /// Halves a leaf, and says whether it could.
    fn halve(&mut self, this: usize) -> bool {
        let Node { bounds, depth, verdict: Verdict::Split(axis), .. } = self.nodes[this] else {
            return false;
        };
        if depth == MAX_DEPTH || bounds.width(axis) < 2 || self.nodes.len() >= MOST_BOXES {
            return false;
        }
        let mut around = std::mem::take(&mut self.nodes[this].neighbours);
        for &other in &around {
            self.nodes[other].neighbours.retain(|&node| node != this);
        }
        self.nodes[this].lower_half = Some(self.nodes.len());
        for half in bounds.halves(axis) {
            self.add(half, depth + 1, &around);
            around.push(self.nodes.len() - 1);
            self.link(self.nodes.len() - 1, this);
        }
        true
    }

    /// The leaves on the shortest ways between different clusters.
    fn leaves_between_clusters(&mut self) -> Vec<usize> {
        let is_source = |node: &Node| node.witness.is_some() && node.lower_half.is_none();
        let mut queue: VecDeque<_> =
            (0..self.nodes.len()).filter(|&node| is_source(&self.nodes[node])).collect();
        // For each leaf, its nearest cluster and the leaf before it on the way from there.
        let mut ways = vec![None; self.nodes.len()];
        for &node in &queue {
            ways[node] = Some((self.clusters.find(node), node));
        }
        let mut is_between = vec![false; self.nodes.len()];
        while let Some(this) = queue.pop_front() {
            let Some((cluster, _)) = ways[this] else { continue };
            for &next in &self.nodes[this].neighbours {
                match ways[next] {
                    None => {
                        ways[next] = Some((cluster, this));
                        queue.push_back(next);
                    }
                    Some((other, _)) if other != cluster => {
                        let mut at = this;
                        while !std::mem::replace(&mut is_between[at], true) {
                            at = ways[at].map_or(at, |(_, before)| before);
                        }
                    }
                    Some(_) => {}
                }
            }
        }
        (0..is_between.len()).filter(|&node| is_between[node]).collect()
    }

    /// A label for each leaf that may be free, the same wherever a chain of such leaves leads.
    fn labels(&self) -> Vec<Option<i32>> {
        let (mut labels, mut unused) = (vec![None; self.nodes.len()], 0..);
        for (seed, node) in self.nodes.iter().enumerate() {
            if labels[seed].is_none()
                && node.verdict != Verdict::Cramped
                && node.lower_half.is_none()
            {
                let (label, mut pending) = (unused.next(), vec![seed]);
                while let Some(this) = pending.pop() {
                    if std::mem::replace(&mut labels[this], label).is_none() {
                        pending.extend(&self.nodes[this].neighbours);
                    }
                }
            }
        }
        labels
    }

    /// Writes a subtree, as one leaf where it has at most one label. Gives its least and its greatest.
    fn write(
        &self,
        this: usize,
        labels: &[Option<i32>],
        tokens: &mut Vec<i32>,
    ) -> Option<[i32; 2]> {
        let start = tokens.len();
        let found = match (self.nodes[this].verdict, self.nodes[this].lower_half) {
            (Verdict::Split(axis), Some(lower)) => {
                Token::<MAX_AXES>::Split(axis).write(tokens);
                let halves = (lower..lower + 2).filter_map(|half| self.write(half, labels, tokens));
                halves.reduce(|one, other| [one[0].min(other[0]), one[1].max(other[1])])
            }
            _ => labels[this].map(|label| [label; 2]),
        };
        let [least, greatest] = found.unwrap_or_default();
        if least == greatest {
            tokens.truncate(start);
            Token::Leaf(Leaf { centre: least, rise: [0; MAX_AXES] }).write(tokens);
        }
        found
    }
}
