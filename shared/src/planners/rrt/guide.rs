//! Predicts whether a state is free, without checking it.

use crate::robot::{Configuration, Robot};
use crate::sampling::Index;

/// The samples that the collision checker has labelled.
pub struct Guide {
    free: Index,
    blocked: Index,
}

impl Guide {
    pub fn new<S: Configuration>(robot: &dyn Robot<S>) -> Self {
        Self { free: Index::new(robot.axes()), blocked: Index::new(robot.axes()) }
    }

    pub fn learn(&mut self, state: &[f64], is_free: bool) {
        if is_free { &mut self.free } else { &mut self.blocked }.add(state);
    }

    /// Bayes' rule. A class's density times its prior is its sum of kernels over the count of all
    /// samples, so the sums decide. Where nothing is known, it hopes.
    pub fn expects_free(&self, state: &[f64]) -> bool {
        let evidence = |class: &Index| class.kernel(state).map(|(_, weight)| weight).sum::<f64>();
        let against = evidence(&self.blocked);
        against == 0.0 || evidence(&self.free) >= against
    }
}
