//! Finds the columns of a table of queries by the names in its header.

use super::text::excerpt;

const START: &[&str] = &[
    "start", "from", "source", "src", "origin", "orig", "begin", "init", "initial", "pickup", "s",
    "o", "a",
];
const GOAL: &[&str] = &[
    "goal",
    "to",
    "end",
    "target",
    "destination",
    "dest",
    "dst",
    "finish",
    "final",
    "dropoff",
    "g",
    "t",
    "e",
    "d",
    "b",
];

/// The names of a state's first three numbers.
const AXES: [&[&str]; 3] = [
    &["x", "lon", "lng", "long", "longitude", "easting", "col", "column"],
    &["y", "lat", "latitude", "northing", "row"],
    &["heading", "theta", "yaw", "angle", "th", "floor", "level"],
];

/// Names of columns that are no part of any state.
const LABELS: &[&str] =
    &["id", "index", "idx", "name", "label", "unnamed", "note", "comment", "cost"];

/// What a column's name says.
struct Column {
    /// Which number of a state it is.
    axis: Option<usize>,
    /// Which state it belongs to: 0 for the start, 1 for the goal.
    end: Option<usize>,
    /// As in `x0` or `q2`.
    number: Option<u32>,
    is_label: bool,
    is_in_degrees: bool,
}

impl Column {
    fn named(name: &str) -> Self {
        let words: Vec<_> = words(name).iter().flat_map(|word| parted(word)).collect();
        let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
        // A single letter counts only beside an axis, and where no whole word does.
        let (axis, ends) = (AXES.into_iter().position(has), [START, GOAL]);
        let is_spelt = |list: &&[&str]| list.iter().any(|word| word.len() > 1 && has(&[word]));
        Self {
            axis,
            end: ends.iter().position(is_spelt).or(axis.and(ends.into_iter().position(has))),
            number: words.iter().find_map(|word| word.parse().ok()),
            is_label: words.is_empty() || has(LABELS),
            is_in_degrees: has(&["deg", "degrees"]) || name.contains('°'),
        }
    }

    /// The start's columns come first.
    fn rank(&self) -> (usize, Option<u32>) {
        (self.end.map_or(1, |end| 2 * end), self.number)
    }
}

/// In small letters, parted at punctuation, at capitals and at digits.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for next in name.chars().take(100) {
        if (last.is_lowercase() && next.is_uppercase()) || last.is_numeric() != next.is_numeric() {
            spaced.push(' ');
        }
        spaced.push(if next.is_alphanumeric() { next } else { ' ' });
        last = next;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Parts an end and an axis that are written as one word, such as `startx` or `xg`.
fn parted(word: &str) -> Vec<String> {
    let is_axis = |part: &&str| AXES.iter().any(|axis| axis.contains(part));
    let pair = START.iter().chain(GOAL).find_map(|&end| {
        let axis =
            word.strip_prefix(end).filter(is_axis).or(word.strip_suffix(end).filter(is_axis));
        Some(vec![end.to_owned(), axis?.to_owned()])
    });
    pair.unwrap_or_else(|| vec![word.to_owned()])
}

/// The column of each number of `states` states, in order; none where the names do not tell. Names
/// that contradict the only order that is left are an error.
pub(super) fn find(
    header: &[String],
    state_len: usize,
    states: usize,
) -> Result<Option<Vec<usize>>, String> {
    let columns: Vec<_> = header.iter().map(|name| Column::named(name)).collect();
    let table = Table { columns: &columns, state_len, states };
    let Some(order) = table.by_axis().or_else(|| table.by_end()).or_else(|| table.as_they_come())
    else {
        return Ok(None);
    };
    for (slot, &index) in order.iter().enumerate() {
        let (Column { axis, end, is_in_degrees, .. }, name) = (&columns[index], &header[index]);
        let (own_axis, name) = (slot % state_len, excerpt(name));
        if *is_in_degrees && axis.is_none_or(|axis| axis == 2) {
            return Err(format!("the column {name} is in degrees, but angles must be radians"));
        }
        let is_misplaced = axis.is_some_and(|axis| axis < 2 && axis != own_axis)
            || (states == 2 && slot == 0 && *end == Some(1));
        if is_misplaced {
            let each = if states == 2 { "; the start's, then the goal's" } else { "" };
            return Err(format!(
                "{name} is out of place: the columns must be x or longitude, y or latitude, and so on{each}"
            ));
        }
    }
    Ok(Some(order))
}

struct Table<'a> {
    columns: &'a [Column],
    state_len: usize,
    states: usize,
}

impl Table<'_> {
    /// The columns that pass a test, if there are just `count` of them.
    fn exactly(&self, count: usize, test: impl Fn(&Column) -> bool) -> Option<Vec<usize>> {
        let passing = (0..self.columns.len()).filter(|&index| test(&self.columns[index]));
        Some(passing.collect::<Vec<_>>()).filter(|passing| passing.len() == count)
    }

    /// Where every number of a state has a name that is known.
    fn by_axis(&self) -> Option<Vec<usize>> {
        let of_axis = |axis: usize| {
            let is_on_axis = |column: &Column| column.axis == Some(axis);
            let mut found = self.exactly(self.states, is_on_axis).or_else(|| {
                self.exactly(self.states, |c| is_on_axis(c) && c.rank() != (1, None))
            })?;
            found.sort_by_key(|&index| self.columns[index].rank());
            Some(found)
        };
        let axes: Vec<_> = (0..self.state_len).map(of_axis).collect::<Option<_>>()?;
        Some((0..self.states).flat_map(|state| axes.iter().map(move |axis| axis[state])).collect())
    }

    /// Where the names tell the start from the goal, as an arm's `start_q1` does.
    fn by_end(&self) -> Option<Vec<usize>> {
        let of_end = |end: usize| {
            let mut found = self.exactly(self.state_len, |c| c.end == Some(end) && !c.is_label)?;
            if found.iter().all(|&index| self.columns[index].number.is_some()) {
                found.sort_by_key(|&index| self.columns[index].number);
            }
            Some(found)
        };
        (self.states == 2).then(|| Some([of_end(0)?, of_end(1)?].concat()))?
    }

    fn as_they_come(&self) -> Option<Vec<usize>> {
        let width = self.states * self.state_len;
        self.exactly(width, |column| !column.is_label).or_else(|| self.exactly(width, |_| true))
    }
}
