//! One path through stops, in order.

use super::method::Mover;
use super::planner::{Planner, slices};
use crate::problem::Steered;
use crate::query::{GoalHeading, LinkTaken, Options, Plan, QueryError, States, Status};

/// One query, as far as it has come.
struct Journey<'a> {
    planner: &'a mut Planner,
    mover: &'a Mover<'a>,
    /// The stops that are left, from the one that it is heading for.
    stops: &'a [&'a [f64]],
    goals: &'a [&'a [f64]],
    /// The options for the way to the goals, and for that to a stop.
    options: &'a Options,
    on_the_way: Options,
    /// The legs so far, and the state at their end.
    whole: Plan,
    at: Vec<f64>,
}

impl Planner {
    /// Plans one path through some stops in order, and on to the [cheapest](Self::plan_to_any) of one or
    /// more goals. [`Plan::via`] has the stops' places in the path, and a gear change at one is paid for.
    ///
    /// A robot that has a heading may be given a stop as just x and y. It then gets the heading that best
    /// suits both the leg before and the leg after, which takes some dozens of queries.
    ///
    /// Each leg has the whole budget. [`Options::goal_heading`] and [`Options::nearest`] apply to the last.
    pub fn plan_via(
        &mut self,
        from: &[f64],
        stops: &[impl AsRef<[f64]>],
        goals: &[impl AsRef<[f64]>],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        self.through(from, &slices(stops), &slices(goals), options)
    }

    fn through(
        &mut self,
        from: &[f64],
        stops: &[&[f64]],
        goals: &[&[f64]],
        options: &Options,
    ) -> Result<Plan, QueryError> {
        let complex = self.complex.clone();
        let mover = &complex.0.method.mover(options)?;
        complex.check_ends(from, goals)?;
        for stop in stops {
            complex.check_states("stop", &[&as_state(mover, stop)])?;
        }
        // Without a path, only the waypoints tell where a leg ends.
        let on_the_way = options.clone().waypoints(options.waypoints || options.estimate_only);
        let on_the_way = on_the_way.nearest(false).goal_heading(GoalHeading::Exact);
        let (whole, at) = (Plan::empty(Status::Found), from.to_vec());
        let mut journey =
            Journey { planner: self, mover, stops, goals, options, on_the_way, whole, at };
        for index in 0..=stops.len() {
            journey.stops = &stops[index..];
            let mut leg = journey.next_leg()?;
            if leg.price().is_infinite() {
                leg.stop =
                    (index < stops.len() && leg.status != Status::StartBlocked).then_some(index);
                return Ok(leg);
            }
            journey.add(leg);
        }
        if !options.waypoints {
            journey.whole.waypoints = States::of_positions(Vec::new());
        }
        Ok(journey.whole)
    }
}

