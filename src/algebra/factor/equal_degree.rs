//! Equal-degree factorisation, by Cantor and Zassenhaus's random splitting.

use num_bigint::BigUint;

use crate::algebra::Divisor;
use crate::algebra::compose::Composer;
use crate::algebra::dense::add;
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

/// An attempt fails with probability at most 5/9, so this many in a row disprove the field.
const MOST_ATTEMPTS: usize = 256;

/// The irreducible factors of a monic product of distinct ones, all of this `degree`. Above degree
/// 1, `frobenius` is x^p modulo a multiple of f.
pub(super) fn split<R: Ring>(
    f: Poly<R>,
    degree: usize,
    frobenius: &Poly<R>,
    p: &BigUint,
) -> Result<Vec<Poly<R>>, Error> {
    let cx = frobenius.context();
    // A fixed seed makes the running time, like the result, the same at every call.
    let mut random = SplitMix(0);
    let (mut pending, mut factors) = (vec![(f, frobenius.clone())], Vec::new());
    'pending: while let Some((f, frobenius)) = pending.pop() {
        if f.degree() == Some(degree) {
            factors.push(f);
            continue;
        }
        let divisor = Divisor::new(f.clone())?;
        let frobenius = divisor.reduce(&frobenius)?;
        for _ in 0..MOST_ATTEMPTS {
            // Modulo each factor this is a random scalar; half of all scalars are squares.
            let scalar = if degree == 1 {
                vec![R::from_u64_in(random.next(), cx)?, R::one_in(cx)]
            } else {
                let element = f.coeffs()[1..].iter().map(|_| R::from_u64_in(random.next(), cx));
                trace(
                    &element.collect::<Result<Vec<_>, _>>()?,
                    degree,
                    frobenius.coeffs(),
                    &divisor,
                )?
            };
            let sign = f.sibling(divisor.pow(&scalar, &(p >> 1))?);
            let part = f.gcd(&sign.try_sub(&Poly::one_in(cx))?)?;
            if (2..f.coeffs().len()).contains(&part.coeffs().len()) {
                pending.extend([(f.try_div(&part)?, frobenius.clone()), (part, frobenius)]);
                continue 'pending;
            }
        }
        return Err(Error::NotAField);
    }
    Ok(factors)
}

/// Σ a^(p^i) for i below `degree`, doubling the number of terms with each composition.
fn trace<R: Ring>(
    a: &[R],
    degree: usize,
    frobenius: &[R],
    divisor: &Divisor<R>,
) -> Result<Vec<R>, Error> {
    let (len, cx) = (divisor.poly().coeffs().len() - 1, divisor.poly().context());
    // `block` sums 2^bit terms, `step` is x^(p^(2^bit)), and `sum` has the lower bits' many terms.
    let (mut block, mut step, mut sum) = (a.to_vec(), frobenius.to_vec(), Vec::new());
    for bit in 0..=degree.ilog2() {
        let (is_set, is_last) = (degree >> bit & 1 == 1, bit == degree.ilog2());
        if is_last && sum.is_empty() {
            return Ok(block);
        }
        let composer = Composer::new(&step, divisor, len, 3)?;
        if is_set {
            sum = composer.compose(&sum)?;
            add(&mut sum, &block, cx)?;
        }
        if !is_last {
            let shifted = composer.compose(&block)?;
            add(&mut block, &shifted, cx)?;
            step = composer.compose(&step)?;
        }
    }
    Ok(sum)
}

/// Steele, Lea and Flood's generator.
struct SplitMix(u64);

impl SplitMix {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}
