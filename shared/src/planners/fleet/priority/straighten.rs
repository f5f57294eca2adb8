//! Cuts the corners of a trajectory, wherever the walls and the other robots allow.

use std::ops::Range;

use super::traffic::Traffic;
use crate::collision::CollisionChecker;
use crate::planners::fleet::member::Member;
use crate::planners::fleet::trajectory::{Clock, FOREVER, Stint, Trajectory, cost};

/// A robot that is not in the traffic, and what it moves among.
pub struct Straightener<'a> {
    pub robot: usize,
    pub member: &'a Member,
    pub traffic: &'a Traffic<'a>,
    pub clock: Clock,
}

impl Straightener<'_> {
    /// From each stint it tries the longest short cut first.
    pub fn straighten(&self, trajectory: &mut Trajectory, checker: &mut CollisionChecker) {
        let mut first = 0;
        while first + 2 < trajectory.len() && !checker.budget.is_exhausted() {
            let most = trajectory.len() - 1 - first;
            let spans = std::iter::successors(Some(most), |span| Some(span * 2 / 3));
            let mut spans = spans.take_while(|&span| span >= 2);
            if let Some(shorter) =
                spans.find_map(|span| self.cut(trajectory, first..first + span, checker))
            {
                *trajectory = shorter;
            }
            first += 1;
        }
    }

    /// The trajectory with direct legs in place of some stints. What follows shifts in time if it can,
    /// and otherwise the legs take the time that those stints took.
    fn cut(
        &self,
        all: &[Stint],
        range: Range<usize>,
        checker: &mut CollisionChecker,
    ) -> Option<Trajectory> {
        let (before, old, after) = (&all[..range.start], &all[range.clone()], &all[range.end..]);
        let (robot, start, end) = (&self.member.robot, old[0].start, after[0].start);
        let (from, to) = (old[0].leg.from, after[0].leg.from);
        checker.budget.spend(2 * robot.steering_steps() + old.len() / 16);
        let mut new: Vec<_> = if from == to {
            vec![Stint::wait(from, start, end)]
        } else {
            self.clock.stints(self.member, &robot.steer(&from, &to), start).collect()
        };
        // Each leg takes whole ticks, so fewer and shorter legs may still end a little later.
        let reached = new.last()?.end;
        if reached > end && (new.len() >= old.len() || (reached - end) as usize >= new.len()) {
            return None;
        }

        // The drives on either side decide whether the gear changes.
        let is_drive = |stint: &&Stint| stint.leg.gear != 0;
        let (last, next) = match robot.is_holonomic() {
            true => (None, None),
            false => (before.iter().rfind(is_drive), after.iter().find(is_drive)),
        };
        let price =
            |stints: &[Stint]| cost(self.member, last.into_iter().chain(stints).chain(next));
        let rounding = if new.len() < old.len() { 1.0 } else { -1.0 };
        if price(&new) > price(old) + rounding
            || !new.iter().all(|stint| stint.is_wait() || robot.is_valid(&stint.leg, checker))
        {
            return None;
        }

        let mut is_clear =
            |stints: &[Stint]| self.traffic.is_clear(self.robot, stints, &mut checker.budget);
        if reached != end && is_clear(&new) {
            let shifted = |stint: &Stint| {
                let shift = |tick| if tick == FOREVER { tick } else { tick + reached - end };
                Stint { start: shift(stint.start), end: shift(stint.end), ..*stint }
            };
            let after: Vec<_> = after.iter().map(shifted).collect();
            if is_clear(&after) {
                return Some([before, &new, &after].concat());
            }
        }
        new.last_mut()?.end = end;
        (reached <= end && is_clear(&new)).then(|| [before, &new, after].concat())
    }
}
