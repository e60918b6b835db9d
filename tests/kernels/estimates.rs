//! Routes that depend on the operands' sizes, at the sizes where each gives out.

use std::num::Wrapping;

use ringpoly::{Modulus, Poly, Quotient, Ring, int};

use crate::oracle::{Random, check_product, coefficient, evaluate};

const WORD: u128 = 1 << 64;

/// The fixed primes that an estimate is used with.
const PRIME_31: f64 = 2_130_706_433.0;
const PRIMES_50: [f64; 2] = [1_125_625_028_935_681.0, 1_125_487_589_982_209.0];

/// The largest product of two norms for which an estimate of `len` points fixes a multiple of `step`.
fn norm_limit(len: usize, step: f64) -> f64 {
    0.499 * 2f64.powi(53) * step / (11.28 * f64::from(len.ilog2() - 2) + 13.76)
}

/// `len` residues of one size, whose signs are equal, alternating or random. The first two put all
/// of the norm in one point of the transform.
fn signed(size: u64, len: usize, pattern: usize, m: u128, random: &mut Random) -> Vec<u64> {
    let mut is_negative = |index: usize| [0, index as u64, random.word()][pattern % 3] % 2 == 1;
    (0..len).map(|at| if is_negative(at) { (m - u128::from(size)) as u64 } else { size }).collect()
}

/// The sum of the products modulo `m` and x^`len` + 1.
fn negacyclic(pairs: &[[&[u64]; 2]], len: usize, m: u128) -> Vec<u64> {
    let term = |[a, b]: [&[u64]; 2], index| {
        let [low, high] = [index, index + len].map(|at| u128::from(coefficient(a, b, at, m)));
        low + m - high
    };
    (0..len).map(|at| (pairs.iter().map(|&pair| term(pair, at)).sum::<u128>() % m) as u64).collect()
}

/// Words as the elements of a ring modulo `m`.
struct Words<R: Ring> {
    m: u128,
    cx: R::Context,
    element: Box<dyn Fn(u64) -> R>,
    value: fn(R) -> u64,
}

fn wrapping() -> Words<Wrapping<u64>> {
    Words { m: WORD, cx: (), element: Box::new(Wrapping), value: |word| word.0 }
}

fn modulo(m: u64) -> Words<ringpoly::Zn> {
    let cx = Modulus::new(m).unwrap();
    Words { m: m.into(), cx, element: Box::new(move |word| cx.element(word)), value: |c| c.value() }
}

impl<R: Ring> Words<R> {
    fn poly(&self, words: &[u64]) -> Poly<R> {
        Poly::new_in(words.iter().map(|&word| (self.element)(word)).collect(), &self.cx).unwrap()
    }

    fn words(&self, poly: &Poly<R>, len: usize) -> Vec<u64> {
        (0..len).map(|index| (self.value)(poly.coeff(index))).collect()
    }

    fn check(&self, a: &[u64], b: &[u64]) {
        let product = self.poly(a).try_mul(&self.poly(b)).unwrap();
        check_product(&self.words(&product, a.len() + b.len() - 1), a, b, self.m);
    }

    /// Operands whose norms are just within the estimate's limit, and just past it: in a plain
    /// product, in a negacyclic one, and late in an unbalanced one.
    fn check_limit(&self, step: f64, a_size: u64) {
        let (m, random) = (self.m, &mut Random(3));
        for (pattern, share) in [0.999, 0.999, 0.999, 1.001].into_iter().enumerate() {
            let b_size = |len: usize, terms: f64| {
                let size = share * norm_limit(len, step) / terms / a_size as f64;
                assert!((1e4..m as f64 / 2.0).contains(&size), "{size} modulo {m}");
                size as u64
            };
            let a = signed(a_size, 512, pattern, m, random);
            self.check(&a, &signed(b_size(1024, 512.0), 512, pattern, m, random));

            let (a, b) = (&a[..256], signed(b_size(256, 256.0), 256, pattern, m, random));
            let ring = Quotient::negacyclic_in(256, &self.cx).unwrap();
            let product = ring.mul(&self.poly(a), &self.poly(&b)).unwrap();
            assert!(self.words(&product, 256) == negacyclic(&[[a, &b]], 256, m), "modulo {m}");

            let long = [vec![1; 6000], signed(a_size, 3000, pattern, m, random)].concat();
            self.check(&long, &signed(b_size(2048, 724.0), 256, pattern, m, random));
        }
    }

