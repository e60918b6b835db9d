//! A register of complex numbers: one register of real parts and one of imaginary parts.

use bytemuck::Zeroable;
use num_complex::Complex;

use crate::simd::{Simd, lanes, load, store};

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

    /// The register at `offset` in `source`, which is padded with zeros.
    #[inline(always)]
    fn load_padded(self, source: &[f64], offset: usize) -> Self::Vector {
        #[cold]
        fn partial<V: bytemuck::Pod>(rest: &[f64]) -> V {
            let mut register = [V::zeroed()];
            bytemuck::must_cast_slice_mut(&mut register)[..rest.len()].copy_from_slice(rest);
            register[0]
        }
        if offset >= source.len() {
            Self::Vector::zeroed()
        } else if source.len() - offset >= lanes::<Self, f64>() {
            load(&source[offset..])
        } else {
            partial(&source[offset..])
        }
    }

    /// Stores the lanes that fall inside `target` when the first goes to `offset - skip`.
    #[inline(always)]
    fn store_clipped(self, target: &mut [f64], skip: usize, offset: usize, register: Self::Vector) {
        #[cold]
        fn partial<V: bytemuck::Pod>(target: &mut [f64], place: usize, register: V) {
            for (lane, &value) in bytemuck::must_cast_slice(&[register]).iter().enumerate() {
                if let Some(slot) = target.get_mut(place.wrapping_add(lane)) {
                    *slot = value;
                }
            }
        }
        let (place, lanes) = (offset.wrapping_sub(skip), lanes::<Self, f64>());
        if place < target.len() && target.len() - place >= lanes {
            store(&mut target[place..], register);
        } else if place.wrapping_add(lanes) < target.len() + lanes {
            partial(target, place, register);
        }
    }
}

impl<S: Simd> ComplexOps for S {}
