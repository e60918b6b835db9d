//! The tables and scratch memory that are kept between products.
//!
//! A product locks one of a fixed set of workspaces for its duration. It never waits for one, so
//! nested and concurrent products cannot deadlock, and no table is ever shared while it grows.

use std::any::Any;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, TryLockError};

use super::Table;
use super::buffer::{Buffer, Spares};
use super::field::{Field, Prime, PrimeField};
use crate::Error;
use crate::word::Reducer;

/// The most bytes that all idle workspaces keep together.
pub(crate) const RETAINED_CAP: usize = 384 << 20;
/// A thread's slots, one for each loan that can be open at once: flat copies of the operands, their
/// Kronecker substitution, the transforms, and one to spare.
const NESTING: usize = 4;
const WORKSPACES: usize = 64 * NESTING;
/// The most tables in one workspace; the oldest goes first.
const TABLES: usize = 96;

#[repr(align(128))]
struct Slot(Mutex<Workspace>);

static SLOTS: [Slot; WORKSPACES] = [const { Slot(Mutex::new(Workspace::empty())) }; WORKSPACES];
static RETAINED: AtomicUsize = AtomicUsize::new(0);

pub(crate) struct Workspace {
    pub(crate) tables: Tables,
    pub(crate) scratch: Buffer,
    pub(super) spares: Spares,
    /// This workspace's share of `RETAINED`.
    counted: usize,
}

#[derive(Default)]
pub(crate) struct Tables {
    entries: Vec<Entry>,
    bytes: usize,
}

struct Entry {
    modulus: u64,
    bytes: usize,
    table: Box<dyn Any + Send>,
}

impl Tables {
    /// The table of `F` modulo `prime`, with the twiddles below index `count`.
    #[inline]
    pub(crate) fn get<F: PrimeField>(
        &mut self,
        prime: &Reducer,
        count: usize,
    ) -> Result<&Table<F>, Error> {
        self.get_grown(
            prime.modulus(),
            count,
            || Table::new(F::new(Prime::new(prime))),
            |table| table.grow(count),
        )
    }

    /// The table of a field with no modulus, whose first `count` twiddles are `make(count)`.
    #[inline]
    pub(crate) fn get_or_remake<F: Field>(
        &mut self,
        field: F,
        count: usize,
        make: fn(usize) -> Result<Vec<F::Twiddle>, Error>,
    ) -> Result<&Table<F>, Error> {
        let remake = |table: &mut Table<F>| {
            make(count).map(|twiddles| *table = Table::from_twiddles(field, twiddles))
        };
        self.get_grown(0, count, || Table::from_twiddles(field, Vec::new()), remake)
    }

    /// The constants of type `T` under `key`, which are made on their first use.
    #[inline]
    pub(crate) fn constants<T: Any + Send>(
        &mut self,
        key: u64,
        make: impl FnOnce() -> T,
        bytes: fn(&T) -> usize,
    ) -> &T {
        let is_wanted = |entry: &Entry| entry.modulus == key && entry.table.is::<T>();
        let index = self.entries.iter().position(is_wanted).unwrap_or_else(|| {
            let constants = make();
            let (bytes, index) = (bytes(&constants), self.insert(key, Box::new(constants)));
            (self.entries[index].bytes, self.bytes) = (bytes, self.bytes + bytes);
            index
        });
        self.entries[index].table.downcast_ref().expect("the entry was found by type")
    }

    #[inline]
    fn get_grown<F: Field>(
        &mut self,
        modulus: u64,
        count: usize,
        new: impl FnOnce() -> Table<F>,
        grow: impl FnOnce(&mut Table<F>) -> Result<(), Error>,
    ) -> Result<&Table<F>, Error> {
        let is_wanted = |entry: &Entry| entry.modulus == modulus && entry.table.is::<Table<F>>();
        let index = self
            .entries
            .iter()
            .position(is_wanted)
            .unwrap_or_else(|| self.insert(modulus, Box::new(new())));
        let entry = &mut self.entries[index];
        let table: &mut Table<F> = entry.table.downcast_mut().expect("the entry was found by type");
        if table.count() < count {
            let grown = grow(table);
            self.bytes = self.bytes - entry.bytes + table.bytes();
            entry.bytes = table.bytes();
            grown?;
        }
        Ok(table)
    }

