//! A graph of the places where a disc fits. It is built only as far as searches ask, so a large world
//! costs no more than the part that is used.

use std::ops::Range;

use super::grid::Grid;
use super::places::{fill, is_clear};
use crate::collision::CollisionChecker;
use crate::geometry::{Frame, Xy, gap};
use crate::robot::Disc;

/// A node of a roadmap.
pub type Place = usize;

/// A neighbouring place, and its distance.
type Edge = (u32, f32);

/// However small the disc, a square world has no more cells along a side at the usual spacing.
const CELLS_A_SIDE: f64 = 128.0;

/// A cell is this many radii wide, so that discs in neighbouring cells pass each other.
const RADII: f64 = 2.04;

pub struct Roadmap {
    pub disc: Disc,
    /// How far its places keep from the walls, where they can.
    pub room: f64,
    pub grid: Grid,
    pub positions: Vec<Xy>,
    /// Whether each place has that room.
    pub is_roomy: Vec<bool>,
    /// Positions that must be places, each with its cell, in the order of the cells.
    pinned: Vec<(usize, Xy)>,
    cells: Vec<Option<Range<u32>>>,
    edges: Vec<Option<Box<[Edge]>>>,
}

impl Roadmap {
    pub fn new(
        frame: &Frame,
        [radius, room]: [f64; 2],
        spacing: f64,
        pinned: impl Iterator<Item = Xy>,
    ) -> Self {
        let [width, height] = frame.size.map(f64::from);
        let side = (width * height).sqrt().max(frame.longer_side() / 16.0);
        let grid = Grid::new(
            frame,
            spacing * (RADII * radius).max(RADII / 2.0 * room).max(side / CELLS_A_SIDE),
        );
        let mut pinned: Vec<_> = pinned.map(|position| (grid.cell(position), position)).collect();
        pinned.sort_by_cached_key(|&(cell, _)| cell as u64);
        let (disc, cells) = (Disc::new(radius, frame), vec![None; grid.cells()]);
        Self {
            disc,
            room,
            grid,
            positions: Vec::new(),
            is_roomy: Vec::new(),
            pinned,
            cells,
            edges: Vec::new(),
        }
    }

    /// The nearest place that the disc can go straight to from a position.
    pub fn place_near(&mut self, position: Xy, checker: &mut CollisionChecker) -> Option<Place> {
        let mut places = self.places_around(position, checker);
        places.sort_by_cached_key(|&place| gap(self.positions[place], position).to_bits());
        places
            .into_iter()
            .find(|&place| is_clear(&self.disc, [position, self.positions[place]], checker))
    }

    /// The places that the disc can go straight to from one, in its own cell and the eight around it.
    pub fn neighbours(&mut self, place: Place, checker: &mut CollisionChecker) -> &[Edge] {
        if self.edges[place].is_none() {
            let from = self.positions[place];
            let others =
                self.places_around(from, checker).into_iter().filter(|&other| other != place);
            let edges = others.filter_map(|other| {
                let to = self.positions[other];
                is_clear(&self.disc, [from, to], checker)
                    .then(|| (other as u32, gap(from, to) as f32))
            });
            self.edges[place] = Some(edges.collect());
        }
        self.known_neighbours(place)
    }

    /// The same, once they have been asked for.
    pub fn known_neighbours(&self, place: Place) -> &[Edge] {
        self.edges[place].as_deref().unwrap_or_default()
    }

    fn places_around(&mut self, position: Xy, checker: &mut CollisionChecker) -> Vec<Place> {
        let centre = self.grid.centre(self.grid.cell(position));
        let cells = self.grid.around([centre; 2], self.grid.step);
        checker.budget.spend(4);
        cells.flat_map(|cell| self.places_in(cell, checker)).map(|place| place as Place).collect()
    }

    fn places_in(&mut self, cell: usize, checker: &mut CollisionChecker) -> Range<u32> {
        if let Some(places) = &self.cells[cell] {
            return places.clone();
        }
        let pinned = &self.pinned[self.pinned.partition_point(|&(other, _)| other < cell)..];
        let mut positions = Vec::new();
        for (_, position) in pinned.iter().take_while(|&&(other, _)| other == cell) {
            if !positions.contains(position) {
                positions.push(*position);
            }
        }
        fill(
            &mut positions,
            (self.grid.centre(cell), self.grid.step),
            (&self.disc, self.room),
            checker,
        );
        let first = self.positions.len() as u32;
        let is_roomy = |&position: &Xy| {
            self.room == self.disc.radius
                || checker.walls.distance(position, self.room) >= self.room
        };
        self.is_roomy.extend(positions.iter().map(is_roomy));
        self.positions.extend(positions);
        self.edges.resize(self.positions.len(), None);
        self.cells[cell].insert(first..self.positions.len() as u32).clone()
    }
}
