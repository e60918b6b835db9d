//! Numbers, names, brackets and order terms.

use num_bigint::BigUint;

use super::TextRing;
use super::fault::{At, Fault, Parsed, quote};
use super::grammar::{Atom, Bracket, Parser, Place};
use super::names;
use super::number::magnitude_of;
use super::terms::{Value, is_finite};
use crate::Error;

impl<'a, R: TextRing> Parser<'a, R> {
    pub(super) fn atom(&mut self, place: Place) -> Parsed<Atom<R>> {
        let at = self.scan.token_start();
        if self.scan.is_at_number() {
            self.literal(place, at).map(Atom::Value)
        } else if matches!(self.scan.peek(), Some(b'(' | b'{' | b'[')) || self.scan.eat_cast() {
            self.group()
        } else if self.scan.eat_fraction() {
            match self.latex_argument()? {
                Atom::Value(numerator) => self.denominator(numerator, at),
                Atom::Open(_) => Ok(Atom::Open(Bracket::Numerator(at))),
            }
        } else if self.is_at_order_term() {
            self.order_term()?;
            Err(Fault::new(at, "an order term can only be added to the whole series"))
        } else if let Some(name) = self.scan.name() {
            if name == "Mod" && self.scan.eat("(") {
                return Ok(Atom::Open(Bracket::Residue));
            }
            self.named(name, at).map(Atom::Value)
        } else {
            Err(self.scan.unexpected("a number, a variable or `(`"))
        }
    }

    fn literal(&mut self, place: Place, at: usize) -> Parsed<Value<R>> {
        self.number.read(&mut self.scan, !matches!(place, Place::Divisor))?;
        if self.reads_bit_patterns
            && let Some(exponents) = self.number.set_bits()
        {
            let terms = exponents.map(|degree| (degree, R::one_in(self.cx)));
            return Ok(Value::from_terms(terms, self.cx));
        }
        let negative = match place {
            // -2^2 is -(2^2).
            Place::First(negative) if !self.scan.is_at_power() => std::mem::take(negative),
            _ => false,
        };
        if negative {
            self.budget.pay_residue::<R>().at(at)?;
        }
        self.number.value(negative, at, self.cx, self.budget).map(Value::constant)
    }

    /// Takes an opening bracket, or all of a bracketed element in the ring's own notation.
    fn group(&mut self) -> Parsed<Atom<R>> {
        let (at, text) = (self.scan.offset(), self.scan.rest());
        let (open, closing) = match text.as_bytes()[0] {
            b'(' => (b'(', ")"),
            b'{' => (b'{', "}"),
            _ => (b'[', "]"),
        };
        self.scan.advance(1);
        let len = self.scan.len_to_closing(open, closing.as_bytes()[0]);
        if let Some(len) = len {
            let offered = if open == b'(' { &text[1..=len] } else { &text[..len + 2] };
            if let Some(value) = R::from_group_in(offered, self.cx, self.budget).at(at)? {
                self.scan.advance(len + 1);
                return self.ring_constant(value, at).map(Atom::Value);
            }
        }
        if open != b'[' {
            Ok(Atom::Open(Bracket::Group { closing }))
        } else if len.is_some_and(|len| text[..=len].contains("+/-")) {
            Err(Fault::new(at, "a ball with a radius is not an element: print its midpoint"))
        } else {
            Err(Fault::new(at, "square brackets are for a whole list of coefficients"))
        }
    }

    /// Takes what ends a bracket whose sum is `value`.
    pub(super) fn close(&mut self, bracket: Bracket<R>, value: Value<R>) -> Parsed<Atom<R>> {
        match bracket {
            Bracket::Group { closing } => self.scan.expect(closing)?,
            Bracket::Numerator(at) => {
                self.scan.expect("}")?;
                return self.denominator(value, at);
            }
            Bracket::Denominator(numerator, at) => {
                self.scan.expect("}")?;
                return self.divide(numerator, value, at).map(Atom::Value);
            }
            // The rest of PARI's `Mod(3, 7)`.
            Bracket::Residue => {
                self.scan.expect(",")?;
                self.own_modulus()?;
                self.scan.expect(")")?;
            }
        }
        Ok(Atom::Value(value))
    }

