//! Text in the styles of other systems is read as they mean it, or refused with the cause.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::BigRational;
use ringpoly::{Fp, Gf2Poly, Poly, TextRing};

use crate::{read, refusal};

#[track_caller]
fn all_read<R: TextRing<Context = ()>>(expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(Poly::new(read::<R>(text)).to_string(), expected, "{text:?}");
    }
}

#[track_caller]
fn all_refused<R: TextRing<Context = ()>>(words: &str, texts: &[&str]) {
    for text in texts {
        let (_, cause) = refusal::<R>(text);
        assert!(cause.contains(words), "{text:?}: {cause}");
    }
}

#[test]
fn each_list_starts_at_its_own_end() {
    let texts = [
        "Poly([1, 0, -2, 3], x)",
        "PurePoly([1, 0, -2, 3], t, domain=ZZ)",
        "Pol([1, 0, -2, 3])",
        "Pol([0, 1, 0, -2, 3], 'y)",
        "poly1d([ 1,  0, -2,  3])",
        "np.poly1d([1., 0., -2., 3.], variable='z')",
        "Polrev([3, -2, 0, 1])",
        "[3 -2 0 1]",
        "[ 3. -2.\n  0.  1.]",
        "[ 3.e+00 -2.e+00  0.e+00  1.e+00]",
        "array([ 3, -2,  0,  1], dtype=int8)",
        "[np.int64(3), np.float64(-2.0), 0, 1]",
        "Polynomial([ 3., -2.,  0.,  1.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')",
        "fmpz_poly([3, -2, 0, 1])",
        "fmpq_poly([6, -4, 0, 2], 2)",
        "fmpz_series([3, -2, 0, 1, 9], prec=4)",
    ];
    all_read::<BigInt>("3 - 2*x + x^3", &texts);
    all_read::<f64>("3 - 2*x + x^3", &texts);
    let residues = [
        "nmod_poly([3, 5], 7)",
        "fmpz_mod_poly([3, 5], fmpz_mod_poly_ctx(7))",
        "Poly([-2, 3], x, modulus=7)",
        "5 mod 7\\*x\n + 3 mod 7",
        r"\operatorname{Poly}{\left( - 2 x + 3, x, domain=\mathbb{F}_{7} \right)}",
    ];
    all_read::<Fp<7>>("3 + 5*x", &residues);
    all_refused::<BigInt>("not this ring's modulus", &residues);
    all_read::<Complex64>(
        "(1.5 + 2.25*i) + (10 - 30*i)*x",
        &["[ 1.5 +2.25j 10. -30.j  ]", "[1.5+2.25j 10-30j]", "array([ 1.5 +2.25j, 10. -30.j  ])"],
    );
    let faded =
        r"$x \mapsto \text{1j}\color{LightGray}{ + (\text{0j})\,x} + (\text{(2+0j)})\,x^{2}$";
    all_read::<Complex64>("(0 + 1*i) + 2*x^2", &[faded]);
    all_read::<Poly<i64>>("(1 + 2*y) + 3*x", &["[[1 2] [3]]", "[[1 2]\n [3 0]]"]);
    all_read::<f64>("-1", &["[1 - 2]", "[-1000.0 E-3]"]);

    all_refused::<f64>("at the top or at the constant", &["Poly([1, 2])"]);
    all_refused::<f64>("shifted", &["Polynomial([1., 2.], domain=[0., 4.], window=[-1.,  1.])"]);
    all_refused::<f64>("keyword", &["poly1d([1, 2], True)"]);
    all_refused::<f64>("not a known argument", &["poly1d([1, 2], r=True)"]);
    all_refused::<f64>("not a known function", &["Chebyshev([1., 2.])", "1.0 + 2.0·T₁(x)"]);
    all_refused::<f64>("left out", &["[   0    1 ... 1998 1999]", "array([0, 1, ..., 9])"]);
    all_refused::<f64>("radius", &["([0.100 +/- 5.57e-18])*x + 1.00"]);
}

#[test]
fn names_prompts_and_dress() {
    let texts = [
        "1//2*x^2 - 3",
        "1/2*$.1^2 - 3",
        "$.1^2/2 - 3",
        "x.^2./2 - 3",
        "\\frac{1}{2}\\*x^2\n - 3",
        "Polynomial(-3 + 1//2*x^2)",
        "Pol(x^2/2 - 3)",
        r"{\displaystyle p(x)=0.5\,x^{2}-3}",
        r"$\displaystyle \frac{x^{2}}{2} - 3$",
        r"$x \mapsto \text{-3.0}\color{LightGray}{ + \text{0.0}\,x} + \text{0.5}\,x^{2}$",
        "p(x) = x^2/2 - 3",
        "p := t^2/2 - 3;",
        "y = x^2/2 - 3",
        "f[x_] := x^2/2 - 3",
        "%12 = 1/2*x^2 - 3",
        "Out[1]= -3 + x^2/2",
        "Out[2]//InputForm= -3 + x^2/2",
        "Out[3]: Poly(1/2*x**2 - 3, x, domain='QQ')",
        "(%o1) x^2/2-3",
        ">>> p = [-3, 0, 1/2]",
    ];
    all_read::<BigRational>("-3 + 1/2*x^2", &texts);
    all_refused::<f64>("equation", &["x = 1", "a = a^2 - 1"]);
    all_refused::<f64>("found `=`", &["x^2 = 1", "p(2) = 5", "p == 1", "p = x = 1"]);
    all_refused::<f64>("two variables", &["p(x) = t + 1", "Poly(x + 1, t)"]);
    let read = Poly::<i8>::parse_with_variable_in("p(θ) = 200 - 199", &());
    assert_eq!(read, Ok((Poly::one(), Some("θ".to_owned()))));
}

