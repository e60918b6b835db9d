//! `RationalPoly` and `Poly<BigRational>`, against the generic algorithms modulo a prime.

use std::sync::LazyLock;

use num_integer::Integer;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::num_bigint::BigInt;
use ringpoly::num_rational::BigRational;
use ringpoly::num_traits::{One, Signed};
use ringpoly::{Error, Modulus, Poly, RationalPoly, Ring, Zn};

use crate::inputs::{assert_fails, ratio};
use crate::integers::number;

type Fractions = Poly<BigRational>;

static PRIME: LazyLock<Modulus> = LazyLock::new(|| Modulus::new((1 << 61) - 1).unwrap());

fn q(text: &str) -> RationalPoly {
    text.parse().unwrap()
}

fn residue(x: &BigRational) -> Zn {
    assert_eq!(x.reduced().denom(), x.denom(), "{x} is not in lowest terms");
    let [top, bottom] = [x.numer(), x.denom()].map(|n| Zn::from_bigint_in(n, &*PRIME).unwrap());
    top.div_exact_in(&bottom, &*PRIME).unwrap()
}

/// The image modulo the prime, of what must be in lowest terms.
trait Reduce {
    type Image;
    fn image(&self) -> Self::Image;
}

impl Reduce for BigRational {
    type Image = Zn;
    fn image(&self) -> Zn {
        residue(self)
    }
}

impl Reduce for Fractions {
    type Image = Poly<Zn>;
    fn image(&self) -> Poly<Zn> {
        self.map_in(residue, &*PRIME).unwrap()
    }
}

impl Reduce for RationalPoly {
    type Image = Poly<Zn>;
    fn image(&self) -> Poly<Zn> {
        assert!(self.denominator().is_positive());
        let shared =
            self.numerator().iter().fold(self.denominator().clone(), |shared, x| shared.gcd(x));
        assert!(shared.is_one(), "{self:?}");
        let integer = |n: &BigInt| Zn::from_bigint_in(n, &*PRIME).unwrap();
        self.numerator().map_in(integer, &*PRIME).unwrap() / integer(self.denominator())
    }
}

fn fraction(rng: &mut StdRng, bits: u64) -> BigRational {
    BigRational::new(number(rng, bits) * 2 + 1, number(rng, bits / 2).abs() + 1)
        * ratio(rng.random_range(1..4), 1)
}

fn poly(rng: &mut StdRng, len: usize, bits: u64) -> RationalPoly {
    (0..len).map(|_| fraction(rng, bits)).collect()
}

