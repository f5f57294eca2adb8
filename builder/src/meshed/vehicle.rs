//! Trains a cell for a vehicle: drives across it, and fits the excess over the disc's cost.

use plrc_core::internal::lattice::Frame;
use plrc_core::internal::meshed::{Footprint, Mesh, Teacher, portal_pairs};
use plrc_core::internal::problem::{Disc, Problem, Robot};
use plrc_core::internal::regression::{CellModel, Leaf, Node};

use crate::fit::{self, Example};

/// The unit of the excess, as a multiple of the tolerance and the robot's scale.
const QUANTUM: f64 = 10.0;

/// A portal longer than this many diameters of the footprint has two training samples.
const LONG_PORTAL: f64 = 3.0;

/// A robot with a footprint, in the world that is being built.
pub struct Vehicle<'a> {
    pub footprint: Footprint,
    turning_room: f64,
    problem: &'a Problem,
}

impl<'a> Vehicle<'a> {
    /// `None` if the robot has no footprint. It is taught in `problem`, whose robot may stand in for it.
    pub fn of(robot: &dyn Robot, problem: &'a Problem) -> Option<Self> {
        let (own, taught) = (Footprint::of(robot)?, problem.robot.footprint()?);
        let footprint = Footprint::new(taught, own.disc, robot.is_holonomic());
        Some(Self { footprint, turning_room: own.turning_room(), problem })
    }

    /// The disc in which it can turn on the spot.
    pub fn disc_around(&self, frame: &Frame) -> Disc {
        Disc::new(self.turning_room, frame)
    }

    /// How far from a cell a wall can change what the cell learns.
    pub fn influence(&self) -> f64 {
        self.footprint.diameter
    }

    /// A regression for each pair of the cell's portals.
    pub fn train(&self, mesh: &Mesh, cell: usize, tolerance: f64) -> CellModel {
        let quantum = QUANTUM * tolerance * self.problem.robot.axes().scale;
        let mut teacher = Teacher::new(mesh, &self.footprint, self.problem.space());
        let samples = |portal: usize| {
            let [a, b] = mesh.portal_ends(portal);
            let is_long = a.distance(b) > LONG_PORTAL * self.footprint.diameter;
            if is_long { &[0.25, 0.75][..] } else { &[0.5] }
        };
        let mut tokens = Vec::new();
        for (one, other) in portal_pairs(mesh.cells()[cell].portals.clone()) {
            let mut examples = Vec::new();
            for &s in samples(one) {
                for &t in samples(other) {
                    // Rounding down leaves out what shortening would win back, so open ground
                    // learns nothing.
                    let excess = teacher.excess([(one, s), (other, t)]);
                    examples.extend(
                        excess.map(|e| Example { at: [s, t], value: (e / quantum).floor() }),
                    );
                }
            }
            if examples.is_empty() {
                Node::Leaf(Leaf { centre: -1, rise: [0; 2] }).write(&mut tokens);
            } else {
                fit::in_steps(&mut examples, &mut tokens);
            }
        }
        CellModel { quantum: quantum as f32, tokens }
    }
}
