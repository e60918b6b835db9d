//! Complex doubles, with real and imaginary parts in separate registers.
//!
//! With u = 2^-53, a sum is off by at most u of its size. A product x·w is off by at most μ·u of
//! its size, where μ = 2 (u·|Im x|·|w| from the inner products, and u·|x·w| from the fused
//! outer ones). A twiddle is off by at most β·u, where β = 3/4.

use super::float64::alternate;
use super::{Arithmetic, Field, GROUP, RunsOn};
use crate::error::{Error, try_vec};
use crate::simd::{Simd, from_lanes, lanes};

pub(crate) const TWIDDLE_ERROR: f64 = 0.75;

/// Real and imaginary part.
type Twiddle = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Complex;

impl Field for Complex {
    /// Only a unit of size: each vector holds all its real parts first.
    type Scalar = [f64; 2];
    type Twiddle = Twiddle;
    type On<S: Simd> = ComplexLanes<S>;
    /// Products of twiddles would be less accurate, so no transform goes past it.
    const TABLE_LIMIT: usize = 1 << 16;
    const INVERTS_TWIDDLES: bool = true;
    const RUNS_ON: RunsOn = RunsOn::Vectors;
    const ONLY_NEGACYCLIC: bool = true;

    #[inline(always)]
    fn on<S: Simd>(&self, simd: S) -> ComplexLanes<S> {
        ComplexLanes(simd)
    }

    fn twiddle_product(&self, [a, b]: Twiddle, [c, d]: Twiddle) -> Twiddle {
        [a * c - b * d, a * d + b * c]
    }
}

/// The first `count` twiddles of the tree whose node 1 is x^n - i, which is node 2 elsewhere.
///
/// They are made in fixed point, with 63 bits, so as not to depend on the platform's sine. Each is
/// a product of at most 16 roots. A root is within 2^-62, since halving an angle halves its error,
/// and a product adds 2^-63·√2/2. That is below 0.043u in all, and rounding to doubles adds u/√2.
pub(crate) fn twiddles(count: usize) -> Result<Vec<Twiddle>, Error> {
    const BITS: u32 = 63;
    let shift = |x: i128| (x + (1 << (BITS - 1))) >> BITS;
    let product =
        |[a, b]: [i128; 2], [c, d]: [i128; 2]| [shift(a * c - b * d), shift(a * d + b * c)];
    let half_angle = |[cos, sin]: [i128; 2]| {
        let half_cos = (((((1 << BITS) + cos) as u128) << (BITS + 1)).isqrt() as i128 + 1) / 2;
        [half_cos, ((sin << BITS) / half_cos + 1) / 2]
    };
    let mut table = try_vec([1.0, 0.0], count)?;
    // W[2^(d+1) + i] is z(d+3)·W[i], and W[2^d + i] is z(d+2)·W[i].
    let (mut first, mut root) = (vec![[1 << BITS, 0]], [0, 1 << BITS]);
    while first.len() < count {
        let (width, finer) = (first.len(), half_angle(root));
        for index in 0..width {
            table[width + index] =
                product(first[index], finer).map(|part| part as f64 / (1u64 << BITS) as f64);
            first.push(product(first[index], root));
        }
        root = finer;
    }
    Ok(table)
}

#[derive(Clone, Copy)]
pub(crate) struct ComplexLanes<S>(S);

type Pair<S> = [<S as Simd>::Vector; 2];

impl<S: Simd> Arithmetic for ComplexLanes<S> {
    type Vector = Pair<S>;
    type Twiddle = Twiddle;
    type Factor = Pair<S>;
    const LANES: usize = lanes::<S, f64>();
    const LEAF_LEN: usize = 2;
    const SKIPS_ONE: bool = false;

    #[inline(always)]
    fn broadcast(self, &[re, im]: &Twiddle) -> Pair<S> {
        [self.0.splat(re), self.0.splat(im)]
    }

    /// `repeat` is even.
    #[inline(always)]
    fn spread(self, twiddles: &[Twiddle], repeat: usize) -> Pair<S> {
        let parts = twiddles[..Self::LANES / repeat].as_flattened();
        let both = from_lanes(
            #[inline(always)]
            |lane| parts[lane / repeat * 2 + lane % 2],
        );
        self.0.swap_blocks(both, both, 8)
    }

    #[inline(always)]
    fn swap_blocks(self, [a, b]: [Pair<S>; 2], lanes: usize) -> [Pair<S>; 2] {
        let (re, im) =
            (self.0.swap_blocks(a[0], b[0], 8 * lanes), self.0.swap_blocks(a[1], b[1], 8 * lanes));
        [[re[0], im[0]], [re[1], im[1]]]
    }

    #[inline(always)]
    fn mul(self, [a, b]: Pair<S>, [c, d]: Pair<S>) -> Pair<S> {
        let simd = self.0;
        [simd.mul_sub_f64(a, c, simd.mul_f64(b, d)), simd.mul_add_f64(a, d, simd.mul_f64(b, c))]
    }

    #[inline(always)]
    fn mul_inverse<const ONE: bool>(self, [a, b]: Pair<S>, [c, d]: Pair<S>) -> Pair<S> {
        let simd = self.0;
        [simd.mul_add_f64(a, c, simd.mul_f64(b, d)), simd.neg_mul_add_f64(a, d, simd.mul_f64(b, c))]
    }

    #[inline(always)]
    fn reduce(self, x: Pair<S>) -> Pair<S> {
        x
    }

    #[inline(always)]
    fn plus(self, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        [self.0.add_f64(a[0], b[0]), self.0.add_f64(a[1], b[1])]
    }

    #[inline(always)]
    fn minus(self, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        [self.0.sub_f64(a[0], b[0]), self.0.sub_f64(a[1], b[1])]
    }

    #[inline(always)]
    fn multiply(
        self,
        a: &[Pair<S>; GROUP],
        b: &[Pair<S>; GROUP],
        twiddles: &[Twiddle],
    ) -> [Pair<S>; GROUP] {
        let mut products = *a;
        for at in [0, 2] {
            let [re, im] = self.spread(&twiddles[at * Self::LANES / 4..], 2);
            let wrapped = self.mul(
                self.mul(a[at + 1], b[at + 1]),
                [alternate(self.0, re), alternate(self.0, im)],
            );
            products[at] = self.plus(self.mul(a[at], b[at]), wrapped);
            products[at + 1] = self.plus(self.mul(a[at], b[at + 1]), self.mul(a[at + 1], b[at]));
        }
        products
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::{Complex, Field, TWIDDLE_ERROR, twiddles};

    /// Exact squaring takes a root of unity to 1, and doubles its error each time.
    #[test]
    fn twiddles_are_as_accurate_as_stated() {
        const BITS: usize = 200;
        let table = twiddles(Complex::TABLE_LIMIT).unwrap();
        for index in (1..table.len()).filter(|index| index % 37 == 0 || index.count_ones() % 14 < 3)
        {
            let [mut re, mut im] = table[index]
                .map(|part| BigInt::from((part * 2f64.powi(100)) as i128) << (BITS - 100));
            let squarings = index.ilog2() + 3;
            for _ in 0..squarings {
                (re, im) = ((&re * &re - &im * &im) >> BITS, (2 * re * im) >> BITS);
            }
            let [re, im] = [re - (BigInt::from(1) << BITS), im]
                .map(|part| i128::try_from(part >> (BITS - 100)).unwrap() as f64);
            let error = re.hypot(im) / 2f64.powi(100 + squarings as i32 - 53);
            assert!(error <= TWIDDLE_ERROR, "twiddle {index} is off by {error}u");
        }
    }
}
