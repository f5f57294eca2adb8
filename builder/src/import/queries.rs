//! Queries as text: a state on the command line, a table, or a Moving AI scenario.

use plrc_core::{RobotSpec, Scene};

use super::columns;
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
    /// The names of the columns that are no part of a state.
    pub unused: Vec<String>,
}

/// A line's number, and its fields.
type Row = (usize, Vec<String>);

/// Where the numbers are in each row.
struct Layout {
    order: Vec<usize>,
    /// Whether there are other columns too. If not, empty fields before the first do not count.
    is_wide: bool,
    columns: usize,
    unused: Vec<String>,
}

impl Layout {
    /// By the last heading whose names tell; with none, a row is just the numbers, in order.
    fn find(
        headings: &[Row],
        rows: &[Row],
        state_len: usize,
        states: usize,
    ) -> Result<Self, String> {
        let width = states * state_len;
        let plain = |order| Self { order, is_wide: false, columns: width, unused: Vec::new() };
        let has_more = rows.iter().take(200).map(|(_, row)| unindented(row).len() > width);
        let is_wide = 2 * has_more.filter(|&more| more).count() >= rows.len().min(200);
        let longest = rows.iter().map(|(_, row)| row.len()).max().unwrap_or(0);
        for (line, header) in headings.iter().rev() {
            let find = |names| {
                columns::find(names, state_len, states)
                    .map_err(|cause| format!("line {line}: {cause}"))
            };
            if !is_wide && unindented(header).len() == width {
                if let Some(order) = find(unindented(header))? {
                    return Ok(plain(order));
                }
            } else if let Some(order) = find(header)?
                && order.iter().all(|&column| column < longest)
            {
                let unused = (0..header.len()).filter(|column| !order.contains(column));
                let unused = unused.map(|column| excerpt(&header[column])).collect();
                return Ok(Self { order, is_wide: true, columns: header.len(), unused });
            }
        }
        Ok(plain((0..width).collect()))
    }

    fn pick<'a>(&self, row: &'a [String], states: usize) -> Result<Vec<&'a str>, String> {
        let (row, width) = (if self.is_wide { row } else { unindented(row) }, self.order.len());
        match row.len() {
            found if self.is_wide && found > self.columns => {
                Err(format!("the header names {} columns, but this row has {found}", self.columns))
            }
            found if self.is_wide || found == width => Ok(self
                .order
                .iter()
                .map(|&column| row.get(column).map_or("", String::as_str))
                .collect()),
            found if states == 1 => Err(format!("expected {width} numbers, but found {found}")),
            found => Err(format!(
                "expected {width} numbers, the start's then the goal's, but found {found}"
            )),
        }
    }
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
        let (comments, lines): (Vec<_>, Vec<_>) =
            (1..).zip(text.lines()).partition(|(_, line)| is_comment(line));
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
        let mut rows: Vec<Row> = rows.filter(|(_, fields)| !fields.is_empty()).collect();

        let is_heading = |index: &usize| {
            let (fields, next) = (&rows[*index].1, rows.get(index + 1));
            let is_text = numbers_in(fields) < state_len.min(unindented(fields).len());
            (is_text && !fields.iter().any(|field| is_failed_cell(field)))
                || next.is_some_and(|(_, next)| only_counts(fields) && !next[0].is_empty())
        };
        let count = (0..rows.len().min(MAX_HEADINGS)).take_while(is_heading).count();
        let headings: Vec<_> = rows.drain(..count).collect();
        // NumPy writes the header as a comment.
        let last_comment = rows.first().and_then(|(first, _)| {
            let (line, text) = comments.iter().rfind(|(line, _)| line < first)?;
            Some((*line, fields(text.trim_start().trim_start_matches(['#', ' ']), delimiter)))
        });
        let mut layout = Layout::find(&headings, &rows, state_len, states)?;
        if headings.is_empty() {
            let named = Layout::find(last_comment.as_slice(), &rows, state_len, states);
            layout = named.ok().filter(|named| !named.is_wide).unwrap_or(layout);
        }

        let picked = rows.iter().map(|(line, fields)| (*line, layout.pick(fields, states)));
        let picked: Vec<_> = picked.collect();
        let is_decimal = |field: &&str| field.contains(',') && number(field, true).is_ok();
        let has_decimal_comma = picked.iter().flat_map(|(_, row)| row).flatten().any(is_decimal);
        let parse =
            |row: Vec<&str>| row.iter().map(|field| number(field, has_decimal_comma)).collect();
        Ok(Self {
            rows: picked.into_iter().map(|(line, row)| (line, row.and_then(parse))).collect(),
            skipped: headings.iter().map(|(line, _)| *line).collect(),
            unused: layout.unused,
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
        if !scene.floors().is_empty() {
            return Err("a scenario names no floor, which this world needs; give a table with x, y and a floor for each end".into());
        }
        let parse = |line: &str| {
            // A map's name may hold spaces, so the fields count from the end.
            let fields: Vec<_> = line.split_whitespace().collect();
            let [_, _, .., width, height, x0, y0, x1, y1, _] = fields[..] else {
                return Err(format!("expected 9 fields, but found {}", fields.len()));
            };
            if scene.bounds() != [[0.0; 2], [number(width, false)?, number(height, false)?]] {
                return Err(format!(
                    "it is for a map of {width} by {height}, which this world is not"
                ));
            }
            [x0, y0, x1, y1].into_iter().map(|field| Ok(number(field, false)? + offset)).collect()
        };
        let text = text::decode(bytes);
        let is_query = |line: &str| !line.is_empty() && !line.to_lowercase().starts_with("version");
        let lines = (1..).zip(text.lines()).filter(|(_, line)| is_query(line.trim()));
        Ok(Self {
            rows: lines.map(|(number, line)| (number, parse(line))).collect(),
            ..Self::default()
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

/// A line's fields, without empty ones at its end. No query spans lines, so a stray quote spoils
/// only its own.
fn fields(line: &str, delimiter: u8) -> Vec<String> {
    let line = line.trim_matches(' ');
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
    fields.truncate(used);
    fields
}

fn unindented(fields: &[String]) -> &[String] {
    &fields[fields.iter().take_while(|field| field.is_empty()).count()..]
}

fn numbers_in(fields: &[String]) -> usize {
    fields.iter().filter(|field| number(field, false).is_ok()).count()
}

/// Whether a row is `,0,1,2`, which pandas writes over an index and columns that have no names.
fn only_counts(fields: &[String]) -> bool {
    let [index, names @ ..] = fields else { return false };
    index.is_empty() && names.iter().enumerate().all(|(place, name)| *name == place.to_string())
}
