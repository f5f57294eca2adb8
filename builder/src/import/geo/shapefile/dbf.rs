//! The attributes of a shapefile: a dBASE table, whose fields are all read as text.

use std::borrow::Cow;

use encoding_rs::Encoding;

use crate::error::ImportError;
use crate::import::geo::properties::Properties;
use crate::import::text;

/// Of the table's header, and of each field's.
const HEADER_BYTES: usize = 32;
const END_OF_FIELDS: u8 = 0x0d;
const DELETED: u8 = b'*';

struct Field {
    name: String,
    kind: u8,
    length: usize,
}

pub struct Table<'a> {
    fields: Vec<Field>,
    rows: &'a [u8],
    row_bytes: usize,
    encoding: Option<&'static Encoding>,
}

impl<'a> Table<'a> {
    /// It must have a row for each of the `shapes`, as nothing but their order pairs them.
    pub fn new(
        bytes: &'a [u8],
        code_page: Option<&[u8]>,
        shapes: usize,
    ) -> Result<Self, ImportError> {
        let cut_short = || ImportError::new("it is shorter than its header says");
        let header: &[u8; HEADER_BYTES] = bytes.first_chunk().ok_or_else(cut_short)?;
        let count = u32::from_le_bytes([header[4], header[5], header[6], header[7]]) as usize;
        let [start, row_bytes] =
            [8, 10].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
        if count != shapes {
            return Err(ImportError::new(format!("it has {count} rows, for {shapes} shapes")));
        }
        let rows =
            count.checked_mul(row_bytes).and_then(|length| bytes.get(start..)?.get(..length));
        let (rows, encoding) = (rows.ok_or_else(cut_short)?, code_page.and_then(encoding));
        let (entries, _) =
            bytes.get(HEADER_BYTES..start).unwrap_or_default().as_chunks::<HEADER_BYTES>();
        let field = |entry: &[u8; HEADER_BYTES]| Field {
            name: decode(&entry[..11], encoding).into_owned(),
            kind: entry[11],
            length: entry[16].into(),
        };
        let fields: Vec<_> =
            entries.iter().take_while(|entry| entry[0] != END_OF_FIELDS).map(field).collect();
        let lengths = || fields.iter().map(|field| field.length);
        if lengths().any(|length| length == 0) || lengths().sum::<usize>() >= row_bytes {
            return Err(ImportError::new("its fields do not fit its rows"));
        }
        Ok(Self { fields, rows, row_bytes, encoding })
    }

    /// None if it is marked as deleted.
    pub fn row(&self, index: usize) -> Option<Properties> {
        let (&mark, mut rest) = self.rows.chunks(self.row_bytes).nth(index)?.split_first()?;
        let mut properties = Properties::default();
        for Field { name, kind, length } in &self.fields {
            let value = decode(rest.split_off(..*length)?, self.encoding);
            let value = match (kind, value.trim()) {
                (b'L', "T" | "t" | "Y" | "y") => "true",
                (b'L', "F" | "f" | "N" | "n") => "false",
                // These stand for no value.
                (b'L', _) | (b'D', "00000000") => "",
                (b'N' | b'F', number) => number.trim_matches('*'),
                (_, text) => text,
            };
            properties.insert(name, value);
        }
        (mark != DELETED).then_some(properties)
    }
}

/// A `.cpg` file holds a name, or a number such as `1251` or `88592`.
fn encoding(code_page: &[u8]) -> Option<&'static Encoding> {
    let name = text::decode(code_page);
    let name = name.trim().trim_start_matches("ANSI ");
    let label = match name {
        "65001" => "utf-8",
        "932" => "shift_jis",
        "936" => "gbk",
        "949" => "euc-kr",
        "950" => "big5",
        other => other,
    };
    ["", "windows-", "iso"]
        .iter()
        .find_map(|start| Encoding::for_label(format!("{start}{label}").as_bytes()))
}

fn decode<'a>(bytes: &'a [u8], encoding: Option<&'static Encoding>) -> Cow<'a, str> {
    let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    encoding.map_or_else(|| text::decode(bytes), |encoding| encoding.decode(bytes).0)
}
