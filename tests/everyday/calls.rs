use num_bigint::BigInt;
use ringpoly::{Error, Fp, Modulus, Poly, Ring, convolve, convolve_in};

#[test]
fn coefficients_in_and_out() -> Result<(), Error> {
    let mut p = Poly::from([1i64, 2, 3, 0]);
    assert_eq!(p, Poly::from(&[1, 2, 3][..]));
    p.set_coeff(5, 7)?;
    p.set_coeff(usize::MAX, 0)?;
    assert_eq!(p.set_coeff(usize::MAX, 1), Err(Error::TooLong));
    assert_eq!((p[5], p.to_padded(7)?), (7, vec![1, 2, 3, 0, 0, 7, 0]));
    assert!(matches!(p.to_padded(5), Err(Error::LengthMismatch { expected: 5, found: 6, .. })));
    assert_eq!(p.to_padded(usize::MAX), Err(Error::TooLong));
    p.set_coeff(5, 0)?;
    assert!(p.iter().eq(&[1, 2, 3]) && p.clone().into_iter().eq([1, 2, 3]));
    assert_eq!(p.reverse_padded(5)?.coeffs(), [0, 0, 3, 2, 1]);
    assert_eq!(p.reverse_padded(5)?.reverse_padded(5)?, p);

    let (small, large) = (Modulus::new(7)?, Modulus::new(100)?);
    assert_eq!(small.poly([1]).set_coeff(0, large.element(50)), Err(Error::NotInRing));
    Ok(())
}

#[test]
#[should_panic = "`coeff(2)` gives the zero"]
fn an_index_past_the_degree_names_the_other_call() {
    let _ = Poly::from([1, 2, 0])[2];
}

#[test]
fn a_higher_derivative_is_the_repeated_one() -> Result<(), Error> {
    fn check<R: Ring>(p: Poly<R>) {
        let mut repeated = p.clone();
        for n in 0..p.coeffs().len() + 2 {
            assert_eq!(p.nth_derivative(n).as_ref(), Ok(&repeated), "order {n}");
            repeated = repeated.derivative();
        }
    }
    let coeffs = || (0..40i64).map(|k| if k % 7 < 3 { 0 } else { k * k - 99 });
    check(coeffs().map(BigInt::from).collect());
    check(coeffs().map(|c| c as f64 * 1e-30).collect());
    for modulus in [2, 13, 1 << 40, 1_000_003] {
        check(Modulus::new(modulus)?.poly(coeffs()));
    }
    assert!(Poly::from([1i8]).nth_derivative(usize::MAX)?.is_zero());
    assert_eq!(Poly::monomial(-1i8, 128).nth_derivative(1)?, Poly::monomial(-128, 127));
    assert!(matches!(Poly::monomial(1i8, 6).nth_derivative(5), Err(Error::Overflow { .. })));
    let long = Poly::new(vec![BigInt::from(1); 1 << 19]);
    assert!(matches!(long.nth_derivative(1 << 18), Err(Error::LimitExceeded { .. })));
    Ok(())
}

#[test]
fn values_in_other_rings() -> Result<(), Error> {
    let (p, m) = (Poly::from([1i64, -2, 4]), Modulus::new(7)?);
    assert_eq!(p.eval_with(&0.25, |&c| c as f64)?, 0.75);
    assert_eq!(Poly::<i64>::zero().eval_with(&f64::NAN, |&c| c as f64)?, 0.0);
    assert!(p.eval_with(&100i8, |&c| c as i8).is_err());
    assert_eq!(p.eval_with_in(&m.element(3), |&c| m.element(c), &m)?.value(), 3);
    let foreign = Modulus::new(100)?.element(50);
    assert_eq!(p.eval_with_in(&foreign, |&c| m.element(c), &m), Err(Error::NotInRing));
    assert_eq!(p.eval_with_in(&m.element(3), |_| foreign, &m), Err(Error::NotInRing));
    Ok(())
}

#[test]
fn a_convolution_keeps_its_zeros() -> Result<(), Error> {
    for (a_len, b_len) in [(1, 1), (3, 2), (200, 333)] {
        let a: Vec<i64> = (0..a_len as i64).map(|k| k * k % 11 - 4).collect();
        let b: Vec<i64> = (0..b_len as i64).rev().collect();
        let mut expected = vec![0; a_len + b_len - 1];
        for (i, j) in (0..a_len).flat_map(|i| (0..b_len).map(move |j| (i, j))) {
            expected[i + j] += a[i] * b[j];
        }
        assert_eq!(convolve(&a, &b)?, expected);
    }
    assert_eq!(convolve(&[1i64, 2], &[])?, [0; 0]);
    assert!(matches!(convolve(&[i64::MAX], &[2]), Err(Error::Overflow { .. })));
    let (m, foreign) = (Modulus::new(4)?, Modulus::new(100)?.element(50));
    assert_eq!(convolve_in(&[m.element(2)], &[m.element(2)], &m)?, [m.element(0)]);
    assert_eq!(convolve_in(&[foreign], &[], &m), Err(Error::NotInRing));
    Ok(())
}

#[test]
fn square_roots() {
    fn all<const P: u64>() {
        for square in 0..P {
            let least = (0..P).find(|root| root * root % P == square);
            assert_eq!(Fp::<P>::new(square).sqrt().map(Fp::value), least, "{square} modulo {P}");
        }
    }
    all::<2>();
    all::<3>();
    all::<103>();
    all::<257>();
    type Goldilocks = Fp<0xffff_ffff_0000_0001>;
    for root in (1..200u64).map(|k| Goldilocks::new(k.wrapping_mul(0x9e37_79b9_7f4a_7c15))) {
        assert_eq!((root * root).sqrt(), Some(root.min(-root)));
        assert_eq!((root * root * Goldilocks::new(7)).sqrt(), None);
    }
}

#[test]
fn residues_parse_and_invert_together() {
    type F = Fp<97>;
    for (text, value) in [("98", 1), (" -1\n", 96), ("1/2", 49), ("0xff", 61), ("97e30", 0)] {
        assert_eq!(text.parse(), Ok(F::new(value)), "{text}");
    }
    for text in ["", "x", "x - x", "[1]", "0.5", "1/97", "1 2", "Mod(1, 5)"] {
        assert!(matches!(text.parse::<F>(), Err(Error::Parse { .. })), "{text}");
    }
    let mut values: Vec<F> = (1..97).map(F::new).collect();
    F::batch_inverse(&mut values).unwrap();
    assert!((1..).zip(&values).all(|(n, inverse)| n * inverse.value() % 97 == 1));
    let mut with_zero = [F::new(2), F::new(0)];
    assert_eq!(F::batch_inverse(&mut with_zero), Err(Error::DivisionByZero));
    assert_eq!(with_zero, [F::new(2), F::new(0)]);
}
