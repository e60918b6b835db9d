//! Gcds and resultants in Z[x], from their images modulo primes. No number on the way is much
//! longer than the bound on the result.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::euclid::Euclid;
use crate::algebra::lift::{Primitive, from_integers, integer_gcd};
use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

const OUT_OF_PRIMES: Error =
    Error::LimitExceeded { what: "the number of bits in the result", limit: 1 << 31 };

/// The images of a and b modulo each prime that divides neither leading coefficient. The primes
/// are below 2^50 and have roots of unity of order 2^20, so that one transform serves a product.
fn images<'a>(
    a: &'a [BigInt],
    b: &'a [BigInt],
) -> impl Iterator<Item = Result<[Poly<Zn>; 2], Error>> + 'a {
    let primes = (1..1u64 << 30).rev().filter_map(|k| Modulus::new(k << 20 | 1).ok());
    let reduce = |a, p| from_integers(a, &p).map(|image| Poly::from_parts(image, p));
    primes.filter(Modulus::is_prime).map(move |p| Ok([reduce(a, p)?, reduce(b, p)?])).filter(|pair| {
        !matches!(pair, Ok([x, y]) if x.coeffs().len() < a.len() || y.coeffs().len() < b.len())
    })
}

/// Integers known modulo a growing product of primes, each by its residue nearest to zero.
struct Reconstruction {
    values: Vec<BigInt>,
    modulus: BigInt,
}

impl Reconstruction {
    fn new(len: usize) -> Self {
        Self { values: vec![BigInt::ZERO; len], modulus: BigInt::one() }
    }

    /// Takes the residues modulo one more prime, missing ones being zero. True if none was news.
    fn absorb(&mut self, residues: &[Zn], p: &Modulus) -> Result<bool, Error> {
        let inverse = Zn::from_bigint_in(&self.modulus, p)?.inverse_in(p)?;
        let (zero, mut is_stable) = (Zn::zero_in(p), true);
        for (i, value) in self.values.iter_mut().enumerate() {
            let gap = residues.get(i).unwrap_or(&zero).sub_in(&Zn::from_bigint_in(value, p)?, p);
            let (digit, prime) = (gap.mul_in(&inverse, p).value() as i64, p.value() as i64);
            *value += &self.modulus * if 2 * digit > prime { digit - prime } else { digit };
            is_stable &= digit == 0;
        }
        self.modulus *= p.value();
        Ok(is_stable)
    }

    /// Whether integers below 2^`bits` in size are determined.
    fn covers(&self, bits: u64) -> bool {
        self.modulus.bits() > bits + 1
    }
}

/// Hadamard's bound, in bits, on the Sylvester matrix's determinant and on its minors.
fn hadamard_bits(a: &[BigInt], b: &[BigInt]) -> u64 {
    let square_norm_bits = |a: &[BigInt]| a.iter().map(|x| x * x).sum::<BigInt>().bits();
    let rows = |a: &[BigInt]| a.len() as u64 - 1;
    (square_norm_bits(a) * rows(b) + square_norm_bits(b) * rows(a)).div_ceil(2)
}

/// False only if b, which is not zero, does not divide a.
pub(in crate::algebra) fn may_divide(a: &[BigInt], b: &[BigInt]) -> Result<bool, Error> {
    let [a, b] = images(a, b).next().ok_or(OUT_OF_PRIMES)??;
    Ok(a.try_rem(&b)?.is_zero())
}

/// The gcd of two primitive polynomials, or zeros, with a positive leading coefficient.
pub(super) fn gcd(a: &Poly<BigInt>, b: &Poly<BigInt>) -> Result<Poly<BigInt>, Error> {
    let (Some(a_leading), Some(b_leading)) = (a.leading_coeff(), b.leading_coeff()) else {
        return a.try_add(b);
    };
    // Some integer multiple of the gcd has this leading coefficient.
    let leading = integer_gcd(a_leading, b_leading);
    let mut multiple = Reconstruction::new(a.coeffs().len().min(b.coeffs().len()));
    for pair in images(a.coeffs(), b.coeffs()) {
        let [x, y] = pair?;
        let p = x.context();
        let image = x.gcd(&y)?.try_scale(&Zn::from_bigint_in(&leading, p)?)?;
        // An unlucky prime gives too high a degree, never too low a one.
        match image.coeffs().len() {
            1 => return Ok(Poly::one()),
            len if len > multiple.values.len() => continue,
            len if len < multiple.values.len() => multiple = Reconstruction::new(len),
            _ => {}
        }
        let is_stable = multiple.absorb(image.coeffs(), p)?;
        // Values that are still wrapping around would hardly all be this small.
        let is_small = multiple.values.iter().all(|value| multiple.covers(value.bits() + 16));
        if is_stable || is_small {
            let candidate = Primitive::of(&Poly::new(multiple.values.clone()))?.part;
            match a.div_exact(&candidate).and_then(|_| b.div_exact(&candidate)) {
                Err(Error::InexactDivision) => {}
                division => return division.map(|_| candidate),
            }
        }
    }
    Err(OUT_OF_PRIMES)
}

/// The resultant of two polynomials that are not zero.
pub(super) fn resultant(a: &[BigInt], b: &[BigInt]) -> Result<BigInt, Error> {
    let (bits, mut resultant) = (hadamard_bits(a, b), Reconstruction::new(1));
    for pair in images(a, b) {
        let [x, y] = pair?;
        let p = x.context();
        resultant.absorb(&[Euclid::new(p).resultant(x.coeffs(), y.coeffs())?], p)?;
        if resultant.covers(bits) {
            return Ok(resultant.values.swap_remove(0));
        }
    }
    Err(OUT_OF_PRIMES)
}

/// For coprime a and b of positive degree: the least s and t with s·a + t·b = r, and r, which is
/// the size of their resultant.
pub(super) fn bezout(a: &[BigInt], b: &[BigInt]) -> Result<([Poly<BigInt>; 2], BigInt), Error> {
    let (bits, resultant) = (hadamard_bits(a, b), resultant(a, b)?.abs());
    let mut cofactors = [b, a].map(|other| Reconstruction::new(other.len() - 1));
    for pair in images(a, b) {
        let [x, y] = pair?;
        let p = x.context();
        let scale = Zn::from_bigint_in(&resultant, p)?;
        if scale.is_zero_in(p) {
            continue;
        }
        let (_, s, t) = x.xgcd(&y)?;
        for (cofactor, image) in cofactors.iter_mut().zip([s, t]) {
            cofactor.absorb(image.try_scale(&scale)?.coeffs(), p)?;
        }
        if cofactors[0].covers(bits) {
            return Ok((cofactors.map(|cofactor| Poly::new(cofactor.values)), resultant));
        }
    }
    Err(OUT_OF_PRIMES)
}
