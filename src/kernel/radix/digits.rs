//! ASCII digits, eight at a time in the lanes of a word.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const ZEROS: u64 = ONES * b'0' as u64;
const EIGHT_DIGITS: u64 = 100_000_000;

/// The value of digits in a base up to 36, which fits a word.
#[inline(always)]
pub(super) fn read_group(digits: &[u8], base: u64) -> u64 {
    let (head, eights) = digits.as_rchunks();
    let value = |&digit: &u8| values(digit.into(), 1, base);
    let head = head.iter().map(value).fold(0, |high, digit| high * base + digit);
    eights.iter().fold(head, |high, &eight| high * base.pow(8) + read_eight(eight, base))
}

/// What the digits stand for, in the bytes that `ones` marks. A letter has bit 6 set, and counts
/// from 1 in its low five bits.
#[inline(always)]
fn values(digits: u64, ones: u64, base: u64) -> u64 {
    if base == 10 {
        return digits & (15 * ones);
    }
    (digits & (31 * ones)) + (digits >> 6 & ones) * 25 - 16 * ones
}

/// Each step joins neighbouring lanes into one that is twice as wide.
#[inline(always)]
fn read_eight(digits: [u8; 8], base: u64) -> u64 {
    let join = |lanes: u64, bits: u32, even: u64, factor: u64| {
        (lanes & even) * factor + (lanes >> bits & even)
    };
    let twos = join(values(u64::from_le_bytes(digits), ONES, base), 8, 0x00ff_00ff_00ff_00ff, base);
    join(join(twos, 16, 0x0000_ffff_0000_ffff, base.pow(2)), 32, 0xffff_ffff, base.pow(4))
}

/// Fills `digits`, at most 20, with `group` in decimal and leading zeros.
#[inline(always)]
pub(super) fn write_decimal(digits: &mut [u8], mut group: u64) {
    let (head, eights) = digits.as_rchunks_mut();
    for eight in eights.iter_mut().rev() {
        (*eight, group) = (decimal_eight(group % EIGHT_DIGITS), group / EIGHT_DIGITS);
    }
    let mut group = group as u32;
    for digit in head.iter_mut().rev() {
        (*digit, group) = (b'0' + (group % 10) as u8, group / 10);
    }
}

/// 5243/2^19 divides by 100 up to 10^4, and 103/2^10 by 10 up to 100.
#[inline(always)]
fn decimal_eight(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 5243) >> 19 & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (twos - 10 * tens) << 8 | ZEROS).to_le_bytes()
}

/// Fills `digits`, a multiple of eight, with `group` in base 2^`bits` and leading zeros.
#[inline(always)]
pub(super) fn write_bits(digits: &mut [u8], mut group: u64, bits: u32) {
    // Each step parts every lane in two. `starts` marks their lowest bits.
    let part = |lanes: u64, starts: u64, digits: u32| {
        let low = (starts << (digits * bits)) - starts;
        (lanes & low) | (lanes >> (digits * bits) & low) << (8 * digits)
    };
    for eight in digits.as_chunks_mut().0.iter_mut().rev() {
        let values = part(part(part(group, 1, 4), 0x1_0000_0001, 2), 0x0001_0001_0001_0001, 1);
        let letters = (values + (128 - 10) * ONES) >> 7 & ONES;
        *eight = (values + ZEROS + letters * u64::from(b'a' - b'0' - 10)).to_be_bytes();
        group >>= 8 * bits;
    }
}
