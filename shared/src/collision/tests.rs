//! Holds the sweeps and the distances to an independent oracle, parry, on seeded random scenes.

use std::f64::consts::{PI, TAU};

use parry2d_f64::math::{self, Vector};
use parry2d_f64::query::details::distance_segment_segment;
use parry2d_f64::shape::Segment;
use parry2d_f64::utils::point_in_poly2d;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::checker::{CollisionChecker, VelocityBound};
use super::convex::ConvexPieces;
use super::linkage::{MAX_RODS, Rod};
use super::shape::Shape;
use crate::geometry::{CONTACT, Point, Pose, Walls, Xy, gap, ring_edges};
use crate::query::Options;

/// The greatest radius of a shape, in lattice units.
const SIZE: f64 = 1e7;

/// The instants of a motion at which the oracle measures.
const INSTANTS: u32 = 200;

/// A star-shaped polygon around the origin, most often concave.
fn star(rng: &mut Pcg64Mcg, radius: f64) -> Vec<Xy> {
    let count = rng.random_range(4..9);
    let corner = |index: i32| {
        let angle = TAU * (f64::from(index) + rng.random_range(0.0..0.8)) / f64::from(count);
        Pose::new([0.0; 2], angle).place([radius * rng.random_range(0.2..1.0), 0.0])
    };
    (0..count).map(corner).collect()
}

fn position(rng: &mut Pcg64Mcg) -> Xy {
    [0, 1].map(|_| SIZE * rng.random_range(20.0..24.0))
}

fn placed(shape: &Shape, origin: Xy, heading: f64) -> Vec<Vector> {
    let pose = math::Pose::new(origin.into(), heading);
    shape.corners().map(|corner| pose * Vector::from(corner)).collect()
}

/// The distance from a solid polygon to the outline of another, according to parry.
fn oracle(solid: &[Vector], outline: &[Vector]) -> f64 {
    if point_in_poly2d(outline[0], solid) {
        return 0.0;
    }
    let mut least = f64::INFINITY;
    for [a, b] in ring_edges(solid) {
        for [c, d] in ring_edges(outline) {
            let (side, wall) = (Segment::new(a, b), Segment::new(c, d));
            least = least.min(distance_segment_segment(&math::Pose::IDENTITY, &side, &wall));
        }
    }
    least
}

/// A shape near one obstacle, which may be a speck.
struct Case {
    shape: Shape,
    origin: Xy,
    heading: f64,
    walls: Walls,
    obstacle: Vec<Vector>,
}

impl Case {
    fn new(rng: &mut Pcg64Mcg) -> Self {
        let radius = if rng.random_bool(0.3) { SIZE / 1000.0 } else { SIZE };
        let centre = Pose::new(position(rng), 0.0);
        let ring = Vec::from_iter(star(rng, radius).iter().map(|&c| Point::round(centre.place(c))));
        Self {
            shape: Shape::polygon(&star(rng, SIZE)),
            origin: position(rng),
            heading: rng.random_range(-PI..PI),
            obstacle: ring.iter().map(|point| point.to_f64().into()).collect(),
            walls: Walls::new(&[ring]),
        }
    }

    fn clearance_at(&self, origin: Xy, heading: f64) -> f64 {
        oracle(&placed(&self.shape, origin, heading), &self.obstacle)
    }

    /// A free motion must be clear at every instant. A blocked one must come as near to a wall as
    /// a point of the shape, which travels at most `length`, moves between two instants.
    fn check(&self, is_free: bool, length: f64, state_at: impl Fn(f64) -> (Xy, f64)) {
        let states = (0..=INSTANTS).map(|i| state_at(f64::from(i) / f64::from(INSTANTS)));
        let least = states.map(|(at, turn)| self.clearance_at(at, turn)).fold(f64::MAX, f64::min);
        if is_free {
            assert!(least > 1e-3, "a motion that collides passed");
        } else {
            assert!(least <= length / f64::from(INSTANTS), "refused, though {least} clear");
        }
    }
}

