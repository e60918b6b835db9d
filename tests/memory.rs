//! Scratch, retained memory and refused allocations, seen through a counting allocator.
//!
//! The counters are global, so everything is in one test.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ringpoly::{Error, Modulus, Poly, int, release_memory};

const MIB: usize = 1 << 20;

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
static LARGEST_GRANTED: AtomicUsize = AtomicUsize::new(usize::MAX);

struct Counting;

#[allow(unsafe_code)]
// SAFETY: every request goes to the system's allocator unchanged, or is refused with null.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() > LARGEST_GRANTED.load(Relaxed) {
            return std::ptr::null_mut();
        }
        PEAK.fetch_max(LIVE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The most memory that `work` holds at once, starting from cold caches.
fn peak_of(work: impl FnOnce()) -> usize {
    release_memory();
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    work();
    PEAK.load(Relaxed) - before
}

fn words(len: usize, seed: u64) -> impl Iterator<Item = u64> {
    (1..=len as u64).map(move |index| (index + seed).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

fn scratch_is_within_six_results() {
    // The worst lengths are a little past a power of two.
    for (a_len, b_len) in
        [(280_000, 280_000), (300_000, 300_000), (350_000, 350_000), (540_000, 130_000)]
    {
        let allowed = 7 * 8 * (a_len + b_len) + 4 * MIB;
        for modulus in [998_244_353, u64::MAX - 58] {
            let m = Modulus::new(modulus).unwrap();
            let (a, b) = (m.poly(words(a_len, 0)), m.poly(words(b_len, 1)));
            assert!(peak_of(|| drop(&a * &b)) <= allowed, "{a_len}x{b_len} modulo {modulus}");
        }
        let (a, b): (Vec<u64>, Vec<u64>) = (words(a_len, 0).collect(), words(b_len, 1).collect());
        assert!(peak_of(|| drop(int::mul_limbs(&a, &b))) <= allowed, "{a_len}x{b_len} limbs");
    }
}

fn checked_integers_add_three_words_a_coefficient() {
    for len in [150_000, 270_000] {
        // One large pair, so that the sizes alone cannot rule out an overflow.
        let small = |seed| words(len, seed).map(|word| word as i64 >> 60);
        let [a, b] = [0, 1].map(|seed| Poly::new(small(seed).chain([1 << 31]).collect()));
        assert!(peak_of(|| drop(&a * &b)) <= (7 + 3) * 8 * 2 * len + 4 * MIB, "{len}");
    }
}

fn caches_are_bounded_and_released() {
    release_memory();
    let before = LIVE.load(Relaxed);
    for (len, prime) in (100..1100).zip(ringpoly::ntt::primes(30, 1 << 12)) {
        drop(Modulus::new(prime).unwrap().poly(words(len, 0)).square());
        drop(Poly::new(vec![1.5f64; 7 * len]).square());
    }
    // The oldest tables and plans have gone, so this is far below the documented caps.
    let retained = LIVE.load(Relaxed) - before;
    assert!((MIB / 8..12 * MIB).contains(&retained), "{retained} bytes are retained");
    release_memory();
    assert!(LIVE.load(Relaxed) < before + MIB / 16);
}

fn a_refused_allocation_is_an_error() {
    let a = Modulus::new(u64::MAX - 58).unwrap().poly(words(1 << 18, 0));
    let (limbs, expected): (Vec<u64>, _) = (words(1 << 18, 0).collect(), a.square());
    // The first limit refuses the result, and the second only the scratch.
    for limit in [MIB, 5 * MIB] {
        release_memory();
        LARGEST_GRANTED.store(limit, Relaxed);
        let outcomes = [a.try_mul(&a).map(drop), int::try_mul_limbs(&limbs, &limbs).map(drop)];
        LARGEST_GRANTED.store(usize::MAX, Relaxed);
        assert!(
            outcomes.iter().all(|outcome| matches!(outcome, Err(Error::OutOfMemory { .. }))),
            "{outcomes:?}"
        );
    }
    assert!(a.square() == expected);
}

#[test]
fn memory_is_as_documented() {
    scratch_is_within_six_results();
    checked_integers_add_three_words_a_coefficient();
    caches_are_bounded_and_released();
    a_refused_allocation_is_an_error();
}
