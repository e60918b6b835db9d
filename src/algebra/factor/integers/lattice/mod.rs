//! Van Hoeij's knapsack lattice, fed a few bits at a time.
//!
//! There are r groups of p-adic factors. Each irreducible factor over Z has a vector w of r zeros and
//! ones that marks its groups. The invariant is that, for each w, the lattice holds a *marked* vector
//! that begins with C·w, where C is a power of two, and is no longer than a known bound.
//!
//! - At first the basis is C times the identity, and the bound is C·√r.
//! - A trace with the values c_i modulo M adds a coordinate. At depth s, group i has the digits
//!   x_i = ⌊2^s·c_i/M⌋ in it, and one more basis vector has 2^s. The sum of the marked c_i is a
//!   multiple of M plus at most the trace's bound B, so some marked vector has at most 2^s·B/M + r
//!   there. Going deeper is a linear map of the lattice that takes marked vectors to marked vectors.
//! - Reduction changes only the basis. Doubles choose its steps, but the steps are exact.
//! - The last basis vector is dropped if every lattice vector that needs it is proved to be longer
//!   than the bound.
//!
//! So if two groups have the same coordinate in every basis vector, they have so in every w, and lie
//! in the same irreducible factor. That is all that is ever concluded: a poor reduction costs time,
//! and cannot change the answer.

mod proof;
mod reduce;
mod rows;

use num_bigint::BigUint;

use crate::error::Error;
use crate::memory::require_bytes;
use rows::{EXACT_BELOW, Row};

pub(super) const LOST_PRECISION: Error = Error::Unsupported(
    "too many modular factors to reduce their lattice in doubles; divide out known factors first",
);

/// The bits of a trace that are at first taken between two reductions.
const STEP_BITS: u64 = 24;

pub(super) struct Knapsack {
    groups: usize,
    /// C is 2 to this power, well above r, so that rounding the digits adds little to the bound.
    unit_bits: u64,
    step_bits: u64,
    /// Integers.
    basis: Vec<Row>,
    /// The square of the bound on a marked vector, without the trace that is being taken.
    square_bound: f64,
}

impl Knapsack {
    #[inline]
    pub(super) fn new(groups: usize) -> Result<Self, Error> {
        // The basis, its copy, and three more matrices for its reduction and the proof.
        require_bytes(groups.saturating_mul(groups).saturating_mul(5 * size_of::<f64>()))?;
        let unit_bits = u64::from(groups.ilog2()) + 2;
        let unit = (1u64 << unit_bits) as f64;
        let row = |i| (0..groups).map(|j| if i == j { unit } else { 0.0 }).collect();
        let basis = (0..groups).map(row).collect();
        Ok(Self {
            groups,
            unit_bits,
            step_bits: STEP_BITS,
            basis,
            square_bound: unit * unit * groups as f64,
        })
    }

    #[inline]
    pub(super) fn unit_bits(&self) -> u64 {
        self.unit_bits
    }

    /// The sum of `terms` with the weights of a basis vector, modulo 2^64, and the sum of the sizes
    /// of those weights.
    #[inline]
    fn weigh(&self, row: &Row, terms: &[u64]) -> (u64, f64) {
        let (mut sum, mut total) = (0u64, 0.0);
        for (&entry, &term) in row[..self.groups].iter().zip(terms) {
            let weight = entry as i64 >> self.unit_bits;
            sum = sum.wrapping_add(term.wrapping_mul(weight as u64));
            total += weight.abs() as f64;
        }
        (sum, total)
    }

    /// Whether a trace, given by the first 64 bits of each c_i/M and of B/M, is large on some basis
    /// vector. Many are small on all, through the symmetries of the roots.
    #[inline]
    pub(super) fn would_learn(&self, fractions: &[u64], slack: u64) -> bool {
        self.basis.iter().any(|row| {
            let (sum, total) = self.weigh(row, fractions);
            (sum as i64).unsigned_abs() as f64 > 16.0 * total * (slack as f64 + 1.0)
        })
    }

