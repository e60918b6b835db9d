//! The inner step of a limb product, in portable code and on the add-with-carry instructions.

#[cfg(target_arch = "x86_64")]
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The most limbs of one operand that a [`Row`] takes: their sums fill the x86-64 registers.
pub(crate) const STRIP: usize = 8;

/// One row of long multiplication, on sums that stay in registers from row to row.
pub(crate) trait Row: Copy {
    /// Computes `sums[..W]` + `strip`·`factor` + `addend`, which always fits W + 1 limbs.
    /// Returns the lowest and leaves the others in `sums[..W]`. W is from 1 to [`STRIP`].
    fn row<const W: usize>(
        self,
        sums: &mut [u64; STRIP],
        strip: &[u64; W],
        factor: u64,
        addend: u64,
    ) -> u64;

    /// A [`row`](Self::row) for each limb of `long`, whose lowest limb replaces that of `out`. With
    /// `ADD`, that of `out` is its addend. The slices have one length.
    #[inline(always)]
    fn rows<const W: usize, const ADD: bool>(
        self,
        sums: &mut [u64; STRIP],
        strip: &[u64; W],
        out: &mut [u64],
        long: &[u64],
    ) {
        row_by_row::<W, ADD>(self, sums, strip, out, long);
    }

    /// Subtracts `strip`·`factor` + `borrow` from `x`, and returns what the next limb owes.
    /// W is 1, 2, 4 or 8.
    #[inline(always)]
    fn sub_row<const W: usize>(
        self,
        x: &mut [u64; W],
        strip: &[u64; W],
        factor: u64,
        mut borrow: u64,
    ) -> u64 {
        for index in 0..W {
            let taken = u128::from(strip[index]) * u128::from(factor) + u128::from(borrow);
            let wrapped;
            (x[index], wrapped) = x[index].overflowing_sub(taken as u64);
            borrow = (taken >> 64) as u64 + u64::from(wrapped);
        }
        borrow
    }
}

#[inline(always)]
fn row_by_row<const W: usize, const ADD: bool>(
    kernel: impl Row,
    sums: &mut [u64; STRIP],
    strip: &[u64; W],
    out: &mut [u64],
    long: &[u64],
) {
    for (slot, &factor) in out.iter_mut().zip(long) {
        *slot = kernel.row(sums, strip, factor, if ADD { *slot } else { 0 });
    }
}

/// Rows in double-word arithmetic.
#[derive(Clone, Copy)]
pub(crate) struct PortableRow;

impl Row for PortableRow {
    #[inline(always)]
    fn row<const W: usize>(
        self,
        sums: &mut [u64; STRIP],
        strip: &[u64; W],
        factor: u64,
        addend: u64,
    ) -> u64 {
        let (mut lowest, mut carry) = (0, addend);
        for index in 0..W {
            let wide = u128::from(strip[index]) * u128::from(factor)
                + u128::from(sums[index])
                + u128::from(carry);
            *(if index == 0 { &mut lowest } else { &mut sums[index - 1] }) = wide as u64;
            carry = (wide >> 64) as u64;
        }
        sums[W - 1] = carry;
        lowest
    }
}

/// Rows on `mulx`, with the two independent carry chains of `adcx` and `adox`.
/// A value is proof that the CPU has them.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
pub(crate) struct AdxRow(());

#[cfg(target_arch = "x86_64")]
static HAS_ADX: AtomicBool = AtomicBool::new(false);

#[cfg(target_arch = "x86_64")]
impl AdxRow {
    /// `None` if the CPU lacks the instructions, or the instruction set is capped at portable.
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        static USABLE: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
            let usable = !super::Isa::current().is_portable()
                && is_x86_feature_detected!("adx")
                && is_x86_feature_detected!("bmi2");
            HAS_ADX.store(usable, Relaxed);
            usable
        });
        USABLE.then_some(Self(()))
    }

    /// What an earlier [`Self::detect`] found. It makes no call, so a caller saves no registers.
    #[inline(always)]
    pub(crate) fn detected() -> Option<Self> {
        HAS_ADX.load(Relaxed).then_some(Self(()))
    }
}

