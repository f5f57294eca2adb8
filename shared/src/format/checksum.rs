//! CRC-32, as gzip and PNG have it.

#[cfg(not(target_family = "wasm"))]
pub(crate) use crc32fast::hash as crc32;

/// The fast version's tables do not compress, and would be a twelfth of the module's download. Even this
/// one's is worked out here, which takes microseconds.
#[cfg(target_family = "wasm")]
pub(crate) fn crc32(bytes: &[u8]) -> u32 {
    crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes)
}
