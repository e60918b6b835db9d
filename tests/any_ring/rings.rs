//! Rings as a user would write them.

use std::cell::Cell;
use std::ops::{Add, Mul, Sub};

use num_traits::{One, Zero};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::NumRing;

pub fn random<T>(len: usize, seed: u64, element: impl Fn(&mut dyn FnMut() -> i64) -> T) -> Vec<T> {
    let mut rng = StdRng::seed_from_u64(seed);
    (0..len).map(|_| element(&mut || rng.random())).collect()
}

thread_local! {
    /// Additions and subtractions, and multiplications.
    static COUNTS: Cell<[u64; 2]> = const { Cell::new([0; 2]) };
}

fn count(kind: usize) {
    let mut counts = COUNTS.get();
    counts[kind] += 1;
    COUNTS.set(counts);
}

/// The additions and the multiplications of quaternions that `work` does.
pub fn operations(work: impl FnOnce()) -> [u64; 2] {
    COUNTS.set([0; 2]);
    work();
    COUNTS.get()
}

/// Quaternions modulo M, which count their operations. They commute only modulo 2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quaternion<const M: i32>([i32; 4]);

impl<const M: i32> Quaternion<M> {
    pub fn new(parts: [i32; 4]) -> Self {
        let [a, b, c, d] = parts;
        Self([a.rem_euclid(M), b.rem_euclid(M), c.rem_euclid(M), d.rem_euclid(M)])
    }

    /// None of them is zero.
    pub fn random(len: usize, seed: u64) -> Vec<Self> {
        random(len, seed, |next| Self::new([next() as i32, next() as i32, next() as i32, 0]))
            .into_iter()
            .map(|q| if q.is_zero() { Self::new([0, 0, 0, 1]) } else { q })
            .collect()
    }
}

impl<const M: i32> Add for Quaternion<M> {
    type Output = Self;
    fn add(self, Self([e, f, g, h]): Self) -> Self {
        count(0);
        let [a, b, c, d] = self.0;
        Self::new([a + e, b + f, c + g, d + h])
    }
}

impl<const M: i32> Sub for Quaternion<M> {
    type Output = Self;
    fn sub(self, Self([e, f, g, h]): Self) -> Self {
        self.add(Self([-e, -f, -g, -h]))
    }
}

impl<const M: i32> Mul for Quaternion<M> {
    type Output = Self;
    fn mul(self, Self([e, f, g, h]): Self) -> Self {
        count(1);
        let [a, b, c, d] = self.0;
        Self::new([
            a * e - b * f - c * g - d * h,
            a * f + b * e + c * h - d * g,
            a * g - b * h + c * e + d * f,
            a * h + b * g - c * f + d * e,
        ])
    }
}

impl<const M: i32> Zero for Quaternion<M> {
    fn zero() -> Self {
        Self([0; 4])
    }

    fn is_zero(&self) -> bool {
        self.0 == [0; 4]
    }
}

impl<const M: i32> One for Quaternion<M> {
    fn one() -> Self {
        Self([1, 0, 0, 0])
    }
}

impl<const M: i32> NumRing for Quaternion<M> {
    /// Of the integers only.
    fn checked_inverse(&self) -> Option<Self> {
        let [n, 0, 0, 0] = self.0 else { return None };
        (1..M).find(|inverse| inverse * n % M == 1).map(|inverse| Self([inverse, 0, 0, 0]))
    }
}
