//! Proves that a car which never reverses cannot leave its start, or cannot have come to its goal.
//!
//! After a length of up to a quarter circle, the car is somewhere in a small fan of states. If a disc
//! inside the car meets a wall in all of them, no path is that long.

use std::f64::consts::FRAC_PI_2;

use crate::geometry::{CONTACT, Pose, Walls, Xy, gap};
use crate::robot::{Robot, State, pose};

/// The most discs, and the most corners, that stand for the car.
pub const WITNESSES: usize = 12;

/// The lengths that are tried, and the parts that each fan is cut into, by heading and sideways.
const LENGTHS: u32 = 48;
const HEADINGS: u32 = 12;
const STRIPS: u32 = 4;

/// Whether it is proved that no path joins two free states. The `discs` lie inside the footprint.
pub fn is_dead_end(
    robot: &dyn Robot,
    discs: &[(Xy, f64)],
    walls: &Walls,
    ends: &[State; 2],
) -> bool {
    let Some(radius) = robot.turning_radius().filter(|_| robot.gears().forward_only) else {
        return false;
    };
    let longest = robot.distance(&ends[0], &ends[1]).min(FRAC_PI_2 * radius);
    let is_stuck = |(end, ahead): (&State, f64)| {
        let fan = Fan { end: pose(end), ahead, radius, discs, walls };
        (1..LENGTHS).any(|step| fan.is_blocked(longest * f64::from(step) / f64::from(LENGTHS)))
    };
    ends.iter().zip([1.0, -1.0]).any(is_stuck)
}

/// The states that a car can reach from an end, or come from.
struct Fan<'a> {
    end: Pose,
    /// 1 where the car leaves the end, and -1 where it arrives.
    ahead: f64,
    radius: f64,
    discs: &'a [(Xy, f64)],
    walls: &'a Walls,
}

impl Fan<'_> {
    /// Whether all the states at this length from the end are blocked.
    fn is_blocked(&self, length: f64) -> bool {
        let most = length / self.radius;
        // The furthest to the left for a last heading: a turn to the left, and then to the right.
        let leftmost = |heading: f64| {
            self.radius * (1.0 + libm::cos(heading) - 2.0 * libm::cos((most + heading) / 2.0))
        };
        let nearest = self.radius * libm::sin(most);
        let step = 2.0 * most / f64::from(HEADINGS);
        (0..HEADINGS).all(|part| {
            let low = f64::from(part) * step - most;
            let (right, left) = (-leftmost(-low), leftmost(low + step));
            let strip = (left - right) / f64::from(STRIPS);
            (0..STRIPS).all(|part| {
                let centre = [
                    self.ahead * (nearest + length) / 2.0,
                    right + (f64::from(part) + 0.5) * strip,
                ];
                let slide = gap([0.0; 2], [length - nearest, strip]) / 2.0;
                self.holds(Pose::new(centre, self.ahead * (low + step / 2.0)), slide, step / 2.0)
            })
        })
    }

    /// Whether the car is blocked at a pose in the end's frame, however it slides and turns by this much.
    fn holds(&self, pose: Pose, slide: f64, turn: f64) -> bool {
        self.discs.iter().any(|&(centre, radius)| {
            let place = self.end.place(pose.place(centre));
            let spare = radius - slide - turn * gap([0.0; 2], centre) - CONTACT;
            self.walls.are_nearer_than(place, spare)
        })
    }
}
