//! Word-sized moduli, against 128-bit division.

use std::num::Wrapping;

use ringpoly::mul::Ntt;
use ringpoly::{Fp, Modulus, Zn};

use crate::common::{long_product, on_every_isa};
use crate::operands::{check_all, for_operands};

pub fn product_modulo(a: &[u64], b: &[u64], modulus: u64) -> Vec<u64> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let mut product = vec![0; len];
    for (i, &x) in a.iter().enumerate() {
        for (sum, &y) in product[i..].iter_mut().zip(b) {
            *sum =
                ((u128::from(x) * u128::from(y) + u128::from(*sum)) % u128::from(modulus)) as u64;
        }
    }
    product
}

fn check_moduli(moduli: &[u64], are_prime: bool) {
    for &m in moduli {
        let modulus = Modulus::new(m).unwrap();
        assert_eq!(modulus.is_prime(), are_prime);
        let ntt_len = if are_prime { 1 << (m - 1).trailing_zeros().min(30) } else { 0 };
        let oracle = |a: &[Zn], b: &[Zn]| {
            let [a, b] =
                [a, b].map(|operand| operand.iter().map(|x| x.value()).collect::<Vec<_>>());
            product_modulo(&a, &b, m).into_iter().map(|x| modulus.element(x)).collect()
        };
        for_operands(
            700,
            |fill, rng| modulus.element(fill.word(rng, m - 1)),
            |a, b| check_all(a, b, &modulus, ntt_len, oracle),
        );
    }
}

#[test]
fn primes_with_roots_at_the_top_of_each_arithmetic() {
    let below_2_31 = [998_244_353, 1_073_479_681, 2_013_265_921, 0x7fe0_1001, 2_147_352_577];
    let larger = [
        3_221_225_473,
        1_125_899_903_827_969,
        1_152_921_504_606_584_833,
        2_305_843_009_211_596_801,
        0xffff_ffff_0000_0001,
    ];
    on_every_isa(|| check_moduli(&[&below_2_31[..], &larger].concat(), true));
}

#[test]
fn primes_with_few_roots() {
    let primes = [
        2,
        3,
        5,
        17,
        257,
        641,
        3329,
        3457,
        12289,
        15361,
        16001,
        1_000_000_007,
        (1 << 61) - 1,
        u64::MAX - 58,
    ];
    on_every_isa(|| check_moduli(&primes, true));
}

#[test]
fn composites_on_both_sides_of_each_width() {
    let composites = [
        4,
        10,
        1024,
        1 << 20,
        (1 << 31) - 2,
        1 << 31,
        (1 << 31) + 2,
        1 << 32,
        (1 << 32) + 1,
        1 << 45,
        (1 << 50) - 1,
        1 << 50,
        1 << 63,
        u64::MAX,
    ];
    on_every_isa(|| check_moduli(&composites, false));
}

#[test]
fn compile_time_primes() {
    fn check<const P: u64>() {
        let oracle = |a: &[Fp<P>], b: &[Fp<P>]| {
            let [a, b] =
                [a, b].map(|operand| operand.iter().map(|x| x.value()).collect::<Vec<_>>());
            product_modulo(&a, &b, P).into_iter().map(Fp::new).collect()
        };
        let ntt_len = 1 << (P - 1).trailing_zeros();
        for_operands(
            200,
            |fill, rng| Fp::<P>::new(fill.word(rng, P - 1)),
            |a, b| check_all(a, b, &(), ntt_len, oracle),
        );
    }
    on_every_isa(|| {
        check::<998_244_353>();
        check::<{ u64::MAX - 58 }>();
    });
}

#[test]
fn powers_of_two() {
    macro_rules! check {
        ($($word:ty)*) => {$(
            let element = |fill: crate::operands::Fill, rng: &mut _| Wrapping(fill.word(rng, <$word>::MAX.into()) as $word);
            for_operands(460, element, |a, b| check_all(a, b, &(), usize::MAX, |a, b| long_product(a, b, &())));
        )*};
    }
    on_every_isa(|| {
        check!(u8 u16 u32 u64);
        // The largest in size when read as signed.
        let halves = vec![Wrapping(1u64 << 63 | 1); 300];
        check_all(&halves, &halves[1..], &(), usize::MAX, |a, b| long_product(a, b, &()));
    });
}

/// An operand of at most one register is the same in every leaf, so these reach the largest sums.
#[test]
fn the_largest_centred_residues_in_16_bit_leaves() {
    on_every_isa(|| {
        for m in [3329, 12289, 15361, 16001] {
            let modulus = Modulus::new(m).unwrap();
            for (len, value) in
                [8, 16, 32].into_iter().flat_map(|len| [(len, m / 2), (len, m / 2 + 1)])
            {
                let (a, b) = (vec![m / 2; len], vec![value; len]);
                let product =
                    modulus.poly(a.clone()).mul_with(&modulus.poly(b.clone()), &Ntt::default());
                assert_eq!(product, Ok(modulus.poly(product_modulo(&a, &b, m))));
            }
        }
    });
}
