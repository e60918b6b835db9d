//! The grid of everyday algebra: each operation at four degrees, against FLINT.
//!
//! A ring takes a [`Peer`], which is FLINT's type for it, and ringpoly's type in [`subject!`].

mod child;
mod operands;
mod operation;
mod peer;
mod subject;

use std::time::{Duration, Instant};

pub use operation::{Operands, Operation, Results};
pub use peer::{PREINVERTED_DEGREE, Peer, slice, view_factors};
use ringpoly::{Poly, Ring};
pub use subject::Subject;
pub(crate) use subject::{call, subject};

use crate::harness::{Board, Row};
use child::{Ending, Timer};

const DEGREES: [usize; 4] = [4, 32, 256, 2048];
const CELL_BUDGET: Duration = Duration::from_millis(50);
/// An operation ends at the degree where FLINT passes a second.
const FLINT_LIMIT: Duration = Duration::from_millis(1001);
/// ringpoly is stopped after this long, or after `LOST` times FLINT's time if that is longer.
const OUR_LIMIT: Duration = Duration::from_secs(1);
const LOST: u32 = 5;

/// Times the cells of one ring, in which ringpoly's polynomials are `S`.
pub fn run<S: Subject, P: Peer<Coeff = S::Coeff>>(board: &Board, ring: &str, peer: &P) {
    for &operation in S::OPERATIONS.iter().filter(|&&operation| peer.offers(operation)) {
        let workload = format!("grid {ring} {}", operation.name());
        for degree in DEGREES {
            let Some(row) = board.row_within(&workload, degree, CELL_BUDGET) else { continue };
            let print = |mark: &str, library: &str, time: Duration| {
                println!("{mark}{workload}\t{degree}\t{library}\t{:.4}", time.as_secs_f64() * 1e6);
            };
            let our_limit = |flint: Duration| board.scaled(OUR_LIMIT.max(flint * LOST));
            match child::run(|report| cell::<S, P>(row, peer, operation, degree, our_limit, report))
            {
                (Ending::Finished, _) => {}
                (Ending::Stopped(Timer::Theirs), _) => {
                    print("", "flint", FLINT_LIMIT);
                    break;
                }
                (Ending::Stopped(Timer::Ours), flint) => {
                    print("", "flint", flint);
                    print("# ", "ringpoly stopped", our_limit(flint));
                }
                (Ending::Failed, _) => board.fail(format!("{workload}, {degree}")),
            }
        }
    }
}

/// Checks and times one cell. It passes the time of FLINT's first call to `report`.
fn cell<S: Subject, P: Peer<Coeff = S::Coeff>>(
    row: Row,
    peer: &P,
    operation: Operation,
    degree: usize,
    our_limit: impl Fn(Duration) -> Duration,
    report: &mut dyn FnMut(Duration),
) {
    let operands = operands::operands(peer, operation, degree);
    let (their_operands, count) = (peer.operands(&operands), operands.points.len());
    let mut theirs = peer.results(count);
    let started = Instant::now();
    Timer::Theirs.limit(FLINT_LIMIT, || peer.run(operation, &their_operands, &mut theirs));
    let flint = started.elapsed().min(Duration::from_secs(1));
    report(flint);

    let cx = peer.context();
    let our_operands = operands.map(|poly| S::from(poly.clone()), Clone::clone);
    let mut ours = Results::new(|| S::from(Poly::zero_in(cx)), || Ring::zero_in(cx), count);
    let run = |ours: &mut _| S::run(operation, &our_operands, ours, cx).unwrap();
    Timer::Ours.limit(our_limit(flint), || run(&mut ours));
    let expected = peer.read(&theirs);
    assert!(ours.agree_with(&expected, cx), "{} differs from FLINT's", operation.name());
    drop(expected);

    let mut row = row;
    row.add("ringpoly", || run(&mut ours));
    row.add("flint", || peer.run(operation, &their_operands, &mut theirs));
    row.finish();
}
