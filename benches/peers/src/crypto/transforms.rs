//! Forward transforms and multiply-adds modulo a word.

use aligned_vec::AVec;
use ringpoly::Fp;
use ringpoly::ntt::{Evaluations, Order, Plan};

use super::{BABY_BEAR, GOLDILOCKS};
use crate::harness::Board;
use crate::plonky3;
use crate::random::random_words;

const BITS_50: u64 = 1_125_899_903_827_969;
const BITS_60: u64 = 1_152_921_504_606_584_833;
const BITS_62: u64 = 4_611_686_018_326_724_609;

pub fn run(board: &Board) {
    for len in [256, 4096, 65536] {
        forward::<BABY_BEAR>(board, len, Some(31));
        forward::<BITS_50>(board, len, None);
        forward::<BITS_60>(board, len, None);
        forward::<BITS_62>(board, len, None);
        forward::<GOLDILOCKS>(board, len, Some(7));
    }
    multiply_add::<BITS_50>(board, 8192);
    multiply_add::<BITS_60>(board, 8192);
}

fn elements<const P: u64>(words: &[u64]) -> Vec<Fp<P>> {
    words.iter().copied().map(Fp::new).collect()
}

fn transformed<const P: u64>(plan: &Plan<Fp<P>>, words: &[u64]) -> Vec<u64> {
    let mut values = elements(words);
    plan.forward(&mut values).unwrap();
    values.into_iter().map(Fp::value).collect()
}

/// tfhe-ntt's transform is negacyclic, so ours is. Plonky3's is cyclic, which is no more work; it
/// takes part where there is a `generator`. All work in place, on their own last output.
fn forward<const P: u64>(board: &Board, len: usize, generator: Option<u64>) {
    let Some(mut row) = board.row(&format!("forward {P}"), len) else { return };
    let words = random_words(len, P - 1, 1);
    let cyclic = Plan::<Fp<P>>::new(len).unwrap();
    macro_rules! add_tfhe {
        ($module:ident, $word:ty) => {{
            let peer = tfhe_ntt::$module::Plan::try_new(len, P as $word).unwrap();
            let mut x = vec![0; len];
            x[1] = 1;
            peer.fwd(&mut x);
            let shift = Fp::new(x[0].into());
            let plan = cyclic.clone().with_root(shift * shift).unwrap().with_coset(shift).unwrap();
            let plan = plan.with_order(Order::BitReversed).unwrap();
            let mut values: AVec<$word> = AVec::from_iter(64, words.iter().map(|&x| x as $word));
            peer.fwd(&mut values);
            let found = values.iter().map(|&x| u64::from(x));
            assert!(found.eq(transformed(&plan, &words)), "tfhe-ntt differs");
            row.add("tfhe-ntt", move || peer.fwd(&mut values));
            plan
        }};
    }
    let plan = if P < 1 << 32 { add_tfhe!(prime32, u32) } else { add_tfhe!(prime64, u64) };
    if let Some(generator) = generator {
        let usual = cyclic.clone().with_generator(Fp::new(generator)).unwrap();
        plonky3::add(&mut row, P, &words, 1, &transformed(&usual, &words));
    }
    let (mut values, mut others) = (elements(&words), elements(&words));
    row.add("ringpoly", move || plan.forward(&mut values).unwrap());
    let coset = cyclic.with_coset(Fp::new(7)).unwrap();
    row.add_aside("ringpoly natural coset", move || coset.forward(&mut others).unwrap());
    row.finish();
}

fn multiply_add<const P: u64>(board: &Board, len: usize) {
    let Some(mut row) = board.row(&format!("multiply-add {P}"), len) else { return };
    let words = [1, 2, 3].map(|seed| random_words(len, P - 1, seed));
    let plan = Plan::<Fp<P>>::negacyclic(len).unwrap();
    let [mut sum, a, b] = words.each_ref().map(|x| Evaluations::new(elements(x), &plan).unwrap());
    sum.add_product(&a, &b).unwrap();

    let peer = tfhe_ntt::prime64::Plan::try_new(len, P).unwrap();
    let [mut total, x, y] = words.map(|words| AVec::<u64>::from_slice(64, &words));
    peer.mul_accumulate(&mut total, &x, &y);
    assert!(elements(&total) == sum.values(), "tfhe-ntt differs");
    row.add("tfhe-ntt", move || peer.mul_accumulate(&mut total, &x, &y));
    row.add("ringpoly", move || sum.add_product(&a, &b).unwrap());
    row.finish();
}
