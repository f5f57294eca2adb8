//! The choices for reading a world, as the package's `ReadOptions` has them.

use crate::format::parse_number;
use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

pub struct ReadOption {
    pub key: &'static str,
    label: &'static str,
    control: Control,
    /// The extensions of the formats that it applies to.
    formats: &'static [&'static [&'static str]],
}

#[derive(Clone, Copy)]
enum Control {
    /// Each of these three has a placeholder. A list's items are parted by commas.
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

/// The fields for a format. A list suggests the items of the `#properties` element.
pub fn fields(format: &str, texts: RwSignal<[String; OPTIONS.len()]>) -> Vec<AnyView> {
    let field = |(index, option): (usize, &ReadOption)| {
        let text = texts.read_untracked()[index].clone();
        let input = |kind, hint, list: Option<&'static str>| {
            view! { <input type=kind step="any" placeholder=hint list=list value=text.clone() /> }
                .into_any()
        };
        let control = match option.control {
            Control::Text(hint) => input("text", hint, None),
            Control::List(hint) => input("text", hint, Some("properties")),
            Control::Number(hint) => input("number", hint, None),
            Control::Menu(items) => {
                let item = |&(value, label): &(&'static str, &'static str)| {
                    view! { <option value=value selected={text == value}>{label}</option> }
                };
                view! { <select>{items.iter().map(item).collect_view()}</select> }.into_any()
            }
        };
        view! {
            <label class="field" on:input=move |event| texts.write()[index] = event_target_value(&event)>
                <span>{option.label}</span>
                {control}
            </label>
        }
        .into_any()
    };
    let applies = |option: &ReadOption| option.formats.iter().any(|names| names.contains(&format));
    OPTIONS.iter().enumerate().filter(|(_, option)| applies(option)).map(field).collect()
}
