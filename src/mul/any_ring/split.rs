//! What the divide-and-conquer products share: windows and unbalanced operands.

use crate::error::{Error, try_vec};
use crate::kernel::window::Window;
use crate::ring::Ring;

/// Fills the window from `whole(product, scratch)`, which writes the whole product. One allocation
/// holds the scratch and, for a partial window, the product.
pub(super) fn through_whole_product<R: Ring>(
    window: Window<R>,
    scratch_len: usize,
    cx: &R::Context,
    whole: impl FnOnce(&mut [R], &mut [R]) -> Result<(), Error>,
) -> Result<(), Error> {
    let len = window.product_len();
    let Window { out, start, .. } = window;
    let spare = if out.len() == len { 0 } else { len };
    let mut scratch = try_vec(R::zero_in(cx), spare + scratch_len)?;
    let (product, scratch) = scratch.split_at_mut(spare);
    if spare == 0 {
        return whole(out, scratch);
    }
    whole(product, scratch)?;
    out.swap_with_slice(&mut product[start..start + out.len()]);
    Ok(())
}

/// The whole product, by `whole(product, left, right, scratch)` on each block of the longer
/// operand. Factors keep their sides. Takes as much of `scratch` as the shorter operand is long.
pub(super) fn by_blocks<R: Ring>(
    out: &mut [R],
    (a, b): (&[R], &[R]),
    block_len: usize,
    scratch: &mut [R],
    cx: &R::Context,
    mut whole: impl FnMut(&mut [R], &[R], &[R], &mut [R]) -> Result<(), Error>,
) -> Result<(), Error> {
    let a_is_longer = a.len() >= b.len();
    let (long, short) = if a_is_longer { (a, b) } else { (b, a) };
    let (overlap, scratch) = scratch.split_at_mut(short.len() - 1);
    for (index, block) in long.chunks(block_len).enumerate() {
        let part = &mut out[index * block_len..][..block.len() + overlap.len()];
        let (left, right) = if a_is_longer { (block, short) } else { (short, block) };
        overlap.swap_with_slice(&mut part[..short.len() - 1]);
        whole(part, left, right, scratch)?;
        if index > 0 {
            R::add_slice_in(part, overlap, cx)?;
        }
    }
    Ok(())
}
