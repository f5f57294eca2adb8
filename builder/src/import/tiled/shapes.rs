//! The areas of tiles and objects.

use std::collections::HashMap;

use kurbo::{Affine, Point, Rect, Shape, Size, Stroke, Vec2};

use super::library::{ID_BITS, Library, TileKind};
use super::model::{Object, Position, Properties};
use super::rules::Extent;
use crate::error::ImportError;
use crate::import::curves::{self, polyline, rounded_box};
use crate::import::skipped::Skipped;
use crate::limits::{self, Allowance};
use crate::world::{Area, Placement, Raster};

/// Says how much of a thing with some properties counts.
pub type Judge<'a> = &'a dyn Fn(&Properties) -> Extent;

/// Collects areas in the world. Each `transform` leads there from pixels.
pub struct Shapes<'a> {
    pub library: &'a Library,
    pub allowance: &'a Allowance,
    pub cell: Size,
    /// The length of a pixel, and the width of a polyline, in the world.
    pub pixel: f64,
    pub wall_width: f64,
    pub areas: Vec<Area>,
    pub vertices: usize,
    pub skipped: Skipped,
}

impl Shapes<'_> {
    pub fn tiles(
        &mut self,
        tiles: &Raster<u32>,
        transform: Affine,
        judge: Judge,
    ) -> Result<(), ImportError> {
        self.allowance.spend(tiles.cells.len())?;
        let (library, none) = (self.library, Properties::default());
        let (mut known, mut whole) = (HashMap::new(), vec![false; tiles.cells.len()]);
        for (index, &number) in tiles.cells.iter().enumerate().filter(|(_, n)| *n & ID_BITS != 0) {
            let (kind, extent) = known.entry(number & ID_BITS).or_insert_with(|| {
                let kind = library.tile(number);
                let extent = settled(judge(kind.properties.unwrap_or(&none)), &kind);
                (kind, extent)
            });
            whole[index] = *extent == Extent::Whole;
            if *extent == Extent::Shapes {
                // A tile that is larger than its cell stands on the cell's lower left corner.
                let (column, row) = ((index % tiles.width) as f64, (index / tiles.width) as f64);
                let (flip, size) = flips(number, kind.size);
                let corner = Vec2::new(
                    column * self.cell.width,
                    (row + 1.0) * self.cell.height - size.height,
                );
                let placed = transform * flip.then_translate(corner + kind.offset);
                kind.shapes.iter().try_for_each(|shape| self.outline(shape, placed))?;
            }
        }
        let whole = Raster { width: tiles.width, height: tiles.height, cells: whole };
        let transform = transform.pre_scale_non_uniform(self.cell.width, self.cell.height);
        let rings = whole.outline(Placement::upright(1.0), |is_whole| is_whole)?;
        let path = rings
            .into_iter()
            .flat_map(|ring| polyline(ring.into_iter().map(|[x, y]| Point::new(x, y)), true));
        self.fill(transform * kurbo::BezPath::from_iter(path))
    }

    pub fn object(
        &mut self,
        object: &Object,
        transform: Affine,
        judge: Judge,
    ) -> Result<(), ImportError> {
        let kind = object.gid.map(|number| self.library.tile(number));
        let inherited = kind.as_ref().and_then(|kind| kind.properties);
        let mut properties = object.properties.clone();
        properties.note(&["name"], &object.name);
        properties.note(&["type", "class"], &object.r#type);
        let properties = properties.over(inherited.unwrap_or(&Properties::default()));
        self.allowance.spend(Allowance::ELEMENT + properties.bytes())?;
        let Some((number, kind)) = object.gid.zip(kind) else {
            return match judge(&properties) {
                Extent::Nothing | Extent::Shapes => Ok(()),
                _ => self.outline(object, transform),
            };
        };
        let (flip, natural) = flips(number, kind.size);
        let size = Size::new(
            object.width.unwrap_or(natural.width),
            object.height.unwrap_or(natural.height),
        );
        let anchor = anchor(kind.alignment);
        let fitted = flip
            .then_translate(
                kind.offset - Vec2::new(anchor.x * natural.width, anchor.y * natural.height),
            )
            .then_scale_non_uniform(size.width / natural.width, size.height / natural.height);
        let placed = transform * pose(object) * fitted;
        match settled(judge(&properties), &kind) {
            Extent::Whole => self.fill(placed * kind.size.to_rect().to_path(0.0)),
            Extent::Shapes => kind.shapes.iter().try_for_each(|shape| self.outline(shape, placed)),
            _ => Ok(()),
        }
    }

    fn outline(&mut self, object: &Object, transform: Affine) -> Result<(), ImportError> {
        self.allowance.spend(Allowance::ELEMENT)?;
        let transform = transform * pose(object);
        let through = |points: &[Position], is_closed| {
            transform * polyline(points.iter().map(|p| Point::new(p.x, p.y)), is_closed)
        };
        let around = Rect::new(0.0, 0.0, object.width.unwrap_or(0.0), object.height.unwrap_or(0.0));
        let half = around.size().to_vec2() / 2.0;
        if let Some(points) = &object.polygon {
            self.fill(through(points, true))
        } else if let Some(points) = &object.polyline {
            let (path, pen) = (through(points, false), Stroke::new(self.wall_width));
            curves::check_range(&path)?;
            let walls = curves::stroke(&path, &pen, Affine::IDENTITY, self.tolerance())?;
            walls.into_iter().try_for_each(|wall| self.add(wall))
        } else if object.text.is_some() || around.is_zero_area() {
            self.skipped.add("points and texts");
            Ok(())
        } else if object.ellipse || object.capsule {
            let radii = if object.ellipse { half } else { Vec2::splat(half.x.min(half.y)) };
            self.fill(transform * rounded_box(around.center(), half, radii))
        } else {
            self.fill(transform * around.to_path(0.0))
        }
    }

    fn tolerance(&self) -> f64 {
        self.pixel * self.cell.min_side() / 200.0
    }

    fn fill(&mut self, path: kurbo::BezPath) -> Result<(), ImportError> {
        curves::check_range(&path)?;
        if path.elements().is_empty() {
            Ok(())
        } else {
            self.add(curves::fill(&path, true, self.tolerance()))
        }
    }

    fn add(&mut self, area: Area) -> Result<(), ImportError> {
        self.vertices += area.vertices();
        self.areas.push(area);
        limits::check_vertices(self.vertices)
    }
}

