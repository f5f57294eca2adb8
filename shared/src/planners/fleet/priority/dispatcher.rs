//! Decides whose turn it is.
//!
//! Robots with far to go come first. One that is evicted goes again at once, and its toll rises, so
//! the order repairs itself where it was wrong, as wires negotiate in McMurchie and Ebeling's
//! PathFinder. Robots that keep evicting each other are a knot, which the joint search unties.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::grid::Grid;
use super::moves::Mover;
use super::roadmap::Roadmap;
use super::route::{Route, routes};
use super::search::Search;
use super::straighten::Straightener;
use super::traffic::Traffic;
use crate::collision::CollisionChecker;
use crate::geometry::Frame;
use crate::planners::fleet::joint::JointSolver;
use crate::planners::fleet::member::Member;
use crate::planners::fleet::trajectory::{Clock, Trajectory, arrival, cost};
use crate::sort_key;

/// The longest trip takes no more ticks than this, if nobody is in its way.
const MAX_TICKS: f64 = 1024.0;

/// What it costs to evict a robot for the first time, in cells.
const TOLL: f64 = 24.0;

/// Two robots are knotted once they have evicted each other this often.
const KNOTTED: usize = 8;

/// It gives up when no more robots have been placed for this many searches, and as many for each robot.
const PATIENCE: [usize; 2] = [60, 10];

/// The most budget steps for one robot's search, for one that only improves on it, and for a knot that is not the whole fleet.
const SEARCH_STEPS: u64 = 5_000_000;
const IMPROVING_STEPS: u64 = 50_000;
const KNOT_STEPS: u64 = 8_000_000;

/// Why there is no plan.
pub enum Failure {
    /// It is proved that this robot has no way even alone.
    CutOff(usize),
    /// These were left over when the most robots had a way.
    Unplaced(Vec<usize>),
}

pub struct Dispatcher<'a> {
    members: &'a [Member],
    roadmaps: Vec<Roadmap>,
    /// For each robot that has a way alone, the index of its roadmap and its route there.
    routes: Vec<Option<(usize, Route)>>,
    clock: Clock,
    traffic: Traffic<'a>,
    /// The robots that wait for a search. The last is next.
    queue: Vec<usize>,
    /// For each robot, who has evicted it, once for each time.
    evictors: Vec<Vec<usize>>,
    /// The groups that the joint search has had.
    knots: Vec<Vec<usize>>,
    random: Pcg64Mcg,
    /// The states that its searches have placed.
    pub samples: usize,
}

impl<'a> Dispatcher<'a> {
    /// Finds each robot's route, on roadmaps with this share of the usual spacing.
    pub fn new(
        frame: &Frame,
        members: &'a [Member],
        spacing: f64,
        seed: u64,
        checker: &mut CollisionChecker,
    ) -> Self {
        let (roadmaps, routes) = routes(frame, members, spacing, checker);
        let trip = |robot: usize| {
            routes[robot]
                .as_ref()
                .map_or(f64::INFINITY, |(_, route)| route.length / members[robot].speed)
        };
        let mut queue = Vec::from_iter(0..members.len());
        queue.sort_by_cached_key(|&robot| sort_key::of_float(trip(robot)));
        let longest = queue.iter().map(|&robot| trip(robot)).rfind(|trip| trip.is_finite());

        let steps = members.iter().zip(&routes).map(|(member, route)| {
            let roadmap = route.as_ref().map(|&(roadmap, _)| &roadmaps[roadmap]);
            (member, roadmap.map_or(frame.longer_side() / 64.0, |roadmap| roadmap.grid.step))
        });
        // In two ticks the quickest robot crosses a cell, and in three it crosses one from corner to corner.
        let crossing =
            steps.clone().map(|(member, step)| step / member.speed).fold(f64::INFINITY, f64::min);
        let clock = Clock((0.501 * crossing).max(longest.unwrap_or(0.0) / MAX_TICKS));
        let sizes = steps.map(|(member, step)| step.max(member.reach));
        let grid = Grid::new(frame, 2.0 * sizes.sum::<f64>() / members.len() as f64);
        Self {
            members,
            roadmaps,
            routes,
            clock,
            traffic: Traffic::new(members, grid),
            queue,
            evictors: vec![Vec::new(); members.len()],
            knots: Vec::new(),
            random: Pcg64Mcg::seed_from_u64(seed),
            samples: 0,
        }
    }

