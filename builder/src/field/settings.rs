//! Who teaches a field, and how finely it is split.

use std::collections::BTreeSet;

use plrc_core::internal::lattice::Ring;
use plrc_core::internal::problem::{Problem, ground};
use plrc_core::{Complex, RobotSpec};

use crate::error::BuildError;
use crate::world::World;

/// The default error for a mesh, and the least for any field, as shares of the world's longer side.
const ERROR: f64 = 0.004;
const LEAST_ERROR: f64 = 1e-5;

const MAX_DEPTH: u32 = 16;

/// The size of a PRM* teacher, where none is given.
pub const TEACHER_MILESTONES: u32 = 10_000;
const MAX_MILESTONES: u32 = 200_000;

/// What a field learns its costs from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Teacher {
    /// The true shortest paths of the visibility graph. The default for points and discs, and only
    /// for those. Among zones, the paths of a complex stand in for them.
    Exact,
    /// A PRM* of this many milestones. The default for other robots, with 10,000.
    PrmStar(u32),
    /// The paths of a complex of the same world and robot.
    Complex(Complex),
}

/// How to build a field. The default suits every world, at any scale.
#[derive(Clone, Debug, Default)]
pub struct FieldSettings {
    teacher: Option<Teacher>,
    pub(super) error: Option<f64>,
    pub(super) depth: Option<u32>,
}

impl FieldSettings {
    /// Chooses the teacher.
    #[must_use]
    pub fn teacher(self, teacher: Teacher) -> Self {
        Self { teacher: Some(teacher), ..self }
    }

    /// Splits a piece until it is within this cost of its teacher, at every state that was asked.
    /// Only the exact teacher is free of noise, so with another, a triangle is split at most 6
    /// times and a box 3 times, unless a [`depth`](Self::depth) is given.
    #[must_use]
    pub fn error(self, cost: f64) -> Self {
        Self { error: Some(cost), ..self }
    }

    /// Splits each triangle this many times, up to 16, or each box, up to 8. With an
    /// [`error`](Self::error) as well, that is only the most.
    #[must_use]
    pub fn depth(self, splits: u32) -> Self {
        Self { depth: Some(splits), ..self }
    }

    pub(super) fn teacher_for(&self, robot: &RobotSpec) -> Teacher {
        self.teacher.clone().unwrap_or_else(|| usual_teacher(robot, None))
    }

    /// The error that a mesh's pieces may have, on the lattice. It is zero where only a depth is
    /// given.
    pub(super) fn mesh_error(&self, world: &World) -> f64 {
        let default = if self.depth.is_some() { 0.0 } else { ERROR * side(world) };
        self.error.unwrap_or(default) * world.frame.scale
    }

    pub(super) fn check(&self, world: &World, robot: &RobotSpec) -> Result<(), BuildError> {
        let least = if is_round(robot) { LEAST_ERROR * side(world) } else { f64::MIN_POSITIVE };
        let cause = match (self.teacher_for(robot), self.error, self.depth) {
            (_, Some(error), _) if !(least..f64::INFINITY).contains(&error) => {
                format!(
                    "the error must be a number of at least {:.1e}, not {error}",
                    least.max(1e-99)
                )
            }
            (.., Some(depth)) if depth > MAX_DEPTH => {
                format!("the depth must be at most {MAX_DEPTH}, not {depth}")
            }
            (Teacher::Exact, ..) if !is_round(robot) => {
                format!("the exact teacher serves points and discs, not a {robot}")
            }
            (Teacher::PrmStar(_), ..) if is_round(robot) && world.zoning.is_in_force() => {
                "among zones, links or floors, a complex teaches a point or a disc, and a PRM* cannot".into()
            }
            _ if world.zoning.is_in_force() && !Problem::of(&world.scene_unchecked(robot.clone())).robot.axes().has_position => {
                format!("a field cannot honour costs, one-way or closed zones for a {robot}")
            }
            (Teacher::PrmStar(count), ..) if count > MAX_MILESTONES => {
                format!("a teacher has at most {MAX_MILESTONES} milestones, not {count}")
            }
            (Teacher::Complex(complex), ..)
                if complex.robot() != robot || !is_of(&complex, world) =>
            {
                "the complex that is to teach was built for another robot or world".into()
            }
            _ => return Ok(()),
        };
        Err(BuildError::Setting(cause))
    }
}

/// The teacher where none is named. `blob` is the one that the world came from, if any.
pub fn usual_teacher(robot: &RobotSpec, blob: Option<&Complex>) -> Teacher {
    match blob {
        _ if is_round(robot) => Teacher::Exact,
        Some(complex) if complex.robot() == robot => Teacher::Complex(complex.clone()),
        _ => Teacher::PrmStar(TEACHER_MILESTONES),
    }
}

/// A point's blob gives its rings back in another order, so only their corners are compared.
fn is_of(complex: &Complex, world: &World) -> bool {
    let corners = |rings: &[Ring]| rings.iter().flatten().copied().collect::<BTreeSet<_>>();
    let scene = complex.scene();
    let (frame, rings, zoning) = ground(&scene);
    *frame == world.frame && corners(rings) == corners(&world.free) && *zoning == world.zoning
}

fn is_round(robot: &RobotSpec) -> bool {
    robot.disc_radius().is_some()
}

fn side(world: &World) -> f64 {
    world.frame.longer_side() / world.frame.scale
}
