//! Queries as text: a state on the command line, a table, or a Moving AI scenario.

use plrc_core::{RobotSpec, Scene};

use super::text::{self, excerpt};

/// Rows that may come before the first query, such as a title and a header.
const MAX_HEADINGS: usize = 10;

/// The queries of one file.
#[derive(Debug, Default)]
pub struct Queries {
    /// Each row's line, with the start's numbers and then the goal's, or with what is wrong.
    pub rows: Vec<(usize, Result<Vec<f64>, String>)>,
    /// The lines that were taken as headings.
    pub skipped: Vec<usize>,
}

/// Numbers with commas between them.
pub fn parse_state(text: &str) -> Result<Vec<f64>, String> {
    text.split(',').map(|field| number(field, false)).collect()
}

fn number(field: &str, has_decimal_comma: bool) -> Result<f64, String> {
    let field = field.trim();
    // Among decimal commas, a point may be a thousands separator.
    if has_decimal_comma && field.contains('.') {
        return Err(format!(
            "{} has a point, where other numbers have a decimal comma",
            excerpt(field)
        ));
    }
    let plain = field.replace('\u{2212}', "-").replace(',', ".");
    let value = plain.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| format!("{} is not a number", excerpt(field)))
}

impl Queries {
    /// A table with commas, semicolons, tabs, bars or spaces between its fields. The error is for a
    /// fault of the whole file.
    pub fn from_table(bytes: &[u8], state_len: usize) -> Result<Self, String> {
        Self::from_rows(bytes, state_len, 2)
    }

    /// The same, with only one state in each row.
    pub fn from_states(bytes: &[u8], state_len: usize) -> Result<Self, String> {
        Self::from_rows(bytes, state_len, 1)
    }

    fn from_rows(bytes: &[u8], state_len: usize, states: usize) -> Result<Self, String> {
        let width = states * state_len;
        let text = text::decode(bytes);
        let lines: Vec<_> = (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line)).collect();
        let numbers_in =
            |fields: &[String]| fields.iter().filter(|field| number(field, false).is_ok()).count();
        let fit = |&delimiter: &u8| {
            let counts =
                lines.iter().take(200).map(|(_, line)| numbers_in(&fields(line, delimiter)));
            counts.fold((0, 0), |(whole, all), count| {
                (whole + usize::from(count == width), all + count)
            })
        };
        // The last of equals wins.
        let delimiter = b" |,\t;".iter().copied().max_by_key(fit).unwrap_or(b',');
        let rows = lines.iter().map(|&(number, line)| (number, fields(line, delimiter)));
        let mut rows: Vec<_> = rows.filter(|(_, fields)| !fields.is_empty()).collect();

        let is_heading = |(_, fields): &&(_, Vec<String>)| {
            numbers_in(fields) < state_len.min(fields.len())
                && !fields.iter().any(|f| is_failed_cell(f))
        };
        let headings = rows.iter().take(MAX_HEADINGS).take_while(is_heading).count();
        if let Some((line, header)) = rows[..headings].last() {
            check_order(header, width, states).map_err(|cause| format!("line {line}: {cause}"))?;
        }
        let skipped = rows.drain(..headings).map(|(line, _)| line).collect();
        let is_decimal = |field: &String| field.contains(',') && number(field, true).is_ok();
        let has_decimal_comma = rows.iter().any(|(_, fields)| fields.iter().any(is_decimal));
        let parse = |fields: &[String]| match fields.len() {
            found if found == width => {
                fields.iter().map(|field| number(field, has_decimal_comma)).collect()
            }
            found if states == 1 => Err(format!("expected {width} numbers, but found {found}")),
            found => Err(format!(
                "expected {width} numbers, the start's then the goal's, but found {found}"
            )),
        };
        Ok(Self {
            rows: rows.iter().map(|(line, fields)| (*line, parse(fields))).collect(),
            skipped,
        })
    }

    /// A Moving AI `.scen`. Each end lies `offset` along both axes from its cell's least corner.
    pub fn from_scenario(bytes: &[u8], scene: &Scene, offset: f64) -> Result<Self, String> {
        if !matches!(scene.robot(), RobotSpec::Point | RobotSpec::Disc { .. }) {
            return Err(format!(
                "a scenario has only positions, which do not place a {}",
                scene.robot()
            ));
        }
        let parse = |line: &str| {
            // A map's name may hold spaces, so the fields count from the end.
            let fields: Vec<_> = line.split_whitespace().collect();
            let [_, _, .., width, height, x0, y0, x1, y1, _] = fields[..] else {
                return Err(format!("expected 9 fields, but found {}", fields.len()));
            };
            if scene.bounds() != [[0.0; 2], [number(width, false)?, number(height, false)?]] {
                return Err(format!(
                    "it is for a map of {width} by {height}, which this blob is not"
                ));
            }
            [x0, y0, x1, y1].into_iter().map(|field| Ok(number(field, false)? + offset)).collect()
        };
        let text = text::decode(bytes);
        let is_query = |line: &str| !line.is_empty() && !line.to_lowercase().starts_with("version");
        let lines = (1..).zip(text.lines()).filter(|(_, line)| is_query(line.trim()));
        Ok(Self {
            rows: lines.map(|(number, line)| (number, parse(line))).collect(),
            skipped: Vec::new(),
        })
    }
}

/// Whether text begins as a spreadsheet's failed formula does.
fn is_failed_cell(text: &str) -> bool {
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"]
        .iter()
        .any(|error| text.starts_with(error))
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('#') && !is_failed_cell(line.trim_start())
}

/// A line's fields, without empty ones at either end. No query spans lines, so a stray quote spoils
/// only its own.
fn fields(line: &str, delimiter: u8) -> Vec<String> {
    let line = line.trim();
    let mut fields: Vec<_> = if line.contains('"') {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .from_reader(line.as_bytes());
        let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
        record.iter().map(|field| field.trim().trim_matches('"').to_owned()).collect()
    } else {
        line.split(char::from(delimiter)).map(|field| field.trim().to_owned()).collect()
    };
    fields.retain(|field| delimiter != b' ' || !field.is_empty());
    let used = fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1);
    fields.into_iter().take(used).skip_while(String::is_empty).collect()
}

/// Refuses a header that names its columns in another order than ours.
fn check_order(header: &[String], width: usize, states: usize) -> Result<(), String> {
    let has_word = |name: &String, words: &[&str]| {
        name.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
    };
    let (x, y) = (["x", "lon", "lng", "long", "longitude"], ["y", "lat", "latitude"]);
    let [first, second, ..] = header else { return Ok(()) };
    let is_goal_first = states == 2 && has_word(first, &["goal", "to", "end", "target"]);
    if header.len() != width || !(has_word(first, &y) || has_word(second, &x) || is_goal_first) {
        Ok(())
    } else if states == 2 {
        Err("the columns must be the start's x or longitude, its y or latitude, and so on, then the goal's".into())
    } else {
        Err("the columns must be x or longitude, then y or latitude, and so on".into())
    }
}
