//! Aberth's iteration: Newton's method on the polynomial divided by the other roots' factors.

use std::f64::consts::TAU;

use num_complex::Complex;

use super::horner::{BATCH, Precision, Value, evaluate};
use super::scaled::{Scaled, UNIT};
use crate::error::{Error, try_with_capacity};
use crate::kernel::float::tilted::Hull;
use crate::memory::try_collect;
use crate::simd::autovectorize;

/// Each edge of the Newton polygon stands for as many roots as it is long, of a size that its slope
/// gives. They are spread on that circle, as Bini (1996) does.
#[inline]
pub(super) fn starting_points(coeffs: &[Complex<f64>]) -> Result<Vec<Scaled>, Error> {
    // Any angle serves that breaks the symmetry of real input.
    const OFFSET: f64 = 0.7;
    let degree = coeffs.len() - 1;
    let mut points = try_with_capacity(degree)?;
    for edge in Hull::of(coeffs).0.windows(2) {
        let (first, count) = (edge[0].0, edge[1].0 - edge[0].0);
        let log_radius = (edge[0].1 - edge[1].1) as f64 / count as f64;
        points.extend((0..count).map(|index| {
            let turns = index as f64 / count as f64 + first as f64 / degree as f64;
            let z = Complex::from_polar(log_radius.fract().exp2(), TAU * turns + OFFSET);
            Scaled::new(z, log_radius.trunc())
        }));
    }
    Ok(points)
}

/// Moves each root until it is right to its last place, or its value is lost in rounding errors, for
/// at most `sweeps` steps. Returns which roots stopped for the second reason.
#[inline]
pub(super) fn iterate(
    coeffs: &[Scaled],
    roots: &mut [Scaled],
    precision: Precision,
    sweeps: usize,
) -> Result<Vec<usize>, Error> {
    let (mut moving, mut blurred) = (try_collect(0..roots.len())?, try_with_capacity(roots.len())?);
    for _ in 0..sweeps {
        let mut kept = 0;
        for start in (0..moving.len()).step_by(BATCH) {
            let batch = start..moving.len().min(start + BATCH);
            let mut points = [roots[0]; BATCH];
            points.iter_mut().zip(&moving[batch.clone()]).for_each(|(z, &at)| *z = roots[at]);
            let values = evaluate(coeffs, &points[..batch.len()], precision);
            for (place, at) in batch.zip(&values) {
                let index = moving[place];
                let is_last = at.is_within(2.0 * UNIT * at.slope.norm_sqr().sqrt());
                // A step from within the noise could lead anywhere, unless it is that short.
                if !is_last && at.is_within(at.noise) {
                    blurred.push(index);
                    continue;
                }
                roots[index] = moved(roots[index], at, roots);
                moving[kept] = index;
                kept += usize::from(!is_last);
            }
        }
        moving.truncate(kept);
        if moving.is_empty() {
            break;
        }
    }
    Ok(blurred)
}

#[inline]
fn moved(z: Scaled, at: &Value, roots: &[Scaled]) -> Scaled {
    // A step to zero or infinity is a long one that way, and off the line that led there.
    const LEAP: Complex<f64> = Complex::new(6e7, 8e7);
    if at.value == Complex::ZERO {
        return z;
    }
    let share = at.value / (at.slope - at.value * z.mantissa * repulsion(z, roots));
    let next = match z.mantissa - z.mantissa * share {
        next if !next.is_finite() => z.mantissa * LEAP,
        next if next == Complex::ZERO => z.mantissa / LEAP,
        next => next,
    };
    Scaled::new(next, z.exponent)
}

/// The sum of 1/(z - r) over the `roots` r other than z, with both in the units of z.
fn repulsion(z: Scaled, roots: &[Scaled]) -> Complex<f64> {
    // This makes the term of z itself 0, and moves no other.
    const TINY: f64 = 1e-100;
    autovectorize(
        #[inline(always)]
        || {
            let (mut re, mut im) = ([0.0; 64], [0.0; 64]);
            for chunk in roots.chunks(re.len()) {
                for ((root, re), im) in chunk.iter().zip(&mut re).zip(&mut im) {
                    let gap = z.mantissa - root.in_units(z.exponent);
                    let weight = 1.0 / (gap.norm_sqr() + TINY);
                    (*re, *im) = (*re + gap.re * weight, *im - gap.im * weight);
                }
            }
            re.iter().zip(&im).take(roots.len()).map(|(&re, &im)| Complex::new(re, im)).sum()
        },
    )
}
