//! A polynomial and its derivative at several points, by Horner's rule in one or two doubles.
//!
//! Each point's sums are kept in units of about its largest term so far, so none leaves the range.
//! The units change once for a block of coefficients.

use num_complex::Complex;

use super::scaled::{ROUNDER, Scaled, UNIT, larger, power_of_two};
use crate::simd::autovectorize;

/// The points that are evaluated side by side.
pub(super) const BATCH: usize = 16;

/// Over one block, the power of a point changes by at most this many bits.
const BLOCK_BITS: f64 = 64.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Precision {
    Double,
    /// With the rounding errors of each step carried along, as if in 106 bits.
    Compensated,
}

/// What a polynomial p of degree n is at a point z, all in one unknown unit.
#[derive(Clone, Copy)]
pub(super) struct Value {
    pub(super) value: Complex<f64>,
    /// z·p′(z).
    pub(super) slope: Complex<f64>,
    /// The sum of the terms' sizes.
    pub(super) size: f64,
    /// About the most that rounding adds to the value.
    pub(super) noise: f64,
}

impl Value {
    #[inline]
    pub(super) fn is_within(&self, bound: f64) -> bool {
        self.value.norm_sqr() <= bound * bound
    }
}

/// The values at up to [`BATCH`] points, none of them zero. The last of `coeffs` is not zero.
#[inline]
pub(super) fn evaluate(
    coeffs: &[Scaled],
    points: &[Scaled],
    precision: Precision,
) -> [Value; BATCH] {
    let mut lanes = Lanes::new(points);
    // Whole vectors cost no more than the points in them.
    let count = points.len().next_multiple_of(4).min(BATCH);
    autovectorize(
        #[inline(always)]
        || match precision {
            Precision::Double => lanes.run::<false>(coeffs, count),
            Precision::Compensated => lanes.run::<true>(coeffs, count),
        },
    );
    let error = 2.0 * UNIT * coeffs.len() as f64;
    let error = if precision == Precision::Double { 2.0 * error } else { error * error };
    std::array::from_fn(|lane| {
        let (value, slope) = (lanes.value.get::<true>(lane), lanes.slope.get::<true>(lane));
        Value {
            value: value.high + value.low,
            slope: slope.high + slope.low,
            size: lanes.size[lane],
            noise: error * lanes.size[lane],
        }
    })
}

type Row = [f64; BATCH];

#[derive(Default)]
struct Lanes {
    block_len: usize,
    /// With `exponent`, the point.
    re: Row,
    im: Row,
    modulus: Row,
    /// It is 0 unless blocks are single coefficients.
    exponent: Row,
    /// log₂ of the point's size.
    growth: Row,
    /// log₂ of the largest term so far, or up to [`BLOCK_BITS`] more. The sums are in units of 2 to
    /// the nearest integer.
    level: Row,
    /// The block's largest coefficient's unit, in those units.
    weight: Row,
    value: Sums,
    slope: Sums,
    size: Row,
}

impl Lanes {
    #[inline]
    fn new(points: &[Scaled]) -> Self {
        let mut lanes = Self { level: [f64::NEG_INFINITY; BATCH], ..Self::default() };
        for (growth, point) in lanes.growth.iter_mut().zip(points) {
            *growth = point.exponent + point.mantissa.norm_sqr().log2() / 2.0;
        }
        let steepest = lanes.growth.iter().fold(1.0, |most, growth| larger(most, growth.abs()));
        lanes.block_len = ((BLOCK_BITS / steepest) as usize).max(1);
        for (lane, point) in points.iter().enumerate() {
            lanes.exponent[lane] = if lanes.block_len == 1 { point.exponent } else { 0.0 };
            let z = point.in_units(lanes.exponent[lane]);
            (lanes.re[lane], lanes.im[lane]) = (z.re, z.im);
            lanes.modulus[lane] = z.norm_sqr().sqrt();
        }
        lanes
    }

