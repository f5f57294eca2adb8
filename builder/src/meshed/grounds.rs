//! Cuts a disc's free space along the borders of zones, so that each triangle lies on one kind of ground.

use std::collections::{BTreeMap, BTreeSet};

use plrc_core::internal::lattice::{
    BoxTree, CONTACT, Point, Rect, Ring, Span, Walls, Xy, closest_on_segment, gap, ring_edges,
    segments_touch,
};
use plrc_core::internal::meshed::{Edge, Ground};
use plrc_core::internal::problem::Disc;
use plrc_core::internal::zoning::Terrain;
use rayon::prelude::*;

use super::offset;
use super::triangulate::{Side, Triangles};
use crate::overlay::slice;
use crate::world::World;

/// A crossing of two borders is rounded to the lattice, and so lies this near to each.
const ROUNDING: f64 = 1.5;

/// The triangles, and the kinds of ground that they refer to.
pub fn triangulate(world: &World, disc: &Disc) -> Result<(Triangles, Vec<Ground>), &'static str> {
    let (free, zones) = (offset::centres(world, disc), &world.zoning.zones);
    let doors = doors(world, disc);
    let terrain = zones.iter().filter(|zone| zone.is_terrain()).map(|zone| &zone.rings);
    let borders =
        Vec::from_iter(terrain.chain(doors.iter().map(|(_, rings)| rings)).flatten().cloned());

    let pieces = slice(&free, &borders);
    let sides: Vec<_> =
        pieces.iter().flat_map(|ring| ring_edges(ring)).map(|ends| (ends, 0)).collect();
    let mut fine = Triangles::beside(&sides)?;
    let map = GroundMap::new(world, &doors);
    let found: Vec<_> = fine.corners.par_iter().map(|&corners| map.ground_of(corners)).collect();
    let kinds;
    (kinds, fine.grounds) = number(found);

    // Borders that are hidden, or that part like from like, would leave vertices in the open.
    let is_border = |edge: &Edge| fine.twin(*edge).is_none() || fine.is_between_grounds(*edge);
    let edges = (0..fine.corners.len()).flat_map(Edge::around).filter(is_border);
    let sides: Vec<_> =
        edges.map(|edge| (fine.ends(edge), fine.grounds[edge.triangle()])).collect();
    let corners = free.iter().chain(&borders).flatten().copied().collect();
    let triangles =
        Triangles::beside(&straighten(&sides, &corners)).or_else(|_| Triangles::beside(&sides))?;
    Ok((triangles, kinds))
}

/// For each zone that can close: its index, and where the disc's centre then cannot be.
fn doors(world: &World, disc: &Disc) -> Vec<(usize, Vec<Ring>)> {
    let zones = world.zoning.zones.iter().enumerate();
    let closable =
        Vec::from_iter(zones.filter(|(_, zone)| zone.can_close() && !zone.rings.is_empty()));
    let rings = closable.iter().flat_map(|(_, zone)| &zone.rings).chain(&world.free);
    let sides = (disc.radius == 0.0).then(|| Walls::new(&Vec::from_iter(rings.cloned())));
    // A point's door is grown only to seal a gap, since that leaves slivers, which need many samples.
    let door = |rings: &[Ring]| match &sides {
        Some(sides) if !nearly_touches(rings, sides) => rings.to_vec(),
        _ => offset::grown(rings, disc),
    };
    closable.into_iter().map(|(index, zone)| (index, door(&zone.rings))).collect()
}

/// Whether some corner is a hair from a side, as where the two touched before they were rounded.
fn nearly_touches(rings: &[Ring], sides: &Walls) -> bool {
    let nearly_on = |corner: Point, [a, b]: [Point; 2]| {
        gap(corner.to_f64(), closest_on_segment([a, b], corner.to_f64())) <= CONTACT
            && !segments_touch([corner, corner], [a, b])
    };
    let mut is_near = false;
    for own in rings.iter().flat_map(|ring| ring_edges(ring)) {
        sides.visit(Rect::covering(own.map(Point::to_f64).into_iter(), CONTACT), |other| {
            is_near |= nearly_on(own[0], other.ends) || nearly_on(other.ends[0], own);
        });
    }
    is_near
}

