//! The steady state allocates nothing. The allocator counts for each thread.
#![allow(unsafe_code, reason = "a global allocator is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::num::Wrapping;

use rand::SeedableRng;
use rand::rngs::StdRng;
use ringpoly::ntt::Plan;
use ringpoly::{BigModulus, BigZn, Fp, Gf2Poly, Modulus, Poly, ProductPlan, Quotient, Ring, Zn};

use crate::oracle::{random_poly, two_to};
use crate::schemes::ntru_prime;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The allocations of ten calls, after two to warm up.
fn steady_allocations(mut work: impl FnMut()) -> usize {
    (0..2).for_each(|_| work());
    let before = ALLOCATIONS.get();
    (0..10).for_each(|_| work());
    ALLOCATIONS.get() - before
}

fn check_plan<R: Ring>(plan: &ProductPlan<R>, a: &Poly<R>, b: &Poly<R>) {
    let (mut out, mut vector) = (a.clone(), [a, b].map(|poly| plan.prepare(poly).unwrap()));
    let row = vector.clone();
    let allocations = steady_allocations(|| {
        plan.prepare_into(b, &mut vector[0]).unwrap();
        plan.dot_into(&row, &vector, &mut out).unwrap();
        plan.mul_into(&row[0], b, &mut out).unwrap();
    });
    assert_eq!(allocations, 0, "{plan:?}");
}

fn check_ring<R: Ring>(ring: Quotient<R>) {
    let mut rng = StdRng::seed_from_u64(1);
    let [a, b, mut out] =
        [(); 3].map(|()| random_poly(ring.degree(), ring.modulus().context(), &mut rng));
    assert_eq!(steady_allocations(|| ring.mul_into(&a, &b, &mut out).unwrap()), 0, "{ring:?}");
    assert!(steady_allocations(|| out = ring.mul(&a, &b).unwrap()) >= 10, "nothing is counted");
    check_plan(&ring.plan(2).unwrap(), &a, &b);
}

#[test]
fn quotient_rings_and_plans() {
    let (ntru, prime) = (Modulus::new(2048).unwrap(), Modulus::new(998_244_353).unwrap());
    check_ring(Quotient::<Fp<3329>>::negacyclic(256).unwrap());
    check_ring(Quotient::<Wrapping<u64>>::negacyclic(1024).unwrap());
    check_ring(Quotient::<Zn>::cyclic_in(509, &ntru).unwrap());
    check_ring(Quotient::<Zn>::cyclic_in(1000, &Modulus::new(2).unwrap()).unwrap());
    check_ring(ntru_prime());
    let mut rng = StdRng::seed_from_u64(2);
    for modulus in [17, 998_244_353, 1_000_000_007, u64::MAX - 58] {
        let m = Modulus::new(modulus).unwrap();
        for len in [4, 17, 18, 30, 50, 300] {
            check_ring(Quotient::<Zn>::new(random_poly(len, &m, &mut rng)).unwrap());
            check_ring(Quotient::<Zn>::negacyclic_in(len.next_power_of_two(), &m).unwrap());
        }
    }
    let a: Poly<Zn> = random_poly(500, &prime, &mut rng);
    check_plan(&ProductPlan::new_in(999, 2, &prime).unwrap(), &a, &a);
}

#[test]
fn big_moduli_up_to_512_bits() {
    let q = BigModulus::new(two_to(255) - 19u8).unwrap();
    check_ring(Quotient::<BigZn>::negacyclic_in(256, &q).unwrap());

    // The operands are too short for threads, which allocate.
    let q = BigModulus::new(two_to(512) - 569u32).unwrap();
    let [a, b, mut out] =
        [1, 2, 3].map(|seed| random_poly::<BigZn>(100, &q, &mut StdRng::seed_from_u64(seed)));
    assert_eq!(steady_allocations(|| a.mul_into(&b, &mut out).unwrap()), 0);
    let mut x = q.element(-3);
    assert_eq!(steady_allocations(|| x = x.mul_in(&x, &q).add_in(&x, &q).neg_in(&q)), 0);
}

#[test]
fn packed_cyclic_products() {
    let [a, b, mut out] =
        [3, 5, 7].map(|step| Gf2Poly::from_exponents((0..17669).step_by(step)).unwrap());
    assert_eq!(steady_allocations(|| a.mul_cyclic_into(&b, 17669, &mut out).unwrap()), 0);
}

#[test]
fn columns_and_multiply_adds() {
    let m = Modulus::new(2_013_265_921).unwrap();
    for len in [2, 16, 256] {
        let [plan, long] = [len, 4 * len].map(|len| Plan::<Zn>::negacyclic_in(len, &m).unwrap());
        let (mut columns, mut out) = (vec![m.element(5); 3 * len], vec![m.element(0); 12 * len]);
        let [x, mut sum] = [(); 2].map(|()| plan.eval(&m.poly([1, 2])).unwrap());
        let allocations = steady_allocations(|| {
            plan.forward_many(&mut columns).unwrap();
            plan.extend(&columns, &long, &mut out).unwrap();
            plan.inverse_many(&mut columns).unwrap();
            sum.add_product(&x, &x).unwrap();
            sum *= &x;
        });
        assert_eq!(allocations, 0, "{plan:?}");
    }
}
