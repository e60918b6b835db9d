//! Residues along the route that is chosen for them.

use std::sync::Arc;

use super::codec::{Input, Output};
use super::fused16::FusedRing;
use super::{fused32, schoolbook};
use crate::Error;
use crate::kernel::chooser::{Lanes, Product, Route, Target, on_lanes};
use crate::kernel::flat::Flat;
use crate::kernel::window::Window;
use crate::kernel::word_product::{self, WordTransforms};
use crate::transform::field::float64::Float64;
use crate::transform::field::monty16::Monty16;
use crate::transform::field::monty64::Monty64;
use crate::transform::field::shoup32::Shoup32;
use crate::transform::field::shoup64::Shoup64;
use crate::transform::pipeline::Channels;
use crate::transform::{Layout, Shape, Spectrum};
use crate::word::Reducer;

/// Whether the 16-bit arithmetic carries the product.
#[inline]
pub(super) fn has_short_lanes(window: &Window<u64>, reducer: &Reducer) -> bool {
    let lanes = Lanes::reaching(reducer, window.task().wrapped_len());
    matches!(lanes, Some(Lanes::Below3400 | Lanes::Bits14))
}

/// The length up to which the schoolbook product beats every transform for this modulus.
#[inline(always)]
pub(super) fn least_crossover(reducer: &Reducer) -> usize {
    let lanes = if reducer.modulus() < Monty16::<false>::LIMIT {
        Lanes::Bits14
    } else if reducer.modulus() <= 1 << 32 {
        Lanes::Bits30
    } else {
        Lanes::Bits50
    };
    schoolbook::crossover(reducer).at(lanes.cost())
}

/// Computes a window whose first operand is the longer, or else a product that wraps around on a
/// layout of the field's own.
pub(super) fn run(
    window: Window<u64>,
    wrap: Option<(Lanes, Layout)>,
    reducer: &Reducer,
) -> Result<(), Error> {
    let task = window.task();
    let (lanes, wrap, schoolbook) = match wrap {
        Some((lanes, layout)) => (Some(lanes), Some(layout), None),
        None => {
            (Lanes::reaching(reducer, task.least_len()), None, Some(schoolbook::crossover(reducer)))
        }
    };
    // The commonest case needs neither the operands' sizes nor a search.
    if let Some(lanes) = lanes.filter(|lanes| lanes.is_unrivalled())
        && schoolbook.is_none_or(|crossover| !window.is_shorter_than(crossover.at(lanes.cost())))
    {
        return in_field(lanes, window, wrap, reducer);
    }
    let operands = [window.a, window.b].map(|words| Flat::centred(words, Some(reducer)).sampled());
    let (target, sizes) =
        (Target::Residues(reducer, lanes), operands[0].size() * operands[1].size());
    let product = Product { wrap, schoolbook, ..Product::new(target, task, sizes) };
    product.follow(|route| {
        let window = Window { out: window.out, ..window };
        match route {
            Route::Schoolbook => schoolbook::run(window, reducer),
            Route::Field(lanes) => in_field(lanes, window, wrap, reducer)?,
            _ => return word_product::attempt(route, &product, operands, window.out),
        }
        Ok(true)
    })
}

/// [`run`] by the field's own transform.
pub(super) fn in_field(
    lanes: Lanes,
    window: Window<u64>,
    wrap: Option<Layout>,
    reducer: &Reducer,
) -> Result<(), Error> {
    let (task, is_square) = (window.task(), window.is_square());
    let (a, b) = (Input::new(window.a, reducer), Input::new(window.b, reducer));
    let sink = &mut Output { words: window.out };
    on_lanes!(lanes, reducer, |channels| {
        channels.run(&task, wrap, &a, if is_square { None } else { Some(&b) }, sink)
    })
}

/// Reusable transforms of one shape modulo a word.
#[derive(Clone, Debug)]
pub(crate) struct Transforms {
    reducer: Reducer,
    primes: Modulo,
    fused: Option<Arc<FusedRing>>,
}

#[derive(Clone, Debug)]
enum Modulo {
    Own(Lanes, Layout),
    Fixed(WordTransforms),
}

impl Transforms {
    /// `None` if the shape is too short to gain from transforms, or has none.
    pub(crate) fn new(shape: Shape, reducer: &Reducer) -> Option<Self> {
        let own = Lanes::holding(reducer).iter().find_map(|&lanes| {
            let layout =
                on_lanes!(lanes, reducer, |channels| channels.layout(shape.wrap, shape.len))?;
            Some((lanes.cost(), Modulo::Own(lanes, layout)))
        });
        let (cost, primes) = own.or_else(|| {
            WordTransforms::new(shape, Some(reducer))
                .map(|fixed| (fixed.cost(), Modulo::Fixed(fixed)))
        })?;
        (shape.len >= schoolbook::crossover(reducer).at(cost) / 2).then(|| Self {
            reducer: *reducer,
            primes,
            fused: FusedRing::new(shape, reducer).map(Arc::new),
        })
    }

    pub(crate) fn modulus(&self) -> u64 {
        self.reducer.modulus()
    }

    pub(crate) fn forward(&self, out: &mut Spectrum, a: &[u64]) -> Result<(), Error> {
        match self.primes {
            Modulo::Fixed(ref fixed) => fixed.forward(out, a),
            Modulo::Own(lanes, layout) => on_lanes!(lanes, &self.reducer, |channels| {
                channels.forward(layout, &Input::new(a, &self.reducer), a.len(), out)
            }),
        }
    }

    pub(crate) fn dot_into<'a>(
        &self,
        out: &mut [u64],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        let window = start..start + out.len();
        match self.primes {
            Modulo::Fixed(ref fixed) => fixed.dot_into(out, start, terms, pair),
            Modulo::Own(lanes, layout) => on_lanes!(lanes, &self.reducer, |channels| {
                channels.dot(layout, terms, pair, window, &mut Output { words: out })
            }),
        }
    }

    /// The first `out.len()` coefficients of one product, with its transforms fused.
    pub(crate) fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        if let Some(fused) = &self.fused {
            return fused.mul_into(out, a, b);
        }
        match self.primes {
            Modulo::Fixed(ref fixed) => fixed.mul_into(out, a, b),
            Modulo::Own(Lanes::Bits30, layout)
                if layout.wanted == layout.len && layout.len <= fused32::LONGEST =>
            {
                fused32::run(Window { out, start: 0, a, b }, layout, &self.reducer)
            }
            Modulo::Own(lanes, layout) => {
                run(Window { out, start: 0, a, b }, Some((lanes, layout)), &self.reducer)
            }
        }
    }
}
