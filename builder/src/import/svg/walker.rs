//! Walks a document as a browser does, and lists its marks in the order of painting.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::f64::consts::PI;
use std::rc::Rc;

use kurbo::{Affine, BezPath, Point, Rect, Shape, Size, Stroke};
use roxmltree::{Document, Node, NodeId};
use svgtypes::{Angle, PaintOrderKind};

use super::css::{Declaration, StyleSheet};
use super::ink::Shade;
use super::layers::Selection;
use super::mark::{Clip, Mark, Tool};
use super::shapes;
use super::style::{GEOMETRY, Style};
use super::units::{Scale, fit};
use crate::error::ImportError;
use crate::import::skipped::Skipped;
use crate::import::text::excerpt;
use crate::import::xml::at_element;
use crate::limits::{self, Allowance};

const SVG: &str = "http://www.w3.org/2000/svg";

/// Elements that draw nothing where they stand.
const UNSEEN: [&str; 16] = [
    "defs",
    "symbol",
    "marker",
    "pattern",
    "clipPath",
    "mask",
    "filter",
    "linearGradient",
    "radialGradient",
    "style",
    "title",
    "desc",
    "metadata",
    "view",
    "font",
    "color-profile",
];

/// Elements that change a drawing as time passes.
pub const MOVING: [&str; 5] = ["script", "set", "animate", "animateTransform", "animateMotion"];

pub type Walked<T = ()> = Result<T, ImportError>;

/// What an element takes over from those around it.
#[derive(Clone)]
pub struct Context<'a> {
    pub style: Style<'a>,
    /// To the page.
    pub transform: Affine,
    pub viewport: Size,
    pub opacity: f64,
    pub clip: Option<Rc<Clip>>,
    /// Whether the element lies within a chosen one.
    pub is_chosen: bool,
    /// Within a clip path only the shapes count, and not their paint.
    pub is_clip: bool,
    /// The fill and the stroke of the shape that a marker stands on.
    pub marked: [Option<Shade>; 2],
}

impl Context<'_> {
    fn scale(&self) -> Scale {
        Scale { viewport: self.viewport, font_size: self.style.font_size }
    }

    pub fn clip_to(&mut self, marks: Vec<Mark>) {
        self.clip = Some(Rc::new(Clip { marks, outer: self.clip.take(), rings: OnceCell::new() }));
    }

    /// Enters the box of a nested drawing, a symbol or a marker, whose corner is at the origin.
    fn enter_viewport(&mut self, node: Node, size: Size) {
        if !self.style.own.overflows {
            self.clip_to(vec![Mark::solid(size.to_rect().to_path(0.0), self.transform)]);
        }
        let (inwards, viewport) = fit(node, size);
        (self.transform, self.viewport) = (self.transform * inwards, viewport);
    }
}

pub struct Walker<'a> {
    root: Node<'a, 'a>,
    sheet: StyleSheet<'a>,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    allowance: &'a Allowance,
    /// The box that the root shows, and a screen's pixel, in the page's units.
    page: Rect,
    pixel: f64,
    selection: Selection,
    /// The elements that are being drawn, from the outermost.
    open: Vec<NodeId>,
    /// The shade of each gradient and pattern met so far.
    pub servers: HashMap<NodeId, Option<Shade>>,
    marks: Vec<Mark>,
    vertices: usize,
    pub skipped: Skipped,
}

impl<'a> Walker<'a> {
    pub fn new(
        document: &'a Document<'a>,
        css: &'a str,
        (page, pixel): (Rect, f64),
        allowance: &'a Allowance,
    ) -> Self {
        let mut skipped = Skipped::default();
        let ids = document.descendants().rev().filter_map(|n| Some((n.attribute("id")?, n)));
        Self {
            root: document.root_element(),
            sheet: StyleSheet::parse(css, &mut skipped),
            by_id: ids.collect(),
            allowance,
            page,
            pixel,
            selection: Selection::default(),
            open: Vec::new(),
            servers: HashMap::new(),
            marks: Vec::new(),
            vertices: 0,
            skipped,
        }
    }

