//! Shortest paths for a car of turning radius 1 (Reeds and Shepp, *Optimal paths for a car that
//! goes both forwards and backwards*).
//!
//! Every family is a first arc, a middle, and a last arc. The distance between the centres of the
//! first and the last circle fixes the middle; their bearing then fixes the first arc, and the
//! goal's heading the last. Lengths are signed, so one formula covers every pattern of gears.
//!
//! Where reversing costs more, an arc may also go the long way round its circle, in the other gear.
//! That gives the six words of Dubins, *On curves of minimal length with a constraint on average
//! curvature*, so the result is the optimum for a car that never reverses too. Between those two
//! extremes it is the cheapest of these words, which a path of other words may beat slightly.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use libm::{acos, asin, atan2};

use super::gears::Gears;
use super::motion::Tally;
use crate::geometry::{Xy, gap, wrap};

/// An arc or a line shorter than this is rounding.
pub const NEGLIGIBLE: f64 = 1e-10;

/// What a length in reverse adds to a word's rank, so that of two equal words the one that reverses less wins.
const TIE_BREAK: f64 = 1e-9;

const LEFT: i8 = 1;
const STRAIGHT: i8 = 0;
const RIGHT: i8 = -1;

/// The wheel's position, and a length that is negative in reverse.
type Segment = (i8, f64);

/// A path of up to five segments; the rest have no length.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub segments: [Segment; 5],
    pub cost: f64,
    rank: f64,
}

/// The cheapest path from the origin, heading along x, to a position and a heading.
pub fn cheapest([x, y]: Xy, heading: f64, gears: &Gears) -> Word {
    let mut best =
        Word { segments: [(STRAIGHT, 0.0); 5], cost: f64::INFINITY, rank: f64::INFINITY };
    let gears = Some(gears).filter(|&gears| *gears != Gears::default());
    let (sin, cos) = libm::sincos(heading);
    // Paths that begin to the right are mirror images of those that begin to the left.
    for mirror in [1, -1] {
        let (y, sin, heading) = [y, sin, heading].map(|v| v * f64::from(mirror)).into();
        for last in [LEFT, RIGHT] {
            let between = [x - f64::from(last) * sin, y + f64::from(last) * cos - 1.0];
            let apart = gap([0.0; 2], between);
            // On one circle, the first arc can be left out.
            let bearing = if apart > NEGLIGIBLE { atan2(between[1], between[0]) } else { 0.0 };
            let mut circles =
                Circles { best: &mut best, gears, mirror, last, heading, apart, bearing };
            if last == LEFT { circles.turning_alike() } else { circles.turning_apart() }
        }
    }
    best
}

/// A first circle to the left, and one choice of the last.
struct Circles<'a> {
    best: &'a mut Word,
    /// `None` where reversing costs nothing extra.
    gears: Option<&'a Gears>,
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
            if self.gears.is_some() {
                self.offer(-half, [(RIGHT, 2.0 * half - TAU)]);
            }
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
    fn offer<const N: usize>(&mut self, shift: f64, middle: [Segment; N]) {
        let inner: f64 = middle.iter().map(|(_, length)| length.abs()).sum();
        if inner >= self.best.rank {
            return;
        }
        let turn: f64 = middle.iter().map(|&(wheel, length)| f64::from(wheel) * length).sum();
        for (gear, shift) in [(1.0, shift), (-1.0, -PI - shift)] {
            let first = wrap(self.bearing - shift);
            let last = f64::from(self.last) * wrap(self.heading - first - gear * turn);
            if first.abs() + inner + last.abs() >= self.best.rank {
                continue;
            }
            let mut segments = [(STRAIGHT, 0.0); 5];
            (segments[0], segments[4]) = ((LEFT, first), (self.last, last));
            segments[1..=N].copy_from_slice(&middle.map(|(wheel, length)| (wheel, gear * length)));
            self.keep_if_best(segments);
            if self.gears.is_some() {
                let long_way = |arc: f64| arc - TAU.copysign(arc);
                for ends in
                    [[long_way(first), last], [first, long_way(last)], [first, last].map(long_way)]
                {
                    if ends[0].abs() + inner + ends[1].abs() < self.best.rank {
                        [segments[0].1, segments[4].1] = ends;
                        self.keep_if_best(segments);
                    }
                }
            }
        }
    }

    fn keep_if_best(&mut self, segments: [Segment; 5]) {
        let lengths = segments.map(|(_, length)| length);
        let cost = match self.gears {
            None => lengths.iter().map(|length| length.abs()).sum(),
            Some(gears) => {
                let driven = lengths.iter().filter(|length| length.abs() > NEGLIGIBLE);
                driven.fold(Tally::default(), |tally, &length| tally.drive(gears, length)).cost
            }
        };
        let rank = cost - TIE_BREAK * lengths.iter().map(|length| length.min(0.0)).sum::<f64>();
        // The margin keeps rounding from choosing between equal paths.
        if rank < self.best.rank - 1e-12 {
            let segments = segments.map(|(wheel, length)| (wheel * self.mirror, length));
            *self.best = Word { segments, cost, rank };
        }
    }
}
