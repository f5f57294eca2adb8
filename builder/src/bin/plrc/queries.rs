//! States as text: one on the command line, or two in each row of a CSV file.

use anyhow::{Result, ensure};

/// Numbers with commas between them.
pub fn parse_state(text: &str) -> Result<Vec<f64>> {
    text.split(',').map(number).collect()
}

fn number(field: &str) -> Result<f64> {
    let field = field.trim().trim_matches('"');
    let value = field.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| {
        anyhow::anyhow!("{:?} is not a number", field.chars().take(40).collect::<String>())
    })
}

/// Each query row with its line number: the start's numbers and then the goal's, or what is wrong.
/// Blank rows are skipped, and so is a first row that holds no number, as a header does.
pub fn parse_rows(text: &str, state_len: usize) -> impl Iterator<Item = (usize, Result<Vec<f64>>)> {
    let is_blank = |row: &str| row.chars().all(|c| c == ',' || c.is_whitespace());
    let line_break = if text.contains('\n') { '\n' } else { '\r' };
    let mut rows =
        (1..).zip(text.split(line_break)).filter(move |(_, row)| !is_blank(row)).peekable();
    rows.next_if(|(_, row)| row.split([',', ';', '\t', ' ']).all(|field| number(field).is_err()));
    rows.map(move |(line, row)| (line, parse_row(row, state_len)))
}

fn parse_row(row: &str, state_len: usize) -> Result<Vec<f64>> {
    let numbers = parse_state(row.trim_end().trim_end_matches(','))?;
    let (expected, found) = (2 * state_len, numbers.len());
    ensure!(
        found == expected,
        "expected {expected} numbers, the start's then the goal's, but found {found}"
    );
    Ok(numbers)
}
