//! Plonky3's transforms, in the shared library that is built from the folder `plonky3`.

use std::ffi::c_void;
use std::ptr::{NonNull, null_mut};

use crate::harness::Row;

unsafe extern "C" {
    fn plonky3_new(
        prime: u64,
        method: usize,
        words: *const u64,
        len: usize,
        width: usize,
        added_bits: usize,
    ) -> Option<NonNull<c_void>>;
    fn plonky3_run(job: NonNull<c_void>, out: *mut u64, len: usize);
    fn plonky3_free(job: NonNull<c_void>);
}

struct Job(NonNull<c_void>);

impl Job {
    fn run(&mut self, out: Option<&mut [u64]>) {
        let (pointer, len) = out.map_or((null_mut(), 0), |out| (out.as_mut_ptr(), out.len()));
        // SAFETY: the job is alive, and the pointer is to `len` words.
        unsafe { plonky3_run(self.0, pointer, len) }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        // SAFETY: the job came from `plonky3_new`, and is not used again.
        unsafe { plonky3_free(self.0) }
    }
}

/// Adds each of Plonky3's DFTs over BabyBear or Goldilocks, so that the fastest counts.
///
/// `rows` is a matrix of `width` columns. They are transformed forward, or if `expected` is longer,
/// extended to the coset of the field's generator. `expected` is the result, by rows in natural order.
pub fn add(row: &mut Row, prime: u64, rows: &[u64], width: usize, expected: &[u64]) {
    let added_bits = (expected.len() / rows.len()).ilog2() as usize;
    // SAFETY: the pointer is to that many words, which are copied.
    let new = |method| unsafe {
        plonky3_new(prime, method, rows.as_ptr(), rows.len(), width, added_bits)
    };
    for mut job in (0..).map_while(new).map(Job) {
        let mut found = vec![0; expected.len()];
        job.run(Some(&mut found));
        assert!(found == expected, "Plonky3 differs");
        row.add("plonky3", move || job.run(None));
    }
}
