//! Interleaved timing: short batches of each library in turn, and each one's median.

use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::time::{Duration, Instant};

const ROW_BUDGET: Duration = Duration::from_millis(400);
/// A batch lasts at least this share of its row's budget.
const BATCHES: u32 = 200;
/// A slow row overruns its budget for the sake of this many rounds, but starts none after
/// `OVERRUN` budgets.
const FEWEST_ROUNDS: usize = 5;
const OVERRUN: u32 = 6;

/// The rows that the command line selects.
pub struct Board {
    patterns: String,
    size: Option<String>,
    effort: f64,
    part: &'static str,
    /// The part of the last selected row.
    announced: Cell<Option<&'static str>>,
    failures: RefCell<Vec<String>>,
}

impl Board {
    pub fn new(patterns: String, size: Option<String>) -> Self {
        let effort = std::env::var("BOARD_EFFORT").map_or(1.0, |text| {
            let number = text.parse().ok().filter(|effort| (0.01..=1000.0).contains(effort));
            number.expect("BOARD_EFFORT should be a number from 0.01 to 1000")
        });
        let (announced, failures) = Default::default();
        Self { patterns, size, effort, part: "", announced, failures }
    }

    pub fn start_part(&mut self, part: &'static str) {
        self.part = part;
    }

    /// A row to add libraries to, unless it is not selected.
    pub fn row<'a>(&self, workload: &str, size: impl Display) -> Option<Row<'a>> {
        self.row_within(workload, size, ROW_BUDGET)
    }

    /// The same, to be timed for about `budget`.
    pub fn row_within<'a>(
        &self,
        workload: &str,
        size: impl Display,
        budget: Duration,
    ) -> Option<Row<'a>> {
        let size = size.to_string();
        let selects = |pattern| pattern == self.part || starts_like(workload, pattern);
        if !self.patterns.split('|').any(selects) || self.size.as_ref().is_some_and(|s| *s != size)
        {
            return None;
        }
        if self.announced.replace(Some(self.part)) != Some(self.part) {
            println!("# part {}", self.part);
        }
        let (label, budget) = (format!("{workload}\t{size}"), budget.mul_f64(self.effort));
        Some(Row { label, budget, entries: Vec::new() })
    }

    /// `time`, scaled as the budgets are.
    pub fn scaled(&self, time: Duration) -> Duration {
        time.mul_f64(self.effort)
    }

    /// Notes a row that went wrong, so that the others can still run.
    pub fn fail(&self, row: String) {
        self.failures.borrow_mut().push(row);
    }

    pub fn verdict(self) -> Result<(), String> {
        match (self.announced.get(), &self.failures.into_inner()[..]) {
            (None, _) => {
                Err("no row is selected: see the arguments, and the parts' features".into())
            }
            (_, []) => Ok(()),
            (_, failures) => Err(format!("these rows failed: {}", failures.join("; "))),
        }
    }
}

fn starts_like(workload: &str, pattern: &str) -> bool {
    let mut pieces = pattern.split('*');
    let rest = pieces.next().and_then(|start| workload.strip_prefix(start));
    pieces.fold(rest, |rest, piece| Some(rest?.split_once(piece)?.1)).is_some()
}

/// One workload at one size. The caller has checked that all its libraries agree, which has also
/// warmed their tables.
pub struct Row<'a> {
    label: String,
    budget: Duration,
    entries: Vec<Entry<'a>>,
}

struct Entry<'a> {
    library: &'static str,
    counts: bool,
    /// Times this many calls.
    batch: Box<dyn FnMut(u32) -> Duration + 'a>,
    calls: u32,
    /// Microseconds a call.
    samples: Vec<f64>,
}

impl<'a> Row<'a> {
    pub fn add(&mut self, library: &'static str, call: impl FnMut() + 'a) {
        self.push(library, true, call);
    }

    /// A timing for information, printed behind `#`.
    pub fn add_aside(&mut self, library: &'static str, call: impl FnMut() + 'a) {
        self.push(library, false, call);
    }

    fn push(&mut self, library: &'static str, counts: bool, mut call: impl FnMut() + 'a) {
        let batch = Box::new(move |calls| {
            let started = Instant::now();
            for _ in 0..calls {
                std::hint::black_box(&mut call)();
            }
            started.elapsed()
        });
        self.entries.push(Entry { library, counts, batch, calls: 1, samples: Vec::new() });
    }

    /// Times every library and prints its line. Of a library that was added in several ways, the
    /// fastest counts.
    pub fn finish(mut self) {
        let (started, mut rounds) = (Instant::now(), 0);
        while started.elapsed() < self.budget * if rounds < FEWEST_ROUNDS { OVERRUN } else { 1 } {
            self.entries.iter_mut().for_each(|entry| entry.sample(self.budget / BATCHES));
            rounds += 1;
        }
        let mut lines: Vec<(&str, bool, f64)> = Vec::new();
        for entry in &mut self.entries {
            let median = entry.median();
            match lines.iter_mut().find(|line| line.0 == entry.library) {
                Some(line) => line.2 = line.2.min(median),
                None => lines.push((entry.library, entry.counts, median)),
            }
        }
        for (library, counts, time) in lines {
            println!("{}{}\t{library}\t{time:.4}", if counts { "" } else { "# " }, self.label);
        }
    }
}

impl Entry<'_> {
    /// Times a batch, doubled until it lasts `shortest`.
    fn sample(&mut self, shortest: Duration) {
        loop {
            let time = (self.batch)(self.calls);
            if time >= shortest {
                return self.samples.push(time.as_secs_f64() * 1e6 / f64::from(self.calls));
            }
            self.calls *= 2;
        }
    }

    fn median(&mut self) -> f64 {
        self.samples.sort_by(f64::total_cmp);
        self.samples[(self.samples.len() - 1) / 2]
    }
}
