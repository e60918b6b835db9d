//! Products modulo a word.

use ringpoly::mul::{Auto, Ntt, Schoolbook};
use ringpoly::{Modulus, Multiplier, Poly, ProductPlan, Quotient, Zn};

use crate::oracle::{FILLS, Fill, Random, check_product, coefficient};

/// Primes with long roots of unity, near the top of each integer arithmetic's range: 16 bits lazy
/// and not, 30, 31 and 61 bits, and scalar words.
pub const INTEGER_FIELDS: [u64; 6] =
    [3329, 12289, 1_053_818_881, 2_130_706_433, 0x1fff_ffff_ffe0_0001, 0xffff_ffff_0000_0001];

/// The same for doubles. It has tests of its own, since Bochs cannot run them.
pub const DOUBLE_FIELD: u64 = 1_125_899_903_827_969;

/// Moduli for packed bits, packed pairs, the complex transform, up to five 30-bit primes, and two
/// or three 50-bit primes that are combined in doubles and in words.
const OTHERS: [u64; 14] = [
    2,
    3,
    17,
    1001,
    65535,
    1_000_000_007,
    1 << 31,
    1 << 32,
    (1 << 40) + 1,
    DOUBLE_FIELD,
    (1 << 50) - 1,
    1 << 50,
    (1 << 63) - 25,
    u64::MAX - 58,
];

pub fn values(residues: &[Zn]) -> Vec<u64> {
    residues.iter().map(|residue| residue.value()).collect()
}

pub fn random_poly(random: &mut Random, len: usize, modulus: &Modulus, fill: Fill) -> Poly<Zn> {
    modulus.poly(random.residues(len, modulus.value().into(), fill))
}

/// The product, its middle and the second operand's square, for each shape.
fn check(multiplier: &dyn Multiplier<Zn>, m: u64, shapes: &[(usize, usize)]) {
    let (modulus, mut random) = (Modulus::new(m).unwrap(), Random(m.into()));
    let window = |a: &[Zn], b: &[Zn], start, len| {
        let mut out = vec![modulus.element(1); len];
        multiplier.mul_into(&mut out, start, a, b, &modulus).unwrap();
        values(&out)
    };
    for (&(a_len, b_len), &fill) in shapes.iter().zip(FILLS.iter().cycle()) {
        let [a, b] = [a_len, b_len].map(|len| random_poly(&mut random, len, &modulus, fill));
        let (a, b) = (a.coeffs(), b.coeffs());
        let product = window(a, b, 0, a_len + b_len - 1);
        check_product(&product, &values(a), &values(b), m.into());
        let middle = window(a, b, b_len - 1, a_len - b_len + 1);
        assert!(middle == product[b_len - 1..a_len], "middle of {a_len}x{b_len} modulo {m}");
        check_product(&window(b, b, 0, 2 * b_len - 1), &values(b), &values(b), m.into());
    }
}

/// Lengths on both sides of each register's size.
fn short_shapes() -> Vec<(usize, usize)> {
    let lens = [1, 2, 3, 5, 8, 9, 15, 16, 17, 31, 32, 33, 47, 64, 65, 127];
    lens.into_iter().flat_map(|len| [(len, len), (2 * len + 3, len)]).collect()
}

/// Plans that are whole, peeled, truncated at several depths, wrapped around and blocked.
const LONG_SHAPES: [(usize, usize); 10] = [
    (256, 256),
    (512, 512),
    (513, 513),
    (1090, 1080),
    (700, 650),
    (1400, 1400),
    (1800, 1790),
    (2047, 1024),
    (6000, 210),
    (4096, 4000),
];

#[test]
fn schoolbook_products() {
    for m in INTEGER_FIELDS.into_iter().chain(OTHERS) {
        check(&Schoolbook, m, &short_shapes());
        check(&Schoolbook, m, &[(90, 70), (300, 210)]);
    }
}

fn check_transforms(primes: &[u64]) {
    for &p in primes {
        // The first has no root of unity for a product of more than 256 coefficients.
        let fits = |&(a, b): &(usize, usize)| {
            (a + b - 1).next_power_of_two().ilog2() <= (p - 1).trailing_zeros()
        };
        let shapes: Vec<_> = short_shapes().into_iter().chain(LONG_SHAPES).filter(fits).collect();
        check(&Ntt::default(), p, &shapes);
    }
}

