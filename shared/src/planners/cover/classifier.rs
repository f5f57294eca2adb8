//! Decides about one box of states: keep it, drop it, or halve it.

use std::collections::BTreeMap;

use arrayvec::ArrayVec;

use super::integer_box::{IntegerBox, SIDE};
use super::penetration::stays_within;
use super::swept::stray_of_car;
use crate::geometry::{Walls, Xy};
use crate::robot::{MAX_AXES, Part, Region, Robot};

/// The most headings that a safe box holds: under half a turn, so that the short way stays inside.
pub const MAX_HEADINGS: u32 = SIDE / 8 * 3;

/// The most discs, and the most corners, that stand for one part.
const WITNESSES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Steering between any two of its states is free.
    Safe,
    /// None of its states has the clearance that is asked for.
    Cramped,
    /// Neither is certain. Halving this axis helps most.
    Split(usize),
}

pub struct Classifier<'a> {
    pub whole: Region,
    robot: &'a dyn Robot,
    walls: &'a Walls,
    /// Below zero, it asks only that a state overlaps nothing.
    clearance: f64,
    /// The discs and corners that stand for each part.
    witnesses: Vec<Vec<(Xy, f64)>>,
    /// For a car: how far it strays in a box, by the box's size.
    strays: Option<BTreeMap<[u64; MAX_AXES], f64>>,
}

impl<'a> Classifier<'a> {
    pub fn new(robot: &'a dyn Robot, walls: &'a Walls, clearance: f64) -> Self {
        let whole = Region::whole(robot.axes());
        let witnesses =
            robot.parts(&whole).iter().map(|part| part.shape.witnesses(WITNESSES)).collect();
        let strays = (!robot.is_holonomic()).then(BTreeMap::new);
        Self { whole, robot, walls, clearance, witnesses, strays }
    }

    /// Whether steering stays inside a box, so that neighbours may be merged.
    pub fn is_convex(&self) -> bool {
        self.strays.is_none()
    }

    /// The axis of the heading, if there is one.
    pub fn heading(&self) -> Option<usize> {
        self.robot.axes().has_heading().then_some(2)
    }

    pub fn judge(&mut self, bounds: &IntegerBox) -> Verdict {
        let (region, robot, walls) = (bounds.region(&self.whole), self.robot, self.walls);
        let parts = robot.parts(&region);
        let is_outside = parts.first().is_some_and(|part| !part.is_inside(walls));
        let mut doubtful = ArrayVec::<_, MAX_AXES>::new();
        // Each link has a bound of its own, so one near the base is not held to the tip's speed.
        for (index, part) in parts.iter().enumerate() {
            let stray = self.stray(part, &region);
            let clearance = part.clearance(walls, stray + 1.0);
            if clearance > stray {
                continue;
            }
            let may_be_deep = clearance <= 0.0 || is_outside;
            if clearance + part.drift() < self.clearance
                || (may_be_deep
                    && stays_within(part, &self.witnesses[index], walls, self.clearance))
            {
                return Verdict::Cramped;
            }
            doubtful.push((index, stray));
        }
        // The link nearest the base needs the fewest joints halved, unless halving has stopped
        // helping it, as where the base stands on a wall.
        let furthest = doubtful.last().map_or(0.0, |&(_, stray)| stray);
        let doubtful =
            doubtful.iter().find(|&&(_, stray)| stray >= furthest / 16.0).map(|&(part, _)| part);
        match (doubtful, self.heading()) {
            (None, _) if is_outside => Verdict::Cramped,
            (_, Some(axis)) if bounds.width(axis) > MAX_HEADINGS => Verdict::Split(axis),
            (None, _) => Verdict::Safe,
            (Some(part), _) => Verdict::Split(self.best_axis(part, &region)),
        }
    }

    /// Whether the robot is free throughout a region, given that it is at the centre.
    pub fn is_safe(&mut self, region: &Region) -> bool {
        self.robot.parts(region).iter().all(|part| {
            let stray = self.stray(part, region);
            part.clearance(self.walls, stray + 1.0) > stray
        })
    }

    /// The furthest that a part moves from the centre, while steering between states of a region.
    fn stray(&mut self, part: &Part, region: &Region) -> f64 {
        let Some(strays) = &mut self.strays else { return part.drift() };
        // Equal sizes differ by rounding, from place to place.
        let size = region.half.map(|half| (half as f32).to_bits().into());
        *strays.entry(size).or_insert_with(|| stray_of_car(self.robot, part.shape, region.half))
    }

    fn best_axis(&mut self, part: usize, region: &Region) -> usize {
        let robot = self.robot;
        let mut merit = |axis: usize| {
            let narrower = Region { half: region.halves(axis)[0].half, ..*region };
            (self.stray(&robot.parts(&narrower)[part], &narrower), -region.half[axis])
        };
        // A link does not feel the joints beyond it.
        let axes = if robot.axes().has_position { robot.axes().count } else { part + 1 };
        let merits = (0..axes).map(|axis| (merit(axis), axis));
        merits
            .min_by(|(a, _), (b, _)| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)))
            .map_or(0, |(_, axis)| axis)
    }
}
