use num_bigint::{BigInt, BigUint};
use rand::SeedableRng;
use rand::rngs::StdRng;
use ringpoly::mul::{Auto, Karatsuba, Ntt, Schoolbook};
use ringpoly::{BigModulus, BigZn, Error, Multiplier, Poly, Ring};

use crate::common::{check_windows, on_every_isa};
use crate::oracle::{random_below, two_to};

/// Odd and even, with a full or a nearly empty top limb, around each change of method.
fn moduli() -> Vec<BigUint> {
    let mut rng = StdRng::seed_from_u64(1);
    let mut moduli = vec![2u8.into(), 10u8.into(), two_to(255) - 19u8];
    for bits in [64, 128, 512, 576, 23 * 64] {
        moduli.extend([
            two_to(bits) - 1u8,
            two_to(bits),
            random_below(&two_to(bits + 40), &mut rng),
        ]);
    }
    moduli
}

/// The product over the integers, reduced at the end.
fn product_modulo(a: &[BigUint], b: &[BigUint], modulus: &BigUint) -> Vec<BigUint> {
    let mut product = vec![BigUint::ZERO; a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    product.into_iter().map(|sum| sum % modulus).collect()
}

/// Holds every multiplier against num-bigint, on random and on all-maximal operands.
pub fn check_products<R: Ring>(cx: &R::Context, lengths: &[(usize, usize)])
where
    Auto: Multiplier<R>,
    Ntt: Multiplier<R>,
{
    let modulus = R::characteristic_in(cx).unwrap();
    let embed = |values: &[BigUint]| -> Vec<R> {
        values.iter().map(|value| R::from_bigint_in(&value.clone().into(), cx).unwrap()).collect()
    };
    let mut rng = StdRng::seed_from_u64(2);
    for &(a_len, b_len) in lengths {
        let [a, b] = [a_len, b_len]
            .map(|len| (0..len).map(|_| random_below(&modulus, &mut rng)).collect::<Vec<_>>());
        let maximal = vec![&modulus - 1u8; a_len];
        let (product, square) =
            (product_modulo(&a, &b, &modulus), product_modulo(&maximal, &maximal, &modulus));
        let [a, b, maximal, product, square] =
            [a, b, maximal, product, square].map(|values| embed(&values));
        let multipliers: [&dyn Multiplier<R>; 4] =
            [&Auto::default(), &Ntt::default(), &Schoolbook, &Karatsuba::default()];
        for multiplier in &multipliers[..if a_len > 40 { 2 } else { 4 }] {
            check_windows(*multiplier, &a, &b, &product, cx);
            check_windows(*multiplier, &maximal, &maximal, &square, cx);
        }
    }
}

#[test]
fn scalar_operations_agree_with_num_bigint() {
    let mut rng = StdRng::seed_from_u64(3);
    for value in moduli() {
        let m = BigModulus::new(value.clone()).unwrap();
        let mut samples = vec![BigUint::ZERO, 1u8.into(), &value - 1u8, &value / 2u8];
        samples.extend((0..6).map(|_| random_below(&value, &mut rng)));
        for x in &samples {
            let a = m.element(x.clone());
            assert_eq!(m.element(BigInt::from(x.clone()) - BigInt::from(&value * 3u8)), a);
            for y in &samples {
                let b = m.element(y.clone());
                assert_eq!(a.add_in(&b, &m), m.element((x + y) % &value));
                assert_eq!(a.sub_in(&b, &m).value(), (x + &value - y) % &value);
                assert_eq!(a.mul_in(&b, &m).value(), x * y % &value);
            }
            match a.inverse_in(&m) {
                Ok(inverse) => assert_eq!(inverse.mul_in(&a, &m), BigZn::one_in(&m)),
                Err(_) => assert!(num_integer::gcd(x.clone(), value.clone()).bits() > 1),
            }
        }
    }
}

#[test]
fn products_agree_with_num_bigint() {
    on_every_isa(|| {
        for value in moduli() {
            let m = BigModulus::new(value).unwrap();
            check_products::<BigZn>(&m, &[(1, 1), (12, 3), (33, 30), (70, 65)]);
        }
    });
}

#[test]
fn residues_of_a_larger_modulus_are_refused_or_reduced() {
    let small = BigModulus::new(two_to(100) + 1u8).unwrap();
    for bits in [101, 300, 700] {
        let large = BigModulus::new(two_to(bits + 1)).unwrap();
        let (foreign, one) = (large.element(two_to(bits)), small.element(1));
        assert_eq!(Poly::new_in(vec![foreign.clone()], &small), Err(Error::NotInRing));
        assert_eq!(foreign.mul_in(&one, &small), small.element(two_to(bits)));
        assert_eq!(foreign.add_in(&one, &small), small.element(two_to(bits) + 1u8));
        let refused = Auto::default().mul_into(&mut [one.clone()], 0, &[foreign], &[one], &small);
        assert_eq!(refused, Err(Error::NotInRing));
        let mixed = Poly::<BigZn>::x_in(&small).try_mul(&Poly::x_in(&large));
        assert!(matches!(mixed, Err(Error::ContextMismatch { .. })));
    }
    assert_eq!(BigModulus::new(0u8), Err(Error::InvalidModulus));
}

#[test]
fn primality_sees_through_strong_pseudoprimes() {
    let is_prime = |n: BigUint| BigModulus::new(n).unwrap().is_prime();
    // Every composite 2^p - 1 with p prime passes the strong test to base 2.
    let mersenne: Vec<usize> = (2..200).filter(|&p| is_prime(two_to(p) - 1u8)).collect();
    assert_eq!(mersenne, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
    assert!(is_prime(two_to(255) - 19u8) && is_prime(two_to(64) + 13u8));
    assert!(!is_prime(two_to(128) + 1u8) && !is_prime((two_to(89) - 1u8).pow(2)));
}
