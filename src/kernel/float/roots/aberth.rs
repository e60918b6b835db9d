//! Aberth's iteration: Newton's method on the polynomial divided by the other roots' factors.

use std::f64::consts::TAU;

use num_complex::Complex;

use super::horner::{BATCH, Precision, Value, evaluate};
use super::scaled::{Scaled, UNIT, power_of_two};
use crate::error::{Error, try_vec, try_with_capacity};
use crate::kernel::float::tilted::Hull;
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

/// Steps each of the `moving` roots until it is right to its last place, or its value is lost in
/// rounding errors, at most `sweeps` times. Returns those that stopped for the second reason.
#[inline]
pub(super) fn iterate(
    coeffs: &[Scaled],
    roots: &mut [Scaled],
    mut moving: Vec<usize>,
    precision: Precision,
    sweeps: usize,
) -> Result<Vec<usize>, Error> {
    let mut blurred = try_with_capacity(moving.len())?;
    let mut columns = Columns::new(roots)?;
    for _ in 0..sweeps {
        let mut kept = 0;
        for start in (0..moving.len()).step_by(BATCH) {
            let batch = start..moving.len().min(start + BATCH);
            let mut points = [roots[0]; BATCH];
            points.iter_mut().zip(&moving[batch.clone()]).for_each(|(z, &at)| *z = roots[at]);
            let values = evaluate(coeffs, &points[..batch.len()], precision);
            for (place, at) in batch.zip(&values) {
                let index = moving[place];
                let is_last = is_last_step(at, roots.len());
                // A step from within the noise could lead anywhere, unless it is that short.
                if !is_last && at.is_within(at.noise) {
                    blurred.push(index);
                    continue;
                }
                roots[index] = moved(roots[index], at, &columns);
                columns.set(index, roots[index]);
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

/// Whether one more step leaves the root right to its last place. A relative step δ leaves an error
/// of δ²·z²p″/(z·p′) at most, and z²p″ is below n² times the terms' size.
#[inline]
fn is_last_step(at: &Value, degree: usize) -> bool {
    let slope = at.slope.norm_sqr().sqrt();
    let longest = (UNIT / 64.0 * slope / at.size).sqrt() / degree as f64;
    at.is_within(slope * longest.max(2.0 * UNIT))
}

#[inline]
fn moved(z: Scaled, at: &Value, roots: &Columns) -> Scaled {
    // A step to zero or infinity is a long one that way, and off the line that led there.
    const LEAP: Complex<f64> = Complex::new(6e7, 8e7);
    if at.value == Complex::ZERO {
        return z;
    }
    let share = at.value / (at.slope - at.value * z.mantissa * roots.repulsion(z));
    let next = match z.mantissa - z.mantissa * share {
        next if !next.is_finite() => z.mantissa * LEAP,
        next if next == Complex::ZERO => z.mantissa / LEAP,
        next => next,
    };
    Scaled::new(next, z.exponent)
}

/// A copy of the roots that suits vector loops: real parts, imaginary parts and exponents.
struct Columns([Vec<f64>; 3]);

impl Columns {
    #[inline]
    fn new(roots: &[Scaled]) -> Result<Self, Error> {
        let column = || try_vec(0.0, roots.len());
        let mut columns = Self([column()?, column()?, column()?]);
        roots.iter().enumerate().for_each(|(index, &root)| columns.set(index, root));
        Ok(columns)
    }

    #[inline]
    fn set(&mut self, index: usize, root: Scaled) {
        let [re, im, exponents] = &mut self.0;
        (re[index], im[index], exponents[index]) =
            (root.mantissa.re, root.mantissa.im, root.exponent);
    }

    /// The sum of 1/(z - r) over the roots r other than z, with both in the units of z.
    fn repulsion(&self, z: Scaled) -> Complex<f64> {
        // This makes the term of z itself 0, and moves no other.
        const TINY: f64 = 1e-100;
        const SUMS: usize = 64;
        let [re, im, exponents] = &self.0;
        autovectorize(
            #[inline(always)]
            move || {
                let (mut re_sums, mut im_sums) = ([0.0; SUMS], [0.0; SUMS]);
                for start in (0..re.len()).step_by(SUMS) {
                    let len = SUMS.min(re.len() - start);
                    let (re, im) = (&re[start..][..len], &im[start..][..len]);
                    for (lane, exponent) in exponents[start..][..len].iter().enumerate() {
                        let root = Complex::new(re[lane], im[lane]);
                        let gap = z.mantissa - root * power_of_two(exponent - z.exponent);
                        let weight = 1.0 / (gap.norm_sqr() + TINY);
                        re_sums[lane] += gap.re * weight;
                        im_sums[lane] -= gap.im * weight;
                    }
                }
                let sums = re_sums.iter().zip(&im_sums).take(re.len());
                sums.map(|(&re, &im)| Complex::new(re, im)).sum()
            },
        )
    }
}
