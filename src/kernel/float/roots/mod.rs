//! All the complex roots of a float polynomial, in O(n²) time and O(n) memory.

mod aberth;
mod cluster;
mod horner;
mod scaled;

use horner::{BATCH, Precision, evaluate};
use num_complex::Complex;
use scaled::{Scaled, UNIT};

use crate::error::Error;
use crate::memory::try_collect;

/// In each precision. Simple roots take about 10, and multiple ones about 30.
pub(crate) const MOST_SWEEPS: usize = 500;

/// One merge serves, or two if a cluster had caught a point too many.
const MOST_MERGES: usize = 8;

/// The roots, in no order, of finite `coeffs`, of which the first and the last are not zero. A root
/// that is out of range overflows or underflows.
#[inline]
pub(crate) fn roots_of(coeffs: &[Complex<f64>], sweeps: usize) -> Result<Vec<Complex<f64>>, Error> {
    let mut roots = aberth::starting_points(coeffs)?;
    let is_real = coeffs.iter().all(|z| z.im == 0.0);
    let coeffs = try_collect(coeffs.iter().map(|&z| Scaled::new(z, 0.0)))?;
    let all = try_collect(0..roots.len())?;
    aberth::iterate(&coeffs, &mut roots, all.clone(), Precision::Double, sweeps)?;
    let blurred = aberth::iterate(&coeffs, &mut roots, all, Precision::Compensated, sweeps)?;
    for _ in 0..MOST_MERGES {
        let released = cluster::merge(&coeffs, &mut roots, &blurred)?;
        if released.is_empty() {
            break;
        }
        aberth::iterate(&coeffs, &mut roots, released, Precision::Compensated, sweeps)?;
    }
    roots.iter_mut().for_each(drop_residue);
    if is_real {
        pair_conjugates(&mut roots);
    }
    // The result rests on this test alone. Rounding a true root to doubles can cost n·u.
    let tolerance = 3.0 * UNIT * roots.len() as f64;
    for batch in roots.chunks(BATCH) {
        let values = evaluate(&coeffs, batch, Precision::Compensated);
        if !values[..batch.len()].iter().all(|at| at.is_within(tolerance * at.size)) {
            return Err(Error::NoConvergence);
        }
    }
    try_collect(roots.iter().map(|root| root.rounded()))
}

/// Clears a part that is no more than the error of the last step, so that i is not 1e-32 + i.
#[inline]
fn drop_residue(root: &mut Scaled) {
    for part in [&mut root.mantissa.re, &mut root.mantissa.im] {
        if part.abs() < 64.0 * UNIT * UNIT {
            *part = 0.0;
        }
    }
}

/// Makes each root real, unless another is nearer to its mirror image. That one becomes the image.
#[inline]
fn pair_conjugates(mut roots: &mut [Scaled]) {
    while let [root, others @ ..] = roots {
        let image = Scaled { mantissa: root.mantissa.conj(), ..*root };
        let (mut least, mut partner) = (4.0 * root.mantissa.im.powi(2), None);
        for (index, other) in others.iter().enumerate() {
            let distance = (other.in_units(image.exponent) - image.mantissa).norm_sqr();
            if distance < least {
                (least, partner) = (distance, Some(index));
            }
        }
        roots = if let Some(index) = partner {
            others[index] = others[0];
            others[0] = image;
            &mut others[1..]
        } else {
            *root = Scaled::new(root.mantissa.re.into(), root.exponent);
            others
        };
    }
}

#[cfg(test)]
mod tests {
    use super::{Complex, Error, MOST_SWEEPS, roots_of};

    #[test]
    fn roots_that_have_not_settled_are_an_error() {
        let coeffs = [-6.0, 11.0, -6.0, 1.0].map(Complex::from);
        assert_eq!(roots_of(&coeffs, 1), Err(Error::NoConvergence));
        assert!(roots_of(&coeffs, MOST_SWEEPS).is_ok());
    }
}
