//! A register of complex numbers: one register of real parts and one of imaginary parts.

use num_complex::Complex;

use crate::simd::Simd;

pub(super) type Points<S> = [<S as Simd>::Vector; 2];

pub(super) trait ComplexOps: Simd {
    #[inline(always)]
    fn spread(self, z: Complex<f64>) -> Points<Self> {
        [self.splat(z.re), self.splat(z.im)]
    }

    #[inline(always)]
    fn sum(self, x: Points<Self>, y: Points<Self>) -> Points<Self> {
        [self.add_f64(x[0], y[0]), self.add_f64(x[1], y[1])]
    }

    #[inline(always)]
    fn difference(self, x: Points<Self>, y: Points<Self>) -> Points<Self> {
        [self.sub_f64(x[0], y[0]), self.sub_f64(x[1], y[1])]
    }

    #[inline(always)]
    fn product(self, x: Points<Self>, y: Points<Self>) -> Points<Self> {
        let re = self.neg_mul_add_f64(x[1], y[1], self.mul_f64(x[0], y[0]));
        [re, self.mul_add_f64(x[1], y[0], self.mul_f64(x[0], y[1]))]
    }

    /// The discrete Fourier transform of length 1, 2 or 4: output j is the sum of x[k]·i^(4jk/R).
    #[inline(always)]
    fn butterfly<const R: usize>(self, x: &mut [Points<Self>; R]) {
        match x.as_mut_slice() {
            [a, b] => (*a, *b) = (self.sum(*a, *b), self.difference(*a, *b)),
            [a, b, c, d] => {
                let (even, odd) = (self.sum(*a, *c), self.sum(*b, *d));
                let (u, v) = (self.difference(*a, *c), self.difference(*b, *d));
                (*a, *c) = (self.sum(even, odd), self.difference(even, odd));
                *b = [self.sub_f64(u[0], v[1]), self.add_f64(u[1], v[0])];
                *d = [self.add_f64(u[0], v[1]), self.sub_f64(u[1], v[0])];
            }
            _ => {}
        }
    }

    /// To the layout of a `Complex<f64>` slice.
    #[inline(always)]
    fn interleave(self, mut x: Points<Self>) -> Points<Self> {
        for bytes in [8, 16, 32] {
            if bytes < size_of::<Self::Vector>() {
                x = self.swap_blocks(x[0], x[1], bytes);
            }
        }
        x
    }

    #[inline(always)]
    fn separate(self, mut x: Points<Self>) -> Points<Self> {
        for bytes in [32, 16, 8] {
            if bytes < size_of::<Self::Vector>() {
                x = self.swap_blocks(x[0], x[1], bytes);
            }
        }
        x
    }
}

impl<S: Simd> ComplexOps for S {}
