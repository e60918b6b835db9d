//! Distinct-degree factorisation, by Kaltofen and Shoup's baby steps and giant steps.
//!
//! Over a field of q elements, an irreducible polynomial divides x^(q^j) - x^(q^i) just if its
//! degree divides j - i.

use num_bigint::BigUint;
use num_traits::One;

use crate::algebra::Divisor;
use crate::algebra::compose::Composer;
use crate::algebra::thresholds::FROBENIUS_BY_POWER;
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

/// The factors of a square-free monic polynomial, grouped by degree and found as they are asked for.
pub(super) struct DistinctDegrees<R: Ring> {
    /// The product of the factors not yet found, all of degree above `searched`.
    rest: Poly<R>,
    searched: usize,
    /// A multiple of `rest`, modulo which the steps are known.
    divisor: Divisor<R>,
    order: BigUint,
    /// How many degrees a giant step passes.
    stride: usize,
    /// x^(q^i) for i from 0 to the stride; until the first giant step, to 1.
    baby_steps: Vec<Poly<R>>,
    /// x^(q^`searched`).
    giant_step: Poly<R>,
    /// Composes with the last baby step, once that is needed.
    composer: Option<Composer<R>>,
}

impl<R: Ring> DistinctDegrees<R> {
    /// For f of positive degree, over a field of q = `order` elements. It only computes x^q.
    pub(super) fn new(f: &Poly<R>, order: &BigUint) -> Result<Self, Error> {
        let (divisor, x) = (Divisor::new(f.clone())?, Poly::x_in(f.context()).try_rem(f)?);
        Ok(Self {
            rest: f.clone(),
            searched: 0,
            order: order.clone(),
            stride: ((f.coeffs().len() - 1) / 2).isqrt().max(1),
            baby_steps: vec![x.clone(), f.sibling(divisor.pow(x.coeffs(), order)?)],
            divisor,
            giant_step: x,
            composer: None,
        })
    }

    /// x^q modulo a multiple of every group that the next call of `next_groups` gives.
    pub(super) fn frobenius(&self) -> &Poly<R> {
        &self.baby_steps[1]
    }

    /// The next products of all the factors of one degree, each with that degree; none at the end.
    pub(super) fn next_groups(&mut self) -> Result<Vec<(Poly<R>, usize)>, Error> {
        if let Some(found) = self.next_factors()? {
            self.rest = self.rest.try_div(&found)?;
            return self.separate(found);
        }
        let degree = self.rest.coeffs().len() - 1;
        let last = std::mem::replace(&mut self.rest, Poly::one_in(self.giant_step.context()));
        Ok(Vec::from_iter((degree > 0).then_some((last, degree))))
    }

    /// Whether there is a factor of at most half the degree. For this, f need not be square-free.
    pub(super) fn meets_a_factor(&mut self) -> Result<bool, Error> {
        Ok(self.next_factors()?.is_some())
    }

    /// The product of the factors that the next fruitful giant step passes.
    fn next_factors(&mut self) -> Result<Option<Poly<R>>, Error> {
        let degree = self.rest.coeffs().len() - 1;
        while degree >= 2 * (self.searched + 1) {
            self.take_giant_step()?;
            let mut product: Option<Vec<R>> = None;
            for (difference, _) in self.differences().take_while(|(_, found)| 2 * found <= degree) {
                product = Some(match product {
                    Some(product) => self.divisor.mul(&product, difference?.coeffs())?,
                    None => difference?.into_coeffs(),
                });
            }
            let found = self.rest.gcd(&self.rest.sibling(product.unwrap_or_default()))?;
            if found.coeffs().len() > 1 {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn take_baby_steps(&mut self) -> Result<(), Error> {
        let (degree, stride) = (self.rest.coeffs().len() - 1, self.stride);
        let composer = (stride > 1 && self.order.bits() > FROBENIUS_BY_POWER)
            .then(|| Composer::new(self.frobenius().coeffs(), &self.divisor, degree, stride - 1))
            .transpose()?;
        for i in 1..stride {
            self.baby_steps.push(self.rest.sibling(match &composer {
                Some(composer) => composer.compose(self.baby_steps[i].coeffs())?,
                None => self.divisor.pow(self.baby_steps[i].coeffs(), &self.order)?,
            }));
        }
        Ok(())
    }

    fn take_giant_step(&mut self) -> Result<(), Error> {
        let (degree, stride) = (self.rest.coeffs().len() - 1, self.stride);
        if self.searched == 0 {
            self.take_baby_steps()?;
        } else if 4 * degree <= 3 * self.divisor.poly().coeffs().len() {
            (self.divisor, self.composer) = (Divisor::new(self.rest.clone())?, None);
            for step in self.baby_steps.iter_mut().chain([&mut self.giant_step]) {
                *step = self.divisor.reduce(step)?;
            }
        }
        let longest = &self.baby_steps[stride];
        self.giant_step = if self.searched == 0 {
            longest.clone()
        } else if self.order == BigUint::from(2u8) {
            // One squaring for each degree costs less than a composition.
            longest
                .sibling(self.divisor.pow(self.giant_step.coeffs(), &(BigUint::one() << stride))?)
        } else {
            let (len, uses) = (
                self.divisor.poly().coeffs().len() - 1,
                (degree / 2 - self.searched).div_ceil(stride),
            );
            let composer = match self.composer.take() {
                Some(composer) => composer,
                None => Composer::new(longest.coeffs(), &self.divisor, len, uses)?,
            };
            longest.sibling(self.composer.insert(composer).compose(self.giant_step.coeffs())?)
        };
        self.searched += stride;
        Ok(())
    }

    /// For each degree that the last giant step passed, in order, a multiple of its factors.
    fn differences(&self) -> impl Iterator<Item = (Result<Poly<R>, Error>, usize)> {
        let steps = self.baby_steps.iter().enumerate().rev().skip(1);
        steps.map(|(i, step)| (self.giant_step.try_sub(step), self.searched - i))
    }

    /// Groups the factors of `found`, whose degrees the last giant step passed.
    fn separate(&self, mut found: Poly<R>) -> Result<Vec<(Poly<R>, usize)>, Error> {
        let mut groups = Vec::new();
        for (difference, degree) in self.differences() {
            if found.coeffs().len() <= 2 * degree {
                break;
            }
            let group = found.gcd(&difference?)?;
            if group.coeffs().len() > 1 {
                found = found.try_div(&group)?;
                groups.push((group, degree));
            }
        }
        groups.extend(found.degree().filter(|&degree| degree > 0).map(|degree| (found, degree)));
        Ok(groups)
    }
}
