//! Positions and headings that need not lie on the lattice.

use std::f64::consts::{PI, TAU};

use super::point::gap;

/// A position, or a vector.
pub type Xy = [f64; 2];

/// The same heading, from -π to π.
#[inline]
pub fn wrap(angle: f64) -> f64 {
    if angle.abs() <= PI {
        angle
    } else if angle.abs() <= 3.0 * PI {
        angle - TAU.copysign(angle)
    } else {
        libm::remainder(angle, TAU)
    }
}

/// Whether closed rings with these sides go round a position an odd number of times.
pub fn surround(sides: impl Iterator<Item = [Xy; 2]>, p: Xy) -> bool {
    let crosses_ray = |&[a, b]: &[Xy; 2]| {
        let is_left = (b[0] - a[0]) * (p[1] - a[1]) > (b[1] - a[1]) * (p[0] - a[0]);
        (a[1] > p[1]) != (b[1] > p[1]) && is_left == (b[1] > a[1])
    };
    sides.filter(crosses_ray).count() % 2 == 1
}

/// A rigid placement: a frame of its own, set down in the plane.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    /// Where its origin lies.
    pub origin: Xy,
    /// Where its x axis points, a unit vector.
    pub axis: Xy,
}

impl Pose {
    /// The frame at `origin`, turned counter-clockwise by `heading`.
    #[inline]
    pub fn new(origin: Xy, heading: f64) -> Self {
        let (sin, cos) = libm::sincos(heading);
        Self { origin, axis: [cos, sin] }
    }

    /// From its own frame into the plane.
    #[inline]
    pub fn place(&self, [x, y]: Xy) -> Xy {
        let [cos, sin] = self.axis;
        [self.origin[0] + (cos * x - sin * y), self.origin[1] + (sin * x + cos * y)]
    }

    /// The frame that has this `axis`, and whose own point `local` lies at `position`.
    #[inline]
    pub fn holding(local: Xy, position: Xy, axis: Xy) -> Self {
        Self { origin: Self { origin: position, axis }.place(local.map(|v| -v)), axis }
    }

    /// The angle of its x axis.
    pub fn heading(&self) -> f64 {
        libm::atan2(self.axis[1], self.axis[0])
    }

    /// The pose after `length` along a circle whose centre is `radius` to its left, or straight on if
    /// that is zero. Either may be negative.
    #[inline]
    pub fn driven(&self, radius: f64, length: f64) -> Self {
        if radius == 0.0 || length == 0.0 {
            return Self { origin: self.place([length, 0.0]), ..*self };
        }
        let (sin, cos) = libm::sincos(length / radius);
        let axis = Self { origin: [0.0; 2], ..*self }.place([cos, sin]);
        Self { origin: self.place([radius * sin, radius * (1.0 - cos)]), axis }
    }

    /// Another pose, as seen from this one.
    #[inline]
    pub fn view_pose(&self, other: &Self) -> Self {
        let axis = Self { origin: [0.0; 2], ..*self }.view(other.axis);
        Self { origin: self.view(other.origin), axis }
    }

    /// From the plane into its own frame.
    #[inline]
    pub fn view(&self, [x, y]: Xy) -> Xy {
        let ([cos, sin], x, y) = (self.axis, x - self.origin[0], y - self.origin[1]);
        [cos * x + sin * y, cos * y - sin * x]
    }
}

/// A segment, as a frame in which it runs from the origin along the x axis.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The frame.
    pub pose: Pose,
    /// Where on the x axis it ends.
    pub length: f64,
}

impl Span {
    /// The segment between two positions, which may be equal.
    pub fn new(from: Xy, to: Xy) -> Self {
        let length = gap(from, to);
        let axis =
            if length > 0.0 { [0, 1].map(|i| (to[i] - from[i]) / length) } else { [1.0, 0.0] };
        Self { pose: Pose { origin: from, axis }, length }
    }

    /// Its start and its end.
    #[inline]
    pub fn ends(&self) -> [Xy; 2] {
        [self.pose.origin, self.pose.place([self.length, 0.0])]
    }

    /// Its nearest point to a position.
    #[inline]
    pub fn closest(&self, p: Xy) -> Xy {
        self.pose.place([self.pose.view(p)[0].max(0.0).min(self.length), 0.0])
    }

    /// The distance to a position.
    #[inline]
    pub fn distance(&self, p: Xy) -> f64 {
        let [x, y] = self.pose.view(p);
        gap([x, y], [x.max(0.0).min(self.length), 0.0])
    }

    /// The distance to another segment; zero where they cross.
    pub fn distance_to(&self, other: &Self) -> f64 {
        let ([a, b], [c, d]) = (self.ends(), other.ends());
        let parts = |span: &Self, p, q| span.pose.view(p)[1] * span.pose.view(q)[1] < 0.0;
        if parts(self, c, d) && parts(other, a, b) {
            return 0.0;
        }
        self.distance(c).min(self.distance(d)).min(other.distance(a)).min(other.distance(b))
    }
}
