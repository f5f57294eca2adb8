//! Exact shortest paths inside a few cells: the teacher, and the local planner of a query.
//!
//! The source casts beams through the triangles. Each corner that a beam grazes is queued, and in
//! its turn lights only the shadow behind it, which is where a taut path around it can go.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::edge::Edge;
use super::ground::Flow;
use super::outlines::Triangle;
use super::triangles::{Mesh, Site};
use crate::geometry::{Point, closest_on_segment, gap, orient};

/// A way from the source to a triangle, as a handle into the [`Wavefront`] that found it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trail(u32);

/// What one point of the wavefront sees of a triangle, or of a portal that leads out of the region.
#[derive(Clone, Copy, Debug)]
pub struct View {
    /// The source, or the last corner on the way.
    pub root: Point,
    /// The distance from the source to `root`.
    pub cost: f64,
    /// The way to the portal's triangle.
    pub trail: Trail,
    wedge: Wedge,
}

impl View {
    /// Whether the view takes in this point of the triangle or portal.
    #[inline]
    pub fn includes(&self, p: Point) -> bool {
        self.wedge.includes(p - self.root)
    }
}

/// Is shown the number of a triangle or a portal, and a view of that.
pub type Observer<'a> = &'a mut dyn FnMut(usize, &View);

/// The directions between two rays, both included.
#[derive(Clone, Copy, Debug)]
struct Wedge {
    right: Point,
    left: Point,
}

impl Wedge {
    const ALL: Self = Self { right: Point::new(0, 0), left: Point::new(0, 0) };

    #[inline]
    fn includes(self, direction: Point) -> bool {
        (self.right.cross(direction) | direction.cross(self.left)) >= 0
    }
}

/// Light about to leave a triangle.
#[derive(Clone, Copy, Debug)]
struct Beam {
    exit: Edge,
    wedge: Wedge,
    trail: Trail,
}

/// The shortest way to a bend so far.
#[derive(Clone, Copy, Debug)]
struct Arrival {
    bend: u32,
    cost: f64,
}

/// A bend that is waiting to light its shadow.
#[derive(Clone, Copy, Debug)]
struct Turn {
    /// The side that starts at the bend, in the triangle where it was seen.
    corner: Edge,
    arrival: u32,
    heading: Point,
    cost: f64,
    trail: Trail,
    to_the_left: bool,
}

/// Where a wavefront goes, and when it stops.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    /// The cells that it stays in. They lie on one ground.
    pub region: &'a [usize],
    /// It heads here, and skips the views that cannot lead to a shorter way.
    pub target: Option<Site>,
    /// It skips none, because a way outside the region may be longer and yet cheaper.
    pub is_exhaustive: bool,
    /// The ways that it may move.
    pub flow: Flow<'a>,
}

/// Scratch memory for the search, and the trails of its last run.
#[derive(Debug, Default)]
pub struct Wavefront {
    arrivals: Vec<Arrival>,
    /// Each bend's place among those, if the arrival there agrees. So it is never cleared, and a new one
    /// is zeros, which take no memory until they are written.
    arrival_of: Vec<u32>,
    turns: Vec<Turn>,
    /// A turn's priority in the high half, as `f32` bits, and its index in the low half.
    queue: BinaryHeap<Reverse<u64>>,
    beams: Vec<Beam>,
    /// Each edge crossed, and the trail before it. `Trail(n)` is entry `n - 1`; 0 is the source.
    crossings: Vec<(Edge, Trail)>,
}

impl Wavefront {
    /// The length and the trail of the shortest way between two sites that stays in the first one's cell, and keeps to a flow.
    pub fn shortest(
        &mut self,
        mesh: &Mesh,
        [source, target]: [Site; 2],
        flow: Flow,
    ) -> Option<(f64, Trail)> {
        let region = &[mesh.cell_of(source.triangle)];
        let scope = Scope { region, target: Some(target), is_exhaustive: false, flow };
        self.spread(mesh, scope, source, None, None)
    }

