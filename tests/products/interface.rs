//! The calls that every later version must keep.

use std::collections::HashSet;

use num_bigint::BigUint;
use ringpoly::{Error, Fp, Modulus, NumRing, Poly, Quotient, Ring, Zn, int, mul, ntt};

type F = Fp<998_244_353>;

#[test]
fn polynomials() -> Result<(), Error> {
    let a = Poly::new(vec![F::new(1), F::new(2)]);
    let b: Poly<F> = "3 - x^2".parse()?;
    let c = &a * &b;
    let (degree, first, y): (Option<usize>, u64, F) =
        (c.degree(), c.coeffs()[0].value(), c.eval(&F::new(5)));
    assert_eq!((degree, first, y), (Some(3), 3, F::from(-242)));
    assert_eq!(
        [a.try_mul(&b)?, a.mul_with(&b, &mul::Karatsuba::default())?],
        [c.clone(), c.clone()]
    );
    assert_eq!(a.mul_range(&b, 1..3)?, "6 - x".parse()?);
    assert_eq!(a.square().square() * &a, a.pow(5)?);

    let mut d = a.clone() + &b - a.clone();
    d *= &a;
    d += F::new(1);
    d -= -(&a * F::new(2));
    assert_eq!(d, "6 + 10x - x^2 - 2x^3".parse()?);
    assert_eq!(
        ([&a, &b].into_iter().sum::<Poly<F>>(), [&a, &b].into_iter().product::<Poly<F>>()),
        (&a + &b, c)
    );
    assert_eq!(HashSet::from([a.clone(), &a + &Poly::zero(), b]).len(), 2);

    let m = Modulus::new(1_000_000_007)?;
    let f: Poly<Zn> = m.poly([1u64, 2, 1_000_000_010]);
    assert_eq!(f.coeffs()[2].value(), 3);
    let p = Poly::new(vec![1.0f64, 0.5]);
    assert_eq!(p.mul_accurate(&p)?.coeffs(), [1.0, 1.0, 0.25]);
    Ok(())
}

#[test]
fn scalars_and_boxed_multipliers() -> Result<(), Error> {
    let p = Poly::new(vec![6i64, -9]);
    assert_eq!((&p / 3).coeffs(), [2, -3]);
    let boxed: Box<dyn ringpoly::Multiplier<i64>> = Box::new(mul::Toom3::default());
    assert_eq!(p.mul_with(&p, &boxed)?.coeffs(), [36, -108, 81]);
    assert_eq!([Fp::<7>::from(9usize), Fp::from(i128::MIN)].map(Fp::value), [2, 5]);
    Ok(())
}

#[test]
fn integers() -> Result<(), Error> {
    let z: BigUint = int::mul(&BigUint::from(12u8), &BigUint::from(26u8));
    let limbs: Vec<u64> = int::mul_limbs(&[1, 2], &[3]);
    let text: String = int::mul_decimal("23958233", "-5830")?;
    assert_eq!((z, limbs, text), (312u16.into(), vec![3, 6, 0], "-139676498390".into()));
    Ok(())
}

#[test]
fn lattices() -> Result<(), Error> {
    let ring = Quotient::<Fp<3329>>::negacyclic(256)?;
    let h: Poly<Fp<3329>> = ring.mul(&"x^255".parse()?, &"2x".parse()?)?;
    assert_eq!(h.coeffs(), [Fp::new(3327)]);
    let mut coefficients = [0u16; 256];
    coefficients[0] = 1;
    ntt::ml_kem::forward(&mut coefficients);
    assert_eq!(coefficients[252..], [1, 0, 1, 0]);
    Ok(())
}

#[test]
fn algebra() -> Result<(), Error> {
    let (a, b): (Poly<F>, Poly<F>) = ("1 - x^2".parse()?, "2 + 2x".parse()?);
    let (q, r) = a.div_rem(&b)?;
    assert_eq!((&q * &b + r, a.gcd(&b)?), (a.clone(), "1 + x".parse()?));
    assert_eq!(a.inv_series(5)?, "1 + x^2 + x^4".parse()?);
    assert_eq!(
        [a.log_series(8)?.exp_series(8)?, a.square().sqrt_series(8)?],
        [a.clone(), a.clone()]
    );
    let xs = [1, 2, 3].map(F::new);
    let ys: Vec<F> = a.eval_many(&xs);
    assert_eq!(Poly::interpolate(&xs, &ys)?, a);
    Ok(())
}

/// Checked by the compiler.
const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    const fn is_ring<T: Ring>() {}
    const fn num_rings_are_rings<T: NumRing>() {
        is_ring::<T>();
    }
    num_rings_are_rings::<ringpoly::Foreign<i32>>();
    crosses_threads::<(
        Poly<Zn>,
        Error,
        Quotient<Zn>,
        ntt::Plan<F>,
        ntt::Evaluations<F>,
        ntt::Dft<f64>,
    )>();
};