#[cfg(target_arch = "x86_64")]
impl Row for AdxRow {
    #[inline(always)]
    fn row<const W: usize>(
        self,
        sums: &mut [u64; STRIP],
        strip: &[u64; W],
        factor: u64,
        mut addend: u64,
    ) -> u64 {
        // Each sum moves into the register below it, which frees its own for the high half of
        // its product. Sums ride the overflow flag and low halves the carry flag.
        macro_rules! row {
            ($top:ident: $($below:ident $sum:ident $index:literal),*) => {
                // SAFETY: `self` proves that the instructions exist, and the only memory they
                // touch is the W limbs of `strip`, which they read.
                unsafe {
                    std::arch::asm!(
                        "xor {low:e}, {low:e}",
                        $(
                            concat!("adox {", stringify!($below), "}, {", stringify!($sum), "}"),
                            concat!("mulx {", stringify!($sum), "}, {low}, [{strip} + 8*", $index, "]"),
                            concat!("adcx {", stringify!($below), "}, {low}"),
                        )*
                        "mov {low:e}, 0",
                        concat!("adox {", stringify!($top), "}, {low}"),
                        concat!("adcx {", stringify!($top), "}, {low}"),
                        $($sum = inout(reg) sums[$index],)*
                        out = inout(reg) addend,
                        low = out(reg) _,
                        strip = in(reg) strip.as_ptr(),
                        in("rdx") factor,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        const { assert!(1 <= W && W <= STRIP) };
        match W {
            1 => row!(a: out a 0),
            2 => row!(b: out a 0, a b 1),
            3 => row!(c: out a 0, a b 1, b c 2),
            4 => row!(d: out a 0, a b 1, b c 2, c d 3),
            5 => row!(e: out a 0, a b 1, b c 2, c d 3, d e 4),
            6 => row!(f: out a 0, a b 1, b c 2, c d 3, d e 4, e f 5),
            7 => row!(g: out a 0, a b 1, b c 2, c d 3, d e 4, e f 5, f g 6),
            _ => row!(h: out a 0, a b 1, b c 2, c d 3, d e 4, e f 5, f g 6, g h 7),
        }
        addend
    }

    /// Beside a whole strip the compiler has too few registers for its own loop.
    #[inline(always)]
    fn rows<const W: usize, const ADD: bool>(
        self,
        sums: &mut [u64; STRIP],
        strip: &[u64; W],
        out: &mut [u64],
        long: &[u64],
    ) {
        assert_eq!(out.len(), long.len());
        let singles = if W < STRIP { long.len() } else { long.len() % 4 };
        let (first, out) = out.split_at_mut(singles);
        row_by_row::<W, ADD>(self, sums, strip, first, long);
        if W < STRIP || out.is_empty() {
            return;
        }
        let distance = (long[singles..].as_ptr() as usize).wrapping_sub(out.as_ptr() as usize);
        let slots = out.as_mut_ptr_range();
        // The stack holds the distance from `out` to `long`, the end of `out`, and a zero.
        macro_rules! row {
            ($start:ident $at:literal) => {
                row!($start $at: out a 0, a b 1, b c 2, c d 3, d e 4, e f 5, f g 6, g h 7)
            };
            ($start:ident $at:literal: $($below:ident $sum:ident $index:literal),*) => {concat!(
                "mov rdx, [rsp]\n",
                "mov rdx, [rdx + {slot} + ", $at, "]\n",
                row!(@$start $at),
                $(
                    "adox {", stringify!($below), "}, {", stringify!($sum), "}\n",
                    "mulx {", stringify!($sum), "}, {low}, [{strip} + 8*", $index, "]\n",
                    "adcx {", stringify!($below), "}, {low}\n",
                )*
                "adox {h}, [rsp + 16]\n",
                "adc {h}, 0\n",
                "mov [{slot} + ", $at, "], {out}",
            )};
            (@add $at:literal) => { concat!("mov {out}, [{slot} + ", $at, "]\nxor {low:e}, {low:e}\n") };
            (@overwrite $at:literal) => { "xor {out:e}, {out:e}\n" };
        }
        macro_rules! rows {
            ($start:ident: $($sum:ident $index:literal),*) => {
                // SAFETY: `self` proves that the instructions exist. They read the 8 limbs of
                // `strip`, visit the rest of `out` and `long` in fours, and restore the stack.
                unsafe {
                    std::arch::asm!(
                        "push 0",
                        "push {low}",
                        "push rdx",
                        "2:",
                        row!($start 0),
                        row!($start 8),
                        row!($start 16),
                        row!($start 24),
                        "add {slot}, 32",
                        "cmp {slot}, [rsp + 8]",
                        "jne 2b",
                        "add rsp, 24",
                        $($sum = inout(reg) sums[$index],)*
                        out = out(reg) _,
                        low = inout(reg) slots.end => _,
                        slot = inout(reg) slots.start => _,
                        strip = in(reg) strip.as_ptr(),
                        inout("rdx") distance => _,
                    )
                }
            };
        }
        if ADD {
            rows!(add: a 0, b 1, c 2, d 3, e 4, f 5, g 6, h 7)
        } else {
            rows!(overwrite: a 0, b 1, c 2, d 3, e 4, f 5, g 6, h 7)
        }
    }

    #[inline(always)]
    fn sub_row<const W: usize>(
        self,
        x: &mut [u64; W],
        strip: &[u64; W],
        factor: u64,
        mut borrow: u64,
    ) -> u64 {
        // The product's limbs are summed on the overflow flag. Their complements are added on the
        // carry flag, which starts at 1.
        macro_rules! sub_row {
            ($top:ident: $($below:ident $high:ident $index:literal),*) => {
                // SAFETY: `self` proves that the instructions exist. They read W limbs of `strip`,
                // and read and write W limbs of `x`.
                unsafe {
                    std::arch::asm!(
                        "xor {low:e}, {low:e}",
                        "stc",
                        $(
                            concat!("mulx {", stringify!($high), "}, {low}, [{strip} + 8*", $index, "]"),
                            concat!("adox {low}, {", stringify!($below), "}"),
                            "not {low}",
                            concat!("adcx {low}, [{x} + 8*", $index, "]"),
                            concat!("mov [{x} + 8*", $index, "], {low}"),
                        )*
                        "mov {a:e}, 0",
                        concat!("adox {", stringify!($top), "}, {a}"),
                        concat!("sbb {", stringify!($top), "}, -1"),
                        a = inout(reg) borrow => _,
                        b = out(reg) _,
                        $top = out(reg) borrow,
                        low = out(reg) _,
                        x = in(reg) x.as_mut_ptr(),
                        strip = in(reg) strip.as_ptr(),
                        in("rdx") factor,
                        options(nostack),
                    )
                }
            };
        }
        const { assert!(W.is_power_of_two() && W <= STRIP) };
        match W {
            1 => return PortableRow.sub_row(x, strip, factor, borrow),
            2 => sub_row!(c: a b 0, b c 1),
            4 => sub_row!(c: a b 0, b a 1, a b 2, b c 3),
            _ => sub_row!(c: a b 0, b a 1, a b 2, b a 3, a b 4, b a 5, a b 6, b c 7),
        }
        borrow
    }
}
