//! XML parsing, within the limits. No entity outside the file is ever read.

use roxmltree::{Document, Node, ParsingOptions};

use crate::error::ImportError;
use crate::limits;

pub(super) fn parse(text: &str) -> Result<Document<'_>, ImportError> {
    limits::check_nesting(text.split('<').skip(1).map(depth_change))?;
    let options = ParsingOptions {
        allow_dtd: true,
        nodes_limit: limits::MAX_VERTICES as u32,
        ..Default::default()
    };
    Document::parse_with_options(text, options).map_err(ImportError::new)
}

/// Names the line of an element before an error's cause.
pub(super) fn at_element(error: ImportError, node: Node) -> ImportError {
    error.at(format!("line {}", node.document().text_pos_at(node.range().start).row))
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
