//! Text and serde over `GaloisField`.

use ringpoly::{GaloisField, Gf, Poly};

use crate::extensions::field;

fn samples() -> impl Iterator<Item = Poly<Gf>> {
    let sizes = [(2, 1), (2, 8), (2, 128), (3, 20), (7, 1), (u64::MAX - 58, 2)];
    sizes.into_iter().map(|(p, k)| field(GaloisField::new(p, k).unwrap()).poly(6))
}

#[test]
fn printed_text_reads_back() {
    for f in samples() {
        for text in [f.to_string(), f.display().latex().descending().to_string()] {
            assert_eq!(Poly::parse_in(&text, f.context()).as_ref(), Ok(&f), "{text}");
        }
        assert_eq!(f.context().parse(&f.coeff(0).to_string()), Ok(f.coeff(0)));
    }
}

#[test]
fn numbers_are_patterns_or_below_the_prime() {
    let [bytes, odd] = [(2, 8), (5, 3)].map(|(p, k)| GaloisField::new(p, k).unwrap());
    let read = |text, field| Poly::<Gf>::parse_in(text, field);
    for text in [
        "0x1d*x + 0b11",
        "(a^4 + a^3 + a^2 + 1)x + a + 1",
        "[0x3, a^8 + a^2 + a]",
        "-0X1D x - (0x03)",
    ] {
        assert_eq!(read(text, &bytes), bytes.poly([3, 29]), "{text}");
    }
    assert_eq!(read("-2 + ax + 3a^2 x^12 - 3a^2 x^12", &odd), odd.poly([3, 5]));
    let refusal = |text, field| read(text, field).unwrap_err().to_string();
    let cause = refusal("29x + 3", &bytes);
    assert!(["character 1", "`0x1d`", "`1`"].iter().all(|part| cause.contains(part)), "{cause}");
    let cause = refusal("x - 29", &odd);
    assert!(cause.contains("`(4 + a^2)`") && cause.contains("`4`"), "{cause}");
    for text in ["2x", "(2)", "[1, 2]", "1e1", "1.0", "256", "0x100", &"9".repeat(50)] {
        assert!(Poly::<Gf>::parse_in(text, &bytes).is_err(), "{text}");
    }
    assert!(read("0x1d", &odd).is_err() && odd.parse("x").is_err());
}

#[cfg(feature = "serde")]
#[test]
fn stored_polynomials_carry_their_field() {
    for f in samples() {
        let (json, bytes) =
            (serde_json::to_string(&f).unwrap(), postcard::to_allocvec(&f).unwrap());
        assert_eq!(serde_json::from_str::<Poly<Gf>>(&json).unwrap(), f);
        assert_eq!(postcard::from_bytes::<Poly<Gf>>(&bytes).unwrap(), f);
        let json = serde_json::to_string(f.context()).unwrap();
        assert_eq!(&serde_json::from_str::<GaloisField>(&json).unwrap(), f.context());
    }
    let f = GaloisField::new(3, 2).unwrap().poly([8, 1]).unwrap();
    let json = r#"{"modulus":3,"extension":[1,0,1],"coeffs":[8,1]}"#;
    assert_eq!(serde_json::to_string(&f).unwrap(), json);
    assert!(serde_json::from_str::<Poly<ringpoly::Zn>>(json).is_err());
    let faults = [
        ("[8,", "[9,", "coefficient 0"),
        ("[1,0", "[2,0", "reducible"),
        ("[1,0", "[4,0", "below the modulus"),
        (":3", ":9", "must be a prime"),
        (r#""extension":[1,0,1],"#, "", "extension"),
    ];
    for (right, wrong, cause) in faults {
        let error = serde_json::from_str::<Poly<Gf>>(&json.replace(right, wrong)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[cfg(feature = "serde")]
#[test]
fn packed_bits_are_stored_as_they_are() {
    use ringpoly::Gf2Poly;
    let cases = [(vec![], "0x0"), (vec![0x11b], "0x11b"), (vec![5, 1], "0x10000000000000005")];
    for (words, text) in cases {
        let (f, json) = (Gf2Poly::from_words(words), format!("{text:?}"));
        assert_eq!(serde_json::to_string(&f).unwrap(), json);
        assert_eq!(serde_json::from_str::<Gf2Poly>(&json).unwrap(), f);
        let bytes = postcard::to_allocvec(&f).unwrap();
        assert_eq!(bytes[1..], f.to_bytes());
        assert_eq!(postcard::from_bytes::<Gf2Poly>(&bytes).unwrap(), f);
    }
    for json in ["283", r#""283""#, r#""0x""#, r#""0x+1""#, r#""x^4000000000""#] {
        assert!(serde_json::from_str::<Gf2Poly>(json).is_err(), "{json}");
    }
}
