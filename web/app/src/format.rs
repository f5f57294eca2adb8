//! Numbers as people read them, and as URLs and tables hold them.

use wasm_bindgen::JsValue;

/// Formats a cost to four significant digits. The unit may be empty.
pub fn cost(value: f64, unit: &str) -> String {
    format!("{} {unit}", significant(value, 4)).trim_end().to_owned()
}

pub fn duration(micros: f64) -> String {
    match micros {
        ..1e3 => format!("{} µs", significant(micros, 2)),
        ..1e6 => format!("{} ms", significant(micros / 1e3, 2)),
        _ => format!("{} s", significant(micros / 1e6, 2)),
    }
}

pub fn size(bytes: f64) -> String {
    match bytes {
        ..1e6 => format!("{} KB", significant(bytes / 1e3, 2)),
        _ => format!("{} MB", significant(bytes / 1e6, 2)),
    }
}

/// Formats a number with its noun, such as "1 cell" or "12,345 cells".
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

pub fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Rounds the fraction only: whole digits are always kept.
pub fn significant(value: f64, digits: i32) -> String {
    let magnitude = if value == 0.0 { 0.0 } else { value.abs().log10().floor().max(-9.0) };
    format!("{value:.*}", (digits - 1 - magnitude as i32).max(0) as usize)
}

/// Rounds to two significant digits.
pub fn two_digits(value: f64) -> f64 {
    parse_number(&format!("{value:.1e}")).unwrap_or(value)
}

/// Joins numbers with commas, without rounding them.
pub fn numbers(values: &[f64]) -> String {
    values.iter().map(f64::to_string).collect::<Vec<_>>().join(",")
}

/// Parses a decimal number in JavaScript, as Rust's own parser would add 10 KB to the download.
pub fn parse_number(text: &str) -> Option<f64> {
    // JavaScript would also take blank text and other bases.
    let is_decimal =
        !text.is_empty() && text.bytes().all(|byte| b"0123456789+-.eE".contains(&byte));
    let number = JsValue::from_str(text).unchecked_into_f64();
    (is_decimal && !number.is_nan()).then_some(number)
}

/// Parses a list that [`numbers`] wrote.
pub fn parse_numbers(text: &str) -> Result<Vec<f64>, String> {
    let parse = |field: &str| {
        let number = parse_number(field.trim()).filter(|number| number.is_finite());
        number.ok_or_else(|| format!("“{field}” is not a number"))
    };
    text.split(',').map(parse).collect()
}
