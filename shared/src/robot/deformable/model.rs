//! The deformable robot on the lattice, which only the other planners serve.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::contour::Contour;
use crate::collision::{CollisionChecker, DistanceMap, Shape};
use crate::geometry::{Frame, Point, Pose, Walls, Xy, gap};
use crate::robot::articulated::Articulated;
use crate::robot::axes::Axes;
use crate::robot::model::{Robot, uniform};
use crate::robot::motion::Leg;

/// A motion that closes in to this share of the radius counts as blocked.
const GRAZING: f64 = 1e-3;

pub struct Deformable {
    contour: Contour,
    /// The world's x axis, from which the contour's angles count.
    east: Xy,
    axes: Axes<Vec<f64>>,
}

impl Deformable {
    pub fn new(radius: f64, scales: &[f64], frame: &Frame) -> Self {
        let radius = radius * frame.scale;
        let axes = Axes::position(frame, &vec![[-radius, radius]; 2 * scales.len()], radius);
        Self { contour: Contour::new(radius, scales), east: [frame.axis[0], -frame.axis[1]], axes }
    }

    fn pose(&self, state: &[f64]) -> Pose {
        Pose { origin: [state[0], state[1]], axis: self.east }
    }

    fn distance_to_walls(&self, state: &[f64], walls: &Walls, max_distance: f64) -> f64 {
        let corners: Vec<_> = self.contour.corners(&state[2..]).collect();
        Shape::polygon(&corners).clearance(self.pose(state), walls, max_distance)
    }

    /// Steps as far as the clearance lasts at the greatest speed, past the share `until` of a leg or up
    /// to where it grazes a wall. It is `None` if it meets one.
    fn free_share(
        &self,
        leg: &Leg<Vec<f64>>,
        until: f64,
        checker: &mut CollisionChecker,
    ) -> Option<f64> {
        let (speed, radius) =
            (self.displacement(&self.axes.difference(&leg.from, &leg.to)), self.contour.radius);
        let (mut now, mut before, max_distance) = (0.0, 0.0, (speed + 1.0).min(2.0 * radius));
        while now <= until {
            let clearance =
                self.distance_to_walls(&self.state_at(leg, now), checker.walls, max_distance);
            if clearance <= 0.0 || !checker.budget.spend(4 * self.contour.spokes.len()) {
                return None;
            }
            if clearance < (GRAZING * radius).min(max_distance) && clearance <= before {
                break;
            }
            (now, before) = (now + clearance / speed, clearance);
        }
        Some(now)
    }
}

impl Robot<Vec<f64>> for Deformable {
    fn axes(&self) -> &Axes<Vec<f64>> {
        &self.axes
    }

    fn distance(&self, from: &Vec<f64>, to: &Vec<f64>) -> f64 {
        self.axes.apart(from, to)
    }

    fn clearance(&self, state: &Vec<f64>, walls: &Walls, max_distance: f64) -> Option<f64> {
        let is_allowed = self.axes.confine(state.clone()) == *state
            && walls.enclose(Point::round([state[0], state[1]]));
        Some(self.distance_to_walls(state, walls, max_distance))
            .filter(|&clearance| is_allowed && clearance > 0.0)
    }

    /// Steps in from both ends, so that either may be touching a wall.
    fn is_valid(&self, leg: &Leg<Vec<f64>>, checker: &mut CollisionChecker) -> bool {
        let Some(outwards) = self.free_share(leg, 1.0, checker) else { return false };
        let mut backwards = || self.free_share(&leg.clone().reversed(), 1.0 - outwards, checker);
        self.axes.confine(leg.to.clone()) == leg.to
            && (outwards > 1.0 || backwards().is_some_and(|back| outwards + back > 1.0))
    }

    /// Most shapes are nearly round, since a uniform one is a burr that fits nowhere.
    fn sample(&self, random: &mut Pcg64Mcg) -> Vec<f64> {
        let boldness = random.random::<f64>() * random.random::<f64>();
        let mut state = uniform(&self.axes.bounds(), random);
        state[2..].iter_mut().for_each(|amplitude| *amplitude *= boldness);
        state
    }
}

impl Articulated for Deformable {
    fn distance_map(&self, walls: &Walls) -> DistanceMap {
        let (radius, high) = (self.contour.radius, &self.axes.high);
        let corners = [[-radius; 2], [high[0] + radius, high[1] + radius]];
        DistanceMap::new(walls, corners, radius / 3.0)
    }

    /// The mean penalty of its corners.
    fn soft_cost(&self, map: &DistanceMap, state: &[f64], mut gradient: Option<&mut [f64]>) -> f64 {
        let (pose, share) = (self.pose(state), 1.0 / self.contour.spokes.len() as f64);
        let mut total = 0.0;
        for (corner, spoke) in self.contour.corners(&state[2..]).zip(&self.contour.spokes) {
            let (clearance, away) = map.at(pose.place(corner));
            let (cost, slope) = map.penalty(clearance);
            total += share * cost;
            if let Some([x, y, amplitudes @ ..]) = gradient.as_deref_mut() {
                let push = away.map(|v| share * slope * v);
                let outwards = Pose { origin: [0.0; 2], ..pose }.place(spoke.direction);
                let along = push[0] * outwards[0] + push[1] * outwards[1];
                (*x, *y) = (*x + push[0], *y + push[1]);
                for (rise, gain) in amplitudes.iter_mut().zip(&spoke.gains) {
                    *rise += along * gain;
                }
            }
        }
        total
    }

    fn displacement(&self, change: &[f64]) -> f64 {
        let stretches = self.contour.spokes.iter().map(|spoke| spoke.stretch(&change[2..]).abs());
        gap([0.0; 2], [change[0], change[1]]) + stretches.fold(0.0, f64::max)
    }

    fn roam(&self) -> f64 {
        self.axes.high[0].max(self.axes.high[1])
    }

    fn spread(&self, roam: f64) -> Vec<f64> {
        let mut spread = vec![roam.min(self.contour.radius) / 8.0; self.axes.count];
        spread[..2].fill(roam);
        spread
    }
}
