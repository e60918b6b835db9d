use ringpoly::num_bigint::BigInt;
use ringpoly::{Factorization, Modulus, Poly, Ring, Zn};

use crate::inputs::*;

fn expand<R: Ring>(factored: &Factorization<R>, cx: &R::Context) -> Poly<R> {
    let powers = factored.factors.iter().map(|(f, times)| f.pow(*times as u64).unwrap());
    powers.fold(Poly::<R>::one_in(cx) * &factored.constant, |product, power| product * power)
}

/// Ben-Or's test, by plain powers and gcds.
fn has_no_factor(f: &Poly<Zn>) -> bool {
    let (x, p) = (Poly::<Zn>::x_in(f.context()), f.context().value());
    let mut power = x.clone();
    (0..f.degree().unwrap() / 2).all(|_| {
        power = power.pow_mod(p, f).unwrap();
        (&power - &x).gcd(f).unwrap().degree() == Some(0)
    })
}

fn check(f: &Poly<Zn>) -> Vec<(Poly<Zn>, usize)> {
    let (m, factored) = (f.context(), f.factor().unwrap());
    assert_eq!(&expand(&factored, m), f);
    let factors = factored.factors;
    for (factor, _) in &factors {
        assert_eq!(factor.leading_coeff(), Some(&m.element(1)));
        assert!(
            factor.degree() > Some(0) && has_no_factor(factor) && factor.is_irreducible().unwrap()
        );
    }
    let key =
        |f: &Poly<Zn>| (f.degree(), Vec::from_iter(f.coeffs().iter().rev().map(|c| c.value())));
    assert!(factors.windows(2).all(|pair| key(&pair[0].0) < key(&pair[1].0)));
    assert_eq!(f.is_irreducible().unwrap(), matches!(factors[..], [(_, 1)]));

    let linear = factors.iter().filter(|(f, _)| f.degree() == Some(1));
    let mut roots: Vec<_> = linear.map(|(f, times)| (f.coeff(0).neg_in(m), *times)).collect();
    roots.sort();
    assert_eq!(f.roots().unwrap(), roots);

    let parts = f.square_free_decomposition().unwrap();
    assert!(&expand(&parts, m) == f && parts.factors.is_sorted_by(|a, b| a.1 < b.1));
    for (part, times) in parts.factors {
        let members = factors.iter().filter(|factor| factor.1 == times);
        assert_eq!(members.fold(m.poly([1]), |product, (f, _)| product * f), part);
    }
    factors
}

#[test]
fn every_small_polynomial_and_gauss_s_counts() {
    for (p, degree, irreducible) in [(2u64, 10, 99), (3, 6, 116), (5, 4, 150)] {
        let m = Modulus::new(p).unwrap();
        let monic = (p.pow(degree)..2 * p.pow(degree))
            .map(|n| m.poly((0..=degree).map(|i| n / p.pow(i) % p)));
        assert_eq!(monic.filter(|f| matches!(check(f)[..], [(_, 1)])).count(), irreducible);
    }
}

#[test]
fn random_polynomials_and_repeated_factors() {
    for mut source in PRIMES.into_iter().chain([251, 257]).map(modulo) {
        for len in [1, 2, 3, 9, 34, 100] {
            check(&source.poly(len));
        }
        let powers = [1, 2, 3, 4, 6, 9, 17, 19].map(|times| source.poly(4).pow(times).unwrap());
        check(&powers.into_iter().fold(source.one(), |product, power| product * power));
    }
    check(&modulo(3).poly(600));
}

#[test]
fn many_factors_of_one_degree() {
    // x^(p^d) - x is the product of all irreducibles whose degree divides d.
    for (p, d, count) in
        [(2u64, 7, 20), (2, 9, 60), (3, 5, 51), (5, 3, 45), (17, 2, 153), (521, 1, 521)]
    {
        let m = Modulus::new(p).unwrap();
        let f = m.poly([1]).shift_up(p.pow(d) as usize).unwrap() - m.poly([0, 1]);
        assert_eq!(check(&f).len(), count);
    }
    for mut source in LARGE_PRIMES.map(modulo) {
        for degree in [1, 2, 6, 11] {
            let irreducible =
                std::iter::repeat_with(|| source.poly(degree + 1)).filter(has_no_factor);
            assert_eq!(check(&irreducible.take(5).reduce(|a, b| a * b).unwrap()).len(), 5);
        }
    }
}

#[test]
fn a_high_multiplicity_is_not_quadratic() {
    for m in [2, NTT_PRIME].map(|p| Modulus::new(p).unwrap()) {
        let f = m.poly([1, 1]).pow(50_000).unwrap();
        assert_eq!(f.factor().unwrap().factors, [(m.poly([1, 1]), 50_000)]);
    }
}

#[test]
fn square_free_parts_over_z_and_q() {
    let mut source = integers();
    let parts = [1, 2, 5].map(|times| (source.poly(6).primitive_part().unwrap(), times));
    let f: Poly<BigInt> = parts.iter().map(|(f, times)| f.pow(*times as u64).unwrap()).product();
    let found = (&f * BigInt::from(-6)).square_free_decomposition().unwrap();
    assert_eq!((found.constant, found.factors), (BigInt::from(-6), parts.to_vec()));
    let f = f.map(|c| ratio(1, 3) * c);
    let found = f.square_free_decomposition().unwrap();
    assert_eq!((found.factors.len(), expand(&found, &())), (3, f));
}

#[test]
fn a_refusal_says_what_to_use_instead() {
    let (floats, composite) = (Poly::from([1.0, 2.0]), Modulus::new(15).unwrap().poly([1, 1]));
    let refusals = [
        (floats.factor().err(), "`complex_roots`"),
        (floats.div_exact(&floats).err(), "`div_rem`"),
        (small([1, 1]).xgcd(&small([1, 2])).err(), "`BigRational`"),
        (composite.factor().err(), "prime factors"),
        (composite.content().err(), "`monic`"),
    ];
    for (error, advice) in refusals {
        assert!(error.unwrap().to_string().contains(advice), "{advice}");
    }
}

#[test]
fn factoring_names_what_is_wrong() {
    let (composite, zero) =
        (Modulus::new(15).unwrap().poly([1, 1]), Modulus::new(7).unwrap().poly([0]));
    assert_fails!(composite.factor(), NotAField);
    assert_fails!(composite.roots(), NotAField);
    assert_fails!(composite.is_irreducible(), NotAField);
    assert_fails!(composite.square_free_decomposition(), NotAField);
    assert_fails!(zero.factor(), InvalidArgument(_));
    assert_fails!(zero.roots(), InvalidArgument(_));
    assert_eq!(zero.is_irreducible(), Ok(false));
}
