//! Where the obstacles stand after some edits, in the world's own coordinates.

use std::sync::Arc;

use plrc_engine::{
    plane::{Point, Ring, bounds, centre, encloses, offset, shifted},
    robot::Robot,
};

use super::script::Edit;
use crate::{builder::Command, catalog::Patch, format};

#[derive(Clone, Default)]
pub struct Layout {
    /// The blob's own obstacles, and then each one drawn.
    pub shapes: Vec<Shape>,
}

#[derive(Clone)]
pub struct Shape {
    /// The shape's rings before any move.
    rings: Arc<[Ring]>,
    shift: Point,
    pub kind: Kind,
    pub is_deleted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Original,
    Block,
    Opening,
}

impl Shape {
    fn new(rings: Vec<Ring>, kind: Kind) -> Self {
        Self { rings: rings.into(), shift: [0.0; 2], kind, is_deleted: false }
    }

    pub fn rings(&self) -> Vec<Ring> {
        self.rings.iter().map(|ring| moved(ring, self.shift)).collect()
    }

    pub fn is_untouched(&self) -> bool {
        self.kind == Kind::Original && self.shift == [0.0; 2] && !self.is_deleted
    }

    /// Whether a prop is a picture of this obstacle, or of a part of it.
    fn is_drawn_by(&self, prop: &Patch) -> bool {
        let ([low, high], prop) = (bounds(self.rings.iter().flatten()), bounds(&prop.ring));
        let ([width, height], [across, up]) = (offset(low, high), offset(prop[0], prop[1]));
        // Wheels and mirrors stick out a little.
        across <= 1.2 * width && up <= 1.2 * height && encloses(&self.rings, centre(prop))
    }
}

impl Layout {
    pub fn new(obstacles: Vec<Vec<Ring>>) -> Self {
        Self {
            shapes: obstacles.into_iter().map(|rings| Shape::new(rings, Kind::Original)).collect(),
        }
    }

    /// The number of the last-made shape that holds a point.
    pub fn shape_at(&self, point: Point) -> Option<usize> {
        self.shapes
            .iter()
            .rposition(|it| !it.is_deleted && encloses(&it.rings, offset(it.shift, point)))
    }

    /// The layout after `edits`, and the commands that make the builder do the same.
    pub fn edited(&self, edits: &[Edit], robot: &Robot) -> Result<(Self, Vec<Command>), String> {
        let mut layout = self.clone();
        let commands =
            edits.iter().map(|edit| layout.apply(edit, robot)).collect::<Result<_, _>>()?;
        Ok((layout, commands))
    }

    fn apply(&mut self, edit: &Edit, robot: &Robot) -> Result<Command, String> {
        let find = |at: Point| {
            self.shape_at(at)
                .ok_or_else(|| format!("there is no obstacle at {}", format::numbers(&at)))
        };
        Ok(match *edit {
            Edit::Block(ref ring) => {
                self.shapes.push(Shape::new(vec![ring.clone()], Kind::Block));
                Command::Add(ring.clone())
            }
            Edit::Carve(ref ring) => {
                self.shapes.push(Shape::new(vec![ring.clone()], Kind::Opening));
                Command::Carve(ring.clone())
            }
            Edit::Move { at, by } => {
                let index = find(at)?;
                self.shapes[index].shift = shifted(self.shapes[index].shift, by);
                Command::Translate(index, by)
            }
            Edit::Delete { at } => {
                let index = find(at)?;
                self.shapes[index].is_deleted = true;
                Command::Remove(index)
            }
            Edit::Paint(ref stroke) => {
                let (floor, [x, y]) = robot.floor_at(stroke.line[0]).unwrap_or_default();
                let rings = vec![moved(&stroke.outline(robot.frame), [-x, -y])];
                Command::Zone { rings, cost: stroke.cost, floor }
            }
        })
    }

    /// Updates a world's scenery to match its edited obstacles. A world without scenery gets none.
    pub fn update_scenery(&self, props: &[Patch]) -> Vec<Patch> {
        let changed: Vec<_> = self.shapes.iter().filter(|shape| !shape.is_untouched()).collect();
        let follow = |prop: &Patch| match changed
            .iter()
            .find(|it| it.kind == Kind::Original && it.is_drawn_by(prop))
        {
            Some(shape) if shape.is_deleted => None,
            Some(shape) => Some(Patch { ring: moved(&prop.ring, shape.shift), ..prop.clone() }),
            None => Some(prop.clone()),
        };
        let paint = |shape: &&Shape| {
            let colour = match shape.kind {
                Kind::Block => "slate",
                Kind::Opening => "free",
                Kind::Original => return None,
            };
            if shape.is_deleted || props.is_empty() {
                return None;
            }
            Some(Patch { colour: colour.into(), ring: shape.rings().pop()? })
        };
        props.iter().filter_map(follow).chain(changed.iter().filter_map(paint)).collect()
    }
}

pub fn moved(ring: &[Point], by: Point) -> Ring {
    ring.iter().map(|&corner| shifted(corner, by)).collect()
}
