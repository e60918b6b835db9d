//! Distinct-degree factorisation, by Kaltofen and Shoup's baby steps and giant steps.
//!
//! An irreducible polynomial divides x^(p^j) - x^(p^i) just if its degree divides j - i.

use num_bigint::BigUint;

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
    /// x^(p^i) for i from 0 to the stride.
    baby_steps: Vec<Poly<R>>,
    /// x^(p^`searched`).
    giant_step: Poly<R>,
    /// Composes with the last baby step, once that is needed.
    composer: Option<Composer<R>>,
}

impl<R: Ring> DistinctDegrees<R> {
    /// For f of positive degree.
    pub(super) fn new(f: &Poly<R>, p: &BigUint) -> Result<Self, Error> {
        let (divisor, degree) = (Divisor::new(f.clone())?, f.coeffs().len() - 1);
        let x = Poly::x_in(f.context()).try_rem(f)?;
        let (stride, frobenius) = ((degree / 2).isqrt().max(1), divisor.pow(x.coeffs(), p)?);
        let composer = (stride > 1 && p.bits() > FROBENIUS_BY_POWER)
            .then(|| Composer::new(&frobenius, &divisor, degree, stride - 1))
            .transpose()?;
        let mut baby_steps = vec![x.clone(), f.sibling(frobenius)];
        for i in 1..stride {
            baby_steps.push(f.sibling(match &composer {
                Some(composer) => composer.compose(baby_steps[i].coeffs())?,
                None => divisor.pow(baby_steps[i].coeffs(), p)?,
            }));
        }
        Ok(Self {
            rest: f.clone(),
            searched: 0,
            divisor,
            baby_steps,
            giant_step: x,
            composer: None,
        })
    }

    /// x^p modulo a multiple of every group that the next call of `next_groups` gives.
    pub(super) fn frobenius(&self) -> &Poly<R> {
        &self.baby_steps[1]
    }

    /// The next products of all the factors of one degree, each with that degree; none at the end.
    pub(super) fn next_groups(&mut self) -> Result<Vec<(Poly<R>, usize)>, Error> {
        loop {
            let degree = self.rest.coeffs().len() - 1;
            if degree < 2 * (self.searched + 1) {
                let one = Poly::one_in(self.rest.context());
                let last = std::mem::replace(&mut self.rest, one);
                return Ok(Vec::from_iter((degree > 0).then_some((last, degree))));
            }
            self.take_giant_step()?;
            let mut product = vec![R::one_in(self.rest.context())];
            for (difference, _) in self.differences().take_while(|(_, found)| 2 * found <= degree) {
                product = self.divisor.mul(&product, difference?.coeffs())?;
            }
            let found = self.rest.gcd(&self.rest.sibling(product))?;
            if found.coeffs().len() > 1 {
                self.rest = self.rest.try_div(&found)?;
                return self.separate(found);
            }
        }
    }

    fn take_giant_step(&mut self) -> Result<(), Error> {
        let (degree, stride) = (self.rest.coeffs().len() - 1, self.baby_steps.len() - 1);
        if 4 * degree <= 3 * self.divisor.poly().coeffs().len() {
            (self.divisor, self.composer) = (Divisor::new(self.rest.clone())?, None);
            for step in self.baby_steps.iter_mut().chain([&mut self.giant_step]) {
                *step = self.divisor.reduce(step)?;
            }
        }
        let longest = &self.baby_steps[stride];
        self.giant_step = if self.searched == 0 {
            longest.clone()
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
