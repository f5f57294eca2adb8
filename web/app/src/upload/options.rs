//! The choices for reading a world, as the package's `ReadOptions` has them.

use js_sys::Array;
use wasm_bindgen::JsValue;

use crate::format::parse_number;

pub struct ReadOption {
    pub key: &'static str,
    pub label: &'static str,
    pub control: Control,
    /// The extensions of the formats that it applies to.
    pub formats: &'static [&'static [&'static str]],
}

#[derive(Clone, Copy)]
pub enum Control {
    /// `Text`, `List` and `Number` hold a placeholder. Commas separate a list's items.
    Text(&'static str),
    List(&'static str),
    Number(&'static str),
    /// Values and their labels. The empty value is the default, and "true" stands for `true`.
    Menu(&'static [(&'static str, &'static str)]),
}

const GEOJSON: &[&str] = &["geojson"];
const WKT: &[&str] = &["wkt"];
const SVG: &[&str] = &["svg"];
const PICTURE: &[&str] = &["png", "pgm", "pbm", "ppm", "jpg", "jpeg"];
const ROS: &[&str] = &["yaml", "yml"];

pub const OPTIONS: [ReadOption; 9] = {
    use Control::{List, Menu, Number, Text};
    const SHAPES: Control = Menu(&[("", "Obstacles"), ("true", "Free space")]);
    const NUMBERS: Control =
        Menu(&[("", "Automatic"), ("lon-lat", "Longitude, latitude"), ("planar", "Planar")]);
    const PAINT: Control =
        Menu(&[("", "Fills and strokes"), ("fills", "Fills"), ("strokes", "Strokes")]);
    const UNKNOWN: Control = Menu(&[("", "Blocked"), ("free", "Free")]);
    [
        ReadOption::new("where", "Keep features with", List("key, or key=value"), &[GEOJSON]),
        ReadOption::new("walkable", "Shapes are", SHAPES, &[GEOJSON, WKT, SVG, PICTURE]),
        ReadOption::new("wallWidth", "Lines as walls, width", Number("skipped"), &[GEOJSON, WKT]),
        ReadOption::new("coordinates", "Coordinates", NUMBERS, &[GEOJSON, WKT]),
        ReadOption::new("layer", "Layer", Text("all"), &[SVG]),
        ReadOption::new("paint", "Paint", PAINT, &[SVG]),
        ReadOption::new("scale", "Length of a pixel", Number("1"), &[SVG, PICTURE]),
        ReadOption::new("threshold", "Darker than, 0 to 1", Number("0.5"), &[SVG, PICTURE]),
        ReadOption::new("unknown", "Unknown space", UNKNOWN, &[ROS]),
    ]
};

impl ReadOption {
    const fn new(
        key: &'static str,
        label: &'static str,
        control: Control,
        formats: &'static [&'static [&'static str]],
    ) -> Self {
        Self { key, label, control, formats }
    }

    pub fn value(&self, text: &str) -> JsValue {
        match self.control {
            Control::Number(_) => parse_number(text).unwrap_or(f64::NAN).into(),
            Control::List(_) => {
                let items = text.split(',').map(str::trim).filter(|item| !item.is_empty());
                Array::from_iter(items.map(JsValue::from)).into()
            }
            Control::Menu(_) if text == "true" => true.into(),
            Control::Menu(_) | Control::Text(_) => text.into(),
        }
    }
}
