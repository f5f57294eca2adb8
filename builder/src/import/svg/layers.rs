//! The parts of a drawing that a user can name.

use std::collections::HashSet;

use roxmltree::{Document, Node, NodeId};

use crate::error::ImportError;
use crate::import::text::{excerpt, suggestion};

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

/// Which elements are read.
#[derive(Default)]
pub struct Selection {
    /// Each is read with all that it holds. If there are none, so is the root.
    pub chosen: HashSet<NodeId>,
    /// Those, and the elements that hold them.
    pub on_the_way: HashSet<NodeId>,
    /// Read even if they are hidden, since the user can mean nothing else.
    pub shown: HashSet<NodeId>,
    pub left_out: HashSet<NodeId>,
}

impl Selection {
    /// The elements that have any of these names.
    pub fn of<'a>(
        document: &Document,
        wanted: impl IntoIterator<Item = &'a String>,
    ) -> Result<Self, ImportError> {
        let mut selection = Self::default();
        for name in wanted {
            let found: Vec<_> =
                document.descendants().filter(|&n| names(n).any(|known| known == name)).collect();
            let way = found.iter().flat_map(Node::ancestors).map(|node| node.id());
            match found.len() {
                0 => return Err(unknown(document, name)),
                1 => selection.shown.extend(way.clone()),
                _ => {}
            }
            selection.on_the_way.extend(way);
            selection.chosen.extend(found.iter().map(Node::id));
        }
        Ok(selection)
    }
}

/// Inkscape's label, Illustrator's, and the id.
fn names<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
    [node.attribute((INKSCAPE, "label")), node.attribute("data-name"), node.attribute("id")]
        .into_iter()
        .flatten()
}

/// The groups just below the root, and Inkscape's layers at any depth.
pub fn layer_names(document: &Document) -> Vec<String> {
    let is_layer = |node: &Node| {
        node.has_tag_name("g")
            && (node.parent() == Some(document.root_element())
                || node.attribute((INKSCAPE, "groupmode")) == Some("layer"))
    };
    let names = document.descendants().filter(is_layer).filter_map(|node| names(node).next());
    names.take(12).map(excerpt).collect()
}

fn unknown(document: &Document, name: &str) -> ImportError {
    let hint = suggestion(name, document.descendants().flat_map(names))
        .unwrap_or_else(|| format!("; its layers are [{}]", layer_names(document).join(", ")));
    ImportError::new(format!("no layer or id is named {}{hint}", excerpt(name)))
}