fn settled(extent: Extent, kind: &TileKind) -> Extent {
    match extent {
        Extent::ShapesOrWhole if kind.shapes.is_empty() => Extent::Whole,
        Extent::ShapesOrWhole => Extent::Shapes,
        other => other,
    }
}

fn pose(object: &Object) -> Affine {
    let angle = object.rotation.unwrap_or(0.0).to_radians();
    Affine::rotate(angle).then_translate(Vec2::new(object.x, object.y))
}

/// What the highest bits of a tile's number do to it, and its size after that.
fn flips(number: u32, size: Size) -> (Affine, Size) {
    let [across, down, diagonal] = [31, 30, 29].map(|bit| number >> bit & 1 == 1);
    let (mut flip, mut size) = (Affine::IDENTITY, size);
    if diagonal {
        (flip, size) =
            (Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]), Size::new(size.height, size.width));
    }
    if across {
        flip = Affine::new([-1.0, 0.0, 0.0, 1.0, size.width, 0.0]) * flip;
    }
    if down {
        flip = Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, size.height]) * flip;
    }
    (flip, size)
}

/// The point of a tile that an object's position gives, in shares of its size.
fn anchor(alignment: &str) -> Vec2 {
    if ["", "unspecified"].contains(&alignment) {
        return Vec2::new(0.0, 1.0);
    }
    let share = |low, high| match (alignment.contains(low), alignment.contains(high)) {
        (true, _) => 0.0,
        (_, true) => 1.0,
        _ => 0.5,
    };
    Vec2::new(share("left", "right"), share("top", "bottom"))
}