impl Journey<'_> {
    fn next_leg(&mut self) -> Result<Plan, QueryError> {
        let Some(&stop) = self.stops.first() else {
            return self.planner.cheapest(&self.at, self.goals, self.options);
        };
        let first =
            self.planner.plan_with(&self.at, &as_state(self.mover, stop), &self.towards(stop))?;
        let Some(arrival) = end_of(&first) else { return Ok(first) };
        let chosen = match self.mover {
            Mover::Other(robot) if is_heading_free(self.mover, stop) => {
                self.choose_heading(&**robot, arrival)
            }
            Mover::Other(_) => None,
            // Where obstacles touch, the path must leave on the side where it arrives.
            Mover::Disc(filter) => {
                let sides = filter.beside_pinch(filter.meshed.position("stop", arrival)?);
                let mut best = (f64::INFINITY, None);
                for side in sides {
                    let state = [&side[..], &arrival[2..]].concat();
                    let [before, after] = self.costs_through(&state, u64::MAX);
                    // A side with no way on is still better than one with no way to it.
                    let cost = before + after.min(f64::MAX / 2.0);
                    if cost < best.0 {
                        best = (cost, Some(state));
                    }
                }
                best.1
            }
        };
        let Some(chosen) = chosen else { return Ok(first) };
        let mut leg = self.planner.plan_with(&self.at, &chosen, &self.on_the_way)?;
        leg.goal_snapped = first.goal_snapped;
        Ok(if leg.status == Status::Found { leg } else { first })
    }

    /// A better state for the next stop than that in which the cheapest way to it arrives.
    fn choose_heading(&mut self, robot: &dyn Steered, arrival: &[f64]) -> Option<Vec<f64>> {
        let state = |heading: f64| vec![arrival[0], arrival[1], heading];
        let best = robot.best_heading(arrival[2], &mut |heading, steps| {
            let state = state(heading);
            if robot.is_free(&state) {
                self.costs_through(&state, steps).iter().sum()
            } else {
                f64::INFINITY
            }
        });
        (best != arrival[2]).then(|| state(best))
    }

    /// What the next two legs cost if they meet in this state, each planned within some steps.
    fn costs_through(&mut self, state: &[f64], steps: u64) -> [f64; 2] {
        let options = self.on_the_way.clone().within_steps(steps);
        let before = self.planner.plan_with(&self.at, state, &options);
        let Some(before) = before.ok().filter(|leg| leg.status == Status::Found) else {
            return [f64::INFINITY; 2];
        };
        let after = match self.stops.get(1) {
            Some(stop) => {
                let options = self.towards(stop).within_steps(steps);
                self.planner.plan_with(state, &as_state(self.mover, stop), &options)
            }
            None => {
                let options = self.options.clone().nearest(false).within_steps(steps);
                self.planner.cheapest(state, self.goals, &options)
            }
        };
        let after =
            after.map_or(f64::INFINITY, |after| self.gear_change(&before, &after) + after.price());
        [self.gear_change(&self.whole, &before) + before.price(), after]
    }

    /// The options for the way to a stop as the user gave it.
    fn towards(&self, stop: &[f64]) -> Options {
        let is_free = is_heading_free(self.mover, stop);
        self.on_the_way.clone().goal_heading(if is_free {
            GoalHeading::Any
        } else {
            GoalHeading::Exact
        })
    }

    fn gear_change(&self, before: &Plan, after: &Plan) -> f64 {
        match self.mover {
            Mover::Other(robot) => robot.gear_change(before, after),
            Mover::Disc(_) => 0.0,
        }
    }

    fn add(&mut self, leg: Plan) {
        let (change, whole) = (self.gear_change(&self.whole, &leg), &mut self.whole);
        let total =
            |so_far: Option<f64>, more: Option<f64>| Some(so_far.unwrap_or(0.0) + change + more?);
        (whole.cost, whole.estimate) =
            (total(whole.cost, leg.cost), total(whole.estimate, leg.estimate));
        self.at = end_of(&leg).unwrap_or_default().to_vec();

        let offset = whole.path.len().saturating_sub(1);
        let shifted = |link: LinkTaken| LinkTaken { index: offset + link.index, ..link };
        whole.links.extend(leg.links.into_iter().map(shifted));
        if whole.path.is_empty() {
            whole.path.append(&leg.path, 0..1);
        }
        // A leg that goes nowhere adds no state, so that a car keeps one segment for each move.
        let is_still = if leg.has_segments {
            leg.segments.is_empty()
        } else {
            leg.path.iter().all(|state| state == self.at)
        };
        if !is_still {
            whole.path.append(&leg.path, 1..leg.path.len());
        }
        whole.segments.extend(leg.segments);
        let repeated = usize::from(!whole.waypoints.is_empty());
        whole.waypoints.append(&leg.waypoints, repeated..leg.waypoints.len());
        whole.explored.append(&leg.explored, 0..leg.explored.len());

        (whole.status, whole.goal, whole.has_segments) = (leg.status, leg.goal, leg.has_segments);
        whole.out_of_budget |= leg.out_of_budget;
        whole.start_snapped |= leg.start_snapped;
        if self.stops.is_empty() {
            whole.goal_snapped = leg.goal_snapped;
        } else {
            whole.via_snapped |= leg.goal_snapped;
            whole.via.extend(whole.path.len().checked_sub(1));
        }
    }
}

fn is_heading_free(mover: &Mover, stop: &[f64]) -> bool {
    stop.len() == 2 && matches!(mover, Mover::Other(robot) if robot.has_heading())
}

/// A stop as a whole state, with any heading if its own is left free.
fn as_state(mover: &Mover, stop: &[f64]) -> Vec<f64> {
    [stop, if is_heading_free(mover, stop) { &[0.0] } else { &[] }].concat()
}

/// The state in which a leg arrives.
fn end_of(leg: &Plan) -> Option<&[f64]> {
    let last = leg.path.iter().next_back().or(leg.waypoints.iter().next_back());
    last.filter(|_| leg.price().is_finite())
}
