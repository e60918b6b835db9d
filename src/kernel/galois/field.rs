//! A field's tables, and the choice of its arithmetic.

use super::binary::Binary;
use super::coordinates::{Coordinates, NARROW_PRIMES};
use super::loops::Loops;
use super::packing::Packing;
use super::slots::{self, Slots};
use super::tables::{TABLE_BITS, Tables};
use crate::kernel::costs::{GALOIS_BINARY_BASE, GALOIS_ODD_BASE, GALOIS_SLOTS_BASE};
use crate::simd::clmul::{Engine, with_engine};
use crate::word::factor::prime_factors;

/// GF(p^k), on packed coordinates.
pub(crate) struct Field {
    pub(crate) packing: Packing,
    /// x^k, which determines the modulus.
    pub(crate) wrap: u128,
    /// p^k - 1.
    pub(crate) units: u128,
    /// The length up to which the schoolbook product beats a packed one.
    pub(crate) base_case: usize,
    /// In a field of bytes, x^k times each element.
    pub(super) folds: Option<Box<[u8; 256]>>,
    method: Method,
}

enum Method {
    /// A product here takes less time than a call through a pointer.
    Bits(Tables<true>),
    Other(Box<dyn Loops>),
}

impl Field {
    /// The modulus x^k - `wrap` must be irreducible.
    #[inline]
    pub(crate) fn new(packing: Packing, wrap: u128) -> Self {
        let (prime, degree) = (packing.prime(), packing.degree);
        let in_slots = prime > 2 && degree > 4 && slots::capacity(&packing) > 0;
        let loops: Box<dyn Loops> = match degree {
            _ if prime == 2 => with_engine!(Engine::current(), c => match degree as u32 {
                degree @ ..=64 => Box::new(Binary::<_, false>::new(c, degree, wrap)),
                degree => Box::new(Binary::<_, true>::new(c, degree, wrap)),
            }),
            ..=12 if in_slots => Box::new(Slots::<3>::new(packing, wrap)),
            ..=20 if in_slots => Box::new(Slots::<5>::new(packing, wrap)),
            ..=32 if in_slots => Box::new(Slots::<8>::new(packing, wrap)),
            _ if in_slots => Box::new(Slots::<16>::new(packing, wrap)),
            2 if prime < NARROW_PRIMES => Box::new(Coordinates::<u64, 2, true>::new(packing, wrap)),
            4 if prime < NARROW_PRIMES => Box::new(Coordinates::<u64, 4, true>::new(packing, wrap)),
            2 => Box::new(Coordinates::<u128, 2, true>::new(packing, wrap)),
            ..=4 => Box::new(Coordinates::<u128, 4, false>::new(packing, wrap)),
            // A prime that is too large for slots has at least five bits.
            _ => Box::new(Coordinates::<u64, 25, false>::new(packing, wrap)),
        };
        let order = (0..degree).fold(1u128, |order, _| order.wrapping_mul(prime.into()));
        let base_case = match prime {
            2 => GALOIS_BINARY_BASE,
            _ if in_slots => GALOIS_SLOTS_BASE,
            _ if degree > 4 => GALOIS_ODD_BASE * 4 / degree,
            _ => GALOIS_ODD_BASE,
        };
        let fold = |x: usize| loops.mul(x as u128 & packing.used, wrap) as u8;
        let folds = (prime == 2 && degree <= 8).then(|| Box::new(std::array::from_fn(fold)));
        let (units, method) = (order.wrapping_sub(1), Method::Other(loops));
        let mut field = Self { packing, wrap, units, base_case, folds, method };
        if packing.used >> TABLE_BITS == 0 && (prime == 2 || degree > 1) {
            let generator = field.generator(&prime_factors(field.units as u64));
            let powers = std::iter::successors(Some(1), |&x| Some(field.mul(x, generator)));
            let period = Vec::from_iter(powers.take(field.units as usize).map(|x| x as u16));
            field.method = match prime {
                2 => Method::Bits(Tables::new(packing, &period)),
                _ => Method::Other(Box::new(Tables::<false>::new(packing, &period))),
            };
        }
        field
    }

    #[inline(always)]
    pub(crate) fn loops(&self) -> &dyn Loops {
        match &self.method {
            Method::Bits(tables) => tables,
            Method::Other(loops) => &**loops,
        }
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u128, b: u128) -> u128 {
        match &self.method {
            Method::Bits(tables) => tables.product(a, b),
            Method::Other(loops) => loops.mul(a, b),
        }
    }

    #[inline]
    pub(crate) fn pow(&self, base: u128, exponent: u128) -> u128 {
        let Some(top) = exponent.checked_ilog2() else { return 1 };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The generator of the units that has the least value. `primes` are those of p^k - 1.
    #[inline]
    pub(crate) fn generator(&self, primes: &[impl Copy + Into<u128>]) -> u128 {
        // The prime field generates no larger one.
        let first = if self.packing.degree > 1 { self.packing.prime().into() } else { 1 };
        let generates = |&x: &u128| primes.iter().all(|&l| self.pow(x, self.units / l.into()) != 1);
        let mut candidates = (first..=self.units).map(|value| self.packing.digits(value));
        candidates.find(generates).expect("the units of a finite field are cyclic")
    }
}
