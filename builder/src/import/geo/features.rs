//! Collects the features of a file, counts those that it leaves out, and makes a world of the rest.

use std::collections::BTreeMap;

use plrc_core::internal::lattice::Xy;

use super::crs::Crs;
use super::globe::{eastwards, fits_globe, from_mercator, metres_per_degree};
use super::layout::{Item, Layout};
use super::properties::Properties;
use super::selection::{Nature, Role, Selection};
use super::shape::{Kind, Shape, extent};
use crate::error::ImportError;
use crate::import::options::{Coordinates, ReadOptions};
use crate::limits;
use crate::world::{Area, World};

/// The share of their extent that is added around the features on each side.
const MARGIN: f64 = 0.05;

pub struct Features<'a> {
    options: &'a ReadOptions,
    selection: Selection<'a>,
    crs: Crs,
    /// The world's bounds, where the user or the file gives them.
    pub window: Option<[Xy; 2]>,
    items: Vec<Item>,
    vertices: usize,
    /// How many were skipped, for each reason.
    skipped: BTreeMap<&'static str, usize>,
    pub warnings: Vec<String>,
}

impl<'a> Features<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        Self {
            options,
            selection: Selection::new(options),
            crs: Crs::Unstated,
            window: options.window(),
            items: Vec::new(),
            vertices: 0,
            skipped: BTreeMap::new(),
            warnings: Vec::new(),
        }
    }

    /// Notes the coordinate system of the features that follow.
    pub fn state_crs(&mut self, crs: Crs) -> Result<(), ImportError> {
        let is_other = self.crs != Crs::Unstated && crs != Crs::Unstated && crs != self.crs;
        if is_other && self.options.coordinates.is_none() {
            return Err(ImportError::new("its coordinate system is not that of what came before"));
        }
        if crs != Crs::Unstated {
            self.crs = crs;
        }
        Ok(())
    }

    pub fn skip(&mut self, what: &'static str) {
        *self.skipped.entry(what).or_default() += 1;
    }

    /// Adds a feature. Its shapes are read only if it has a role.
    pub fn add(
        &mut self,
        place: &str,
        properties: &Properties,
        nature: Nature,
        shapes: impl FnOnce() -> Result<Vec<Shape>, ImportError>,
    ) -> Result<(), ImportError> {
        let here = |error: ImportError| error.at(place);
        let role = self.selection.role(place, properties, nature).map_err(here)?;
        if let Role::Skipped(what) = role {
            self.skip(what);
            return Ok(());
        }
        let shapes = shapes().map_err(here)?;
        if shapes.is_empty() {
            self.skip("features with no geometry");
        }
        let levels = if self.options.floors { properties.levels() } else { Vec::new() };
        for shape in shapes {
            let item = Item { place: place.to_owned(), shape, role, levels: levels.clone() };
            self.add_item(item).map_err(here)?;
        }
        Ok(())
    }

    fn add_item(&mut self, mut item: Item) -> Result<(), ImportError> {
        if !item.shape.vertices().flatten().all(|v| v.abs() < Area::MAX_COORDINATE) {
            return Err(ImportError::new("a coordinate is out of range"));
        }
        self.reproject(&mut item.shape);
        if let Some(what) = self.reason_to_skip(&item) {
            self.skip(what);
            return Ok(());
        }
        self.vertices += item.shape.len().saturating_mul(item.levels.len().max(1));
        self.items.push(item);
        limits::check_vertices(self.vertices)
    }

    /// Brings a shape into the coordinates that states will have.
    fn reproject(&self, shape: &mut Shape) {
        if let Crs::Mercator { eccentricity } = self.crs
            && self.options.coordinates == Some(Coordinates::LonLat)
            && !extent(shape.vertices()).is_none_or(fits_globe)
        {
            shape.transform(|p| from_mercator(p, eccentricity));
        }
        let is_astride = self.window.is_some_and(crosses_antimeridian) && self.is_in_degrees();
        if is_astride && extent(shape.vertices().map(eastwards)).is_some_and(is_within_half_a_turn)
        {
            shape.transform(eastwards);
        }
    }

    /// As far as is known before all the numbers are.
    fn is_in_degrees(&self) -> bool {
        match self.options.coordinates {
            Some(coordinates) => coordinates == Coordinates::LonLat,
            None => self.crs == Crs::Geographic && self.window.is_none_or(fits_globe),
        }
    }

    fn reason_to_skip(&self, Item { shape, role, levels, .. }: &Item) -> Option<&'static str> {
        let is_outside = |[low, high]: [Xy; 2]| {
            // A degree of longitude is longer than this, wherever a world can be flattened.
            let reach = half_width(role) / if self.is_in_degrees() { 1000.0 } else { 1.0 };
            let misses =
                |[a, b]: [Xy; 2], i: usize| b[i] + reach < low[i] || a[i] - reach > high[i];
            extent(shape.vertices()).is_some_and(|own| misses(own, 0) || misses(own, 1))
        };
        match (shape.kind, role) {
            (Kind::Points, Role::Plain { .. } | Role::Zone(_)) => Some("points"),
            (Kind::Line, Role::Plain { width: None }) => {
                Some("lines (--wall-width makes them walls)")
            }
            (Kind::Line, Role::Zone(_)) => Some("lines, which cannot be zones"),
            _ if self.options.floors && levels.is_empty() => {
                Some("shapes with no `level` or `floor`")
            }
            _ if self.window.is_some_and(is_outside) => Some("shapes outside the bounds"),
            _ => shape.flaw(),
        }
    }

    fn extent(&self, change: impl Fn(Xy) -> Xy) -> Option<[Xy; 2]> {
        let items = self.items.iter().filter(|item| item.takes_room());
        extent(items.flat_map(|item| item.shape.vertices()).map(change))
    }

    pub fn into_world(mut self) -> Result<World, ImportError> {
        let options = self.options;
        self.warnings.extend(self.selection.finish()?);
        let skipped: Vec<_> =
            self.skipped.iter().map(|(what, count)| format!("skipped {what}: {count}")).collect();
        let Some(mut extent) = self.extent(|p| p) else {
            let reasons: String = skipped.iter().map(|reason| format!("; {reason}")).collect();
            return Err(ImportError::new(format!("it holds no polygon to use{reasons}")));
        };
        let (coordinates, doubt) = match options.coordinates {
            Some(coordinates) => (coordinates, None),
            None => self.crs.settle(extent)?,
        };
        self.warnings.extend(doubt.into_iter().chain(skipped));
        let is_lon_lat = coordinates == Coordinates::LonLat;
        if is_lon_lat
            && self.window.is_none()
            && !is_within_half_a_turn(extent)
            && let Some(unwrapped) = self.extent(eastwards).filter(|&e| crosses_antimeridian(e))
        {
            self.items.iter_mut().for_each(|item| item.shape.transform(eastwards));
            extent = unwrapped;
        }
        let (bounds, stretch) = self.frame(extent, is_lon_lat)?;
        if is_lon_lat && crosses_antimeridian(self.window.unwrap_or(extent)) {
            let warning =
                "it crosses the antimeridian, so longitudes run on past 180: -179.9 is 180.1";
            self.warnings.push(warning.into());
        }
        if !options.walkable && !options.floors {
            self.warnings.extend(swallowing(&self.items));
        }
        let layout =
            Layout { bounds, stretch, walkable: options.walkable, zones: &self.selection.zones };
        let mut world = if options.floors {
            layout.building(&self.items)?
        } else {
            layout.world(self.items)?
        };
        world.warnings.splice(..0, self.warnings);
        Ok(world)
    }

    /// The world's bounds, and the length of a unit of each coordinate.
    fn frame(&self, extent: [Xy; 2], is_lon_lat: bool) -> Result<([Xy; 2], Xy), ImportError> {
        let stretch_in = |bounds| if is_lon_lat { metres_per_degree(bounds) } else { Ok([1.0; 2]) };
        if let Some(window) = self.window {
            return Ok((window, stretch_in(window)?));
        }
        let ([low, high], stretch) = (extent, stretch_in(extent)?);
        let sides = [0, 1].map(|axis| (high[axis] - low[axis]) * stretch[axis]);
        let walls = self.items.iter().filter(|item| item.takes_room() && !item.shape.is_area());
        let reach = walls.map(|item| half_width(&item.role)).fold(0.0, f64::max);
        // A single straight wall has no extent across it.
        let across = |side: f64| if side > 0.0 { side } else { sides[0].max(sides[1]) };
        let border = |side: f64| match self.options.padding {
            Some(padding) => padding + reach,
            None => MARGIN * across(side) + self.options.wall_width.unwrap_or(2.0 * reach),
        };
        let margin = [0, 1].map(|axis| border(sides[axis]) / stretch[axis]);
        let bounds = [[0, 1].map(|i| low[i] - margin[i]), [0, 1].map(|i| high[i] + margin[i])];
        if self.options.padding.is_some() {
            stretch_in(bounds).map_err(|error| error.at("with --padding"))?;
        }
        Ok((bounds, stretch))
    }
}

