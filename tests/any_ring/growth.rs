//! How the number of ring operations grows.

use ringpoly::mul::{Auto, Karatsuba, SchonhageStrassen, Schoolbook, Toom3};
use ringpoly::{Multiplier, Poly};

use crate::rings::{Quaternion, operations};

fn counts<const M: i32>(
    multiplier: &impl Multiplier<Quaternion<M>>,
    a: usize,
    b: usize,
) -> [u64; 2] {
    let (a, b) = (Poly::new(Quaternion::<M>::random(a, 1)), Poly::new(Quaternion::random(b, 2)));
    operations(|| drop(a.mul_with(&b, multiplier).unwrap()))
}

fn total<const M: i32>(multiplier: &impl Multiplier<Quaternion<M>>, len: usize) -> f64 {
    counts(multiplier, len, len).iter().sum::<u64>() as f64
}

fn exponent<const M: i32>(
    multiplier: &impl Multiplier<Quaternion<M>>,
    from: usize,
    to: usize,
) -> f64 {
    (total(multiplier, to) / total(multiplier, from)).log(to as f64 / from as f64)
}

#[test]
fn karatsuba_takes_three_to_the_k_multiplications() {
    for k in 0..=9 {
        assert_eq!(counts::<35>(&Karatsuba::with_base_case(1), 1 << k, 1 << k)[1], 3u64.pow(k));
    }
}

#[test]
fn each_algorithm_has_its_exponent() {
    let close = |found: f64, expected: f64| assert!((found - expected).abs() < 0.02, "{found}");
    close(exponent::<35>(&Schoolbook, 128, 512), 2.0);
    close(exponent::<35>(&Karatsuba::with_base_case(1), 512, 4096), 1.585);
    close(exponent::<35>(&Toom3::with_base_case(1), 2187, 6561), 1.465);
}

#[test]
fn schonhage_strassen_is_quasi_linear_in_every_ring() {
    let multiplier = SchonhageStrassen::with_base_case(32);
    let exponents = [
        exponent::<35>(&multiplier, 1024, 65536),
        exponent::<16>(&multiplier, 729, 19683),
        exponent::<12>(&multiplier, 729, 19683),
    ];
    assert!(exponents.iter().all(|exponent| (1.0..1.27).contains(exponent)), "{exponents:?}");
}

#[test]
fn a_users_ring_gets_the_cheapest_algorithm() {
    fn check<const M: i32>(len: usize) {
        // A multiplication counts as three additions.
        let cost =
            |[additions, multiplications]: [u64; 2]| (additions + 3 * multiplications) as f64;
        let karatsuba = cost(counts::<M>(&Karatsuba::default(), len, len));
        let transform = cost(counts::<M>(&SchonhageStrassen::default(), len, len));
        let automatic = cost(counts::<M>(&Auto::default(), len, len));
        assert!(
            automatic <= 1.1 * karatsuba.min(transform),
            "{M}, {len}: {automatic}, {karatsuba}, {transform}"
        );
        assert!(len < 8000 || M != 35 || 1.5 * automatic < karatsuba, "{automatic}, {karatsuba}");
    }
    for len in [20, 100, 300, 1000, 3000, 8000] {
        check::<35>(len);
        check::<16>(len);
        check::<12>(len);
    }
}

#[test]
fn unbalanced_and_sparse_operands_take_linear_work() {
    assert_eq!(counts::<35>(&Auto::default(), 100_000, 2)[1], 200_000);
    let [u, v] = Quaternion::<35>::random(2, 3)[..] else { unreachable!() };
    let sparse = Poly::monomial(u, 9000) + Poly::monomial(v, 1234) + u;
    let dense = Poly::new(Quaternion::random(5000, 4));
    assert_eq!(operations(|| drop(&sparse * &dense))[1], 15_000);
    assert_eq!(operations(|| drop(&dense * &sparse))[1], 15_000);
    assert_eq!(operations(|| drop(sparse.square()))[1], 9);
}

#[test]
fn many_factors_go_through_a_balanced_tree() {
    let factors =
        |count: usize| Quaternion::<35>::random(count, 5).into_iter().map(|root| Poly::x() - root);
    let work = |count| operations(|| drop(factors(count).product::<Poly<_>>()))[1] as f64;
    // One factor at a time would take 16 times as much.
    assert!(work(8192) < 9.0 * work(2048));
}