#[test]
fn an_order_term_ends_a_series() {
    let texts = [
        "1 + x + O(x^2)",
        "1 + t + O(t**2)",
        r"1 + x + O\left(x^{2}\right)",
        r"1 + x + \mathcal{O}(x^2)",
        "1 + x + O[x]^2",
        "1 + $.1 + O($.1^5)",
        "O(x^3) + x^2 + x^999999 + x + 1 + O(x²)",
    ];
    all_read::<i64>("1 + x", &texts);
    all_read::<i64>("0", &["O(x^3)", "x + O(x)"]);
    all_read::<i64>("x + 2*x^2", &["O^2 + O(O + 1)"]);
    all_refused::<i64>("p-adic", &["3 + O(5^2)", "(1 + O(5^20))*x", "3 + O(5)"]);
    all_refused::<i64>("another point", &["x + O((x - 1)**3, (x, 1))", "1 + O(x**(-3), (x, oo))"]);
    all_refused::<i64>("whole series", &["(1 + O(x))^2", "2*O(x)"]);
    all_refused::<i64>("two variables", &["1 + x + O(t^2)"]);
    all_refused::<Poly<i64>>("order term", &["(1 + O(y^2))*x", "x + O(y^2)"]);
}

#[test]
fn a_line_break_is_no_operator() {
    let layouts = [
        " 2\nx  + 1",
        " 2\r\nx  + 1\r\n",
        "   2    \n- x  + x",
        "    2\n-1 x + 3",
        "        2\n-(x + 1)",
        "x\n-\n2",
        "x\n─\n2",
        "10\n--\n3 ",
        "     1\n-x + -\n     2",
        "2\nx",
        "   2    / 3\\\n- x  + O\\x /",
        "   9    8 >\n- x  + x  >",
    ];
    all_refused::<BigRational>("two-dimensional layout", &layouts);
    all_refused::<i64>("second polynomial", &["x + 1\nx + 2", "(x + 1)\r(x + 2)", "x\u{2028}x"]);
    all_refused::<i64>("one polynomial or two", &["x + 1\n-x + 2", "1\n-2\n-3"]);
    let wrapped = [
        "3 x^2 -\n2 x +\n1",
        "3*\nx^2\n - 2x\n + 1",
        "  1\n-2x\n+3x^2",
        "3x^2 - x\n- x + 1",
        "3x^2 - 2x + 6\n-2\n-3",
        "3\\\nx^2 - 2x + 1",
        "$3\nx^2 - 2x + 1$",
        " \n3 x^2 - 2 x + 1",
    ];
    all_read::<i64>("1 - 2*x + 3*x^2", &wrapped);
}

#[test]
fn a_letter_that_may_be_no_variable() {
    let numbers =
        ["1.5D-3", "1D+3", "1.5d0", "1.5f-3", "1.5b-3", "1.5 e-3", "0x1p-3", "3u8", "0o17"];
    all_refused::<f64>("part of the number", &numbers);
    all_refused::<f64>("part of the number", &["1.5D-3*x + 1", "x + 1.5D-3"]);
    all_refused::<f64>("not a known function", &["f(3)", "Z(5)^2", "p(x)", "1 + ζ(3)"]);
    all_refused::<f64>("repeating digits", &["0.1(6)", "1.234(5)*x"]);
    all_read::<f64>("-3 + 1.5*x", &["1.5D - 3", "1.5*d-3", "0.5D-3+D", "3d/2-3"]);
    all_read::<f64>("2*x + x^2", &["s(s + 2)", "t(2) + t(1)t(1)"]);
}

#[test]
fn bit_patterns_over_gf2() {
    let cases: [(&str, &[usize]); 7] = [
        ("0x11b", &[0, 1, 3, 4, 8]),
        ("0b1011", &[0, 1, 3]),
        ("x^8 + 0x1B", &[0, 1, 3, 4, 8]),
        ("p = 0b11*0b11", &[0, 2]),
        ("0x1_0000_0000_0000_0002", &[1, 64]),
        ("0x0", &[]),
        ("[3 2 1]", &[0, 2]),
    ];
    for (text, exponents) in cases {
        let p: Gf2Poly = text.parse().unwrap();
        assert_eq!(p.exponents().collect::<Vec<_>>(), exponents, "{text}");
        assert_eq!(p.to_string(), Poly::<Fp<2>>::from(&p).to_string());
    }
    assert!("[0x1b, 0x1]".parse::<Gf2Poly>().is_err());
}
