//! Style sheets and declarations: which of them an element gets, and in what order.

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass, Selector};

use crate::import::skipped::Skipped;
use crate::import::text::excerpt;
use crate::limits::Allowance;

/// The matcher knows no `:root`, so that is rewritten as this language, which only the root has.
const ROOT: &str = "x-root";

#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    is_important: bool,
}

pub struct StyleSheet<'a> {
    /// From the least specific.
    rules: Vec<(Selector<'a>, &'a str)>,
}

/// The text of all the document's style sheets, as [`StyleSheet::parse`] takes it.
pub fn source(document: &Document) -> String {
    let sheets = document.descendants().filter(|node| node.has_tag_name("style"));
    let text: String = sheets.flat_map(|sheet| sheet.children()).filter_map(|n| n.text()).collect();
    let mut pieces = text.split("/*");
    let first = pieces.next().unwrap_or_default().to_owned();
    let bare = first + &String::from_iter(pieces.filter_map(|p| Some(p.split_once("*/")?.1)));
    bare.replace(":root", &format!(":lang({ROOT})"))
}

impl<'a> StyleSheet<'a> {
    pub fn parse(text: &'a str, skipped: &mut Skipped) -> Self {
        let mut sheet = Self { rules: Vec::new() };
        sheet.add(text, 0, skipped);
        sheet.rules.sort_by_key(|(selector, _)| selector.specificity());
        sheet
    }

    fn add(&mut self, text: &'a str, depth: usize, skipped: &mut Skipped) {
        let mut skip = |rule: &str| skipped.add(&format!("the CSS rule {}", excerpt(rule)));
        let mut nested = Vec::new();
        for statement in split(text, &[';', '}']) {
            let (head, body) = statement.split_once('{').unwrap_or((statement, ""));
            let head = head.trim();
            if !head.starts_with('@') {
                for selector in split(head, &[',']) {
                    match Selector::parse(selector) {
                        Some(selector) => self.rules.push((selector, body)),
                        None => skip(selector),
                    }
                }
                continue;
            }
            match holds_on_screen(head) {
                Some(true) if depth < 4 => nested.push((self.rules.len(), body)),
                Some(false) => {}
                _ => skip(head),
            }
        }
        // Later rules win, so each block's go where the block stood.
        for (place, body) in nested.into_iter().rev() {
            let later = self.rules.split_off(place);
            self.add(body, depth + 1, skipped);
            self.rules.extend(later);
        }
    }

    /// The declarations for an element, from the weakest. Its attributes are weaker still.
    pub fn declarations(&self, node: Node<'a, 'a>, allowance: &Allowance) -> Vec<Declaration<'a>> {
        let element = Element { node, allowance };
        let matching = self.rules.iter().filter(|(selector, _)| selector.matches(&element));
        let blocks = matching.map(|&(_, body)| body).chain(node.attribute("style"));
        let blocks = blocks.take_while(|block| allowance.spend(block.len()).is_ok());
        let mut all: Vec<_> =
            blocks.flat_map(|block| split(block, &[';'])).filter_map(Declaration::parse).collect();
        all.sort_by_key(|declaration| declaration.is_important);
        all
    }
}

/// Whether the rules within an at-rule paint anything on a light screen; `None` if that is unknown.
fn holds_on_screen(head: &str) -> Option<bool> {
    let has = |words: &[&str]| words.iter().any(|word| head.contains(word));
    if has(&["@font-face", "keyframes", "@page", "@charset", "@namespace"]) {
        Some(false)
    } else if has(&["@import", "not ", ",", "width", "height"]) && !has(&["light-dark("]) {
        None
    } else if has(&["@supports", "@layer"]) {
        Some(true)
    } else if has(&["print", "dark"]) {
        Some(false)
    } else {
        has(&["screen", "all", "light"]).then_some(true)
    }
}

impl<'a> Declaration<'a> {
    pub fn new(name: &'a str, value: &'a str) -> Self {
        Self { name, value: value.trim(), is_important: false }
    }

    fn parse(text: &'a str) -> Option<Self> {
        // Only a `style` attribute still has its comments.
        let text = text.split_once("*/").filter(|_| text.starts_with("/*")).map_or(text, |t| t.1);
        let (name, value) = text.split("/*").next()?.split_once(':')?;
        let (value, priority) = value.split_once('!').unwrap_or((value, ""));
        Some(Self { is_important: !priority.is_empty(), ..Self::new(name.trim(), value) })
    }
}

/// The trimmed parts between those separators that lie outside all brackets and quotes.
pub fn split<'a>(text: &'a str, separators: &'static [char]) -> impl Iterator<Item = &'a str> {
    let (mut depth, mut quote) = (0_usize, None);
    let is_separator = move |c: char| {
        match (quote, c) {
            (Some(open), _) => quote = quote.filter(|_| c != open),
            (None, '"' | '\'') => quote = Some(c),
            (None, '(' | '{') => depth += 1,
            (None, ')' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && quote.is_none() && separators.contains(&c)
    };
    text.split(is_separator).map(str::trim).filter(|part| !part.is_empty())
}

/// What lies between the brackets of `name(…)` at the start of some text, and what follows them.
pub fn call<'a>(text: &'a str, name: &str) -> Option<(&'a str, &'a str)> {
    let (start, rest) = text.split_at_checked(name.len())?;
    let rest = rest.strip_prefix('(').filter(|_| start.eq_ignore_ascii_case(name))?;
    let mut depth = 1;
    rest.split_once(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })
}

/// Matching can take exponential time, so it fails once the allowance is spent.
#[derive(Clone, Copy)]
struct Element<'a, 'b> {
    node: Node<'a, 'a>,
    allowance: &'b Allowance,
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.allowance.spend(1).ok()?;
        Some(Self { node: self.node.parent_element()?, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        Some(Self { node: self.node.prev_sibling_element()?, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.allowance.spend(1).is_ok() && self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.allowance.spend(1).is_ok()
            && self.node.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        match class {
            PseudoClass::FirstChild => self.node.prev_sibling_element().is_none(),
            PseudoClass::Lang(ROOT) => self.node.parent_element().is_none(),
            _ => false,
        }
    }
}
