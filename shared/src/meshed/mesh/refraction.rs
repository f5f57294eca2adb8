//! The cheapest path through a corridor that crosses several kinds of ground.
//!
//! It has a corner on each gate where the ground changes, and is taut in between. A [`Chain`] places
//! those corners. It is told of other gates only once the funnel finds the path bent around them.

use std::ops::Range;

use super::chain::Chain;
use super::corridor::Corridor;
use super::edge::Edge;
use super::funnel::Funnel;
use super::triangles::{Mesh, Site};
use crate::geometry::{CONTACT, Point, Span, Xy, gap};

/// The most times that the corners are placed.
const ROUNDS: usize = 8;

/// A corner this near to a vertex, as a share of the distance between the path's ends, is on it.
const PINNED: f64 = 2e-5;

/// The other way round a vertex must save this share of the two legs that meet there.
const WORTHWHILE: f64 = 1e-5;

/// Scratch memory for the search.
#[derive(Debug, Default)]
pub struct Refraction {
    /// For each gate that the chain knows, the distance from its right end to the path.
    places: Vec<Option<f64>>,
    funnel: Funnel,
    chain: Chain,
    fan: Vec<Edge>,
}

/// One corridor between two sites.
struct Bending<'a> {
    memory: &'a mut Refraction,
    mesh: &'a Mesh,
    gates: &'a mut Vec<Edge>,
    ends: [Site; 2],
    /// The distance within which a corner is on a vertex.
    pinned: f64,
}

impl Refraction {
    /// Appends the cheapest path that it finds, ends included, which is checked to stay in the mesh and
    /// to keep to its flow. `crossings` are points on the gates that [refract](Mesh::refracts), through
    /// which there is such a path. The corridor may change, over triangles that are open.
    pub fn pull(
        &mut self,
        mesh: &Mesh,
        corridor: &mut Corridor,
        ends: [Site; 2],
        crossings: &[Point],
        is_open: &dyn Fn(usize) -> bool,
        path: &mut Vec<Point>,
    ) -> Option<()> {
        let (given, before) = (corridor.gates.clone(), path.len());
        let pinned = CONTACT.max(PINNED * ends[0].point.distance(ends[1].point));
        let mut bending = Bending { memory: self, mesh, gates: &mut corridor.gates, ends, pinned };
        bending.begin(crossings)?;
        bending.improve(is_open);
        if bending.trace(path).is_none() {
            path.truncate(before);
            *bending.gates = given;
            bending.begin(crossings)?;
            bending.trace(path)?;
        }
        Some(())
    }
}

fn rail(mesh: &Mesh, gate: Edge) -> Span {
    let [right, left] = mesh.ends(gate);
    Span::new(right.to_f64(), left.to_f64())
}

