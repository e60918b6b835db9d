//! Any text is read or refused; what is read prints and reads back; the rings agree.
#![no_main]

use ringpoly::num_bigint::BigInt;
use ringpoly::num_complex::Complex64;
use ringpoly::num_rational::BigRational;
use ringpoly::{Error, Fp, Gf2Poly, Poly, TextRing};

fn read<R: TextRing<Context = ()>>(text: &str) -> Option<Poly<R>> {
    match text.parse::<Poly<R>>() {
        Ok(poly) => {
            let styled = poly.display().variable("t").descending().latex();
            for printed in [poly.to_string(), styled.to_string()] {
                let again: Poly<R> = printed.parse().expect("printed text reads back");
                assert_eq!(format!("{again:?}"), format!("{poly:?}"));
            }
            Some(poly)
        }
        Err(Error::Parse { position, cause, .. }) => {
            assert!((1..=text.chars().count() + 1).contains(&position) && !cause.contains('\n'));
            None
        }
        Err(other) => panic!("{other}"),
    }
}

/// Whether the text may expand to much that is within the limits, which only slows the search.
fn may_be_large(text: &str) -> bool {
    let is_mark = |c: char| "^eE⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c);
    let exponents = text.replace("**", "^").split(is_mark).skip(1).fold(1.0, |product, rest| {
        let digits = rest.chars().skip_while(|c| !c.is_alphanumeric());
        let digits = digits.take_while(|&c| c.is_ascii_digit() || c == '_').count();
        product * 10f64.powi(digits.max(1) as i32)
    });
    exponents > 1e3
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if may_be_large(text) {
        return;
    }
    read::<f32>(text);
    read::<Complex64>(text);
    read::<Poly<Fp<7>>>(text);
    if let Ok(binary) = text.parse::<Gf2Poly>() {
        assert_eq!(binary.to_string().parse(), Ok(binary));
    }
    let (small, rational) = (read::<i8>(text), read::<BigRational>(text));
    let Some(integer) = read::<BigInt>(text) else {
        return assert_eq!(small, None);
    };
    if let Some(rational) = rational {
        assert_eq!(rational, integer.map(|n| n.clone().into()));
    }
    if let Some(small) = small {
        assert_eq!(small.map(|&n| BigInt::from(n)), integer);
    }
});
