//! The measures of a footprint that decide where it can go.

use serde::{Deserialize, Serialize};

use crate::collision::Shape;
use crate::geometry::{Pose, Xy, gap, wrap};
use crate::robot::{Robot, State};

/// Bounds the search for the largest disc, which climbs in steps that halve.
const MAX_CLIMBS: usize = 400;
/// The angle between the directions in which it tries to climb.
const TURN: f64 = std::f64::consts::TAU / 16.0;

/// The radius of the disc around a vehicle, as a multiple of the distance to its furthest corner.
/// The spare room lets a car turn on the spot, in short arcs forward and back.
const ROOM_TO_SPARE: f64 = 1.04;

/// A disc in the robot's own frame, in lattice units.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct InscribedDisc {
    /// Where its centre is.
    pub centre: Xy,
    /// How large it is.
    pub radius: f64,
}

impl InscribedDisc {
    /// The largest disc inside a shape and, of several, the one nearest to the origin.
    fn of(shape: &Shape) -> Self {
        let merit = |p: Xy| shape.depth(p) - 1e-3 * gap([0.0; 2], p);
        let mut centre = shape.discs().first().map_or(shape.anchor(), |&(centre, _)| centre);
        let mut step = shape.diameter() / 8.0;
        for _ in 0..MAX_CLIMBS {
            let around = (0..16).map(|i| Pose::new(centre, f64::from(i) * TURN).place([step, 0.0]));
            match around.map(|next| (merit(next), next)).max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((best, next)) if best > merit(centre) => centre = next,
                _ if step > 0.25 => step /= 2.0,
                _ => break,
            }
        }
        Self { centre, radius: shape.depth(centre).max(0.0) }
    }
}

/// What the planner knows of a footprint, in lattice units.
#[derive(Clone, Debug)]
pub struct Footprint {
    /// Wherever the robot goes, this disc goes too.
    pub disc: InscribedDisc,
    /// The diagonal of the box around it.
    pub diameter: f64,
    /// The distance from the disc's centre to the furthest corner.
    pub disc_reach: f64,
    /// The direction, in its own frame, along which it passes through the narrowest gap.
    pub long_axis: f64,
    /// Its outline.
    pub shape: Shape,
    /// How far it reaches to the right and to the left of its disc's centre, as it travels lengthwise.
    pub sides: [f64; 2],
    /// The point of it that keeps to a guide.
    tracked: Xy,
}

impl Footprint {
    /// Measures a robot around its largest disc; `None` if it has no footprint.
    pub fn of(robot: &dyn Robot) -> Option<Self> {
        let shape = robot.footprint()?;
        Some(Self::new(shape, InscribedDisc::of(shape), robot.is_holonomic()))
    }

    /// The radius of the disc about its origin in which it can turn on the spot.
    pub fn turning_room(&self) -> f64 {
        ROOM_TO_SPARE * self.shape.reach()
    }

    /// Measures a shape that holds this disc. Only a holonomic robot has a choice of long axis.
    pub fn new(shape: &Shape, disc: InscribedDisc, is_holonomic: bool) -> Self {
        // How far it reaches to the right and to the left of the disc's centre, in a direction of travel.
        let sides = |axis: Xy| {
            let offsets =
                shape.corners().map(|corner| Pose { origin: disc.centre, axis }.view(corner)[1]);
            offsets.fold([0.0_f64; 2], |[right, left], y| [right.max(-y), left.max(y)])
        };
        let width = |axis: Xy| sides(axis).iter().sum::<f64>();
        let mut axis = [1.0, 0.0];
        for side in shape.sides().iter().filter(|_| is_holonomic) {
            if width(side.pose.axis) < 0.999 * width(axis) {
                axis = side.pose.axis;
            }
        }
        Self {
            shape: shape.clone(),
            disc,
            diameter: shape.diameter(),
            disc_reach: shape.corners().map(|corner| gap(corner, disc.centre)).fold(0.0, f64::max),
            long_axis: libm::atan2(axis[1], axis[0]),
            sides: sides(axis),
            // A car's axle, not its middle, is what passes closest to a corner that it turns round.
            tracked: if is_holonomic { disc.centre } else { [0.0, disc.centre[1]] },
        }
    }

    /// The state that follows a disc's path at a position, with its long axis in a direction.
    pub fn state_at(&self, position: Xy, direction: f64) -> State {
        let heading = wrap(direction - self.long_axis);
        let [x, y] = Pose::new(position, heading).place(self.tracked.map(|v| -v));
        [x, y, heading, 0.0]
    }
}
