//! Maps of the Tiled editor, as TMX or JSON. Positions are its pixels, with y growing downwards.

mod cells;
mod library;
mod model;
mod rules;
mod shapes;
mod tmx;

use kurbo::{Affine, Rect, Size, Vec2};

use super::companions::{Companions, File};
use super::options::ReadOptions;
use super::skipped::Skipped;
use super::text::{excerpt, suggestion};
use crate::error::ImportError;
use crate::limits::Allowance;
use crate::world::{Area, Drawing, World, merged};
use library::Library;
use model::{Layer, Map};
use rules::{Extent, Rule};
use shapes::{Judge, Shapes};

/// A layer, with what it takes from the groups around it.
struct Placed<'a> {
    layer: &'a Layer,
    /// Theirs and its own.
    names: Vec<&'a str>,
    offset: Vec2,
    custom: Rule,
}

pub(super) fn read(
    (path, bytes): File,
    companions: &mut Companions,
    options: &ReadOptions,
) -> Result<World, ImportError> {
    let mut map: Map = library::parse(bytes, tmx::map)?;
    if let Some(other) = map.orientation.as_deref().filter(|&name| name != "orthogonal") {
        return Err(ImportError::new(format!(
            "only orthogonal maps are read, not {}",
            excerpt(other)
        )));
    }
    let (allowance, cell) =
        (Allowance::for_file(bytes.len()), Size::new(map.tilewidth, map.tileheight));
    if ![cell.width, cell.height].iter().all(|side| (1.0..1e9).contains(side)) {
        return Err(ImportError::new("`tilewidth` and `tileheight` must be at least 1"));
    }
    let library = Library::gather(&mut map, path, companions, &allowance)?;
    let mut layers = Vec::new();
    place(&map.layers, None, &mut layers);
    check_choice(&layers, options)?;

    let pixel = options.scale.unwrap_or(1.0);
    let mut shapes = Shapes {
        library: &library,
        allowance: &allowance,
        cell,
        pixel,
        wall_width: options.wall_width.unwrap_or(pixel),
        areas: Vec::new(),
        vertices: 0,
        skipped: Skipped::default(),
    };
    let (mut drawn, mut unused) = (Vec::new(), Vec::new());
    let mut zones: Vec<Vec<Area>> = options.zones.iter().map(|_| Vec::new()).collect();
    for placed in layers.iter().filter(|placed| placed.layer.layers.is_empty()) {
        let zone = options.zones.iter().position(|(name, _)| placed.is_named(name));
        let areas = match (zone, placed.rule(options)) {
            (Some(_), _) => placed.areas(&mut shapes, &|_| Extent::Whole)?,
            (None, Some(rule)) => placed.areas(&mut shapes, &|properties| match rule.extent(
                properties,
                &placed.layer.properties,
                options,
            ) {
                Extent::ShapesOrWhole if options.walkable => Extent::Whole,
                extent => extent,
            })?,
            (None, None) => Vec::new(),
        };
        if areas.is_empty() {
            unused.push(placed);
        }
        zone.map_or(&mut drawn, |zone| &mut zones[zone]).extend(areas);
    }
    if drawn.is_empty() && options.zones.is_empty() {
        return Err(ImportError::new(format!(
            "no tile or object in it counts; name a property with --where, or with --layer one of {}",
            listed(&layers)
        )));
    }

    let Rect { x0, y0, x1, y1 } = page(&map, &layers).scale_from_origin(pixel);
    let mut drawing = Drawing::new([[x0, y0], [x1, y1]], [1.0; 2], !options.walkable)?;
    drawing.paint_all(drawn, options.walkable);
    let mut world = World { warnings: shapes.skipped.warnings(), ..drawing.finish() };
    world.frame.y_down = true;
    for (zone, areas) in options.zones.iter().zip(zones) {
        world.add_chosen_zone(zone, &merged(areas.iter().map(|a| a.on_lattice(&world.frame))))?;
    }
    if !unused.is_empty() {
        world.warnings.push(format!("skipped layers in which nothing counts: {}", listed(unused)));
    }
    Ok(world)
}

