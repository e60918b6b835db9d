//! Long runs of decimal digits, in vectors.
//!
//! The low 16 digits of each group in a block lie side by side. Each pass over them halves or doubles
//! the lanes, and is a plain loop for the compiler to vectorise.

use bytemuck::{cast_slice, cast_slice_mut};

use super::digits::{read_group, write_decimal};
use crate::simd::autovectorize;

/// The groups in a block.
pub(super) const BLOCK: usize = 32;

const TEN_TO_8: u64 = 100_000_000;
const TEN_TO_16: u64 = TEN_TO_8 * TEN_TO_8;

/// Reads `digits`, the highest first, which are 18 or 19 to a group.
pub(super) fn read_block(groups: &mut [u64; BLOCK], digits: &[u8]) {
    let width = digits.len() / BLOCK;
    let mut eights = [[0u64; 2]; BLOCK];
    for ((group, low), digits) in groups.iter_mut().zip(&mut eights).zip(digits.rchunks(width)) {
        let (head, tail) = digits.split_last_chunk::<16>().expect("18 or 19 digits");
        *group = if width == 18 { read_group(&head[..2], 10) } else { read_group(&head[..3], 10) };
        *low = bytemuck::cast(*tail);
    }
    autovectorize(
        #[inline(always)]
        || {
            for two in cast_slice_mut::<_, u16>(&mut eights) {
                *two = (*two & 15) * 10 + (*two >> 8 & 15);
            }
            for four in cast_slice_mut::<_, u32>(&mut eights) {
                *four = (*four & 0xff) * 100 + (*four >> 16);
            }
            for eight in eights.as_flattened_mut() {
                *eight = (*eight & 0xffff) * 10_000 + (*eight >> 32);
            }
        },
    );
    for (group, [high, low]) in groups.iter_mut().zip(eights) {
        *group = *group * TEN_TO_16 + high * TEN_TO_8 + low;
    }
}

/// The reverse of [`read_block`].
pub(super) fn write_block(digits: &mut [u8], groups: &[u64; BLOCK]) {
    let width = digits.len() / BLOCK;
    let (mut eights, mut fours) = ([[0u32; 2]; BLOCK], [[0u32; 4]; BLOCK]);
    for ((group, low), digits) in groups.iter().zip(&mut eights).zip(digits.rchunks_mut(width)) {
        let (head, tail) = (group / TEN_TO_16, group % TEN_TO_16);
        if width == 18 {
            write_decimal(&mut digits[..2], head);
        } else {
            write_decimal(&mut digits[..3], head);
        }
        *low = [(tail / TEN_TO_8) as u32, (tail % TEN_TO_8) as u32];
    }
    autovectorize(
        #[inline(always)]
        || {
            for eight in eights.as_flattened_mut() {
                *eight = (*eight / 10_000) | (*eight % 10_000) << 16;
            }
            for (twos, four) in
                fours.as_flattened_mut().iter_mut().zip(cast_slice::<_, u16>(&eights))
            {
                *twos = u32::from(four / 100) | u32::from(four % 100) << 16;
            }
            for two in cast_slice_mut::<_, u16>(&mut fours) {
                *two = (*two / 10) | (*two % 10) << 8 | u16::from_le_bytes(*b"00");
            }
        },
    );
    for (digits, low) in digits.rchunks_mut(width).zip(&fours) {
        digits[width - 16..][..16].copy_from_slice(cast_slice(low));
    }
}