impl Bending<'_> {
    fn begin(&mut self, crossings: &[Point]) -> Option<()> {
        let mut crossings = crossings.iter();
        self.memory.places.clear();
        for &gate in self.gates.iter() {
            let [right, left] = self.mesh.ends(gate);
            let place = if self.mesh.refracts(gate) {
                Some(right.distance(*crossings.next()?).min(right.distance(left)))
            } else {
                None
            };
            self.memory.places.push(place);
        }
        Some(())
    }

    fn improve(&mut self, is_open: &dyn Fn(usize) -> bool) {
        let mut is_stale = self.memory.places.iter().any(Option::is_some);
        self.add_bends();
        for _ in 0..ROUNDS {
            if is_stale {
                self.place_corners();
            }
            is_stale = (is_stale && self.add_bends()) || self.go_round_vertices(is_open);
            if !is_stale {
                return;
            }
        }
    }

    /// Where the path crosses a gate that has a place.
    fn position(&self, gate: usize) -> Option<Xy> {
        let place = self.memory.places[gate]?;
        Some(rail(self.mesh, self.gates[gate]).pose.place([place, 0.0]))
    }

    /// The vertex at which the path crosses a gate, if it does at one.
    fn vertex(&self, gate: usize) -> Option<Point> {
        let (place, [right, left]) = (self.memory.places[gate]?, self.mesh.ends(self.gates[gate]));
        let rest = right.distance(left) - place;
        (place.min(rest) <= self.pinned).then_some(if place < rest { right } else { left })
    }

    /// The start or the goal, if it lies on a gate's dearer side. The path then crosses exactly there.
    fn end_on(&self, gate: Edge) -> Option<Point> {
        let sides = [gate.triangle(), self.mesh.twin(gate)?.triangle()];
        let rates = sides.map(|triangle| self.mesh.ground_of(triangle).cost);
        let dearer = usize::from(rates[1] > rates[0]);
        let Site { point, triangle } = self.ends[dearer];
        let is_on =
            triangle == sides[dearer] && rail(self.mesh, gate).distance(point.to_f64()) <= 1.0;
        is_on.then_some(point)
    }

    /// The sites in which the path begins and ends a run of gates. The gates around it must have places.
    fn ends_of(&self, run: &Range<usize>) -> Option<[Site; 2]> {
        let site = |gate: usize, triangle: usize| {
            Some(self.mesh.site_beside(triangle, Point::round(self.position(gate)?)))
        };
        let start = match run.start.checked_sub(1) {
            Some(gate) => site(gate, self.mesh.twin(self.gates[gate])?.triangle())?,
            None => self.ends[0],
        };
        let goal = match self.gates.get(run.end) {
            Some(gate) => site(run.end, gate.triangle())?,
            None => self.ends[1],
        };
        Some([start, goal])
    }

    /// The gates from this one up to the next that has a place.
    fn run_from(&self, first: usize) -> Range<usize> {
        first
            ..first + self.memory.places[first..].iter().take_while(|place| place.is_none()).count()
    }

    /// Gives a place to each gate that the path is bent around, and says whether there were any.
    fn add_bends(&mut self) -> bool {
        let (mut first, mut has_added) = (0, false);
        while first < self.gates.len() {
            let run = self.run_from(first);
            first = run.end + 1;
            if !run.is_empty()
                && let Some([start, goal]) = self.ends_of(&run)
            {
                let Refraction { funnel, places, .. } = &mut *self.memory;
                let gates = &self.gates[run.clone()];
                funnel.tighten(self.mesh, gates, [start.point, goal.point]);
                for bend in funnel.bends().iter().filter(|bend| bend.gate < gates.len()) {
                    let right = self.mesh.origin(gates[bend.gate]);
                    places[run.start + bend.gate] = Some(right.distance(bend.point));
                    has_added = true;
                }
            }
        }
        has_added
    }

    fn place_corners(&mut self) {
        let (Refraction { chain, places, .. }, mesh) = (&mut *self.memory, self.mesh);
        chain.begin(self.ends[0].point.to_f64());
        for (&gate, place) in self.gates.iter().zip(places.iter()) {
            if let Some(place) = *place {
                chain.push(mesh.ground_of(gate.triangle()), rail(mesh, gate), place);
            }
        }
        chain.finish(mesh.ground_of(self.ends[1].triangle), self.ends[1].point.to_f64());
        for (place, better) in places.iter_mut().flatten().zip(chain.places()) {
            *place = better;
        }
    }

    /// A zone's corner is no obstacle. Wherever the path is pinned to one, this passes it on the other
    /// side if that is cheaper, and says whether it did.
    fn go_round_vertices(&mut self, is_open: &dyn Fn(usize) -> bool) -> bool {
        let (mut gate, mut has_changed) = (0, false);
        while gate < self.gates.len() {
            let Some(vertex) = self.vertex(gate) else {
                gate += 1;
                continue;
            };
            let is_there = |other: &usize| {
                self.mesh.ends(self.gates[*other]).contains(&vertex)
                    && (!self.mesh.refracts(self.gates[*other])
                        || self.vertex(*other) == Some(vertex))
            };
            let first = (0..gate).rev().take_while(is_there).last().unwrap_or(gate);
            let fan = first..gate + 1 + (gate + 1..self.gates.len()).take_while(is_there).count();
            gate = fan.end;
            if self.find_other_fan(vertex, &fan, is_open).is_some()
                && self.take_if_cheaper(vertex, &fan)
            {
                (gate, has_changed) = (fan.start + self.memory.fan.len(), true);
            }
        }
        has_changed
    }

    /// Finds the gates that lead the other way round a vertex than these do, unless that is blocked.
    fn find_other_fan(
        &mut self,
        vertex: Point,
        fan: &Range<usize>,
        is_open: &dyn Fn(usize) -> bool,
    ) -> Option<()> {
        let (mesh, last) = (self.mesh, self.mesh.twin(self.gates[fan.end - 1])?.triangle());
        let mut side = self.gates[fan.start];
        self.memory.fan.clear();
        while side.triangle() != last {
            let exit = if mesh.origin(side) == vertex { side.previous() } else { side.next() };
            side = mesh.twin(exit).filter(|twin| is_open(twin.triangle()))?;
            self.memory.fan.push(exit);
        }
        Some(())
    }

    /// Replaces some gates with the other fan, if the corners before and after are then joined for less.
    fn take_if_cheaper(&mut self, vertex: Point, fan: &Range<usize>) -> bool {
        let (mesh, [start, goal], centre) = (self.mesh, self.ends, vertex.to_f64());
        let before = (0..fan.start).rev().find_map(|gate| self.position(gate));
        let after = (fan.end..self.gates.len()).find_map(|gate| self.position(gate));
        let (before, after) =
            (before.unwrap_or(start.point.to_f64()), after.unwrap_or(goal.point.to_f64()));
        let first = mesh.ground_of(self.gates[fan.start].triangle());
        let last =
            mesh.ground_of(self.gates.get(fan.end).map_or(goal.triangle, |gate| gate.triangle()));
        let known = first.cost * gap(before, centre) + last.cost * gap(centre, after);

        let Refraction { chain, places, fan: other, .. } = &mut *self.memory;
        chain.begin(before);
        for &gate in other.iter() {
            let place = mesh.origin(gate).distance(vertex);
            chain.push(mesh.ground_of(gate.triangle()), rail(mesh, gate), place);
        }
        let is_cheaper = chain.finish(last, after) < (1.0 - WORTHWHILE) * known;
        if is_cheaper {
            places.splice(fan.clone(), chain.places().map(Some));
            self.gates.splice(fan.clone(), other.iter().copied());
        }
        is_cheaper
    }

    /// Pulls the path taut between the gates that refract, and checks it.
    fn trace(&mut self, path: &mut Vec<Point>) -> Option<()> {
        let mesh = self.mesh;
        for (gate, &edge) in self.gates.iter().enumerate() {
            let is_free = |edge: Edge| mesh.ground_of(edge.triangle()).directions.is_empty();
            // Beside a one-way zone, even so small a move could turn a leg against the flow.
            let is_movable = is_free(edge) && mesh.twin(edge).is_some_and(is_free);
            let vertex = self.end_on(edge).or_else(|| self.vertex(gate)).filter(|_| is_movable);
            let place = vertex
                .map(|vertex| mesh.origin(edge).distance(vertex))
                .or(self.memory.places[gate]);
            self.memory.places[gate] = place.filter(|_| mesh.refracts(edge));
        }
        let (before, mut first) = (path.len(), 0);
        path.push(self.ends[0].point);
        while first <= self.gates.len() {
            let run = self.run_from(first);
            let [start, goal] = self.ends_of(&run)?;
            let (flow, mut at) = (mesh.ground_of(start.triangle).flow(), start.point);
            first = run.end + 1;
            for point in self.memory.funnel.pull(mesh, &self.gates[run], start, goal)? {
                if !flow.allows(point - std::mem::replace(&mut at, point)) {
                    return None;
                }
                // The two sites of one corner lie a hair apart, on either side of its gate.
                if point.distance(path[path.len() - 1]) > CONTACT / 2.0 {
                    path.push(point);
                }
            }
        }
        if path.len() > before + 1 {
            path.pop();
        }
        path.push(self.ends[1].point);
        Some(())
    }
}
