use std::ops::{Add, Mul};

use num_bigint::BigInt;
use num_rational::BigRational;
use ringpoly::{BigModulus, Fp, Modulus, Poly, Ring, mul::Schoolbook};

type F = Fp<97>;

/// `$from` makes a polynomial from small integers.
macro_rules! check_literals {
    ($from:expr) => {{
        let (from, f) = ($from, $from([3, 1]));
        assert_eq!(2 * &f + 1, from([7, 2]));
        assert_eq!(1 - &f, from([-2, -1]));
        assert_eq!(5 + (&f - 4) * -3, from([8, -3]));
        assert!((0 * &f).is_zero());
        let mut g = f.clone();
        g *= 2;
        g += 3;
        g -= 1;
        assert_eq!(g, from([8, 2]));
        assert_eq!(&f[0] - f.clone(), from([0, -1]));
        assert_eq!(f.coeff(0) * &f + &f[1], from([10, 3]));
    }};
}

#[test]
fn literals_and_coefficients_on_either_side() {
    let (m, big) = (Modulus::new(10).unwrap(), BigModulus::new(1u128 << 100).unwrap());
    check_literals!(|c: [i64; 2]| Poly::from(c));
    check_literals!(|c: [i64; 2]| Poly::from(c.map(F::from)));
    check_literals!(|c: [i64; 2]| Poly::from(c.map(BigInt::from)));
    check_literals!(|c: [i64; 2]| Poly::from(c.map(|n| BigRational::from(BigInt::from(n)))));
    check_literals!(|c: [i64; 2]| m.poly(c));
    check_literals!(|c: [i64; 2]| big.poly(c));
    assert_eq!(m.poly([1]) * 18_446_744_073_709_551_617, m.poly([7]));
    assert_eq!((5 - Poly::from([2u8])).coeffs(), [3]);
    assert_eq!((1.5 - Poly::from([0.5, 2.0f64])).coeffs(), [1.0, -2.0]);
}

#[test]
fn the_ring_is_still_inferred() {
    fn name<R: Ring>(_: Poly<R>) -> &'static str {
        std::any::type_name::<R>()
    }
    assert_eq!(name(Poly::x() + 1), "i32");
    assert_eq!(name((Poly::x() * 2).derivative()), "i32");
    assert_eq!(name(Poly::x() - 1i64), "i64");
    assert_eq!(name(2u64 * Poly::x()), "u64");
    assert_eq!(name(2 * &Poly::new(vec![1, 2])), "i32");
    assert_eq!(name(Poly::x() * 0.5), "f64");
    assert_eq!((Poly::x() + F::new(1))[0].value(), 1);
    let x = Poly::x();
    let later: Poly<u8> = &x + &x + 1;
    assert_eq!(later.coeffs(), [1, 2]);
}

/// Generic code may ask only that the polynomials have a zero.
fn zero<R: Ring>() -> Poly<R>
where
    Poly<R>: num_traits::Zero,
{
    Poly::<R>::zero()
}

/// A ring of the user's, with operators of its own on polynomials.
#[derive(Clone, Debug, PartialEq)]
struct Wrapper<R>(R);

impl<R: Ring> Ring for Wrapper<R> {
    type Context = R::Context;
    type Multiplier = Schoolbook;

    fn zero_in(cx: &R::Context) -> Self {
        Self(R::zero_in(cx))
    }

    fn one_in(cx: &R::Context) -> Self {
        Self(R::one_in(cx))
    }

    fn add_in(&self, rhs: &Self, cx: &R::Context) -> Self {
        Self(self.0.add_in(&rhs.0, cx))
    }

    fn sub_in(&self, rhs: &Self, cx: &R::Context) -> Self {
        Self(self.0.sub_in(&rhs.0, cx))
    }

    fn mul_in(&self, rhs: &Self, cx: &R::Context) -> Self {
        Self(self.0.mul_in(&rhs.0, cx))
    }
}

impl<R: Ring> Add<Wrapper<R>> for Poly<R> {
    type Output = Self;

    fn add(self, rhs: Wrapper<R>) -> Self {
        self + rhs.0
    }
}

impl Mul<&Wrapper<u8>> for Poly<F> {
    type Output = Self;

    fn mul(self, rhs: &Wrapper<u8>) -> Self {
        self * F::from(rhs.0)
    }
}

#[test]
fn operators_of_the_user_still_fit() {
    assert_eq!((zero::<F>() + Wrapper(F::new(2))) * &Wrapper(3u8), Poly::constant(F::new(6)));
}
