//! Proved bounds, in bits, on the roots, factors and traces of f = Σ a_i·x^i, of degree n and with
//! a constant term. They are computed in integers from the bit lengths b_i, for which |a_i| < 2^b_i.

use num_bigint::BigInt;

use super::residues::{degree, leading};
use super::traces::Ends;
use crate::poly::Poly;

/// The bit length.
#[inline]
fn bits(n: usize) -> u64 {
    (usize::BITS - n.leading_zeros()).into()
}

/// Every rational root is at most 2 to this power in size.
#[inline]
pub(super) fn root_bits(f: &Poly<BigInt>) -> u64 {
    // Fujiwara's bound is twice the largest |a_(n - k)/a_n|^(1/k). A root's numerator divides a_0.
    let ratio_bits = |coeff: &BigInt| (coeff.bits() + 1).saturating_sub(leading(f).bits());
    let terms = f.iter().rev().skip(1).zip(1..).map(|(coeff, k)| ratio_bits(coeff).div_ceil(k));
    (terms.max().unwrap_or(0) + 1).min(f.coeffs()[0].bits())
}

/// The bounds on the factors of one polynomial.
pub(super) struct Bounds {
    /// The Euclidean norm of f is below 2 to this power.
    norm_bits: u64,
    /// For j up to n - 2, and every factor g over Z, coefficient j of f·g'/g is at most 2 to this
    /// power in size.
    trace_bits: Vec<u64>,
}

/// One of the coefficients that some [`Ends`] name.
#[derive(Clone, Copy)]
pub(super) struct Trace {
    /// Its place in their order.
    pub(super) place: usize,
    pub(super) bits: u64,
}

impl Bounds {
    /// Let H be the least concave function with H(i) ≥ b_i for all i.
    ///
    /// f·g'/g is the sum of f/(x - α) over the at most n roots α of g. As f(α) = 0, coefficient j of
    /// f/(x - α) is both the sum of a_i·α^(i - j - 1) over i > j, and minus that sum over i ≤ j.
    /// Take a line of slope -t that touches H at j + 1, so that b_i + t·(i - j - 1) ≤ H(j + 1) for all
    /// i. If |α| ≤ 2^t, no term of the first sum passes 2^H(j + 1), and otherwise none of the second
    /// does. Neither has more than n terms, so the bound is n²·2^H(j + 1).
    #[inline]
    pub(super) fn new(f: &Poly<BigInt>) -> Self {
        let (n, mut hull) = (degree(f), Vec::<(i128, i128)>::new());
        for (x, y) in (0..).zip(f.iter().map(|coeff| i128::from(coeff.bits()))) {
            while let [.., (x0, y0), (x1, y1)] = hull[..]
                && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
            {
                hull.pop();
            }
            hull.push((x, y));
        }
        let (mut trace_bits, count_bits) = (Vec::with_capacity(n), bits(n.saturating_mul(n) - 1));
        for (&(x0, y0), &(x1, y1)) in hull.iter().zip(&hull[1..]) {
            let height = |x| ((y0 * (x1 - x) + y1 * (x - x0)) as u128).div_ceil((x1 - x0) as u128);
            trace_bits.extend((x0 + 1..=x1).map(|x| height(x) as u64 + count_bits));
        }
        trace_bits.pop();
        let highest = hull.iter().map(|&(_, y)| y as u64).max().unwrap_or(0);
        Self { norm_bits: highest + bits(n).div_ceil(2), trace_bits }
    }

    /// If g has this degree and g·h divides f, every coefficient of g, times the leading one of h, is
    /// below 2 to this power: it is at most 2^degree times Mahler's measure of f, which is at most
    /// its norm.
    #[inline]
    pub(super) fn factor_bits(&self, degree: usize) -> u64 {
        self.norm_bits + degree as u64
    }

    /// The least bound on a trace.
    #[inline]
    pub(super) fn least_trace_bits(&self) -> u64 {
        self.trace_bits[0].min(self.trace_bits[self.trace_bits.len() - 1])
    }

    /// Up to `count` traces with bounds of at most `most_bits`, the least bound first. As H is
    /// concave, they lie at the ends. A larger count gives the same traces first.
    #[inline]
    pub(super) fn best_traces(&self, count: usize, most_bits: u64) -> (Ends, Vec<Trace>) {
        let (mut ends, mut order) = (Ends { low: 0, high: 0 }, Vec::new());
        while order.len() < count.min(self.trace_bits.len()) {
            let low = (self.trace_bits[ends.low], ends.low);
            let high = (self.trace_bits[self.trace_bits.len() - 1 - ends.high], ends.high);
            let (bits, place) = low.min(high);
            if bits > most_bits {
                break;
            }
            order.push((high <= low, Trace { place, bits }));
            *(if high <= low { &mut ends.high } else { &mut ends.low }) += 1;
        }
        let placed = |(is_high, Trace { place, bits })| Trace {
            place: if is_high { ends.low + place } else { place },
            bits,
        };
        (ends, order.into_iter().map(placed).collect())
    }
}
