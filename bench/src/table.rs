//! Markdown tables, and how numbers look in them.

use std::fmt::Display;

use crate::run::Summary;

pub const BLANK: &str = "–";

/// Fill it with [`row!`], then print it.
pub struct Table {
    columns: usize,
    text: String,
}

/// Adds a row to a table, from any values that can be displayed.
macro_rules! row {
    ($table:expr, $($cell:expr),+ $(,)?) => { $table.row(&[$(&$cell),+]) };
}
pub(crate) use row;

impl Table {
    /// The headings are parted by bars.
    pub fn new(headings: &str) -> Self {
        let columns = headings.split('|').count();
        Self { columns, text: format!("| {headings} |\n{}|\n", "|---".repeat(columns)) }
    }

    pub fn row(&mut self, cells: &[&dyn Display]) {
        assert_eq!(cells.len(), self.columns, "a row must fill its table");
        let cells: Vec<_> = cells.iter().map(|cell| cell.to_string().replace('|', "\\|")).collect();
        self.text += &format!("| {} |\n", cells.join(" | "));
    }

    pub fn print(&self) {
        println!("{}", self.text);
    }
}

/// Whole with commas from 10 up, and otherwise to two significant digits. A dash for none.
pub fn figure(number: impl Into<Option<f64>>) -> String {
    let Some(number) = number.into().filter(|number| number.is_finite()) else {
        return BLANK.to_owned();
    };
    if number < 9.95 {
        let decimals = if number == 0.0 { 0.0 } else { 1.0 - number.abs().log10().floor() };
        return format!("{number:.0$}", decimals.min(4.0) as usize);
    }
    let mut digits = format!("{number:.0}");
    (1..digits.len()).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, ','));
    digits
}

/// Several figures in one cell.
pub fn figures(numbers: impl IntoIterator<Item = f64>) -> String {
    numbers.into_iter().map(figure).collect::<Vec<_>>().join(" / ")
}

/// The mean, the median and the 99th percentile, in units of this many microseconds.
pub fn times(micros: Summary, unit: f64) -> String {
    figures([micros.mean, micros.median, micros.p99].map(|time| time / unit))
}

/// To two decimals, with no sign on what rounds to zero.
pub fn percent(number: f64) -> String {
    if number.is_finite() {
        format!("{number:.2}").replace("-0.00", "0.00")
    } else {
        BLANK.to_owned()
    }
}

/// The mean and the worst.
pub fn percents(excess: Summary) -> String {
    format!("{} / {}", percent(excess.mean), percent(excess.worst))
}
