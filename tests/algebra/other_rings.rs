use rand::RngExt;
use ringpoly::mul::Karatsuba;
use ringpoly::num_bigint::BigUint;
use ringpoly::{Error, Poly, Ring};

use crate::division::check_division;
use crate::inputs::*;
use crate::series::check_quotients;

/// A 2×2 matrix modulo 256, by rows.
#[derive(Clone, Debug, PartialEq)]
struct Matrix([u8; 4]);

impl Ring for Matrix {
    type Context = ();
    type Multiplier = Karatsuba;

    fn zero_in(_: &()) -> Self {
        Self([0; 4])
    }

    fn one_in(_: &()) -> Self {
        Self([1, 0, 0, 1])
    }

    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        Self(std::array::from_fn(|i| self.0[i].wrapping_add(rhs.0[i])))
    }

    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        Self(std::array::from_fn(|i| self.0[i].wrapping_sub(rhs.0[i])))
    }

    fn mul_in(&self, rhs: &Self, _: &()) -> Self {
        let term = |i: usize, k: usize| self.0[i / 2 * 2 + k].wrapping_mul(rhs.0[2 * k + i % 2]);
        Self(std::array::from_fn(|i| term(i, 0).wrapping_add(term(i, 1))))
    }

    fn inverse_in(&self, _: &()) -> Result<Self, Error> {
        let [a, b, c, d] = self.0;
        let determinant = a.wrapping_mul(d).wrapping_sub(b.wrapping_mul(c));
        let scale = (0..=255u8).find(|x| x.wrapping_mul(determinant) == 1);
        let scale = scale.ok_or(Error::not_invertible("the matrix"))?;
        Ok(Self([d, b.wrapping_neg(), c.wrapping_neg(), a].map(|x| x.wrapping_mul(scale))))
    }

    fn characteristic_in(_: &()) -> Option<BigUint> {
        Some(256u32.into())
    }
}

fn matrices() -> Source<Matrix> {
    Source::new((), |rng, ()| Matrix(rng.random()))
}

#[test]
fn division_keeps_the_order_of_factors() {
    let mut source = matrices();
    for (len, other) in [(1, 3), (4, 20), (20, 9), (70, 70), (600, 270), (260, 400)] {
        check_division(&mut source, len, other);
        check_quotients(&mut source, len, other);
    }
    let (f, points) = (source.poly(100), source.elements(100));
    assert_eq!(f.eval_many(&points), Vec::from_iter(points.iter().map(|x| f.eval(x))));
}

#[test]
fn the_rest_needs_a_commutative_ring() {
    let (f, x) = (matrices().series(1, 3), Poly::<Matrix>::x());
    assert_fails!(f.gcd(&x), NotCommutative);
    assert_fails!(f.resultant(&x), NotCommutative);
    assert_fails!(f.pseudo_div_rem(&x), NotCommutative);
    assert_fails!(f.pow_mod(2, &x), NotCommutative);
    assert_fails!(f.sqrt_series(3), NotCommutative);
    assert_fails!(f.compose(&x), NotCommutative);
    assert_fails!(Poly::interpolate(f.coeffs(), f.coeffs()), NotCommutative);
}

#[test]
fn a_resultant_eliminates_a_variable() {
    // The circle x² + y² = 25 meets the hyperbola x·y = 12 where y⁴ - 25y² + 144 = 0.
    let lift = |coeffs: &[Poly<i64>]| Poly::from_iter(coeffs.iter().map(|f| f.map(|&c| c.into())));
    let circle: Poly<Poly<ringpoly::num_bigint::BigInt>> =
        lift(&[small([-25, 0, 1]), small([]), small([1])]);
    let hyperbola = lift(&[small([-12]), small([0, 1])]);
    assert_eq!(
        circle.resultant(&hyperbola).unwrap(),
        small([144, 0, -25, 0, 1]).map(|&c| c.into())
    );
}
