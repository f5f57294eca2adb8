//! Where a roadmap has its nodes: in the middle of each cell, and wherever walls would let a robot
//! slip between those. That is in tight doors, off corners, and along the walls.

use crate::collision::CollisionChecker;
use crate::geometry::{CONTACT, Rect, Span, Wall, Xy, gap};
use crate::robot::Disc;

/// In a gap of fewer standoffs than this, the places off its corners may not see each other.
const TIGHT: f64 = 2.5;

/// Whether a disc can move along a segment, by more than rounding.
pub fn is_clear(disc: &Disc, way: [Xy; 2], checker: &mut CollisionChecker) -> bool {
    checker.budget.spend(3) && disc.clearance_along(way, checker.walls, 1.0) > 0.5
}

/// Adds to the places of the cell that has this centre and side. They have this much `room` around
/// them where the walls allow. Some lie deep inside an obstacle, where nothing leads to them.
pub fn fill(
    places: &mut Vec<Xy>,
    (centre, side): (Xy, f64),
    (disc, room): (&Disc, f64),
    checker: &mut CollisionChecker,
) {
    let standoff = 1.001 * room + 64.0 * CONTACT;
    let mut walls = Vec::new();
    let area = Rect::covering([centre].into_iter(), side / 2.0 + 2.0 * standoff);
    checker.walls.visit(area, |wall| walls.push(wall));

    // Each candidate has a distance, within which a place that sees it makes it needless.
    let mut candidates = Vec::new();
    for wall in &walls {
        let doors = doors(wall, disc.radius, standoff, side, checker);
        candidates.extend(doors.into_iter().map(|place| (place, disc.radius / 8.0)));
    }
    let near = room.max(side / 16.0).min(side / 2.0);
    for Wall { span, .. } in &walls {
        let off_ends = [-standoff, span.length + standoff];
        candidates.extend(off_ends.map(|along| (span.pose.place([along, standoff]), near)));
    }
    for Wall { span, .. } in &walls {
        let [along, _] = span.pose.view(centre);
        if (0.0..span.length).contains(&along) {
            candidates.push((beside(span, along, standoff, checker), side / 2.0));
        }
    }
    candidates.push((centre, side / 2.0));

    for (candidate, apart) in candidates {
        let is_inside = (0..2).all(|axis| (candidate[axis] - centre[axis]).abs() <= side / 2.0);
        if is_inside
            && is_clear(disc, [candidate; 2], checker)
            && !places.iter().any(|&place| {
                gap(place, candidate) < apart && is_clear(disc, [place, candidate], checker)
            })
        {
            places.push(candidate);
        }
    }
}

/// The position at the standoff from a point along a wall, or half way to a wall that is too near for that.
fn beside(wall: &Span, along: f64, standoff: f64, checker: &mut CollisionChecker) -> Xy {
    let (mut width, out) = (2.0 * standoff, |distance: f64| wall.pose.place([along, distance]));
    if checker.budget.spend(2) {
        checker.walls.visit(Rect::covering([out(0.0), out(width)].into_iter(), 0.0), |other| {
            let [[x0, y0], [x1, y1]] = other.span.ends().map(|end| wall.pose.view(end));
            // A wall that faces this one runs the other way.
            if (x1..x0).contains(&along) {
                let distance = y0 + (y1 - y0) * (along - x0) / (x1 - x0);
                width = if distance > 0.0 { width.min(distance) } else { width };
            }
        });
    }
    out(width / 2.0)
}

/// The middle of each tight gap at a wall's first corner, and places straight before and behind that
/// as far as the standoff, which are no more than a cell's `side` apart.
fn doors(
    wall: &Wall,
    radius: f64,
    standoff: f64,
    side: f64,
    checker: &mut CollisionChecker,
) -> Vec<Xy> {
    let (corner, mut places) = (wall.span.pose.origin, Vec::new());
    if radius == 0.0 || !checker.budget.spend(2) {
        return places;
    }
    let count = (standoff / side).ceil() as i32;
    checker.walls.visit(Rect::covering([corner].into_iter(), TIGHT * standoff), |other| {
        checker.budget.spend(1);
        let Span { pose, length } = Span::new(corner, other.span.closest(corner));
        let are_facing = other.span.pose.view(corner)[1] > 0.0;
        if are_facing && (2.0 * (radius - CONTACT)..TIGHT * standoff).contains(&length) {
            let aside = |index: i32| standoff * f64::from(index) / f64::from(count);
            places.extend((-count..=count).map(|index| pose.place([length / 2.0, aside(index)])));
        }
    });
    places
}
