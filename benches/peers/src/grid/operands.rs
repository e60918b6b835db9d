//! The operands of each operation, in any ring.

use num_bigint::BigInt;
use ringpoly::{Poly, Ring};

use super::operation::{Operands, Operation};
use super::peer::Peer;

/// It has 64 bits, and half of them are set.
const LONG_EXPONENT: u64 = 0xc6a4_a793_5bd1_e914;

pub fn operands<R: Ring, P: Peer<Coeff = R>>(
    peer: &P,
    operation: Operation,
    n: usize,
) -> Operands<Poly<R>, R> {
    use Operation::*;
    let cx = peer.context();
    let poly = |coeffs| Poly::new_in(coeffs, cx).unwrap();
    let random = |degree: usize, seed| poly(peer.random(degree + 1, seed));
    let monic = || poly([peer.random(n, 2), vec![R::one_in(cx)]].concat());
    let series = |constant| poly([vec![constant], peer.random(n - 1, 1)].concat());
    let zero = || Poly::zero_in(cx);

    let (a, b) = match operation {
        Add | Mul | Resultant | Xgcd => (random(n, 1), random(n, 2)),
        MulShort => (random(n, 1), random(8, 2)),
        Pow => (random(n.div_ceil(5), 1), zero()),
        Divrem => (random(2 * n, 1), monic()),
        Gcd => [1, 2].map(|seed| random(n / 2, seed) * random(n / 2, 3)).into(),
        Discriminant | Roots | Factor | Shift | Eval | Multipoint => (random(n, 1), zero()),
        Squarefree => {
            let [a, b, c] = [1, 2, 3].map(|seed| random((n / 6).max(1), seed));
            (a * (b * &c).square() * c, zero())
        }
        Compose => [1, 2].map(|seed| random((n - 1).isqrt() + 1, seed)).into(),
        Interpolate => (random(n - 1, 1), zero()),
        InvSeries => (series(R::one_in(cx)), zero()),
        ExpSeries => (series(R::zero_in(cx)), zero()),
        Powmod => (random(n - 1, 1), monic()),
    };
    let points = match operation {
        Shift => vec![R::one_in(cx)],
        Eval => peer.random(1, 3),
        Multipoint | Interpolate if P::FINITE => peer.random(n, 3),
        Multipoint | Interpolate => {
            (0..n).map(|i| R::from_bigint_in(&(BigInt::from(i) - n / 2), cx).unwrap()).collect()
        }
        _ => Vec::new(),
    };
    let number = match operation {
        Pow => 5,
        Powmod => LONG_EXPONENT,
        _ => n as u64,
    };
    let mut operands = Operands { a, b, points, values: Vec::new(), number };
    if operation == Interpolate {
        // The values of a polynomial, so that there is an answer over Z too.
        let mut results = peer.results(n);
        peer.run(Multipoint, &peer.operands(&operands), &mut results);
        operands.values = peer.read(&results).values;
    }
    operands
}
