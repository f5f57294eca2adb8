//! Shortens a free path by random local changes, and keeps each that is both cheaper and free.

use arrayvec::ArrayVec;

use crate::geometry::Pose;
use crate::problem::ConfigSpace;
use crate::robot::{Leg, Robot, State, append};

/// What a leg and a reversal add to a path's price, as shares of the robot's scale. They settle
/// near ties for the simpler path, and are never part of the reported cost.
const LEG_PRICE: f64 = 0.002;
const REVERSAL_PRICE: f64 = 0.02;

/// What each length in reverse adds, likewise.
const REVERSING_PRICE: f64 = 1e-4;

/// The most multiples of one nudge that are tried.
const ATTEMPTS: usize = 5;

/// A path's cost, plus a little for each leg and each reversal.
pub fn price(space: &ConfigSpace, legs: &[Leg]) -> f64 {
    let reversals = legs.windows(2).filter(|pair| pair[0].gear != pair[1].gear).count();
    let penalty = LEG_PRICE * legs.len() as f64 + REVERSAL_PRICE * reversals as f64;
    let reversing: f64 = legs.iter().filter(|leg| leg.gear < 0).map(|leg| leg.length).sum();
    space.cost(legs) + penalty * space.robot.axes().scale + REVERSING_PRICE * reversing
}

/// Works on the path for about `steps` of the budget. Stops early, and returns `true`, if the path
/// comes down to the free metric, which nothing can beat.
pub fn shorten(space: &mut ConfigSpace, path: &mut Vec<Leg>, steps: u64) -> bool {
    let Some((first, last)) = path.first().zip(path.last()) else { return true };
    let floor = space.least_rate() * space.distance(&first.from, &last.to) * (1.0 + 1e-4);
    let deadline = space.budget().spent().saturating_add(steps);
    let mut scratch = Default::default();
    while space.budget().spend(2) && space.budget().spent() < deadline && !path.is_empty() {
        let change = propose(space, path);
        if line_search(space, path, &change, &mut scratch)
            && space.cost(path) <= floor
            && path.len() < 5
        {
            return true;
        }
    }
    false
}

/// Replaces the path between two places by motions through some waypoints. A place is a leg's
/// index plus the fraction along it.
struct Change {
    between: [f64; 2],
    waypoints: ArrayVec<State, 2>,
    /// What moves the waypoints off the path. Any multiple of it may be tried.
    nudge: Option<State>,
}

fn state_at(robot: &dyn Robot, path: &[Leg], place: f64) -> State {
    match path.get(place as usize) {
        Some(leg) if place.fract() == 0.0 => leg.from,
        Some(leg) => robot.state_at(leg, place.fract()),
        None => path[path.len() - 1].to,
    }
}

fn propose(space: &mut ConfigSpace, path: &[Leg]) -> Change {
    let (robot, end) = (space.robot, path.len() as f64);
    let at = |place| state_at(robot, path, place);
    let mut waypoints = ArrayVec::new();
    if space.fraction() < 0.1 {
        let (middle, reach) = (space.fraction() * end, space.fraction() * space.fraction() * end);
        let between = surround(space, [middle; 2], [0.25, 0.75 + reach], end);
        if space.fraction() < 0.3 {
            // A waypoint beside the direct way may pass an obstacle on its other side.
            let direct = space.steer(&at(between[0]), &at(between[1]));
            waypoints.extend(space.state_beside(&direct, robot.cost(&direct)));
        }
        return Change { between, waypoints, nudge: None };
    }
    if robot.turning_radius().is_some()
        && space.fraction() < 0.5
        && let Some(change) = tighten_arc(space, path)
    {
        return change;
    }
    if path.iter().any(Leg::is_spin)
        && space.fraction() < 0.7
        && let Some(change) = move_corner(space, path)
    {
        return change;
    }
    let is_joint = path.len() > 1 && space.fraction() < 0.9;
    let first =
        if is_joint { 1.0 + space.below(path.len() - 1) as f64 } else { space.fraction() * end };
    let last = if first + 1.0 < end && space.fraction() < 0.4 { first + 1.0 } else { first };
    // A car's motion between two waypoints takes about three legs.
    let between =
        surround(space, [first, last], [0.5, if robot.is_holonomic() { 1.2 } else { 3.7 }], end);
    let change = random_nudge(space);
    waypoints.push(at(first));
    waypoints.extend((last > first).then(|| at(last)));
    Change { between, waypoints, nudge: Some(change) }
}

