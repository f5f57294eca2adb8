//! SVG floor plans. Dark paint blocks, and light paint over it frees again, as the eye reads it.

mod flatten;
mod painter;

use std::collections::BTreeMap;

use usvg::roxmltree::{Document, Node, ParsingOptions};

use super::text::{excerpt, suggestion};
use crate::error::ImportError;
use crate::import::options::ReadOptions;
use crate::limits;
use crate::world::{Drawing, World};
use painter::Painter;

const INKSCAPE_LABEL: (&str, &str) = ("http://www.inkscape.org/namespaces/inkscape", "label");

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<World, ImportError> {
    limits::check_nesting(text.split('<').skip(1).map(depth_change))?;
    let document = parse(text)?;
    if !document.root_element().has_tag_name("svg") {
        return Err(ImportError::new("it is XML, but not SVG"));
    }
    let layer = options.layer.as_deref().map(|name| find_layer(&document, name)).transpose()?;
    let (resized, corner) = in_own_units(text, document.root_element());

    // A drawing may name other files and addresses, and none is ever read.
    let mut resolvers = usvg::Resolvers::default();
    resolvers.image_href.resolve_data = Box::new(|_, _, _, _| None);
    resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
    let tree = usvg::Tree::from_xmltree(&parse(&resized)?, &usvg::Options::default(), &resolvers)
        .map_err(ImportError::new)?;

    let scale = options.scale.unwrap_or(1.0);
    let size = [tree.size().width(), tree.size().height()].map(f64::from);
    let bounds =
        [corner.map(|v| v * scale), [0, 1].map(|axis| (corner[axis] + size[axis]) * scale)];
    let mut painter =
        Painter::new(Drawing::new(bounds, [1.0; 2], !options.walkable)?, bounds[0], size, options);
    painter.group(tree.root(), 1.0, layer.and_then(|layer| layer.attribute("id")))?;

    let mut skipped = BTreeMap::new();
    for node in layer.unwrap_or(document.root()).descendants() {
        let what = match node.tag_name().name() {
            "text" | "flowRoot" => "texts",
            "image" | "foreignObject" => "embedded pictures",
            _ => continue,
        };
        *skipped.entry(what).or_default() += 1;
    }
    let mut world = painter.finish(skipped)?;
    world.frame.y_down = true;
    let layers = layer_names(&document);
    if layer.is_none() && layers.len() > 1 {
        world.warnings.push(format!(
            "all visible layers were read; --layer picks one of {}",
            layers.join(", ")
        ));
    }
    Ok(world)
}

/// Whether the tag that this text begins with opens an element, closes one, or neither.
fn depth_change(tag: &str) -> isize {
    let mut quote = None;
    let is_end = |c: char| {
        match quote {
            Some(open) if open == c => quote = None,
            None if c == '"' || c == '\'' => quote = Some(c),
            _ => {}
        }
        quote.is_none() && c == '>'
    };
    let inside = tag.split(is_end).next().unwrap_or(tag);
    if tag.starts_with('/') {
        -1
    } else {
        isize::from(!tag.starts_with(['!', '?']) && !inside.ends_with('/'))
    }
}

fn parse(text: &str) -> Result<Document<'_>, ImportError> {
    let options = ParsingOptions {
        allow_dtd: true,
        nodes_limit: limits::MAX_VERTICES as u32,
        ..Default::default()
    };
    Document::parse_with_options(text, options).map_err(ImportError::new)
}

/// The document sized as its `viewBox`, so that positions are the numbers in its shapes, and that
/// box's least corner.
fn in_own_units(text: &str, root: Node) -> (String, [f64; 2]) {
    let view_box = root.attribute("viewBox").unwrap_or_default().split([' ', ',', '\t', '\n']);
    let numbers: Vec<f64> = view_box.filter_map(|number| number.parse().ok()).collect();
    let mut text = text.to_owned();
    let [x, y, width @ 1e-30..1e30, height @ 1e-30..1e30] = numbers[..] else {
        return (text, [0.0; 2]);
    };
    for attribute in root.attributes().rev().filter(|attribute| attribute.namespace().is_none()) {
        if attribute.name() == "viewBox" {
            text.insert_str(
                attribute.range().start,
                &format!(r#"width="{width}" height="{height}" "#),
            );
        } else if ["width", "height"].contains(&attribute.name()) {
            text.replace_range(attribute.range(), "");
        }
    }
    (text, [x, y])
}

/// The groups just below the root, and Inkscape's layers at any depth.
fn layer_names(document: &Document) -> Vec<String> {
    let is_layer = |node: &Node| {
        node.has_tag_name("g")
            && (node.parent() == Some(document.root_element())
                || node.attribute((INKSCAPE_LABEL.0, "groupmode")) == Some("layer"))
    };
    let names = document
        .descendants()
        .filter(is_layer)
        .filter_map(|node| node.attribute(INKSCAPE_LABEL).or(node.attribute("id")));
    names.take(12).map(excerpt).collect()
}

fn find_layer<'a>(document: &'a Document, name: &str) -> Result<Node<'a, 'a>, ImportError> {
    let names = |node: Node<'a, 'a>| {
        node.attribute("id")
            .into_iter()
            .flat_map(move |id| [Some(id), node.attribute(INKSCAPE_LABEL)])
            .flatten()
    };
    document.descendants().find(|&node| names(node).any(|known| known == name)).ok_or_else(|| {
        let hint = suggestion(name, document.descendants().flat_map(names));
        let hint = hint
            .unwrap_or_else(|| format!("; its layers are [{}]", layer_names(document).join(", ")));
        ImportError::new(format!("no layer or id is named {}{hint}", excerpt(name)))
    })
}
