//! The choice of the prime modulo which a polynomial is factored.

use num_bigint::BigInt;

use super::residues::{degree, reduced};
use crate::algebra::factor::finite::irreducible_factors;
use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::poly::Poly;

/// Small primes have the cheapest powers and products, but the least are too often of no use.
const FIRST_PRIME: u64 = 7;

/// The most primes that are compared.
const MOST_PRIMES: usize = 12;

/// The images of a polynomial modulo the primes that divide neither of its end coefficients.
pub(super) struct Images<'a> {
    f: &'a Poly<BigInt>,
    candidate: u64,
}

impl<'a> Images<'a> {
    #[inline]
    pub(super) fn new(f: &'a Poly<BigInt>, first: u64) -> Self {
        Self { f, candidate: first }
    }

    #[inline]
    pub(super) fn next_image(&mut self) -> Result<Poly<Zn>, Error> {
        loop {
            let p = Modulus::new(self.candidate | 1)?;
            self.candidate = p.value() + 2;
            if p.is_prime() {
                let image: Poly<Zn> = reduced(self.f, &p)?;
                if image.degree() == self.f.degree() && image.coeffs()[0].value() != 0 {
                    return Ok(image);
                }
            }
        }
    }

    /// Passes over some primes after one under which two roots met: n roots that are all integers
    /// need a prime of about n² to stay apart.
    #[inline]
    pub(super) fn leap(&mut self) {
        self.candidate += (self.candidate / 4).min(1 << 24);
    }
}

/// What is known of the factors over Z from those modulo some primes.
pub(super) struct LocalFactors {
    /// The distinct monic factors modulo the prime that gave fewest.
    pub(super) factors: Vec<Poly<Zn>>,
    /// For each degree, false only if no factor over Z has it.
    pub(super) degrees: Vec<bool>,
}

/// For a square-free f with a constant term, whose factors' degrees are multiples of `step`.
/// `None` if the degrees alone show that it is irreducible.
#[inline]
pub(super) fn choose(f: &Poly<BigInt>, step: usize) -> Result<Option<LocalFactors>, Error> {
    let (n, mut images) = (degree(f), Images::new(f, FIRST_PRIME));
    let limbs = f.iter().map(BigInt::bits).max().unwrap_or(0) / 64;
    let degrees = (0..=n).map(|d| d.is_multiple_of(step)).collect();
    let (mut best, mut tried) = (LocalFactors { factors: Vec::new(), degrees }, 0);
    while tried == 0 || tried < MOST_PRIMES && pays(tried, n, best.factors.len(), limbs) {
        let image = images.next_image()?;
        if degree(&image.gcd(&image.try_derivative()?)?) > 0 {
            images.leap();
            continue;
        }
        let factors = irreducible_factors(&image.monic()?, &image.context().value().into())?;
        let mut sums = vec![false; n + 1];
        sums[0] = true;
        for d in factors.iter().map(degree) {
            (d..=n).rev().for_each(|sum| sums[sum] |= sums[sum - d]);
        }
        best.degrees.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !best.degrees[1..n].contains(&true) {
            return Ok(None);
        }
        if tried == 0 || factors.len() < best.factors.len() {
            best.factors = factors;
        }
        tried += 1;
    }
    Ok(Some(best))
}

/// Whether the primes so far cost much less than lifting and recombining `count` factors will.
#[inline]
fn pays(tried: usize, n: usize, count: usize, limbs: u64) -> bool {
    // Rough nanoseconds.
    let (n, count, limbs) = (n as f64, count as f64, limbs as f64);
    let factoring = 2000.0 + 30.0 * n * n;
    let lifting = 2000.0 * n * limbs * limbs.sqrt();
    4.0 * tried as f64 * factoring < lifting + count.powi(4)
}
