//! The one way to ask a built-in ring what its elements are made of. None of this is exported.
//!
//! The answer is a constant, so `if const { matches!(R::MAKEUP, ..) }` compiles only the branch that
//! the ring takes.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;

use super::Ring;
use crate::Error;
use crate::kernel::galois::packing::{Element, Packing};
use crate::word::Reducer;

/// What a ring's elements are made of.
pub enum Makeup<R: Ring> {
    /// Nothing is known beyond the public methods.
    Opaque,
    /// Residues modulo a word.
    Words { reducer: fn(&R::Context) -> &Reducer, view: View<R, u64> },
    /// Residues modulo several words, with their forms of the functions in [`sums`](super::sums).
    Limbs { reversed_dot: ReversedDot<R>, combine: Combine<R> },
    /// The ring is `BigInt`.
    Integers(Same<R, BigInt>),
    /// The ring is `BigRational`.
    Fractions(Same<R, BigRational>),
    /// The packed coordinates of a `Gf`.
    Coordinates { packing: fn(&R::Context) -> &Packing, view: View<R, Element> },
    /// Real or complex floats. `narrow` rounds, and refuses an imaginary part in a real ring.
    Float { widen: fn(&R) -> Complex<f64>, narrow: fn(Complex<f64>) -> Option<R> },
    /// Elements of another ring. `visit` shows each number in them, and returns their total degree in
    /// any inner variables.
    Parts { visit: Visit<R> },
    /// Parts that are the coefficients of a `Poly<BigInt>`.
    IntegerPolys {
        visit: Visit<R>,
        read: fn(&R) -> &[BigInt],
        make: fn(Vec<BigInt>, &R::Context) -> R,
    },
}

type ReversedDot<R> = fn(&[R], &[R], &<R as Ring>::Context) -> Result<R, Error>;
type Combine<R> = fn(&mut [R], &[R], usize, &[R; 3], &<R as Ring>::Context) -> Result<(), Error>;
type Visit<R> = fn(&R, &mut dyn FnMut(&BigRational), &<R as Ring>::Context) -> usize;

/// Slices of `R` as the `T` that they hold. Whoever writes must keep to the ring's range.
pub struct View<R, T> {
    pub(crate) read: fn(&[R]) -> &[T],
    pub(crate) write: fn(&mut [R]) -> &mut [T],
}

/// The proof that `R` is `T`.
pub struct Same<R, T> {
    pub(crate) read: fn(&[R]) -> &[T],
    pub(crate) write: fn(&mut [R]) -> &mut [T],
    pub(crate) make: fn(Vec<T>) -> Vec<R>,
    pub(crate) make_one: fn(T) -> R,
}

impl<T> Same<T, T> {
    pub(crate) const ITSELF: Self = Self {
        read: |slice| slice,
        write: |slice| slice,
        make: |list| list,
        make_one: |value| value,
    };
}

impl<R: Ring> Makeup<R> {
    pub(crate) const IS_INTEGERS: bool = matches!(R::MAKEUP, Self::Integers(_));
    pub(crate) const IS_FRACTIONS: bool = matches!(R::MAKEUP, Self::Fractions(_));
}