#[test]
fn transforms_in_integer_fields() {
    check_transforms(&INTEGER_FIELDS);
}

#[test]
fn transforms_in_doubles() {
    check_transforms(&[DOUBLE_FIELD]);
}

#[test]
fn automatic_products() {
    for m in INTEGER_FIELDS.into_iter().chain(OTHERS) {
        check(&Auto::default(), m, &short_shapes());
        check(&Auto::default(), m, &LONG_SHAPES);
    }
}

#[test]
fn products_beyond_the_cache_and_the_stored_twiddles() {
    for (m, len) in [
        (17, 20_000),
        (INTEGER_FIELDS[2], 40_000),
        (INTEGER_FIELDS[3], 20_000),
        (DOUBLE_FIELD, 100_000),
        (INTEGER_FIELDS[4], 10_000),
    ] {
        check(&Auto::default(), m, &[(len, len - 9)]);
    }
}

#[test]
fn scaled_sums_in_long_division() {
    for m in [101, (1 << 31) - 1, (1 << 63) - 25, u64::MAX - 58] {
        let (modulus, mut random) = (Modulus::new(m).unwrap(), Random(1));
        for (len, fill) in [13, 20, 37].into_iter().zip(FILLS) {
            let [a, b] = [len + 1, len].map(|len| random_poly(&mut random, len, &modulus, fill));
            let (quotient, remainder) = a.div_rem(&b).unwrap();
            let (rest, m) = (values((a - remainder).coeffs()), m.into());
            check_product(&rest, &values(quotient.coeffs()), &values(b.coeffs()), m);
        }
    }
}

/// Σ a·b modulo `m` and x^`len` - `sign`.
fn wrapped_sum(pairs: &[[&Poly<Zn>; 2]], len: usize, sign: i128, m: &Modulus) -> Poly<Zn> {
    let mut sums = vec![0; len];
    for [a, b] in pairs {
        let (a, b) = (values(a.coeffs()), values(b.coeffs()));
        for index in 0..a.len() + b.len() - 1 {
            let term = i128::from(coefficient(&a, &b, index, m.value().into()));
            sums[index % len] += if index < len { term } else { sign * term };
        }
    }
    m.poly(sums)
}

fn check_wrapped_and_prepared(moduli: &[u64]) {
    for &m in moduli {
        let (modulus, mut random) = (Modulus::new(m).unwrap(), Random(2));
        for (len, sign) in [(64, -1), (128, 1), (256, -1), (512, -1), (300, 0)] {
            let [a, b, c] = FILLS.map(|fill| random_poly(&mut random, len, &modulus, fill));
            let len = if sign == 0 { 2 * len } else { len };
            let product = wrapped_sum(&[[&a, &c]], len, sign, &modulus);
            let case = format!("x^{len} - {sign} modulo {m}");
            let plan = if sign == 0 {
                ProductPlan::new_in(len, 2, &modulus).unwrap()
            } else {
                let new = if sign == 1 { Quotient::cyclic_in } else { Quotient::negacyclic_in };
                let ring = new(len, &modulus).unwrap();
                assert!(ring.mul(&a, &c).unwrap() == product, "{case}");
                ring.plan(2).unwrap()
            };
            let [x, y, z] = [&a, &b, &c].map(|poly| plan.prepare(poly).unwrap());
            assert!(plan.mul(&x, &c).unwrap() == product, "prepared, {case}");
            let sum = wrapped_sum(&[[&a, &c], [&b, &b]], len, sign, &modulus);
            assert!(plan.dot(&[&x, &y], &[&z, &y]).unwrap() == sum, "dot, {case}");
        }
    }
}

#[test]
fn wrapped_and_prepared_products_in_integer_fields() {
    check_wrapped_and_prepared(&INTEGER_FIELDS[..5]);
}

#[test]
fn wrapped_and_prepared_products_in_doubles_and_through_primes() {
    check_wrapped_and_prepared(&[
        DOUBLE_FIELD,
        8192,
        1_000_000_007,
        1 << 32,
        INTEGER_FIELDS[5],
        u64::MAX - 58,
    ]);
}
