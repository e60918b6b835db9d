//! A whole text: a list or a sum, and what is wrapped around it.

use super::TextRing;
use super::fault::{At, Fault, Parsed, quote};
use super::grammar::Parser;
use super::terms::{Sum, Value};
use super::wrappers::{self, Call};
use super::{layout, names};
use crate::poly::Poly;

impl<'a, R: TextRing> Parser<'a, R> {
    /// Reads all of the text.
    pub(super) fn polynomial(&mut self) -> Parsed<Poly<R>> {
        let start = { self.scan }.token_start();
        self.whole()?.into_poly(self.cx, self.budget).at(start)
    }

    /// Reads all of a text that is one coefficient.
    pub(super) fn element(&mut self) -> Parsed<R> {
        layout::check(self.scan.rest())?;
        let element = self.coefficient()?;
        self.end(0).map(|()| element)
    }

    /// Reads all of a text that is a bracketed coefficient of another, in the given variable.
    pub(super) fn inner_polynomial(&mut self, variable: &'a str) -> Parsed<Poly<R>> {
        (self.variable, self.is_enclosed) = (Some(variable), true);
        let sum = match self.list()? {
            Some(coeffs) => Sum::of_list(coeffs),
            None => self.outermost_sum(false)?,
        };
        self.end(0)?;
        sum.into_poly(self.cx, self.budget).at(0)
    }

    /// Reads all of the text, and leaves its terms sparse.
    pub(super) fn whole(&mut self) -> Parsed<Sum<R>> {
        layout::check(self.scan.rest())?;
        wrappers::skip_prompt(&mut self.scan);
        let label = wrappers::label(&mut self.scan);
        let delimiter = wrappers::math_delimiter(&mut self.scan);
        let label = label.or_else(|| wrappers::label(&mut self.scan));
        if let Some((name, at)) = label.as_ref().and_then(|label| label.variable) {
            self.declare(name, at)?;
        }
        let call = Call::read(&mut self.scan);
        self.is_enclosed = delimiter.is_some() || call.is_some();
        let start = self.scan.token_start();
        let sum = match call {
            Some(call) => self.call(call)?,
            None => match self.list()? {
                Some(coeffs) => Sum::of_list(coeffs),
                None => self.outermost_sum(true)?,
            },
        };
        self.scan.expect(delimiter.unwrap_or(""))?;
        self.scan.eat(";");
        self.end(start)?;
        match label.and_then(|label| label.left_side) {
            Some((name, at)) if self.is_unknown(name) => {
                Err(Fault::new(at, "found `=`, but an equation is not a polynomial"))
            }
            _ => Ok(sum),
        }
    }

    /// Whether `name = ...` is an equation for the name, as `x = 1` and `a = a^2` are.
    fn is_unknown(&self, name: &str) -> bool {
        self.variable.map_or(names::is_usual_variable(name), |variable| variable == name)
            || (R::VARIABLES > 0 && matches!(R::from_text_in(name, self.cx), Ok(Some(_))))
    }

    /// The checks that wait for the end of the text.
    fn end(&mut self, start: usize) -> Parsed<()> {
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
        self.doubt.take().map_or(Ok(()), Err)
    }

    /// The arguments of a call, and its closing parenthesis.
    fn call(&mut self, call: Call) -> Parsed<Sum<R>> {
        let start = self.scan.token_start();
        let list = self.list()?;
        if call.is_sympy() && list.is_some() && !{ self.scan }.eat(",") {
            let cause = "does this list start at the top or at the constant? \
                Name the variable as SymPy does, or give the list alone";
            return Err(Fault::new(start, cause));
        }
        let mut sum = match list {
            Some(mut coeffs) => {
                if call.lists_from_the_top() {
                    coeffs.reverse();
                }
                if call == Call::Fractions {
                    coeffs = self.over_denominator(coeffs)?;
                }
                Sum::of_list(coeffs)
            }
            None if call.takes_an_expression() => self.outermost_sum(true)?,
            None => return Err(self.scan.unexpected("a list of coefficients")),
        };
        let (mut domain, mut window) = (Some([-1.0, 1.0]), Some([-1.0, 1.0]));
        while self.scan.eat(",") {
            let at = self.scan.token_start();
            match wrappers::keyword(&mut self.scan) {
                None if call == Call::Residues => self.flint_modulus()?,
                None if call.takes_an_expression() || call == Call::Polrev => self.symbol()?,
                None => return Err(self.scan.unexpected("a keyword argument")),
                Some("symbol" | "variable" | "var") => self.symbol()?,
                Some("modulus") => self.own_modulus()?,
                Some("domain") if call.is_sympy() => self.sympy_domain()?,
                Some("domain") => domain = wrappers::interval(self.scan.argument()),
                Some("window") => window = wrappers::interval(self.scan.argument()),
                Some("prec") => match self.scan.argument().parse() {
                    Ok(len) => sum.truncate(len),
                    Err(_) => return Err(Fault::new(at, "`prec` must be a number of terms")),
                },
                Some("dtype" | "shape" | "symmetric") => _ = self.scan.argument(),
                Some(other) => {
                    return Err(Fault::new(
                        at,
                        format!("{} is not a known argument", quote(other)),
                    ));
                }
            }
        }
        if domain != window || domain.is_none() {
            let cause = "the domain is not the window, so these are coefficients of a shifted \
                variable: call `convert()` in NumPy first";
            return Err(Fault::new(start, cause));
        }
        self.scan.expect(")")?;
        self.scan.expect(if call == Call::SymPyLatex { "}" } else { "" })?;
        Ok(sum)
    }

    /// Divides by the `2` of `fmpq_poly([1, 3], 2)`, if there is one.
    fn over_denominator(&mut self, coeffs: Vec<R>) -> Parsed<Vec<R>> {
        let mut ahead = self.scan;
        if !(ahead.eat(",") && ahead.is_at_number()) {
            return Ok(coeffs);
        }
        self.scan = ahead;
        let (at, denominator) = (ahead.offset(), self.coefficient()?);
        let divide = |coeff| {
            let divisor = Value::constant(denominator.clone());
            let quotient = self.divide(Value::constant(coeff), divisor, at)?;
            Ok(quotient.into_constant(self.cx).expect("a quotient of constants is one"))
        };
        coeffs.into_iter().map(divide).collect()
    }

    /// `7` or `fmpz_mod_poly_ctx(7)`.
    fn flint_modulus(&mut self) -> Parsed<()> {
        let closing = if self.scan.eat("fmpz_mod_poly_ctx(") { ")" } else { "" };
        self.own_modulus()?;
        self.scan.expect(closing)
    }

    /// The variable as an argument: `x`, Python's `'x'`, PARI's `'x` or Julia's `:x`.
    fn symbol(&mut self) -> Parsed<()> {
        let mark = ["'", "\"", ":"].into_iter().find(|mark| self.scan.eat(mark));
        let at = self.scan.token_start();
        let name = self.scan.name().ok_or_else(|| self.scan.unexpected("the variable"))?;
        self.scan.eat_adjacent(mark.unwrap_or(""));
        self.declare(name, at)
    }

    /// Skips a domain such as `'ZZ'`. That of a finite field must be the ring's.
    fn sympy_domain(&mut self) -> Parsed<()> {
        let mut after = self.scan;
        after.argument();
        let _ = self.scan.eat("'") || self.scan.eat("\"");
        if ["GF(", "FF(", "\\mathbb{F}_{"].iter().any(|field| self.scan.eat(field)) {
            self.own_modulus()?;
        }
        self.scan = after;
        Ok(())
    }
}