    /// Takes a trace, given as each ⌊2^`depth`·c_i/M⌋, where 2^`depth`·B/M is at most C.
    ///
    /// Ends early with a class for each group, numbered from 0, once there are at most `few` classes
    /// or the lattice shows nothing beyond them. They are then fewer than the groups.
    #[inline]
    pub(super) fn absorb(
        &mut self,
        digits: &[BigUint],
        depth: u64,
        few: usize,
    ) -> Result<Option<Vec<usize>>, Error> {
        let (mut left, mut most) = (depth, 0.0);
        while left > 0 {
            let (is_first, before) = (left == depth, self.basis.clone());
            let step = self.step_bits;
            let step =
                left.min(if is_first { step + self.unit_bits } else { step.min(self.room()?) });
            let next = Vec::from_iter(digits.iter().map(|x| bit_field(x, left - step, step)));
            let trace_bound = 1 << self.unit_bits.saturating_sub(left - step);
            most = (trace_bound + self.groups as u64) as f64;
            if is_first {
                self.open(&next, step);
            } else if !self.deepen(&next, step, trace_bound as f64) {
                break;
            }
            let Some(triangle) = reduce::reduce(&mut self.basis) else {
                // Doubles must hold the step, and the basis's condition, which grows with its rank.
                self.basis = before;
                self.step_bits =
                    Some(self.step_bits * 2 / 3).filter(|&bits| bits > 0).ok_or(LOST_PRECISION)?;
                continue;
            };
            left -= step;
            let (rank, bound) = (self.basis.len(), (self.square_bound + most * most).sqrt());
            self.basis.truncate(proof::needed(&self.basis, &triangle, bound));
            // The marked vectors are not zero, so this holds; were it not so, all would be one class.
            assert!(!self.basis.is_empty(), "the lattice holds the factors");
            if self.basis.len() < rank
                && let Some(classes) = self.classes(self.basis.len().max(few).min(self.groups - 1))
            {
                return Ok(Some(classes));
            }
        }
        self.square_bound += most * most;
        Ok(None)
    }

    /// Adds a coordinate at depth `bits`.
    #[inline]
    fn open(&mut self, digits: &[u64], bits: u64) {
        for index in 0..self.basis.len() {
            let sum = self.weigh(&self.basis[index], digits).0;
            self.basis[index].push(((sum << (64 - bits)) as i64 >> (64 - bits)) as f64);
        }
        let mut modulus = vec![0.0; self.basis[0].len() - 1];
        modulus.push((1u64 << bits) as f64);
        self.basis.insert(0, modulus);
    }

    /// The most bits by which the last coordinate can go deeper and stay exact.
    #[inline]
    fn room(&self) -> Result<u64, Error> {
        let unit = (1u64 << self.unit_bits) as f64;
        let size = |row: &Row| {
            row[..self.groups].iter().map(|x| x.abs()).sum::<f64>() / unit
                + row[row.len() - 1].abs()
        };
        let room = EXACT_BELOW / 2.0 / self.basis.iter().map(size).fold(1.0, f64::max);
        (room as u64).checked_ilog2().filter(|&bits| bits > 0).map(u64::from).ok_or(LOST_PRECISION)
    }

    /// Appends `bits` more digits to the last coordinate. False if it stays small all the same.
    #[inline]
    fn deepen(&mut self, digits: &[u64], bits: u64, trace_bound: f64) -> bool {
        let mut has_grown = false;
        for index in 0..self.basis.len() {
            let (sum, total) = self.weigh(&self.basis[index], digits);
            if let Some(last) = self.basis[index].last_mut() {
                *last = (((*last as i64) << bits) + sum as i64) as f64;
                has_grown |= last.abs() > total * (1.0 + trace_bound);
            }
        }
        has_grown
    }

    /// The class of each group, if there are at most `most`.
    #[inline]
    fn classes(&self, most: usize) -> Option<Vec<usize>> {
        let mut firsts = Vec::new();
        let class = |group: usize| {
            let agrees = |&first: &usize| self.basis.iter().all(|row| row[first] == row[group]);
            firsts.iter().position(agrees).or_else(|| {
                firsts.push(group);
                (firsts.len() <= most).then(|| firsts.len() - 1)
            })
        };
        (0..self.groups).map(class).collect()
    }
}

/// The `count` bits of x from place `start` up; fewer than 64.
#[inline]
fn bit_field(x: &BigUint, start: u64, count: u64) -> u64 {
    let mut limbs = x.iter_u64_digits().skip((start / 64) as usize);
    let [low, high] = [(); 2].map(|()| u128::from(limbs.next().unwrap_or(0)));
    ((high << 64 | low) >> (start % 64)) as u64 & ((1 << count) - 1)
}
