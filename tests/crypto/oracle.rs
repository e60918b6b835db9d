//! Quotient-ring arithmetic on num-bigint alone.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rand::RngExt;
use rand::rngs::StdRng;
use ringpoly::{Poly, Ring};

pub fn two_to(bits: usize) -> BigUint {
    BigUint::from(1u8) << bits
}

pub fn random_below(bound: &BigUint, rng: &mut StdRng) -> BigUint {
    BigUint::new((0..bound.bits() / 32 + 3).map(|_| rng.random()).collect()) % bound
}

/// `len` random residues of a ring Z/m.
pub fn random_poly<R: Ring>(len: usize, cx: &R::Context, rng: &mut StdRng) -> Poly<R> {
    let modulus = R::characteristic_in(cx).unwrap();
    embed((0..len).map(|_| random_below(&modulus, rng)), cx)
}

pub fn embed<R: Ring>(
    values: impl IntoIterator<Item = impl Into<BigInt>>,
    cx: &R::Context,
) -> Poly<R> {
    let coeffs = values.into_iter().map(|value| R::from_bigint_in(&value.into(), cx).unwrap());
    Poly::new_in(coeffs.collect(), cx).unwrap()
}

fn residues<R: Ring>(poly: &Poly<R>) -> Vec<BigInt> {
    poly.coeffs().iter().map(|coeff| coeff.lift_in(poly.context()).unwrap().to_integer()).collect()
}

/// The sum of the products of `pairs` over Z/m, as one sum of products of long integers, and its
/// remainder by long division if there is a `modulus`.
pub fn sum_of_products<R: Ring>(
    pairs: &[(&Poly<R>, &Poly<R>)],
    modulus: Option<&Poly<R>>,
) -> Poly<R> {
    let cx = pairs[0].0.context();
    let m = BigInt::from(R::characteristic_in(cx).unwrap());
    let slot = m.bits() as usize / 16 + 2;
    let packed = |poly: &Poly<R>| {
        let digits =
            |value: BigInt| value.to_u32_digits().1.into_iter().chain([0].repeat(slot)).take(slot);
        BigUint::new(residues(poly).into_iter().flat_map(digits).collect())
    };
    let total: BigUint = pairs.iter().map(|(a, b)| packed(a) * packed(b)).sum();
    let mut sum: Vec<BigInt> =
        total.to_u32_digits().chunks(slot).map(|run| BigUint::from_slice(run).into()).collect();
    if let Some(mut lower) = modulus.map(residues) {
        let scale = lower.pop().unwrap().modinv(&m).unwrap();
        let terms: Vec<_> =
            lower.iter().enumerate().filter(|(_, coeff)| coeff.bits() > 0).collect();
        while sum.len() > lower.len() {
            let factor = (sum.pop().unwrap() * &scale).mod_floor(&m);
            let shift = sum.len() - lower.len();
            terms.iter().for_each(|&(power, coeff)| sum[shift + power] -= &factor * coeff);
        }
    }
    embed(sum, cx)
}
