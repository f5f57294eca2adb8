//! The constrained Delaunay triangulation of free space.

use std::collections::BTreeMap;

use plrc_core::internal::lattice::Point;
use plrc_core::internal::meshed::Edge;
use rayon::prelude::*;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

type Cdt = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// A directed edge, and the index of the ground on its left.
pub type Side = ([Point; 2], usize);

const CROSSED: &str = "the border of free space crosses itself";

/// Free space as triangles, before it is cut into cells.
pub struct Triangles {
    /// Counter-clockwise.
    pub corners: Vec<[Point; 3]>,
    /// The index of the ground that each lies on.
    pub grounds: Vec<usize>,
    twins: Vec<[Option<Edge>; 3]>,
    /// Sorted.
    doors: Vec<[Point; 2]>,
}

impl Triangles {
    /// Triangulates what walls and doors enclose together, adding no vertex. A door has it on its
    /// left, and on its right a cell that is already cut.
    pub fn within(walls: &[[Point; 2]], mut doors: Vec<[Point; 2]>) -> Result<Self, &'static str> {
        doors.sort_unstable();
        let cdt = constrain(&[walls, &doors].concat()).ok_or(CROSSED)?;
        let grounds = inside_by_parity(&cdt).into_iter().map(|is_inside| is_inside.then_some(0));
        Ok(Self::of_faces(&cdt, &Vec::from_iter(grounds), doors))
    }

    /// Triangulates what lies on the left of some sides, which close around each ground.
    pub fn beside(sides: &[Side]) -> Result<Self, &'static str> {
        let mut edges: Vec<_> = sides.iter().map(|&([a, b], _)| [a.min(b), a.max(b)]).collect();
        edges.sort_unstable();
        edges.dedup();
        let cdt = constrain(&edges).ok_or(CROSSED)?;
        Ok(Self::of_faces(&cdt, &grounds_by_flood(&cdt, sides).ok_or(CROSSED)?, Vec::new()))
    }

    /// The faces that have a ground.
    fn of_faces(cdt: &Cdt, grounds: &[Option<usize>], doors: Vec<[Point; 2]>) -> Self {
        let faces: Vec<_> =
            cdt.inner_faces().filter(|face| grounds[face.index()].is_some()).collect();
        let mut ours = vec![None; cdt.num_directed_edges()];
        for (triangle, face) in faces.iter().enumerate() {
            for (edge, side) in face.adjacent_edges().iter().zip(Edge::around(triangle)) {
                ours[edge.index()] = Some(side);
            }
        }
        let sides = faces.par_iter().map(|face| face.adjacent_edges());
        Self {
            grounds: faces.iter().filter_map(|face| grounds[face.index()]).collect(),
            corners: sides
                .clone()
                .map(|s| s.map(|e| Point::round(e.from().position().into())))
                .collect(),
            twins: sides.map(|sides| sides.map(|edge| ours[edge.rev().index()])).collect(),
            doors,
        }
    }

    /// The same edge as the neighbouring triangle has it, or `None` at a wall or a door.
    pub fn twin(&self, edge: Edge) -> Option<Edge> {
        self.twins[edge.triangle()][edge.side()]
    }

    /// Whether the ground changes at an edge.
    pub fn is_between_grounds(&self, edge: Edge) -> bool {
        self.twin(edge)
            .is_some_and(|twin| self.grounds[twin.triangle()] != self.grounds[edge.triangle()])
    }

    /// Whether free space ends at an edge.
    pub fn is_wall(&self, edge: Edge) -> bool {
        self.twin(edge).is_none() && self.doors.binary_search(&self.ends(edge)).is_err()
    }

    /// An edge's start and end.
    pub fn ends(&self, edge: Edge) -> [Point; 2] {
        [self.origin(edge), self.origin(edge.next())]
    }

    /// Where an edge starts.
    pub fn origin(&self, edge: Edge) -> Point {
        self.corners[edge.triangle()][edge.side()]
    }
}

fn constrain(edges: &[[Point; 2]]) -> Option<Cdt> {
    let mut points = edges.as_flattened().to_vec();
    points.par_sort_unstable();
    points.dedup();
    let index = |p: Point| points.partition_point(|&other| other < p);
    let walls = edges.par_iter().map(|wall| wall.map(index)).collect();
    let vertices = points.iter().map(|p| p.to_f64().into()).collect();
    let mut crossed = false;
    Cdt::try_bulk_load_cdt(vertices, walls, |_| crossed = true).ok().filter(|_| !crossed)
}

/// For each face, whether an odd number of walls lies between it and the outside.
fn inside_by_parity(cdt: &Cdt) -> Vec<bool> {
    let mut inside = vec![None; cdt.num_all_faces()];
    let mut pending: Vec<_> = cdt.convex_hull().map(|edge| (edge, false)).collect();
    while let Some((edge, from_inside)) = pending.pop() {
        let Some(face) = edge.rev().face().as_inner() else { continue };
        if inside[face.index()].is_none() {
            let here = from_inside != edge.is_constraint_edge();
            inside[face.index()] = Some(here);
            pending.extend(face.adjacent_edges().map(|edge| (edge, here)));
        }
    }
    inside.into_iter().map(|known| known == Some(true)).collect()
}

/// For each face, the ground of the sides around it. `None` if two of them disagree.
fn grounds_by_flood(cdt: &Cdt, sides: &[Side]) -> Option<Vec<Option<usize>>> {
    let (sides, mut pending) = (BTreeMap::from_iter(sides.iter().copied()), Vec::new());
    for edge in cdt.directed_edges().filter(|edge| edge.is_constraint_edge()) {
        let ends = edge.positions().map(|position| Point::round(position.into()));
        pending.extend(sides.get(&ends).map(|&ground| (edge, ground)));
    }
    let mut grounds = vec![None; cdt.num_all_faces()];
    while let Some((edge, ground)) = pending.pop() {
        let face = edge.face().as_inner()?;
        match grounds[face.index()].replace(ground) {
            None => {
                let open =
                    face.adjacent_edges().into_iter().filter(|edge| !edge.is_constraint_edge());
                pending.extend(open.map(|edge| (edge.rev(), ground)));
            }
            Some(known) if known != ground => return None,
            Some(_) => {}
        }
    }
    Some(grounds)
}
