//! Answers each row of a file of queries, with one line.

use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Error, Result, ensure};
use plrc_builder::internal::{Queries, parse_state};
use plrc_core::QueryError;

use crate::report::{BAD_INPUT, print, tell};

/// The numbers of a flag's state.
pub fn state(flag: &'static str, text: &str) -> Result<Vec<f64>> {
    parse_state(text).map_err(Error::msg).context(flag)
}

/// A bad row gets an error line in its place, so that answers stay in step with rows.
pub fn answer(
    path: &Path,
    queries: Result<Queries, String>,
    mut answer: impl FnMut(&[f64]) -> Result<String>,
) -> Result<ExitCode> {
    let name = path.display();
    let Queries { rows, skipped, unused } =
        queries.map_err(Error::msg).context(name.to_string())?;
    ensure!(!rows.is_empty(), "{name}: it holds no query");
    if !skipped.is_empty() {
        tell("note", &format!("{name}: skipped as headings: lines {skipped:?}"));
    }
    if !unused.is_empty() {
        tell("note", &format!("{name}: skipped columns: {}", unused.join(", ")));
    }
    let mut exit = ExitCode::SUCCESS;
    for (line, row) in rows {
        // Only the planner knows the floors, but a wrong one is still the row's fault.
        let answered = match row.map(|numbers| answer(&numbers)) {
            Ok(Err(error))
                if matches!(error.downcast_ref(), Some(QueryError::NoSuchFloor { .. })) =>
            {
                Err(error.to_string())
            }
            other => other,
        };
        print(&match answered {
            Ok(line) => line?,
            Err(cause) => {
                let message = format!("{name}: line {line}: {cause}");
                tell("error", &message);
                exit = BAD_INPUT.into();
                serde_json::json!({"status": "error", "error": message}).to_string()
            }
        })?;
    }
    Ok(exit)
}
