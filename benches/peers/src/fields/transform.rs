//! A transform over the quartic extension of BabyBear.

use ringpoly::ntt::{Order, Plan};
use ringpoly::{GaloisField, Gf, Modulus, Ring};

use crate::harness::Board;
use crate::plonky3;
use crate::random::random_words;

const BABY_BEAR: u64 = 2_013_265_921;
const GENERATOR: u128 = 31;
const LEN: usize = 65536;

/// Plonky3 transforms such elements as the rows of a matrix of four columns, and so does its job here.
pub fn run(board: &Board) {
    let Some(mut row) = board.row("forward babybear^4", LEN) else { return };
    let modulus = Modulus::new(BABY_BEAR).unwrap().poly([-11, 0, 0, 0, 1]);
    let field = GaloisField::with_modulus(&modulus).unwrap();
    let root = field.pow(field.element(GENERATOR).unwrap(), (BABY_BEAR - 1) / LEN as u64);
    let plan = Plan::<Gf>::new_in(LEN, &field).unwrap().with_root(root).unwrap();
    let words = random_words(4 * LEN, BABY_BEAR - 1, 1);
    let element = |coordinates| Gf::from_coordinates_in(coordinates, &field).unwrap();
    let mut values = Vec::from_iter(words.chunks(4).map(element));

    plan.forward(&mut values).unwrap();
    let prime = u128::from(BABY_BEAR);
    let digits = |x: &Gf| [0, 1, 2, 3].map(|place| (x.value() / prime.pow(place) % prime) as u64);
    plonky3::add(&mut row, BABY_BEAR, &words, 4, &Vec::from_iter(values.iter().flat_map(digits)));
    let plan = plan.with_order(Order::BitReversed).unwrap();
    row.add("ringpoly", move || plan.forward(&mut values).unwrap());
    row.finish();
}
