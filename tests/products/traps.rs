//! Faults that other libraries have had, through every multiplier and instruction set.

use std::fmt::Debug;

use num_bigint::BigInt;
use ringpoly::mul::{Karatsuba, Ntt, SchonhageStrassen, Schoolbook};
use ringpoly::{Error, Fp, Modulus, Multiplier, Poly, Ring, Zn};

use crate::common::on_every_isa;

/// `has_roots` says whether `Ntt` can carry the product; if not, it must say so.
#[track_caller]
fn check<R: Ring + Debug>(a: &Poly<R>, b: &Poly<R>, expected: &Poly<R>, has_roots: bool)
where
    Ntt: Multiplier<R>,
{
    assert_eq!(&(a * b), expected);
    let multipliers: [&dyn Multiplier<R>; 3] =
        [&Schoolbook, &Karatsuba::with_base_case(1), &SchonhageStrassen::with_base_case(1)];
    for multiplier in multipliers {
        assert_eq!(&a.mul_with(b, multiplier).unwrap(), expected);
    }
    match a.mul_with(b, &Ntt::default()) {
        Ok(product) => assert!(has_roots && &product == expected),
        Err(error) => assert!(!has_roots && matches!(error, Error::NoRootOfUnity { .. })),
    }
}

fn modulo(m: u64, coeffs: impl IntoIterator<Item = u64>) -> Poly<Zn> {
    Modulus::new(m).unwrap().poly(coeffs)
}

/// The square of `len` ones.
fn triangle(len: u64) -> impl Iterator<Item = u64> {
    (0..2 * len - 1).map(move |k| (k + 1).min(2 * len - 1 - k))
}

#[test]
fn modular_products() {
    on_every_isa(|| {
        check(&modulo(4, [1, 2]), &modulo(4, [1, 2]), &modulo(4, [1]), false);
        check(&modulo(6, [0, 2]), &modulo(6, [0, 3]), &modulo(6, []), false);
        check(&modulo(10, [3, 7]), &modulo(10, [9, 4]), &modulo(10, [7, 5, 8]), false);
        for m in [17, 1_000_000_007, (1 << 32) + 1] {
            check(&modulo(m, [1; 100]), &modulo(m, [1; 100]), &modulo(m, triangle(100)), false);
        }
        let (p, m) = (998_244_353, u64::MAX - 58);
        check(&modulo(p, [p - 1; 19]), &modulo(p, [p - 1; 19]), &modulo(p, triangle(19)), true);
        check(
            &modulo(m, [m - 1, m - 2]),
            &modulo(m, [1, 1]),
            &modulo(m, [m - 1, m - 3, m - 2]),
            true,
        );
        let single = modulo(0x7fe0_1001, [0x6e63_593a]);
        check(&single, &single, &modulo(0x7fe0_1001, [364_272_609]), true);

        let ramp: Poly<Fp<641>> = (1..=61).map(Fp::new).collect();
        let square = ramp.mul_with(&ramp, &Ntt::default()).unwrap();
        assert_eq!([square.coeff(60).value(), square.coeff(120).value()], [610, 516]);
        check(&ramp, &ramp, &square, true);
    });
}

#[test]
fn integer_products() {
    on_every_isa(|| {
        let check_both = |a: Vec<i64>, b: Vec<i64>, expected: Vec<i64>| {
            let polys = [a, b, expected].map(Poly::new);
            check(&polys[0], &polys[1], &polys[2], true);
            let [a, b, expected] = polys.map(|p| p.map(|&c| BigInt::from(c)));
            check(&a, &b, &expected, true);
        };
        check_both(vec![314_159_265], vec![314_159_265], vec![98_696_043_785_340_225]);
        check_both(vec![1, -1, 1], vec![1, -1, 1], vec![1, -2, 3, -2, 1]);
        let big = 1 << 62;
        let difference = [vec![1], vec![0; 126], vec![-1]].concat();
        check_both(vec![big; 128], difference, [vec![big; 127], vec![0], vec![-big; 127]].concat());
        assert!(matches!(
            Poly::new(vec![2]).try_mul(&Poly::new(vec![big])),
            Err(Error::Overflow { .. })
        ));
    });
}