/// Holds an expression in the named polynomials against its value modulo the prime, in both types.
macro_rules! agree {
    (|$($name:ident),+| $($call:expr);+ $(;)?) => {agree!(@each ($($name),+) $($call);+)};
    (@each $names:tt $($call:expr);+) => {$(agree!(@one $names $call);)+};
    (@one ($($name:ident),+) $call:expr) => {{
        let expected = { $(#[allow(unused_variables)] let $name = &$name.image();)+ $call }.unwrap();
        let found = { $(#[allow(unused_variables)] let $name = &$name;)+ $call }.unwrap();
        assert_eq!(found.image(), expected, "{}", stringify!($call));
        let found = { $(#[allow(unused_variables)] let $name = &Fractions::from(&$name);)+ $call }.unwrap();
        assert_eq!(found.image(), expected, "{} on fractions", stringify!($call));
    }};
}

#[test]
fn arithmetic_and_division_stay_in_lowest_terms() {
    let rng = &mut StdRng::seed_from_u64(1);
    for (m, n, bits) in [(0, 1, 4), (1, 1, 4), (5, 5, 6), (3, 7, 70), (9, 3, 30), (30, 12, 4)] {
        let (a, b) = (poly(rng, m, bits), poly(rng, n, bits));
        agree!(|a, b| a.try_add(b); a.try_sub(b); a.try_add(b).unwrap().try_sub(b); a.try_mul(b); a.pow(3);
            a.mul_range(b, 1..4); a.try_div(b); a.try_rem(b); a.div_rem(b).map(|x| x.0);
            a.div_rem(b).map(|x| x.1); (a * b).div_exact(b); a.monic(); a.try_derivative();
            a.nth_derivative(3); a.integral(); a.truncate(2).shift_up(1); a.shift_down(2).try_neg());
    }
    let (a, b) = (poly(rng, 600, 2), q("x^2/2 - 1/2"));
    agree!(|a, b| a.try_rem(b); a.shift_down(480).try_div(b));
}

#[test]
fn gcds_and_resultants_agree() {
    let rng = &mut StdRng::seed_from_u64(2);
    for (m, n, shared, bits) in
        [(0, 2, 1, 4), (1, 3, 2, 4), (1, 1, 3, 4), (3, 2, 1, 6), (4, 7, 3, 20), (9, 9, 1, 6)]
    {
        let g = poly(rng, shared, bits);
        let (a, b) = (poly(rng, m, bits) * &g, poly(rng, n, bits) * &g);
        for (a, b) in [(a.clone(), b.clone()), (b, a)] {
            agree!(|a, b| a.gcd(b); a.lcm(b); a.xgcd(b).map(|x| x.0); a.xgcd(b).map(|x| x.1);
                a.xgcd(b).map(|x| x.2); a.resultant(b));
        }
    }
    let (a, b) = (q("x^12/3 + x - 1/5"), q("2x^5/7 - 3"));
    agree!(|a, b| a.discriminant(); a.inv_mod(b); b.inv_mod(a); a.pow_mod(13, b); b.compose_mod(b, a));
    assert_eq!(a.primitive_part().unwrap() * a.content().unwrap(), a);
    let parts = (a.pow(3).unwrap() * &b).square_free_decomposition().unwrap();
    assert_eq!(parts.factors, [(b.monic().unwrap(), 1), (a.monic().unwrap(), 3)]);
    assert_eq!(parts.constant, ratio(2, 189));
}

#[test]
fn series_agree() {
    let rng = &mut StdRng::seed_from_u64(3);
    for (terms, len, bits) in
        [(1, 0, 4), (2, 1, 4), (2, 9, 4), (8, 7, 8), (20, 20, 2), (18, 18, 24)]
    {
        let (a, b) = (poly(rng, terms, bits), poly(rng, terms, bits));
        let h = a.shift_up(1).unwrap();
        let (unit, short) = (&h + 1, len.min(10));
        agree!(|a, b, h, unit| a.inv_series(len); (a * h).div_series(h, len); b.div_series(a, len);
            h.exp_series(len); unit.log_series(len); h.pow_series(3, len); a.pow_series(5, len);
            b.compose_series(h, short); b.compose_series(a, short); h.revert_series(short));
        let root = if a.coeff(0).is_negative() { -&a } else { a }.shift_up(1).unwrap();
        assert_eq!(root.square().sqrt_series(len).unwrap(), root.truncate(len));
    }
    for h in ["6x/5", "-x^3/2", "x^40", "x/2 - x^2/3", "0"].map(q) {
        agree!(|h| h.exp_series(5); h.exp_series(31));
    }
    let (a, h) = (q("2/3 + x - x^9/2"), q("x/2 + x^8"));
    agree!(|a, h| a.inv_series(110); h.exp_series(100));
}

#[test]
fn famous_series_have_their_known_terms() {
    let factorial = |n: u32| BigRational::from_integer((1..=n).map(BigInt::from).product());
    let exp = RationalPoly::x().exp_series(62).unwrap();
    let bernoulli = exp.shift_down(1).inv_series(61).unwrap().coeff(60) * factorial(60);
    assert_eq!(bernoulli.to_string(), "-1215233140483755572040304994079820246041491/56786730");
    let bell = (&exp - 1).exp_series(21).unwrap().coeff(20) * factorial(20);
    assert_eq!(bell.to_string(), "51724158235372");
    let lambert = exp.shift_up(1).unwrap().revert_series(31).unwrap().coeff(30) * factorial(30);
    assert_eq!(lambert, BigInt::from(-30).pow(29).into());
}

#[test]
fn values_and_compositions_agree() {
    let rng = &mut StdRng::seed_from_u64(4);
    for (len, bits, x_bits) in
        [(0, 4, 4), (1, 4, 4), (5, 8, 8), (7, 70, 70), (12, 4, 3), (40, 6, 9), (61, 4, 2)]
    {
        let (a, x) = (poly(rng, len, bits), fraction(rng, x_bits));
        let (fractions, image) = (Fractions::from(&a), a.image());
        for x in [x, ratio(-3, 1), ratio(1, 6)] {
            assert_eq!(a.eval(&x).image(), image.eval(&x.image()));
            assert_eq!(fractions.eval_many(std::slice::from_ref(&x)), [a.eval(&x)]);
            assert_eq!(
                a.taylor_shift(&x).unwrap().image(),
                image.taylor_shift(&x.image()).unwrap()
            );
        }
        let (a, b) = (a.truncate(10), poly(rng, 3, 4));
        agree!(|a, b| a.compose(b));
    }
    // Many factors of the point's denominator cancel.
    assert_eq!(q("(2x)^40 + 1/3").eval(&ratio(1, 2)).into_raw(), (4.into(), 3.into()));
}

#[test]
fn interpolation_takes_the_values() {
    let rng = &mut StdRng::seed_from_u64(5);
    for len in [0, 1, 4, 10, 11, 24] {
        let points = Vec::from_iter((0..len).map(|i| ratio(7 * i - 30, 1 + i % 2 * 6)));
        let values = Vec::from_iter((0..len).map(|_| fraction(rng, 8)));
        let f = RationalPoly::interpolate(&points, &values).unwrap();
        assert!(f.image().degree() < Some(len as usize));
        assert_eq!(f.eval_many(&points), values);
        assert_eq!(Fractions::interpolate(&points, &values).unwrap(), Fractions::from(&f));
        let roots = Vec::from_iter(points.iter().map(residue));
        let expected = Poly::from_roots_in(&roots, &*PRIME).unwrap();
        assert_eq!(RationalPoly::from_roots(&points).unwrap().image(), expected);
    }
}

#[test]
fn operators_take_every_kind_of_operand() {
    let (mut f, half) = (q("x/2 + 1/3"), ratio(1, 2));
    assert_eq!(
        (6 * &f - 2, 1 - &f, &half + &f, &f / &half),
        (q("3x"), q("2/3 - x/2"), q("x/2 + 5/6"), q("x + 2/3"))
    );
    f *= f.clone();
    f -= ratio(1, 9);
    f /= RationalPoly::x();
    assert_eq!(f, q("x/4 + 1/3"));
    f %= q("x + 4");
    f.set_coeff(2, half).unwrap();
    assert_eq!(f.coeffs(), [ratio(-2, 3), ratio(0, 1), ratio(1, 2)]);
    assert_eq!([&f, &f].into_iter().sum::<RationalPoly>(), &f * 2);
    assert_eq!([&f, &q("6")].into_iter().product::<RationalPoly>(), q("3x^2 - 4"));
    assert_eq!((&f - &f).denominator(), &BigInt::one());
    assert_eq!(f.to_string(), "-2/3 + 1/2*x^2");
    assert_eq!(RationalPoly::new(vec![BigRational::new_raw(2.into(), (-4).into())]), q("-1/2"));
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_that_of_fractions() {
    let f = q("x^2/2 - 1/3");
    let json = serde_json::to_string(&f).unwrap();
    assert_eq!(json, serde_json::to_string(&Fractions::from(&f)).unwrap());
    assert_eq!(serde_json::from_str::<RationalPoly>(&json).unwrap(), f);
    assert_eq!(
        postcard::from_bytes::<RationalPoly>(&postcard::to_allocvec(&f).unwrap()).unwrap(),
        f
    );
    assert!(serde_json::from_str::<RationalPoly>(r#"{"coeffs":[[1,0]]}"#).is_err());
}

#[test]
fn bad_input_names_its_cause() {
    let (zero, x) = (RationalPoly::zero(), RationalPoly::x());
    for result in [
        x.try_div(&zero),
        x.try_rem(&zero),
        x.div_exact(&zero),
        zero.inv_series(3),
        x.pow_mod(2, &zero),
    ] {
        assert_eq!(result, Err(Error::DivisionByZero));
    }
    assert_fails!(RationalPoly::from_ratio(Poly::one(), BigInt::ZERO), DivisionByZero);
    assert_fails!(q("x^2 + 1/2").div_exact(&x), InexactDivision);
    assert_fails!(x.inv_series(1), NotInvertible { .. });
    assert_fails!(x.inv_mod(&x.square()), NotInvertible { .. });
    assert_fails!(x.square().revert_series(4), NotInvertible { .. });
    for result in [
        x.log_series(3),
        (&x + 1).exp_series(3),
        x.sqrt_series(3),
        q("1/2").sqrt_series(3),
        q("-1").sqrt_series(1),
    ] {
        assert_fails!(result, InvalidArgument(_));
    }
    assert_fails!(
        RationalPoly::interpolate(&[ratio(1, 2), ratio(1, 2)], &[ratio(0, 1), ratio(1, 1)]),
        RepeatedPoint
    );
    assert_fails!(RationalPoly::interpolate(&[ratio(1, 2)], &[]), LengthMismatch { .. });
    assert_fails!("x +".parse::<RationalPoly>(), Parse { .. });
    assert!(
        x.exp_series(usize::MAX).is_err()
            && q("x/2").pow(1 << 62).is_err()
            && q("1/2").pow(1 << 62).is_err()
    );
}

#[test]
fn the_calls_that_go_through_fractions() {
    let q = |text: &str| text.parse::<RationalPoly>().unwrap();
    let exp = RationalPoly::x().exp_series(5).unwrap();
    assert_eq!(exp.pade(2, 2).unwrap(), (q("1 + x/2 + x^2/12"), q("1 - x/2 + x^2/12")));
    let halves = [ratio(1, 1), ratio(1, 2), ratio(1, 4)];
    assert_eq!(RationalPoly::minimal_polynomial(&halves).unwrap(), q("x - 1/2"));
    assert_eq!(RationalPoly::cyclotomic(6).unwrap(), q("x^2 - x + 1"));
    let to_float = |c: &BigRational| ringpoly::num_traits::ToPrimitive::to_f64(c).unwrap();
    assert_eq!(q("1 + x^2/4").eval_with(&3.0, to_float), Ok(3.25));
    assert_eq!(q("1 + x/2").display().variable("t").descending().to_string(), "1/2*t + 1");
}
