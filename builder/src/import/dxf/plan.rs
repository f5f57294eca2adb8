//! Turns the chosen figures into walls, solids and floors.

use kurbo::{Affine, Cap, Join, Point, Rect, Shape, Stroke};
use plrc_core::internal::lattice::{Xy, ring_edges, surround};

use super::entities::Figure;
use super::layers::Choice;
use crate::error::ImportError;
use crate::import::curves;
use crate::import::options::{Paint, ReadOptions};
use crate::import::skipped::Skipped;
use crate::limits::{self, Allowance};
use crate::world::{Area, Drawing, World, merged};

/// A line's width as a share of the drawing's size. It closes the gaps that drafters leave.
const HAIRLINE: f64 = 1e-4;

/// The share of their extent that is added around the shapes on each side.
const MARGIN: f64 = 0.05;

/// How many shapes stand for all, in asking whether an outline holds most of them.
const SAMPLES: usize = 64;

/// A figure with straight sides.
struct Outline<'a> {
    figure: &'a Figure,
    rings: Vec<Vec<Xy>>,
    around: Rect,
    /// Whether it encloses an area that can be filled.
    is_solid: bool,
}

struct Plan<'a> {
    options: &'a ReadOptions,
    allowance: &'a Allowance,
    hairline: f64,
    vertices: usize,
    skipped: Skipped,
}

pub fn draw(
    choice: &Choice,
    options: &ReadOptions,
    allowance: &Allowance,
    skipped: Skipped,
) -> Result<World, ImportError> {
    let figures = choice.walls.iter().chain(choice.zones.iter().flatten());
    let boxes = figures
        .filter(|figure| figure.path.segments().next().is_some())
        .map(|figure| figure.path.bounding_box().inflate(figure.width / 2.0, figure.width / 2.0));
    let extent = boxes.reduce(|a, b| a.union(b)).filter(|extent| extent.size().max_side() > 0.0);
    let extent = extent.ok_or_else(|| {
        ImportError::new(format!("it holds no shape to use{}", skipped.reasons()))
    })?;
    let size = extent.size().max_side();
    // A single straight wall has no extent across it.
    let margin = |side: f64| {
        let side = if side > HAIRLINE * size { side } else { size };
        options.padding.unwrap_or(MARGIN * side) + options.wall_width.unwrap_or(0.0)
    };
    let Rect { x0, y0, x1, y1 } = extent.inflate(margin(extent.width()), margin(extent.height()));
    let mut drawing = Drawing::new([[x0, y0], [x1, y1]], [1.0; 2], !options.walkable)?;

    let mut plan = Plan { options, allowance, hairline: HAIRLINE * size, vertices: 0, skipped };
    let mut outlines = plan.outlines(&choice.walls, options.paint != Some(Paint::Strokes))?;
    let mut warnings = Vec::new();
    if options.walkable {
        let floors = plan.take_floors(&mut outlines)?;
        drawing.paint_all(floors.into_iter().map(Outline::into_area).collect(), true);
    } else if options.paint.is_none()
        && let hollow @ 1.. = plan.hollow_out(&mut outlines)?
    {
        warnings.push(format!(
            "closed shapes that hold most others are walls, and not solid: {hollow}"
        ));
    }
    drawing.paint_all(plan.areas(outlines, options.paint != Some(Paint::Fills))?, false);
    let mut world = drawing.finish();
    for (zone, figures) in options.zones.iter().zip(&choice.zones) {
        let outlines = plan.outlines(figures, true)?;
        let areas = plan.areas(outlines, true)?;
        world.add_chosen_zone(zone, &merged(areas.iter().map(|a| a.on_lattice(&world.frame))))?;
    }
    world.warnings.extend([plan.skipped.warnings(), warnings].concat());
    Ok(world)
}

