//! A planar arm of up to four revolute joints, under the time metric: the largest joint change.

use arrayvec::ArrayVec;

use super::{Axes, Chain, Leg, MAX_AXES, Part, Parts, Region, Robot, State, largest_change};
use crate::geometry::{Walls, Xy};
use crate::sweep::Checker;

pub struct Arm {
    chain: Chain,
    axes: Axes,
}

impl Arm {
    pub fn new(chain: Chain, limits: &[[f64; 2]]) -> Self {
        let limit =
            |side: usize| std::array::from_fn(|joint| limits.get(joint).map_or(0.0, |l| l[side]));
        let axes = Axes {
            count: limits.len(),
            has_position: false,
            has_heading: false,
            low: limit(0),
            high: limit(1),
            weight: [1.0; MAX_AXES],
            scale: 1.0,
        };
        Self { chain, axes }
    }
}

impl Robot for Arm {
    fn axes(&self) -> &Axes {
        &self.axes
    }

    fn distance(&self, from: &State, to: &State) -> f64 {
        largest_change(from, to)
    }

    fn speed_bound(&self, leg: &Leg) -> f64 {
        self.chain.speed_bound(self.axes.difference(&leg.from, &leg.to))
    }

    fn clearance(&self, state: &State, walls: &Walls, enough: f64) -> f64 {
        self.chain.clearance(state, walls, enough)
    }

    fn anchor(&self, state: &State) -> Xy {
        self.chain.anchor(state)
    }

    fn parts(&self, region: &Region) -> Parts<'_> {
        let (mut pivots, mut parts) = (ArrayVec::new(), Parts::new());
        for ((link, pose), turn) in self.chain.poses(region.centre).zip(region.half) {
            pivots.push((pose.origin, turn));
            let (shape, pivots) = (&link.shape, pivots.clone());
            parts.push(Part { shape, pose, padding: 0.0, slide: 0.0, pivots });
        }
        parts
    }

    fn passes(&self, leg: &Leg, checker: &mut Checker) -> bool {
        let paces: ArrayVec<_, MAX_AXES> =
            self.chain.paces(self.axes.difference(&leg.from, &leg.to)).collect();
        // The outermost link is the likeliest to hit something.
        let mut links = paces.iter().enumerate().rev();
        links.all(|(link, &(pace, _))| self.chain.sweeps(link, pace, [&leg.from, &leg.to], checker))
    }
}