    #[inline(always)]
    fn run<const COMPENSATED: bool>(&mut self, coeffs: &[Scaled], count: usize) {
        for block in coeffs.rchunks(self.block_len) {
            let top =
                block.iter().fold(f64::NEG_INFINITY, |top, coeff| larger(top, coeff.exponent));
            self.change_units(block.len() as f64, top, count);
            for coeff in block.iter().rev() {
                let coeff = coeff.in_units(top);
                let modulus = coeff.norm_sqr().sqrt();
                for lane in 0..count {
                    let (z, weight) =
                        (Complex::new(self.re[lane], self.im[lane]), self.weight[lane]);
                    let term = Sum { high: coeff * weight, low: -Complex::<f64>::ZERO };
                    let raised = self.value.get::<COMPENSATED>(lane).times(z);
                    self.slope.set(lane, self.slope.get(lane).times(z).plus(raised));
                    self.value.set(lane, raised.plus(term));
                    self.size[lane] = self.size[lane] * self.modulus[lane] + modulus * weight;
                }
            }
        }
    }

    /// To those that suit the end of a block of `len` coefficients, with exponents up to `top`.
    #[inline(always)]
    fn change_units(&mut self, len: f64, top: f64, count: usize) {
        let nearest = |level: f64| level + ROUNDER - ROUNDER;
        for lane in 0..count {
            let (old, growth) = (self.level[lane], self.growth[lane]);
            self.level[lane] = larger(old + len * growth, top + (len - 1.0) * larger(growth, 0.0));
            let unit = nearest(self.level[lane]);
            self.weight[lane] = power_of_two(top - unit);
            let carried = power_of_two(nearest(old) + self.exponent[lane] - unit);
            self.size[lane] *= carried;
            for part in 0..4 {
                self.value.0[part][lane] *= carried;
                self.slope.0[part][lane] *= carried;
            }
        }
    }
}

/// A [`Sum`] in each lane.
#[derive(Default)]
struct Sums([Row; 4]);

impl Sums {
    #[inline(always)]
    fn get<const COMPENSATED: bool>(&self, lane: usize) -> Sum<COMPENSATED> {
        let [re, im, low_re, low_im] = &self.0;
        Sum {
            high: Complex::new(re[lane], im[lane]),
            low: Complex::new(low_re[lane], low_im[lane]),
        }
    }

    #[inline(always)]
    fn set<const COMPENSATED: bool>(&mut self, lane: usize, sum: Sum<COMPENSATED>) {
        (self.0[0][lane], self.0[1][lane]) = (sum.high.re, sum.high.im);
        if COMPENSATED {
            (self.0[2][lane], self.0[3][lane]) = (sum.low.re, sum.low.im);
        }
    }
}

/// A rounded result and, if it is `COMPENSATED`, what its roundings lost.
#[derive(Clone, Copy)]
struct Sum<const COMPENSATED: bool> {
    high: Complex<f64>,
    low: Complex<f64>,
}

impl<const COMPENSATED: bool> Sum<COMPENSATED> {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let high = self.high + other.high;
        if !COMPENSATED {
            return Self { high, ..self };
        }
        // Knuth's two-sum.
        let taken = high - self.high;
        let lost = (self.high - (high - taken)) + (other.high - taken);
        Self { high, low: self.low + other.low + lost }
    }

    #[inline(always)]
    fn times(self, z: Complex<f64>) -> Self {
        let turned = |z: Complex<f64>| Complex::new(-z.im, z.re);
        self.scaled(z.re).plus(Self { high: turned(self.high), low: turned(self.low) }.scaled(z.im))
    }

    #[inline(always)]
    fn scaled(self, x: f64) -> Self {
        let high = self.high * x;
        if !COMPENSATED {
            return Self { high, ..self };
        }
        let lost =
            Complex::new(self.high.re.mul_add(x, -high.re), self.high.im.mul_add(x, -high.im));
        Self { high, low: self.low * x + lost }
    }
}