    /// Places every robot, and then improves on their ways.
    pub fn run(
        &mut self,
        joint: &mut JointSolver,
        checker: &mut CollisionChecker,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Vec<Trajectory>, Failure> {
        let count = self.members.len();
        let mut lost = (0..count).filter(|&robot| self.routes[robot].is_none());
        if let Some(robot) =
            lost.find(|&robot| joint.is_cut_off(&self.members[robot], &mut checker.budget))
        {
            return Err(Failure::CutOff(robot));
        }
        let (mut fewest, mut idle) = (self.unplaced(), 0);
        while let Some(robot) = self.queue.pop()
            && idle < PATIENCE[0] + PATIENCE[1] * count
            && !checker.budget.is_exhausted()
        {
            self.dispatch(robot, joint, checker);
            let unplaced = self.unplaced();
            (fewest, idle) =
                if unplaced.len() < fewest.len() { (unplaced, 0) } else { (fewest, idle + 1) };
            progress(count - fewest.len());
        }
        if !fewest.is_empty() {
            return Err(Failure::Unplaced(fewest));
        }
        let mut order = Vec::from_iter(0..count);
        order.sort_by_cached_key(|&robot| u64::from(arrival(&self.traffic.trajectories[robot])));
        for robot in order.into_iter().rev() {
            self.improve(robot, checker);
            progress(count);
        }
        Ok(std::mem::take(&mut self.traffic.trajectories))
    }

    fn unplaced(&self) -> Vec<usize> {
        (0..self.members.len())
            .filter(|&robot| self.traffic.trajectories[robot].is_empty())
            .collect()
    }

    /// Places a robot with its knot, or alone, or with those that have evicted it. If none of those
    /// works, it stays unplaced.
    fn dispatch(&mut self, robot: usize, joint: &mut JointSolver, checker: &mut CollisionChecker) {
        let knot = self.knot(robot);
        if knot.len() > 1 && self.untie(knot, joint, checker) {
            return;
        }
        // Chance keeps robots from evicting each other in a circle for ever.
        let tolls: Vec<_> = (self.evictors.iter())
            .map(|evictors| {
                TOLL * (1 + evictors.len()) as f64 * (0.5 + self.random.random::<f64>())
            })
            .collect();
        match self.search(robot, &|other| tolls[other], SEARCH_STEPS, checker) {
            Some(mut trajectory) => {
                self.evict_for(robot, &trajectory, checker);
                self.straighten(robot, &mut trajectory, checker);
                self.traffic.insert(robot, trajectory, &mut checker.budget);
            }
            None => {
                let mut knot = [&[robot], &self.evictors[robot][..]].concat();
                knot.sort_unstable();
                knot.dedup();
                self.untie(knot, joint, checker);
            }
        }
    }

    /// Tolls are in cells of the robot's roadmap.
    fn search(
        &mut self,
        robot: usize,
        tolls: &dyn Fn(usize) -> f64,
        most: u64,
        checker: &mut CollisionChecker,
    ) -> Option<Trajectory> {
        let (member, (roadmap, route)) = (&self.members[robot], self.routes[robot].as_mut()?);
        let roadmap = &mut self.roadmaps[*roadmap];
        let size = roadmap.grid.step.max(member.reach);
        let tolls = |other: usize| size * tolls(other);
        let mut search = Search::new(robot, member, &self.traffic, self.clock, &tolls);
        let trajectory = search.run(&mut Mover { member, roadmap, route }, most, checker);
        self.samples += search.samples();
        trajectory
    }

    fn straighten(
        &self,
        robot: usize,
        trajectory: &mut Trajectory,
        checker: &mut CollisionChecker,
    ) {
        let (member, traffic, clock) = (&self.members[robot], &self.traffic, self.clock);
        Straightener { robot, member, traffic, clock }.straighten(trajectory, checker);
    }

    /// Takes out all that a robot's trajectory meets.
    fn evict_for(&mut self, robot: usize, trajectory: &Trajectory, checker: &mut CollisionChecker) {
        let mut evicted = Vec::new();
        for stint in trajectory {
            self.traffic.any_meeting(robot, stint, &mut checker.budget, |pass| {
                if !evicted.contains(&pass.robot) {
                    evicted.push(pass.robot);
                }
                false
            });
        }
        for other in evicted {
            self.traffic.remove(other);
            self.evictors[other].push(robot);
            self.queue.push(other);
        }
    }

    /// A robot and all that it is knotted with, directly or through others, in order.
    fn knot(&self, robot: usize) -> Vec<usize> {
        let times = |evicted: usize, by: usize| {
            self.evictors[evicted].iter().filter(|&&other| other == by).count()
        };
        let (mut knot, mut next) = (vec![robot], 0);
        while let Some(&one) = knot.get(next) {
            for &other in &self.evictors[one] {
                if !knot.contains(&other) && times(one, other) + times(other, one) >= KNOTTED {
                    knot.push(other);
                }
            }
            next += 1;
        }
        knot.sort_unstable();
        knot
    }

    /// Places some robots by the joint search, if it suits them and has not had them before.
    fn untie(
        &mut self,
        knot: Vec<usize>,
        joint: &mut JointSolver,
        checker: &mut CollisionChecker,
    ) -> bool {
        let members: Vec<_> = knot.iter().map(|&robot| &self.members[robot]).collect();
        if !JointSolver::suits(&members) || self.knots.contains(&knot) {
            return false;
        }
        self.knots.push(knot.clone());
        let most = if knot.len() == self.members.len() { u64::MAX } else { KNOT_STEPS };
        let Some(trajectories) = joint.solve(&members, Some(self.clock), most, &mut checker.budget)
        else {
            return false;
        };
        self.queue.retain(|robot| !knot.contains(robot));
        for &robot in &knot {
            self.traffic.remove(robot);
        }
        for (&robot, trajectory) in knot.iter().zip(&trajectories) {
            self.evict_for(robot, trajectory, checker);
        }
        for (robot, trajectory) in knot.into_iter().zip(trajectories) {
            self.traffic.insert(robot, trajectory, &mut checker.budget);
        }
        true
    }

    /// Searches again among the ways that the others have now, and keeps the better trajectory.
    fn improve(&mut self, robot: usize, checker: &mut CollisionChecker) {
        if checker.budget.is_exhausted() {
            return;
        }
        let (member, mut best) = (&self.members[robot], self.traffic.remove(robot));
        let pace = member.speed * self.clock.0;
        let price = |stints: &Trajectory| f64::from(arrival(stints)) * pace + cost(member, stints);
        if let Some(mut other) = self.search(robot, &|_| f64::INFINITY, IMPROVING_STEPS, checker) {
            self.straighten(robot, &mut other, checker);
            if price(&other) < price(&best) && arrival(&other) <= arrival(&best) {
                best = other;
            }
        }
        self.straighten(robot, &mut best, checker);
        self.traffic.insert(robot, best, &mut checker.budget);
    }
}
