//! The public transforms, against evaluation by Horner's rule.

use ringpoly::ntt::{self, Plan, ml_dsa, ml_kem};
use ringpoly::{Modulus, Zn};

use crate::modular::{DOUBLE_FIELD, INTEGER_FIELDS, random_poly, values};
use crate::oracle::{FILLS, Fill, Random, evaluate};

fn power(base: u64, exponent: usize, p: u64) -> u64 {
    (0..exponent).fold(1, |power, _| power * u128::from(base) % u128::from(p)) as u64
}

fn check_cyclic_and_negacyclic(primes: &[u64]) {
    let mut random = Random(3);
    for &p in primes {
        let modulus = Modulus::new(p).unwrap();
        for (log, &fill) in (2..=11).chain([14]).zip(FILLS.iter().cycle()) {
            let Ok(half) = ntt::root_of_unity(2 << log, p) else { continue };
            let (len, root) = (1 << log, power(half, 2, p));
            let plan = Plan::<Zn>::new_in(len, &modulus).unwrap();
            let plan = plan.with_root(modulus.element(root)).unwrap();
            for (shift, odd) in [(1, 0), (half, 1)] {
                let plan = plan.clone().with_coset(modulus.element(shift)).unwrap();
                let coeffs = random_poly(&mut random, len, &modulus, fill).into_coeffs();
                let mut found = coeffs.clone();
                plan.forward(&mut found).unwrap();
                for index in (0..len).step_by((len / if log < 9 { 64 } else { 4 }) | 1) {
                    let point = power(half, 2 * index + odd, p);
                    let expected = evaluate(&values(&coeffs), point, p.into());
                    assert_eq!(u128::from(found[index].value()), expected, "{plan:?} at {index}");
                }
                plan.inverse(&mut found).unwrap();
                assert!(found == coeffs, "{plan:?}");
            }
        }
    }
}

#[test]
fn plans_in_integer_fields() {
    check_cyclic_and_negacyclic(&INTEGER_FIELDS);
}

const WIDE_PRIMES: [u64; 4] = [
    (1 << 61) - (1 << 21) + 1,
    0x3fff_ffff_fa00_0001,
    0xffff_fffc_0000_0001,
    0xffff_ffff_0000_0001,
];

#[test]
fn plans_in_whole_words() {
    check_cyclic_and_negacyclic(&WIDE_PRIMES);
}

/// A line's last butterfly is a ± s·b, for the coset's shift s, so any data can meet any twiddle.
#[test]
fn butterflies_on_the_extremes_of_signed_digits() {
    for p in WIDE_PRIMES {
        let (m, half) = (Modulus::new(p).unwrap(), p / 2);
        let ends = [1, (1 << 31) - 1, 1 << 31, half - (1 << 32), half - (1 << 31), half - 1, half];
        let edges: Vec<u64> = ends.into_iter().flat_map(|end| [end, p - end]).collect();
        let radix = m.inverse(m.element(1u64 << 32)).unwrap();
        for (&edge, exponent) in edges.iter().flat_map(|edge| [(edge, 1), (edge, 2)]) {
            let shift = m.mul(m.element(edge), m.pow(radix, exponent));
            let plan = Plan::<Zn>::new_in(32, &m).unwrap().with_coset(shift).unwrap();
            for (&a, &b) in edges.iter().zip(edges.iter().cycle().skip(edge as usize % 5)) {
                let line = m.poly([a, b]);
                let found = plan.eval(&line).unwrap();
                for (index, point) in [(0, shift), (16, m.neg(shift))] {
                    let expected = evaluate(&[a, b], point.value(), p.into());
                    assert_eq!(u128::from(found.values()[index].value()), expected, "{plan:?}");
                }
                assert_eq!(found.interpolate().unwrap(), line);
            }
        }
    }
}

#[test]
fn plans_in_doubles() {
    check_cyclic_and_negacyclic(&[DOUBLE_FIELD]);
}

#[test]
fn the_lattice_standards() {
    let (mut random, q) = (Random(4), 3329);
    let coeffs = random.residues(256, q.into(), Fill::Random);
    let mut found: [u16; 256] = std::array::from_fn(|index| coeffs[index] as u16);
    ml_kem::forward(&mut found);
    for (index, &value) in found.iter().enumerate() {
        let point = power(17, usize::from((index as u8 / 2).reverse_bits()) + 1, q);
        let part: Vec<u64> = coeffs[index % 2..].iter().copied().step_by(2).collect();
        assert_eq!(u128::from(value), evaluate(&part, point, q.into()), "ML-KEM at {index}");
    }
    ml_kem::inverse(&mut found);
    assert_eq!(found.map(u64::from), *coeffs);

    let q = 8_380_417;
    let coeffs = random.residues(256, q.into(), Fill::Random);
    let mut found: [u32; 256] = std::array::from_fn(|index| coeffs[index] as u32);
    ml_dsa::forward(&mut found);
    for (index, &value) in found.iter().enumerate() {
        let point = power(1753, 2 * usize::from((index as u8).reverse_bits()) + 1, q);
        assert_eq!(u128::from(value), evaluate(&coeffs, point, q.into()), "ML-DSA at {index}");
    }
    ml_dsa::inverse(&mut found);
    assert_eq!(found.map(u64::from), *coeffs);
}
