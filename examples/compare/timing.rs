//! Interleaved timing: short batches of each algorithm in turn, and each one's best.

use std::error::Error;
use std::io::IsTerminal;
use std::time::Instant;

use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::workloads::{Algorithm, Contender, Workload};

const BATCH_SECONDS: f64 = 0.001;
const ROUNDS: usize = 5;
/// A shared machine is slow for seconds at a time, so each size is visited again later.
const SWEEPS: usize = 3;
/// A slow algorithm stops repeating after this long.
const CELL_SECONDS: f64 = 0.02;

/// One algorithm's (size, seconds), in rising order.
pub struct Curve {
    pub algorithm: Algorithm,
    pub points: Vec<(usize, f64)>,
}

impl Curve {
    pub fn at(&self, size: usize) -> Option<f64> {
        self.points.iter().find(|point| point.0 == size).map(|point| point.1)
    }

    /// The slope, by least squares on log-log axes, over the last factor of 16 in size.
    pub fn exponent(&self) -> Option<f64> {
        let largest = self.points.last()?.0;
        let last = self.points.iter().filter(|(size, _)| 16 * size >= largest);
        let logs: Vec<_> =
            last.map(|&(size, seconds)| ((size as f64).ln(), seconds.ln())).collect();
        let mean = logs.iter().map(|(x, _)| x).sum::<f64>() / logs.len() as f64;
        let covariance: f64 = logs.iter().map(|(x, y)| (x - mean) * y).sum();
        (logs.len() > 1)
            .then(|| covariance / logs.iter().map(|(x, _)| (x - mean).powi(2)).sum::<f64>())
    }

    fn predict(&self, size: usize) -> f64 {
        let exponent = self.exponent().unwrap_or(2.0).clamp(1.0, 2.0);
        self.points
            .last()
            .map_or(0.0, |&(last, seconds)| seconds * (size as f64 / last as f64).powf(exponent))
    }
}

pub struct Table {
    pub title: &'static str,
    pub unit: &'static str,
    pub is_exact: bool,
    pub sizes: Vec<usize>,
    pub curves: Vec<Curve>,
}

/// Seconds a call, over at least one batch's time.
fn batch(contender: &Contender) -> f64 {
    let (started, mut calls) = (Instant::now(), 0u32);
    while calls == 0 || started.elapsed().as_secs_f64() < BATCH_SECONDS {
        let more = calls / 2 + 1;
        (0..more).for_each(|_| (contender.run)());
        calls += more;
    }
    started.elapsed().as_secs_f64() / f64::from(calls)
}

fn show_progress(workload: &Workload, sweep: usize, size: usize) {
    if std::io::stderr().is_terminal() {
        let Workload { title, unit, .. } = workload;
        eprint!("\r{:70}", format!("{title}: sweep {} of {SWEEPS}, {unit} {size}", sweep + 1));
    } else {
        eprint!(".");
    }
}

/// Times one size, and keeps each time that is the first or the best.
fn measure_size(
    workload: &Workload,
    size: usize,
    seed: u64,
    curves: Vec<&mut Curve>,
) -> Result<(), Box<dyn Error>> {
    let contender_of = (workload.prepare)(size, &mut StdRng::seed_from_u64(seed));
    let mut cells = Vec::new();
    for curve in curves {
        let Some(contender) = contender_of(curve.algorithm) else { continue };
        let case =
            format!("{} at {} {size} ({})", curve.algorithm.name(), workload.unit, workload.title);
        let agrees = if curve.at(size).is_some() { Ok(true) } else { (contender.agrees)() };
        match agrees {
            Ok(true) => cells.push((curve, contender, Vec::new())),
            Ok(false) => return Err(format!("{case} differs from the automatic product").into()),
            Err(ringpoly::Error::Unsupported(_) | ringpoly::Error::NoRootOfUnity { .. }) => {}
            Err(error) => return Err(format!("{case}: {error}").into()),
        }
    }
    for _ in 0..ROUNDS {
        for (_, contender, samples) in &mut cells {
            if samples.iter().sum::<f64>() < CELL_SECONDS {
                samples.push(batch(contender));
            }
        }
    }
    for (curve, _, samples) in cells {
        let best = samples.into_iter().fold(f64::INFINITY, f64::min);
        match curve.points.iter_mut().find(|point| point.0 == size) {
            Some(point) => point.1 = point.1.min(best),
            None => curve.points.push((size, best)),
        }
    }
    Ok(())
}

/// Skips an algorithm once a product would take more than `limit` seconds.
pub fn measure(workload: &Workload, seed: u64, limit: f64) -> Result<Table, Box<dyn Error>> {
    let mut curves = Algorithm::ALL.map(|algorithm| Curve { algorithm, points: Vec::new() });
    for sweep in 0..SWEEPS {
        for &size in &workload.sizes {
            show_progress(workload, sweep, size);
            let is_due = |curve: &Curve| {
                if sweep == 0 { curve.predict(size) <= limit } else { curve.at(size).is_some() }
            };
            // The automatic product is needed to check the others.
            if is_due(&curves[Algorithm::Automatic as usize]) {
                let due = curves.iter_mut().filter(|curve| is_due(curve)).collect();
                measure_size(workload, size, seed, due)?;
            }
        }
    }
    eprintln!();
    let curves = curves.into_iter().filter(|curve| !curve.points.is_empty()).collect();
    let Workload { title, unit, is_exact, .. } = *workload;
    Ok(Table { title, unit, is_exact, sizes: workload.sizes.clone(), curves })
}