    /// Each size of one operand takes its own primes, in a product and in a sum with larger terms.
    fn check_every_size(&self) {
        let (m, len, random) = (self.m, 256, &mut Random(4));
        let ring = Quotient::negacyclic_in(len, &self.cx).unwrap();
        let (plan, full) = (ring.plan(3).unwrap(), vec![((m - 1) / 2) as u64; len]);
        let (whole, other) =
            (self.poly(&full), random.residues(len, m, crate::oracle::Fill::Random));
        let [x, z] = [&whole, &self.poly(&other)].map(|poly| plan.prepare(poly).unwrap());
        let rest = negacyclic(&[[&full, &other]], len, m);
        for bits in 0..m.ilog2() {
            let size = (1u64 << bits) - 1;
            let small = vec![if bits % 2 == 0 { size } else { (m - u128::from(size)) as u64 }; len];
            // Constants c and d give c·d·(2k + 2 - n) at index k.
            let unit = u128::from(full[0]) * u128::from(small[0]) % m;
            let times = |count: u128, at: usize| {
                unit * ((2 * at as u128 + 2 + m - len as u128) % m) % m * count % m
            };
            let expected = |count| (0..len).map(|at| times(count, at) as u64).collect::<Vec<_>>();
            let (case, small) = (format!("{bits} bits modulo {m}"), self.poly(&small));
            assert!(self.words(&ring.mul(&whole, &small).unwrap(), len) == expected(1), "{case}");
            let y = plan.prepare(&small).unwrap();
            let sum = plan.dot(&[&x, &y, &x], &[&y, &x, &y.clone()]).unwrap();
            assert!(self.words(&sum, len) == expected(3), "sum of {case}");
            let mixed = self.words(&plan.dot(&[&y, &x, &x], &[&x, &z, &y]).unwrap(), len);
            let sums = (0..len).map(|at| ((times(2, at) + u128::from(rest[at])) % m) as u64);
            assert!(sums.eq(mixed), "mixed sum of {case}");
        }
    }
}

#[test]
fn estimates_at_their_limit() {
    wrapping().check_limit(PRIME_31, (1 << 40) - 1);
    wrapping().check_limit(PRIMES_50[0], (1 << 63) - 1);
    modulo((1 << 50) - 1).check_limit(PRIME_31, (1 << 40) - 1);
    modulo((1 << 50) - 1).check_limit(PRIMES_50[0], (1 << 48) - 1);
    modulo(u64::MAX - 58).check_limit(PRIMES_50[0], (1 << 62) - 1);
}

#[test]
fn operands_of_every_size() {
    wrapping().check_every_size();
    for m in [8192, 1 << 32, (1 << 45) + 1, 1_125_899_903_827_969, 0x1fff_ffff_ffe0_0001, u64::MAX]
    {
        modulo(m).check_every_size();
    }
}

/// With two primes, whole words reach the limit only at this length.
#[test]
fn full_words_at_their_limit() {
    const PRIME: u128 = WORD - 59;
    let (len, random) = (1 << 19, &mut Random(5));
    let largest = (norm_limit(2 * len, PRIMES_50[0] * PRIMES_50[1]) / len as f64).sqrt();
    for (share, pattern) in [(0.999, 0), (1.001, 1)] {
        let size = (share * largest) as u64;
        assert!(size < 1 << 63);
        let limbs = signed(size, len, pattern, WORD, random);
        // 2^64 is 59 modulo the prime.
        let [value, square] =
            [&limbs, &int::mul_limbs(&limbs, &limbs)].map(|x| evaluate(x, 59, PRIME));
        assert_eq!(square, value * value % PRIME, "{share} of the limit");
    }
}

/// The longest operands that three primes always carry, and ones that they could not.
#[test]
#[ignore = "it takes a gigabyte"]
fn the_largest_limbs_around_the_fourth_prime() {
    const PRIME: u128 = WORD - 59;
    let primes = PRIMES_50[0] * PRIMES_50[1] * 1_125_281_431_552_001.0;
    for share in [0.489_999, 0.502] {
        let limbs = vec![1 << 63; (share * primes / 2f64.powi(126)) as usize];
        let [value, square] =
            [&limbs, &int::mul_limbs(&limbs, &limbs)].map(|x| evaluate(x, 59, PRIME));
        assert_eq!(square, value * value % PRIME, "{} limbs", limbs.len());
    }
}

/// Balanced limbs are largest next to 2^63, and the top one, which stays unsigned, at 2^64.
#[test]
fn balanced_limbs_at_their_extremes() {
    const PRIME: u128 = WORD - 59;
    let (top, half) = (u64::MAX, 1 << 63);
    for (len, limbs) in [(9000, [half, half - 1]), (16_384, [half; 2]), (17_000, [top, half - 1])] {
        let a: Vec<u64> = limbs.into_iter().cycle().take(len - 1).chain([top]).collect();
        let product = int::mul_limbs(&a, &a[1..]);
        let [x, y, z] = [&a, &a[1..], &product].map(|x| evaluate(x, 59, PRIME));
        assert_eq!(z, x * y % PRIME, "{len} limbs");
    }
}
