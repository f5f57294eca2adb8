//! What the program tells its caller: results, messages and exit statuses.

use std::io::Write;

use anyhow::Context;

/// The exit status of a single query that has no path.
pub const NO_PATH: u8 = 1;
/// The exit status of bad input or usage.
pub const BAD_INPUT: u8 = 2;

/// To the millisecond.
pub fn seconds_since(clock: std::time::Instant) -> f64 {
    (clock.elapsed().as_secs_f64() * 1e3).round() / 1e3
}

/// Writes to standard output in one piece, so that an interrupted batch ends on a whole line.
pub fn print(text: &str) -> anyhow::Result<()> {
    let line = format!("{}\n", text.trim_end());
    std::io::stdout().write_all(line.as_bytes()).context("standard output: cannot write")
}

/// Writes one line to standard error, whatever a file's name or contents put in the message.
pub fn tell(label: &str, message: &str) {
    let line = message.trim().replace(char::is_control, " ");
    // With standard error closed there is nowhere left to report to.
    let _ = writeln!(std::io::stderr(), "{label}: {line}");
}
