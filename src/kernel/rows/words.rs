//! Products modulo 2^64, which are exact for integers whose product fits a word.

use crate::Error;
use crate::kernel::chooser::{Product, Route, Target};
use crate::kernel::costs::{Crossover, UNIT, crossovers};
use crate::kernel::flat::Flat;
use crate::kernel::schoolbook32::{self, Accumulator};
use crate::kernel::window::Window;
use crate::kernel::word_product;
use crate::simd::{Isa, Simd, autovectorize, vector_kernel};
use crate::transform::parallel;
use crate::transform::planner::Task;

/// A window over words that are read as `signed` or not, with the operands' sizes.
pub(crate) struct Words<'a> {
    window: Window<'a, u64>,
    operands: [Flat<'a>; 2],
}

impl<'a> Words<'a> {
    #[inline]
    pub(crate) fn new(window: Window<'a, u64>, signed: bool) -> Self {
        let window = window.longer_first();
        let [a, b] = [window.a, window.b].map(|words| Flat::new(words, 1, signed));
        let bits = autovectorize(
            #[inline(always)]
            || [a.word_bits(), b.word_bits()],
        );
        Self { window, operands: [a.with_bits(bits[0]), b.with_bits(bits[1])] }
    }

    /// For values that are known to be below 2^31, or whose product is wanted only modulo 2^32.
    #[inline]
    pub(crate) fn halves(window: Window<'a, u64>) -> Self {
        Self {
            operands: [window.a, window.b].map(|words| Flat::unsigned(words, 1).with_bits(31)),
            window,
        }
    }

    /// No coefficient of the product over the integers exceeds 2^this in size.
    #[inline]
    pub(crate) fn product_bits(&self) -> u64 {
        self.operands[0].bits
            + self.operands[1].bits
            + u64::from(self.window.terms().next_power_of_two().ilog2())
    }

    #[inline]
    fn fits_half_words(&self) -> bool {
        self.operands.iter().all(|operand| operand.bits < 32)
    }

    /// The automatic choice.
    #[inline]
    pub(crate) fn multiply(self) -> Result<(), Error> {
        let table = crossovers();
        let crossover = if self.fits_half_words() { table.small_integer } else { table.wrapping };
        if self.window.is_shorter_than(crossover.at(UNIT)) {
            self.schoolbook();
            return Ok(());
        }
        self.by_best_route(crossover)
    }

    fn by_best_route(self, crossover: Crossover) -> Result<(), Error> {
        let Self { window: Window { out, start, a, b }, operands } = self;
        parallel::in_pieces(out, 1, b.len(), |out, first| {
            let task = Task::new(a.len(), b.len(), start + first, out.len());
            let operands = [operands[0].slice(task.a), operands[1].slice(task.b)];
            let window =
                Window { out, start: task.start, a: operands[0].limbs, b: operands[1].limbs };
            Words { window, operands }.piece(crossover)
        })
    }

    #[inline]
    fn piece(self, crossover: Crossover) -> Result<(), Error> {
        let Self { window, operands } = self;
        let product = Product {
            schoolbook: Some(crossover),
            ..Product::new(Target::Words, window.task(), operands[0].size() * operands[1].size())
        };
        product.follow(|route| {
            if route != Route::Schoolbook {
                return word_product::attempt(route, &product, operands, window.out);
            }
            Words { window: Window { out: window.out, ..window }, operands }.schoolbook();
            Ok(true)
        })
    }

    #[inline]
    pub(crate) fn schoolbook(self) {
        let is_wide = schoolbook32::is_wide(&self.window);
        wrapping_schoolbook(is_wide && self.fits_half_words(), self.window);
    }
}

fn wrapping_schoolbook(vectorise: bool, window: Window<u64>) {
    if vectorise && !Isa::current().is_portable() {
        return vector_kernel!(simd => schoolbook32::schoolbook(simd, Signed(simd), window));
    }
    autovectorize(
        #[inline(always)]
        || {
            window.by_dot_products(
                #[inline(always)]
                |a, b| {
                    a.iter()
                        .zip(b.iter().rev())
                        .fold(0u64, |sum, (x, &y)| sum.wrapping_add(x.wrapping_mul(y)))
                },
            )
        },
    );
}

/// Wrapping sums of products of values within ±2^31.
#[derive(Clone, Copy)]
struct Signed<S>(S);

impl<S: Simd> Accumulator<S> for Signed<S> {
    #[inline(always)]
    fn run_len(self) -> usize {
        schoolbook32::TILE
    }

    #[inline(always)]
    fn term(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.0.mul_halves_i64(a, b)
    }

    #[inline(always)]
    fn fold(self, sum: S::Vector) -> S::Vector {
        sum
    }

    #[inline(always)]
    fn finish(self, even: S::Vector, odd: S::Vector) -> [S::Vector; 2] {
        schoolbook32::interleave(self.0, [even, odd], true)
    }
}
