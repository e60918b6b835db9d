use num_bigint::{BigInt, BigUint};
use ringpoly::int::{Base, DigitMultiplier};
use ringpoly::mul::{Auto, Fft, Karatsuba, Ntt, Schoolbook};
use ringpoly::{Error, Fp, Poly};

use crate::{from_limbs, random_limbs};

const BASES: [u128; 10] =
    [2, 3, 10, 1000, 1 << 32, (1 << 32) + 1, 10u128.pow(19), 1 << 63, u64::MAX as u128, 1 << 64];

fn horner(digits: &[u64], base: u128) -> BigUint {
    digits.iter().rfold(BigUint::ZERO, |high, &digit| high * base + digit)
}

#[test]
fn the_textbook_product_in_several_rings() {
    let ten = Base::new(10).unwrap();
    let product = ten.to_poly::<i64>(&[2, 1]).unwrap() * ten.to_poly::<i64>(&[6, 2]).unwrap();
    assert_eq!(product.coeffs(), [12, 10, 2]);
    assert_eq!(ten.carry(&product), Ok(vec![2, 1, 3]));
    assert_eq!(ten.carry(&product.map(|&c| Fp::<17>::from(c))), Ok(vec![2, 1, 3]));
    assert_eq!(ten.carry(&Poly::new(vec![BigInt::from(-10), 1.into()])), Ok(vec![]));
}

#[test]
fn digits_in_every_base() {
    for (value, len) in BASES.into_iter().flat_map(|base| [0, 1, 33, 300].map(|len| (base, len))) {
        let base = Base::new(value).unwrap();
        let all_maximal = BigUint::from(value).pow(len as u32) - 1u8;
        for n in [from_limbs(&random_limbs(len, 0)), from_limbs(&random_limbs(len, 1)), all_maximal]
        {
            let digits = base.to_digits(&n).unwrap();
            assert!(horner(&digits, value) == n && digits.last() != Some(&0), "base {value}");
            assert!(base.to_integer(&digits) == Ok(n), "base {value}");
        }
    }
}

#[test]
fn every_algorithm_in_every_base() {
    let float = Fft::default();
    let exact: [&dyn DigitMultiplier; 4] =
        [&Schoolbook, &Karatsuba::default(), &Ntt::default(), &Auto::default()];
    for (value, len) in BASES.into_iter().flat_map(|base| [0, 1, 2, 150].map(|len| (base, len))) {
        let base = Base::new(value).unwrap();
        let maximal = vec![(value - 1) as u64; len];
        let random: Vec<u64> =
            random_limbs(97, 0).iter().map(|&d| (d as u128 % value) as u64).collect();
        let fft: Option<&dyn DigitMultiplier> = (value <= 1000).then_some(&float);
        for (multiplier, b) in
            exact.into_iter().chain(fft).flat_map(|m| [(m, &maximal), (m, &random)])
        {
            let expected = base.to_digits(&(horner(&maximal, value) * horner(b, value)));
            assert!(
                base.mul_with(&maximal, b, multiplier) == expected,
                "base {value}, {len} digits"
            );
        }
    }
}

#[test]
fn the_float_fft_is_exact_until_it_refuses() {
    for len in [1, 100, 5000] {
        let square = |bits: u32| {
            let digits = vec![(1 << bits) - 1; len];
            let base = Base::new(1 << bits).unwrap();
            let product = base.mul_with(&digits, &digits, &Fft::default())?;
            let ones = (BigUint::from(1u8) << (bits as usize * len)) - 1u8;
            assert!(base.to_integer(&product)? == &ones * &ones, "{len} digits of {bits} bits");
            Ok(())
        };
        let first_refusal = (1..40).find(|&bits| square(bits).is_err()).unwrap();
        assert!(matches!(square(first_refusal), Err(Error::Unsupported(_))));
        assert!((14..26).contains(&first_refusal), "{len} digits: {first_refusal} bits");
    }
}

#[test]
fn what_would_lose_a_digit_is_refused() {
    let (ten, words) = (Base::new(10).unwrap(), Base::new(1 << 64).unwrap());
    assert!([0, 1, (1 << 64) + 1].iter().all(|&base| Base::new(base).is_err()));
    assert!(ten.to_integer(&[10]).is_err() && ten.mul_with(&[1], &[10], &Schoolbook).is_err());
    assert!(ten.to_poly::<Fp<7>>(&[6]).is_ok() && ten.to_poly::<Fp<7>>(&[7]).is_err());
    assert!(words.to_poly::<i64>(&[1 << 63]).is_err());
    assert!(
        words.to_poly::<f64>(&[1 << 52]).is_ok() && words.to_poly::<f64>(&[(1 << 53) + 1]).is_err()
    );
    assert!(
        ten.carry(&Poly::new(vec![9, -1])).is_err() && ten.carry(&Poly::new(vec![1.0])).is_err()
    );
}
