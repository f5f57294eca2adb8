//! A planar arm of revolute joints, under the time metric: the largest joint change.

use std::f64::consts::TAU;

use arrayvec::ArrayVec;

use super::axes::Axes;
use super::chain::Chain;
use super::kind::{Kind, beside};
use super::model::Robot;
use super::motion::Leg;
use super::part::{Part, Parts};
use super::region::Region;
use super::state::{Configuration, MAX_AXES};
use super::validate::{RobotError, USE_SLASHDP, finite, positive, require};
use crate::collision::{CollisionChecker, NearMiss};
use crate::geometry::{Frame, Walls, Xy};
#[cfg(feature = "planners")]
use {super::articulated::Articulated, crate::collision::DistanceMap};

const MAX_JOINTS: usize = 144;

/// The widest range of a joint: four full turns.
const MAX_RANGE: f64 = 4.0 * TAU;

pub struct Spec<'a> {
    pub base: Xy,
    pub links: &'a [f64],
    pub limits: &'a [[f64; 2]],
}

impl Spec<'_> {
    fn arm<S: Configuration>(&self, frame: &Frame) -> Box<Arm<S>> {
        let chain = Chain::new(self.base, self.links, frame);
        Box::new(Arm { chain, axes: Axes::joints(self.limits) })
    }
}

impl Kind for Spec<'_> {
    fn name(&self) -> String {
        format!("{}-joint arm", self.links.len())
    }

    fn state_len(&self) -> usize {
        self.links.len()
    }

    fn validate(&self) -> Result<(), RobotError> {
        finite("base", &[self.base])?;
        let (joints, found) = (self.links.len(), self.limits.len());
        let cause = || format!("needs 2 to {MAX_JOINTS} lengths, but has {joints}");
        require((2..=MAX_JOINTS).contains(&joints), "links", cause)?;
        self.links.iter().try_for_each(|&length| positive("links", length))?;
        let cause = || format!("needs a pair for each of {joints} joints, but has {found}");
        require(found == joints, "limits", cause)?;
        self.limits.iter().try_for_each(|&[low, high]| {
            let cause = || {
                format!("must rise, in radians, by at most four turns; [{low}, {high}] does not")
            };
            require(low < high && high - low <= MAX_RANGE, "limits", cause)
        })
    }

    fn figure(&self, stretch: Xy, number: &dyn Fn(usize) -> f64) -> Vec<Xy> {
        let (mut chain, mut heading) = (vec![self.base], 0.0);
        for (joint, &length) in self.links.iter().enumerate() {
            heading += number(joint);
            chain.push(beside(chain[joint], heading, [length, 0.0], stretch));
        }
        chain
    }

    fn on_lattice(&self, frame: &Frame) -> Box<dyn Robot> {
        self.arm(frame)
    }

    fn measure(&self, change: &mut [f64], _: f64) -> [f64; 2] {
        [change.iter().fold(0.0, |most, turn| turn.abs().max(most)); 2]
    }

    fn finest_measure(&self) -> f64 {
        self.links.iter().copied().fold(f64::INFINITY, f64::min)
    }

    fn check_few_axes(&self) -> Result<(), RobotError> {
        let joints = self.links.len();
        require(joints <= MAX_AXES, "links", || {
            format!(
                "has {joints} joints, but a complex serves at most {MAX_AXES}, as do fields and covers; {USE_SLASHDP}"
            )
        })
    }

    #[cfg(feature = "planners")]
    fn articulated(&self, frame: &Frame) -> Option<Box<dyn Articulated>> {
        Some(self.arm(frame))
    }
}

struct Arm<S> {
    chain: Chain,
    axes: Axes<S>,
}

impl<S: Configuration> Robot<S> for Arm<S> {
    fn axes(&self) -> &Axes<S> {
        &self.axes
    }

    fn distance(&self, from: &S, to: &S) -> f64 {
        let changes = from.as_ref().iter().zip(to.as_ref()).map(|(a, b)| (b - a).abs());
        changes.fold(0.0, |a, b| if a > b { a } else { b })
    }

    fn clearance(&self, state: &S, walls: &Walls, max_distance: f64) -> Option<f64> {
        let is_allowed = self.axes.confine(state.clone()) == *state;
        self.chain.clearance(state.as_ref(), walls, max_distance).filter(|_| is_allowed)
    }

    fn is_valid(&self, leg: &Leg<S>, checker: &mut CollisionChecker) -> bool {
        self.chain.is_valid([leg.from.as_ref(), leg.to.as_ref()], checker)
    }

    fn near_misses(
        &self,
        leg: &Leg<S>,
        within: f64,
        checker: &mut CollisionChecker,
        visit: &mut dyn FnMut(NearMiss),
    ) {
        let rods = self.chain.rods([leg.from.as_ref(), leg.to.as_ref()]);
        checker.near_misses(self.chain.base, &rods, within, visit);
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
}

#[cfg(feature = "planners")]
impl Articulated for Arm<Vec<f64>> {
    fn distance_map(&self, walls: &Walls) -> DistanceMap {
        let (base, reach) = (self.chain.base, self.chain.reach());
        DistanceMap::new(walls, [-reach, reach].map(|by| base.map(|v| v + by)), reach / 10.0)
    }

    /// The penalty of the point that is nearest to a wall.
    fn soft_cost(&self, map: &DistanceMap, state: &[f64], gradient: Option<&mut [f64]>) -> f64 {
        const POINTS: f64 = 64.0;
        let (spacing, mut behind) = (10.0 * map.comfort() / POINTS, 0.0);
        let (mut least, mut nearest): (_, (usize, Xy)) = (f64::INFINITY, Default::default());
        for (index, (link, pose)) in self.chain.poses(state.iter().copied()).enumerate() {
            let points = (link.length / spacing) as u32 + 1;
            for point in 1..=points {
                let along = link.length * f64::from(point) / f64::from(points);
                let p = pose.place([along, 0.0]);
                // Near a base that stands on a wall, no state could do better.
                let excuse = (map.comfort() - behind - along).max(0.0);
                let clearance = map.at(p).0 + excuse;
                if clearance < least {
                    (least, nearest) = (clearance, (index, p));
                }
            }
            behind += link.length;
        }
        let (cost, slope) = map.penalty(least);
        if let Some(gradient) = gradient {
            let ((last, p), away) = (nearest, map.at(nearest.1).1);
            let joints = self.chain.poses(state.iter().copied()).map(|(_, pose)| pose.origin);
            for (rise, [x, y]) in gradient[..=last].iter_mut().zip(joints) {
                *rise += slope * ((p[0] - x) * away[1] - (p[1] - y) * away[0]);
            }
        }
        cost
    }

    fn displacement(&self, change: &[f64]) -> f64 {
        self.chain.velocity_bounds(change.iter().copied()).last().map_or(0.0, |(_, speed)| speed)
    }

    /// Enough to curl it into a circle.
    fn roam(&self) -> f64 {
        3.0 * self.chain.reach()
    }

    /// The joints' turns add up as a random walk does.
    fn spread(&self, roam: f64) -> Vec<f64> {
        let joints = self.axes.count;
        vec![0.8 * roam / self.chain.reach() / (joints as f64).sqrt(); joints]
    }
}
