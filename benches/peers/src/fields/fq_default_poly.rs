//! Polynomials over GF(p^k) in FLINT.

use std::cell::UnsafeCell;

use flint3_sys::*;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::{GaloisField, Gf, Ring};

use crate::grid::{Operands, Operation, PREINVERTED_DEGREE, Peer, Results, slice, view_factors};

type Raw = gr_poly_struct;

/// From this many points FLINT interpolates by a tree.
const TREE_POINTS: i64 = 64;

/// The element type that `fq_default` chooses, with the calls that only its own module has.
pub trait Representation: Default {
    type Context;
    type Poly;
    const POWMOD: Powmod<Self::Poly, Self::Context>;
    const EVALUATE: Evaluate<Self, Self::Poly, Self::Context>;
}

type Powmod<P, C> = unsafe extern "C" fn(*mut P, *const P, u64, *const P, *const P, *const C);
type Evaluate<E, P, C> = unsafe extern "C" fn(*mut E, *const P, *const E, i64, *const C);

impl Representation for fq_zech_struct {
    type Context = fq_zech_ctx_struct;
    type Poly = fq_zech_poly_struct;
    const POWMOD: Powmod<Self::Poly, Self::Context> = fq_zech_poly_powmod_ui_binexp_preinv;
    const EVALUATE: Evaluate<Self, Self::Poly, Self::Context> = fq_zech_poly_evaluate_fq_zech_vec;
}

impl Representation for fq_nmod_struct {
    type Context = fq_nmod_ctx_struct;
    type Poly = fq_nmod_poly_struct;
    const POWMOD: Powmod<Self::Poly, Self::Context> = fq_nmod_poly_powmod_ui_binexp_preinv;
    const EVALUATE: Evaluate<Self, Self::Poly, Self::Context> = fq_nmod_poly_evaluate_fq_nmod_vec;
}

/// `fq_default`'s types are unions. With elements `E`, its polynomials are laid out as `gr_poly`'s,
/// and its context is a `gr` context.
pub struct Extension<E> {
    field: GaloisField,
    context: Box<UnsafeCell<gr_ctx_struct>>,
    /// The last call's, and its leading coefficient.
    factors: UnsafeCell<(fq_default_poly_factor_struct, E)>,
}

fn residues(prime: u64, coeffs: impl Iterator<Item = u64>) -> nmod_poly_struct {
    let mut poly = Default::default();
    // SAFETY: the polynomial is initialised first.
    unsafe {
        nmod_poly_init(&mut poly, prime);
        (0..).zip(coeffs).for_each(|(i, coeff)| nmod_poly_set_coeff_ui(&mut poly, i, coeff));
    }
    poly
}

fn shared<T, U>(value: &T) -> *const U {
    std::ptr::from_ref(value).cast()
}

fn unique<T, U>(value: &mut T) -> *mut U {
    std::ptr::from_mut(value).cast()
}

impl<E: Representation> Extension<E> {
    pub fn new(field: GaloisField) -> Self {
        let coeffs = field.modulus().into_coeffs().into_iter().map(|coeff| coeff.value());
        let modulus = residues(field.characteristic(), coeffs);
        let this = Self { field, context: Box::default(), factors: UnsafeCell::default() };
        let cx = this.context.get();
        // SAFETY: these calls initialise the structs. The assertion shows that the elements are `E`.
        unsafe {
            fq_default_ctx_init_modulus_nmod(cx, &modulus, c"a".as_ptr());
            assert_eq!((*cx).sizeof_elem as usize, size_of::<E>());
            fq_default_poly_factor_init(&mut (*this.factors.get()).0, cx);
            fq_default_init(unique(&mut (*this.factors.get()).1), cx);
        }
        this
    }
}

impl<E: Representation> Peer for Extension<E> {
    type Coeff = Gf;
    type Poly = Raw;
    type Element = E;
    const FINITE: bool = true;

    fn context(&self) -> &GaloisField {
        &self.field
    }

    fn random(&self, len: usize, seed: u64) -> Vec<Gf> {
        let mut rng = StdRng::seed_from_u64(seed);
        let largest = u128::try_from(self.field.order() - 1u8).unwrap();
        let values = (1..=len).map(|place| rng.random_range(u128::from(place == len)..=largest));
        values.map(|value| self.field.element(value).unwrap()).collect()
    }

    /// Random points must be distinct.
    fn offers(&self, operation: Operation) -> bool {
        operation != Operation::Interpolate || self.field.order().bits() > 30
    }

    fn element(&self, coeff: &Gf) -> E {
        let (prime, value) = (self.field.characteristic(), coeff.value());
        let digit = |place| (value / u128::from(prime).pow(place) % u128::from(prime)) as u64;
        let mut digits = residues(prime, (0..self.field.degree() as u32).map(digit));
        let mut element = E::default();
        // SAFETY: the element is initialised first.
        unsafe {
            fq_default_init(unique(&mut element), self.context.get());
            fq_default_set_nmod_poly(unique(&mut element), &digits, self.context.get());
            nmod_poly_clear(&mut digits);
        }
        element
    }

