use std::fmt;
use std::num::Wrapping;

use num_bigint::{BigInt, BigUint};
use num_complex::Complex;
use num_rational::BigRational;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use ringpoly::{BigModulus, Error, Fp, Modulus, Poly, Ring, TextRing, mul::Schoolbook};

use crate::common::seeded;

/// Compares through `Debug`, which tells the zeros apart and makes NaN equal to itself.
#[track_caller]
fn reads_back<R: TextRing>(poly: &Poly<R>) {
    let texts = [
        poly.to_string(),
        poly.display().variable("e").descending().to_string(),
        poly.display().variable("\\theta").latex().to_string(),
        poly.display().variable("E").latex().descending().to_string(),
    ];
    for text in texts {
        let again =
            Poly::<R>::parse_in(&text, poly.context()).unwrap_or_else(|e| panic!("{text}: {e}"));
        assert_eq!(format!("{again:?}"), format!("{poly:?}"), "{text}");
    }
}

fn polys<R: Ring<Context = ()>>(coeff: impl Strategy<Value = R>) -> impl Strategy<Value = Poly<R>> {
    vec(coeff, 0..6).prop_map(Poly::new)
}

fn floats() -> impl Strategy<Value = f64> {
    let special =
        [0.0, -0.0, 1.0, -1.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 5e-324, f64::MAX];
    prop_oneof![select(special.to_vec()), any::<u64>().prop_map(f64::from_bits), -1e3..1e3]
}

fn complexes() -> impl Strategy<Value = Complex<f64>> {
    (floats(), floats()).prop_map(|(re, im)| Complex::new(re, im))
}

fn bytes() -> impl Strategy<Value = i8> {
    prop_oneof![select(vec![0, 1, -1, i8::MIN, i8::MAX]), any::<i8>()]
}

fn integers() -> impl Strategy<Value = BigInt> {
    let large = vec(any::<u8>(), 0..400).prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes));
    prop_oneof![bytes().prop_map(BigInt::from), large]
}

fn rationals() -> impl Strategy<Value = BigRational> {
    (integers(), 1..9u8).prop_map(|(numer, denom)| BigRational::new(numer, denom.into()))
}

/// A ring that does not commute, with a notation that is not an expression.
#[derive(Clone, Debug, PartialEq)]
struct Matrix([Wrapping<u8>; 4]);

impl Ring for Matrix {
    type Context = ();
    type Multiplier = Schoolbook;

    fn zero_in(_: &()) -> Self {
        Self([0; 4].map(Wrapping))
    }

    fn one_in(_: &()) -> Self {
        Self([1, 0, 0, 1].map(Wrapping))
    }

    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        Self(std::array::from_fn(|k| self.0[k] + rhs.0[k]))
    }

    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        Self(std::array::from_fn(|k| self.0[k] - rhs.0[k]))
    }

    fn mul_in(&self, rhs: &Self, _: &()) -> Self {
        let entry = |k: usize| self.0[k & 2] * rhs.0[k & 1] + self.0[k | 1] * rhs.0[k | 2];
        Self(std::array::from_fn(entry))
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c, d] = self.0;
        write!(f, "{a} {b}; {c} {d}")
    }
}

impl TextRing for Matrix {
    fn from_text_in(text: &str, _: &()) -> Result<Option<Self>, Error> {
        let entries = text.replace("; ", " ");
        let entries: Option<Vec<_>> =
            entries.split(' ').map(|e| e.parse().ok().map(Wrapping)).collect();
        Ok(entries.and_then(|entries| entries.try_into().ok()).map(Self))
    }
}

fn matrices() -> impl Strategy<Value = Matrix> {
    any::<[u8; 4]>().prop_map(|entries| Matrix(entries.map(Wrapping)))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn exact_rings(small in polys(bytes()), wide in polys(any::<u128>()), big in polys(integers()),
                   ratios in polys(rationals()), words in vec(any::<u64>(), 0..6), m in 2..=u64::MAX) {
        reads_back(&small);
        reads_back(&wide);
        reads_back(&big);
        reads_back(&ratios);
        reads_back(&small.coeffs().windows(2).map(|z| Complex::new(z[0], z[1])).collect());
        reads_back(&ratios.coeffs().windows(2).map(|z| Complex::new(z[0].clone(), z[1].clone())).collect());
        let modulus = BigModulus::new(BigUint::from(m).pow(3)).unwrap();
        reads_back(&big.map_in(|n| modulus.element(n.clone()), &modulus).unwrap());
        #[cfg(feature = "ark-ff")]
        reads_back(&wide.map(|&n| -ark_bls12_381::Fr::from(n)));
        reads_back(&Modulus::new(m).unwrap().poly(words.clone()));
        reads_back(&words.iter().map(|&word| Fp::<3>::new(word)).collect());
        reads_back(&words.into_iter().map(Wrapping).collect());
    }

    #[test]
    fn float_rings(real in polys(floats()), complex in polys(complexes())) {
        reads_back(&real);
        reads_back(&real.map(|&x| x as f32));
        reads_back(&complex);
    }

    #[test]
    fn nested_rings(twice in polys(polys(complexes())), thrice in polys(polys(polys(bytes())))) {
        reads_back(&twice);
        reads_back(&thrice);
    }

    #[test]
    fn a_ring_of_the_user_keeps_its_notation_and_order(
        a in polys(matrices()), b in polys(matrices()), c in polys(matrices()),
    ) {
        reads_back(&a);
        prop_assert_eq!(format!("({a})({b})({c})({a})({c})").parse(), Ok(&a * &b * &c * &a * &c));
    }
}

#[test]
fn the_printed_form() {
    assert_eq!(Poly::<i64>::zero().to_string(), "0");
    assert_eq!(Poly::new(vec![-1, -1, 0, 1, 5]).to_string(), "-1 - x + x^3 + 5*x^4");
    assert_eq!(Poly::new(vec![1e300, -0.0, 0.0, 2.5e-7]).to_string(), "1e300 - 0*x + 2.5e-7*x^3");
    let complex = Poly::new(vec![Complex::new(0.5, 0.0), Complex::new(1.0, -2.0 / 3.0)]);
    assert_eq!(format!("{complex:.2}"), "0.50 + (1.00 - 0.67*i)*x");
    assert_eq!(format!("{:_>9.1}", Poly::new(vec![12, 1])), "___12 + x");
    let nested = Poly::new(vec![Poly::new(vec![-2]), Poly::new(vec![1, 1])]);
    assert_eq!(nested.to_string(), "-2 + (1 + y)*x");
}

#[test]
fn the_other_styles() {
    let p = Poly::new(vec![1, 2, 3, 0, 0, 7]);
    assert_eq!(p.display().variable("t").descending().to_string(), "7*t^5 + 3*t^2 + 2*t + 1");
    assert_eq!(format!("{:>25}", p.display().latex()), "1 + 2 x + 3 x^{2} + 7 x^{5}");
    let floats = Poly::new(vec![f64::INFINITY, -2.5e-7]);
    assert_eq!(
        floats.display().latex().descending().to_string(),
        r"-2.5 \times 10^{-7} x + \infty"
    );
    let nested: Poly<Poly<Complex<f64>>> = "(1 - 2i) y^10 x".parse().unwrap();
    assert_eq!(nested.display().latex().to_string(), "((1 - 2 i) y^{10}) x");
}

#[test]
#[should_panic = "`y` is an element of this ring"]
fn the_variable_cannot_be_an_element() {
    let _ = Poly::<Poly<i8>>::x().display().variable("y");
}
