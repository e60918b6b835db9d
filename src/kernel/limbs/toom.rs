//! Five third-sized limb products in place of nine, by evaluation at 0, 1, -1, 2 and infinity.

use super::mul_with_scratch;
use crate::word::limbs::{
    abs_difference_into, add_assign, copy_padded, divide_exactly_by_three, mul_add_word,
    shift_right, sub_assign, trimmed,
};

/// `out = a·b`, where `b` is no longer than `a` but longer than two of its thirds, rounded up.
pub(super) fn mul_into(out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let third = a.len().div_ceil(3);
    let width = third + 1;
    let (products, scratch) = scratch.split_at_mut(6 * width);
    let (a_values, scratch) = scratch.split_at_mut(3 * width);

    let a_negative = evaluate(a_values, a, third);
    let (b_values, negative) = if std::ptr::eq(a, b) {
        (&*a_values, false)
    } else {
        let b_negative = evaluate(&mut out[..3 * width], b, third);
        (&out[..3 * width], a_negative != b_negative)
    };
    let values = a_values.chunks(width).zip(b_values.chunks(width));
    for (product, (x, y)) in products.chunks_mut(2 * width).zip(values) {
        mul_with_scratch(product, x, y, scratch);
    }
    let (at_zero, rest) = out.split_at_mut(2 * third);
    let (middle, at_infinity) = rest.split_at_mut(2 * third);
    mul_with_scratch(at_zero, &a[..third], &b[..third], scratch);
    mul_with_scratch(at_infinity, &a[2 * third..], &b[2 * third..], scratch);

    // Each comment gives the combination of the product's coefficients c0..c4 that is left.
    // None is negative.
    let [second, first, third_coeff] = split_in_three(products);
    let sub_at_minus_one = if negative { add_assign } else { sub_assign };
    sub_at_minus_one(third_coeff, first);
    divide_exactly_by_three(third_coeff); // c1 + c2 + 3c3 + 5c4
    let odd = &mut a_values[..2 * width];
    odd.copy_from_slice(second);
    sub_at_minus_one(odd, first);
    shift_right(odd, 1); // c1 + c3
    sub_assign(second, at_zero); // c1 + c2 + c3 + c4
    sub_assign(third_coeff, second);
    shift_right(third_coeff, 1); // c3 + 2c4
    sub_assign(third_coeff, at_infinity);
    sub_assign(third_coeff, at_infinity); // c3
    sub_assign(second, odd);
    sub_assign(second, at_infinity); // c2
    sub_assign(odd, third_coeff); // c1

    middle.copy_from_slice(&second[..2 * third]);
    add_assign(at_infinity, trimmed(&second[2 * third..]));
    add_assign(&mut out[third..], trimmed(odd));
    add_assign(&mut out[3 * third..], trimmed(third_coeff));
}

/// Writes the values at 1, -1 (its magnitude) and 2. Returns whether that at -1 is negative.
fn evaluate(values: &mut [u64], x: &[u64], third: usize) -> bool {
    let (low, middle, high) = (&x[..third], &x[third..2 * third], &x[2 * third..]);
    let [at_one, at_minus_one, at_two] = split_in_three(values);
    copy_padded(at_one, low);
    add_assign(at_one, high);
    let negative = abs_difference_into(at_minus_one, at_one, middle);
    add_assign(at_one, middle);
    at_two.copy_from_slice(at_one);
    add_assign(at_two, high);
    mul_add_word(at_two, 2, 0);
    sub_assign(at_two, low);
    negative
}

fn split_in_three(x: &mut [u64]) -> [&mut [u64]; 3] {
    let (first, rest) = x.split_at_mut(x.len() / 3);
    let (second, third) = rest.split_at_mut(first.len());
    [first, second, third]
}