    #[cold]
    fn insert(&mut self, modulus: u64, table: Box<dyn Any + Send>) -> usize {
        if self.entries.len() == TABLES {
            self.bytes -= self.entries.remove(0).bytes;
        }
        self.entries.push(Entry { modulus, bytes: 0, table });
        self.entries.len() - 1
    }
}

impl Workspace {
    const fn empty() -> Self {
        Self {
            tables: Tables { entries: Vec::new(), bytes: 0 },
            scratch: Buffer::empty(),
            spares: Spares::empty(),
            counted: 0,
        }
    }

    #[inline]
    fn recount(&mut self) {
        let bytes =
            self.tables.bytes + self.scratch.allocated_bytes() + self.spares.allocated_bytes();
        if bytes != self.counted {
            RETAINED.fetch_add(bytes.wrapping_sub(self.counted), Relaxed);
            self.counted = bytes;
            self.enforce_cap();
        }
    }

    /// Frees the least useful memory first: what idle threads left, then scratch, then tables.
    #[cold]
    fn enforce_cap(&mut self) {
        let over = || RETAINED.load(Relaxed) > RETAINED_CAP;
        if self.counted <= RETAINED_CAP {
            SLOTS
                .iter()
                .take_while(|_| over())
                .filter_map(Slot::try_lock)
                .for_each(|mut idle| *idle = Workspace::empty());
        }
        if over() && self.counted > 0 {
            if self.scratch.allocated_bytes() == 0 {
                self.tables = Tables::default();
            }
            (self.scratch, self.spares) = (Buffer::empty(), Spares::empty());
            self.recount();
        }
    }
}

impl Drop for Workspace {
    fn drop(&mut self) {
        RETAINED.fetch_sub(self.counted, Relaxed);
    }
}

impl Slot {
    #[inline]
    fn try_lock(&self) -> Option<MutexGuard<'_, Workspace>> {
        match self.0.try_lock() {
            Ok(guard) => Some(guard),
            Err(TryLockError::WouldBlock) => None,
            Err(TryLockError::Poisoned(poisoned)) => {
                // Whatever the panicking product left half done is thrown away.
                let mut guard = poisoned.into_inner();
                *guard = Workspace::empty();
                self.0.clear_poison();
                Some(guard)
            }
        }
    }
}

/// A workspace on loan. Dropping it hands the workspace back.
pub(crate) enum Loan {
    Shared(MutexGuard<'static, Workspace>),
    /// Every slot was in use.
    Temporary(Box<Workspace>),
}

impl Loan {
    #[inline]
    pub(crate) fn get(&mut self) -> &mut Workspace {
        match self {
            Self::Shared(guard) => guard,
            Self::Temporary(workspace) => workspace,
        }
    }
}

impl Drop for Loan {
    #[inline]
    fn drop(&mut self) {
        self.get().recount();
    }
}

/// A workspace, which is the same one for a thread's calls unless they nest.
pub(crate) fn borrow() -> Loan {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    thread_local! {
        static HOME: usize = THREADS.fetch_add(NESTING, Relaxed);
    }
    let home = HOME.with(|home| *home);
    let free =
        (0..WORKSPACES).find_map(|step| SLOTS[home.wrapping_add(step) % WORKSPACES].try_lock());
    free.map_or_else(|| Loan::Temporary(Box::new(Workspace::empty())), Loan::Shared)
}

/// Runs `work` on `len` words of reused scratch, with unspecified contents.
#[inline]
pub(crate) fn with_words<T>(
    len: usize,
    work: impl FnOnce(&mut [u64]) -> Result<T, Error>,
) -> Result<T, Error> {
    work(borrow().get().scratch.reserve(len)?)
}

/// Frees every workspace that no product is using.
pub(crate) fn release() {
    SLOTS.iter().filter_map(Slot::try_lock).for_each(|mut idle| *idle = Workspace::empty());
}
