//! A C host can leave another rounding mode set. An exact product is then right, or an error.
#![cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
#![allow(unsafe_code)]

use std::hint::black_box;

use ringpoly::{Error, Modulus, int};

use crate::oracle::Random;

unsafe extern "C" {
    safe fn fesetround(mode: i32) -> i32;
}

/// The other three modes are 1, 2 and 3 times this.
const MODE_STEP: i32 = if cfg!(target_arch = "x86_64") { 0x400 } else { 0x40_0000 };

fn check<T: PartialEq>(what: &str, compute: impl Fn() -> Result<T, Error>) {
    let expected = compute().unwrap();
    for mode in 1..4 {
        assert_eq!(fesetround(mode * MODE_STEP), 0);
        let found = black_box(&compute as &dyn Fn() -> Result<T, Error>)();
        fesetround(0);
        match found {
            Ok(found) => assert!(found == expected, "{what} is wrong in mode {mode}"),
            Err(error) => assert!(error.to_string().contains("round to nearest"), "{error}"),
        }
    }
}

#[test]
fn no_exact_result_is_silently_wrong() {
    // Valgrind's arithmetic ignores the mode, and its conversions do not.
    if std::env::var("LD_PRELOAD").is_ok_and(|libraries| libraries.contains("vgpreload")) {
        return;
    }
    let mut random = Random(9);
    for m in [17, 1 << 16, 998_244_353, 1_000_000_007, 1_125_899_903_827_969, u64::MAX - 58] {
        for len in [20, 300, 1000] {
            let cx = Modulus::new(m).unwrap();
            let [a, b] = [(); 2].map(|()| cx.poly((0..len).map(|_| random.word())));
            check("a product", || a.try_mul(&b));
            check("a multiple", || a.try_scale(&b.coeff(0)));
        }
    }
    for len in [300, 40_000] {
        let [a, b] = [(); 2].map(|()| (0..len).map(|_| random.word()).collect::<Vec<_>>());
        check("an integer product", || int::try_mul_limbs(&a, &b));
    }
}
