//! Composition modulo a polynomial, by Brent and Kung's baby steps and giant steps.

use crate::algebra::Divisor;
use crate::algebra::dense::{add, copied, zeros};
use crate::algebra::packed::{pack, unpack};
use crate::error::Error;
use crate::kernel::bits;
use crate::mul::convolution::{Convolution, Operand};
use crate::ring::sums::{has_lazy_sums, reversed_dot};
use crate::ring::{Ring, Wrap};

/// The powers of one g modulo a divisor, ready to give f(g) for many f.
pub(in crate::algebra) enum Composer<R: Ring> {
    Packed(bits::Powers, R::Context),
    Plain(Box<Steps<R>>),
}

impl<R: Ring> Composer<R> {
    /// For about `uses` polynomials f of at most `len` coefficients.
    pub(in crate::algebra) fn new(
        g: &[R],
        divisor: &Divisor<R>,
        len: usize,
        uses: usize,
    ) -> Result<Self, Error> {
        let Some(modulus) = divisor.packed() else {
            return Ok(Self::Plain(Box::new(Steps::new(g, divisor, len, uses)?)));
        };
        let count = len.saturating_mul(uses).isqrt().clamp(1, len.max(1));
        let powers = bits::Powers::new(pack(g)?, modulus.clone(), count)?;
        Ok(Self::Packed(powers, divisor.poly().context().clone()))
    }

    /// The remainder of f(g).
    pub(in crate::algebra) fn compose(&self, f: &[R]) -> Result<Vec<R>, Error> {
        match self {
            Self::Packed(powers, cx) => unpack(&powers.compose(&pack(f)?)?, cx),
            Self::Plain(steps) => steps.compose(f),
        }
    }
}

pub(in crate::algebra) struct Steps<R: Ring> {
    divisor: Divisor<R>,
    /// The number m of baby steps.
    count: usize,
    /// g^0 up to g^(m-1), one after the other. Where sums are reduced only once, each of their
    /// coefficients has a row instead, which starts with that of g^(m-1).
    baby_steps: Vec<R>,
    convolution: Convolution<R>,
    /// g^m, g^2m, ..., transformed, so that all their products share one reduction.
    giant_steps: Vec<Operand<R>>,
}

impl<R: Ring> Steps<R> {
    fn new(g: &[R], divisor: &Divisor<R>, len: usize, uses: usize) -> Result<Self, Error> {
        let (degree, cx) = (divisor.poly().coeffs().len() - 1, divisor.poly().context());
        // A giant step also costs a transform at every use: about a quarter of a modular product.
        let count = (len.saturating_mul(4 + uses) / 4).isqrt().clamp(1, len.max(1));
        let giants = len.saturating_sub(1) / count;
        let (g, mut baby_steps) =
            (divisor.remainder(copied(g)?)?, vec![divisor.remainder(vec![R::one_in(cx)])?]);
        for i in 1..count + giants.min(1) {
            let (a, b) = if i % 2 == 0 {
                (&baby_steps[i / 2], &baby_steps[i / 2])
            } else {
                (&baby_steps[i - 1], &g)
            };
            baby_steps.push(divisor.mul(a, b)?);
        }
        let convolution =
            Convolution::new(Wrap::Plain, (2 * degree).saturating_sub(1), giants.max(1), cx);
        let mut giant_steps = Vec::new();
        if let Some(stride) = baby_steps.split_off(count).pop() {
            let mut power = copied(&stride)?;
            giant_steps.push(convolution.prepare(&power)?);
            for _ in 1..giants {
                power = divisor.mul(&power, &stride)?;
                giant_steps.push(convolution.prepare(&power)?);
            }
        }
        let mut table = zeros(count.saturating_mul(degree), cx)?;
        for (i, power) in baby_steps.into_iter().enumerate() {
            let (first, step) =
                if has_lazy_sums::<R>() { (count - 1 - i, count) } else { (i * degree, 1) };
            table.iter_mut().skip(first).step_by(step).zip(power).for_each(|(slot, x)| *slot = x);
        }
        Ok(Self { divisor: divisor.clone(), count, baby_steps: table, convolution, giant_steps })
    }

    fn compose(&self, f: &[R]) -> Result<Vec<R>, Error> {
        let cx = self.divisor.poly().context();
        let mut blocks = f.chunks(self.count).map(|block| self.combine(block));
        let Some(first) = blocks.next().transpose()? else { return Ok(Vec::new()) };
        let operands = blocks.map(|block| self.convolution.prepare(&block?));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        let mut sum = zeros(self.convolution.len(), cx)?;
        let pair = |i: usize| (&operands[i], &self.giant_steps[i]);
        self.convolution.dot_into(&mut sum, 0, operands.len(), pair)?;
        add(&mut sum, &first, cx)?;
        self.divisor.remainder(sum)
    }

    /// Σ `block[i]`·g^i.
    fn combine(&self, block: &[R]) -> Result<Vec<R>, Error> {
        let (degree, cx) = (self.baby_steps.len() / self.count, self.divisor.poly().context());
        let mut sum = zeros(degree, cx)?;
        if has_lazy_sums::<R>() {
            for (slot, row) in sum.iter_mut().zip(self.baby_steps.chunks_exact(self.count)) {
                *slot = reversed_dot(block, row, cx)?;
            }
        } else {
            for (coeff, power) in block.iter().zip(self.baby_steps.chunks_exact(degree.max(1))) {
                R::add_scaled_in(&mut sum, power, coeff, cx)?;
            }
        }
        Ok(sum)
    }
}
