//! The cheapest polyline whose corners each slide along a segment, where every leg has its own ground.
//!
//! The cost is a sum of norms, and so is convex; at its least, each corner obeys Snell's law. This is the
//! primal-dual Newton method of *An efficient primal-dual interior-point method for minimizing a sum of
//! Euclidean norms* (Andersen, Christiansen, Conn and Overton), which needs no line search. Each corner
//! pulls only on its neighbours, so a step solves a tridiagonal system.

use super::ground::Ground;
use crate::geometry::{Span, Xy, gap};
use crate::zoning::DRIFT;

const MAX_STEPS: u32 = 40;

/// Each norm is rounded off near zero, over a share of the chain's length that shrinks at every step.
const FIRST_ROUNDING: f64 = 3e-4;
const LAST_ROUNDING: f64 = 1e-6;
const SHRINK: f64 = 0.2;

/// It stops once a step would gain less than this share of the cost.
const TOLERANCE: f64 = 1e-5;

/// What each length against a one-way zone adds, as a multiple of the ground's cost.
const WRONG_WAY: f64 = 200.0;

/// A dual stays this far inside its ball, so that a leg along its own segment still resists.
const LONGEST_DUAL: f64 = 0.9999;

#[derive(Clone, Copy, Debug)]
struct Corner {
    rail: Span,
    /// The distance along the rail, now and at the least cost so far.
    place: f64,
    best: f64,
    /// The cost's first and second derivatives in the place, and the mixed one with the next corner's.
    slope: f64,
    curvature: f64,
    coupling: f64,
    step: f64,
}

/// One norm of the cost: a leg's length, or its part along a one-way zone's direction.
#[derive(Clone, Copy, Debug)]
struct Term {
    /// The corner at which the leg starts.
    leg: usize,
    weight: f64,
    /// For a one-way zone. Only a part against it then costs anything.
    direction: Option<Xy>,
    /// The vector, its rounded length, and what moving each end of the leg adds to the vector.
    vector: Xy,
    length: f64,
    rails: [Xy; 2],
    /// The estimate of the norm's gradient at the optimum.
    dual: Xy,
}

/// Scratch memory for the problem, and its latest solution.
#[derive(Debug, Default)]
pub(super) struct Chain {
    corners: Vec<Corner>,
    terms: Vec<Term>,
}

fn dot(a: Xy, b: Xy) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn scaled(vector: Xy, factor: f64) -> Xy {
    [vector[0] * factor, vector[1] * factor]
}

fn difference(a: Xy, b: Xy) -> Xy {
    [a[0] - b[0], a[1] - b[1]]
}

impl Corner {
    fn new(rail: Span, place: f64) -> Self {
        Self { rail, place, best: place, slope: 0.0, curvature: 0.0, coupling: 0.0, step: 0.0 }
    }

    fn position(&self) -> Xy {
        self.rail.pose.place([self.place, 0.0])
    }

    /// Whether it is at an end of its rail, and pressed against that.
    fn is_held(&self) -> bool {
        (self.place <= 0.0 && self.slope >= 0.0)
            || (self.place >= self.rail.length && self.slope <= 0.0)
    }
}

impl Chain {
    /// Starts again, at a fixed position.
    pub fn begin(&mut self, start: Xy) {
        self.terms.clear();
        self.corners.clear();
        self.corners.push(Corner::new(Span::new(start, start), 0.0));
    }

    /// Adds a leg over some ground, to a corner that is at first this far along its rail.
    pub fn push(&mut self, ground: &Ground, rail: Span, place: f64) {
        let length = Term {
            leg: self.corners.len() - 1,
            weight: ground.cost,
            direction: None,
            vector: [0.0; 2],
            length: 0.0,
            rails: [[0.0; 2]; 2],
            dual: [0.0; 2],
        };
        self.terms.push(length);
        for &direction in &ground.directions {
            let weight = WRONG_WAY / 2.0 * ground.cost;
            self.terms.push(Term { weight, direction: Some(direction), ..length });
        }
        self.corners.push(Corner::new(rail, place));
    }