fn place<'a>(layers: &'a [Layer], group: Option<usize>, all: &mut Vec<Placed<'a>>) {
    for layer in layers {
        let group = group.map(|index| &all[index]);
        let (mut names, offset, custom) = group
            .map_or((Vec::new(), Vec2::ZERO, Rule::Customary(Extent::Shapes)), |group| {
                (group.names.clone(), group.offset, group.custom)
            });
        names.push(&layer.name);
        let offset = offset + Vec2::new(layer.offsetx, layer.offsety);
        all.push(Placed {
            layer,
            names,
            offset,
            custom: custom.within(&layer.name, &layer.properties),
        });
        place(&layer.layers, Some(all.len() - 1), all);
    }
}

impl Placed<'_> {
    fn is_named(&self, name: &str) -> bool {
        self.names.contains(&name)
    }

    /// `None` if `--layer` leaves it out.
    fn rule(&self, options: &ReadOptions) -> Option<Rule> {
        let reads_all = options.chosen_layers().next().is_none();
        let rule = match (options.filters.is_empty(), reads_all) {
            (false, _) => Rule::Filtered,
            (true, true) => self.custom,
            (true, false) => Rule::Chosen,
        };
        (reads_all || options.chosen_layers().any(|name| self.is_named(name))).then_some(rule)
    }

    fn areas(&self, shapes: &mut Shapes, judge: Judge) -> Result<Vec<Area>, ImportError> {
        let Layer { name, data, compression, chunks, objects, width, height, .. } = self.layer;
        let transform = Affine::translate(self.offset).then_scale(shapes.pixel);
        let mut add = || {
            // An infinite map's empty layer has no chunk, and no tile either.
            if let Some(data) = data.as_ref().filter(|data| !data.is_empty()) {
                shapes.tiles(
                    &cells::decode(data, compression, [*width, *height])?,
                    transform,
                    judge,
                )?;
            }
            for chunk in chunks {
                let tiles = cells::decode(&chunk.data, compression, [chunk.width, chunk.height])?;
                let corner = (
                    f64::from(chunk.x) * shapes.cell.width,
                    f64::from(chunk.y) * shapes.cell.height,
                );
                shapes.tiles(&tiles, transform.pre_translate(corner.into()), judge)?;
            }
            objects.iter().try_for_each(|object| shapes.object(object, transform, judge))
        };
        add().map_err(|error| error.at(format!("layer {}", excerpt(name))))?;
        Ok(std::mem::take(&mut shapes.areas))
    }
}

fn check_choice(layers: &[Placed], options: &ReadOptions) -> Result<(), ImportError> {
    if options.walkable && options.filters.is_empty() && options.chosen_layers().next().is_none() {
        return Err(ImportError::new(
            "--walkable needs --layer or --where, to say what the floor is",
        ));
    }
    let mut names = options.chosen_layers().chain(options.zones.iter().map(|(name, _)| name));
    let Some(name) = names.find(|name| !layers.iter().any(|placed| placed.is_named(name))) else {
        return Ok(());
    };
    let hint = suggestion(name, layers.iter().map(|placed| placed.layer.name.as_str()))
        .unwrap_or_else(|| format!("; its layers are {}", listed(layers)));
    Err(ImportError::new(format!("no layer is named {}{hint}", excerpt(name))))
}

fn listed<'a>(layers: impl IntoIterator<Item = &'a Placed<'a>>) -> String {
    let names = layers.into_iter().take(40).map(|placed| excerpt(&placed.layer.name));
    names.collect::<Vec<_>>().join(", ")
}

/// In pixels. An infinite map reaches as far as its chunks do.
fn page(map: &Map, layers: &[Placed]) -> Rect {
    let chunks = layers.iter().flat_map(|placed| &placed.layer.chunks).map(|chunk| {
        let size = Size::new(chunk.width as f64, chunk.height as f64);
        Rect::from_origin_size((f64::from(chunk.x), f64::from(chunk.y)), size)
    });
    let stated = Size::new(map.width as f64, map.height as f64).to_rect();
    let cells = chunks.reduce(|a, b| a.union(b)).unwrap_or(stated);
    Affine::scale_non_uniform(map.tilewidth, map.tileheight).transform_rect_bbox(cells)
}
