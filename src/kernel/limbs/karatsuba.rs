//! Three half-sized limb products in place of four.

use super::mul_with_scratch;
use crate::word::limbs::{abs_difference_into, add_assign, add_into, sub_assign};

/// `out = a·b`, where `b` is no longer than `a` but longer than its lower half, rounded up.
pub(super) fn mul_into(out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let half = a.len().div_ceil(2);
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let (differences, scratch) = scratch.split_at_mut(2 * half);

    // Differences, unlike sums, need no extra limb. They borrow the output until it is needed.
    let (a_difference, b_difference) = out[..2 * half].split_at_mut(half);
    let a_negative = abs_difference_into(a_difference, a_low, a_high);
    let negative = if std::ptr::eq(a, b) {
        mul_with_scratch(differences, a_difference, a_difference, scratch);
        false
    } else {
        let b_negative = abs_difference_into(b_difference, b_low, b_high);
        mul_with_scratch(differences, a_difference, b_difference, scratch);
        a_negative != b_negative
    };
    let (low, high) = out.split_at_mut(2 * half);
    mul_with_scratch(low, a_low, b_low, scratch);
    mul_with_scratch(high, a_high, b_high, scratch);

    // Adding low + high in the middle turns the quarters (p, q, r, s) into (p, p+q+r, q+r+s, s),
    // which share q + r. Carries off the top cancel, since the final value fits.
    let ((p, q), (r, s)) = (low.split_at_mut(half), high.split_at_mut(half));
    let shared_carry = u64::from(add_assign(r, q));
    let q_carry = shared_carry + u64::from(add_into(q, r, p));
    let r_carry = shared_carry + u64::from(add_assign(r, s));
    add_carry(s, r_carry);
    add_carry(high, q_carry);
    if negative {
        add_assign(&mut out[half..], differences);
    } else {
        sub_assign(&mut out[half..], differences);
    }
}

#[inline(always)]
fn add_carry(x: &mut [u64], mut carry: u64) {
    for limb in x {
        let wrapped;
        (*limb, wrapped) = limb.overflowing_add(carry);
        if !wrapped {
            break;
        }
        carry = 1;
    }
}
