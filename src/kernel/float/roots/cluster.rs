//! Multiple roots. The iteration leaves m copies scattered where rounding errors hide the
//! polynomial, but an integral round them, outside that region, gives their mean in full precision.

use std::f64::consts::TAU;

use num_complex::Complex;

use super::horner::{BATCH, Precision, evaluate};
use super::scaled::Scaled;
use crate::error::{Error, try_vec};
use crate::memory::try_collect;

/// No root lies within a factor 2 of the circle, so this many points on it leave an error of 2^-64.
const NODES: usize = 64;

/// The copies of a root that is repeated more often scatter too far for a circle to hold them.
const MOST_COPIES: usize = 64;

/// Replaces each isolated cluster of the `blurred` roots by copies of its mean, if that is a root.
#[inline]
pub(super) fn merge(
    coeffs: &[Scaled],
    roots: &mut [Scaled],
    blurred: &[usize],
) -> Result<(), Error> {
    let mut is_loose = try_vec(false, roots.len())?;
    blurred.iter().for_each(|&index| is_loose[index] = true);
    for &seed in blurred {
        if !is_loose[seed] {
            continue;
        }
        let Scaled { mantissa: origin, exponent } = roots[seed];
        let offsets = roots.iter().map(|root| root.in_units(exponent) - origin);
        let mut nearest = try_collect(offsets.enumerate())?;
        let by_distance = |(_, a): &(_, Complex<f64>), (_, b): &(_, Complex<f64>)| {
            a.norm_sqr().total_cmp(&b.norm_sqr())
        };
        nearest.select_nth_unstable_by(MOST_COPIES.min(roots.len() - 1), by_distance);
        nearest.truncate(MOST_COPIES + 1);
        nearest.sort_unstable_by(by_distance);

        let most = nearest.iter().take(MOST_COPIES).take_while(|(at, _)| is_loose[*at]).count();
        let found = (2..=most).find_map(|count| {
            let (members, others) = nearest.split_at(count);
            let centre = members.iter().map(|(_, z)| z).sum::<Complex<f64>>() / count as f64;
            let clearance = others.first().map_or(f64::INFINITY, |(_, z)| z.norm() - centre.norm());
            let radius = (clearance / 2.0).min(0.9 * (origin + centre).norm());
            if members.iter().any(|(_, z)| 2.0 * (z - centre).norm() >= radius) {
                return None;
            }
            Some((members, multiple_root(coeffs, origin + centre, radius, exponent, count)?))
        });
        if let Some((members, mean)) = found {
            members.iter().for_each(|&(at, _)| (roots[at], is_loose[at]) = (mean, false));
        }
    }
    Ok(())
}

/// The mean of the roots in a circle, in units of 2^`exponent`, if they are `count` and it is one.
///
/// With d = z - `centre`, the average of d·p′/p on the circle counts the roots inside, and that of
/// d²·p′/p sums their offsets.
#[inline]
fn multiple_root(
    coeffs: &[Scaled],
    centre: Complex<f64>,
    radius: f64,
    exponent: f64,
    count: usize,
) -> Option<Scaled> {
    let (mut excess, mut offset) = (Complex::<f64>::ZERO, Complex::<f64>::ZERO);
    for first in (0..NODES).step_by(BATCH) {
        let nodes: [_; BATCH] = std::array::from_fn(|lane| {
            centre + Complex::from_polar(radius, TAU * (first + lane) as f64 / NODES as f64)
        });
        let points = nodes.map(|z| Scaled::new(z, exponent));
        for (z, at) in nodes.iter().zip(evaluate(coeffs, &points, Precision::Compensated)) {
            // The constant averages to 0 in the second sum, and takes the nodes' rounding with it.
            let term = (z - centre) * at.slope / (z * at.value) - count as f64;
            (excess, offset) = (excess + term, offset + term * (z - centre));
        }
    }
    let offset = offset / (NODES * count) as f64;
    let mean = (excess.norm() < 1e-3 && offset.norm() < radius)
        .then(|| Scaled::new(centre + offset, exponent))?;
    let [at, ..] = evaluate(coeffs, &[mean], Precision::Compensated);
    at.is_within(2.0 * at.noise).then_some(mean)
}
