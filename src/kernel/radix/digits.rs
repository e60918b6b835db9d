//! Decimal digits, eight at a time in the lanes of a word.

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const EIGHT_DIGITS: u64 = 100_000_000;

/// The value of at most 19 ASCII digits.
#[inline(always)]
pub(super) fn read_group(digits: &[u8]) -> u64 {
    let (head, eights) = digits.as_rchunks();
    let head = head.iter().fold(0, |high, digit| high * 10 + u64::from(digit - b'0'));
    eights.iter().fold(head, |high, &eight| high * EIGHT_DIGITS + read_eight(eight))
}

/// Fills `digits`, at most 19, with `group` and leading zeros.
#[inline(always)]
pub(super) fn write_group(digits: &mut [u8], mut group: u64) {
    let (head, eights) = digits.as_rchunks_mut();
    for eight in eights.iter_mut().rev() {
        (*eight, group) = (write_eight(group % EIGHT_DIGITS), group / EIGHT_DIGITS);
    }
    let mut group = group as u32;
    for digit in head.iter_mut().rev() {
        (*digit, group) = (b'0' + (group % 10) as u8, group / 10);
    }
}

/// Each product adds a multiple of every lane to its neighbour, in lanes twice as wide as before.
#[inline(always)]
fn read_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) - ZEROS;
    let twos = ones.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// 5243/2^19 divides by 100 up to 10^4, and 103/2^10 by 10 up to 100.
#[inline(always)]
fn write_eight(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 5243) >> 19 & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (twos - 10 * tens) << 8 | ZEROS).to_le_bytes()
}
