//! RNS rings, against `BigZn` and the integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use rand::SeedableRng;
use rand::rngs::StdRng;
use ringpoly::{BigModulus, BigZn, Error, Modulus, Poly, Quotient, RnsPoly, RnsRing, ntt};

use crate::oracle::{embed, random_below};

/// Primes of one size and of very different sizes, in each arithmetic.
fn rings() -> impl Iterator<Item = RnsRing> {
    let shapes: [(usize, &[u32]); 6] = [
        (1, &[3, 64]),
        (2, &[20]),
        (8, &[64, 14, 63]),
        (32, &[17, 62, 31, 50, 30]),
        (64, &[55, 55, 55, 55]),
        (16, &[64, 64]),
    ];
    shapes.into_iter().map(|(degree, sizes)| {
        let prime = |(skip, &bits)| ntt::primes(bits, 2 * degree as u64).nth(skip).unwrap();
        let primes: Vec<u64> = sizes.iter().enumerate().map(prime).collect();
        RnsRing::negacyclic(degree, &primes).unwrap()
    })
}

/// Centred coefficients: the two extremes, then random ones.
fn operand(ring: &RnsRing, rng: &mut StdRng) -> Poly<BigInt> {
    let (modulus, half) = (ring.modulus(), BigInt::from(ring.modulus() / 2u8));
    let random = std::iter::repeat_with(|| BigInt::from(random_below(&modulus, rng)) - &half);
    [-&half, half.clone()].into_iter().chain(random).take(ring.degree()).collect()
}

fn both_forms(ring: &RnsRing, poly: &Poly<BigInt>) -> [RnsPoly; 2] {
    let element = ring.element(poly).unwrap();
    [element.clone(), element.into_values().unwrap()]
}

#[test]
fn arithmetic_is_that_of_a_big_modulus() {
    let mut rng = StdRng::seed_from_u64(1);
    for ring in rings() {
        let q = BigModulus::new(ring.modulus()).unwrap();
        let big = Quotient::<BigZn>::negacyclic_in(ring.degree(), &q).unwrap();
        let image = |poly: &Poly<BigInt>| big.reduce(&embed(poly.coeffs().to_vec(), &q)).unwrap();
        let check = |found: RnsPoly, expected: &Poly<BigZn>| {
            assert_eq!(found.lift(), expected.lift_centred(), "{ring:?}");
        };
        let (a, b) = (operand(&ring, &mut rng), operand(&ring, &mut rng).reverse());
        let (x, y, factor) = (image(&a), image(&b), -(BigInt::from(3) << 200u8));
        let (product, long) = (big.mul(&x, &y).unwrap(), &a * &a * &b);
        check(ring.element(&long).unwrap(), &image(&long));
        for left in both_forms(&ring, &a) {
            assert_eq!(left.lift().unwrap(), a);
            assert_eq!(ring.from_residues(&left.residues().unwrap()).unwrap(), left);
            check(-&left, &-&x);
            check(&left * &left, &big.mul(&x, &x).unwrap());
            check(&left * &factor, &image(&(&a * &factor)));
            for exponent in [1, 5, -1, 2 * ring.degree() as i64 + 3] {
                check(
                    left.automorphism(exponent).unwrap(),
                    &big.automorphism(&x, exponent).unwrap(),
                );
            }
            for right in both_forms(&ring, &b) {
                check(&left + &right, &(&x + &y));
                check(left.clone() - &right, &(&x - &y));
                check(&left * &right, &product);
                let mut sum = right.clone();
                sum.add_product(&left, &right).unwrap();
                check(sum, &(&product + &y));
                assert_ne!(&left + ring.element(&Poly::one()).unwrap(), left);
            }
        }
    }
}

#[test]
fn rescaling_rounds_to_nearest() {
    let mut rng = StdRng::seed_from_u64(2);
    for ring in rings() {
        let a = operand(&ring, &mut rng);
        for mut element in both_forms(&ring, &a) {
            let mut divisor = BigInt::from(1);
            for (count, &prime) in ring.primes().iter().enumerate().skip(1).rev() {
                (element, divisor) = (element.rescale().unwrap(), divisor * prime);
                let rounded = a.map(|coeff| (coeff * 2u8 + &divisor).div_floor(&(&divisor * 2u8)));
                let lower = RnsRing::negacyclic(ring.degree(), &ring.primes()[..count]).unwrap();
                assert_eq!(element.lift().unwrap(), rounded);
                assert_eq!(element, lower.element(&rounded).unwrap());
            }
            assert!(matches!(element.rescale(), Err(Error::InvalidArgument(_))));
        }
    }
}