#[test]
fn clearance_agrees_with_parry() {
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    for _ in 0..3000 {
        let case = Case::new(&mut rng);
        let pose = Pose::new(case.origin, case.heading);
        let expected = case.clearance_at(case.origin, case.heading).min(SIZE);
        let clearance = case.shape.clearance(pose, &case.walls, SIZE);
        assert!((clearance - expected).abs() < 0.01, "{clearance} is not {expected}");
        assert_eq!(case.shape.overlaps(pose, &case.walls), expected < 0.01);
    }
}

#[test]
fn sweeps_agree_with_parry() {
    let (mut rng, options) = (Pcg64Mcg::seed_from_u64(2), Options::default());
    let mut verdicts = [[0; 2]; 3];
    for _ in 0..600 {
        let case = Case::new(&mut rng);
        let Case { ref shape, origin, heading, .. } = case;
        if case.clearance_at(origin, heading) < CONTACT {
            continue;
        }
        let mut checker = CollisionChecker::new(&case.walls, options.allowance_after(0));
        let (start, to) = (Pose::new(origin, heading), position(&mut rng));
        let (turn, speed) = (rng.random_range(-PI..PI), gap(origin, to));
        let along = |t: f64| [0, 1].map(|axis| origin[axis] + t * (to[axis] - origin[axis]));

        let bound = VelocityBound { speed, acceleration: 0.0, spin: turn.abs() };
        let sweeps = checker.sweeps(shape, bound, |t| Pose::new(along(t), heading + t * turn));
        case.check(sweeps, speed + SIZE * turn.abs(), |t| (along(t), heading + t * turn));

        let translates = checker.translates(shape, start, to);
        case.check(translates, speed, |t| (along(t), heading));

        let pivot = [0.0, SIZE * rng.random_range(-2.0..2.0)];
        let rotates = checker.rotates(shape, start, pivot, turn);
        case.check(rotates, 3.0 * SIZE * turn.abs(), |t| {
            let turned = Pose::new(start.place(pivot), heading + t * turn);
            (turned.place([0.0, -pivot[1]]), heading + t * turn)
        });

        for (counts, is_free) in verdicts.iter_mut().zip([sweeps, translates, rotates]) {
            counts[usize::from(is_free)] += 1;
        }
    }
    assert!(verdicts.as_flattened().iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn convex_pieces_are_as_far_apart_as_their_outlines() {
    let mut rng = Pcg64Mcg::seed_from_u64(3);
    for round in 0..3000 {
        let mut corners = star(&mut rng, SIZE);
        if round % 2 == 0 {
            corners.reverse();
        }
        // Corners in the middle of a side make the triangulation harder.
        if round % 3 == 0 {
            let halve = |[a, b]: [Xy; 2]| [a, [(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]];
            corners = ring_edges(&corners).flat_map(halve).collect();
        }
        let shapes = [Shape::polygon(&corners), Shape::polygon(&star(&mut rng, SIZE / 2.0))];
        let origin = [0, 1].map(|_| SIZE * rng.random_range(-1.5..1.5));
        let heading = rng.random_range(-PI..PI);
        let (one, other) = (placed(&shapes[0], [0.0; 2], 0.0), placed(&shapes[1], origin, heading));
        let expected = oracle(&one, &other).min(oracle(&other, &one));
        let [one, other] = shapes.each_ref().map(ConvexPieces::of);
        let distance = one.distance_to(&other, Pose::new(origin, heading)).max(0.0);
        assert!(distance < expected + 0.01, "{distance} is over {expected}");
        assert!(distance > expected - CONTACT, "{distance} is under {expected}, in round {round}");
    }
}

#[test]
fn a_block_that_touches_the_inside_of_a_notch_is_apart_from_it() {
    let shape = |corners: &[Xy]| {
        ConvexPieces::of(&Shape::polygon(&Vec::from_iter(
            corners.iter().map(|c| c.map(|v| v * SIZE)),
        )))
    };
    let notched =
        shape(&[[0., 0.], [3., 0.], [3., 2.], [2., 2.], [2., 1.], [1., 1.], [1., 2.], [0., 2.]]);
    let block = shape(&[[0., 0.], [1., 0.], [1., 1.], [0., 1.]]);
    for step in 0..100 {
        let frame = Pose::new([20.0 * SIZE; 2], f64::from(step));
        let origin = frame.place([SIZE, SIZE * (1.0 + f64::from(step) / 100.0)]);
        let distance = notched.distance_to(&block, frame.view_pose(&Pose { origin, ..frame }));
        assert!((distance - CONTACT).abs() < 1.0, "{distance} at step {step}");
    }
}

/// A chain of rods that swings near the obstacle of a [`Case`], from the case's origin.
struct Swing {
    case: Case,
    rods: Vec<Rod>,
}

impl Swing {
    fn new(rng: &mut Pcg64Mcg) -> Self {
        let (case, mut rods, mut next) = (Case::new(rng), Vec::new(), VelocityBound::default());
        for _ in 0..rng.random_range(2..=MAX_RODS) {
            let (length, turn) = (SIZE * rng.random_range(0.3..1.5), rng.random_range(-3.0..3.0));
            let (heading, bound) =
                (rng.random_range(-PI..PI), VelocityBound { spin: f64::abs(turn), ..next });
            rods.push(Rod { length, solid: [0.0, length], heading, turn, bound });
            next.speed += length * bound.spin;
            next.acceleration += length * turn * turn;
        }
        Self { case, rods }
    }

    /// Each rod's distance from the obstacle's outline, with the first hinge turned by `extra`.
    fn gaps(&self, time: f64, extra: f64) -> Vec<f64> {
        let mut hinge = Vector::from(self.case.origin);
        let gap = |rod: &Rod| {
            let (sin, cos) = (rod.heading + time * rod.turn + extra).sin_cos();
            let link = Segment::new(hinge, hinge + rod.length * Vector::new(cos, sin));
            hinge = link.b;
            let to_wall = |[a, b]: [Vector; 2]| {
                distance_segment_segment(&math::Pose::IDENTITY, &link, &Segment::new(a, b))
            };
            ring_edges(&self.case.obstacle).map(to_wall).fold(f64::MAX, f64::min)
        };
        self.rods.iter().map(gap).collect()
    }

    fn clearance(&self, time: f64, extra: f64) -> f64 {
        self.gaps(time, extra).into_iter().fold(f64::MAX, f64::min)
    }
}

#[test]
fn a_chain_s_sweep_and_its_near_misses_agree_with_parry() {
    let (mut rng, options) = (Pcg64Mcg::seed_from_u64(7), Options::default());
    let (mut blocked, mut near) = (0, 0);
    for _ in 0..1500 {
        let swing @ Swing { case, rods } = &Swing::new(&mut rng);
        if swing.clearance(0.0, 0.0) < 1.0 {
            continue;
        }
        let mut checker = CollisionChecker::new(&case.walls, options.allowance());
        let times = (0..=INSTANTS).map(|i| f64::from(i) / f64::from(INSTANTS));
        let least = times.map(|time| swing.clearance(time, 0.0)).fold(f64::MAX, f64::min);
        if !checker.sweeps_rods(case.origin, rods) {
            let travel: f64 = rods.iter().map(|rod| rod.length * rod.bound.spin).sum();
            assert!(least <= travel / f64::from(INSTANTS), "refused, though {least} clear");
            blocked += 1;
            continue;
        }
        assert!(least > 1e-3, "a motion that collides passed");

        let (reach, mut misses) = (rods.iter().map(|rod| rod.length).sum::<f64>(), Vec::new());
        checker.near_misses(case.origin, rods, 0.2, &mut |miss| misses.push(miss));
        // The start of a motion is left to the one before it.
        if least < 0.05 * reach && 4.0 * least < swing.clearance(0.0, 0.0) {
            let nearest = misses.iter().map(|miss| miss.gap * reach).fold(f64::MAX, f64::min);
            assert!(nearest < 4.0 * least + 1e-3 * reach, "{nearest} is not near {least}");
            near += 1;
        }
        for miss in misses {
            let clearance = swing.clearance(miss.time, 0.0);
            if (clearance / reach - miss.gap).abs() < 1e-10 {
                let slope = (swing.clearance(miss.time, 1e-7) - clearance) / 1e-7 / reach;
                assert!((slope - miss.slopes[0]).abs() < 1e-2, "{} is not {slope}", miss.slopes[0]);
            }
        }
    }
    assert!(blocked > 100 && near > 10, "{blocked} blocked and {near} near");
}
