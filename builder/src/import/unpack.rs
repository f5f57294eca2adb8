//! Decompression, up to a limit.

use std::io::Read;

use crate::error::ImportError;

/// All that a decoder gives, which must be at most `limit` bytes.
pub(super) fn unpack(decoder: impl Read, limit: u64) -> Result<Vec<u8>, ImportError> {
    let mut bytes = Vec::new();
    let damaged = |cause| ImportError::new(format!("its compressed data is damaged: {cause}"));
    decoder.take(limit + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > limit {
        return Err(ImportError::new(format!("it unpacks to more than {limit} bytes")));
    }
    Ok(bytes)
}
