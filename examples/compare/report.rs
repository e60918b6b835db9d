//! The printed tables.

use crate::timing::{Curve, Table};
use crate::workloads::Algorithm;

/// A lead smaller than this may be noise.
const MARGIN: f64 = 1.05;

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) =
        units.into_iter().find(|&(scale, _)| seconds >= 0.9995 * scale).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    let decimals = if value < 9.995 { 2 } else { usize::from(value < 99.95) };
    format!("{value:.decimals$} {unit}")
}

/// The size from which `curve` beats `rival` wherever both were timed.
fn crossover(curve: &Curve, rival: &Curve) -> Option<usize> {
    let wins = |&&(size, seconds): &&(usize, f64)| {
        rival.at(size).is_none_or(|other| MARGIN * seconds < other)
    };
    let first = curve.points.iter().rev().take_while(wins).last()?.0;
    rival.at(first).map(|_| first)
}

/// The automatic choice's time over the best named algorithm's. Over floats only the schoolbook
/// product and the FFT count: the others are not accurate enough to be chosen.
fn automatic_ratio(table: &Table, size: usize) -> Option<f64> {
    let (automatic, named) = table.curves.split_last()?;
    let is_rival = |curve: &&Curve| {
        table.is_exact || matches!(curve.algorithm, Algorithm::Schoolbook | Algorithm::Fft)
    };
    let best = named.iter().filter(is_rival).filter_map(|curve| curve.at(size)).reduce(f64::min)?;
    Some(automatic.at(size)? / best)
}

pub fn print(table: &Table) {
    let row = |label: &str, cell: &dyn Fn(&Curve) -> Option<String>, last: &str| {
        let cells =
            table.curves.iter().map(|curve| format!("{:>11}", cell(curve).unwrap_or("-".into())));
        println!("{}", format!("{label:>21}{}{last:>11}", cells.collect::<String>()).trim_end());
    };
    println!("\n{} (a dash: too slow to time, or no crossover)", table.title);
    row(table.unit, &|curve| Some(curve.algorithm.name().into()), "auto/best");
    for &size in &table.sizes {
        let ratio = automatic_ratio(table, size).map_or("-".into(), |ratio| format!("{ratio:.2}"));
        row(&size.to_string(), &|curve| curve.at(size).map(duration), &ratio);
    }
    row("fitted exponent", &|curve| curve.exponent().map(|exponent| format!("{exponent:.2}")), "");
    for rival in table.curves.iter().take(2) {
        let label = format!("beats {} from", rival.algorithm.name());
        row(&label, &|curve| crossover(curve, rival).map(|size| size.to_string()), "");
    }
}
