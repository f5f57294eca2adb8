//! Runs the joint search for some robots of a fleet, and pays for their fields.

use super::group::{Group, Schedule};
use super::{search, shorten};
use crate::collision::CollisionChecker;
use crate::geometry::{Frame, Walls, Xy};
use crate::planners::Field;
use crate::planners::fleet::member::Member;
use crate::planners::fleet::trajectory::{Clock, FOREVER, Stint, Trajectory};
use crate::planners::rrt::{Explorer, Repair};
use crate::problem::{ConfigSpace, Scene};
use crate::query::{Budget, Options};
use crate::robot::{Leg, RobotSpec};

/// The joint space of more robots is too large to search.
const MAX_ROBOTS: usize = 8;

/// The budget steps of building a field, for each corner of the world.
const FIELD_STEPS: u64 = 2000;

/// Nothing stops a field once it is begun. So where there is a stop signal, none may take more steps.
const MAX_UNSTOPPABLE_STEPS: u64 = 4_000_000;

/// Short cuts run between ticks, so a schedule needs this many before its corners can be cut closely.
const FINE_TICKS: usize = 64;

/// Builds the field of a point or a disc to a goal, if it can. The builder supplies it.
pub type BuildField<'a> = &'a dyn Fn(&RobotSpec, Xy) -> Option<Field>;

pub struct JointSolver<'a> {
    frame: &'a Frame,
    walls: &'a Walls,
    corners: usize,
    options: &'a Options,
    build_field: BuildField<'a>,
    /// The joint states that its searches have placed.
    pub samples: usize,
}

impl<'a> JointSolver<'a> {
    pub fn new(
        scene: &'a Scene,
        walls: &'a Walls,
        options: &'a Options,
        build_field: BuildField<'a>,
    ) -> Self {
        let corners = scene.outline.iter().map(Vec::len).sum();
        Self { frame: &scene.frame, walls, corners, options, build_field, samples: 0 }
    }

    /// The search steps along a grid in any direction, so the robots must be holonomic.
    pub fn suits(members: &[&Member]) -> bool {
        members.len() <= MAX_ROBOTS && members.iter().all(|member| member.robot.is_holonomic())
    }

    /// The trajectories, if all can go straight to their goals at once.
    pub fn direct(
        &self,
        members: &[&Member],
        checker: &mut CollisionChecker,
    ) -> Option<Vec<Trajectory>> {
        let group = Group::new(self.frame, members.to_vec());
        let ends = [0, 1].map(|side| group.ends(side));
        let is_free = group.can_move(&ends[0], &ends[1], checker);
        is_free.then(|| trajectories(&group, &ends.into(), None))
    }

    /// Whether a robot's field proves that it has no way even alone.
    pub fn is_cut_off(&self, member: &Member, budget: &mut Budget) -> bool {
        let start = self.frame.to_world(member.hub_at(&member.ends[0]));
        self.field(member, budget).is_some_and(|field| field.is_cut_off(&start))
    }

    /// Searches with up to `most` steps of the budget. With no clock, each move takes one tick.
    pub fn solve(
        &mut self,
        members: &[&Member],
        clock: Option<Clock>,
        most: u64,
        budget: &mut Budget,
    ) -> Option<Vec<Trajectory>> {
        let group = Group::new(self.frame, members.to_vec());
        // A robot that gets no field goes by the free metric.
        let fields: Option<Vec<_>> = (self.options.guided != Some(false))
            .then(|| members.iter().map(|member| self.field(member, budget)).collect());
        let share = self.options.allowance_after(budget.spent()).share(1, most);
        // The space lends its budget and its generator; each robot is checked as itself.
        let mut space = ConfigSpace::new(&*members[0].robot, self.walls, share, self.options.seed);
        let (mut schedule, samples) = search::run(&group, fields.as_deref(), &mut space.checker);
        if let Some(schedule) = &mut schedule {
            shorten::shorten(&group, schedule, &mut space);
        }
        self.samples += samples;
        budget.spend(space.budget().spent() as usize);
        Some(trajectories(&group, &schedule?, clock))
    }