/// Each kind once, in the order of first use, and the index of each ground among them.
fn number(grounds: Vec<Ground>) -> (Vec<Ground>, Vec<usize>) {
    let (mut kinds, mut known) = (Vec::new(), BTreeMap::new());
    let index = |ground: Ground| {
        let directions =
            Vec::from_iter(ground.directions.iter().flatten().map(|part| part.to_bits()));
        let key = (ground.cost.to_bits(), directions, ground.doors.clone(), ground.floor);
        *known.entry(key).or_insert_with(|| {
            kinds.push(ground);
            kinds.len() - 1
        })
    };
    let indices = grounds.into_iter().map(index).collect();
    (kinds, indices)
}

/// Joins the sides that only a hidden border had parted. The `corners` that the world itself has stay.
fn straighten(sides: &[Side], corners: &BTreeSet<Point>) -> Vec<Side> {
    let mut neighbours: BTreeMap<Point, BTreeSet<Point>> = BTreeMap::new();
    for &([a, b], _) in sides {
        for (vertex, other) in
            [(a, b), (b, a)].into_iter().filter(|(vertex, _)| !corners.contains(vertex))
        {
            neighbours.entry(vertex).or_default().insert(other);
        }
    }
    let mut passed = BTreeMap::new();
    for (vertex, around) in neighbours {
        if let [a, b] = Vec::from_iter(around)[..]
            && gap(vertex.to_f64(), closest_on_segment([a, b], vertex.to_f64())) <= ROUNDING
        {
            passed.insert(vertex, [a, b]);
        }
    }
    let extend = |&([start, mut end], ground): &Side| {
        let mut before = start;
        while let Some(&[a, b]) = passed.get(&end) {
            (before, end) = (end, if a == before { b } else { a });
        }
        ([start, end], ground)
    };
    sides.iter().filter(|([start, _], _)| !passed.contains_key(start)).map(extend).collect()
}

/// Says which ground lies where.
struct GroundMap<'a> {
    world: &'a World,
    walls: Walls,
    terrain: Option<Terrain>,
    /// For each zone that can close: its index, and where the robot would overlap it.
    doors: Vec<(usize, Walls)>,
    index: BoxTree,
}

impl<'a> GroundMap<'a> {
    fn new(world: &'a World, doors: &[(usize, Vec<Ring>)]) -> Self {
        let mut doors: Vec<_> = doors
            .iter()
            .map(|(zone, rings)| (Rect::around(&rings.concat()), *zone, rings))
            .collect();
        doors.sort_by_cached_key(|(bounds, ..)| bounds.z_order());
        Self {
            world,
            walls: Walls::new(&world.free),
            terrain: Terrain::new(&world.zoning),
            index: BoxTree::new(doors.iter().map(|&(bounds, ..)| bounds)),
            doors: doors.into_iter().map(|(_, zone, rings)| (zone, Walls::new(rings))).collect(),
        }
    }

    fn ground_of(&self, corners: [Point; 3]) -> Ground {
        let [a, b, c] = corners.map(Point::to_f64);
        let middle = [0, 1].map(|axis| (a[axis] + b[axis] + c[axis]) / 3.0);
        let (point, floor) = (Point::round(middle), self.world.floor_at(middle));
        let mut ground = Ground { floor, ..Ground::default() };
        self.index.find(&Rect { min: point, max: point }, |door| {
            let (zone, walls) = &self.doors[door];
            if self.world.zoning.zones[*zone].floor == floor && walls.enclose(point) {
                ground.doors.push(*zone);
            }
            false
        });
        ground.doors.sort_unstable();
        if let Some(terrain) = &self.terrain {
            (ground.cost, ground.directions) = self.easier_side(terrain, middle, [a, b, c]);
        }
        ground
    }

    /// Rounding leaves slivers where a border runs along a wall or along another border. Each is given
    /// the ground of its cheaper free side, as a path through it is.
    fn easier_side(&self, terrain: &Terrain, middle: Xy, corners: [Xy; 3]) -> (f64, Vec<Xy>) {
        let sides = ring_edges(&corners).map(|[from, to]| Span::new(from, to));
        let [x, y] = sides
            .max_by(|a, b| a.length.total_cmp(&b.length))
            .map_or([1.0, 0.0], |side| side.pose.axis);
        let probes = [CONTACT, -CONTACT]
            .map(|aside| Point::round([middle[0] - aside * y, middle[1] + aside * x]));
        let [left, right] = probes.map(|probe| terrain.at(probe));
        let rank = |probe: Point, (cost, directions): &(f64, Vec<Xy>)| {
            (!self.walls.enclose(probe), directions.len(), *cost)
        };
        if left == right || rank(probes[0], &left) <= rank(probes[1], &right) {
            left
        } else {
            right
        }
    }
}