/// Moves a point of one of a car's arcs towards the inside of the turn, which is where the path gets
/// shorter. The arcs before and after it give way.
fn tighten_arc(space: &mut ConfigSpace, path: &[Leg]) -> Option<Change> {
    let index = (0..3).map(|_| space.below(path.len())).find(|&index| path[index].wheel != 0)?;
    let place = index as f64 + space.fraction();
    let state = state_at(space.robot, path, place);
    let is_turn = |other: &usize| path[*other].wheel != 0;
    let before = (0..index).rev().find(is_turn).map_or(0.0, |other| other as f64);
    let after = (index + 1..path.len()).find(is_turn).map_or(path.len(), |other| other + 1) as f64;
    let root = 0.35 + 0.65 * space.fraction();
    let size = 0.15 * space.robot.axes().scale * root * root * root;
    let inwards = f64::from(path[index].wheel) * size;
    let mut nudge = space.nudge(2.0 * size);
    [nudge[0], nudge[1]] = Pose::new([0.0; 2], state[2]).place([nudge[0], inwards]);
    let waypoints = ArrayVec::from_iter([state]);
    Some(Change { between: [before, after], waypoints, nudge: Some(nudge) })
}

/// Moves or drops one or two of the places where a differential drive turns. Every place in the change
/// is halfway through a turn, so that the turn can grow or shrink at no extra cost.
fn move_corner(space: &mut ConfigSpace, path: &[Leg]) -> Option<Change> {
    let is_spin = |index: &usize| path[*index].is_spin();
    let next = |index: usize| (index + 1..path.len()).find(is_spin);
    let first = next(space.below(path.len()))?;
    let last = next(first).filter(|_| space.fraction() < 0.3).unwrap_or(first);
    let middle = |index: usize| index as f64 + 0.5;
    let between = [
        (0..first).rev().find(is_spin).map_or(0.0, middle),
        next(last).map_or(path.len() as f64, middle),
    ];
    let mut waypoints: ArrayVec<_, 2> =
        [first, last].map(|index| state_at(space.robot, path, middle(index))).into();
    let dropped = usize::from(first == last) + usize::from(space.fraction() < 0.25);
    waypoints.truncate(2 - dropped);
    let [x, y, ..] = random_nudge(space);
    Some(Change { between, nudge: (dropped < 2).then_some([x, y, 0.0, 0.0]), waypoints })
}

/// A place before the first and one after the last, each between `least` and `most` legs away.
/// Most are moved to where two legs meet, which adds no legs.
fn surround(space: &mut ConfigSpace, places: [f64; 2], range: [f64; 2], end: f64) -> [f64; 2] {
    let ([first, last], [least, most]) = (places, range);
    [(first, -1.0), (last, 1.0)].map(|(from, side)| {
        let place = from + side * (least + space.fraction() * (most - least));
        (if space.fraction() < 0.6 { place.round() } else { place }).clamp(0.0, end)
    })
}

/// A random change, from about a third of the robot's scale down to an 80th of it. Larger
/// ones seldom pass, and smaller ones gain too little for what it takes to check them.
fn random_nudge(space: &mut ConfigSpace) -> State {
    let axes = space.robot.axes();
    let root = 0.35 + 0.65 * space.fraction();
    let size = 0.3 * axes.scale * root * root * root;
    let (change, only) = (space.nudge(size), space.below(4 * axes.count));
    std::array::from_fn(|axis| if only >= axes.count || axis == only { change[axis] } else { 0.0 })
}

/// What came of trying a change.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    CostsMore,
    Collides,
    /// It is free, and gains this much.
    Gains(f64),
}