    /// Spreads through the source's cell, and shows `on_triangle` every view of each triangle.
    /// The mesh's [pockets must be open](Mesh::open_pockets).
    pub fn flood(&mut self, mesh: &Mesh, source: Site, mut on_triangle: impl FnMut(usize, &View)) {
        let scope = Scope { region: &[mesh.cell_of(source.triangle)], ..Scope::default() };
        self.spread(mesh, scope, source, None, Some(&mut on_triangle));
    }

    /// Spreads from `source`, and returns the distance to the target. It shows `on_portal` every view of
    /// the portals that lead out of the region, and `on_triangle` every view of the triangles on the way.
    #[inline(never)]
    pub fn spread<'a>(
        &'a mut self,
        mesh: &'a Mesh,
        scope: Scope<'a>,
        source: Site,
        on_portal: Option<Observer<'a>>,
        on_triangle: Option<Observer<'a>>,
    ) -> Option<(f64, Trail)> {
        self.cast::<false>(mesh, scope, f64::INFINITY, source, [on_portal, on_triangle])
    }

    /// Spreads through all cells and dead ends of a mesh without zones. It shows `on_triangle` every
    /// view that may hold a point within `range` of the source.
    pub fn roam(
        &mut self,
        mesh: &Mesh,
        source: Site,
        range: f64,
        mut on_triangle: impl FnMut(usize, &View),
    ) {
        self.cast::<true>(mesh, Scope::default(), range, source, [None, Some(&mut on_triangle)]);
    }

    #[inline]
    fn cast<'a, const ROAMS: bool>(
        &'a mut self,
        mesh: &'a Mesh,
        scope: Scope<'a>,
        range: f64,
        source: Site,
        [on_portal, on_triangle]: [Option<Observer<'a>>; 2],
    ) -> Option<(f64, Trail)> {
        if self.arrival_of.len() < mesh.corner_count() {
            self.arrival_of = vec![0; mesh.corner_count()];
        }
        self.arrivals.clear();
        self.turns.clear();
        self.queue.clear();
        self.beams.clear();
        self.crossings.clear();
        let (root, cost, found) = (source.point, 0.0, None);
        let mut spread = Spread::<ROAMS> {
            memory: self,
            mesh,
            scope,
            range,
            keeps_to_core: !ROAMS
                && scope.target.is_none_or(|target| mesh.triangle(target.triangle).is_core),
            on_portal,
            on_triangle,
            root,
            cost,
            found,
            is_done: false,
        };
        spread.light_source(source);
        spread.shine();
        while !spread.is_done
            && let Some(turn) = spread.next_turn()
        {
            spread.light_shadow(turn);
            spread.shine();
        }
        spread.found
    }

    /// The edges that a trail crosses, last first.
    pub fn retrace(&self, trail: Trail) -> impl Iterator<Item = Edge> {
        let step = |trail: Trail| trail.0.checked_sub(1).map(|i| self.crossings[i as usize]);
        std::iter::successors(step(trail), move |&(_, before)| step(before)).map(|(edge, _)| edge)
    }
}

/// One run. `root` is the point that is casting light, and `cost` its distance from the source.
/// One that `ROAMS` is bounded by its `range`, and not by a region.
struct Spread<'a, const ROAMS: bool> {
    memory: &'a mut Wavefront,
    mesh: &'a Mesh,
    scope: Scope<'a>,
    range: f64,
    /// Whether it enters no dead end.
    keeps_to_core: bool,
    on_portal: Option<Observer<'a>>,
    on_triangle: Option<Observer<'a>>,
    root: Point,
    cost: f64,
    found: Option<(f64, Trail)>,
    is_done: bool,
}

