//! The properties of an element, once the cascade and inheritance have settled them.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::rc::Rc;

use kurbo::{Affine, Cap, Join, Stroke};
use svgtypes::{Length, PaintOrder, TransformOrigin};

use super::css::{Declaration, call};
use super::ink::{Ink, Shade, reference};
use super::units::Scale;
use crate::import::skipped::Skipped;
use crate::import::text::excerpt;

/// The most uses of `var()` that one value may lead to, and the longest that it may become.
const MAX_SUBSTITUTIONS: usize = 32;
const MAX_VALUE: usize = 10_000;

/// Properties that CSS may set, but that are read only from attributes.
pub const GEOMETRY: [&str; 10] = ["d", "x", "y", "cx", "cy", "r", "rx", "ry", "width", "height"];

#[derive(Clone)]
pub struct Style<'a> {
    pub fill: Ink,
    pub stroke: Ink,
    pub colour: Shade,
    pub fill_opacity: f64,
    pub stroke_opacity: f64,
    pub fills_even_odd: bool,
    pub clips_even_odd: bool,
    pub stroke_width: Length,
    /// Its caps and joins.
    pub pen: Stroke,
    pub is_dashed: bool,
    pub is_visible: bool,
    pub order: PaintOrder,
    /// The ids of those at the start, in the middle and at the end.
    pub markers: [Option<String>; 3],
    pub font_size: f64,
    variables: Rc<BTreeMap<&'a str, &'a str>>,
    pub own: Own,
}

/// The properties that children do not inherit.
#[derive(Clone, Default)]
pub struct Own {
    pub is_hidden: bool,
    pub opacity: Option<f64>,
    pub transform: Affine,
    pub origin: Option<TransformOrigin>,
    /// Whether that origin counts from the shape's own box.
    pub origin_is_in_box: bool,
    pub clip: Option<String>,
    pub has_mask: bool,
    pub has_filter: bool,
    pub overflows: bool,
    pub stroke_keeps_width: bool,
    pub stop: Option<Ink>,
    pub stop_opacity: Option<f64>,
    pub background: Option<Shade>,
}

impl Default for Style<'_> {
    fn default() -> Self {
        Self {
            fill: Ink::Shade(Shade::BLACK),
            stroke: Ink::None,
            colour: Shade::BLACK,
            fill_opacity: 1.0,
            stroke_opacity: 1.0,
            fills_even_odd: false,
            clips_even_odd: false,
            stroke_width: Length::new_number(1.0),
            pen: Stroke::new(1.0).with_caps(Cap::Butt).with_join(Join::Miter),
            is_dashed: false,
            is_visible: true,
            order: PaintOrder::default(),
            markers: Default::default(),
            font_size: 16.0,
            variables: Rc::default(),
            own: Own::default(),
        }
    }
}

