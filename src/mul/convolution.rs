//! Sums of products whose operands are transformed once and used often, over any ring.

use super::idle_buffers::IdleBuffers;
use crate::error::{Error, try_resize};
use crate::kernel::window::product_len;
use crate::ring::{Convolver, Multiplier, Ring, Shape, Spectrum, Wrap};

/// Products of one [`Shape`]. Where the ring offers no transforms for it (short lengths, a
/// wrap-around length that is not a power of two, unbounded coefficients), operands keep their
/// coefficients and go through the ring's own multiplier.
pub(crate) struct Convolution<R: Ring> {
    shape: Shape,
    cx: R::Context,
    convolver: Option<Box<dyn Convolver<R>>>,
    /// Room for one product, where there is no convolver.
    products: IdleBuffers<Vec<R>>,
}

/// An operand made ready by one [`Convolution`], and meaningful only to one of the same shape.
#[derive(Clone, Debug)]
pub(crate) struct Operand<R> {
    coeffs: Vec<R>,
    spectrum: Spectrum,
}

impl<R> Default for Operand<R> {
    fn default() -> Self {
        Self { coeffs: Vec::new(), spectrum: Spectrum::default() }
    }
}

impl<R: Ring> Convolution<R> {
    /// For sums of up to `terms` products, each modulo x^`len` ∓ 1 or of at most `len` coefficients.
    pub(crate) fn new(wrap: Wrap, len: usize, terms: usize, cx: &R::Context) -> Self {
        let shape = Shape { wrap, len: len.max(1), terms };
        let convolver = R::Multiplier::default().convolver(shape, cx);
        Self { shape, cx: cx.clone(), convolver, products: IdleBuffers::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.shape.len
    }

    /// Whether operands are really transformed, so that reusing one saves work.
    pub(crate) fn transforms(&self) -> bool {
        self.convolver.is_some()
    }

    pub(crate) fn prepare(&self, a: &[R]) -> Result<Operand<R>, Error> {
        let mut operand = Operand::default();
        self.prepare_into(&mut operand, a)?;
        Ok(operand)
    }

    /// Reuses the storage of `operand`. An `a` longer than the shape is wrapped around first.
    pub(crate) fn prepare_into(&self, operand: &mut Operand<R>, a: &[R]) -> Result<(), Error> {
        if let Some(convolver) = self.convolver.as_ref().filter(|_| a.len() <= self.len()) {
            return convolver.forward(&mut operand.spectrum, a);
        }
        let (head, tail) = a.split_at(a.len().min(self.len()));
        try_resize(&mut operand.coeffs, head.len(), R::zero_in(&self.cx))?;
        operand.coeffs.clone_from_slice(head);
        for (lap, block) in tail.chunks(self.len()).enumerate() {
            self.add_lap(&mut operand.coeffs, block, lap + 1)?;
        }
        match &self.convolver {
            Some(convolver) => convolver.forward(&mut operand.spectrum, &operand.coeffs),
            None => Ok(()),
        }
    }

    /// Writes the coefficients from `start` on of a·b. The window lies within the shape's length.
    pub(crate) fn mul_into(
        &self,
        out: &mut [R],
        start: usize,
        a: &Operand<R>,
        b: &Operand<R>,
    ) -> Result<(), Error> {
        self.dot_into(out, start, 1, |_| (a, b))
    }

    /// One product, of operands that fit the shape, into `out` of the shape's length. It is faster
    /// than preparing both.
    #[inline]
    pub(crate) fn mul_once(&self, out: &mut [R], a: &[R], b: &[R]) -> Result<(), Error> {
        assert!(a.len().max(b.len()) <= self.len() && out.len() == self.len());
        if let Some(convolver) = &self.convolver {
            return convolver.mul_into(out, a, b);
        }
        out.fill(R::zero_in(&self.cx));
        self.add_product(out, 0, a, b)
    }

    /// [`Self::mul_into`] for the sum of the products of `pair(0..terms)`, with one inverse transform.
    pub(crate) fn dot_into<'a>(
        &self,
        out: &mut [R],
        start: usize,
        terms: usize,
        pair: impl Fn(usize) -> (&'a Operand<R>, &'a Operand<R>),
    ) -> Result<(), Error>
    where
        R: 'a,
    {
        assert!(terms <= self.shape.terms && start + out.len() <= self.len());
        if let Some(convolver) = self.convolver.as_ref().filter(|_| terms > 0) {
            return convolver.dot_into(out, start, terms, &|term| {
                let (a, b) = pair(term);
                (&a.spectrum, &b.spectrum)
            });
        }
        let mut pairs = (0..terms).map(pair).map(|(a, b)| (&a.coeffs, &b.coeffs)).peekable();
        // A first product that does not wrap around goes straight to its place.
        match pairs.next_if(|(a, b)| product_len(a.len(), b.len()) <= self.len() + start) {
            Some((a, b)) => R::Multiplier::default().mul_into(out, start, a, b, &self.cx)?,
            None => out.fill(R::zero_in(&self.cx)),
        }
        pairs.try_for_each(|(a, b)| self.add_product(out, start, a, b))
    }

    fn add_product(&self, out: &mut [R], start: usize, a: &[R], b: &[R]) -> Result<(), Error> {
        let available = product_len(a.len(), b.len()).saturating_sub(start);
        let wanted = if available > self.len() { self.len() + out.len() } else { out.len() };
        self.products.lend(|product| {
            try_resize(product, wanted.min(available), R::zero_in(&self.cx))?;
            R::Multiplier::default().mul_into(product, start, a, b, &self.cx)?;
            let mut laps = product.chunks(self.len()).enumerate();
            laps.try_for_each(|(lap, block)| self.add_lap(out, block, lap))
        })
    }

    /// Adds `block`·x^(n·`lap`) to `sums`.
    fn add_lap(&self, sums: &mut [R], block: &[R], lap: usize) -> Result<(), Error> {
        assert!(lap == 0 || self.shape.wrap != Wrap::Plain, "a plain product outgrew its shape");
        if self.shape.wrap == Wrap::Negacyclic && lap % 2 == 1 {
            R::sub_slice_in(sums, block, &self.cx)
        } else {
            R::add_slice_in(sums, block, &self.cx)
        }
    }
}
