//! The links of a planar arm, however many there are.

use crate::geometry::{CONTACT, Frame, Pose, Walls, Xy};
use crate::sweep::{Checker, Pace, Shape};

/// One link, along the x axis of its own frame.
pub struct Link {
    pub length: f64,
    pub shape: Shape,
}

/// Links on the lattice, each hinged to the end of the one before.
pub struct Chain {
    pub base: Xy,
    pub links: Vec<Link>,
    /// The direction that the first joint counts from.
    zero: f64,
}

impl Chain {
    /// From measures in the world's frame.
    pub fn new(base: Xy, lengths: &[f64], frame: &Frame) -> Self {
        // Its two ends are a hair short, so that the base can stand on a wall and the tip touch one.
        let link = |(index, length): (usize, &f64)| {
            let (length, trim) =
                (length * frame.scale, |is_end: bool| if is_end { 2.0 * CONTACT } else { 0.0 });
            let shape = Shape::rod(trim(index == 0), length - trim(index + 1 == lengths.len()));
            Link { length, shape }
        };
        let links = lengths.iter().enumerate().map(link).collect();
        Self { base: frame.to_lattice(base), links, zero: -frame.yaw() }
    }

    /// Each link with its pose, from the base outwards.
    #[inline]
    pub fn poses(
        &self,
        joints: impl IntoIterator<Item = f64>,
    ) -> impl Iterator<Item = (&Link, Pose)> {
        self.links.iter().zip(joints).scan(
            (self.base, self.zero),
            |(at, heading), (link, joint)| {
                *heading += joint;
                let pose = Pose::new(*at, *heading);
                *at = pose.place([link.length, 0.0]);
                Some((link, pose))
            },
        )
    }

    /// While the joints turn evenly by `changes`: each link's pace, and the speed of its far end.
    #[inline]
    pub fn paces(
        &self,
        changes: impl IntoIterator<Item = f64>,
    ) -> impl Iterator<Item = (Pace, f64)> {
        let links = self.links.iter().zip(changes);
        links.scan((Pace::default(), 0.0_f64), |(next, turn), (link, change)| {
            *turn += change;
            let pace = Pace { spin: turn.abs(), ..*next };
            next.speed += link.length * turn.abs();
            next.acceleration += link.length * *turn * *turn;
            Some((pace, next.speed))
        })
    }

    /// The furthest that any of its points moves, while the joints turn evenly by `changes`.
    pub fn speed_bound(&self, changes: impl IntoIterator<Item = f64>) -> f64 {
        self.paces(changes).last().map_or(0.0, |(_, speed)| speed)
    }

    /// The distance to the nearest wall, up to `enough`.
    pub fn clearance(&self, joints: &[f64], walls: &Walls, enough: f64) -> f64 {
        let links = self.poses(joints.iter().copied());
        links.fold(enough, |least, (link, pose)| link.shape.clearance(pose, walls, least))
    }

    /// The first link's far end.
    pub fn anchor(&self, joints: &[f64]) -> Xy {
        Pose::new(self.base, self.zero + joints[0]).place([self.links[0].length, 0.0])
    }

    /// Proves that one link, which has this pace, stays free between two states.
    pub fn sweeps(
        &self,
        link: usize,
        pace: Pace,
        [from, to]: [&[f64]; 2],
        checker: &mut Checker,
    ) -> bool {
        let pose_at = |t: f64| {
            let joints = from.iter().zip(to).map(|(a, b)| a + t * (b - a));
            self.poses(joints).nth(link).map_or_else(|| Pose::new(self.base, 0.0), |(_, pose)| pose)
        };
        checker.budget.spend(2 * link) && checker.sweeps(&self.links[link].shape, pace, pose_at)
    }
}

/// The time metric of an arm: the largest joint change.
#[inline]
pub fn largest_change(from: &[f64], to: &[f64]) -> f64 {
    from.iter().zip(to).map(|(a, b)| (b - a).abs()).fold(0.0, |a, b| if a > b { a } else { b })
}