impl<'a> Style<'a> {
    /// The style of a child that has these declarations, from the weakest.
    pub fn child(&self, declarations: &[Declaration<'a>], skipped: &mut Skipped) -> Self {
        let mut style = Self { own: Own::default(), ..self.clone() };
        let mut inherited = BTreeMap::new();
        for (index, Declaration { name, value, .. }) in declarations.iter().enumerate() {
            if name.starts_with("--") {
                Rc::make_mut(&mut style.variables).insert(name, value);
            } else if ["inherit", "unset"].contains(value) {
                inherited.insert(name, index);
            }
        }
        for (index, Declaration { name, value, .. }) in declarations.iter().enumerate() {
            if inherited.get(name).is_some_and(|&last| index <= last) || value.is_empty() {
                continue;
            }
            let property = name.to_ascii_lowercase();
            let plain = style.substituted(value);
            if plain.as_ref().and_then(|plain| style.set(&property, plain.trim(), self)).is_some() {
                continue;
            }
            // A browser may well know the function, and a wall must not be lost.
            let is_function = plain.is_some_and(|plain| plain.contains('('));
            let value = excerpt(value);
            match (property.as_str(), is_function) {
                ("fill" | "stroke", true) => {
                    style.set(&property, "black", self);
                    skipped.add(&format!("the unknown {property} {value}, and took black"));
                }
                _ if name.starts_with("--") => {}
                _ => skipped.add(&format!("the unknown {property} {value}")),
            }
        }
        style
    }

    /// The value with each `var()` replaced.
    fn substituted<'v>(&self, value: &'v str) -> Option<Cow<'v, str>> {
        let mut value = Cow::Borrowed(value);
        if !value.contains('(') {
            return Some(value);
        }
        for _ in 0..MAX_SUBSTITUTIONS {
            let Some(start) = value.find("var(") else { return Some(value) };
            let (inside, rest) = call(&value[start..], "var")?;
            let (name, fallback) =
                inside.split_once(',').map_or((inside, None), |(a, b)| (a, Some(b)));
            let found = self.variables.get(name.trim()).copied().or(fallback)?;
            if value.len() + found.len() > MAX_VALUE {
                return None;
            }
            value = [&value[..start], found, rest].concat().into();
        }
        None
    }

    /// `None` if the property matters, and its value is not understood.
    fn set(&mut self, property: &str, value: &str, parent: &Self) -> Option<()> {
        let is = |word: &str| value.eq_ignore_ascii_case(word);
        let choice = |words: &[&str]| words.iter().position(|word| is(word));
        let id =
            || if is("none") { Some(None) } else { Some(Some(reference(value)?.0.to_owned())) };
        let own = &mut self.own;
        match property {
            "fill" => self.fill = Ink::parse(value)?,
            "stroke" => self.stroke = Ink::parse(value)?,
            "color" if !is("currentcolor") => self.colour = Shade::parse(value)?,
            "fill-opacity" => self.fill_opacity = fraction(value)?,
            "stroke-opacity" => self.stroke_opacity = fraction(value)?,
            "fill-rule" => self.fills_even_odd = choice(&["nonzero", "evenodd"])? == 1,
            "clip-rule" => self.clips_even_odd = choice(&["nonzero", "evenodd"])? == 1,
            "stroke-width" => {
                self.stroke_width = value.parse().ok().filter(|l: &Length| l.number >= 0.0)?;
            }
            "stroke-linecap" => {
                let cap =
                    [Cap::Butt, Cap::Round, Cap::Square][choice(&["butt", "round", "square"])?];
                (self.pen.start_cap, self.pen.end_cap) = (cap, cap);
            }
            "stroke-linejoin" => {
                let joins = [Join::Miter, Join::Round, Join::Bevel];
                self.pen.join = joins[choice(&["miter", "round", "bevel"])?];
            }
            "stroke-miterlimit" => {
                self.pen.miter_limit = value.parse().ok().filter(|l| (0.0..1e30).contains(l))?;
            }
            "stroke-dasharray" => self.is_dashed = value.contains(|c| ('1'..='9').contains(&c)),
            "visibility" => self.is_visible = choice(&["visible", "hidden", "collapse"])? == 0,
            "paint-order" => self.order = value.parse().ok()?,
            "marker" => self.markers.fill(id()?),
            "marker-start" => self.markers[0] = id()?,
            "marker-mid" => self.markers[1] = id()?,
            "marker-end" => self.markers[2] = id()?,
            // It matters only to lengths in `em`, so its keywords are not worth a warning.
            "font-size" => {
                let font_size = parent.font_size;
                let size = |length| Scale { font_size, ..Scale::default() }.of(length, font_size);
                self.font_size = value.parse().map_or(font_size, size);
            }
            "display" => own.is_hidden = is("none"),
            "opacity" => own.opacity = Some(fraction(value)?),
            "transform" => own.transform = transform(value)?,
            "transform-origin" => own.origin = Some(value.parse().ok()?),
            "transform-box" => own.origin_is_in_box = choice(&["view-box", "fill-box"])? == 1,
            "translate" | "rotate" | "scale" | "offset-path" => {
                choice(&["none", "no", "yes"]).map(drop)?
            }
            "clip-path" => own.clip = id()?,
            "mask" => own.has_mask = !is("none"),
            "filter" => own.has_filter = !is("none"),
            "overflow" => own.overflows = is("visible") || is("auto"),
            "vector-effect" => {
                own.stroke_keeps_width = choice(&["none", "non-scaling-stroke"])? == 1
            }
            "stop-color" => own.stop = Some(Ink::parse(value)?),
            "stop-opacity" => own.stop_opacity = Some(fraction(value)?),
            "background" | "background-color" => own.background = Shade::parse(value),
            _ => {}
        }
        Some(())
    }
}

fn fraction(text: &str) -> Option<f64> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 100.0));
    let number: f64 = number.parse().ok().filter(|number: &f64| number.is_finite())?;
    Some((number / whole).clamp(0.0, 1.0))
}

/// CSS writes units where the attribute has none.
fn transform(text: &str) -> Option<Affine> {
    if text == "none" {
        return Some(Affine::IDENTITY);
    }
    let plain = text.replace("px", "").replace("deg", "");
    let plain = plain.replace("translateX(", "translate(").replace("translateY(", "translate(0 ");
    let svgtypes::Transform { a, b, c, d, e, f } = plain.parse().ok()?;
    Some(Affine::new([a, b, c, d, e, f]))
}
