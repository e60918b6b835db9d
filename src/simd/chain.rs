//! Sums and differences of limbs in one chain of carries, which compiled loops do not keep in a flag.

/// `out = x ± y`, where `x` is `out` itself if it is `None`. The slices have one length. Returns
/// the carry or the borrow.
#[inline(always)]
pub(crate) fn add_or_sub<const SUB: bool>(out: &mut [u64], x: Option<&[u64]>, y: &[u64]) -> bool {
    assert!(y.len() == out.len() && x.is_none_or(|x| x.len() == out.len()));
    let (len, target) = (out.len(), out.as_mut_ptr());
    let carry: u8;
    // Single limbs come first, and then fours. `inc`, `dec` and `lea` leave the carry flag alone.
    macro_rules! step {
        ($instruction:literal, $offset:literal) => {
            concat!(
                "mov {limb}, [{x} + 8*{at} + ",
                $offset,
                "]\n",
                $instruction,
                " {limb}, [{y} + 8*{at} + ",
                $offset,
                "]\n",
                "mov [{out} + 8*{at} + ",
                $offset,
                "], {limb}"
            )
        };
    }
    macro_rules! chain {
        ($instruction:literal) => {
            // SAFETY: the three pointers are each to `len` limbs, and only those of `out` are written.
            unsafe {
                std::arch::asm!(
                    "test {singles}, {singles}",
                    "jz 3f",
                    "2:",
                    step!($instruction, 0),
                    "inc {at}",
                    "dec {singles}",
                    "jnz 2b",
                    "3:",
                    "dec {fours}",
                    "js 5f",
                    "4:",
                    step!($instruction, 0),
                    step!($instruction, 8),
                    step!($instruction, 16),
                    step!($instruction, 24),
                    "lea {at}, [{at} + 4]",
                    "dec {fours}",
                    "jns 4b",
                    "5:",
                    "setc {carry}",
                    out = in(reg) target,
                    x = in(reg) x.map_or(target.cast_const(), <[u64]>::as_ptr),
                    y = in(reg) y.as_ptr(),
                    at = inout(reg) 0usize => _,
                    singles = inout(reg) len % 4 => _,
                    fours = inout(reg) len / 4 => _,
                    limb = out(reg) _,
                    carry = lateout(reg_byte) carry,
                    options(nostack),
                )
            }
        };
    }
    if SUB {
        chain!("sbb")
    } else {
        chain!("adc")
    }
    carry != 0
}

/// `sum += term`, in three words of which the lowest is first.
#[inline(always)]
pub(crate) fn accumulate(sum: &mut [u64; 3], term: u128) {
    // SAFETY: the instructions touch only these registers and the flags.
    unsafe {
        std::arch::asm!(
            "add {0}, {low}",
            "adc {1}, {high}",
            "adc {2}, 0",
            inout(reg) sum[0],
            inout(reg) sum[1],
            inout(reg) sum[2],
            low = in(reg) term as u64,
            high = in(reg) (term >> 64) as u64,
            options(pure, nomem, nostack),
        );
    }
}