    /// Shortens the trajectories that another search has found for these robots.
    pub fn shorten(
        &self,
        members: &[&Member],
        steps: impl Iterator<Item = Vec<Leg>>,
        budget: &mut Budget,
    ) -> Vec<Trajectory> {
        let group = Group::new(self.frame, members.to_vec());
        let mut schedule = vec![group.ends(0)];
        schedule.extend(steps.map(|legs| legs.iter().map(|leg| leg.to).collect()));
        while schedule.len() < FINE_TICKS {
            shorten::halve_ticks(&group, &mut schedule);
        }
        let share = self.options.allowance_after(budget.spent());
        let mut space = ConfigSpace::new(&*members[0].robot, self.walls, share, self.options.seed);
        shorten::shorten(&group, &mut schedule, &mut space);
        budget.spend(space.budget().spent() as usize);
        trajectories(&group, &schedule, None)
    }

    /// The paper's peer: RRT* in the joint space, until its path costs at most `good_enough`.
    pub fn solve_by_rrt_star(
        &mut self,
        members: &[&Member],
        good_enough: f64,
        budget: &mut Budget,
    ) -> Option<Vec<Trajectory>> {
        let group = Group::new(self.frame, members.to_vec());
        let ends = [0, 1].map(|side| group.join(&group.ends(side)));
        let share = self.options.allowance_after(budget.spent());
        let mut space = ConfigSpace::<Vec<f64>>::new(&group, self.walls, share, self.options.seed);
        let mut explorer = Explorer::new(&mut space, &ends, Repair::Rewire, false);
        while explorer.graph.best() > good_enough * self.frame.scale
            && !explorer.is_done()
            && !space.budget().is_exhausted()
        {
            explorer.iterate(&mut space);
        }
        self.samples += explorer.graph.len();
        budget.spend(space.budget().spent() as usize);
        let legs = space.through(&explorer.graph.path()?);
        let states = ends[..1].iter().chain(legs.iter().map(|leg| &leg.to));
        Some(trajectories(&group, &states.map(|state| group.split(state)).collect(), None))
    }

    /// The field of a robot's hub, if the budget can pay for it.
    fn field(&self, member: &Member, budget: &mut Budget) -> Option<Field> {
        let most =
            if self.options.can_be_stopped() { MAX_UNSTOPPABLE_STEPS } else { u32::MAX.into() };
        let steps = FIELD_STEPS * self.corners as u64;
        if steps > most || !self.options.allowance_after(budget.spent()).spend(steps as usize) {
            return None;
        }
        budget.spend(steps as usize);
        let radius = member.hub.1 / self.frame.scale;
        let robot = if radius > 0.0 { RobotSpec::Disc { radius } } else { RobotSpec::Point };
        (self.build_field)(&robot, self.frame.to_world(member.hub_at(&member.ends[1])))
    }
}

fn trajectories(group: &Group, schedule: &Schedule, clock: Option<Clock>) -> Vec<Trajectory> {
    let (mut all, mut start) = (vec![Trajectory::new(); group.members.len()], 0);
    for rows in schedule.windows(2) {
        let legs =
            group.members.iter().enumerate().map(|(index, member)| {
                (member, member.robot.straight(rows[0][index], rows[1][index]))
            });
        let ticks = legs.clone().filter_map(|(member, leg)| Some(clock?.ticks(member, &leg)));
        let end = start + ticks.max().unwrap_or(1);
        all.iter_mut()
            .zip(legs)
            .for_each(|(stints, (_, leg))| stints.push(Stint { leg, start, end }));
        start = end;
    }
    for (stints, member) in all.iter_mut().zip(&group.members) {
        stints.push(Stint::wait(member.ends[1], start, FOREVER));
    }
    all
}
