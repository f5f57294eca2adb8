//! The links of a planar arm, however many there are.

use arrayvec::ArrayVec;

use crate::collision::{CollisionChecker, MAX_RODS, Rod, Shape, VelocityBound};
use crate::geometry::{CONTACT, Frame, Pose, Walls, Xy};

/// A link whose clearance allows less than this share of a motion is swept instead.
const CRAWL: f64 = 1.0 / 2048.0;

/// One link, along the x axis of its own frame.
pub struct Link {
    pub length: f64,
    pub shape: Shape,
    /// Where its shape starts and ends.
    solid: [f64; 2],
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
            let solid = [trim(index == 0), length - trim(index + 1 == lengths.len())];
            Link { length, shape: Shape::rod(solid[0], solid[1]), solid }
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
        let links = self.links.iter().zip(joints);
        links.scan((self.base, self.zero), |(at, heading), (link, joint)| {
            *heading += joint;
            let pose = Pose::new(*at, *heading);
            *at = pose.place([link.length, 0.0]);
            Some((link, pose))
        })
    }

    /// While the joints turn evenly by `changes`: each link's velocity bound, and the speed of its far end.
    #[inline]
    pub fn velocity_bounds(
        &self,
        changes: impl IntoIterator<Item = f64>,
    ) -> impl Iterator<Item = (VelocityBound, f64)> {
        let links = self.links.iter().zip(changes);
        links.scan((VelocityBound::default(), 0.0_f64), |(next, turn), (link, change)| {
            *turn += change;
            let bound = VelocityBound { spin: turn.abs(), ..*next };
            next.speed += link.length * turn.abs();
            next.acceleration += link.length * *turn * *turn;
            Some((bound, next.speed))
        })
    }

    /// Its length when it is straight.
    #[cfg(feature = "planners")]
    pub fn reach(&self) -> f64 {
        self.links.iter().map(|link| link.length).sum()
    }

    /// The distance to the nearest wall, up to `max_distance`, or `None` if a link is blocked.
    pub fn clearance(&self, joints: &[f64], walls: &Walls, max_distance: f64) -> Option<f64> {
        let mut links = self.poses(joints.iter().copied());
        let (first, pose) = links.next()?;
        let least = first.shape.clearance_if_free(pose, walls, max_distance)?;
        let least =
            links.fold(least, |least, (link, pose)| link.shape.clearance(pose, walls, least));
        (least > 0.0).then_some(least)
    }

    /// Proves that a motion which starts free stays free.
    #[inline]
    pub fn is_valid(&self, [from, to]: [&[f64]; 2], checker: &mut CollisionChecker) -> bool {
        if from.len() <= MAX_RODS {
            return checker.sweeps_rods(self.base, &self.rods([from, to]));
        }
        let bounds = self.velocity_bounds(from.iter().zip(to).map(|(from, to)| to - from));
        // The last stretch of each link ends with no clearance to spare.
        self.advances(&Vec::from_iter(bounds), [from, to], checker)
            && self.clearance(to, checker.walls, 1.0).is_some()
    }

    /// How its first few links move between two states.
    pub fn rods(&self, [from, to]: [&[f64]; 2]) -> ArrayVec<Rod, MAX_RODS> {
        let bounds = self.velocity_bounds(from.iter().zip(to).map(|(from, to)| to - from));
        let (mut rods, mut heading, mut turn) = (ArrayVec::new(), self.zero, 0.0);
        for (joint, (bound, _)) in bounds.enumerate().take(MAX_RODS) {
            let Link { length, solid, .. } = self.links[joint];
            heading += from[joint];
            turn += to[joint] - from[joint];
            rods.push(Rod { length, solid, heading, turn, bound });
        }
        rods
    }

    /// Proves a long arm's motion free by conservative advancement. Sweeping each link would place all
    /// the links before it again. So each is proved free for as long as its clearance lasts at its speed,
    /// and one placing serves them all.
    fn advances(
        &self,
        bounds: &[(VelocityBound, f64)],
        [from, to]: [&[f64]; 2],
        checker: &mut CollisionChecker,
    ) -> bool {
        let (mut free_until, mut now) = (vec![0.0; bounds.len()], 0.0);
        while now < 1.0 {
            let (soon, mut next) = (now + 4.0 * CRAWL, f64::INFINITY);
            let joints = from.iter().zip(to).map(|(a, b)| a + now * (b - a));
            for (index, (link, pose)) in self.poses(joints).enumerate() {
                let (bound, speed) = bounds[index];
                if free_until[index] < soon.min(1.0) {
                    let clearance = link.shape.clearance(pose, checker.walls, speed + 1.0);
                    let is_close = clearance < CRAWL * speed;
                    if clearance <= 0.0
                        || !checker.budget.spend(4)
                        || is_close && !self.sweeps(index, bound, [from, to], checker)
                    {
                        return false;
                    }
                    free_until[index] = if is_close { 1.0 } else { now + clearance / speed };
                }
                next = next.min(free_until[index]);
            }
            checker.budget.spend(bounds.len());
            now = next;
        }
        true
    }

    /// Proves that one link, which has this velocity bound, stays free between two states.
    fn sweeps(
        &self,
        link: usize,
        bound: VelocityBound,
        [from, to]: [&[f64]; 2],
        checker: &mut CollisionChecker,
    ) -> bool {
        let pose_at = |t: f64| {
            let joints = from.iter().zip(to).map(|(a, b)| a + t * (b - a));
            self.poses(joints).nth(link).map_or_else(|| Pose::new(self.base, 0.0), |(_, pose)| pose)
        };
        checker.budget.spend(2 * link) && checker.sweeps(&self.links[link].shape, bound, pose_at)
    }
}
