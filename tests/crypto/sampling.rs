use std::num::Wrapping;

use rand::SeedableRng;
use rand::rngs::StdRng;
use ringpoly::{BigModulus, BigZn, Error, Modulus, Poly, Zn, int};

const DRAWS: usize = 40_000;

/// Holds each class's count within five standard deviations of its share of `weights`.
fn check_counts(classes: impl IntoIterator<Item = usize>, weights: &[u32]) {
    let mut counts = vec![0.0; weights.len()];
    classes.into_iter().for_each(|class| counts[class] += 1.0);
    let (draws, total) = (counts.iter().sum::<f64>(), f64::from(weights.iter().sum::<u32>()));
    for (count, &weight) in counts.iter().zip(weights) {
        let expected = draws * f64::from(weight) / total;
        assert!(
            (count - expected).abs() <= 5.0 * expected.sqrt(),
            "{counts:?} against {weights:?}"
        );
    }
}

#[test]
fn uniform_has_no_modulo_bias() {
    let mut rng = StdRng::seed_from_u64(1);
    // Reducing a random word would make the first third of these moduli twice as likely.
    let word =
        Poly::<Zn>::random_uniform_in(DRAWS, &mut rng, &Modulus::new(3 << 62).unwrap()).unwrap();
    check_counts(word.coeffs().iter().map(|c| (c.value() >> 62) as usize), &[1; 3]);
    let big =
        Poly::<BigZn>::random_uniform_in(DRAWS, &mut rng, &BigModulus::new(3u128 << 126).unwrap())
            .unwrap();
    check_counts(big.coeffs().iter().map(|c| (c.value() >> 126u8).try_into().unwrap()), &[1; 3]);
    let wrapping = Poly::<Wrapping<u64>>::random_uniform(DRAWS, &mut rng).unwrap();
    check_counts(wrapping.coeffs().iter().map(|c| (c.0 >> 62) as usize), &[1; 4]);
    assert!(matches!(Poly::<i64>::random_uniform(1, &mut rng), Err(Error::Unsupported(_))));
}

#[test]
fn small_coefficients_have_their_distributions() {
    let mut rng = StdRng::seed_from_u64(2);
    let ternary = Poly::<i64>::random_ternary(DRAWS, &mut rng).unwrap();
    check_counts(ternary.coeffs().iter().map(|c| (c + 1) as usize), &[1; 3]);
    let binomial = Poly::<i64>::random_binomial(DRAWS, 3, &mut rng).unwrap();
    check_counts(binomial.coeffs().iter().map(|c| (c + 3) as usize), &[1, 6, 15, 20, 15, 6, 1]);
    let wide = Poly::<i64>::random_binomial(DRAWS, 100, &mut rng).unwrap();
    let variance = wide.coeffs().iter().map(|c| c * c).sum::<i64>() as f64 / DRAWS as f64;
    assert!((variance - 50.0).abs() < 2.0, "{variance}");
    assert_eq!(Poly::<i64>::random_binomial(9, 0, &mut rng), Ok(Poly::zero()));
    assert!(matches!(Poly::<u8>::random_ternary(1, &mut rng), Err(Error::Overflow { .. })));
    assert_eq!(Poly::<i64>::random_ternary(usize::MAX, &mut rng), Err(Error::TooLong));
}

#[test]
fn integers_have_exactly_their_digits() {
    let mut rng = StdRng::seed_from_u64(3);
    let draws = (0..DRAWS).map(|_| int::random(2, 3, &mut rng).unwrap().try_into().unwrap());
    check_counts(draws, &[0, 0, 0, 1, 1, 1, 1, 1, 1]);
    for (digits, base) in [(1, 2), (1, 10), (64, 2), (65, 2), (20, 10), (1025, 36)] {
        let n = int::random(digits, base.into(), &mut rng).unwrap();
        assert!(n.bits() > 0 && n.to_radix_le(base).len() as u64 == digits);
    }
    assert!(matches!(int::random(0, 10, &mut rng), Err(Error::InvalidArgument(_))));
    assert_eq!(int::random(u64::MAX, 10, &mut rng), Err(Error::TooLong));
}

#[test]
fn the_rounded_gaussian_has_its_distribution() {
    let mut rng = StdRng::seed_from_u64(4);
    // In ten thousand: the normal distribution's mass nearest to 0, ±1, ±2, and beyond.
    let unit = Poly::<i64>::random_gaussian(DRAWS, 1.0, &mut rng).unwrap();
    let classes = unit.iter().map(|c| (c + 3).clamp(0, 6) as usize);
    check_counts(classes, &[62, 606, 2417, 3829, 2417, 606, 62]);
    let wide = Poly::<i64>::random_gaussian(DRAWS, 1e15, &mut rng).unwrap();
    let moment = |lag: usize| {
        let products = wide.iter().zip(&wide.coeffs()[lag..]).map(|(&x, &y)| x as f64 * y as f64);
        products.sum::<f64>() / DRAWS as f64 / 1e30
    };
    assert!((moment(0) - 1.0).abs() < 0.04 && moment(1).abs() < 0.03);
    assert_eq!(Poly::<i64>::random_gaussian(9, 0.0, &mut rng), Ok(Poly::zero()));
    for sigma in [-1.0, f64::NAN, f64::INFINITY, 1e18] {
        let refused = Poly::<i64>::random_gaussian(1, sigma, &mut rng);
        assert!(matches!(refused, Err(Error::InvalidArgument(_))));
    }
    assert!(matches!(Poly::<i8>::random_gaussian(1, 11.0, &mut rng), Err(Error::Overflow { .. })));
}
