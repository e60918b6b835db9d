//! Machine and big integers, against num-bigint.

use num_bigint::{BigInt, BigUint};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::mul::{Karatsuba, Ntt, Schoolbook};
use ringpoly::{Error, Multiplier, Poly, Ring};

use crate::common::on_every_isa;
use crate::operands::{Fill, check_all, for_operands};

fn exact_product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let mut product = vec![BigInt::ZERO; len];
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    product
}

/// An integer of up to `bits` bits; the largest ones are negative if `signed`.
fn integer(fill: Fill, rng: &mut StdRng, bits: u64, signed: bool) -> BigInt {
    let top = BigInt::from(1) << bits;
    let magnitude = match fill {
        Fill::Random => {
            BigInt::from(BigUint::new((0..bits.div_ceil(32)).map(|_| rng.random()).collect())) % top
        }
        _ => top - 1,
    };
    if signed && (matches!(fill, Fill::Largest) || rng.random()) { -magnitude } else { magnitude }
}

#[test]
fn big_integers_from_one_prime_to_kronecker_substitution() {
    on_every_isa(|| {
        for (bits, longest) in [
            (1, 70),
            (21, 100),
            (51, 70),
            (52, 70),
            (64, 100),
            (128, 70),
            (255, 70),
            (390, 35),
            (448, 35),
            (1024, 35),
        ] {
            for_operands(
                longest,
                |fill, rng| integer(fill, rng, bits, true),
                |a, b| {
                    check_all(a, b, &(), usize::MAX, exact_product);
                },
            );
        }
    });
}

#[test]
fn uneven_big_integers() {
    let mut rng = StdRng::seed_from_u64(1);
    let mut operand = |len, bits| {
        (0..len).map(|_| integer(Fill::Random, &mut rng, bits, true)).collect::<Vec<_>>()
    };
    let (mut a, mut b, huge, medium) =
        (operand(150, 30), operand(90, 70), operand(3, 30_000), operand(5, 2000));
    check_all(&a, &medium, &(), usize::MAX, exact_product);
    check_all(&huge, &huge[1..], &(), usize::MAX, exact_product);
    (a[0], a[77], b[89]) = (huge[0].clone(), medium[0].clone(), huge[1].clone());
    check_all(&a, &b, &(), usize::MAX, exact_product);
    check_all(&vec![BigInt::ZERO; 40], &medium, &(), usize::MAX, exact_product);
}

/// As if all were huge, this product would take 80 GB.
#[test]
fn one_huge_coefficient_does_not_widen_the_rest() {
    let huge = BigInt::from(1) << 1_600_000u32;
    let mut coeffs = vec![BigInt::from(1); 100_000];
    coeffs[5] = huge.clone();
    let product = Poly::new(coeffs) * Poly::new(vec![BigInt::from(-1); 40]);
    assert_eq!(
        [product.coeff(4), product.coeff(44), product.coeff(45)],
        [(-5).into(), -huge - 39, (-40).into()]
    );
}

/// Every multiplier gives the exact product if it fits, and an overflow error if not.
fn check_machine<T>(value_bits: u64, signed: bool)
where
    T: Ring<Context = ()> + Copy + Into<BigInt> + TryFrom<BigInt>,
    Ntt: Multiplier<T>,
{
    let widen = |slice: &[T]| slice.iter().map(|&x| x.into()).collect::<Vec<BigInt>>();
    let oracle = |a: &[T], b: &[T]| {
        exact_product(&widen(a), &widen(b))
            .into_iter()
            .map(|x| T::try_from(x).ok())
            .collect::<Option<Vec<T>>>()
    };
    let outcomes = std::cell::Cell::new([0, 0]);
    for bits in [1, value_bits / 3, (value_bits / 2).saturating_sub(3), value_bits / 2, value_bits]
    {
        for_operands(
            67,
            |fill, rng| T::try_from(integer(fill, rng, bits, signed)).ok().unwrap(),
            |a, b| {
                let [fitting, overflowing] = outcomes.get();
                if oracle(a, b).is_none() {
                    let multipliers: [&dyn Multiplier<T>; 4] = [
                        &T::Multiplier::default(),
                        &Schoolbook,
                        &Karatsuba::default(),
                        &Ntt::default(),
                    ];
                    for multiplier in multipliers {
                        let result =
                            Poly::new(a.to_vec()).mul_with(&Poly::new(b.to_vec()), multiplier);
                        assert!(matches!(result, Err(Error::Overflow { .. })), "{result:?}");
                    }
                    outcomes.set([fitting, overflowing + 1]);
                } else if oracle(b, b).is_some() {
                    check_all(a, b, &(), usize::MAX, |a, b| oracle(a, b).unwrap());
                    outcomes.set([fitting + 1, overflowing]);
                }
            },
        );
    }
    assert!(outcomes.get().iter().all(|&count| count > 10));
}

/// Padded to the outliers' size, this product would take 64 GB.
#[test]
fn outliers_in_mostly_empty_operands() {
    let (huge, mut coeffs) = (BigInt::from(1) << 64_000u32, vec![BigInt::ZERO; 1_000_000]);
    coeffs[..2000].fill(1.into());
    coeffs.iter_mut().rev().step_by(30_000).take(20).for_each(|coeff| *coeff = huge.clone());
    let square = Poly::new(coeffs).square();
    assert_eq!(
        [1999, 999_999, 1_999_998].map(|k| square.coeff(k)),
        [2000.into(), &huge * 2, &huge * &huge]
    );
}

/// Through the whole product by Karatsuba, these two coefficients would take minutes.
#[test]
fn a_narrow_window_takes_linear_time() {
    let (value, len) = ((BigInt::from(1) << 1100u32) - 1u8, 100_000);
    let p = Poly::new(vec![value.clone(); len]);
    assert_eq!(
        p.mul_range(&p, len - 1..len + 1).unwrap().coeffs(),
        [&value * &value * len, &value * &value * (len - 1)]
    );
}

#[test]
fn machine_integers_are_exact_or_refuse() {
    on_every_isa(|| {
        check_machine::<i8>(7, true);
        check_machine::<u32>(32, false);
        check_machine::<i64>(63, true);
        check_machine::<u64>(64, false);
        check_machine::<i128>(127, true);
        check_machine::<u128>(128, false);
    });
}

#[test]
fn the_extreme_values_themselves_fit() {
    fn check<T: Ring<Context = ()> + Copy>(extreme: T)
    where
        Ntt: Multiplier<T>,
    {
        let (p, one) = (Poly::new(vec![extreme; 200]), Poly::<T>::one());
        assert_eq!(p.mul_with(&one, &Ntt::default()).unwrap(), p);
        assert!(p.mul_with(&(one + Poly::x()), &Ntt::default()).is_err());
    }
    check(i8::MIN);
    check(i64::MIN);
    check(u64::MAX);
    check(i128::MIN);
    check(i128::MAX);
    check(u128::MAX);
    let p = Poly::new(vec![i128::MIN; 100]);
    assert_eq!(p.widening_mul(&p).coeff(99), BigInt::from(100) << 254);
}