#[test]
fn zero_and_leading_zeros() {
    let (zero, x) = (Poly::<i64>::zero(), Poly::<i64>::x());
    assert_eq!((Poly::new(vec![1, 1]) + -&x).coeffs(), [1]);
    assert_eq!(((&zero * &zero).degree(), zero.eval(&5)), (None, 0));
    assert_eq!((zero.shift_up(3), zero.pow(0)), (Ok(Poly::zero()), Ok(Poly::one())));
}

#[test]
fn sizes_past_the_limit_are_refused_at_once() {
    let x = Poly::<Fp<17>>::x();
    assert_eq!(x.square().pow(1 << 63), Err(Error::TooLong));
    assert_eq!(x.shift_up(usize::MAX), Err(Error::TooLong));
    assert_eq!(x.mul_range(&x, usize::MAX..=usize::MAX), Ok(Poly::zero()));
}

#[test]
fn moduli_are_checked_and_never_mixed() {
    assert_eq!(
        [Modulus::new(0), Modulus::new(1)],
        [Err(Error::InvalidModulus), Err(Error::InvalidModulus)]
    );
    let (small, large) = (Modulus::new(97).unwrap(), Modulus::new(u64::MAX).unwrap());
    assert_eq!([small.element(-97).value(), small.element(u64::MAX).value()], [0, 60]);
    let (a, b) = (small.poly([1, 2]), large.poly([1, 2]));
    for result in [a.try_mul(&b), a.try_add(&b), a.try_sub(&b), a.mul_range(&b, 0..1)] {
        assert!(matches!(result, Err(Error::ContextMismatch { .. })));
    }

    let top = Modulus::new((1 << 63) + 5).unwrap();
    for (value, belongs) in [
        (0, true),
        (1 << 62, true),
        ((1 << 63) + 4, true),
        ((1 << 63) + 5, false),
        (u64::MAX - 1, false),
    ] {
        let operand = vec![large.element(value); 32];
        assert_eq!(
            Schoolbook.mul_into(&mut [top.element(0)], 0, &operand, &operand, &top).is_ok(),
            belongs
        );
    }
    for (len, value) in [(3, 97), (200, 97), (200, u64::MAX - 1)] {
        let mut foreign = vec![small.element(1); len];
        foreign[len - 2] = large.element(value);
        assert_eq!(Poly::new_in(foreign.clone(), &small), Err(Error::NotInRing));
        let multipliers: [&dyn Multiplier<Zn>; 3] =
            [&<Zn as Ring>::Multiplier::default(), &Schoolbook, &Ntt::default()];
        for multiplier in multipliers {
            let mut out = vec![small.element(0); len + 1];
            assert_eq!(
                multiplier.mul_into(&mut out, 0, a.coeffs(), &foreign, &small),
                Err(Error::NotInRing)
            );
        }
    }
}

#[test]
#[cfg(panic = "unwind")]
fn a_failed_assignment_loses_nothing() {
    let mut sum = Poly::new(vec![1u8, 2, 200]);
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        sum += Poly::new(vec![5, 5, 100, 1])
    }));
    assert!(outcome.unwrap_err().downcast_ref::<String>().unwrap().contains("does not fit in u8"));
    assert_eq!(sum.coeffs(), [1, 2, 200]);
}

#[test]
fn a_short_factor_takes_linear_time() {
    let product =
        modulo(998_244_353, std::iter::repeat_n(1, 1_000_000)) * modulo(998_244_353, [1, 1]);
    assert_eq!([0, 1, 999_999, 1_000_000].map(|k| product.coeff(k).value()), [1, 2, 2, 1]);
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn threads_on_cold_caches_agree() {
    let moduli = [998_244_353, 1_000_000_007, 2_013_265_921, u64::MAX - 58, 12289, 1 << 40];
    std::thread::scope(|scope| {
        for (index, m) in (0..12).zip(moduli.into_iter().cycle()) {
            scope.spawn(move || {
                for len in [100 + index * 37, 5000 + index * 911] {
                    ringpoly::release_memory();
                    assert_eq!(modulo(m, (0..len).map(|_| 1)).square(), modulo(m, triangle(len)));
                }
            });
        }
    });
}
