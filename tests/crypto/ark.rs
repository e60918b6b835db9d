#![allow(unexpected_cfgs, reason = "the fields that arkworks derives ask for its own features")]

use ark_bls12_381::Fr;
use ark_ff::FftField;
use ringpoly::ntt::{Order, Plan};
use ringpoly::{Poly, Ring};

use crate::big_moduli::check_products;

// The base field of secp256k1 has no spare bit and no roots of unity to speak of.
ark_ff::define_field!(
    modulus = "115792089237316195423570985008687907853269984665640564039457584007908834671663",
    generator = "3",
    name = Secp,
);
ark_ff::define_field!(modulus = "18446744073709551629", generator = "2", name = JustOverAWord,);
ark_ff::define_field!(modulus = "18446744069414584321", generator = "7", name = Goldilocks,);
ark_ff::define_field!(modulus = "2147483647", generator = "7", name = Mersenne,);

#[test]
fn products_agree_with_num_bigint() {
    let lengths = [(1, 1), (5, 4), (33, 30), (300, 129)];
    check_products::<Fr>(&(), &lengths);
    check_products::<Secp>(&(), &lengths);
    check_products::<JustOverAWord>(&(), &lengths);
    check_products::<Goldilocks>(&(), &lengths);
    check_products::<Mersenne>(&(), &lengths);
}

#[test]
fn a_long_product_has_the_right_value() {
    let powers = |base: u64| -> Poly<Fr> {
        std::iter::successors(Some(Fr::from(base)), |x| Some(*x * x + Fr::from(1)))
            .take(5000)
            .collect()
    };
    let (a, b, point) = (powers(2), powers(3), -Fr::from(123_456_789));
    assert_eq!((&a * &b).eval(&point), a.eval(&point) * b.eval(&point));
    assert_eq!(Fr::from_bigint_in(&(-5).into(), &()), Ok(-Fr::from(5)));
    assert_eq!(Fr::from(5).lift_in(&()).unwrap().to_integer(), 5.into());
}

#[test]
fn transforms_on_the_roots_of_arkworks() {
    let poly: Poly<Fr> = (1..=40u64).map(|n| -Fr::from(n * n)).collect();
    for (len, shift) in [(1, 1), (2, 7), (64, 1), (64, 7), (256, 1), (256, 7)] {
        let plan = Plan::<Fr>::new(len).unwrap().with_generator(Fr::GENERATOR).unwrap();
        assert_eq!(Some(*plan.root()), Fr::get_root_of_unity(len as u64));
        for order in [Order::Natural, Order::BitReversed] {
            let plan = plan.clone().with_coset(Fr::from(shift)).unwrap().with_order(order).unwrap();
            let (poly, points) = (poly.truncate(len), plan.points());
            let values = plan.eval(&poly).unwrap();
            assert!(points.iter().zip(values.values()).step_by(3).all(|(x, y)| poly.eval(x) == *y));
            assert_eq!(values.interpolate().unwrap(), poly);
        }
    }
}
