//! The operations, and what goes into and comes out of one in either library.

use ringpoly::{Poly, Ring};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Add,
    Mul,
    MulShort,
    Pow,
    Divrem,
    Gcd,
    Xgcd,
    Resultant,
    Discriminant,
    Compose,
    Shift,
    Eval,
    Multipoint,
    Interpolate,
    InvSeries,
    ExpSeries,
    Powmod,
    Squarefree,
    Roots,
    Factor,
}

impl Operation {
    /// In snake case.
    pub fn name(self) -> String {
        let camel = format!("{self:?}");
        let word_break = |c: char| c.is_uppercase().then_some('_');
        camel
            .chars()
            .flat_map(|c| word_break(c).into_iter().chain(c.to_lowercase()))
            .skip(1)
            .collect()
    }
}

/// What an operation does not need is zero or empty.
pub struct Operands<P, E> {
    pub a: P,
    pub b: P,
    /// Also the one point of `Eval`, and the 1 of `Shift`.
    pub points: Vec<E>,
    pub values: Vec<E>,
    /// An exponent, or the length of a series.
    pub number: u64,
}

impl<P, E> Operands<P, E> {
    pub fn map<Q, F>(&self, poly: impl Fn(&P) -> Q, element: impl Fn(&E) -> F) -> Operands<Q, F> {
        let [points, values] =
            [&self.points, &self.values].map(|list| list.iter().map(&element).collect());
        Operands { a: poly(&self.a), b: poly(&self.b), points, values, number: self.number }
    }
}

/// What an operation does not give stays zero or empty. A library may reuse the storage.
pub struct Results<P, E> {
    pub polys: [P; 3],
    pub scalar: E,
    /// One for each point.
    pub values: Vec<E>,
    /// With their multiplicities. FLINT gives its roots as linear factors.
    pub factors: Vec<(P, usize)>,
    pub roots: Vec<(E, usize)>,
}

impl<P, E> Results<P, E> {
    pub fn new(zero_poly: impl Fn() -> P, zero: impl Fn() -> E, points: usize) -> Self {
        Self {
            polys: std::array::from_fn(|_| zero_poly()),
            scalar: zero(),
            values: (0..points).map(|_| zero()).collect(),
            factors: Vec::new(),
            roots: Vec::new(),
        }
    }
}

impl<S: Clone + Into<Poly<R>>, R: Ring> Results<S, R> {
    /// Factors may come in any order.
    pub fn agree_with(&self, expected: &Results<Poly<R>, R>, cx: &R::Context) -> bool {
        let linear = |root: &R| Poly::new_in(vec![root.neg_in(cx), R::one_in(cx)], cx).unwrap();
        let factors: Vec<(Poly<R>, usize)> = (self.factors.iter())
            .map(|(factor, times)| (factor.clone().into(), *times))
            .chain(self.roots.iter().map(|(root, times)| (linear(root), *times)))
            .collect();
        self.polys.clone().map(Into::into) == expected.polys
            && (&self.scalar, &self.values) == (&expected.scalar, &expected.values)
            && factors.len() == expected.factors.len()
            && expected.factors.iter().all(|factor| factors.contains(factor))
    }
}
