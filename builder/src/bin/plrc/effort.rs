//! The flags that bound a search, and seed it.

use std::time::{Duration, Instant};

use plrc_core::Options;

#[derive(Clone, clap::Args)]
pub struct Effort {
    /// The most work for one query, and for setting up another planner, in steps of some tens of nanoseconds [default: 50000000]
    #[arg(long, value_name = "STEPS")]
    pub budget: Option<u64>,
    /// The most time for one query, and for setting up another planner
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time: Option<Duration>,
    /// Seeds the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// What rrt-sharp learns [default: off], or a fleet's fields [default: on]
    #[arg(long, value_name = "on|off", value_parser = ["on", "off"], hide_possible_values = true)]
    pub guidance: Option<String>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}

impl Effort {
    /// Adds all but the time. That, or a bound of the caller's, stands in for the default budget.
    pub fn apply(&self, options: Options, is_bounded: bool) -> Options {
        let mut options = options.seed(self.seed);
        if let Some(steps) = self.budget.or((is_bounded || self.time.is_some()).then_some(u64::MAX))
        {
            options = options.budget(steps);
        }
        match &self.guidance {
            Some(choice) => options.guided(choice == "on"),
            None => options,
        }
    }

    /// Runs a query within the time, and gives the microseconds that it took.
    pub fn timed<T>(&self, options: &Options, query: impl FnOnce(&Options) -> T) -> (T, f64) {
        self.timed_from(None, options, query)
    }

    /// The same, where the time may have begun to run before the query.
    pub fn timed_from<T>(
        &self,
        since: Option<Instant>,
        options: &Options,
        query: impl FnOnce(&Options) -> T,
    ) -> (T, f64) {
        let clock = Instant::now();
        let since = since.unwrap_or(clock);
        let timed = self.time.map(|time| options.clone().stop_when(move || since.elapsed() > time));
        (query(timed.as_ref().unwrap_or(options)), clock.elapsed().as_nanos() as f64 / 1e3)
    }
}
