//! Shortest paths for a car of turning radius 1 (Reeds and Shepp, *Optimal paths for a car that
//! goes both forwards and backwards*).
//!
//! Every family is a first arc, a middle, and a last arc. The distance between the centres of the
//! first and the last circle fixes the middle; their bearing then fixes the first arc, and the
//! goal's heading the last. Lengths are signed, so one formula covers every pattern of gears.

use std::f64::consts::{FRAC_PI_2, PI};

use libm::{acos, asin, atan2};

use crate::geometry::{Xy, gap, wrap};

const LEFT: i8 = 1;
const STRAIGHT: i8 = 0;
const RIGHT: i8 = -1;

/// The wheel's position, and a length that is negative in reverse.
type Stroke = (i8, f64);

/// A path of up to five strokes; the rest have no length.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub strokes: [Stroke; 5],
    pub length: f64,
}

/// The shortest path from the origin, heading along x, to a position and a heading.
pub fn shortest([x, y]: Xy, heading: f64) -> Word {
    let mut best = Word { strokes: [(STRAIGHT, 0.0); 5], length: f64::INFINITY };
    let (sin, cos) = libm::sincos(heading);
    // Paths that begin to the right are mirror images of those that begin to the left.
    for mirror in [1, -1] {
        let (y, sin, heading) = [y, sin, heading].map(|v| v * f64::from(mirror)).into();
        for last in [LEFT, RIGHT] {
            let between = [x - f64::from(last) * sin, y + f64::from(last) * cos - 1.0];
            let (apart, bearing) = (gap([0.0; 2], between), atan2(between[1], between[0]));
            let mut circles = Circles { best: &mut best, mirror, last, heading, apart, bearing };
            if last == LEFT { circles.turning_alike() } else { circles.turning_apart() }
        }
    }
    best
}

/// A first circle to the left, and one choice of the last.
struct Circles<'a> {
    best: &'a mut Word,
    mirror: i8,
    last: i8,
    heading: f64,
    apart: f64,
    bearing: f64,
}

impl Circles<'_> {
    fn turning_alike(&mut self) {
        let apart = self.apart;
        self.offer(0.0, [(STRAIGHT, apart)]);
        if let Some((tangent, slant)) = self.tangent(2.0) {
            self.offer(slant - FRAC_PI_2, [(RIGHT, FRAC_PI_2), (STRAIGHT, tangent - 2.0)]);
            self.offer(-slant, [(STRAIGHT, tangent - 2.0), (RIGHT, FRAC_PI_2)]);
        }
        if apart <= 4.0 {
            let half = asin(apart / 4.0);
            self.offer(-half, [(RIGHT, 2.0 * half)]);
        }
    }

    fn turning_apart(&mut self) {
        let apart = self.apart;
        if let Some((tangent, slant)) = self.tangent(0.0) {
            self.offer(-slant, [(STRAIGHT, tangent)]);
            self.offer(-FRAC_PI_2, [(RIGHT, FRAC_PI_2), (STRAIGHT, apart - 2.0)]);
            self.offer(0.0, [(STRAIGHT, apart - 2.0), (LEFT, FRAC_PI_2)]);
            let middle = [(RIGHT, FRAC_PI_2), (STRAIGHT, tangent - 4.0), (LEFT, FRAC_PI_2)];
            self.offer(slant - FRAC_PI_2, middle);
            let cos = (20.0 - apart * apart) / 16.0;
            if cos >= 0.0 {
                let (arc, sin) = (acos(cos), (1.0 - cos * cos).sqrt());
                self.offer(atan2(cos - 2.0, sin), [(RIGHT, arc), (LEFT, arc)]);
            }
        } else {
            let arc = acos((2.0 + apart) / 4.0);
            self.offer(-arc - FRAC_PI_2, [(RIGHT, arc), (LEFT, -arc)]);
        }
    }

    /// The length of the tangent that passes between the circles, if it is at least `least`, and
    /// its angle to the line of their centres.
    fn tangent(&self, least: f64) -> Option<(f64, f64)> {
        let squared = self.apart * self.apart - 4.0;
        (squared >= least * least).then(|| (squared.sqrt(), atan2(2.0, squared.sqrt())))
    }

    /// Tries a middle, and the same in the opposite gears. `shift` is the direction in which it
    /// carries the circle's centre, relative to the car's heading as it begins.
    #[inline]
    fn offer<const N: usize>(&mut self, shift: f64, middle: [Stroke; N]) {
        let inner: f64 = middle.iter().map(|(_, length)| length.abs()).sum();
        if inner >= self.best.length {
            return;
        }
        let turn: f64 = middle.iter().map(|&(wheel, length)| f64::from(wheel) * length).sum();
        for (gear, shift) in [(1.0, shift), (-1.0, -PI - shift)] {
            let first = wrap(self.bearing - shift);
            let last = f64::from(self.last) * wrap(self.heading - first - gear * turn);
            let length = first.abs() + inner + last.abs();
            // The margin keeps rounding from choosing between equal paths.
            if length < self.best.length - 1e-12 {
                let mut strokes = [
                    (LEFT, first),
                    (STRAIGHT, 0.0),
                    (STRAIGHT, 0.0),
                    (STRAIGHT, 0.0),
                    (self.last, last),
                ];
                strokes[1..=N]
                    .copy_from_slice(&middle.map(|(wheel, length)| (wheel, gear * length)));
                *self.best =
                    Word { strokes: strokes.map(|(wheel, s)| (wheel * self.mirror, s)), length };
            }
        }
    }
}
