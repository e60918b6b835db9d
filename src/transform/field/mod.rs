//! The kinds of arithmetic that the driver runs on.

pub(crate) mod complex;
pub(crate) mod float64;
pub(crate) mod monty16;
pub(crate) mod monty64;
pub(crate) mod shoup32;
pub(crate) mod shoup64;
pub(crate) mod signed64;
pub(crate) mod words;

use bytemuck::Pod;

use super::Direction;
use crate::Error;
use crate::simd::{Simd, rounds_to_nearest};
use crate::word::Reducer;

/// The driver hands an arithmetic this many vectors at a time; no node is smaller.
pub(crate) const GROUP: usize = 4;

#[derive(Clone, Copy)]
pub(crate) enum RunsOn {
    Any,
    /// Any instruction set but the portable one.
    Vectors,
    /// It has no use for vector instructions.
    Scalars,
}

/// A field and its representation, apart from any instruction set.
pub(crate) trait Field: Copy + Send + Sync + 'static {
    type Scalar: Pod + Send + Sync;
    /// A constant multiplier, as tables store it.
    type Twiddle: Pod + Send + Sync;
    type On<S: Simd>: Arithmetic<Twiddle = Self::Twiddle>;

    /// The most twiddles that are stored rather than computed.
    const TABLE_LIMIT: usize;

    /// Where the field is used. The driver is compiled for nothing else.
    const RUNS_ON: RunsOn = RunsOn::Any;

    /// Whether [`Arithmetic::mul_inverse`] takes the forward twiddles, so that one table serves.
    const INVERTS_TWIDDLES: bool = false;

    /// Whether its transforms are never truncated or half empty, as at node 1, so that no kernel
    /// is compiled for those.
    const ONLY_NEGACYCLIC: bool = false;

    /// Call it inside [`Simd::vectorize`].
    fn on<S: Simd>(&self, simd: S) -> Self::On<S>;

    fn twiddle_product(&self, a: Self::Twiddle, b: Self::Twiddle) -> Self::Twiddle;

    /// Sets `products[i]` to `twiddles[i]`·`factor`.
    fn twiddle_products(
        &self,
        products: &mut [Self::Twiddle],
        twiddles: &[Self::Twiddle],
        factor: Self::Twiddle,
    ) {
        for (product, &twiddle) in products.iter_mut().zip(twiddles) {
            *product = self.twiddle_product(twiddle, factor);
        }
    }
}

/// The integers modulo a prime.
pub(crate) trait PrimeField: Field {
    /// [`Arithmetic::multiply`] divides by 2 to this power.
    const PRODUCT_SHIFT: u32;

    /// Whether it computes in doubles, and so needs [`require_nearest`].
    const ROUNDS: bool = false;

    fn new(prime: Prime) -> Self;

    fn prime(&self) -> &Prime;

    fn twiddle(&self, residue: u64) -> Self::Twiddle;
}

/// Refuses to run exact arithmetic in doubles under another rounding mode.
#[inline]
pub(crate) fn require_nearest() -> Result<(), Error> {
    if rounds_to_nearest() {
        return Ok(());
    }
    Err(Error::Unsupported(
        "this thread's floats do not round to nearest, which exact products need",
    ))
}

/// An odd prime with its power-of-two roots of unity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub(crate) reducer: Reducer,
    /// z(`log_order`) and its inverse.
    roots: [u64; 2],
    log_order: u32,
}

impl Prime {
    /// Finds a root of the largest order.
    pub(crate) fn new(reducer: &Reducer) -> Self {
        Self::with_root(reducer, crate::word::prime::two_adic_root(reducer), reducer.two_adicity())
    }

    pub(crate) fn with_root(reducer: &Reducer, root: u64, log_order: u32) -> Self {
        let inverse = reducer.inverse(root).expect("a root of unity is a unit");
        Self { reducer: *reducer, roots: [root, inverse], log_order }
    }

    /// z(`log_order`) or its inverse.
    #[inline(never)]
    pub(crate) fn root(&self, log_order: u32, direction: Direction) -> u64 {
        assert!(log_order <= self.log_order, "the transform is too long for its prime");
        (log_order..self.log_order)
            .fold(self.roots[direction as usize], |root, _| self.reducer.mul(root, root))
    }

    /// 2^-`exponent`.
    #[inline(never)]
    pub(crate) fn inverse_power_of_two(&self, exponent: u32) -> u64 {
        self.reducer.pow(self.reducer.modulus() / 2 + 1, exponent.into())
    }
}

/// A [`Field`] on one instruction set, with lazy reduction.
///
/// Each implementation states a *forward* range, which holds inputs and the values of a forward
/// transform, and an *inverse* range, which holds products and the values of an inverse one, and
/// shows that the provided methods keep to them. Methods borrow it, since an unoptimised build
/// would copy its registers at each call.
pub(crate) trait Arithmetic: Copy {
    type Vector: Pod + Send + Sync;
    type Twiddle: Pod;
    /// A twiddle for each lane.
    type Factor: Copy;

    /// Coefficients in a vector.
    const LANES: usize;
    /// The transform stops at residues of this many coefficients: 2, or `LANES`.
    const LEAF_LEN: usize;
    /// Whether a product takes so long that loops should overlap the levels of successive steps.
    const LONG_CHAINS: bool = false;
    /// Whether it is worth a second copy of the loops to leave out the products by 1.
    const SKIPS_ONE: bool = true;

    fn broadcast(&self, twiddle: &Self::Twiddle) -> Self::Factor;