    fn coeff(&self, element: &E) -> Gf {
        let mut digits = residues(self.field.characteristic(), std::iter::empty());
        // SAFETY: `element` made it, and FLINT keeps `length` digits.
        let mut coordinates = unsafe {
            fq_default_get_nmod_poly(&mut digits, shared(element), self.context.get());
            let coordinates = slice(digits.coeffs, digits.length).to_vec();
            nmod_poly_clear(&mut digits);
            coordinates
        };
        coordinates.resize(self.field.degree(), 0);
        Gf::from_coordinates_in(&coordinates, &self.field).unwrap()
    }

    fn poly(&self, coeffs: &[Gf]) -> Raw {
        let (mut poly, cx) = (Raw::default(), self.context.get());
        // SAFETY: the polynomial is initialised first.
        unsafe {
            fq_default_poly_init(unique(&mut poly), cx);
            for (index, coeff) in coeffs.iter().enumerate().rev() {
                let mut element = self.element(coeff);
                fq_default_poly_set_coeff(unique(&mut poly), index as i64, shared(&element), cx);
                fq_default_clear(unique(&mut element), cx);
            }
        }
        poly
    }

    fn coeffs(&self, poly: &Raw) -> Vec<Gf> {
        // SAFETY: FLINT keeps `length` coefficients.
        unsafe { slice(poly.coeffs.cast(), poly.length) }.iter().map(|c| self.coeff(c)).collect()
    }

    #[inline]
    fn run(
        &self,
        operation: Operation,
        Operands { a, b, points, values, number }: &Operands<Raw, E>,
        results: &mut Results<Raw, E>,
    ) {
        use Operation::*;
        let ([out, second, third], scalar) = (&mut results.polys, unique(&mut results.scalar));
        let (xs, count, cx) = (points.as_ptr(), points.len() as i64, self.context.get());
        let (f, g, [r, s, t]) = (shared(a), shared(b), [out, second, third].map(unique));
        // SAFETY: everything is initialised, there is a value for each point, and the context
        // starts with a pointer to that of `E`.
        unsafe {
            let own = cx.cast::<*const E::Context>().read();
            match operation {
                Add => fq_default_poly_add(r, f, g, cx),
                Mul | MulShort => fq_default_poly_mul(r, f, g, cx),
                Pow => fq_default_poly_pow(r, f, *number, cx),
                Divrem => fq_default_poly_divrem(r, s, f, g, cx),
                Gcd => fq_default_poly_gcd(r, f, g, cx),
                Xgcd => fq_default_poly_xgcd(r, s, t, f, g, cx),
                Resultant => assert_eq!(gr_poly_resultant(scalar, a, b, cx), 0),
                Compose => fq_default_poly_compose(r, f, g, cx),
                Shift => assert_eq!(gr_poly_taylor_shift(r.cast(), a, xs.cast(), cx), 0),
                Eval => fq_default_poly_evaluate_fq_default(scalar.cast(), f, xs.cast(), cx),
                Multipoint => E::EVALUATE(results.values.as_mut_ptr(), f.cast(), xs, count, own),
                Interpolate => {
                    let [xs, ys] = [points, values].map(|list| gr_vec_struct {
                        entries: list.as_ptr().cast_mut().cast(),
                        alloc: count,
                        length: count,
                    });
                    let is_long = count >= TREE_POINTS;
                    let method =
                        if is_long { gr_poly_interpolate_fast } else { gr_poly_interpolate };
                    assert_eq!(method(r.cast(), &xs, &ys, cx), 0);
                }
                InvSeries => fq_default_poly_inv_series(r, f, *number as i64, cx),
                Powmod if b.length <= PREINVERTED_DEGREE => {
                    fq_default_poly_powmod_ui_binexp(r, f, *number, g, cx);
                }
                Powmod => {
                    fq_default_poly_reverse(s, g, b.length, cx);
                    fq_default_poly_inv_series(t, s, b.length, cx);
                    E::POWMOD(r.cast(), f.cast(), *number, g.cast(), t.cast(), own);
                    ((*s.cast::<Raw>()).length, (*t.cast::<Raw>()).length) = (0, 0);
                }
                Roots | Factor => {
                    let (list, leading) = &mut *self.factors.get();
                    // Every member of the union has this layout.
                    (*list.fq_zech)[0].num = 0;
                    match operation {
                        Roots => fq_default_poly_roots(list, f, 1, cx),
                        _ => fq_default_poly_factor(list, unique(leading), f, cx),
                    }
                    let list = &list.fq_zech[0];
                    view_factors(&mut results.factors, list.poly.cast(), list.exp, list.num);
                }
                _ => unreachable!("{operation:?} is not timed over an extension field"),
            }
        }
    }
}
