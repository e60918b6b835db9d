//! Any bytes are refused, or give a valid polynomial that both formats keep.
#![no_main]

use ringpoly::num_bigint::BigInt;
use ringpoly::num_complex::Complex32;
use ringpoly::num_rational::BigRational;
use ringpoly::{BigZn, Fp, Poly, SerdeRing, Zn};

fn check<R: SerdeRing>(bytes: &[u8]) {
    let read: [Option<Poly<R>>; 2] =
        [serde_json::from_slice(bytes).ok(), postcard::from_bytes(bytes).ok()];
    for poly in read.into_iter().flatten() {
        let copies: [Poly<R>; 3] = [
            Poly::new_in(poly.coeffs().to_vec(), poly.context()).unwrap(),
            serde_json::from_str(&serde_json::to_string(&poly).unwrap()).unwrap(),
            postcard::from_bytes(&postcard::to_allocvec(&poly).unwrap()).unwrap(),
        ];
        for copy in copies {
            assert_eq!(format!("{copy:?}"), format!("{poly:?}"));
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check::<i128>(bytes);
    check::<BigInt>(bytes);
    check::<BigRational>(bytes);
    check::<Complex32>(bytes);
    check::<Fp<97>>(bytes);
    check::<BigZn>(bytes);
    check::<Poly<Zn>>(bytes);
});