fn half_width(role: &Role) -> f64 {
    match *role {
        Role::Plain { width: Some(width) } | Role::Opening { width } => width / 2.0,
        _ => 0.0,
    }
}

fn is_within_half_a_turn([low, high]: [Xy; 2]) -> bool {
    high[0] - low[0] < 180.0
}

fn crosses_antimeridian(bounds @ [low, high]: [Xy; 2]) -> bool {
    low[0] < 180.0 && high[0] > 180.0 && is_within_half_a_turn(bounds)
}

/// A warning if the largest polygon holds most of the others, as the outline of a site does.
fn swallowing(items: &[Item]) -> Option<String> {
    let is_obstacle =
        |item: &&Item| matches!(item.role, Role::Plain { .. }) && item.shape.is_area();
    let mut polygons: Vec<_> = items.iter().filter(is_obstacle).collect();
    let size = |item: &&Item| {
        extent(item.shape.vertices()).map_or(0.0, |[a, b]| (b[0] - a[0]) * (b[1] - a[1]))
    };
    let (index, _) = polygons.iter().map(size).enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let Item { place, shape, .. } = polygons.remove(index);
    let sample = polygons.iter().step_by(polygons.len() / 500 + 1);
    let tested: Vec<_> = sample.filter_map(|item| item.shape.vertices().next()).collect();
    let share = 100 * tested.iter().filter(|&&p| shape.holds(p)).count() / tested.len().max(1);
    (tested.len() > 1 && share > 50).then(|| {
        format!("{place} covers {share}% of the other polygons, and blocks all within it; pick the obstacles with --where, or give --walkable")
    })
}
