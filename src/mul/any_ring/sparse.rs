//! Products of operands with few nonzero terms.

use crate::Error;
use crate::kernel::window::Window;
use crate::ring::{Ring, RingExt};

/// How sparse operands must be for a product term by term to beat the dense one.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// The most nonzero terms in one operand, whatever the other is.
    pub(crate) terms: usize,
    /// The most pairs of nonzero terms.
    pub(crate) pairs: usize,
}

fn nonzero_terms<'a, R: Ring>(
    operand: &'a [R],
    cx: &'a R::Context,
) -> impl Iterator<Item = (usize, &'a R)> {
    operand.iter().enumerate().filter(|(_, coeff)| !coeff.is_zero_in(cx))
}

/// Fills the window term by term if that is within `limits` and gives what the dense product
/// would. Otherwise returns false, having read little more of dense operands than the limits allow.
#[inline]
pub(crate) fn try_product<R: Ring>(
    window: &mut Window<R>,
    limits: Limits,
    cx: &R::Context,
) -> Result<bool, Error> {
    // If both operands have more terms than this, they are past both limits.
    let few = limits.terms.max(limits.pairs.isqrt());
    let count = |operand| nonzero_terms(operand, cx).take(few + 1).count();
    let (in_a, in_b) = (count(window.a), count(window.b));
    if in_a.min(in_b) > few {
        return Ok(false);
    }
    match sparse_product(window, in_a <= in_b, in_a.min(in_b), limits, cx) {
        // Perhaps only a partial sum overflowed: the dense product will tell.
        Err(Error::Overflow { .. }) => Ok(false),
        result => result,
    }
}

/// Whether zero times each of these is zero, which fails for NaN and infinity.
pub(crate) fn all_finite<R: Ring>(coeffs: &[R], cx: &R::Context) -> bool {
    let zero = R::zero_in(cx);
    let finite = |coeff: &R| coeff.mul_in(&zero, cx).is_zero_in(cx);
    R::EXACT || coeffs.iter().fold(true, |all, coeff| all & finite(coeff))
}

fn sparse_product<R: Ring>(
    window: &mut Window<R>,
    left_is_sparser: bool,
    terms: usize,
    limits: Limits,
    cx: &R::Context,
) -> Result<bool, Error> {
    let Window { start, a, b, .. } = *window;
    let (sparser, other) = if left_is_sparser { (a, b) } else { (b, a) };
    // One pair costs about as much as four steps of a run over consecutive coefficients.
    let most_pairs = if terms <= limits.terms { terms * other.len() / 4 } else { limits.pairs };
    let most_partners = most_pairs / terms.max(1);
    let by_pairs = nonzero_terms(other, cx).nth(most_partners).is_none();
    if !(by_pairs || terms <= limits.terms) || !all_finite(a, cx) || !all_finite(b, cx) {
        return Ok(false);
    }
    let partners: Vec<_> = if by_pairs { nonzero_terms(other, cx).collect() } else { Vec::new() };
    let (out, one) = (&mut *window.out, R::one_in(cx));
    out.fill(R::zero_in(cx));
    for (place, factor) in nonzero_terms(sparser, cx) {
        let add_term = |sum: &mut R, coeff: &R| {
            let (left, right) = if left_is_sparser { (factor, coeff) } else { (coeff, factor) };
            sum.try_add_assign_in(&left.try_mul_in(right, cx)?, cx)
        };
        let first = start.saturating_sub(place).min(other.len());
        let end = (start + out.len()).saturating_sub(place).min(other.len());
        if first == end {
            continue;
        }
        let (sums, run) = (&mut out[place + first - start..][..end - first], &other[first..end]);
        if by_pairs {
            let mut reached = partners.iter().filter(|(index, _)| (first..end).contains(index));
            reached.try_for_each(|&(index, coeff)| add_term(&mut sums[index - first], coeff))?;
        } else if R::EXACT && *factor == one {
            R::add_slice_in(sums, run, cx)?;
        } else if R::EXACT && factor.try_add(&one, cx).is_ok_and(|sum| sum.is_zero_in(cx)) {
            R::sub_slice_in(sums, run, cx)?;
        } else if R::COMMUTATIVE || !left_is_sparser {
            R::add_scaled_in(sums, run, factor, cx)?;
        } else {
            sums.iter_mut().zip(run).try_for_each(|(sum, coeff)| add_term(sum, coeff))?;
        }
    }
    Ok(all_finite(out, cx))
}
