//! An arm of any number of joints, as a domain.

use super::{Arena, Domain, Extent, change, lerp};
use crate::Scene;
use crate::geometry::{Point, Walls, Xy};
use crate::robot::{Chain, largest_change};
use crate::sweep::Checker;

/// A link whose clearance allows less than this share of a motion is swept instead.
const CRAWL: f64 = 1.0 / 2048.0;

pub struct LongArm {
    pub chain: Chain,
    walls: Walls,
    extents: Vec<Extent>,
}

impl LongArm {
    pub fn new(base: Xy, lengths: &[f64], limits: &[[f64; 2]], scene: &Scene) -> Self {
        Self {
            chain: Chain::new(base, lengths, &scene.frame),
            walls: Walls::new(&scene.outline),
            extents: limits.iter().copied().map(Extent::plain).collect(),
        }
    }
}

impl Domain for LongArm {
    fn walls(&self) -> &Walls {
        &self.walls
    }

    fn extents(&self) -> &[Extent] {
        &self.extents
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        largest_change(from, to)
    }

    fn is_free(&self, state: &[f64], checker: &mut Checker) -> bool {
        checker.budget.spend(4 * state.len());
        Extent::allow(&self.extents, state)
            && self.chain.clearance(state, &self.walls, 1.0) > 0.0
            && self.walls.enclose(Point::round(self.chain.anchor(state)))
    }

    /// Sweeping each link would place all the links before it again. So each is instead proved
    /// free for as long as its clearance lasts at its speed, and one placing serves them all.
    fn joins(&self, from: &[f64], to: &[f64], checker: &mut Checker) -> bool {
        let paces: Vec<_> = self.chain.paces(change(from, to)).collect();
        let (mut free_until, mut now) = (vec![0.0; paces.len()], 0.0);
        while now < 1.0 {
            let (soon, mut next) = (now + 4.0 * CRAWL, f64::INFINITY);
            for (index, (link, pose)) in self.chain.poses(lerp(from, to, now)).enumerate() {
                let (pace, speed) = paces[index];
                if free_until[index] < soon.min(1.0) {
                    let clearance = link.shape.clearance(pose, &self.walls, speed + 1.0);
                    free_until[index] = now + clearance / speed;
                    if clearance <= 0.0 || !checker.budget.spend(4) {
                        return false;
                    }
                    if clearance < CRAWL * speed {
                        if !self.chain.sweeps(index, pace, [from, to], checker) {
                            return false;
                        }
                        free_until[index] = 1.0;
                    }
                }
                next = next.min(free_until[index]);
            }
            checker.budget.spend(paces.len());
            now = next;
        }
        // The last stretch of each link ended with no clearance to spare.
        self.is_free(to, checker)
    }
}

impl Arena for LongArm {
    fn to_lattice(&self, numbers: &[f64]) -> Vec<f64> {
        numbers.to_vec()
    }

    fn to_world(&self, state: &[f64]) -> Vec<f64> {
        state.to_vec()
    }

    fn cost_unit(&self) -> f64 {
        1.0
    }
}
