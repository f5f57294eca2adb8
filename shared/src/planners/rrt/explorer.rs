//! Chooses the samples that the graph grows by.

use super::Prediction;
use super::graph::{Graph, Repair};
use super::guide::{Guide, may_be_relevant, seems_relevant};
use crate::planners::domain::{Domain, Probe};

/// The share of guided samples that ignore the guide, so that a wrong prediction does not last.
const UNIFORM: f64 = 0.05;

/// Until there is a path, this share of the samples is near an end, which may be in a tight spot.
const NEAR_AN_END: f64 = 0.2;

/// Candidates that the guide may turn down for one sample.
const REJECTIONS: usize = 100;

/// The budget steps of one prediction.
const PREDICTION_STEPS: usize = 100;

/// The longest new branch, as a share of the distance across the domain.
const RANGE: f64 = 0.2;

/// Bounds the memory to about half a gigabyte.
const MAX_VERTICES: usize = 400_000;

pub struct Explorer {
    pub graph: Graph,
    pub samples: u64,
    pub free_samples: u64,
    guide: Option<Guide>,
    range: f64,
    is_direct: bool,
}

impl Explorer {
    pub fn new(probe: &mut Probe, ends: &[Vec<f64>; 2], repair: Repair, is_guided: bool) -> Self {
        let (graph, domain) = (Graph::new(probe, ends, repair), probe.domain);
        Self {
            is_direct: graph.best().is_finite(),
            graph,
            samples: 0,
            free_samples: 0,
            guide: is_guided.then(|| Guide::new(domain)),
            range: range(domain),
        }
    }

    /// Whether the direct motion is free, which nothing can beat, or the memory is used up.
    pub fn is_done(&self) -> bool {
        self.is_direct || self.graph.len() >= MAX_VERTICES
    }

    /// Draws a sample, checks it, and grows towards it.
    pub fn iterate(&mut self, probe: &mut Probe) {
        let state = self.draw(probe);
        let is_free = probe.is_free(&state);
        self.samples += 1;
        self.guide.iter_mut().for_each(|guide| guide.learn(&state, is_free));
        if is_free {
            self.free_samples += 1;
            self.graph.extend(probe, state, self.range);
        }
    }

    pub fn predict(&self, domain: &dyn Domain, state: &[f64]) -> Option<Prediction> {
        let (free, graph) = (self.guide.as_ref()?.expects_free(state), &self.graph);
        let relevant =
            free && may_be_relevant(domain, graph, state) && seems_relevant(domain, graph, state);
        Some(Prediction { free, relevant })
    }

    fn draw(&self, probe: &mut Probe) -> Vec<f64> {
        let (domain, graph, mut state) = (probe.domain, &self.graph, probe.anywhere());
        if graph.best().is_infinite() && probe.fraction() < NEAR_AN_END {
            let end = graph.ends()[usize::from(probe.fraction() < 0.5)];
            return domain.between(end, &state, libm::exp(-5.0 * probe.fraction()));
        }
        let Some(guide) = self.guide.as_ref().filter(|_| probe.fraction() >= UNIFORM) else {
            return state;
        };
        for _ in 0..REJECTIONS {
            probe.budget().spend(2);
            if may_be_relevant(domain, graph, &state) {
                probe.budget().spend(PREDICTION_STEPS);
                if seems_relevant(domain, graph, &state) && guide.expects_free(&state) {
                    break;
                }
            }
            state = probe.anywhere();
        }
        state
    }
}

/// The cost of the longest new branch.
pub fn range(domain: &dyn Domain) -> f64 {
    let (low, high): (Vec<_>, Vec<_>) = domain.extents().iter().map(|e| (e.low, e.high)).unzip();
    RANGE * domain.distance(&low, &high)
}
