//! Euclid's algorithm modulo eight primes in step, with no inverse in a usual step.
//!
//! A prime that makes a leading coefficient vanish where another does not is dropped.

use num_bigint::BigInt;

use super::crt::Image;
use super::lanes::{Field, LANES, Row};
use crate::error::{Error, try_vec};

/// What is wanted of a and b, where a is at least as long, and b is not constant.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    /// The gcd, with a given leading coefficient.
    Gcd,
    Resultant,
    /// The resultant r, where it is not zero, and then the least s and t with s·a + t·b = r, padded
    /// to the degrees of b and of a.
    Bezout,
}

const ZERO: Row = [0; LANES];

struct Sequence {
    field: Field,
    alive: [bool; LANES],
    pair: [Vec<Row>; 2],
    /// For each of the pair, its multiples of a and of b; empty unless they are wanted.
    cofactors: [Vec<Vec<Row>>; 2],
    cofactor_len: usize,
}

impl Sequence {
    /// The exact leading coefficient of one of the pair, once zeros are dropped from its top.
    #[inline]
    fn settle(&mut self, which: usize) -> Option<Row> {
        loop {
            let leading = self.field.exact(self.pair[which].last()?);
            let alive = std::array::from_fn(|lane| self.alive[lane] & (leading[lane] != 0));
            if alive != [false; LANES] {
                self.alive = alive;
                return Some(leading);
            }
            self.pair[which].pop();
        }
    }

    /// Does [`Field::update`] to the first of the pair, from `shift` up, and to its cofactors.
    #[inline]
    fn update(&mut self, shift: usize, factors: &[Row; 3]) {
        let ([a, b], [own, others]) = (&mut self.pair, &mut self.cofactors);
        self.field.update(&mut a[shift..][..b.len() - 1], b, factors);
        for (x, y) in own.iter_mut().zip(others) {
            self.field.update(&mut x[shift..self.cofactor_len], y, factors);
        }
    }

    /// Goes on to the next pair. Its remainder is the true one times the factor that is returned.
    #[inline]
    fn step(&mut self, [a_leading, leading]: &[Row; 2]) -> Row {
        let (field, [a, b]) = (&self.field, &self.pair);
        let (degree, gap, one) = (b.len() - 1, a.len() - b.len(), field.one);
        self.cofactor_len += gap;
        let scale = if gap > 1 {
            let minus_inverse = field.neg(&field.inverse(leading));
            for shift in (0..=gap).rev() {
                let factor = self.field.mul(&self.pair[0][shift + degree], &minus_inverse);
                if factor != ZERO {
                    self.update(shift, &[one, factor, ZERO]);
                }
            }
            one
        } else {
            let factors = if gap == 0 {
                [*leading, field.neg(a_leading), ZERO]
            } else {
                let low = field
                    .sub(&field.mul(&b[degree - 1], a_leading), &field.mul(&a[degree], leading));
                [field.mul(leading, leading), low, field.neg(&field.mul(a_leading, leading))]
            };
            self.update(0, &factors);
            factors[0]
        };
        self.pair[0].truncate(degree);
        self.pair.swap(0, 1);
        self.cofactors.swap(0, 1);
        scale
    }
}

/// Appends the images modulo those of `primes` that serve. The last list is the gcd's leading
/// coefficient, if that is wanted.
#[inline]
pub(crate) fn append_images(
    images: &mut Vec<Image>,
    primes: &[u32; LANES],
    lists: [&[BigInt]; 3],
    wanted: Wanted,
) -> Result<(), Error> {
    let field = Field::new(primes);
    let ([a, b, given], one) = (field.reduce(lists)?, field.one);
    let degrees = [a.len() - 1, b.len() - 1];
    let mut cofactors = [Vec::new(), Vec::new()];
    if wanted == Wanted::Bezout {
        for (index, row) in cofactors.iter_mut().enumerate() {
            *row = vec![try_vec(ZERO, a.len())?; 2];
            row[index][0] = one;
        }
    }
    let mut run =
        Sequence { field, alive: [true; LANES], pair: [a, b], cofactors, cofactor_len: 1 };
    let (Some(first), Some(second)) = (run.settle(0), run.settle(1)) else { return Ok(()) };
    if run.pair.each_ref().map(|f| f.len() - 1) != degrees {
        return Ok(());
    }
    // res(a, b) = ±lc(b)^(deg a - deg r)·res(b, r), and res(b, s·r) = s^(deg b)·res(b, r). Each scale
    // gets its power as the degree falls.
    let (mut leading, mut top, mut bottom, mut scales) = ([first, second], one, one, one);
    while run.pair[1].len() > 1 {
        let [high, low] = run.pair.each_ref().map(|f| f.len() - 1);
        let scale = run.step(&leading);
        leading = [leading[1], run.settle(1).unwrap_or(ZERO)];
        if let Some(next) = run.pair[1].len().checked_sub(1).filter(|_| wanted != Wanted::Gcd) {
            scales = run.field.mul(&scales, &scale);
            bottom = run.field.times_power(bottom, scales, low - next);
            top = run.field.times_power(top, leading[0], high - next);
            if high & low & 1 == 1 {
                top = run.field.neg(&top);
            }
        }
    }
    let Sequence { field, alive, pair: [last, rest], cofactors: [_, cofactors], .. } = run;
    match (wanted, rest.is_empty()) {
        (Wanted::Gcd, true) => {
            field.export(images, &last, &field.mul(&given[0], &field.inverse(&leading[0])), alive);
        }
        (Wanted::Gcd, false) => field.export(images, &[one], &one, alive),
        (Wanted::Resultant, true) => field.export(images, &[ZERO], &one, alive),
        (Wanted::Bezout, true) => {}
        (_, false) => {
            let ratio = field.mul(&top, &field.inverse(&bottom));
            let factor = field.times_power(ratio, leading[1], last.len() - 2);
            let parts =
                cofactors.iter().zip([degrees[1], degrees[0]]).flat_map(|(f, len)| &f[..len]);
            let rows: Vec<Row> = rest.iter().chain(parts).copied().collect();
            field.export(images, &rows, &factor, alive);
        }
    }
    Ok(())
}
