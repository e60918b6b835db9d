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
///
/// A cluster can have caught more points than it has roots. Those are moved out, and returned.
#[inline]
pub(super) fn merge(
    coeffs: &[Scaled],
    roots: &mut [Scaled],
    blurred: &[usize],
) -> Result<Vec<usize>, Error> {
    let mut released = Vec::new();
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
            let circle = Circle { centre: origin + centre, radius, exponent };
            Some((members, multiple_root(coeffs, &circle, count)?, circle))
        });
        let Some((members, (mean, copies), circle)) = found else { continue };
        for (rank, &(at, _)) in members.iter().enumerate() {
            (roots[at], is_loose[at]) = (mean, false);
            if rank >= copies {
                roots[at] = Scaled::new(circle.at(rank as f64), exponent);
                released.push(at);
            }
        }
    }
    Ok(released)
}

/// In units of 2^`exponent`.
struct Circle {
    centre: Complex<f64>,
    radius: f64,
    exponent: f64,
}

impl Circle {
    #[inline]
    fn at(&self, angle: f64) -> Complex<f64> {
        self.centre + Complex::from_polar(self.radius, angle)
    }
}

/// The mean of the roots in a circle, if it is a root, and their number, which is near `guess`.
///
/// With d = z - `centre`, the average of d·p′/p on the circle counts the roots inside, and that of
/// d²·p′/p sums their offsets.
#[inline]
fn multiple_root(coeffs: &[Scaled], circle: &Circle, guess: usize) -> Option<(Scaled, usize)> {
    let Circle { centre, radius, exponent } = *circle;
    let (mut excess, mut offset) = (Complex::<f64>::ZERO, Complex::<f64>::ZERO);
    for first in (0..NODES).step_by(BATCH) {
        let nodes: [_; BATCH] =
            std::array::from_fn(|lane| circle.at(TAU * (first + lane) as f64 / NODES as f64));
        let points = nodes.map(|z| Scaled::new(z, exponent));
        for (z, at) in nodes.iter().zip(evaluate(coeffs, &points, Precision::Compensated)) {
            // The constant averages to 0 in the second sum, and takes the nodes' rounding with it.
            let term = (z - centre) * at.slope / (z * at.value) - guess as f64;
            (excess, offset) = (excess + term, offset + term * (z - centre));
        }
    }
    let count = excess / NODES as f64 + guess as f64;
    let copies = count.re.round().max(1.0);
    let offset = offset / (NODES as f64 * copies);
    let mean = ((count - copies).norm() < 1e-5 && offset.norm() < radius)
        .then(|| Scaled::new(centre + offset, exponent))?;
    let [at, ..] = evaluate(coeffs, &[mean], Precision::Compensated);
    at.is_within(2.0 * at.noise).then_some((mean, copies as usize))
}
