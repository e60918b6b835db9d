//! The example's RS(255, 223) against the crate reed-solomon, which has the same code.

#[path = "../../../../examples/reed_solomon/code.rs"]
mod code;

use std::hint::black_box;

use code::{BLOCK, Code, DATA, PARITY};
use reed_solomon::{Decoder, Encoder};

use crate::harness::Board;
use crate::random::random_words;

pub fn run(board: &Board) {
    let data = Vec::from_iter(random_words(DATA, 255, 1).into_iter().map(|word| word as u8));
    let (code, encoder, decoder) =
        (Code::new().unwrap(), Encoder::new(PARITY), Decoder::new(PARITY));
    let encoded = encoder.encode(&data);
    if let Some(mut row) = board.row("reed-solomon encode", BLOCK) {
        assert_eq!(code.parity(&data).unwrap(), encoded.ecc());
        row.add("ringpoly", || _ = black_box(code.parity(black_box(&data))));
        row.add("reed-solomon", || _ = black_box(encoder.encode(black_box(&data))));
        row.finish();
    }
    let mut worn: [u8; BLOCK] = encoded[..].try_into().unwrap();
    for (i, error) in random_words(PARITY / 2, 254, 2).into_iter().enumerate() {
        worn[(97 * i + 5) % BLOCK] ^= error as u8 + 1;
    }
    let repair = || {
        let mut block = black_box(worn);
        (code.repair(&mut block).unwrap(), block)
    };
    if let Some(mut row) = board.row("reed-solomon decode", BLOCK) {
        assert_eq!(repair(), (Some(PARITY / 2), encoded[..].try_into().unwrap()));
        assert_eq!(decoder.correct(&worn, None).unwrap().data(), data);
        row.add("ringpoly", || _ = black_box(repair()));
        row.add("reed-solomon", || _ = black_box(decoder.correct(black_box(&worn), None)));
        row.finish();
    }
}
