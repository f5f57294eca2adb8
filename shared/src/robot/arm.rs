//! A planar arm of revolute joints, under the time metric: the largest joint change.

use arrayvec::ArrayVec;

use super::{Axes, Leg, MAX_AXES, Part, Parts, Region, Robot, State};
use crate::geometry::{CONTACT, Frame, Pose, Walls, Xy};
use crate::sweep::{Checker, Pace, Shape};

pub struct Arm {
    base: Xy,
    /// The direction that the first joint counts from.
    zero: f64,
    links: Vec<(f64, Shape)>,
    axes: Axes,
}

impl Arm {
    /// From measures in the world's frame.
    pub fn new(base: Xy, lengths: &[f64], limits: &[[f64; 2]], frame: &Frame) -> Self {
        // Its two ends are a hair short, so that the base can stand on a wall and the tip touch one.
        let link = |(index, length): (usize, &f64)| {
            let (length, trim) =
                (length * frame.scale, |is_end: bool| if is_end { 2.0 * CONTACT } else { 0.0 });
            (length, Shape::rod(trim(index == 0), length - trim(index + 1 == lengths.len())))
        };
        let limit =
            |side: usize| std::array::from_fn(|joint| limits.get(joint).map_or(0.0, |l| l[side]));
        let axes = Axes {
            count: lengths.len(),
            has_position: false,
            has_heading: false,
            low: limit(0),
            high: limit(1),
            weight: [1.0; MAX_AXES],
            scale: 1.0,
        };
        let links = lengths.iter().enumerate().map(link).collect();
        Self { base: frame.to_lattice(base), zero: -frame.yaw(), links, axes }
    }

    /// Each link's pose, from the base outwards.
    #[inline]
    fn poses(&self, joints: State) -> impl Iterator<Item = Pose> {
        self.links.iter().zip(joints).scan(
            (self.base, self.zero),
            |(at, heading), ((length, _), joint)| {
                *heading += joint;
                let pose = Pose::new(*at, *heading);
                *at = pose.place([*length, 0.0]);
                Some(pose)
            },
        )
    }

    /// Each link's pace along a leg, and last the tip's.
    fn paces(&self, leg: &Leg) -> [Pace; MAX_AXES + 1] {
        let (mut paces, mut turn) = ([Pace::default(); MAX_AXES + 1], 0.0);
        for (link, (length, _)) in self.links.iter().enumerate() {
            turn += leg.to[link] - leg.from[link];
            paces[link].spin = turn.abs();
            paces[link + 1].speed = paces[link].speed + length * turn.abs();
            paces[link + 1].acceleration = paces[link].acceleration + length * turn * turn;
        }
        paces
    }
}

impl Robot for Arm {
    fn axes(&self) -> &Axes {
        &self.axes
    }

    fn distance(&self, from: &State, to: &State) -> f64 {
        from.iter().zip(to).map(|(a, b)| (b - a).abs()).fold(0.0, |a, b| if a > b { a } else { b })
    }

    fn speed_bound(&self, leg: &Leg) -> f64 {
        self.paces(leg)[self.links.len()].speed
    }

    fn clearance(&self, state: &State, walls: &Walls, enough: f64) -> f64 {
        let links = self.links.iter().zip(self.poses(*state));
        links.fold(enough, |least, ((_, shape), pose)| shape.clearance(pose, walls, least))
    }

    fn anchor(&self, state: &State) -> Xy {
        Pose::new(self.base, self.zero + state[0]).place([self.links[0].0, 0.0])
    }

    fn parts(&self, region: &Region) -> Parts<'_> {
        let mut pivots = ArrayVec::new();
        let links = self.links.iter().zip(self.poses(region.centre)).zip(region.half);
        let mut parts = Parts::new();
        for (((_, shape), pose), turn) in links {
            pivots.push((pose.origin, turn));
            parts.push(Part { shape, pose, padding: 0.0, slide: 0.0, pivots: pivots.clone() });
        }
        parts
    }

    fn passes(&self, leg: &Leg, checker: &mut Checker) -> bool {
        let paces = self.paces(leg);
        // The outermost link is the likeliest to hit something.
        self.links.iter().enumerate().rev().all(|(link, (_, shape))| {
            let pose_at = |t| self.poses(self.state_at(leg, t)).nth(link);
            checker.budget.spend(2 * link)
                && checker.sweeps(shape, paces[link], |t| {
                    pose_at(t).unwrap_or_else(|| Pose::new(self.base, 0.0))
                })
        })
    }
}
