//! Measures lines and arcs against the zones themselves, without trusting any mesh or search.

use std::f64::consts::FRAC_PI_2;

use super::stored::Zoning;
use crate::geometry::{BoxTree, CONTACT, Point, Pose, Rect, Span, Strip, Walls, Xy};
use crate::sort_key;

/// How far, in lattice units, rounding may carry a straight move against a one-way zone.
pub const DRIFT: f64 = CONTACT / 2.0;

/// The way of a robot's origin over a line or an arc. Each has its own code, so that a program with no car is linked with no trigonometry.
trait Curve {
    /// The pose at a distance along it.
    fn at(&self, along: f64) -> Pose;

    /// A strip that holds it, with its start and its end.
    fn surroundings(&self) -> (Span, f64);

    /// Adds the distances at which it meets a side of a zone. It may add others too.
    /// It says whether it may run along that side.
    fn cut(&self, side: &Span, cuts: &mut Vec<f64>) -> bool;
}

impl Curve for Span {
    fn at(&self, along: f64) -> Pose {
        Pose { origin: self.pose.place([along, 0.0]), ..self.pose }
    }

    fn surroundings(&self) -> (Span, f64) {
        (*self, 0.0)
    }

    fn cut(&self, side: &Span, cuts: &mut Vec<f64>) -> bool {
        let [from, to] = side.ends();
        let ([x0, y0], [x1, y1]) = (self.pose.view(from), self.pose.view(to));
        if y0 * y1 < 0.0 {
            cuts.push(x0 + (x1 - x0) * y0 / (y0 - y1));
        }
        // The side's other end starts the next side.
        if y0.abs() <= CONTACT {
            cuts.push(x0);
        }
        // Such a side strays little from the line over their common length.
        (y1 - y0).abs() * self.length.min(side.length) <= 1e3 * CONTACT * side.length
    }
}

/// An arc of at most a quarter circle.
struct Arc {
    pose: Pose,
    length: f64,
    radius: f64,
}

impl Curve for Arc {
    fn at(&self, along: f64) -> Pose {
        self.pose.driven(self.radius, along)
    }

    fn surroundings(&self) -> (Span, f64) {
        let bulge = self.length * self.length / (8.0 * self.radius.abs());
        (Span::new(self.pose.origin, self.at(self.length).origin), bulge)
    }

    fn cut(&self, side: &Span, cuts: &mut Vec<f64>) -> bool {
        let [middle, height] = side.pose.view(self.pose.place([0.0, self.radius]));
        let half = (self.radius * self.radius - height * height).sqrt();
        for along in [middle - half, middle + half] {
            if (-CONTACT..=side.length + CONTACT).contains(&along) {
                let [x, y] = self.pose.view(side.pose.place([along, 0.0]));
                let ahead = self.radius.abs() - y * self.radius.signum();
                cuts.push(self.radius.abs() * libm::atan2(x, ahead));
            }
        }
        false
    }
}

#[derive(Debug)]
struct Area {
    /// Its place among the world's zones.
    order: usize,
    bounds: Rect,
    sides: Walls,
    cost: Option<f64>,
    direction: Option<Xy>,
}

impl Area {
    fn holds(&self, point: Point) -> bool {
        self.bounds.contains(point) && self.sides.enclose(point)
    }
}

/// The zones that have a cost or a direction, indexed by position.
#[derive(Debug)]
pub struct Terrain {
    areas: Vec<Area>,
    index: BoxTree,
    /// The least that a unit of length costs anywhere.
    pub least_rate: f64,
}

impl Terrain {
    /// `None` if all ground is alike.
    pub fn new(zoning: &Zoning) -> Option<Self> {
        let zones = zoning.zones.iter().enumerate();
        let zones = zones.filter(|(_, zone)| zone.is_terrain() && !zone.rings.is_empty());
        let mut areas = Vec::new();
        for (order, zone) in zones {
            let (bounds, sides) = (Rect::around(&zone.rings.concat()), Walls::new(&zone.rings));
            areas.push(Area { order, bounds, sides, cost: zone.cost, direction: zone.direction });
        }
        areas.sort_by_cached_key(|area| area.bounds.z_order());
        let index = BoxTree::new(areas.iter().map(|area| area.bounds));
        let least_rate = areas.iter().filter_map(|area| area.cost).fold(1.0, f64::min);
        (!areas.is_empty()).then_some(Self { areas, index, least_rate })
    }

