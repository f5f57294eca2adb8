//! Keys for `sort_by_cached_key`. All sorts by a `u64` share their code, whereas each `sort_by` links
//! a sort of its own, which adds more than a kilobyte to a page's download.

/// A key in the order of [`f64::total_cmp`].
#[inline]
pub fn of_float(number: f64) -> u64 {
    if number.is_sign_negative() { !number.to_bits() } else { number.to_bits() | 1 << 63 }
}

/// A key in the order of the first number, and then of the second.
#[inline]
pub fn of_pair(first: i32, second: i32) -> u64 {
    let unsigned = |number: i32| u64::from(number.abs_diff(i32::MIN));
    unsigned(first) << 32 | unsigned(second)
}