    /// Adds the last leg, and moves the corners. It gives the least cost that it found, which is infinite
    /// if no places kept to the one-way zones.
    pub fn finish(&mut self, ground: &Ground, goal: Xy) -> f64 {
        self.push(ground, Span::new(goal, goal), 0.0);
        let leg = |pair: &[Corner]| gap(pair[0].position(), pair[1].position());
        let length = self.corners.windows(2).map(leg).sum::<f64>().max(1.0);
        let (mut rounding, mut least, mut is_done) = (FIRST_ROUNDING, f64::INFINITY, false);
        for _ in 0..MAX_STEPS {
            let cost = self.differentiate(rounding * length);
            if cost <= least {
                least = cost;
                self.corners.iter_mut().for_each(|corner| corner.best = corner.place);
            }
            if is_done {
                break;
            }
            let gain = self.solve();
            is_done = rounding == LAST_ROUNDING && gain < TOLERANCE * cost && cost.is_finite();
            rounding = LAST_ROUNDING.max(SHRINK * rounding);
            self.advance();
        }
        least
    }

    /// The best place of each corner between the ends.
    pub fn places(&self) -> impl Iterator<Item = f64> {
        self.corners[1..self.corners.len() - 1].iter().map(|corner| corner.best)
    }

    /// Sets the derivatives, and gives the true cost.
    fn differentiate(&mut self, rounding: f64) -> f64 {
        for corner in &mut self.corners {
            (corner.slope, corner.curvature, corner.coupling) = (0.0, 0.0, 0.0);
        }
        let mut cost = 0.0;
        for term in &mut self.terms {
            let [from, to] = &mut self.corners[term.leg..term.leg + 2] else { continue };
            let direction = term.direction;
            let part =
                |vector: Xy| direction.map_or(vector, |unit| scaled(unit, dot(unit, vector)));
            let vector = part(difference(to.position(), from.position()));
            let [a, b] = [part(from.rail.pose.axis), part(to.rail.pose.axis)];
            let square = dot(vector, vector);
            let length = (square + rounding * rounding).sqrt();
            (term.vector, term.length, term.rails) = (vector, length, [a, b]);
            let unit = scaled(vector, 1.0 / length);
            let gradient = difference(unit, direction.unwrap_or_default());
            let hessian = |x: Xy, y: Xy| {
                let along = dot(term.dual, x) * dot(unit, y) + dot(term.dual, y) * dot(unit, x);
                term.weight / length * (dot(x, y) - along / 2.0)
            };
            from.slope -= term.weight * dot(gradient, a);
            to.slope += term.weight * dot(gradient, b);
            from.curvature += hessian(a, a);
            to.curvature += hessian(b, b);
            from.coupling -= hessian(a, b);
            cost += match direction {
                None => term.weight * square.sqrt(),
                Some(direction) if dot(direction, vector) < -DRIFT => f64::INFINITY,
                Some(_) => 0.0,
            };
        }
        cost
    }

    /// Sets Newton's steps, by Thomas's algorithm, and gives what they should gain.
    fn solve(&mut self) -> f64 {
        // What the corner before has left to eliminate: its coupling, and that over its pivot.
        let (mut coupling, mut ratio, mut step) = (0.0, 0.0, 0.0);
        for corner in &mut self.corners {
            let pivot = corner.curvature - coupling * ratio;
            (ratio, step) = if corner.is_held() || pivot <= 0.0 {
                (0.0, 0.0)
            } else {
                (corner.coupling / pivot, -(corner.slope + coupling * step) / pivot)
            };
            coupling = corner.coupling;
            (corner.coupling, corner.step) = (ratio, step);
        }
        let (mut next, mut gain) = (0.0, 0.0);
        for corner in self.corners.iter_mut().rev() {
            next = corner.step - corner.coupling * next;
            corner.step = (corner.place + next).min(corner.rail.length).max(0.0) - corner.place;
            gain -= corner.slope * next;
        }
        gain
    }

    /// Takes the steps, and moves each dual along with them.
    fn advance(&mut self) {
        for Term { leg, vector, length, rails, dual, .. } in &mut self.terms {
            let [from, to] = [self.corners[*leg].step, self.corners[*leg + 1].step];
            let change = difference(scaled(rails[1], to), scaled(rails[0], from));
            let growth = dot(*vector, change) / *length;
            let moved = [vector[0] + change[0], vector[1] + change[1]];
            let next = difference(moved, scaled(*dual, growth));
            *dual = scaled(next, 1.0 / length.max(dot(next, next).sqrt() / LONGEST_DUAL));
        }
        for corner in &mut self.corners {
            corner.place = (corner.place + corner.step).min(corner.rail.length);
        }
    }
}