    fn denominator(&mut self, numerator: Value<R>, at: usize) -> Parsed<Atom<R>> {
        match self.latex_argument()? {
            Atom::Value(denominator) => self.divide(numerator, denominator, at).map(Atom::Value),
            Atom::Open(_) => Ok(Atom::Open(Bracket::Denominator(numerator, at))),
        }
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
    fn latex_argument(&mut self) -> Parsed<Atom<R>> {
        match self.scan.peek() {
            Some(b'{') => self.group(),
            Some(digit @ b'0'..=b'9') => {
                let value =
                    R::from_u64_in(u64::from(digit - b'0'), self.cx).at(self.scan.offset())?;
                self.scan.advance(1);
                Ok(Atom::Value(Value::constant(value)))
            }
            _ => Err(self.scan.unexpected("`{`")),
        }
    }

    fn named(&mut self, name: &'a str, at: usize) -> Parsed<Value<R>> {
        if self.variable == Some(name) {
            self.mentions += 1;
            if self.doubt.is_some() && names::doubt(name, at, self.scan).is_none() {
                self.doubt = None;
            }
            return Ok(Value::Monomial(None, 1));
        }
        if let Some(value) = R::from_text_in(name, self.cx).at(at)? {
            return self.ring_constant(value, at);
        }
        if names::is_reserved(name) {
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
        let doubt = names::doubt(name, at, self.scan);
        if let Some(known) = self.variable.replace(name) {
            let (known, name) = (quote(known), quote(name));
            let two = || Fault::new(at, format!("two variables, {known} and {name}"));
            return Err(self.doubt.take().or(doubt).unwrap_or_else(two));
        }
        (self.doubt, self.mentions) = (doubt, self.mentions + 1);
        Ok(Value::Monomial(None, 1))
    }

    /// Takes note of a name that a label or a call gives as a variable.
    pub(super) fn declare(&mut self, name: &'a str, at: usize) -> Parsed<()> {
        // What follows the name has no bearing on it.
        let whole = self.scan;
        self.scan = whole.within(whole.offset()..whole.offset());
        self.named(name, at)?;
        self.scan = whole;
        Ok(())
    }

    pub(super) fn is_at_order_term(&mut self) -> bool {
        self.scan.is_at_big_o()
            && self.variable != Some("O")
            && !matches!(R::from_text_in("O", self.cx), Ok(Some(_)))
    }

    /// Takes `O(x^3)` or Mathematica's `O[x]^3`, and returns the exponent.
    pub(super) fn order_term(&mut self) -> Parsed<usize> {
        let start = self.scan.token_start();
        self.scan.name();
        let (inner, outer) = if self.scan.eat("(") { ("", ")") } else { ("]", "") };
        self.scan.eat(if outer.is_empty() { "[" } else { "" });
        if self.scan.is_at_number() {
            let cause = "this order term has no variable: a p-adic number is not an element";
            return Err(Fault::new(start, cause));
        }
        let not_at_zero = || {
            let cause = "an order term must hold a power of the variable: \
                a series about another point than 0 is not read";
            Fault::new(start, cause)
        };
        let (at, name) = (self.scan.token_start(), self.scan.name().ok_or_else(not_at_zero)?);
        if self.named(name, at)?.is_constant() || !self.scan.eat(inner) {
            return Err(not_at_zero());
        }
        match if self.scan.is_at_power() { self.scan.power()? } else { (false, 1) } {
            (false, order) if self.scan.eat(outer) => Ok(order.try_into().unwrap_or(usize::MAX)),
            _ => Err(not_at_zero()),
        }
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

    /// Takes a modulus, which must be the ring's.
    pub(super) fn own_modulus(&mut self) -> Parsed<()> {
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
}
