//! Lists, sums, products and powers, by recursive descent.

use super::TextRing;
use super::limits::Budget;
use super::number::Number;
use super::scan::{At, Fault, Parsed, Scanner, quote};
use super::terms::{Sum, Value, is_finite};
use crate::Error;
use crate::poly::Poly;

pub(super) struct Parser<'a, R: TextRing> {
    pub(super) scan: Scanner<'a>,
    pub(super) cx: &'a R::Context,
    pub(super) budget: &'a mut Budget,
    /// The variable, once it is known.
    pub(super) variable: Option<&'a str>,
    pub(super) number: Number,
    /// Whether the text spells out a NaN or an infinity. If not, one can only be an overflow.
    pub(super) allows_non_finite: bool,
    /// The unfinished products of every open bracket, each with its number of factors.
    factors: Vec<(Value<R>, usize)>,
}

/// Where a factor stands, which decides how much of its surroundings a number may absorb.
pub(super) enum Place<'a> {
    /// First in a term, with the term's minus sign, if it has one, for a number to take.
    First(&'a mut bool),
    Later,
    Divisor,
}

impl<'a, R: TextRing> Parser<'a, R> {
    pub(super) fn new(
        text: &'a str,
        variable: Option<&'a str>,
        cx: &'a R::Context,
        budget: &'a mut Budget,
    ) -> Self {
        let (scan, number, factors) = (Scanner::new(text), Number::default(), Vec::new());
        Self { scan, cx, budget, variable, number, allows_non_finite: false, factors }
    }