    pub fn marks(&mut self, selection: Selection) -> Walked<Vec<Mark>> {
        let context = self.outermost(selection.chosen.is_empty());
        self.selection = selection;
        self.collect(|walker| walker.element(walker.root, &context, None))
    }

    pub fn outermost(&self, is_chosen: bool) -> Context<'a> {
        Context {
            style: Style::default(),
            transform: Affine::IDENTITY,
            viewport: self.page.size(),
            opacity: 1.0,
            clip: None,
            is_chosen,
            is_clip: false,
            marked: [None; 2],
        }
    }

    /// The marks that `draw` makes, which are kept apart from the others.
    pub fn collect(&mut self, draw: impl FnOnce(&mut Self) -> Walked) -> Walked<Vec<Mark>> {
        let others = std::mem::take(&mut self.marks);
        draw(self)?;
        Ok(std::mem::replace(&mut self.marks, others))
    }

    /// Runs `draw` for an element, unless that is within itself.
    pub fn within(&mut self, node: Node, draw: impl FnOnce(&mut Self) -> Walked) -> Walked {
        if self.open.contains(&node.id()) {
            self.skipped.add("references that run in a circle");
            return Ok(());
        }
        limits::check_nesting([self.open.len() as isize].into_iter())?;
        self.open.push(node.id());
        draw(self)?;
        self.open.pop();
        Ok(())
    }

    pub fn find(&mut self, id: &str) -> Option<Node<'a, 'a>> {
        let found = self.by_id.get(id).copied();
        if found.is_none() {
            self.skipped.add("references to what the file does not hold");
        }
        found
    }

    /// What an element's `href` names, in any namespace.
    pub fn linked(&mut self, node: Node) -> Option<Node<'a, 'a>> {
        let address = node.attributes().find(|attribute| attribute.name() == "href")?.value();
        self.find(address.trim().strip_prefix('#').unwrap_or_default())
    }

    pub fn style(&mut self, node: Node<'a, 'a>, parent: &Style<'a>) -> Walked<Style<'a>> {
        let attributes = node.attributes().filter(|attribute| attribute.namespace().is_none());
        let mut all: Vec<_> = attributes.map(|a| Declaration::new(a.name(), a.value())).collect();
        // These are properties only in CSS.
        all.retain(|attribute| {
            !["marker", "rotate", "translate", "scale"].contains(&attribute.name)
        });
        let text: usize = all.iter().map(|attribute| attribute.value.len()).sum();
        let from_css = self.sheet.declarations(node, self.allowance);
        self.allowance.spend(Allowance::ELEMENT + text)?;
        if shapes::NAMES.contains(&node.tag_name().name()) {
            for Declaration { name, .. } in from_css.iter().filter(|d| GEOMETRY.contains(&d.name)) {
                self.skipped.add(&format!("the CSS property `{name}`"));
            }
        }
        all.extend(from_css);
        Ok(parent.child(&all, &mut self.skipped))
    }

    /// The style that an element has where it stands, whoever refers to it.
    pub fn style_in_place(&mut self, node: Node<'a, 'a>) -> Walked<Style<'a>> {
        let line: Vec<_> = node.ancestors().filter(Node::is_element).collect();
        line.into_iter().rev().try_fold(Style::default(), |style, node| self.style(node, &style))
    }

    pub fn children(&mut self, node: Node<'a, 'a>, context: &Context<'a>) -> Walked {
        node.children().filter(is_svg).try_for_each(|child| self.element(child, context, None))
    }

    /// `user` is the `use` element that names this one, if one does.
    fn element(&mut self, node: Node<'a, 'a>, outer: &Context<'a>, user: Option<Node>) -> Walked {
        let (name, id, selection) = (node.tag_name().name(), node.id(), &self.selection);
        let is_unseen = UNSEEN.contains(&name) && !(name == "symbol" && user.is_some());
        let is_wanted = outer.is_chosen || selection.on_the_way.contains(&id);
        if is_unseen || MOVING.contains(&name) || !is_wanted || selection.left_out.contains(&id) {
            return self.allowance.spend(1);
        }
        let is_chosen = outer.is_chosen || selection.chosen.contains(&id);
        let is_shown = selection.shown.contains(&id);
        let mut context =
            Context { style: self.style(node, &outer.style)?, is_chosen, ..outer.clone() };
        context.style.is_visible |= is_shown;
        if context.style.own.is_hidden && !is_shown {
            self.skipped.add("hidden elements");
            return Ok(());
        }
        let path = shapes::NAMES
            .contains(&name)
            .then(|| shapes::path(node, context.scale(), &mut self.skipped))
            .transpose()
            .map_err(|error| at_element(error, node))?;
        self.within(node, |walker| {
            walker.apply_effects(node, path.as_ref().map(Shape::bounding_box), &mut context)?;
            match path {
                Some(path) => walker.shape(node, path, &context),
                None => walker.container(node, context, user),
            }
        })
    }

    /// Brings an element's transform, opacity and clip into its context.
    pub fn apply_effects(
        &mut self,
        node: Node,
        around: Option<Rect>,
        context: &mut Context<'a>,
    ) -> Walked {
        let own = context.style.own.clone();
        let (mut transform, mut pivot) = (own.transform, Point::ZERO);
        let frame = around.filter(|_| own.origin_is_in_box).unwrap_or(context.viewport.to_rect());
        if node == self.root {
            // The root turns as a box of a web page does: in pixels, and about its middle.
            transform = transform.with_translation(transform.translation() * self.pixel);
            pivot = self.page.center();
            if own.background.is_some_and(|shade| shade.on_white() < 0.5) {
                self.skipped.add("the page's dark background");
            }
        } else if let Some(origin) = own.origin {
            let x = context.scale().of(origin.x_offset, frame.width());
            pivot = frame.origin() + (x, context.scale().of(origin.y_offset, frame.height()));
        } else if own.origin_is_in_box {
            pivot = frame.origin();
        }
        if own.transform != Affine::IDENTITY {
            let to_pivot = Affine::translate(pivot.to_vec2());
            context.transform *= to_pivot * transform * to_pivot.inverse();
            if own.origin_is_in_box && around.is_none() {
                self.skipped.add("the `transform-box` of groups");
            }
        }
        context.opacity *= own.opacity.unwrap_or(1.0);
        if own.has_mask {
            self.skipped.add("masks, so what they hide is read too");
        }
        if own.has_filter {
            self.skipped.add("filters");
        }
        match own.clip.and_then(|id| self.find(&id)) {
            Some(clip) if clip.has_tag_name("clipPath") => self.clip(clip, around, context),
            _ => Ok(()),
        }
    }

    fn container(
        &mut self,
        node: Node<'a, 'a>,
        mut context: Context<'a>,
        user: Option<Node>,
    ) -> Walked {
        const SIZE: [&str; 2] = ["width", "height"];
        let scale = context.scale();
        let corner = Affine::translate(scale.point(node, ["x", "y"]).to_vec2());
        match node.tag_name().name() {
            "g" | "a" => self.children(node, &context)?,
            "svg" if node == self.root => self.children(node, &context)?,
            "svg" | "symbol" => {
                let size = scale.size(node, SIZE, context.viewport);
                context.transform *= corner;
                context
                    .enter_viewport(node, user.map_or(size, |user| scale.size(user, SIZE, size)));
                self.children(node, &context)?;
            }
            "use" => {
                context.transform *= corner;
                self.linked(node)
                    .map_or(Ok(()), |used| self.element(used, &context, Some(node)))?;
            }
            "switch" => {
                let first = node.children().filter(is_svg).find(|&child| is_offered(child));
                first.map_or(Ok(()), |child| self.element(child, &context, None))?;
            }
            "text" | "flowRoot" => self.skipped.add("texts"),
            "image" | "foreignObject" => self.skipped.add("embedded pictures"),
            name => self.skipped.add(&format!("elements named {}", excerpt(name))),
        }
        Ok(())
    }

    fn shape(&mut self, node: Node, path: BezPath, context: &Context<'a>) -> Walked {
        let Context { style, transform, .. } = context;
        self.vertices += path.elements().len();
        limits::check_vertices(self.vertices)?;
        if !style.is_visible {
            self.skipped.add("hidden elements");
        }
        if !style.is_visible || path.elements().is_empty() || transform.determinant() == 0.0 {
            return Ok(());
        }
        let path = Rc::new(path);
        let mark = |tool, (shade, is_pattern): (Shade, bool), opacity: f64| Mark {
            path: path.clone(),
            tool,
            transform: *transform,
            shade: shade.faded(opacity * context.opacity),
            is_pattern,
            clip: context.clip.clone(),
        };
        if context.is_clip {
            let tool = Tool::Fill { even_odd: style.clips_even_odd };
            self.marks.push(mark(tool, (Shade::BLACK, false), 1.0));
            return Ok(());
        }
        let (fill, stroke) =
            (self.shade(&style.fill, context)?, self.shade(&style.stroke, context)?);
        let width = context.scale().of(style.stroke_width, context.scale().diagonal());
        for kind in style.order.order {
            match (kind, fill, stroke) {
                (PaintOrderKind::Fill, Some(fill), _) if !node.has_tag_name("line") => {
                    let tool = Tool::Fill { even_odd: style.fills_even_odd };
                    self.marks.push(mark(tool, fill, style.fill_opacity));
                }
                (PaintOrderKind::Stroke, _, Some(stroke)) if width > 0.0 => {
                    let keeps_width = style.own.stroke_keeps_width;
                    let width = if keeps_width { width * self.pixel } else { width };
                    let pen = Stroke { width, ..style.pen.clone() };
                    let tool = Tool::Pen { pen, is_dashed: style.is_dashed };
                    let mut mark = mark(tool, stroke, style.stroke_opacity);
                    if keeps_width {
                        (mark.path, mark.transform) =
                            (Rc::new(*transform * &*path), Affine::IDENTITY);
                    }
                    self.marks.push(mark);
                }
                (PaintOrderKind::Markers, ..) if takes_markers(node, style) => {
                    let marked = [fill, stroke].map(|paint| Some(paint?.0));
                    self.markers(&path, width, &Context { marked, ..context.clone() })?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn markers(&mut self, path: &BezPath, stroke_width: f64, context: &Context<'a>) -> Walked {
        let vertices = shapes::vertices(path);
        for (index, &(at, heading)) in vertices.iter().enumerate() {
            let place = if index == 0 { 0 } else { 1 + usize::from(index + 1 == vertices.len()) };
            let id = context.style.markers[place].as_ref();
            let Some(node) = id.and_then(|id| self.find(id)) else { continue };
            let angle = match node.attribute("orient").unwrap_or("0") {
                "auto-start-reverse" if index == 0 => heading + PI,
                "auto" | "auto-start-reverse" => heading,
                fixed => fixed.parse().map_or(0.0, |angle: Angle| angle.to_degrees().to_radians()),
            };
            let is_absolute = node.attribute("markerUnits") == Some("userSpaceOnUse");
            let mut inner = Context { style: self.style_in_place(node)?, ..context.clone() };
            let size =
                inner.scale().size(node, ["markerWidth", "markerHeight"], Size::new(3.0, 3.0));
            let anchor = fit(node, size).0 * inner.scale().point(node, ["refX", "refY"]);
            inner.transform *= Affine::translate(-anchor.to_vec2())
                .then_scale(if is_absolute { 1.0 } else { stroke_width })
                .then_rotate(angle)
                .then_translate(at.to_vec2());
            inner.enter_viewport(node, size);
            self.within(node, |walker| walker.children(node, &inner))?;
        }
        Ok(())
    }
}

/// Editors keep their own notes in elements of other namespaces.
pub fn is_svg(node: &Node) -> bool {
    node.is_element() && node.tag_name().namespace().is_none_or(|namespace| namespace == SVG)
}

fn takes_markers(node: Node, style: &Style) -> bool {
    style.markers.iter().any(Option::is_some)
        && ["path", "line", "polyline", "polygon"].contains(&node.tag_name().name())
}

/// Whether an English browser would take this child of a `switch`.
fn is_offered(node: Node) -> bool {
    let speaks = |languages: &str| languages.split(',').any(|tag| tag.trim().starts_with("en"));
    !UNSEEN.contains(&node.tag_name().name())
        && node.attribute("requiredExtensions").is_none_or(|needed| needed.ends_with("/xhtml"))
        && node.attribute("systemLanguage").is_none_or(speaks)
}
