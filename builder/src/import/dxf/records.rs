//! The syntax of DXF, in text or binary: pairs of a group code and a value, which make up records.

use std::borrow::Cow;
use std::fmt::Write;

use kurbo::Point;

use crate::error::ImportError;
use crate::import::text::{self, excerpt};

const BINARY_SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

pub type Pair<'a> = (i32, &'a str);

/// An entity, a table's entry or the start of a section: the pairs from one code 0 to the next.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub kind: &'a str,
    pub line: usize,
    pub fields: Fields<'a>,
}

/// Pairs whose numbers are known to be finite.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [Pair<'a>]);

impl<'a> Fields<'a> {
    pub fn text(self, code: i32) -> Option<&'a str> {
        self.0.iter().find(|pair| pair.0 == code).map(|pair| pair.1)
    }

    pub fn numbers(self, code: i32) -> impl Iterator<Item = f64> + 'a {
        self.0.iter().filter(move |pair| pair.0 == code).filter_map(|pair| pair.1.parse().ok())
    }

    pub fn number_or(self, code: i32, usual: f64) -> f64 {
        self.numbers(code).next().unwrap_or(usual)
    }

    pub fn number(self, code: i32) -> f64 {
        self.number_or(code, 0.0)
    }

    pub fn has_flag(self, code: i32, flag: i64) -> bool {
        self.number(code) as i64 & flag != 0
    }

    /// A point's y has the code of its x, plus 10.
    pub fn point(self, code: i32) -> Point {
        Point::new(self.number(code), self.number(code + 10))
    }

    pub fn points(self, code: i32) -> impl Iterator<Item = Point> + 'a {
        self.numbers(code).zip(self.numbers(code + 10)).map(Point::from)
    }

    /// The runs of pairs that each start with this code.
    pub fn groups(self, code: i32) -> impl Iterator<Item = Self> {
        let runs = self.0.chunk_by(move |_, next| next.0 != code);
        runs.filter(move |run| run[0].0 == code).map(Self)
    }
}

/// The file as text, whichever form it has.
pub fn source(bytes: &[u8]) -> Result<Cow<'_, str>, ImportError> {
    match bytes.strip_prefix(BINARY_SENTINEL) {
        Some(body) => transcribe(body).map(Cow::Owned).ok_or_else(cut_short),
        None => Ok(text::decode(bytes)),
    }
}

pub fn cut_short() -> ImportError {
    ImportError::new("the file ends before its entities do")
}

/// The pairs up to the file's closing one, and the line of the first.
pub fn pairs(text: &str) -> Result<(Vec<Pair<'_>>, usize), ImportError> {
    let lines = (1..).zip(text.trim_end().lines().map(str::trim));
    let mut lines = lines.skip_while(|(_, line)| line.is_empty()).peekable();
    let (mut pairs, first) = (Vec::new(), lines.peek().map_or(1, |line| line.0));
    while let (Some((line, code)), Some((_, value))) = (lines.next(), lines.next()) {
        let fault = |line: usize, expected: &str, found: &str| {
            ImportError::new(format!("line {line}: expected {expected}, found {}", excerpt(found)))
        };
        let code = code.parse().map_err(|_| fault(line, "a group code of DXF", code))?;
        let is_number = matches!(code, 10..=99 | 210..=239);
        if is_number && !value.parse().is_ok_and(f64::is_finite) {
            return Err(fault(line + 1, "a number", value));
        }
        if (code, value) == (0, "EOF") {
            break;
        }
        pairs.push((code, value));
    }
    Ok((pairs, first))
}

pub fn records<'a>(pairs: &'a [Pair<'a>], mut line: usize) -> Vec<Record<'a>> {
    let mut records = Vec::new();
    for run in pairs.chunk_by(|_, next| next.0 != 0) {
        if let [(0, kind), fields @ ..] = run {
            records.push(Record { kind, line, fields: Fields(fields) });
        }
        line += 2 * run.len();
    }
    records
}

fn transcribe(mut bytes: &[u8]) -> Option<String> {
    fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
        bytes.split_off(..N)?.try_into().ok()
    }
    // Before release 13, most codes took one byte.
    let has_short_codes = bytes.get(1) != Some(&0);
    let (mut lines, bytes) = (String::new(), &mut bytes);
    while !bytes.is_empty() && !lines.ends_with("0\nEOF\n") {
        let short = if has_short_codes { take::<1>(bytes)?[0] } else { u8::MAX };
        let code = if short == u8::MAX { u16::from_le_bytes(take(bytes)?) } else { short.into() };
        let value = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                format!("{:?}", f64::from_le_bytes(take(bytes)?))
            }
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(take(bytes)?).to_string()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(bytes)?).to_string(),
            160..=169 => i64::from_le_bytes(take(bytes)?).to_string(),
            290..=299 => take::<1>(bytes)?[0].to_string(),
            310..=319 | 1004 => {
                let [length] = take(bytes)?;
                bytes.split_off(..length.into()).map(|_| String::new())?
            }
            _ => {
                let length = bytes.iter().position(|&byte| byte == 0)?;
                text::decode(&bytes.split_off(..=length)?[..length]).replace(['\n', '\r'], " ")
            }
        };
        writeln!(lines, "{code}\n{value}").ok()?;
    }
    Some(lines)
}
