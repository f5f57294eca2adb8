//! Straight moves of a point or a disc, which stop at what they hit or slide along it.

use super::complex::Position;
use super::filter::Filter;
use super::mesh::Site;
use crate::geometry::{CONTACT, EXTENT, Point, Span, Strip, Xy, gap};
use crate::query::{Cast, QueryError};

/// The most walls that one slide follows.
const SLIDES: usize = 16;

/// How far a point keeps from what it hits, in lattice units, so that rounding never puts it beyond.
const HAIR: f64 = CONTACT / 2.0;

/// Where a move ends early, on the lattice.
struct Hit {
    /// How far the robot gets.
    along: f64,
    point: Xy,
    normal: Xy,
}

fn dot(a: Xy, b: Xy) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

impl Filter<'_> {
    /// See [`Planner::raycast`](crate::Planner::raycast).
    pub fn raycast(&self, ends: [&[f64]; 2], snap: f64) -> Result<Option<Cast>, QueryError> {
        Ok(self.straight_move(ends, snap)?.map(|(from, to)| self.cast(from, to)))
    }

    /// See [`Planner::slide`](crate::Planner::slide).
    pub fn slide(&self, ends: [&[f64]; 2], snap: f64) -> Result<Option<Cast>, QueryError> {
        let Some((from, mut to)) = self.straight_move(ends, snap)? else { return Ok(None) };
        let frame = &self.meshed.frame;
        let between =
            |from: Xy, to: Xy| [0, 1].map(|axis| (to[axis] - from[axis]) * frame.stretch[axis]);
        let lift = if self.is_point() { HAIR / frame.scale } else { 0.0 };
        let (wish, mut whole) = (between(from.xy, to), self.cast(from, to));
        for _ in 1..SLIDES {
            let Some(normal) = whole.normal else { break };
            let xy = [whole.state[0], whole.state[1]];
            let rest = between(xy, to);
            let tangent = [0, 1].map(|axis| rest[axis] - dot(rest, normal) * normal[axis]);
            // In a corner, the second wall would lead back out.
            if dot(tangent, wish) <= 0.0 || gap([0.0; 2], tangent) * frame.scale < CONTACT {
                break;
            }
            to = [0, 1]
                .map(|axis| xy[axis] + (tangent[axis] + lift * normal[axis]) / frame.stretch[axis]);
            let next = self.cast(Position { xy, ..from }, to);
            (whole.state, whole.distance) = (next.state, whole.distance + next.distance);
            if !next.hit {
                break;
            }
            (whole.point, whole.normal) = (next.point, next.normal);
        }
        Ok(Some(whole))
    }

    /// The start of a user's move, unless it is blocked, and its end. A move that is far longer than the
    /// world is cut short, so that it fits the lattice's numbers.
    fn straight_move(
        &self,
        [from, to]: [&[f64]; 2],
        snap: f64,
    ) -> Result<Option<(Position, Xy)>, QueryError> {
        let (meshed, frame) = (self.meshed, &self.meshed.frame);
        let (from, to) = (meshed.position("start", from)?, meshed.position("goal", to)?);
        if from.floor != to.floor {
            return Err(QueryError::OtherFloor);
        }
        let Some(xy) = self.snap(from, snap) else { return Ok(None) };
        let (change, longest) =
            ([0, 1].map(|axis| to.xy[axis] - xy[axis]), 1.5 * f64::from(EXTENT));
        let room = |axis: usize| longest / frame.scale / frame.stretch[axis] / change[axis].abs();
        let share = room(0).min(room(1));
        let to =
            if share < 1.0 { [0, 1].map(|axis| xy[axis] + share * change[axis]) } else { to.xy };
        Ok(Some((Position { xy, ..from }, to)))
    }

    /// Whether the robot is too small to be told from a point.
    fn is_point(&self) -> bool {
        self.meshed.robot.radius <= CONTACT
    }

    fn cast(&self, from: Position, to: Xy) -> Cast {
        let (meshed, frame) = (self.meshed, &self.meshed.frames[from.floor]);
        let to = Position { xy: to, ..from };
        let way = Span::new(meshed.to_lattice(from), meshed.to_lattice(to));
        let wall =
            if self.is_point() { self.point_hit(&way, [from, to]) } else { self.disc_hit(&way) };
        let free = Span { length: wall.as_ref().map_or(way.length, |hit| hit.along), ..way };
        let Some(Hit { along, point, normal }) = self.one_way_hit(&free).or(wall) else {
            // From just where two obstacles touch, the next move could leave on their other side.
            let is_pinched =
                self.is_point() && way.length > HAIR && !self.beside_pinch(to).is_empty();
            let short = || frame.to_world(way.pose.place([way.length - HAIR, 0.0]));
            let xy = if is_pinched { short() } else { to.xy };
            return Cast::clear(meshed.state(Position { xy, ..from }), way.length / frame.scale);
        };
        let xy = if along > 0.0 { frame.to_world(way.pose.place([along, 0.0])) } else { from.xy };
        let normal = frame.direction_to_world(normal);
        Cast {
            state: meshed.state(Position { xy, ..from }),
            distance: along / frame.scale,
            hit: true,
            point: Some(frame.to_world(point)),
            normal: Some([0, 1].map(|axis| normal[axis] * frame.stretch[axis] + 0.0)),
        }
    }

    /// A point walks the mesh. From where two obstacles touch, it takes the side that gets furthest.
    fn point_hit(&self, way: &Span, [from, to]: [Position; 2]) -> Option<Hit> {
        let mesh = &self.meshed.mesh;
        let end = self.site_of(to).map_or(Point::round(way.ends()[1]), |site| site.point);
        let hit_from = |start: Site| {
            let [right, left] =
                mesh.ends(mesh.first_wall(start, end, &|triangle| self.is_open(triangle))?);
            let wall = Span::new(right.to_f64(), left.to_f64()).pose;
            let [above, below] = [start.point, end].map(|point| wall.view(point.to_f64())[1]);
            let along = way.length * (above / (above - below)).clamp(0.0, 1.0);
            let (point, normal) = (way.pose.place([along, 0.0]), [-wall.axis[1], wall.axis[0]]);
            Some(Hit { along: (along - HAIR).max(0.0), point, normal })
        };
        let mut furthest =
            Hit { along: 0.0, point: way.pose.origin, normal: way.pose.axis.map(|v| -v) };
        for start in self.site_of(from).map_or(Vec::new(), |site| self.sides(site)) {
            let hit = hit_from(start)?;
            if hit.along >= furthest.along {
                furthest = hit;
            }
        }
        Some(furthest)
    }

    /// A disc is swept against the world's own walls, since the mesh only comes near to its arcs.
    fn disc_hit(&self, way: &Span) -> Option<Hit> {
        let (radius, mut first) = (self.meshed.robot.radius, None::<Hit>);
        self.walls().any_along(&Strip::new(way, radius), |wall| {
            // It may graze a wall, and leave one that it touches.
            let deepest = (radius - HAIR).min(wall.span.distance(way.pose.origin) - 1e-3);
            let along = touches_after(way, radius, &wall.span);
            if first.as_ref().is_none_or(|hit| along < hit.along)
                && way.distance_to(&wall.span) < deepest
            {
                let centre = way.pose.place([along, 0.0]);
                let point = wall.span.closest(centre);
                first = Some(Hit { along, point, normal: Span::new(point, centre).pose.axis });
            }
            false
        });
        first
    }

    /// Where a free way first runs against a one-way zone, by the rule that judges paths.
    fn one_way_hit(&self, way: &Span) -> Option<Hit> {
        let (terrain, at) =
            (self.meshed.terrain.as_ref()?, |along: f64| way.pose.place([along, 0.0]));
        let is_allowed =
            |along: f64| self.line_cost(terrain, [way.pose.origin, at(along)]).is_finite();
        if is_allowed(way.length) {
            return None;
        }
        let (mut allowed, mut barred) = (0.0, way.length);
        while barred - allowed > HAIR {
            let middle = (allowed + barred) / 2.0;
            *(if is_allowed(middle) { &mut allowed } else { &mut barred }) = middle;
        }
        let (_, flows) = terrain.at(Point::round(at(barred)));
        let against = flows.into_iter().find(|&flow| dot(flow, way.pose.axis) < 0.0);
        let normal = against.unwrap_or(way.pose.axis.map(|v| -v));
        // The rule forgives a little, which a robot must not gain on each move.
        let along = (allowed - 2.0 * CONTACT / -dot(normal, way.pose.axis)).max(0.0);
        Some(Hit { along, point: at(along), normal })
    }
}

/// How far a disc goes along a way before it touches a wall that it runs into.
fn touches_after(way: &Span, radius: f64, wall: &Span) -> f64 {
    let start = wall.pose.view_pose(&way.pose);
    let (height, descent) = (start.origin[1].abs(), -start.axis[1] * start.origin[1].signum());
    let to_face = ((height - radius) / descent).max(0.0);
    if descent > 0.0 && (0.0..=wall.length).contains(&start.place([to_face, 0.0])[0]) {
        return to_face;
    }
    let to_corner = |corner: Xy| {
        let [ahead, aside] = way.pose.view(corner);
        let half_chord = (radius * radius - aside * aside).sqrt();
        if ahead > 0.0 && half_chord >= 0.0 { (ahead - half_chord).max(0.0) } else { way.length }
    };
    let [one, other] = wall.ends().map(to_corner);
    one.min(other)
}
