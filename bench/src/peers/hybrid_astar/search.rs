//! The search over continuous poses, of which each pixel and heading keeps the cheapest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::PI;
use std::time::Instant;

use plrc_core::internal::lattice::{Xy, gap};

use super::collision::CollisionChecker;
use super::grid_search::{GridSearch, STRIDE};
use super::pose::Pose;
use super::primitives::Primitives;
use super::visited::Visited;

/// Without a little greed, the search widens over all the headings of paths that cost the same.
const HEURISTIC_WEIGHT: f64 = 1.05;

/// One expansion passes between analytic ones for each this many pixels to the goal, as in Smac.
const ANALYTIC_RATIO: f64 = 3.5;

/// The most by which an 8-connected path is longer than a straight line.
const OCTILE_STRETCH: f64 = 1.09;

/// The clock is read once in this many expansions.
const CLOCK_INTERVAL: usize = 1024;

/// No count of steps is lower, so a pixel and heading with this one is never opened again.
const CLOSED: u32 = 0;

#[derive(Clone, Copy)]
struct Node {
    position: Xy,
    pixel: usize,
    bin: usize,
    /// The primitives that lead here. They are equally long, so this is the cost.
    steps: u32,
    /// The grid search's distance to the goal.
    remaining: f32,
}

pub struct Search {
    grid_search: GridSearch,
    visited: Visited,
    nodes: Vec<Node>,
    /// Each entry is a priority's bits, which sort as positive floats do, and a node's index.
    open: BinaryHeap<Reverse<(u32, u32)>>,
}

impl Search {
    pub fn new(CollisionChecker { car, grid }: &CollisionChecker) -> Self {
        Self {
            grid_search: GridSearch::new(grid, car.footprint.inscribed_radius),
            visited: Visited::new(grid.columns * grid.rows),
            nodes: Vec::new(),
            open: BinaryHeap::new(),
        }
    }

    /// The length of the first path that an analytic expansion completes.
    pub fn run(
        &mut self,
        checker: &CollisionChecker,
        start: Pose,
        goal: Pose,
        deadline: Instant,
    ) -> Option<f64> {
        if !checker.is_free(&start) || !checker.is_free(&goal) {
            return None;
        }
        if let Some(length) = checker.connect(&start, &goal) {
            return Some(length);
        }
        let primitives = Primitives::new(checker.car.turning_radius, start.heading);
        let problem = Problem { checker, primitives, goal };
        self.visited.clear();
        self.nodes.clear();
        self.open.clear();
        self.grid_search.reset(problem.centre(&start), problem.centre(&goal));
        self.offer(&problem, start.position, 0, 0);

        let (mut expansions, mut last_analytic) = (0_usize, 0);
        while let Some(node) = self.close_best() {
            expansions += 1;
            if expansions.is_multiple_of(CLOCK_INTERVAL) && Instant::now() > deadline {
                return None;
            }
            let (pose, remaining) = (problem.pose(&node), f64::from(node.remaining));
            let is_due = (expansions - last_analytic) as f64 * ANALYTIC_RATIO >= remaining;
            if is_due && problem.may_see_goal(&pose, remaining) {
                last_analytic = expansions;
                if let Some(rest) = checker.connect(&pose, &goal) {
                    return Some(f64::from(node.steps) * problem.primitives.length + rest);
                }
            }
            for (position, bin) in problem.primitives.successors(node.position, node.bin) {
                self.offer(&problem, position, bin, node.steps + 1);
            }
        }
        None
    }

    /// Takes the best open node, and passes over those that a cheaper one has replaced.
    fn close_best(&mut self) -> Option<Node> {
        loop {
            let Reverse((_, index)) = self.open.pop()?;
            let node = self.nodes[index as usize];
            let least = self.visited.steps(node.pixel, node.bin);
            if *least == node.steps {
                *least = CLOSED;
                return Some(node);
            }
        }
    }

    /// Opens a node if it is free, and the cheapest of its pixel and heading.
    fn offer(&mut self, problem: &Problem, position: Xy, bin: usize, steps: u32) {
        let Some(pixel) = problem.checker.grid.pixel(position) else { return };
        let (pose, least) =
            (problem.primitives.pose(position, bin), self.visited.steps(pixel, bin));
        if *least <= steps || !problem.checker.is_free(&pose) {
            return;
        }
        let Some(remaining) = self.grid_search.distance(problem.centre(&pose)) else { return };
        *least = steps;
        let cost = f64::from(steps) * problem.primitives.length;
        let priority = (cost + HEURISTIC_WEIGHT * problem.heuristic(&pose, remaining)) as f32;
        self.open.push(Reverse((priority.to_bits(), self.nodes.len() as u32)));
        self.nodes.push(Node { position, pixel, bin, steps, remaining: remaining as f32 });
    }
}

/// What stays the same through one query.
struct Problem<'a> {
    checker: &'a CollisionChecker,
    primitives: Primitives,
    goal: Pose,
}

impl Problem<'_> {
    fn pose(&self, node: &Node) -> Pose {
        self.primitives.pose(node.position, node.bin)
    }

    /// The grid search follows the footprint's centre, whose large disc rules out the most gaps.
    fn centre(&self, pose: &Pose) -> Xy {
        pose.place(self.checker.car.footprint.centre)
    }

    /// The larger of the grid search's distance and the Reeds-Shepp length.
    fn heuristic(&self, pose: &Pose, remaining: f64) -> f64 {
        let car = &self.checker.car;
        // No Reeds-Shepp curve is longer than this, so most nodes need none.
        if remaining >= gap(pose.position, self.goal.position) + PI * car.turning_radius {
            return remaining;
        }
        remaining.max(car.reeds_shepp_length(pose, &self.goal))
    }

    /// Where the grid search makes a detour, an analytic expansion would only hit the obstacle.
    fn may_see_goal(&self, pose: &Pose, remaining: f64) -> bool {
        let straight = gap(self.centre(pose), self.centre(&self.goal));
        remaining <= OCTILE_STRETCH * straight + 2.0 * STRIDE + self.checker.car.turning_radius
    }
}
