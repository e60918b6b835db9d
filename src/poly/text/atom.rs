//! Numbers, names and brackets, and the wrappers that PARI and SymPy print.

use num_bigint::BigUint;

use super::TextRing;
use super::grammar::{Parser, Place};
use super::number::magnitude_of;
use super::scan::{At, Fault, Parsed, quote};
use super::terms::{Value, is_finite};
use crate::Error;

/// Names that mean something else, and so are never taken for the variable. Case is ignored.
const RESERVED: &[&str] = &[
    "pi",
    "π",
    "\\pi",
    "nan",
    "inf",
    "infinity",
    "oo",
    "zoo",
    "indeterminate",
    "undefined",
    "null",
    "none",
    "na",
    "true",
    "false",
    "\\dots",
    "\\cdots",
    "\\ldots",
];

impl<'a, R: TextRing> Parser<'a, R> {
    pub(super) fn atom(&mut self, place: Place) -> Parsed<Value<R>> {
        let at = self.scan.token_start();
        if self.scan.is_at_number() {
            self.number.read(&mut self.scan, !matches!(place, Place::Divisor))?;
            let negative = match place {
                // -2^2 is -(2^2).
                Place::First(negative) if !self.scan.is_at_power() => std::mem::take(negative),
                _ => false,
            };
            self.number.value(negative, at, self.cx, self.budget).map(Value::constant)
        } else if matches!(self.scan.peek(), Some(b'(' | b'{' | b'[')) {
            self.group()
        } else if self.scan.eat_fraction() {
            let (numerator, denominator) = (self.latex_argument()?, self.latex_argument()?);
            self.divide(numerator, denominator, at)
        } else if let Some(name) = self.scan.name() {
            self.named(name, at)
        } else {
            Err(self.scan.unexpected("a number, a variable or `(`"))
        }
    }

    /// Runs `read` one bracket deeper.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.budget.enter().at(self.scan.offset())?;
        let result = read(self);
        self.budget.leave(depth);
        result
    }

    fn group(&mut self) -> Parsed<Value<R>> {
        self.nested(|parser| {
            let (at, text) = (parser.scan.offset(), parser.scan.rest());
            let (open, closing) = match text.as_bytes()[0] {
                b'(' => (b'(', ")"),
                b'{' => (b'{', "}"),
                _ => (b'[', "]"),
            };
            parser.scan.advance(1);
            if let Some(len) = parser.scan.len_to_closing(open, closing.as_bytes()[0]) {
                let offered = if open == b'(' { &text[1..=len] } else { &text[..len + 2] };
                if let Some(value) = R::from_group_in(offered, parser.cx, parser.budget).at(at)? {
                    parser.scan.advance(len + 1);
                    return parser.ring_constant(value, at);
                }
            }
            if open == b'[' {
                return Err(Fault::new(at, "square brackets are for a whole list of coefficients"));
            }
            let value = parser.subexpression()?;
            parser.scan.expect(closing)?;
            Ok(value)
        })
    }

    /// An element in the ring's own notation.
    fn ring_constant(&mut self, value: R, at: usize) -> Parsed<Value<R>> {
        if !value.belongs_in(self.cx) {
            return Err(Error::NotInRing).at(at);
        }
        self.allows_non_finite |= !is_finite(&value, self.cx);
        Ok(Value::constant(value))
    }

    /// `{...}`, or one digit as in `\frac12`.
    fn latex_argument(&mut self) -> Parsed<Value<R>> {
        match self.scan.peek() {
            Some(b'{') => self.group(),
            Some(digit @ b'0'..=b'9') => {
                let value =
                    R::from_u64_in(u64::from(digit - b'0'), self.cx).at(self.scan.offset())?;
                self.scan.advance(1);
                Ok(Value::constant(value))
            }
            _ => Err(self.scan.unexpected("`{`")),
        }
    }

    fn named(&mut self, name: &'a str, at: usize) -> Parsed<Value<R>> {
        if self.variable == Some(name) {
            return Ok(Value::Monomial(None, 1));
        }
        if let Some(value) = R::from_text_in(name, self.cx).at(at)? {
            return self.ring_constant(value, at);
        }
        if name == "Mod" && self.scan.eat("(") {
            return self.nested(Self::pari_residue);
        }
        if RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(name)) {
            return Err(Fault::new(at, format!("{} has no value in this ring", quote(name))));
        }
        if let Some(first) = self.first_of_two_factors(name, at)? {
            self.scan.retreat(name.len() - first.len());
            return self.named(first, at);
        }
        if name.chars().count() > 1 && matches!(self.scan.bytes(), [b'(' | b'{' | b'[', ..]) {
            let cause =
                format!("{} is not a known function; for a product, write `*`", quote(name));
            return Err(Fault::new(at, cause));
        }
        if let Some(known) = self.variable.replace(name) {
            let (known, name) = (quote(known), quote(name));
            return Err(Fault::new(at, format!("two variables, {known} and {name}")));
        }
        Ok(Value::Monomial(None, 1))
    }

    /// The first letter of `ix` or `xy`, where a constant of the ring touches the variable.
    fn first_of_two_factors(&self, name: &'a str, at: usize) -> Parsed<Option<&'a str>> {
        let letters: Vec<&str> = name.split_inclusive(|_| true).take(3).collect();
        let &[first, second] = &letters[..] else { return Ok(None) };
        let is_constant = |letter: &str| {
            letter.starts_with(char::is_alphabetic)
                && matches!(R::from_text_in(letter, self.cx), Ok(Some(_)))
        };
        if !is_constant(first) && !is_constant(second) {
            return Ok(None);
        }
        let variable = self.variable.unwrap_or(if name == "xi" { "" } else { "x" });
        let is_bare = self.scan.offset() == at + name.len();
        if is_bare && letters.iter().all(|&letter| letter == variable || is_constant(letter)) {
            return Ok(Some(first));
        }
        let cause = format!("`{name}` is ambiguous: write `{first}*{second}`, or rename it");
        Err(Fault::new(at, cause))
    }

    /// The rest of `Mod(3, 7)`.
    fn pari_residue(&mut self) -> Parsed<Value<R>> {
        let value = self.subexpression()?;
        self.scan.expect(",")?;
        self.own_modulus()?;
        self.scan.expect(")")?;
        Ok(value)
    }

    /// Takes a modulus, which must be the ring's.
    fn own_modulus(&mut self) -> Parsed<()> {
        let at = self.scan.token_start();
        let digits = self.scan.digits(10);
        if digits.is_empty() {
            return Err(self.scan.unexpected("a modulus"));
        }
        let modulus = magnitude_of(digits.as_bytes(), 10).at(at)?;
        if modulus == BigUint::ZERO || R::characteristic_in(self.cx) != Some(modulus) {
            return Err(Fault::new(at, format!("{} is not this ring's modulus", quote(digits))));
        }
        Ok(())
    }

    /// What follows the expression in `Poly(x + 1, x, domain='ZZ')` or `Poly(x, x, modulus=7)`.
    pub(super) fn sympy_arguments(&mut self) -> Parsed<()> {
        while self.scan.eat(",") {
            let at = self.scan.token_start();
            if self.scan.eat("modulus=") {
                self.own_modulus()?;
            } else if self.scan.eat("domain='GF(") {
                self.own_modulus()?;
                self.scan.expect(")'")?;
            } else if self.scan.eat("domain='") {
                self.scan.skip_while(|c| c != '\'');
                self.scan.expect("'")?;
            } else {
                let name = self.scan.name().ok_or_else(|| self.scan.unexpected("the variable"))?;
                self.named(name, at)?;
            }
        }
        Ok(())
    }
}
