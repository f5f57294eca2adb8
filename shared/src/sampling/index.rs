//! Finds the states near a state, with a k-d tree.

use std::f64::consts::PI;

use kdtree::KdTree;
use kdtree::distance::squared_euclidean;

use crate::robot::{Axes, Configuration};

/// Where states crowd together, a kernel narrows until it holds this many.
const KERNEL_MOST: usize = 12;

/// States by their numbers from 0, in the order that they were added.
pub struct Index {
    tree: KdTree<f64, u32, Vec<f64>>,
    /// For each axis, its weight and whether it is a heading.
    axes: Vec<(f64, bool)>,
    /// The radius of a ball that is as large as the whole configuration space.
    radius: f64,
}

impl Index {
    pub fn new<S: Configuration>(axes: &Axes<S>) -> Self {
        let ([low, high], count) = (axes.bounds(), axes.count);
        let half = count as f64 / 2.0;
        let unit_ball = half * libm::log(PI) - libm::lgamma(half + 1.0);
        let volume: f64 = (0..count).map(|i| libm::log((high[i] - low[i]) * axes.weight[i])).sum();
        Self {
            tree: KdTree::new(count + axes.headings.len()),
            axes: (0..count).map(|i| (axes.weight[i], axes.headings.contains(&i))).collect(),
            radius: libm::exp((volume - unit_ball) / count as f64),
        }
    }

    pub fn len(&self) -> usize {
        self.tree.size()
    }

    pub fn add(&mut self, state: &[f64]) {
        let added = self.tree.add(self.features(state), self.len() as u32);
        debug_assert!(added.is_ok(), "states are finite");
    }

    /// Up to `count` states, the nearest first.
    pub fn nearest(&self, state: &[f64], count: usize) -> Vec<usize> {
        let found = self.tree.nearest(&self.features(state), count, &squared_euclidean);
        found.unwrap_or_default().into_iter().map(|(_, &index)| index as usize).collect()
    }

    /// The `e (1 + 1/d) ln n` neighbours that make a roadmap or a tree asymptotically optimal.
    pub fn star(&self) -> usize {
        let each = std::f64::consts::E * (1.0 + 1.0 / self.axes.len() as f64);
        (each * libm::log(self.len() as f64 + 2.0)).ceil() as usize
    }

    /// The states under an Epanechnikov kernel, each with its weight. The bandwidth shrinks as
    /// `(ln n / n)^(1/d)`, and the weights rise to match, so that they add up to a density.
    pub fn kernel(&self, state: &[f64]) -> impl Iterator<Item = (usize, f64)> {
        let count = self.len() as f64 + 2.0;
        let half = self.axes.len() as f64 / 2.0;
        let mut limit = self.radius * self.radius * libm::pow(libm::log(count) / count, 1.0 / half);
        let (tree, at) = (&self.tree, self.features(state));
        let found = tree.nearest_within_radius(&at, KERNEL_MOST, Some(limit), &squared_euclidean);
        let found = found.unwrap_or_default();
        if let Some((squared, _)) = found.get(KERNEL_MOST - 1) {
            limit = squared.max(f64::MIN_POSITIVE);
        }
        let height = libm::pow(self.radius * self.radius / limit, half);
        let weight = move |squared: f64| height * (1.0 - squared / limit);
        found.into_iter().map(move |(squared, &index)| (index as usize, weight(squared)))
    }

    /// A point in which distances are roughly costs. A heading lies on a circle.
    fn features(&self, state: &[f64]) -> Vec<f64> {
        let mut features = Vec::with_capacity(state.len() + 1);
        for (&(weight, is_heading), &value) in self.axes.iter().zip(state) {
            if is_heading {
                features.extend(<[f64; 2]>::from(libm::sincos(value)).map(|v| v * weight));
            } else {
                features.push(value * weight);
            }
        }
        features
    }
}
