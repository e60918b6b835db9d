//! Sums, products and powers. Open brackets are kept on the heap, so depth costs no stack.

use std::ops::ControlFlow;

use super::TextRing;
use super::fault::{At, Fault, Parsed};
use super::layout;
use super::limits::Budget;
use super::number::Number;
use super::scan::{MAX_NESTING, Scanner};
use super::terms::{Sum, Value, is_finite};
use crate::Error;

pub(super) struct Parser<'a, R: TextRing> {
    pub(super) scan: Scanner<'a>,
    pub(super) cx: &'a R::Context,
    pub(super) budget: &'a mut Budget,
    /// The variable, once it is known, and how often it has been read.
    pub(super) variable: Option<&'a str>,
    pub(super) mentions: usize,
    /// Why the variable may be something else, while every mention of it leaves that open.
    pub(super) doubt: Option<Fault>,
    pub(super) number: Number,
    /// Whether the text spells out a NaN or an infinity. If not, one can only be an overflow.
    pub(super) allows_non_finite: bool,
    /// Whether delimiters hold the text together, so that a line break is only a blank.
    pub(super) is_enclosed: bool,
    /// Whether the bits of a `0x` or `0b` number are coefficients.
    pub(super) reads_bit_patterns: bool,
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

pub(super) enum Atom<R> {
    Value(Value<R>),
    /// A bracket was taken, and its sum comes next.
    Open(Bracket<R>),
}

/// What an open bracket is for. The offsets are those of the `\frac`.
pub(super) enum Bracket<R> {
    Group { closing: &'static str },
    Numerator(usize),
    Denominator(Value<R>, usize),
    Residue,
}

/// A product that is being read.
struct Term {
    start: usize,
    /// How many entries of [`Parser::factors`] belong to the terms around it.
    outer: usize,
    negative: bool,
    /// How the next factor joins it, and where.
    join: Join,
    at: usize,
}

#[derive(Clone, Copy)]
enum Join {
    First,
    Times,
    Divide,
    /// No operator, after a quotient or before a `\frac`.
    BesideFraction,
}

impl Term {
    #[inline]
    fn place(&mut self) -> Place<'_> {
        match self.join {
            Join::First => Place::First(&mut self.negative),
            Join::Divide => Place::Divisor,
            Join::Times | Join::BesideFraction => Place::Later,
        }
    }
}

/// An open bracket, the term that it interrupts, and its own terms so far.
struct Level<R> {
    bracket: Bracket<R>,
    around: Term,
    sum: Option<Sum<R>>,
}

impl<'a, R: TextRing> Parser<'a, R> {
    pub(super) fn new(text: &'a str, cx: &'a R::Context, budget: &'a mut Budget) -> Self {
        Self {
            scan: Scanner::new(text),
            cx,
            budget,
            variable: None,
            mentions: 0,
            doubt: None,
            number: Number::default(),
            allows_non_finite: false,
            is_enclosed: false,
            reads_bit_patterns: false,
            factors: Vec::new(),
        }
    }

    /// The outermost sum. If it `may_be_series`, an order term cuts it off.
    pub(super) fn outermost_sum(&mut self, may_be_series: bool) -> Parsed<Sum<R>> {
        let mut sum = Sum::new(self.scan.bytes().len());
        let (mut order, mut is_expanded, mut fresh_line) = (usize::MAX, true, None);
        let mut at = self.scan.token_start();
        let mut negative = self.scan.eat_sign() == Some(true);
        loop {
            if may_be_series && self.is_at_order_term() {
                order = order.min(self.order_term()?);
            } else {
                let (value, negative) = self.term(negative)?;
                is_expanded &= matches!(value, Value::Monomial(..));
                if let Some(line) = fresh_line.filter(|_| is_expanded) {
                    self.check_one_polynomial(&sum, &value, line)?;
                }
                let finite = sum.add(value, negative, self.cx, self.budget).at(at)?;
                self.check_finite(finite, at)?;
            }
            let mut sign = self.scan;
            let Some(minus) = self.scan.eat_sign() else { break };
            if minus && !self.is_enclosed && self.scan.offset() == self.scan.token_start() {
                fresh_line = fresh_line.or(sign.follows_line_break().then(|| sign.offset()));
            }
            at = self.scan.token_start();
            negative = self.with_second_sign(minus);
        }
        sum.truncate(order);
        Ok(sum)
    }

    /// A line that starts as `-x` does may go on with a sum or begin another. No program prints a
    /// power twice in one polynomial, unless the ring has names of its own to tell them apart.
    /// A number under a polynomial is no second one, though under other numbers it makes a column.
    fn check_one_polynomial(&self, sum: &Sum<R>, term: &Value<R>, line: usize) -> Parsed<()> {
        let has_names = || R::VARIABLES > 0 || matches!(R::from_text_in("i", self.cx), Ok(Some(_)));
        let goes_on = term.degree() == 0 && sum.has_variable();
        if sum.has_term(term.degree(), self.cx) && !goes_on && !has_names() {
            let cause = "one polynomial or two? A power comes again after this line break; \
                to subtract, write a space after the minus";
            return Err(Fault::new(line, cause));
        }
        Ok(())
    }

    /// Programs print `+ -3` and `- -3`; any other run of signs is a slip.
    fn with_second_sign(&mut self, minus: bool) -> bool {
        minus != self.scan.eat_minus()
    }

    /// A sum between commas.
    pub(super) fn subexpression(&mut self) -> Parsed<Value<R>> {
        let (mut sum, mut negative) = (None, self.scan.eat_sign() == Some(true));
        loop {
            let at = self.scan.token_start();
            let term = self.term(negative)?;
            match self.add_inner_term(&mut sum, term, at)? {
                ControlFlow::Continue(next) => negative = next,
                ControlFlow::Break(value) => return Ok(value),
            }
        }
    }

