//! Interleaved timing: short batches of each library in turn, and each one's median.

use std::fmt::Display;
use std::time::{Duration, Instant};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

const BATCH: Duration = Duration::from_millis(2);
const ROW_BUDGET: Duration = Duration::from_millis(600);
const FEWEST_ROUNDS: usize = 5;

/// The rows that the command line selects.
pub struct Board {
    prefix: String,
    size: Option<String>,
}

impl Board {
    pub fn new(prefix: String, size: Option<String>) -> Self {
        Self { prefix, size }
    }

    /// A row to add libraries to, unless it is not selected.
    pub fn row<'a>(&self, workload: &str, size: impl Display) -> Option<Row<'a>> {
        let size = size.to_string();
        let selected =
            workload.starts_with(&self.prefix) && self.size.as_ref().is_none_or(|s| *s == size);
        selected.then(|| Row { label: format!("{workload}\t{size}"), entries: Vec::new() })
    }
}

/// One workload at one size. The caller has checked that all its libraries agree.
pub struct Row<'a> {
    label: String,
    entries: Vec<Entry<'a>>,
}

struct Entry<'a> {
    library: &'static str,
    counts: bool,
    /// Times this many calls.
    batch: Box<dyn FnMut(u32) -> Duration + 'a>,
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
        self.entries.push(Entry { library, counts, batch });
    }

    /// Times every library and prints its line.
    pub fn finish(mut self) {
        let calls: Vec<u32> = self.entries.iter_mut().map(Entry::calls_per_batch).collect();
        let mut samples = vec![Vec::new(); calls.len()];
        let started = Instant::now();
        while samples[0].len() < FEWEST_ROUNDS || started.elapsed() < ROW_BUDGET {
            for ((entry, &calls), samples) in self.entries.iter_mut().zip(&calls).zip(&mut samples)
            {
                samples.push((entry.batch)(calls).as_secs_f64() * 1e6 / f64::from(calls));
            }
        }
        for (entry, samples) in self.entries.iter().zip(&mut samples) {
            samples.sort_by(f64::total_cmp);
            let mark = if entry.counts { "" } else { "# " };
            println!("{mark}{}\t{}\t{:.4}", self.label, entry.library, samples[samples.len() / 2]);
        }
    }
}

impl Entry<'_> {
    /// Also warms the library's tables.
    fn calls_per_batch(&mut self) -> u32 {
        let mut calls = 1;
        while (self.batch)(calls) < BATCH {
            calls *= 2;
        }
        calls
    }
}

/// `len` seeded random words from 0 to `largest`, the last one not zero.
pub fn random_words(len: usize, largest: u64, seed: u64) -> Vec<u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    (1..=len).map(|place| rng.random_range(u64::from(place == len)..=largest)).collect()
}
