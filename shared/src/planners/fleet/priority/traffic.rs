//! The trajectories that are taken, indexed by where they pass.

use super::grid::Grid;
use crate::geometry::Xy;
use crate::planners::fleet::member::{Member, position};
use crate::planners::fleet::trajectory::{FOREVER, Stint, Tick, Trajectory};
use crate::query::Budget;
use crate::robot::State;

/// This many passes are looked through in one step of the budget.
const SCANS_A_STEP: usize = 48;

/// A disc that moves evenly, and holds a robot during a short part of a stint.
#[derive(Clone, Copy)]
pub struct Pass {
    pub robot: usize,
    start: Tick,
    pub end: Tick,
    pub is_wait: bool,
    /// The stint's index in its trajectory.
    stint: u32,
    from: Xy,
    velocity: Xy,
    radius: f64,
}

impl Pass {
    fn at(&self, tick: Tick) -> Xy {
        let time = f64::from(tick - self.start);
        [self.from[0] + time * self.velocity[0], self.from[1] + time * self.velocity[1]]
    }

    /// Whether the two discs come within a margin of each other between two ticks.
    fn nears(&self, other: &Self, [start, end]: [Tick; 2], margin: f64) -> bool {
        let (here, there) = (self.at(start), other.at(start));
        let (x, y) = (there[0] - here[0], there[1] - here[1]);
        let (u, v) = (other.velocity[0] - self.velocity[0], other.velocity[1] - self.velocity[1]);
        let closing = -(x * u + y * v);
        let time = if closing > 0.0 {
            (closing / (u * u + v * v)).min(f64::from(end - start))
        } else {
            0.0
        };
        let (x, y, apart) = (x + time * u, y + time * v, self.radius + other.radius + margin);
        x * x + y * y <= apart * apart
    }
}

pub struct Traffic<'a> {
    members: &'a [Member],
    /// Empty for a robot that is not placed.
    pub trajectories: Vec<Trajectory>,
    grid: Grid,
    cells: Vec<Vec<Pass>>,
}

impl<'a> Traffic<'a> {
    pub fn new(members: &'a [Member], grid: Grid) -> Self {
        let (trajectories, cells) =
            (vec![Vec::new(); members.len()], vec![Vec::new(); grid.cells()]);
        Self { members, trajectories, grid, cells }
    }

    pub fn insert(&mut self, robot: usize, trajectory: Trajectory, budget: &mut Budget) {
        for (cell, pass) in self.entries(robot, &trajectory) {
            budget.spend(1);
            self.cells[cell].push(pass);
        }
        self.trajectories[robot] = trajectory;
    }

    pub fn remove(&mut self, robot: usize) -> Trajectory {
        let trajectory = std::mem::take(&mut self.trajectories[robot]);
        for (cell, _) in self.entries(robot, &trajectory) {
            self.cells[cell].retain(|pass| pass.robot != robot);
        }
        trajectory
    }

    /// Whether `accept` takes any pass that a robot would meet during a stint. One may come twice.
    pub fn any_meeting(
        &self,
        robot: usize,
        stint: &Stint,
        budget: &mut Budget,
        mut accept: impl FnMut(&Pass) -> bool,
    ) -> bool {
        for own in self.passes(robot, stint) {
            for cell in self.cells_of(&own) {
                budget.spend(1 + self.cells[cell].len() / SCANS_A_STEP);
                for other in &self.cells[cell] {
                    let ticks = [own.start.max(other.start), own.end.min(other.end)];
                    if ticks[0] < ticks[1]
                        && self.meet((&own, stint), other, ticks, budget)
                        && accept(other)
                    {
                        return true;
                    }
                }
            }
        }
        false
    }

    /// Whether a robot would meet nobody during some stints.
    pub fn is_clear(&self, robot: usize, stints: &[Stint], budget: &mut Budget) -> bool {
        !stints.iter().any(|stint| self.any_meeting(robot, stint, budget, |_| true))
    }

    /// The end of a safe interval: the last tick until which a robot can stay where it is at a tick.
    pub fn safe_until(&self, robot: usize, state: State, tick: Tick, budget: &mut Budget) -> Tick {
        let (stay, mut until) = (Stint::wait(state, tick, FOREVER), FOREVER);
        let own = self.pass(robot, &stay, [tick, FOREVER]);
        for cell in self.cells_of(&own) {
            budget.spend(1 + self.cells[cell].len() / SCANS_A_STEP);
            for other in &self.cells[cell] {
                let [start, end] = [tick.max(other.start), until.min(other.end)];
                let mut meet = |ticks| self.meet((&own, &stay), other, ticks, budget);
                if start < end && meet([start, end]) {
                    until = (start..end).find(|&tick| meet([tick, tick + 1])).unwrap_or(start);
                }
            }
        }
        until
    }

    #[inline]
    fn meet(
        &self,
        (own, stint): (&Pass, &Stint),
        other: &Pass,
        ticks @ [start, end]: [Tick; 2],
        budget: &mut Budget,
    ) -> bool {
        let (one, another) = (&self.members[own.robot], &self.members[other.robot]);
        if !own.nears(other, ticks, one.margin) {
            return false;
        }
        if one.is_round && another.is_round {
            return true;
        }
        let theirs = &self.trajectories[other.robot][other.stint as usize];
        let legs = [&stint.between(one, start, end), &theirs.between(another, start, end)];
        !one.avoids(another, legs, budget)
    }

    fn entries(&self, robot: usize, trajectory: &[Stint]) -> Vec<(usize, Pass)> {
        let passes = (0..).zip(trajectory).flat_map(|(index, stint)| {
            self.passes(robot, stint).map(move |pass| Pass { stint: index, ..pass })
        });
        passes.flat_map(|pass| self.cells_of(&pass).map(move |cell| (cell, pass))).collect()
    }

    /// Cuts a stint into passes that are about as long as a cell.
    fn passes(&self, robot: usize, stint: &Stint) -> impl Iterator<Item = Pass> {
        let ticks = u64::from(stint.end - stint.start);
        let count =
            ((self.members[robot].travel(&stint.leg) / self.grid.step) as u64 + 1).min(ticks);
        let tick = move |index: u64| stint.start + (ticks * index / count) as Tick;
        (0..count).map(move |index| self.pass(robot, stint, [tick(index), tick(index + 1)]))
    }

    fn pass(&self, robot: usize, stint: &Stint, [start, end]: [Tick; 2]) -> Pass {
        let member = &self.members[robot];
        let leg = stint.between(member, start, end);
        let velocity = [0, 1].map(|axis| (leg.to[axis] - leg.from[axis]) / f64::from(end - start));
        let (from, radius) = (position(&leg.from), member.reach + member.bulge(&leg));
        Pass { robot, start, end, is_wait: stint.is_wait(), stint: 0, from, velocity, radius }
    }

    fn cells_of(&self, pass: &Pass) -> impl Iterator<Item = usize> + use<> {
        let margin = pass.radius + self.members[pass.robot].margin;
        self.grid.around([pass.from, pass.at(pass.end)], margin)
    }
}