    /// Lane i gets `twiddles[i / repeat]`.
    fn spread(&self, twiddles: &[Self::Twiddle], repeat: usize) -> Self::Factor;

    /// [`Simd::swap_blocks`] on blocks of `lanes`.
    fn swap_blocks(&self, pair: [Self::Vector; 2], lanes: usize) -> [Self::Vector; 2];

    /// x·w in the inverse range, for x in the forward range or from `plus` or `minus`.
    fn mul(&self, x: Self::Vector, w: Self::Factor) -> Self::Vector;

    /// Does for `x` what multiplying by 1 would.
    fn reduce(&self, x: Self::Vector) -> Self::Vector;

    /// The reductions that a forward radix-4 step can drop where the range has room.
    #[inline(always)]
    fn reduce_forward(&self, x: Self::Vector) -> Self::Vector {
        self.reduce(x)
    }

    /// The same for an inverse step.
    #[inline(always)]
    fn reduce_inverse(&self, x: Self::Vector) -> Self::Vector {
        self.reduce(x)
    }

    /// The sum, not reduced.
    fn plus(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The difference, not reduced.
    fn minus(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Multiplies transformed leaves. Leaves 2i and 2i+1 are residues modulo x^`LEAF_LEN` ∓ `twiddles[i]`.
    /// With leaves of 2, a pair of vectors holds the constant terms and then the linear ones.
    fn multiply(
        &self,
        a: &[Self::Vector; GROUP],
        b: &[Self::Vector; GROUP],
        twiddles: &[Self::Twiddle],
    ) -> [Self::Vector; GROUP];

    /// The sum, within the inverse range.
    #[inline(always)]
    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.reduce(self.plus(a, b))
    }

    /// The difference, within the inverse range.
    #[inline(always)]
    fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.reduce(self.minus(a, b))
    }

    #[inline(always)]
    fn plus_minus(&self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        [self.plus(a, b), self.minus(a, b)]
    }

    /// x·w, with no multiplication if `ONE` says that w is 1.
    #[inline(always)]
    fn mul_unless<const ONE: bool>(&self, x: Self::Vector, w: Self::Factor) -> Self::Vector {
        if ONE { self.reduce(x) } else { self.mul(x, w) }
    }

    /// [`Self::mul_unless`] with a twiddle of the inverse transform.
    #[inline(always)]
    fn mul_inverse<const ONE: bool>(&self, x: Self::Vector, w: Self::Factor) -> Self::Vector {
        self.mul_unless::<ONE>(x, w)
    }

    #[inline(always)]
    fn forward2<const CYCLIC: bool>(
        &self,
        [u, v]: [Self::Vector; 2],
        w: Self::Factor,
    ) -> [Self::Vector; 2] {
        self.plus_minus(self.reduce(u), self.mul_unless::<CYCLIC>(v, w))
    }

    /// Undoes `forward2` but for a factor of 2, given the inverse twiddle.
    #[inline(always)]
    fn inverse2<const CYCLIC: bool>(
        &self,
        [a, b]: [Self::Vector; 2],
        w: Self::Factor,
    ) -> [Self::Vector; 2] {
        [self.add(a, b), self.mul_inverse::<CYCLIC>(self.minus(a, b), w)]
    }

    /// The first level of a radix-4 step, with the twiddles of a node and of its two children.
    #[inline(always)]
    fn forward4_upper<const CYCLIC: bool>(
        &self,
        x: [Self::Vector; 4],
        w: [Self::Factor; 3],
    ) -> [Self::Vector; 4] {
        let [y1, y3] =
            self.plus_minus(self.reduce_forward(x[1]), self.mul_unless::<CYCLIC>(x[3], w[0]));
        let [y0, y2] = self.forward2::<CYCLIC>([x[0], x[2]], w[0]);
        [y0, y1, y2, y3]
    }

    #[inline(always)]
    fn forward4_lower<const CYCLIC: bool>(
        &self,
        y: [Self::Vector; 4],
        w: [Self::Factor; 3],
    ) -> [Self::Vector; 4] {
        let (t1, t3) = (self.mul_unless::<CYCLIC>(y[1], w[1]), self.mul(y[3], w[2]));
        let [z0, z1] = self.plus_minus(self.reduce_forward(y[0]), t1);
        let [z2, z3] = self.plus_minus(self.reduce_forward(y[2]), t3);
        [z0, z1, z2, z3]
    }

    /// Undoes `forward4_lower` but for a factor of 2, given the inverse twiddles.
    #[inline(always)]
    fn inverse4_lower<const CYCLIC: bool>(
        &self,
        z: [Self::Vector; 4],
        w: [Self::Factor; 3],
    ) -> [Self::Vector; 4] {
        let [y0, y1] = self.inverse2::<CYCLIC>([z[0], z[1]], w[1]);
        let [y2, y3] = self.inverse2::<false>([z[2], z[3]], w[2]);
        [y0, y1, y2, y3]
    }

    #[inline(always)]
    fn inverse4_upper<const CYCLIC: bool>(
        &self,
        y: [Self::Vector; 4],
        w: [Self::Factor; 3],
    ) -> [Self::Vector; 4] {
        let ([x0, d2], [x1, d3]) = (self.plus_minus(y[0], y[2]), self.plus_minus(y[1], y[3]));
        let (x2, x3) = (self.mul_inverse::<CYCLIC>(d2, w[0]), self.mul_inverse::<CYCLIC>(d3, w[0]));
        [self.reduce_inverse(x0), self.reduce_inverse(x1), x2, x3]
    }
}
