//! Products and their windows, against long multiplication.
#![no_main]

use std::num::Wrapping;

use ringpoly::num_bigint::{BigInt, BigUint};
use ringpoly::{Fp, Modulus, Poly, Ring, int};

/// A run is a word and a count, so that a short input makes a long operand with long carries.
type Runs = Vec<(u64, u8)>;

fn words(runs: &Runs) -> Vec<u64> {
    let run = |&(word, count): &(u64, u8)| std::iter::repeat_n(word, count.into());
    runs.iter().flat_map(run).take(700).collect()
}

fn check<R: Ring>(
    operands: [&[u64]; 2],
    window: [usize; 2],
    cx: &R::Context,
    f: impl Fn(u64) -> R,
) {
    let [a, b] =
        operands.map(|words| Poly::new_in(words.iter().map(|&w| f(w)).collect(), cx).unwrap());
    let mut expected = vec![R::zero_in(cx); a.coeffs().len() + b.coeffs().len()];
    for (i, x) in a.coeffs().iter().enumerate() {
        for (j, y) in b.coeffs().iter().enumerate() {
            expected[i + j] = expected[i + j].add_in(&x.mul_in(y, cx), cx);
        }
    }
    let (expected, [start, count]) = (Poly::new_in(expected, cx).unwrap(), window);
    assert!(
        a.mul_range(&b, start..start + count) == Ok(expected.shift_down(start).truncate(count))
    );
    assert!(&a * &b == expected);
    assert!(a.square() == &a * &a.clone());
}

libfuzzer_sys::fuzz_target!(|input: (u8, u64, [u16; 2], Runs, Runs)| {
    let (ring, parameter, window, a, b) = input;
    let (a, b, window) = (words(&a), words(&b), window.map(|n| usize::from(n) % 1500));
    let operands = [&a[..], &b[..]];
    let shift = parameter % 64;
    match ring % 7 {
        0 => {
            let value = |limbs: &[u64]| {
                BigUint::from_bytes_le(
                    &limbs.iter().flat_map(|w| w.to_le_bytes()).collect::<Vec<_>>(),
                )
            };
            assert!(value(&int::mul_limbs(&a, &b)) == value(&a) * value(&b));
            assert!(value(&int::mul_limbs(&a, &a)) == value(&a) * value(&a));
        }
        1 => {
            let m = Modulus::new(parameter.max(2)).unwrap();
            check(operands, window, &m, |word| m.element(word));
        }
        2 => check(operands, window, &(), Fp::<998_244_353>::new),
        3 => check(operands, window, &(), Fp::<0xffff_ffff_0000_0001>::new),
        4 => check(operands, window, &(), Wrapping),
        5 => check(operands, window, &(), |word| i128::from(word as i64 >> shift.max(6))),
        _ => {
            let short = operands.map(|words| &words[..words.len().min(80)]);
            check(short, window, &(), |word| {
                BigInt::from(word as i64) << (word % (1 + 64 * shift))
            });
        }
    }
});
