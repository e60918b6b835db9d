//! FLINT's side of a ring.

use ringpoly::{Poly, Ring};

use super::operation::{Operands, Operation, Results};

/// One of FLINT's polynomial types. Its raw structs are never freed, since a cell's process ends
/// with the cell. Only those that `poly` and `element` made may be passed back.
pub trait Peer {
    /// ringpoly's type for a coefficient.
    type Coeff: Ring;
    type Poly;
    type Element;
    const FINITE: bool;

    fn context(&self) -> &<Self::Coeff as Ring>::Context;

    /// `len` seeded coefficients, the last one not zero.
    fn random(&self, len: usize, seed: u64) -> Vec<Self::Coeff>;

    /// False for an operation that the ring is too small for.
    fn offers(&self, _: Operation) -> bool {
        true
    }

    fn element(&self, coeff: &Self::Coeff) -> Self::Element;

    fn coeff(&self, element: &Self::Element) -> Self::Coeff;

    fn poly(&self, coeffs: &[Self::Coeff]) -> Self::Poly;

    fn coeffs(&self, poly: &Self::Poly) -> Vec<Self::Coeff>;

    /// The call that is timed.
    fn run(
        &self,
        operation: Operation,
        operands: &Operands<Self::Poly, Self::Element>,
        results: &mut Results<Self::Poly, Self::Element>,
    );

    fn operands(
        &self,
        ours: &Operands<Poly<Self::Coeff>, Self::Coeff>,
    ) -> Operands<Self::Poly, Self::Element> {
        ours.map(|poly| self.poly(poly.coeffs()), |coeff| self.element(coeff))
    }

    fn results(&self, points: usize) -> Results<Self::Poly, Self::Element> {
        Results::new(|| self.poly(&[]), || self.element(&Ring::zero_in(self.context())), points)
    }

    fn read(
        &self,
        results: &Results<Self::Poly, Self::Element>,
    ) -> Results<Poly<Self::Coeff>, Self::Coeff> {
        let poly = |poly| Poly::new_in(self.coeffs(poly), self.context()).unwrap();
        Results {
            polys: results.polys.each_ref().map(poly),
            scalar: self.coeff(&results.scalar),
            values: results.values.iter().map(|value| self.coeff(value)).collect(),
            factors: results.factors.iter().map(|(factor, times)| (poly(factor), *times)).collect(),
            roots: Vec::new(),
        }
    }
}

/// One of FLINT's arrays, whose pointer is null while it is empty.
///
/// # Safety
/// `len` initialised items must stand at `start` for as long as the slice is used.
pub unsafe fn slice<'a, T>(start: *const T, len: i64) -> &'a [T] {
    // SAFETY: the caller's promise.
    if len == 0 { &[] } else { unsafe { std::slice::from_raw_parts(start, len as usize) } }
}

/// Points `factors` at the polynomials of one of FLINT's lists, which must outlive their use.
///
/// # Safety
/// As for [`slice`], with both arrays.
pub unsafe fn view_factors<P>(
    factors: &mut Vec<(P, usize)>,
    polys: *const P,
    exponents: *const i64,
    len: i64,
) {
    factors.clear();
    // SAFETY: the caller's promise. The structs are plain data.
    factors.extend(
        (0..len as usize).map(|i| unsafe { (polys.add(i).read(), *exponents.add(i) as usize) }),
    );
}

/// From this degree FLINT's `powmod` gets the modulus's inverse, whose time counts.
pub const PREINVERTED_DEGREE: i64 = 16;