#[test]
fn extension_keeps_the_centred_lift() {
    let mut rng = StdRng::seed_from_u64(3);
    for ring in rings() {
        let (a, own) = (operand(&ring, &mut rng), ring.primes());
        let others = [13, 45, 61].map(|bits| ntt::primes(bits, 128).next().unwrap());
        for primes in [&others[..], &[&others, own].concat(), &own[own.len() / 2..]] {
            let target = RnsRing::negacyclic(ring.degree(), primes).unwrap();
            for element in both_forms(&ring, &a) {
                assert_eq!(element.extend(&target), target.element(&a));
            }
        }
    }
}

#[test]
fn digits_are_small_and_sum_to_the_element() {
    let mut rng = StdRng::seed_from_u64(4);
    for ring in rings().filter(|ring| ring.degree() < 32) {
        // The extremes of Q are those of each prime, too.
        let element = ring.element(&operand(&ring, &mut rng)).unwrap().into_values().unwrap();
        for bits in [1, 2, 7, 16, 32, 63, 64] {
            let (digits, weights) = (element.digits(bits).unwrap(), ring.gadget(bits).unwrap());
            assert_eq!(digits.len(), weights.len());
            let (mut sum, bound) = (ring.zero().unwrap(), BigInt::from(1u64 << (bits - 1)));
            for (digit, weight) in digits.into_iter().zip(weights) {
                assert!(digit.lift().unwrap().iter().all(|coeff| coeff.abs() <= bound));
                sum += digit * weight;
            }
            assert_eq!(sum, element, "{ring:?}, {bits} bits");
        }
    }
}

#[test]
fn bad_input_names_its_fault() {
    let message =
        |degree, primes: &[u64]| RnsRing::negacyclic(degree, primes).unwrap_err().to_string();
    assert!(message(0, &[17]).contains("power of two") && message(6, &[13]).contains("not 6"));
    assert!(message(4, &[]).contains("at least one prime"));
    assert!(message(4, &[17, 41, 17]).contains("17 of an RNS ring is repeated"));
    assert!([0, 1, 25].iter().all(|&number| message(4, &[17, number]).contains("not prime")));
    assert!(
        message(4, &[17, 13]).contains("order 8 modulo 13") && message(1, &[2]).contains("order")
    );
    assert_eq!(RnsRing::negacyclic(usize::MAX / 2 + 1, &[17]), Err(Error::TooLong));

    let ring = RnsRing::negacyclic(4, &[17, 41]).unwrap();
    let x = ring.element(&Poly::x()).unwrap();
    for (degree, primes) in [(4, &[41, 17][..]), (4, &[17]), (2, &[17, 41])] {
        let other = RnsRing::negacyclic(degree, primes).unwrap().element(&Poly::x()).unwrap();
        let mut sum = x.clone();
        let results = [x.try_add(&other), x.try_sub(&other), x.try_mul(&other)];
        let errors =
            results.map(Result::err).into_iter().chain([sum.add_product(&x, &other).err()]);
        assert!(
            errors.into_iter().all(|error| matches!(error, Some(Error::ContextMismatch { .. })))
        );
        assert!(sum == x && other != x && x.extend(other.ring()).is_ok() == (degree == 4));
    }
    assert!(matches!(x.automorphism(2), Err(Error::InvalidArgument(_))));
    assert!([0, 65].iter().all(|&bits| x.digits(bits).is_err() && ring.gadget(bits).is_err()));
    let one = Modulus::new(17).unwrap().poly([1]);
    assert!(matches!(ring.from_residues(&[]), Err(Error::LengthMismatch { .. })));
    assert!(matches!(ring.from_residues(&[one.clone(), one]), Err(Error::ContextMismatch { .. })));
}
