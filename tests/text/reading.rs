use std::num::Wrapping;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::BigRational;
use ringpoly::{Fp, Modulus, Poly};

use crate::read;

#[test]
fn every_spelling_of_one_polynomial() {
    let spellings = [
        "3*x^2 - 2*x + 1",
        "3*x**2 - 2*x + 1",
        "1 - 2 x + 3 x^2",
        "1-2x+3x^2;",
        "3 x^{2} - 2 x + 1",
        "$3 \\, \\alpha^{2} - 2 \\cdot \\alpha + 1$",
        "\\left(3 x_{1} - 2\\right) \\times x_{1} + 1",
        "3·θ² − 2⋅θ + 1",
        "3 × theta^(2) – 2theta¹ + theta⁰",
        "\u{feff} 3\u{a0}t^2\r\n\t- 2 t\n+ 1\n",
        "x^2 + 1 - x + 2x^2 - x + 0x^7",
        "+1 + -2*x - -3*x*x",
        "1 + x*-2 + 3 x x",
        "2x^2 + (x - 1)^2",
        "(3x + 1)(x - 1) + 2",
        "1 + x(-2 + x(3))",
        "(6x^2 - 4x + 2)/2",
        "\\frac{6x^2 + 2}{2} - \\frac42 x",
        "0x3x^2 - 0b10*x + 001",
        "3.0x^2 - 0.2e1x + 100e-2",
        "Poly(3*x**2 - 2*x + 1, x, domain='ZZ')",
        "[1, -2, 3]",
        "[ 1,−2,\n 3, 0, ]",
        "{1, 1 - 3, 6/2}",
    ];
    for text in spellings {
        assert_eq!(read::<i64>(text), [1, -2, 3], "{text}");
        assert_eq!(read::<f64>(text), [1.0, -2.0, 3.0], "{text}");
        assert_eq!(read::<BigInt>(text), [1, -2, 3].map(BigInt::from), "{text}");
        assert_eq!(read::<Fp<97>>(text), [1, -2, 3].map(Fp::from), "{text}");
    }
}

#[test]
fn precedence_and_small_cases() {
    let cases: [(&str, &[i64]); 16] = [
        ("1 - x^2", &[1, 0, -1]),
        ("0", &[]),
        ("[]", &[]),
        ("{}", &[]),
        ("x - x", &[]),
        ("0x", &[]),
        ("0^0", &[1]),
        ("-2^2", &[-4]),
        ("(-2)^2 - (-x)^3", &[4, 0, 0, 1]),
        ("x*-2 - x/-1", &[0, -1]),
        ("2^3x", &[0, 8]),
        ("4/2x", &[0, 2]),
        ("40/2*10^2 + 2*10^2", &[2200]),
        ("1_000 + 12\\\r\n34x", &[1000, 1234]),
        ("{x + 1}^2", &[1, 2, 1]),
        ("x²(x² + x⁴)^2", &[0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 1]),
    ];
    for (text, expected) in cases {
        assert_eq!(read::<i64>(text), expected, "{text}");
    }
}

#[test]
fn a_machine_integer_needs_to_hold_only_the_result() {
    assert_eq!(read::<i8>("-128 - x*128"), [-128, -128]);
    assert_eq!(read::<u8>("(x - 1)^2 + 2x"), [1, 0, 1]);
    assert_eq!(read::<u64>("2^64 - 1"), [u64::MAX]);
    assert_eq!(read::<Wrapping<u8>>("257 - x"), [Wrapping(1), Wrapping(255)]);
}

#[test]
fn floats_as_each_system_prints_them() {
    let spellings = [
        "0.00150000000000000*x + 0.500000000000000",
        "1.5000000000 E-3*x + 0.50000000000",
        "0.5 + 1.5*^-3 x",
        "0.5` + 1.5`20.*^-3*x",
        ".15e-2*x+.5",
        "1.5 \\times 10^{-3} x + \\frac{1}{2}",
        "1.5·10⁻³x + 1./2",
        "[5E-1, 15e−4]",
    ];
    for text in spellings {
        assert_eq!(read::<f64>(text), [0.5, 0.0015], "{text}");
    }
    assert_eq!(read::<f64>("-Infinity + ∞x"), [f64::NEG_INFINITY, f64::INFINITY]);
    assert_eq!(read::<f32>("16777217.0000000001"), [16_777_218.0], "rounded once");
}

#[test]
fn fractions() {
    let ratio = |n: i64, d: i64| BigRational::new(n.into(), d.into());
    for text in
        ["3/4*x - 1/2", "3*x/4 - 0.5", "\\frac{3}{4} x - 2^-1", "(3x - 2)/4", "[-5e-1, .75]"]
    {
        assert_eq!(read::<BigRational>(text), [ratio(-1, 2), ratio(3, 4)], "{text}");
    }
    assert_eq!(read::<Fp<7>>("1/2"), [Fp::new(4)]);
}

#[test]
fn complex_coefficients() {
    let spellings = [
        "(1 + 2*I)*x - 3*I",
        "(1+2j)*x + (0-3j)",
        "x + 2ix - 3i",
        "(1. + 2. I) z - 3 I",
        "(1 + 2\\mathrm{i}) x + 3 i^3",
        "[-3i, 1 + 2im]",
    ];
    for text in spellings {
        assert_eq!(read::<Complex64>(text), [Complex64::new(0.0, -3.0), Complex64::new(1.0, 2.0)]);
    }
}

#[test]
fn residues_with_their_modulus() {
    let m = Modulus::new(7).unwrap();
    let spellings = [
        "Mod(1, 7)*x^2 + Mod(4, 7)",
        "Poly(x**2 - 3, x, modulus=7)",
        "Poly(x**2 + 4, x, domain='GF(7)')",
        "8x^2 + 70000000000000000000000000000000000000004",
    ];
    for text in spellings {
        assert_eq!(Poly::parse_in(text, &m), Ok(m.poly([4, 0, 1])), "{text}");
    }
}

#[test]
fn nested_polynomials_have_y_inside() {
    let expected = [vec![0, 0, 1], vec![0, 2], vec![1]].map(Poly::new);
    for text in ["(x + y)^2", "y^2 + 2xy + x^2", "(y^2) + (2*y)*t + t^2", "[[0, 0, 1], 2y, [1]]"] {
        assert_eq!(read::<Poly<i64>>(text), expected, "{text}");
    }
}

#[test]
fn a_long_product_of_factors_is_their_product() {
    type F = Fp<998_244_353>;
    let text: String = (1..=300).map(|root| format!("(x - {root})")).collect();
    let expected: Poly<F> =
        (1..=300).map(|root| Poly::new(vec![-F::new(root), F::new(1)])).product();
    assert_eq!(text.parse(), Ok(expected));
}