    /// The cost of a unit of length at a point, and the directions of the one-way zones there.
    pub fn at(&self, point: Point) -> (f64, Vec<Xy>) {
        let mut directions = Vec::new();
        let cost = self.probe(point, |direction| directions.push(direction));
        (cost, directions)
    }

    /// What it costs to drive a length from a pose, about a centre that lies `radius` to its left. That is
    /// infinite where it runs against a one-way zone.
    pub fn arc_cost(&self, pose: Pose, radius: f64, length: f64) -> f64 {
        let count = (length / radius.abs() / FRAC_PI_2).ceil().max(1.0);
        let part = |index: u32| {
            let pose = pose.driven(radius, length * f64::from(index) / count);
            self.measure(&Arc { pose, length: length / count, radius }, length / count, &|_| true)
        };
        (0..count as u32).map(part).sum()
    }

    /// The same for a line, which may run along a wall. Of its two sides, only one that `is_free` counts.
    pub fn line_cost(&self, [from, to]: [Xy; 2], is_free: &dyn Fn(Point) -> bool) -> f64 {
        let span = Span::new(from, to);
        self.measure(&span, span.length, is_free)
    }

    fn measure(&self, curve: &impl Curve, length: f64, is_free: &dyn Fn(Point) -> bool) -> f64 {
        let (chord, bulge) = curve.surroundings();
        let (strip, mut cuts) = (Strip::new(&chord, bulge + 2.0 * CONTACT), Vec::new());
        let (mut is_near_any, mut is_along) = (false, false);
        self.index.find(&strip, |area| {
            is_near_any = true;
            self.areas[area].sides.any_along(&strip, |side| {
                is_along |= curve.cut(&side.span, &mut cuts);
                false
            })
        });
        if !is_near_any {
            return length;
        }
        // A leg often ends on a border, and rounding puts that a hair to either side.
        cuts.retain(|&cut| CONTACT < cut && cut < length - CONTACT);
        cuts.sort_by_cached_key(|&cut| sort_key::of_float(cut));
        let (mut total, mut start) = (0.0, 0.0);
        for end in cuts.into_iter().chain([length]) {
            total +=
                (end - start) * self.unit_cost(curve, [start, end], is_along.then_some(is_free));
            start = end;
        }
        total
    }

    /// The cost of a unit of length between two neighbouring cuts. With `is_free`, both sides are looked at.
    fn unit_cost(
        &self,
        curve: &impl Curve,
        [start, end]: [f64; 2],
        is_free: Option<&dyn Fn(Point) -> bool>,
    ) -> f64 {
        let middle = curve.at((start + end) / 2.0);
        let side = |aside: f64| {
            let (point, mut is_allowed) = (Point::round(middle.place([0.0, aside])), true);
            let cost = self.probe(point, |[x, y]| {
                // On an arc of under half a circle, the heading is furthest from the flow at an end.
                for along in [start, end] {
                    let heading = curve.at(along).axis;
                    is_allowed &= (heading[0] * x + heading[1] * y) * (end - start) >= -4.0 * DRIFT;
                }
            });
            (if is_allowed { cost } else { f64::INFINITY }, point)
        };
        let Some(is_free) = is_free else { return side(0.0).0 };
        let (left, right) = (side(CONTACT), side(-CONTACT));
        let (cheaper, dearer) = if left.0 <= right.0 { (left, right) } else { (right, left) };
        if cheaper.0 == dearer.0 || is_free(cheaper.1) || !is_free(dearer.1) {
            cheaper.0
        } else {
            dearer.0
        }
    }

    /// The cost at a point. `on_direction` hears of each one-way zone there.
    fn probe(&self, point: Point, mut on_direction: impl FnMut(Xy)) -> f64 {
        let (mut top, mut cost) = (0, 1.0);
        self.index.find(&Rect { min: point, max: point }, |area| {
            let area = &self.areas[area];
            if (area.order >= top || area.direction.is_some()) && area.holds(point) {
                area.direction.into_iter().for_each(&mut on_direction);
                if let Some(own) = area.cost.filter(|_| area.order >= top) {
                    (top, cost) = (area.order, own);
                }
            }
            false
        });
        cost
    }
}
