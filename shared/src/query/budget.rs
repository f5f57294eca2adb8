//! A bound on a query's work that needs no clock, so that answers are the same on every machine.

/// Steps between two looks at the caller's stop signal.
const POLL_EVERY: u64 = 4096;

/// Counts *steps*: small, roughly equal pieces of work, such as testing one wall.
pub struct Budget<'a> {
    spent: u64,
    limit: u64,
    next_poll: u64,
    should_stop: Option<&'a (dyn Fn() -> bool + Send + Sync)>,
}

impl<'a> Budget<'a> {
    /// Allows `limit` steps, or fewer if `should_stop` says so.
    pub fn new(limit: u64, should_stop: Option<&'a (dyn Fn() -> bool + Send + Sync)>) -> Self {
        Self { spent: 0, limit, next_poll: 0, should_stop }
    }

    /// For building, where nobody waits on one answer.
    pub fn unlimited() -> Self {
        Self::new(u64::MAX, None)
    }

    /// One of this many equal parts of it, of at most `most` steps.
    pub fn share(self, parts: usize, most: u64) -> Self {
        Self { limit: most.min(self.limit / parts as u64), ..self }
    }

    /// Charges for work, and says whether more may follow.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> bool {
        self.spent += steps as u64;
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + POLL_EVERY;
            if self.should_stop.is_some_and(|should_stop| should_stop()) {
                self.limit = 0;
            }
        }
        !self.is_exhausted()
    }

    /// Whether the work must end.
    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.spent > self.limit
    }

    /// The steps so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }
}
