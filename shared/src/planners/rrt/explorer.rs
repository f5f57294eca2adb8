//! Chooses the samples that the graph grows by.

use super::graph::{Graph, Repair};
use super::guide::Guide;
use crate::problem::ConfigSpace;
use crate::robot::{Configuration, Robot};

/// The share of guided samples that ignore the guide, so that a wrong prediction does not last.
const UNIFORM: f64 = 0.05;

/// Until there is a path, this share of the samples is near an end, which may be in a tight spot.
const NEAR_AN_END: f64 = 0.2;

/// Candidates that the guide may turn down for one sample.
const REJECTIONS: usize = 100;

/// The budget steps of one prediction.
const PREDICTION_STEPS: usize = 100;

/// The longest new branch, as a share of the distance across the configuration space.
const RANGE: f64 = 0.2;

/// Bounds the memory to about half a gigabyte.
const MAX_VERTICES: usize = 400_000;

/// What a guided [`Growth`](super::Growth) has learned about a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prediction {
    /// Whether the classifier expects it to be free.
    pub free: bool,
    /// Whether, besides, the regression expects that a path through it could beat the best.
    pub relevant: bool,
}

pub struct Explorer<S> {
    pub graph: Graph<S>,
    pub samples: u64,
    pub free_samples: u64,
    guide: Option<Guide>,
    range: f64,
    is_direct: bool,
}

impl<S: Configuration> Explorer<S> {
    pub fn new(space: &mut ConfigSpace<S>, ends: &[S; 2], repair: Repair, is_guided: bool) -> Self {
        let (graph, robot) = (Graph::new(space, ends, repair), space.robot);
        Self {
            is_direct: graph.best().is_finite(),
            graph,
            samples: 0,
            free_samples: 0,
            guide: is_guided.then(|| Guide::new(robot)),
            range: range(robot),
        }
    }

    /// Whether the direct motion is free, which nothing can beat, or the memory is used up.
    pub fn is_done(&self) -> bool {
        self.is_direct || self.graph.len() >= MAX_VERTICES
    }

    /// Draws a sample, checks it, and grows towards it.
    pub fn iterate(&mut self, space: &mut ConfigSpace<S>) {
        let state = self.draw(space);
        let is_free = space.is_free(&state);
        self.samples += 1;
        self.guide.iter_mut().for_each(|guide| guide.learn(state.as_ref(), is_free));
        if is_free {
            self.free_samples += 1;
            self.graph.extend(space, state, self.range);
        }
    }

    pub fn predict(&self, robot: &dyn Robot<S>, state: &S) -> Option<Prediction> {
        let (free, graph) = (self.guide.as_ref()?.expects_free(state.as_ref()), &self.graph);
        let relevant =
            free && graph.may_be_relevant(robot, state) && graph.seems_relevant(robot, state);
        Some(Prediction { free, relevant })
    }

    fn draw(&self, space: &mut ConfigSpace<S>) -> S {
        let (robot, graph, mut state) = (space.robot, &self.graph, space.sample());
        if graph.best().is_infinite() && space.fraction() < NEAR_AN_END {
            let end = graph.ends()[usize::from(space.fraction() < 0.5)];
            return robot.between(end, &state, libm::exp(-5.0 * space.fraction()));
        }
        let Some(guide) = self.guide.as_ref().filter(|_| space.fraction() >= UNIFORM) else {
            return state;
        };
        for _ in 0..REJECTIONS {
            space.budget().spend(2);
            if graph.may_be_relevant(robot, &state) {
                space.budget().spend(PREDICTION_STEPS);
                if graph.seems_relevant(robot, &state) && guide.expects_free(state.as_ref()) {
                    break;
                }
            }
            state = space.sample();
        }
        state
    }
}

/// The cost of the longest new branch.
pub fn range<S: Configuration>(robot: &dyn Robot<S>) -> f64 {
    let [low, high] = robot.axes().bounds();
    RANGE * robot.distance(&low, &high)
}