    /// Reads all of the text.
    pub(super) fn whole(mut self) -> Parsed<Poly<R>> {
        let delimiters = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]"), ("Poly(", ")")];
        let closing =
            delimiters.iter().find(|pair| self.scan.eat(pair.0)).map_or("", |pair| pair.1);
        let start = self.scan.token_start();
        let mut sum = Sum::new(self.scan.bytes().len());
        match self.list_closing() {
            Some(bracket) => self.list(&mut sum, bracket)?,
            None => self.sum(&mut sum)?,
        }
        if closing == ")" {
            self.sympy_arguments()?;
        }
        self.scan.expect(closing)?;
        self.scan.eat(";");
        if self.scan.peek().is_some() {
            return Err(self.scan.unexpected("an operator or the end"));
        }
        if let (Some(&[name]), Some(letter)) =
            (self.variable.map(str::as_bytes), self.number.exponent_letter)
            && name == letter
        {
            let cause = format!("`{}` is both the variable and an exponent mark", name as char);
            return Err(Fault::new(start, cause));
        }
        sum.into_poly(self.cx, self.budget).at(start)
    }

    /// Takes the opening bracket of a list, and returns the closing one. Braces also group, so
    /// they are a list only around the whole text, and with a comma in it or nothing.
    fn list_closing(&mut self) -> Option<&'static str> {
        if self.scan.eat("[") {
            return Some("]");
        }
        let mut inside = self.scan;
        inside.eat("{").then_some(())?;
        let len = inside.len_to_closing(b'{', b'}')?;
        let mut after = inside;
        after.advance(len + 1);
        let is_list = inside.rest()[..len].contains(',') || { inside }.eat("}");
        (is_list && matches!(after.peek(), None | Some(b';'))).then(|| {
            self.scan = inside;
            "}"
        })
    }

    fn list(&mut self, sum: &mut Sum<R>, closing: &str) -> Parsed<()> {
        let mut degree = 0;
        while !self.scan.eat(closing) {
            let at = self.scan.token_start();
            let coeff = self.subexpression()?;
            let text = self.scan.since(at);
            let coeff = coeff.into_constant(self.cx).filter(|_| self.variable_is_unused(text));
            let Some(coeff) = coeff else {
                return Err(Fault::new(at, format!("{} is not a coefficient", quote(text))));
            };
            if !self.scan.eat(",") {
                if !{ self.scan }.eat(closing) {
                    return Err(self.scan.unexpected(&format!("`,` or `{closing}`")));
                }
                if degree == 0 && looks_like_a_row(text) {
                    return Err(Fault::new(at, "one sum or several coefficients? Write commas"));
                }
            }
            sum.add(Value::Monomial(Some(coeff), degree), false, self.cx, self.budget).at(at)?;
            degree += 1;
        }
        Ok(())
    }

    /// A name that cancels, as in `[a - a]` or `[0 a]`, is still no coefficient.
    fn variable_is_unused(&self, text: &str) -> bool {
        self.variable.is_none_or(|name| !text.contains(name))
    }

    /// A sum inside brackets or between commas.
    pub(super) fn subexpression(&mut self) -> Parsed<Value<R>> {
        let at = self.scan.token_start();
        let (value, negative) = self.signed_term()?;
        if !negative && { self.scan }.eat_sign().is_none() {
            if let Value::Monomial(Some(coeff), _) = &value {
                self.check_finite(is_finite(coeff, self.cx), at)?;
            }
            return Ok(value);
        }
        let mut sum = Sum::new(0);
        self.add_terms(&mut sum, at, (value, negative))?;
        Ok(sum.into_value(self.cx))
    }

    fn sum(&mut self, sum: &mut Sum<R>) -> Parsed<()> {
        let at = self.scan.token_start();
        let first = self.signed_term()?;
        self.add_terms(sum, at, first)
    }

    /// Adds the term at `at`, which is already read, and all that follow it.
    fn add_terms(
        &mut self,
        sum: &mut Sum<R>,
        mut at: usize,
        first: (Value<R>, bool),
    ) -> Parsed<()> {
        let (mut value, mut negative) = first;
        loop {
            let finite = sum.add(value, negative, self.cx, self.budget).at(at)?;
            self.check_finite(finite, at)?;
            let Some(minus) = self.scan.eat_sign() else { return Ok(()) };
            at = self.scan.token_start();
            // Programs print `+ -3` and `- -3`; any other run of signs is a slip.
            let minus = minus != self.scan.eat_minus();
            (value, negative) = self.term(minus)?;
        }
    }

    fn check_finite(&self, finite: bool, at: usize) -> Parsed<()> {
        if finite || self.allows_non_finite { Ok(()) } else { Err(Error::overflow::<R>()).at(at) }
    }

    fn signed_term(&mut self) -> Parsed<(Value<R>, bool)> {
        let negative = self.scan.eat_sign() == Some(true);
        self.term(negative)
    }

    /// A product, and whether it is still to be negated.
    fn term(&mut self, mut negative: bool) -> Parsed<(Value<R>, bool)> {
        let (start, outer) = (self.scan.token_start(), self.factors.len());
        let first = self.factor(Place::First(&mut negative))?;
        self.factors.push((first, 1));
        let mut after_division = false;
        loop {
            let at = self.scan.token_start();
            let factor = if self.scan.eat_times() {
                negative ^= self.scan.eat_minus();
                self.factor(Place::Later)?
            } else if self.scan.eat_divide() {
                negative ^= self.scan.eat_minus();
                let divisor = self.factor(Place::Divisor)?;
                let dividend = self.finish_product(outer, start)?;
                let quotient = self.divide(dividend, divisor, at)?;
                self.factors.push((quotient, 1));
                after_division = true;
                continue;
            } else if self.scan.is_at_number() {
                return Err(Fault::new(at, "an operator or a comma is missing before this number"));
            } else if self.scan.is_at_factor() {
                let is_fraction = { self.scan }.eat_fraction();
                let factor = self.factor(Place::Later)?;
                // 1/2i and 1\frac{1}{2} each have two readings.
                if factor.is_constant() && (after_division || is_fraction) {
                    return Err(Fault::new(at, "ambiguous beside a fraction: write an operator"));
                }
                factor
            } else {
                return Ok((self.finish_product(outer, start)?, negative));
            };
            after_division = false;
            self.push_factor(factor, outer, at)?;
        }
    }

    /// Multiplies runs of equally many factors, in order, so a long product is quasi-linear.
    fn push_factor(&mut self, mut value: Value<R>, outer: usize, at: usize) -> Parsed<()> {
        let mut count = 1;
        while self.factors.len() > outer
            && let Some((left, left_count)) = self.factors.pop_if(|top| top.1 <= count)
        {
            value = left.mul(value, self.cx, self.budget).at(at)?;
            count += left_count;
        }
        self.factors.push((value, count));
        Ok(())
    }

    fn finish_product(&mut self, outer: usize, at: usize) -> Parsed<Value<R>> {
        let mut value = Value::Monomial(None, 0);
        for (index, (left, _)) in self.factors.drain(outer..).rev().enumerate() {
            value = if index == 0 { left } else { left.mul(value, self.cx, self.budget).at(at)? };
        }
        Ok(value)
    }

    pub(super) fn divide(
        &mut self,
        dividend: Value<R>,
        divisor: Value<R>,
        at: usize,
    ) -> Parsed<Value<R>> {
        let Some(divisor) = divisor.into_constant(self.cx) else {
            return Err(Fault::new(at, "a polynomial cannot have its variable in a denominator"));
        };
        self.check_finite(is_finite(&divisor, self.cx), at)?;
        dividend.div(divisor, self.cx, self.budget).at(at)
    }

    fn factor(&mut self, place: Place) -> Parsed<Value<R>> {
        let base = self.atom(place)?;
        if !self.scan.is_at_power() {
            return Ok(base);
        }
        let at = self.scan.offset();
        let (negative, exponent) = self.scan.power()?;
        if self.scan.is_at_power() {
            let cause = "a power of a power is ambiguous: write parentheses";
            return Err(Fault::new(self.scan.offset(), cause));
        }
        if negative && !base.is_constant() {
            return Err(Fault::new(at, "a polynomial cannot have a negative exponent"));
        }
        let power = base.pow(exponent, self.cx, self.budget).at(at)?;
        if negative { self.divide(Value::Monomial(None, 0), power, at) } else { Ok(power) }
    }
}

/// Whether a sign is spaced as in `[1 -2]`, a row without commas, not as in `[1 - 2]`.
fn looks_like_a_row(text: &str) -> bool {
    let mut signs = text.match_indices(['+', '-', '−']);
    signs.any(|(at, sign)| {
        text[..at].ends_with(char::is_whitespace)
            && !text[at + sign.len()..].starts_with(char::is_whitespace)
    })
}