/// Scratch memory: the legs to check, those legs joined to their neighbours, and the best of those so far.
type Scratch = [Vec<Leg>; 3];

/// Makes the change if it is worth it. A nudge that costs more is tried the other way, one that
/// collides is halved, and one that gains is doubled.
fn line_search(
    space: &mut ConfigSpace,
    path: &mut Vec<Leg>,
    change: &Change,
    scratch: &mut Scratch,
) -> bool {
    let [start, end] = change.between;
    if start >= end {
        return false;
    }
    let (mut factor, mut gain) = (1.0, None);
    for attempt in 0..ATTEMPTS {
        let outcome = evaluate(space, path, change, factor, gain.unwrap_or(0.0), scratch);
        if let Outcome::Gains(more) = outcome {
            gain = Some(more);
            scratch.swap(1, 2);
        }
        factor *= match outcome {
            _ if change.nudge.is_none() => break,
            Outcome::Gains(more) if more > 0.0 && f64::abs(factor) >= 1.0 => 2.0,
            Outcome::CostsMore if attempt == 0 => -1.0,
            Outcome::Collides if gain.is_none() && f64::abs(factor) > 0.5 => 0.35,
            _ => break,
        };
    }
    if gain.is_some() {
        path.splice(window(path, change), scratch[2].drain(..));
    }
    gain.is_some()
}

/// The legs that a change replaces. Those on either side take part, as the change may join them or
/// add a reversal.
fn window(path: &[Leg], Change { between: [start, end], .. }: &Change) -> std::ops::Range<usize> {
    (*start as usize).saturating_sub(1)..path.len().min(end.ceil() as usize + 1)
}

/// Tries a change with a multiple of its nudge, to see if it gains at least `least`. The cheap reasons
/// to refuse come first.
fn evaluate(
    space: &mut ConfigSpace,
    path: &[Leg],
    change: &Change,
    factor: f64,
    least: f64,
    [fresh, new, _]: &mut Scratch,
) -> Outcome {
    let (robot, [start, end]) = (space.robot, change.between);
    let touched = start as usize..end.ceil() as usize;
    let head = robot.part(&path[touched.start], 0.0, start.fract());
    let tail = robot.part(&path[touched.end - 1], end - (touched.end - 1) as f64, 1.0);
    let nudge = change.nudge.unwrap_or_default().map(|along| along * factor);
    let waypoints = change.waypoints.iter().map(|waypoint| space.moved(waypoint, &nudge));
    let stops: ArrayVec<_, 4> = [head.to].into_iter().chain(waypoints).chain([tail.from]).collect();
    let mut allowance =
        price(space, &path[touched.clone()]) - space.cost(&[head]) - space.cost(&[tail]) - least;
    let bounds: ArrayVec<_, 3> = stops
        .windows(2)
        .map(|pair| space.least_rate() * robot.lower_bound(&pair[0], &pair[1]))
        .collect();
    allowance -= bounds.iter().sum::<f64>();
    fresh.clear();
    for (pair, bound) in stops.windows(2).zip(bounds) {
        if allowance <= 0.0 {
            return Outcome::CostsMore;
        }
        let motion = space.steer(&pair[0], &pair[1]);
        allowance -= space.cost(&motion) - bound;
        fresh.extend_from_slice(&motion);
    }
    if allowance <= 0.0 {
        return Outcome::CostsMore;
    }

    let window = window(path, change);
    new.clear();
    append(new, path[window.start..touched.start].iter().copied().chain([head]));
    append(new, fresh.iter().copied());
    append(new, [tail].into_iter().chain(path[touched.end..window.end].iter().copied()));
    // An equal price is let through, so that a path can drift across a plateau of an arm's metric.
    let (old, new) = (price(space, &path[window]), price(space, new));
    if new > old * (1.0 + 1e-12) - least {
        Outcome::CostsMore
    } else if space.is_valid(fresh) {
        Outcome::Gains(old - new)
    } else {
        Outcome::Collides
    }
}
