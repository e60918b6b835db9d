//! The choice of instruction set.

use std::sync::LazyLock;

use super::portable::Portable;

/// An instruction set that this CPU has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Isa {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(super::avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(super::avx512::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(super::neon::Neon),
}

/// The environment variable that caps the instruction set. It is read once.
const CAP_VARIABLE: &str = "RINGPOLY_ISA";
const NAMES: [&str; 4] = ["portable", "neon", "avx2", "avx512"];

impl Isa {
    /// The widest instruction set that the CPU has and the cap allows.
    #[inline]
    pub(crate) fn current() -> Self {
        static CURRENT: LazyLock<Isa> = LazyLock::new(|| {
            let cap = std::env::var_os(CAP_VARIABLE).unwrap_or_default();
            Isa::capped(&cap.to_string_lossy()).unwrap_or_else(|| {
                // The cap affects speed alone, so a typing error must not stop the program.
                eprintln!("ringpoly: ignoring {CAP_VARIABLE}={cap:?}, which is none of {NAMES:?}");
                Isa::available().last().unwrap_or(Isa::Portable(Portable))
            })
        });
        *CURRENT
    }

    /// `None` if `cap` is neither empty nor a name.
    fn capped(cap: &str) -> Option<Self> {
        let rank = |name: &str| NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
        let highest = if cap.trim().is_empty() { NAMES.len() } else { rank(cap.trim())? };
        Self::available().filter(|isa| rank(isa.name()) <= Some(highest)).last()
    }

    /// Everything that the CPU has, narrowest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Portable(Portable)),
            #[cfg(target_arch = "x86_64")]
            super::avx2::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            super::avx512::Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "aarch64")]
            super::neon::Neon::detect().map(Self::Neon),
        ]
        .into_iter()
        .flatten()
    }

    #[inline]
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Portable(_) => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => "neon",
        }
    }

    /// True where no optional instruction may be used.
    #[inline]
    pub(crate) fn is_portable(self) -> bool {
        matches!(self, Self::Portable(_))
    }
}

/// Whether doubles round to nearest, as the exact kernels assume. A C host can leave another
/// mode set, and then one of these two sums moves the wrong way.
#[inline]
pub(crate) fn rounds_to_nearest() -> bool {
    let rounder = std::hint::black_box((3u64 << 51) as f64);
    (rounder + 0.75) - (rounder + 0.25) == 1.0
}

/// `dispatch!(isa, simd => body)` compiles `body` once for each instruction set, and runs the one
/// that `isa` names with `simd` bound to its token.
macro_rules! dispatch {
    ($isa:expr, $simd:ident => $body:expr) => {
        match $isa {
            $crate::simd::Isa::Portable($simd) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Isa::Avx2($simd) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Isa::Avx512($simd) => $body,
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Isa::Neon($simd) => $body,
        }
    };
}
pub(crate) use dispatch;

/// `kernel!(simd => body)` runs `body`, which takes its variables by value, inside
/// [`Simd::vectorize`](super::Simd::vectorize) on the current instruction set.
macro_rules! kernel {
    ($simd:ident => $body:expr) => {
        $crate::simd::dispatch!($crate::simd::Isa::current(), $simd => {
            $crate::simd::Simd::vectorize($simd, #[inline(always)] move || $body)
        })
    };
}
pub(crate) use kernel;

/// [`kernel`] for a route that the portable instruction set never takes, and is not compiled for.
macro_rules! vector_kernel {
    ($simd:ident => $body:expr) => {
        $crate::simd::dispatch!($crate::simd::Isa::current(), $simd => {
            $crate::simd::Simd::vectorize_natively($simd, #[inline(always)] move || $body)
        })
    };
}
pub(crate) use vector_kernel;

/// Runs plain Rust with the instructions that the compiler's own vectoriser makes good use of. It is
/// compiled at most twice. Mark `work` `#[inline(always)]`.
#[inline(always)]
pub(crate) fn autovectorize<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = match Isa::current() {
        Isa::Portable(_) => None,
        Isa::Avx2(simd) => Some(simd),
        Isa::Avx512(simd) => Some(simd.0),
    } {
        return super::Simd::vectorize(simd, work);
    }
    work()
}

#[cfg(test)]
mod tests {
    use super::Isa;

    #[test]
    fn the_cap_selects_each_available_instruction_set() {
        for isa in Isa::available() {
            assert_eq!(Isa::capped(&isa.name().to_uppercase()).map(Isa::name), Some(isa.name()));
        }
        assert_eq!(Isa::capped("").map(Isa::name), Isa::available().last().map(Isa::name));
        assert!(Isa::capped("sse9").is_none());
    }
}
