//! Numbers as people read them.

/// A cost, to four significant digits.
pub fn cost(value: f64, unit: &str) -> String {
    format!("{} {unit}", significant(value, 4))
}

pub fn duration(micros: f64) -> String {
    if micros < 1000.0 {
        format!("{} µs", significant(micros, 2))
    } else {
        format!("{} ms", significant(micros / 1000.0, 2))
    }
}

pub fn size(bytes: f64) -> String {
    format!("{} KB", significant(bytes / 1000.0, 2))
}

/// Rounds the fraction only: whole digits are always kept.
fn significant(value: f64, digits: usize) -> String {
    let whole_digits = value.max(1.0).log10() as usize + 1;
    format!("{value:.*}", digits.saturating_sub(whole_digits))
}