impl<const ROAMS: bool> Spread<'_, ROAMS> {
    /// Lights every triangle that the source touches: several, if it is on an edge or a vertex.
    fn light_source(&mut self, source: Site) {
        let mut touched = Some((source.triangle, Edge::WALL, Trail::default()));
        let mut more = Vec::new();
        while let Some((triangle, entry, trail)) = touched.take().or_else(|| more.pop()) {
            self.light(triangle, Wedge::ALL, trail);
            for edge in Edge::around(triangle) {
                let [right, left] = self.mesh.ends(edge);
                self.reach(self.mesh.triangle(triangle), edge, right - self.root, trail);
                if orient(right, left, self.root) > 0 {
                    let wedge = Wedge { right: right - self.root, left: left - self.root };
                    self.memory.beams.push(Beam { exit: edge, wedge, trail });
                } else if edge != entry {
                    let beyond = self.cross(Beam { exit: edge, wedge: Wedge::ALL, trail });
                    more.extend(beyond.map(|(entry, trail)| (entry.triangle(), entry, trail)));
                }
            }
        }
    }

    /// Swings around a bend from where it was seen, and lights all that lies past straight ahead.
    fn light_shadow(&mut self, turn: Turn) {
        let Turn { mut corner, heading, mut trail, to_the_left, .. } = turn;
        (self.root, self.cost) = (self.mesh.origin(corner), turn.cost);
        let mut shadow_from = heading;
        loop {
            let exit = if to_the_left { corner.previous() } else { corner };
            let Some((entry, beyond)) = self.cross(Beam { exit, wedge: Wedge::ALL, trail }) else {
                return;
            };
            (corner, trail) = (if to_the_left { entry } else { entry.next() }, beyond);
            let (here, far_corner) = (self.mesh.triangle(entry.triangle()), entry.previous());
            let ray = here.corners[far_corner.side()] - self.root;
            let past_ahead = if to_the_left { heading.cross(ray) } else { ray.cross(heading) };
            if past_ahead < 0 {
                continue;
            }
            let (right, left) = if to_the_left { (shadow_from, ray) } else { (ray, shadow_from) };
            self.light(entry.triangle(), Wedge { right, left }, trail);
            self.reach(here, far_corner, ray, trail);
            if past_ahead > 0 {
                let wedge = Wedge { right, left };
                self.memory.beams.push(Beam { exit: corner.next(), wedge, trail });
            }
            shadow_from = ray;
        }
    }

    /// Follows the pending beams until walls stop them, splitting them at each corner they meet.
    fn shine(&mut self) {
        while let Some(mut beam) = self.memory.beams.pop() {
            while !self.is_done
                && let Some((entry, trail)) = self.cross(beam)
            {
                let Wedge { right, left } = beam.wedge;
                self.light(entry.triangle(), beam.wedge, trail);
                let (right_exit, left_exit) = (entry.next(), entry.previous());
                let here = self.mesh.triangle(entry.triangle());
                let apex = here.corners[left_exit.side()] - self.root;
                let (room_right, room_left) = (right.cross(apex), apex.cross(left));
                beam.trail = trail;
                beam.exit = if room_right > 0 { right_exit } else { left_exit };
                if (room_right | room_left) < 0 {
                    continue;
                }
                self.reach(here, left_exit, apex, trail);
                if room_right > 0 && room_left > 0 {
                    let wedge = Wedge { right: apex, left };
                    self.memory.beams.push(Beam { exit: left_exit, wedge, trail });
                    beam.wedge.left = apex;
                } else if self.mesh.grounds.len() > 1 {
                    let exit = if room_right > 0 { left_exit } else { right_exit };
                    self.graze(Beam { exit, ..beam });
                }
            }
        }
    }

    /// Shows a portal that only the very edge of a beam meets. It may be in line with the root, and where a
    /// border between grounds runs straight on, no bend lights it later.
    #[cold]
    fn graze(&mut self, Beam { exit, wedge, trail }: Beam) {
        if let Some(portal) = self.mesh.portal_at(exit)
            && !self.scope.region.contains(&self.mesh.cell_beyond(portal))
        {
            self.show_portal(portal, wedge, trail);
        }
    }

    fn show_portal(&mut self, portal: usize, wedge: Wedge, trail: Trail) {
        if let Some(observer) = &mut self.on_portal {
            observer(portal, &View { root: self.root, cost: self.cost, trail, wedge });
        }
    }

    /// Takes a beam into the next triangle, unless a wall, a dead end or the region's end stops it.
    #[inline(always)]
    fn cross(&mut self, Beam { exit, wedge, trail }: Beam) -> Option<(Edge, Trail)> {
        let here = self.mesh.triangle(exit.triangle());
        let entry = Some(here.twins[exit.side()]).filter(|&twin| twin != Edge::WALL)?;
        if ROAMS {
            let root = self.root.to_f64();
            if self.cost + gap(root, closest_on_segment(self.mesh.ends(exit), root)) > self.range {
                return None;
            }
        } else if here.pockets >> exit.side() & 1 == 1 {
            // Triangles are in preorder, so those on the way to the target come before it.
            let cell = &self.mesh.cells[here.cell as usize];
            self.scope
                .target
                .filter(|t| (entry.triangle()..cell.triangles.end).contains(&t.triangle))?;
        } else if let Some(portal) = here.portal_at(exit.side())
            && !self.scope.region.contains(&self.mesh.cell_beyond(portal))
        {
            self.show_portal(portal, wedge, trail);
            return None;
        }
        self.memory.crossings.push((exit, trail));
        Some((entry, Trail(self.memory.crossings.len() as u32)))
    }

    /// Turns come in order of their least total, so the first sight of the target is the best.
    #[inline(always)]
    fn light(&mut self, triangle: usize, wedge: Wedge, trail: Trail) {
        if let Some(observer) = &mut self.on_triangle {
            observer(triangle, &View { root: self.root, cost: self.cost, trail, wedge });
        }
        if let Some(target) = self.scope.target.filter(|target| target.triangle == triangle) {
            self.look_for(target, wedge, trail);
        }
    }

    #[inline(never)]
    fn look_for(&mut self, target: Site, wedge: Wedge, trail: Trail) {
        if wedge.includes(target.point - self.root)
            && self.scope.flow.allows(target.point - self.root)
            && self.found.is_none()
        {
            self.found = Some((self.cost + self.root.distance(target.point), trail));
            self.is_done = !self.scope.is_exhaustive;
        }
    }

    /// Notes that the root sees the corner of a triangle where `corner` starts, at `heading` from it.
    #[inline(always)]
    fn reach(&mut self, triangle: &Triangle, corner: Edge, heading: Point, trail: Trail) {
        let number = triangle.bends[corner.side()];
        let bend = self.mesh.bend(number);
        let [ahead, behind] =
            *if self.keeps_to_core & triangle.is_core { &bend.core_walls } else { &bend.walls };
        let (one, other) = (heading.cross(ahead), heading.cross(behind));
        // Only a corner that juts out, and is not met head on, has a shadow behind it.
        if (ahead.cross(behind) < 0) & ((one.min(other) >= 0) | (one.max(other) <= 0)) {
            self.arrive(
                number,
                Turn {
                    corner,
                    arrival: 0,
                    heading,
                    cost: 0.0,
                    trail,
                    to_the_left: one + other > 0,
                },
            );
        }
    }

    /// Queues a turn around a bend, unless a shorter way there is known.
    #[inline(never)]
    fn arrive(&mut self, bend: u32, turn @ Turn { heading, .. }: Turn) {
        if heading == Point::default() || !self.scope.flow.allows(heading) {
            return;
        }
        let point = self.root + heading;
        let cost = self.cost + self.root.distance(point);
        let Wavefront { arrivals, arrival_of, .. } = &mut *self.memory;
        let arrival = &mut arrival_of[bend as usize];
        match arrivals.get_mut(*arrival as usize).filter(|known| known.bend == bend) {
            Some(known) if known.cost <= cost => return,
            Some(known) => known.cost = cost,
            None => {
                *arrival = arrivals.len() as u32;
                arrivals.push(Arrival { bend, cost });
            }
        }
        let arrival = *arrival;
        let total = cost + self.scope.target.map_or(0.0, |target| point.distance(target.point));
        let index = self.memory.turns.len() as u64;
        self.memory.queue.push(Reverse(u64::from((total as f32).to_bits()) << 32 | index));
        self.memory.turns.push(Turn { arrival, cost, ..turn });
    }

    fn next_turn(&mut self) -> Option<Turn> {
        loop {
            let turn = self.memory.turns[self.memory.queue.pop()?.0 as u32 as usize];
            if self.memory.arrivals[turn.arrival as usize].cost == turn.cost {
                return Some(turn);
            }
        }
    }
}