impl Plan<'_> {
    /// A line that ends on a curve must still meet it once that is flattened.
    fn tolerance(&self) -> f64 {
        0.4 * self.hairline
    }

    fn count(&mut self, vertices: usize) -> Result<(), ImportError> {
        self.vertices += vertices;
        limits::check_vertices(self.vertices)
    }

    fn outlines<'f>(
        &mut self,
        figures: &'f [Figure],
        fills: bool,
    ) -> Result<Vec<Outline<'f>>, ImportError> {
        let mut outlines = Vec::new();
        for figure in figures {
            let rings = curves::rings(&figure.path, self.tolerance());
            self.count(rings.iter().map(Vec::len).sum())?;
            if rings.iter().all(|ring| ring.len() < 2) {
                self.skipped.add("shapes with no length");
                continue;
            }
            let is_solid = fills
                && figure.width == 0.0
                && curves::is_closed(figure.path.elements())
                && !rings.iter().all(|ring| Area::is_flat(ring));
            outlines.push(Outline { figure, rings, around: figure.path.bounding_box(), is_solid });
        }
        Ok(outlines)
    }

    fn holds(&self, outer: &Outline, inner: &Outline) -> Result<bool, ImportError> {
        self.allowance.spend(1)?;
        let room = outer.around.inflate(self.hairline, self.hairline);
        if inner.around.area() > 0.99 * outer.around.area() || !room.contains_rect(inner.around) {
            return Ok(false);
        }
        self.allowance.spend(outer.rings.iter().map(Vec::len).sum())?;
        // Points are drawn in a little, since the two may share a side.
        let (ring, centre) = (&inner.rings[0], inner.around.center());
        let probes = (0..3)
            .map(|third| ring[third * ring.len() / 3])
            .map(|[x, y]| Point::new(x, y).lerp(centre, 0.01));
        let sides = || outer.rings.iter().flat_map(|ring| ring_edges(ring));
        Ok(probes.filter(|p| surround(sides(), [p.x, p.y])).count() > 1)
    }

    /// Makes lines of the shapes that would block most others, as a building's outline would.
    fn hollow_out(&self, outlines: &mut [Outline]) -> Result<usize, ImportError> {
        let (step, mut count) = (outlines.len().div_ceil(SAMPLES).max(1), 0);
        for index in 0..outlines.len() {
            if !outlines[index].is_solid {
                continue;
            }
            let (mut held, mut tested) = (0, 0);
            for other in (0..outlines.len()).step_by(step).filter(|&other| other != index) {
                held += usize::from(self.holds(&outlines[index], &outlines[other])?);
                tested += 1;
            }
            if held > 0 && 2 * held >= tested {
                (outlines[index].is_solid, count) = (false, count + 1);
            }
        }
        Ok(count)
    }

    /// Takes out the solids that lie within no other.
    fn take_floors<'f>(
        &self,
        outlines: &mut Vec<Outline<'f>>,
    ) -> Result<Vec<Outline<'f>>, ImportError> {
        outlines.sort_by(|a, b| b.around.area().total_cmp(&a.around.area()));
        let mut floors = Vec::new();
        for outline in std::mem::take(outlines) {
            let mut holders = floors.iter().map(|floor| self.holds(floor, &outline));
            if !outline.is_solid || holders.find(|holds| *holds != Ok(false)).transpose()?.is_some()
            {
                outlines.push(outline);
            } else {
                floors.push(outline);
            }
        }
        if floors.is_empty() {
            return Err(ImportError::new("--walkable needs a closed shape, and none was read"));
        }
        Ok(floors)
    }

    fn areas(&mut self, outlines: Vec<Outline>, has_lines: bool) -> Result<Vec<Area>, ImportError> {
        let mut areas = Vec::new();
        for outline in outlines {
            let Figure { path, width } = outline.figure;
            let (width, cap) = match self.options.wall_width {
                _ if *width > self.hairline => (*width, Cap::Butt),
                given => (given.unwrap_or(self.hairline), Cap::Square),
            };
            if outline.is_solid {
                areas.push(outline.into_area());
            } else if !has_lines {
                self.skipped.add("lines, which --paint leaves out");
            } else {
                let pen =
                    Stroke::new(width).with_caps(cap).with_join(Join::Miter).with_miter_limit(2.0);
                let walls = curves::stroke(path, &pen, Affine::IDENTITY, self.tolerance())?;
                self.count(walls.iter().map(Area::vertices).sum())?;
                areas.extend(walls);
            }
        }
        Ok(areas)
    }
}

impl Outline<'_> {
    fn into_area(self) -> Area {
        Area::Filled { rings: self.rings, even_odd: true }
    }
}
