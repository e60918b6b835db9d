//! Short operands, against num-bigint's own operators: `int` must not cost a program that has few
//! long ones.

use std::fmt::Debug;
use std::hint::black_box;

use num_bigint::BigUint;
use num_integer::Integer;
use ringpoly::int;

use crate::harness::Board;
use crate::random::{from_limbs, random_words};

/// A batch cycles through this many operands, so that the branches of one are not learnt.
const OPERANDS: u64 = 64;

struct Operands {
    a: BigUint,
    b: BigUint,
    /// Twice as long.
    long: BigUint,
    decimal: String,
    hex: String,
}

pub fn run(board: &Board) {
    for size in [1, 2, 3, 4, 8, 32] {
        let random = |limbs, seed| from_limbs(&random_words(limbs, u64::MAX, seed));
        let all = Vec::from_iter((0..OPERANDS).map(|seed| {
            let (a, b) = (random(size, 3 * seed + 1), random(size, 3 * seed + 2));
            let (decimal, hex) = (a.to_string(), format!("{a:x}"));
            Operands { a, b, long: random(2 * size, 3 * seed + 3), decimal, hex }
        }));
        macro_rules! rows {
            ($x:ident: $($name:literal, $ours:expr, $theirs:expr;)*) => {$(
                row(board, $name, size, &all, |$x| $ours.unwrap(), |$x| $theirs);
            )*};
        }
        rows! { x:
            "short divrem", int::div_rem(&x.long, &x.b), x.long.div_rem(&x.b);
            "short divrem alike", int::div_rem(&x.a, &x.b), x.a.div_rem(&x.b);
            "short sqrt", int::sqrt(&x.a), x.a.sqrt();
            "short gcd", int::gcd(&x.a, &x.b), x.a.gcd(&x.b);
            "short cube", int::pow(&x.a, 3), x.a.pow(3);
            "short to decimal", int::to_radix(&x.a, 10), x.a.to_str_radix(10);
            "short to hex", int::to_radix(&x.a, 16), x.a.to_str_radix(16);
            "short from decimal", int::parse(&x.decimal), x.decimal.parse::<BigUint>().unwrap();
            "short from hex", int::parse_radix(&x.hex, 16),
                BigUint::parse_bytes(x.hex.as_bytes(), 16).unwrap();
        }
    }
}

fn row<T: PartialEq + Debug>(
    board: &Board,
    workload: &str,
    size: usize,
    all: &[Operands],
    ours: impl Fn(&Operands) -> T,
    theirs: impl Fn(&Operands) -> T,
) {
    let Some(mut row) = board.row(workload, size) else { return };
    all.iter().for_each(|x| assert_eq!(ours(x), theirs(x)));
    let (mut our_turns, mut their_turns) = (all.iter().cycle(), all.iter().cycle());
    row.add("ringpoly", move || drop(black_box(our_turns.next().map(&ours))));
    row.add("num-bigint", move || drop(black_box(their_turns.next().map(&theirs))));
    row.finish();
}
