//! What both kinds of field give for a move downhill.

/// Where one move ends.
pub enum Step<T> {
    Arrived,
    To(T),
}
