//! SVG floor plans. Dark paint blocks, and light paint over it frees again, as the eye reads it.
//!
//! `walker` turns the document into marks, by the rules of `css`, `style`, `shapes`, `clipping`
//! and `servers`, and `painter` turns those into a world.

mod clipping;
mod css;
mod ink;
mod layers;
mod mark;
mod painter;
mod servers;
mod shapes;
mod style;
mod units;
mod walker;

use flate2::read::MultiGzDecoder;
use kurbo::{Point, Rect, Shape, Size};
use roxmltree::Node;
use svgtypes::LengthUnit;

use super::options::ReadOptions;
use super::unpack::unpack;
use super::{text, xml};
use crate::error::ImportError;
use crate::limits::{Allowance, MAX_UNPACKED_DRAWING};
use crate::world::{Drawing, World};
use layers::{Selection, layer_names};
use mark::{Mark, Tool};
use painter::Painter;
use units::Scale;
use walker::{MOVING, Walker};

/// The pixels along a drawing that leaves its size to the window.
const USUAL_WINDOW: f64 = 1000.0;

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<World, ImportError> {
    if bytes.starts_with(b"\x1f\x8b") {
        read_text(
            &text::decode(&unpack(MultiGzDecoder::new(bytes), MAX_UNPACKED_DRAWING)?),
            options,
        )
    } else {
        read_text(&text::decode(bytes), options)
    }
}

fn read_text(text: &str, options: &ReadOptions) -> Result<World, ImportError> {
    let document = xml::parse(text)?;
    let root = document.root_element();
    if !root.has_tag_name("svg") {
        return Err(ImportError::new("it is XML, but not SVG"));
    }
    let (css, allowance) = (css::source(&document), Allowance::for_file(text.len()));
    let (page, pixel) = stated_page(root);
    let shown = page.unwrap_or(Size::new(100.0, 100.0).to_rect());
    let mut walker = Walker::new(&document, &css, (shown, pixel), &allowance);

    let mut walls = Selection::of(&document, options.chosen_layers())?;
    let mut zones = Vec::new();
    for (name, _) in &options.zones {
        let zone = Selection::of(&document, [name])?;
        // Where dark is free, a zone's own shapes may be all the floor that it has.
        walls.left_out.extend(zone.chosen.iter().filter(|_| !options.walkable));
        zones.push(walker.marks(zone)?);
    }
    let marks = walker.marks(walls)?;
    let mut skipped = walker.skipped;
    for _ in document.descendants().filter(|node| MOVING.contains(&node.tag_name().name())) {
        skipped.add("scripts and animations");
    }
    if document.root().children().any(|n| n.pi().is_some_and(|pi| pi.target == "xml-stylesheet")) {
        skipped.add("style sheets in other files");
    }

    let page = page.unwrap_or_else(|| page_around(marks.iter().chain(zones.iter().flatten())));
    let Rect { x0, y0, x1, y1 } = page.scale_from_origin(options.scale.unwrap_or(1.0));
    let frame = Drawing::new([[x0, y0], [x1, y1]], [1.0; 2], true)?.frame().clone();
    let mut painter = Painter::new(frame, options, &allowance, skipped);
    let mut world = painter.world(marks)?;
    world.frame.y_down = true;
    for (zone, marks) in options.zones.iter().zip(zones) {
        world.add_chosen_zone(zone, &painter.zone(&marks)?)?;
    }
    let layers = layer_names(&document);
    if options.chosen_layers().next().is_none() && layers.len() > 1 + options.zones.len() {
        let layers = layers.join(", ");
        world.warnings.push(format!("all visible layers were read; --layer picks from {layers}"));
    }
    Ok(world)
}

/// The box that the root shows, if it says, and the size of a screen's pixel, in its own units.
fn stated_page(root: Node) -> (Option<Rect>, f64) {
    let [width, height] = ["width", "height"].map(|name| {
        let length = units::length(root, name).filter(|l| l.unit != LengthUnit::Percent)?;
        Some(Scale { font_size: 16.0, ..Scale::default() }.of(length, 0.0)).filter(|&l| l > 0.0)
    });
    let Some(view) = units::view_box(root) else {
        return (width.zip(height).map(|size| Size::from(size).to_rect()), 1.0);
    };
    let pixels = [width.map(|w| view.width() / w), height.map(|h| view.height() / h)];
    let pixel = pixels.into_iter().flatten().reduce(f64::max);
    (Some(view), pixel.unwrap_or(view.size().max_side() / USUAL_WINDOW))
}

/// From the origin to the far corner of all that is drawn.
fn page_around<'a>(marks: impl Iterator<Item = &'a Mark>) -> Rect {
    let far = marks.fold(Point::new(1.0, 1.0), |far, mark| {
        let reach = if let Tool::Pen { pen, .. } = &mark.tool { pen.width / 2.0 } else { 0.0 };
        let around = mark.path.bounding_box().inflate(reach, reach);
        let Rect { x1, y1, .. } = mark.transform.transform_rect_bbox(around);
        Point::new(far.x.max(x1), far.y.max(y1))
    });
    Rect::from_points(Point::ZERO, far)
}
