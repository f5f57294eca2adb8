//! The deformable robot, as a domain.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::{Arena, Domain, Extent, change, euclidean, lerp};
use crate::Scene;
use crate::geometry::{Frame, Point, Pose, Walls, gap};
use crate::robot::Contour;
use crate::sweep::{Checker, Shape};

/// A motion that closes in to this share of the radius counts as blocked.
const GRAZING: f64 = 1e-3;

pub struct Deformable {
    pub contour: Contour,
    frame: Frame,
    walls: Walls,
    extents: Vec<Extent>,
}

impl Deformable {
    pub fn new(radius: f64, scales: &[f64], scene: &Scene) -> Self {
        let (frame, radius) = (scene.frame.clone(), radius * scene.frame.scale);
        let position = frame.size.map(|side| [0.0, side.into()]);
        let ranges = position.into_iter().chain(vec![[-radius, radius]; 2 * scales.len()]);
        Self {
            contour: Contour::new(radius, scales),
            frame,
            walls: Walls::new(&scene.outline),
            extents: ranges.map(Extent::plain).collect(),
        }
    }

    /// The frame of its contour, whose angles count from the world's x axis.
    pub fn pose(&self, state: &[f64]) -> Pose {
        let [cos, sin] = self.frame.axis;
        Pose { origin: [state[0], state[1]], axis: [cos, -sin] }
    }

    /// The furthest that any of its points moves with a change of state.
    pub fn speed_bound(&self, change: &[f64]) -> f64 {
        let stretches = self.contour.spokes.iter().map(|spoke| spoke.stretch(&change[2..]).abs());
        gap([0.0; 2], [change[0], change[1]]) + stretches.fold(0.0, f64::max)
    }

    /// Steps as far as the clearance lasts at the greatest speed, past the share `until` of a motion
    /// or up to where it grazes a wall. It is `None` if it meets one.
    fn free_share(
        &self,
        [from, to]: [&[f64]; 2],
        until: f64,
        checker: &mut Checker,
    ) -> Option<f64> {
        let (speed, radius) = (self.speed_bound(&change(from, to)), self.contour.radius);
        let (mut now, mut before, enough) = (0.0, 0.0, (speed + 1.0).min(2.0 * radius));
        while now <= until {
            let clearance = self.clearance(&lerp(from, to, now), enough, checker);
            (clearance > 0.0 && !checker.budget.is_exhausted()).then_some(())?;
            if clearance < (GRAZING * radius).min(enough) && clearance <= before {
                break;
            }
            (now, before) = (now + clearance / speed, clearance);
        }
        Some(now)
    }

    fn clearance(&self, state: &[f64], enough: f64, checker: &mut Checker) -> f64 {
        let corners: Vec<_> = self.contour.corners(&state[2..]).collect();
        checker.budget.spend(4 * corners.len());
        Shape::polygon(&corners).clearance(self.pose(state), &self.walls, enough)
    }
}

impl Domain for Deformable {
    fn walls(&self) -> &Walls {
        &self.walls
    }

    fn extents(&self) -> &[Extent] {
        &self.extents
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        euclidean(from, to)
    }

    fn is_free(&self, state: &[f64], checker: &mut Checker) -> bool {
        Extent::allow(&self.extents, state)
            && self.clearance(state, 1.0, checker) > 0.0
            && self.walls.enclose(Point::round([state[0], state[1]]))
    }

    /// Steps in from both ends, so that either may be touching a wall.
    fn joins(&self, from: &[f64], to: &[f64], checker: &mut Checker) -> bool {
        let Some(outwards) = self.free_share([from, to], 1.0, checker) else { return false };
        Extent::allow(&self.extents, to)
            && (outwards > 1.0
                || self
                    .free_share([to, from], 1.0 - outwards, checker)
                    .is_some_and(|back| outwards + back > 1.0))
    }

    /// Most shapes are nearly round, since a uniform one is a burr that fits nowhere.
    fn anywhere(&self, random: &mut Pcg64Mcg) -> Vec<f64> {
        let boldness = random.random::<f64>() * random.random::<f64>();
        let mut state: Vec<_> = self.extents.iter().map(|extent| extent.anywhere(random)).collect();
        state[2..].iter_mut().for_each(|amplitude| *amplitude *= boldness);
        state
    }
}

impl Arena for Deformable {
    fn to_lattice(&self, numbers: &[f64]) -> Vec<f64> {
        let amplitudes = numbers[2..].iter().map(|amplitude| amplitude * self.frame.scale);
        self.frame.to_lattice([numbers[0], numbers[1]]).into_iter().chain(amplitudes).collect()
    }

    fn to_world(&self, state: &[f64]) -> Vec<f64> {
        let amplitudes = state[2..].iter().map(|amplitude| amplitude / self.frame.scale);
        self.frame.to_world([state[0], state[1]]).into_iter().chain(amplitudes).collect()
    }

    fn cost_unit(&self) -> f64 {
        self.frame.scale
    }
}
