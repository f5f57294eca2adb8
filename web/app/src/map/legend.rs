//! The key to a map's zones and links.

use leptos::prelude::*;
use plrc_engine::zoning::Zoning;

use super::palette::cost_tint;
use crate::format;

/// Of more costs than this, an even choice is listed.
const MOST_COSTS: usize = 6;

/// `grounds` has the names of some costs.
pub fn legend(zoning: &Zoning, grounds: &[(f64, String)]) -> Option<AnyView> {
    let Zoning { zones, links, .. } = zoning;
    let mut costs: Vec<_> = zones.iter().filter_map(|zone| zone.cost).collect();
    costs.sort_by(f64::total_cmp);
    costs.dedup();
    if costs.len() > MOST_COSTS {
        let pick = |index| costs[index * (costs.len() - 1) / (MOST_COSTS - 1)];
        costs = (0..MOST_COSTS).map(pick).collect();
    }
    let item = |class: &'static str, style: String, text: String| {
        view! { <li class=class style=style>{text}</li> }
    };
    let cost = |cost: f64| {
        let name = grounds.iter().find(|(known, _)| *known == cost);
        let name = name.map_or("Cost", |(_, name)| name);
        let number = format::parse_number(&format::significant(cost, 3)).unwrap_or(cost);
        let tint = cost_tint(cost, |name| format!("var(--{name})"));
        item("cost", format!("--tint: {tint}"), format!("{name} ×{number}"))
    };
    let has_names = zones.iter().any(|zone| zone.name.is_some());
    let kinds = [
        ("one-way", "One-way", zones.iter().any(|zone| zone.direction.is_some())),
        ("open", "Open", has_names),
        ("closed", "Closed", has_names || zones.iter().any(|zone| zone.closed)),
        ("jump", "Link", !links.is_empty()),
    ];
    let kinds = kinds.into_iter().filter(|&(.., is_present)| is_present);
    let kinds = kinds.map(|(class, text, _)| item(class, String::new(), text.into()));
    let items: Vec<_> = costs.into_iter().map(cost).chain(kinds).collect();
    (!items.is_empty())
        .then(|| view! { <ul class="zone-legend" aria-label="Legend">{items}</ul> }.into_any())
}
