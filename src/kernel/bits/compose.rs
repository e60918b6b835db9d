//! Putting one polynomial into another.

use super::division::{Modulus, Scratch};
use super::linear::{add, len, mul_into, product};
use crate::error::{Error, try_with_capacity};
use crate::kernel::binary::xor_into;

/// Coefficients that a composition takes by Horner's rule.
const HORNER_TERMS: usize = 16;

#[inline]
fn has_term(f: &[u64], place: usize) -> bool {
    f[place / 64] >> (place % 64) & 1 == 1
}

/// f(g).
#[inline]
pub(crate) fn compose(f: &[u64], g: &[u64]) -> Result<Vec<u64>, Error> {
    compose_part(f, 0, 1, g)
}

/// For the polynomial of every `step`-th coefficient of f from the `first`. With its even and odd
/// coefficients as E and O, that is E(g)² + g·O(g)², and squares take linear time.
#[inline]
fn compose_part(f: &[u64], first: usize, step: usize, g: &[u64]) -> Result<Vec<u64>, Error> {
    let places = (first..len(f)).step_by(step);
    if places.len() > HORNER_TERMS {
        let square = |first| compose_part(f, first, 2 * step, g).and_then(|x| product(&x, &x));
        let mut sum = product(&square(first + step)?, g)?;
        add(&mut sum, &square(first)?);
        return Ok(sum);
    }
    let room = places.len() * g.len() + 1;
    let (mut sum, mut next) = (try_with_capacity(room)?, try_with_capacity(room)?);
    for place in places.rev() {
        mul_into(&mut next, &sum, g)?;
        add(&mut next, &[has_term(f, place).into()]);
        std::mem::swap(&mut sum, &mut next);
    }
    Ok(sum)
}

/// Takes f to f(x + 1). As (x + 1)^s = x^s + 1 for a power of two s, each bit of the exponents
/// has a pass.
#[inline]
pub(crate) fn shift_by_one(f: &mut [u64]) {
    for word in f.iter_mut() {
        for bit in 0..6 {
            // The places whose number lacks this bit.
            let lower = u64::MAX / ((1 << (1 << bit)) + 1);
            *word ^= *word >> (1 << bit) & lower;
        }
    }
    for bit in 0..f.len().next_power_of_two().ilog2() {
        for block in f.chunks_mut(2 << bit) {
            if let Some((low, high)) = block.split_at_mut_checked(1 << bit) {
                xor_into(low, high);
            }
        }
    }
}

/// The first powers of one g modulo a polynomial, for Brent and Kung's composition.
pub(crate) struct Powers {
    modulus: Modulus,
    baby_steps: Vec<Vec<u64>>,
    giant_step: Vec<u64>,
}

impl Powers {
    /// With `count` baby steps, at least one, for a modulus that is not constant.
    #[inline]
    pub(crate) fn new(mut g: Vec<u64>, modulus: Modulus, count: usize) -> Result<Self, Error> {
        let (mut baby_steps, mut power) = (try_with_capacity(count)?, vec![1]);
        let mut scratch = Scratch::default();
        modulus.divide(&mut g, &mut [], &mut scratch)?;
        for index in 0..count {
            baby_steps.push(std::mem::take(&mut power));
            modulus.mul_into(&mut power, &baby_steps[index], &g, &mut scratch)?;
        }
        Ok(Self { modulus, baby_steps, giant_step: power })
    }

    /// The remainder of f(g).
    #[inline]
    pub(crate) fn compose(&self, f: &[u64]) -> Result<Vec<u64>, Error> {
        let (mut sum, mut next, mut scratch) = (Vec::new(), Vec::new(), Scratch::default());
        for first in (0..len(f)).step_by(self.baby_steps.len()).rev() {
            self.modulus.mul_into(&mut next, &sum, &self.giant_step, &mut scratch)?;
            for (place, power) in (first..len(f)).zip(&self.baby_steps) {
                if has_term(f, place) {
                    add(&mut next, power);
                }
            }
            std::mem::swap(&mut sum, &mut next);
        }
        Ok(sum)
    }
}
