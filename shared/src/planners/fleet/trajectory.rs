//! A robot's motion in time. All robots share one clock, and change what they do only as it ticks,
//! so a plan has no more steps than ticks, however many robots there are.

use super::member::Member;
use crate::robot::{Leg, State, Tally};

pub type Tick = u32;

/// When the rest at a goal ends. Ticks can be added to it without overflow.
pub const FOREVER: Tick = 1 << 30;

/// One leg, or a wait, made evenly between two ticks.
#[derive(Clone, Copy)]
pub struct Stint {
    pub leg: Leg,
    pub start: Tick,
    pub end: Tick,
}

/// Stints that follow each other from tick 0. The last is the rest at the goal.
pub type Trajectory = Vec<Stint>;

impl Stint {
    pub fn wait(state: State, start: Tick, end: Tick) -> Self {
        Self { leg: Leg { from: state, to: state, length: 0.0, gear: 0, wheel: 0 }, start, end }
    }

    pub fn is_wait(&self) -> bool {
        self.leg.from == self.leg.to && self.leg.length == 0.0
    }

    /// What the robot does between two of the stint's ticks.
    pub fn between(&self, member: &Member, start: Tick, end: Tick) -> Leg {
        if self.is_wait() {
            return self.leg;
        }
        let share = |tick: Tick| f64::from(tick - self.start) / f64::from(self.end - self.start);
        member.robot.part(&self.leg, share(start), share(end))
    }
}

/// When a trajectory reaches its goal for good.
pub fn arrival(trajectory: &[Stint]) -> Tick {
    trajectory.last().map_or(0, |rest| rest.start)
}

/// What the legs of some stints cost.
pub fn cost<'a>(member: &Member, stints: impl IntoIterator<Item = &'a Stint>) -> f64 {
    let legs = stints.into_iter().map(|stint| &stint.leg);
    Tally::default().then(&member.robot.gears(), legs).cost
}

/// The length of a tick: how far a robot of top speed 1 gets in one, in lattice units.
#[derive(Clone, Copy)]
pub struct Clock(pub f64);

impl Clock {
    /// The ticks that a robot needs for a leg.
    pub fn ticks(self, member: &Member, leg: &Leg) -> Tick {
        ((member.travel(leg) / (member.speed * self.0)).ceil() as Tick).clamp(1, FOREVER >> 10)
    }

    /// Some legs at top speed, one after another from a tick.
    pub fn stints(
        self,
        member: &Member,
        legs: &[Leg],
        mut end: Tick,
    ) -> impl Iterator<Item = Stint> {
        legs.iter().map(move |&leg| {
            let start = end;
            end += self.ticks(member, &leg);
            Stint { leg, start, end }
        })
    }
}