    /// Goes on with whether the next term is negative, or ends with the value of the sum.
    fn add_inner_term(
        &mut self,
        sum: &mut Option<Sum<R>>,
        (value, negative): (Value<R>, bool),
        at: usize,
    ) -> Parsed<ControlFlow<Value<R>, bool>> {
        let sign = self.scan.eat_sign();
        if sum.is_none() && !negative && sign.is_none() {
            if let Value::Monomial(Some(coeff), _) = &value {
                self.check_finite(is_finite(coeff, self.cx), at)?;
            }
            return Ok(ControlFlow::Break(value));
        }
        let mut terms = sum.take().unwrap_or_else(|| Sum::new(0));
        let finite = terms.add(value, negative, self.cx, self.budget).at(at)?;
        self.check_finite(finite, at)?;
        let Some(minus) = sign else { return Ok(ControlFlow::Break(terms.into_value(self.cx))) };
        *sum = Some(terms);
        Ok(ControlFlow::Continue(self.with_second_sign(minus)))
    }

    fn check_finite(&self, finite: bool, at: usize) -> Parsed<()> {
        if finite || self.allows_non_finite { Ok(()) } else { Err(Error::overflow::<R>()).at(at) }
    }

    fn begin_term(&mut self, negative: bool) -> Term {
        let start = self.scan.token_start();
        Term { start, outer: self.factors.len(), negative, join: Join::First, at: start }
    }

    /// A product with all the brackets in it, and whether it is still to be negated.
    fn term(&mut self, negative: bool) -> Parsed<(Value<R>, bool)> {
        let (mut term, mut levels) = (self.begin_term(negative), Vec::new());
        let mut closed = None;
        loop {
            let atom = match closed.take() {
                Some(atom) => atom,
                None => self.atom(term.place())?,
            };
            let factor = match atom {
                Atom::Value(base) => self.raised(base)?,
                Atom::Open(_) if levels.len() == MAX_NESTING => {
                    let (what, limit) = ("the depth of brackets", MAX_NESTING as u64);
                    return Err(Error::LimitExceeded { what, limit }).at(self.scan.offset() - 1);
                }
                Atom::Open(bracket) => {
                    let negative = self.scan.eat_sign() == Some(true);
                    let around = std::mem::replace(&mut term, self.begin_term(negative));
                    levels.push(Level { bracket, around, sum: None });
                    continue;
                }
            };
            self.join(&term, factor)?;
            if self.operator(&mut term, !levels.is_empty())? {
                continue;
            }
            let product = (self.finish_product(&term)?, term.negative);
            let Some(mut level) = levels.pop() else { return Ok(product) };
            match self.add_inner_term(&mut level.sum, product, term.start)? {
                ControlFlow::Continue(negative) => {
                    term = self.begin_term(negative);
                    levels.push(level);
                }
                ControlFlow::Break(value) => {
                    term = level.around;
                    closed = Some(self.close(level.bracket, value)?);
                }
            }
        }
    }

    /// Takes what joins another factor to `term`, and returns whether there is one.
    fn operator(&mut self, term: &mut Term, is_in_brackets: bool) -> Parsed<bool> {
        if self.scan.eat_mod() {
            self.own_modulus()?;
        }
        term.at = self.scan.token_start();
        term.join = if self.scan.eat_times() {
            term.negative ^= self.scan.eat_minus();
            Join::Times
        } else if self.scan.eat_divide() {
            term.negative ^= self.scan.eat_minus();
            Join::Divide
        } else if self.scan.is_at_number() {
            let cause = "an operator or a comma is missing before this number";
            return Err(Fault::new(term.at, cause));
        } else if !self.scan.is_at_factor() {
            return Ok(false);
        } else if !is_in_brackets && !self.is_enclosed && self.scan.follows_line_break() {
            return Err(Fault::new(term.at, layout::LINE_BREAK));
        } else if matches!(term.join, Join::Divide) || { self.scan }.eat_fraction() {
            Join::BesideFraction
        } else {
            Join::Times
        };
        Ok(true)
    }

    /// Multiplies runs of equally many factors, in order, so a long product is quasi-linear.
    fn join(&mut self, term: &Term, mut value: Value<R>) -> Parsed<()> {
        match term.join {
            Join::Divide => {
                let dividend = self.finish_product(term)?;
                value = self.divide(dividend, value, term.at)?;
            }
            // 1/2i and 1\frac{1}{2} each have two readings.
            Join::BesideFraction if value.is_constant() => {
                return Err(Fault::new(term.at, "ambiguous beside a fraction: write an operator"));
            }
            _ => {}
        }
        let mut count = 1;
        while self.factors.len() > term.outer
            && let Some((left, left_count)) = self.factors.pop_if(|top| top.1 <= count)
        {
            value = left.mul(value, self.cx, self.budget).at(term.at)?;
            count += left_count;
        }
        self.factors.push((value, count));
        Ok(())
    }

    fn finish_product(&mut self, term: &Term) -> Parsed<Value<R>> {
        let mut factors = self.factors.drain(term.outer..).rev().map(|(factor, _)| factor);
        let last = factors.next().unwrap_or(Value::Monomial(None, 0));
        factors.try_fold(last, |right, left| left.mul(right, self.cx, self.budget)).at(term.start)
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

    /// `base` to the power that follows it, if one does.
    fn raised(&mut self, base: Value<R>) -> Parsed<Value<R>> {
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
