//! A stroke of a brush, which lays ground of some cost.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use plrc_engine::{
    frame::Frame,
    plane::{Point, Ring, advance, bearing, distance, turn},
};

/// The outline rounds a bend in pieces of at most this angle.
const ARC_STEP: f64 = PI / 5.0;
/// A stroke keeps a point once the brush has gone this many widths further.
const SPACING: f64 = 0.7;
/// A kept point goes again if the stroke bends there by less than this angle.
const STRAIGHT: f64 = 0.1;
/// Points are rounded to this share of the width, which keeps a link short.
const GRAIN: f64 = 0.05;

#[derive(Clone, PartialEq)]
pub struct Stroke {
    pub cost: f64,
    pub width: f64,
    /// The way of the brush's middle, in the world's own coordinates. It has at least one point.
    pub line: Vec<Point>,
}

impl Stroke {
    /// Follows the brush to a point of the page, which is then the line's last.
    pub fn extend(&mut self, point: Point, frame: Frame) {
        let on_page: Vec<_> = self.line.iter().map(|&point| frame.to_page(point)).collect();
        let bend = |a, b, c| turn(bearing(a, b), bearing(b, c)).abs();
        match on_page[..] {
            [.., kept, last] if distance([kept, last]) < SPACING * self.width => {
                _ = self.line.pop()
            }
            [.., a, b, c] if bend(a, b, c) < STRAIGHT => _ = self.line.remove(on_page.len() - 2),
            _ => {}
        }
        self.line.push(frame.rounded_within(frame.to_world(point), GRAIN * self.width));
    }

    /// A ring that winds around all that the brush covers, in the world's own coordinates.
    pub fn outline(&self, frame: Frame) -> Ring {
        let mut line: Vec<_> = self.line.iter().map(|&point| frame.to_page(point)).collect();
        line.dedup();
        // The ring keeps to the right of a tour to the line's far end and back.
        let way_back = line.iter().skip(1).rev().skip(1);
        let tour: Vec<_> = line.iter().chain(way_back).copied().collect();
        let (radius, mut ring) = (self.width / 2.0, Ring::new());
        for (index, &at) in tour.iter().enumerate() {
            let [before, after] = [tour.len() - 1, 1].map(|step| tour[(index + step) % tour.len()]);
            let right = bearing(before, at) - FRAC_PI_2;
            let bend = match tour.len() {
                1 => TAU,
                _ if before == after => PI,
                _ => turn(bearing(before, at), bearing(at, after)),
            };
            if bend < 0.0 {
                ring.extend([advance(at, right, radius), at, advance(at, right + bend, radius)]);
            } else {
                let pieces = (bend / ARC_STEP).ceil().max(1.0);
                let (step, reach) = (bend / pieces, radius / (bend / pieces / 2.0).cos());
                let corner = |piece| advance(at, right + step * (f64::from(piece) + 0.5), reach);
                ring.extend((0..pieces as u32).map(corner));
            }
        }
        ring.into_iter().map(|corner| frame.to_world(corner)).collect()
    }
}
