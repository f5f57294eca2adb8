//! One robot's states and moves, each worked out once however many joint states it is part of.

use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_2, SQRT_2};

use super::group::{Group, can_slide};
use crate::collision::CollisionChecker;
use crate::geometry::{Pose, gap, wrap};
use crate::planners::Field;
use crate::planners::fleet::member::Member;
use crate::robot::State;

/// States that are nearer than this share of a step are taken as one.
const SAME: f64 = 1.0 / 16.0;

/// A state of one robot.
pub struct Position {
    pub state: State,
    /// The heuristic.
    pub ahead: f64,
    /// The number of its cell in the search's grid.
    pub bin: u32,
    /// The positions that it can move to, with the costs; filled on first use.
    moves: Option<Vec<(u32, f64)>>,
}

pub struct Positions<'a> {
    pub positions: Vec<Position>,
    group: &'a Group<'a>,
    member: &'a Member,
    /// `None` for no heuristic at all.
    guide: Option<&'a Option<Field>>,
    /// The grid's size in each axis.
    steps: [f64; 3],
    known: HashMap<[i32; 3], u32>,
    bins: HashMap<[i32; 3], u32>,
}

impl<'a> Positions<'a> {
    pub const START: u32 = 0;
    pub const GOAL: u32 = 1;

    /// With steps of this share of the robot's size.
    pub fn new(
        group: &'a Group<'a>,
        member: &'a Member,
        guide: Option<&'a Option<Field>>,
        share: f64,
    ) -> Self {
        let side = group.frame.longer_side();
        let step =
            share * if member.hub.1 > 0.0 { member.hub.1.max(side / 512.0) } else { side / 64.0 };
        let turn = FRAC_PI_2 / (FRAC_PI_2 * member.reach / step).round().max(1.0);
        let (known, bins) = Default::default();
        let mut this = Self {
            positions: Vec::new(),
            group,
            member,
            guide,
            steps: [step, step, turn],
            known,
            bins,
        };
        let ahead = this.ahead(&member.ends[0]).unwrap_or(f64::from(f32::MAX).sqrt());
        this.push(member.ends[0], ahead);
        // The goal has a cell of its own, so that a state beside it does not stand in for it.
        this.positions.push(Position {
            state: member.ends[1],
            ahead: 0.0,
            bin: u32::MAX,
            moves: None,
        });
        this
    }

    /// Where the robot starts, which may be its goal.
    pub fn start(&self) -> u32 {
        if self.member.ends[0] == self.member.ends[1] { Self::GOAL } else { Self::START }
    }

    /// The moves from a position that keep clear of the walls.
    pub fn moves(&mut self, position: u32, checker: &mut CollisionChecker) -> &[(u32, f64)] {
        let (from, member) = (self.positions[position as usize].state, self.member);
        if self.positions[position as usize].moves.is_none() {
            let mut ends = Vec::new();
            for to in self.targets(&from) {
                checker.budget.spend(8);
                if let Some(end) = self.position_at(to)
                    && end != position
                    && !ends.contains(&end)
                {
                    ends.push(end);
                }
            }
            let is_near = gap([from[0], from[1]], [member.ends[1][0], member.ends[1][1]])
                < 2.0 * self.steps[0];
            if is_near && position != Self::GOAL {
                ends.push(Self::GOAL);
            }
            let free = ends.into_iter().filter_map(|end| {
                let to = &self.positions[end as usize].state;
                can_slide(member, [&from, to], checker)
                    .then(|| (end, member.robot.distance(&from, to)))
            });
            self.positions[position as usize].moves = Some(free.collect());
        }
        self.positions[position as usize].moves.as_deref().unwrap_or_default()
    }

    /// The eight steps of the grid, a body's turns and its steps ahead and back, and the way
    /// downhill.
    fn targets(&self, &[x, y, heading, _]: &State) -> Vec<State> {
        let [step, _, turn] = self.steps;
        let translated = |[dx, dy]: [f64; 2]| [x + dx, y + dy, heading, 0.0];
        let compass =
            [-step, 0.0, step].into_iter().flat_map(|dx| [-step, 0.0, step].map(|dy| [dx, dy]));
        let mut targets: Vec<_> = compass.map(translated).collect();
        if !self.member.is_round {
            let to_goal = wrap(self.member.ends[1][2] - heading).clamp(-turn, turn);
            targets.extend([-turn, turn, to_goal].map(|turn| [x, y, wrap(heading + turn), 0.0]));
            targets.extend([-step, step].map(|ahead| {
                translated(Pose::new([0.0; 2], heading).place([SQRT_2 * ahead, 0.0]))
            }));
        }
        let (frame, hub) = (self.group.frame, self.member.hub_at(&[x, y, heading, 0.0]));
        let mut moved = frame.to_world(hub);
        // Far enough to leave the cell in any direction.
        if let Some(Some(field)) = self.guide
            && field.advance(&mut moved, SQRT_2 * step / frame.scale) == Ok(true)
        {
            let moved = frame.to_lattice(moved);
            targets.push(translated([moved[0] - hub[0], moved[1] - hub[1]]));
        }
        targets
    }

    /// `None` where the field knows the state to be blocked or cut off.
    fn position_at(&mut self, state: State) -> Option<u32> {
        match self.known.get(&self.place(&state, SAME)) {
            Some(&position) => Some(position),
            None => self.ahead(&state).map(|ahead| self.push(state, ahead)),
        }
    }

    fn push(&mut self, state: State, ahead: f64) -> u32 {
        let (position, unused) = (self.positions.len() as u32, self.bins.len() as u32);
        let bin = *self.bins.entry(self.place(&state, 1.0)).or_insert(unused);
        self.known.insert(self.place(&state, SAME), position);
        self.positions.push(Position { state, ahead, bin, moves: None });
        position
    }

    fn place(&self, state: &State, share: f64) -> [i32; 3] {
        let offset = self.member.robot.axes().difference(&self.member.ends[0], state);
        [0, 1, 2].map(|axis| (offset[axis] / (share * self.steps[axis])).round() as i32)
    }

    /// The field's cost for the hub, and the cost of the turn that is left.
    fn ahead(&self, state: &State) -> Option<f64> {
        let (robot, goal) = (&self.member.robot, &self.member.ends[1]);
        match self.guide {
            None => Some(0.0),
            Some(None) => Some(robot.distance(state, goal)),
            Some(Some(field)) => {
                let hub = self.group.frame.to_world(self.member.hub_at(state));
                let Ok(Some(reading)) = field.at(&hub) else { return None };
                Some(
                    reading.cost() * self.group.frame.scale
                        + robot.distance(&[goal[0], goal[1], state[2], 0.0], goal),
                )
            }
        }
    }
}
