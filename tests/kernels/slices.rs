//! The methods on slices, against arithmetic in 128 bits.

use ringpoly::{Error, Modulus, Poly, Ring, Zn};

use crate::oracle::Random;

/// Both sides of every bound at which a loop changes its arithmetic.
fn moduli() -> impl Iterator<Item = u64> {
    let around = [31, 32, 50, 55, 60, 61, 62, 63]
        .map(|bits| [-1, 0, 1].map(|by| (1u64 << bits).wrapping_add_signed(by)));
    around.into_iter().flatten().chain([2, 3, 3329, 998_244_353, u64::MAX - 58, u64::MAX])
}

#[test]
fn word_loops_agree_with_wide_arithmetic() {
    let mut random = Random(5);
    for (m, len) in moduli().flat_map(|m| [0, 1, 5, 6, 8, 13, 16, 37, 300].map(|len| (m, len))) {
        let (cx, wide) = (Modulus::new(m).unwrap(), u128::from(m));
        let mut residue = |_| match random.word() % 4 {
            0 | 1 => wide - 1 - u128::from(random.word() % 2),
            2 => u128::from(random.word() % 2),
            _ => u128::from(random.word() % m),
        };
        let [x, a, b] =
            [len + 1, len, len].map(|len| (0..len).map(&mut residue).collect::<Vec<_>>());
        let elements = |values: &[u128]| values.iter().map(|&v| cx.element(v)).collect::<Vec<_>>();
        let (c, left, right) = (x[len], elements(&a), elements(&b));
        let factor = cx.element(c);
        let check = |name: &str,
                     run: &dyn Fn(&mut [Zn]) -> Result<(), Error>,
                     at: &dyn Fn(usize) -> u128| {
            let mut found = elements(&x[..len]);
            run(&mut found).unwrap();
            assert_eq!(
                found,
                elements(&(0..len).map(at).collect::<Vec<_>>()),
                "{name}, {m}, {len}"
            );
        };
        check("add", &|x| Zn::add_slice_in(x, &left, &cx), &|i| x[i] + a[i]);
        check("sub", &|x| Zn::sub_slice_in(x, &left, &cx), &|i| x[i] + wide - a[i]);
        check("neg", &|x| Zn::neg_slice_in(x, &cx), &|i| wide - x[i]);
        check("scale", &|x| Zn::scale_slice_in(x, &factor, &cx), &|i| x[i] * c);
        check("mul", &|x| Zn::mul_slice_in(x, &left, &cx), &|i| x[i] * a[i]);
        check("add_scaled", &|x| Zn::add_scaled_in(x, &left, &factor, &cx), &|i| x[i] + a[i] * c);
        check("add_products", &|x| Zn::add_products_in(x, &left, &right, &cx), &|i| {
            x[i] + a[i] * b[i]
        });

        let dot = a.iter().zip(&x).fold(0, |sum, (a, x)| (sum + a * x) % wide);
        assert_eq!(Zn::dot_in(&left, &elements(&x), &cx), Ok(cx.element(dot)), "{m}, {len}");
        let value = a.iter().rev().fold(0, |value, a| (value * c + a) % wide);
        assert_eq!(Zn::eval_slice_in(&left, &factor, &cx), Ok(cx.element(value)), "{m}, {len}");
    }
}

#[test]
fn word_loops_refuse_a_larger_modulus_at_every_place() {
    let widest = Modulus::new(u64::MAX).unwrap();
    for (m, len) in moduli().filter(|&m| m < u64::MAX).flat_map(|m| [3, 7, 19].map(|len| (m, len)))
    {
        let cx = Modulus::new(m).unwrap();
        for (place, foreign) in (0..len).flat_map(|place| [(place, m), (place, u64::MAX - 1)]) {
            let ones = vec![cx.element(1); len];
            let (mut sums, mut terms) = (ones.clone(), ones.clone());
            terms[place] = widest.element(foreign);
            assert_eq!(Zn::add_slice_in(&mut sums, &terms, &cx), Err(Error::NotInRing));
            assert_eq!(Zn::dot_in(&sums, &terms, &cx), Err(Error::NotInRing));
            assert_eq!(Zn::neg_slice_in(&mut terms, &cx), Err(Error::NotInRing));
            assert_eq!(sums, ones);
        }
    }
}

#[test]
fn a_slice_is_inverted_whole_or_not_at_all() {
    let cx = Modulus::new(1001).unwrap();
    let units: Vec<Zn> = [1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 1000].map(|n| cx.element(n)).to_vec();
    for len in 0..=units.len() {
        let mut inverses = units[..len].to_vec();
        Zn::invert_slice_in(&mut inverses, &cx).unwrap();
        assert!(inverses.iter().zip(&units).all(|(x, y)| x.value() * y.value() % 1001 == 1));
    }
    // Their product is zero, but none of them is.
    let divisors = [2, 7, 11, 13].map(|n| cx.element(n));
    let mut values = divisors;
    assert!(matches!(Zn::invert_slice_in(&mut values, &cx), Err(Error::NotInvertible { .. })));
    assert_eq!(values, divisors);
}

#[test]
fn machine_sums_overflow_exactly_where_checked_ones_do() {
    macro_rules! check {
        ($($integer:ty)*) => {$(
            for x in <$integer>::MIN..=<$integer>::MAX {
                for y in <$integer>::MIN..=<$integer>::MAX {
                    let (mut sums, mut rests) = ([1, x], [1, x]);
                    let sum = <$integer>::add_slice_in(&mut sums, &[1, y], &());
                    let rest = <$integer>::sub_slice_in(&mut rests, &[1, y], &());
                    assert_eq!((sum.is_ok(), sums), x.checked_add(y).map_or((false, [1, x]), |z| (true, [2, z])));
                    assert_eq!((rest.is_ok(), rests), x.checked_sub(y).map_or((false, [1, x]), |z| (true, [0, z])));
                }
            }
        )*};
    }
    check!(i8 u8);
}

#[test]
fn sums_of_unequal_lengths_cross_the_runs_of_a_copy() {
    let (long, short) = (Poly::new((1..3000i64).collect()), Poly::new(vec![5; 1500]));
    let at = |index: i64| index + 1 - if index < 1500 { 5 } else { 0 };
    assert!((&long - &short).into_coeffs().into_iter().eq((0..2999).map(at)));
    assert!((&short - &long).into_coeffs().into_iter().eq((0..2999).map(|index| -at(index))));
}
