//! Where a disc's centre can be.
//!
//! Arcs become tangent lines, so the result is never too generous. Nor does it close a door that
//! the disc fits: where a gap is tight, one tangent runs exactly along it.

use std::borrow::Cow;
use std::f64::consts::FRAC_PI_2;

use plrc_core::internal::lattice::{
    CONTACT, EXTENT, Point, Rect, Ring, Walls, closest_on_segment, gap,
};
use plrc_core::internal::problem::Disc;

use super::room::check_disc_fits;
use crate::overlay::{difference, positive_part};
use crate::world::World;

/// Where a wall has this many others within the disc's width, their offsets cross too often to be joined in one go.
const CROWDED: usize = 300;

/// The walls that are offset together there.
const CHAIN: usize = 8;

/// The rings around all positions at which the disc is free.
pub fn centres<'a>(world: &'a World, disc: &Disc) -> Cow<'a, [Ring]> {
    // A hair less than the radius leaves a passage through a door of exactly the disc's width.
    let radius = disc.radius - CONTACT / 2.0;
    if radius <= 0.0 {
        return Cow::Borrowed(&world.free);
    }
    if world.frame.size.iter().any(|&side| f64::from(side) < 2.0 * radius) {
        return Cow::Borrowed(&[]);
    }
    let offset = Offset { radius, margin: disc.mesh_margin(), walls: Walls::new(&world.free) };
    if check_disc_fits(&offset.walls, &world.frame, disc).is_err() {
        return Cow::Borrowed(&[]);
    }
    if offset.crowding(&world.free) > CROWDED {
        let mut chains: Vec<_> = world.free.iter().flat_map(chains).collect();
        chains.sort_by_cached_key(|chain| Rect::around(chain).z_order());
        return Cow::Owned(difference(&world.free, &offset.blocked_by(&chains)));
    }
    let curves: Vec<Ring> = world.free.iter().map(|ring| offset.curve(ring)).collect();
    Cow::Owned(positive_part(&curves))
}

/// A ring's sides in short runs, each as a flat ring that goes there and back.
fn chains(ring: &Ring) -> impl Iterator<Item = Ring> {
    (0..ring.len()).step_by(CHAIN).map(|first| {
        let last = ring.len().min(first + CHAIN);
        (first..last)
            .chain((first + 1..=last).rev())
            .map(|index| ring[index % ring.len()])
            .collect()
    })
}

/// The rings around all positions at which the disc overlaps an area. For a point they reach a hair
/// past it, so that a door which touches its frame on paper leaves no gap.
pub fn grown(area: &[Ring], disc: &Disc) -> Vec<Ring> {
    let reversed = |ring: &Ring| ring.iter().rev().copied().collect::<Ring>();
    let outside: Vec<_> = area.iter().map(reversed).collect();
    // A larger disc fits nowhere.
    let radius = (disc.radius - CONTACT / 2.0).clamp(CONTACT / 2.0, f64::from(EXTENT / 2));
    let offset = Offset { radius, margin: disc.mesh_margin(), walls: Walls::new(&outside) };
    positive_part(&Vec::from_iter(outside.iter().map(|ring| reversed(&offset.curve(ring)))))
}

struct Offset {
    radius: f64,
    margin: f64,
    walls: Walls,
}

impl Offset {
    /// How many walls lie within the disc's width of a vertex, on average over a few of them.
    fn crowding(&self, rings: &[Ring]) -> usize {
        const PROBES: usize = 32;
        let (vertices, mut count) = (rings.iter().map(Vec::len).sum::<usize>(), 0);
        for vertex in rings.iter().flatten().step_by(vertices.div_ceil(PROBES).max(1)) {
            self.walls
                .visit(Rect::covering([vertex.to_f64()].into_iter(), self.radius), |_| count += 1);
        }
        count / PROBES
    }

    /// The rings around all positions that are too near some chains of walls. Neighbours are joined first, and
    /// hide most of each other, so the work follows the outlines and not their crossings.
    fn blocked_by(&self, chains: &[Ring]) -> Vec<Ring> {
        if let [chain] = chains {
            return positive_part(&[self.curve(chain).into_iter().rev().collect()]);
        }
        let (first, second) = chains.split_at(chains.len() / 2);
        let (first, second) = rayon::join(|| self.blocked_by(first), || self.blocked_by(second));
        positive_part(&[first, second].concat())
    }

    /// The ring moved into free space. It loops back on itself wherever the disc does not fit, so
    /// that exactly the free positions keep a positive winding number.
    fn curve(&self, ring: &Ring) -> Ring {
        let mut curve = Ring::new();
        for (i, &corner) in ring.iter().enumerate() {
            let arriving = corner - ring[(i + ring.len() - 1) % ring.len()];
            let leaving = ring[(i + 1) % ring.len()] - corner;
            let [from, to] =
                [arriving, leaving].map(|wall| angle([-f64::from(wall.y), wall.x.into()]));
            let at = |angle: f64, distance: f64| {
                corner + Point::round([distance * libm::cos(angle), distance * libm::sin(angle)])
            };
            let turns_back = arriving.cross(leaving) == 0 && clockwise(from, to) > FRAC_PI_2;
            if arriving.cross(leaving) >= 0 && !turns_back {
                curve.extend([at(from, self.radius), corner, at(to, self.radius)]);
                continue;
            }
            let tangents = self.tangents(corner, from, clockwise(from, to));
            curve.extend(tangents.windows(2).map(|pair| {
                let half = (pair[1] - pair[0]) / 2.0;
                at(from - pair[0] - half, self.radius / libm::cos(half))
            }));
        }
        curve
    }

    /// Where tangents touch the arc around a corner, as angles clockwise of `from`, up to `sweep`.
    fn tangents(&self, corner: Point, from: f64, sweep: f64) -> Vec<f64> {
        // The lattice is too coarse for a fine arc about a hair.
        let step = if self.radius <= CONTACT / 2.0 { FRAC_PI_2 } else { Disc::ARC_STEP };
        let steps = (sweep / step - 1e-9).ceil().max(1.0);
        let mut tangents: Vec<_> =
            (0..=steps as u32).map(|i| sweep * f64::from(i) / steps).collect();
        let tight = 2.0 * self.radius..2.0 * (self.radius + self.margin);
        let centre = corner.to_f64();
        self.walls.visit(Rect::covering([centre].into_iter(), tight.end), |wall| {
            let across = closest_on_segment(wall.ends, centre);
            if tight.contains(&gap(centre, across)) {
                let turn = clockwise(from, angle([across[0] - centre[0], across[1] - centre[1]]));
                if turn < sweep {
                    tangents.push(turn);
                }
            }
        });
        tangents.sort_by(f64::total_cmp);
        tangents.dedup_by(|a, b| *a - *b < 1e-9);
        if tangents.len() == 1 {
            tangents.push(sweep);
        }
        tangents
    }
}

fn angle([x, y]: [f64; 2]) -> f64 {
    libm::atan2(y, x)
}

/// The clockwise turn from one angle to another. A turn that rounds to just below zero is zero.
fn clockwise(from: f64, to: f64) -> f64 {
    ((from - to + 1e-9).rem_euclid(std::f64::consts::TAU) - 1e-9).max(0.0)
}
