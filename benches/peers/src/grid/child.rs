//! Runs a cell in a process of its own, so that a call that takes too long can be stopped.

use std::io::{Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

/// Two timers of CPU time. Each ends the process with its own signal, which tells whose call it was.
#[derive(Clone, Copy)]
pub enum Timer {
    Theirs,
    Ours,
}

impl Timer {
    /// Ends the process if `call` takes more than `limit`.
    pub fn limit(self, limit: Duration, call: impl FnOnce()) {
        self.set(limit);
        call();
        self.set(Duration::ZERO);
    }

    fn set(self, time: Duration) {
        let which = match self {
            Self::Theirs => libc::ITIMER_PROF,
            Self::Ours => libc::ITIMER_VIRTUAL,
        };
        let [it_value, it_interval] = [time, Duration::ZERO].map(|time| libc::timeval {
            tv_sec: time.as_secs() as _,
            tv_usec: time.subsec_micros() as _,
        });
        let timer = libc::itimerval { it_interval, it_value };
        // SAFETY: the new value is valid, and the old one is not asked for.
        assert_eq!(unsafe { libc::setitimer(which, &timer, std::ptr::null_mut()) }, 0);
    }
}

pub enum Ending {
    Finished,
    Stopped(Timer),
    Failed,
}

/// How `work` ended, and the time that it reported on the way, or zero.
pub fn run(work: impl FnOnce(&mut dyn FnMut(Duration))) -> (Ending, Duration) {
    let (mut reader, mut writer) = std::io::pipe().expect("a pipe to the cell's process");
    // SAFETY: the board has one thread, and standard output holds no unfinished line.
    let child = unsafe { libc::fork() };
    assert!(child >= 0, "cannot fork: {}", std::io::Error::last_os_error());
    if child == 0 {
        let mut report = |time: Duration| write!(writer, "{}", time.as_nanos()).unwrap();
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut report)));
        std::process::exit(outcome.is_err().into());
    }
    drop(writer);
    let (mut nanoseconds, mut status) = (String::new(), 0);
    reader.read_to_string(&mut nanoseconds).expect("the cell's report");
    // SAFETY: the status is a valid place to write to.
    assert_eq!(unsafe { libc::waitpid(child, &mut status, 0) }, child);
    let ending = match libc::WIFSIGNALED(status).then(|| libc::WTERMSIG(status)) {
        Some(libc::SIGPROF) => Ending::Stopped(Timer::Theirs),
        Some(libc::SIGVTALRM) => Ending::Stopped(Timer::Ours),
        _ if status == 0 => Ending::Finished,
        _ => Ending::Failed,
    };
    (ending, Duration::from_nanos(nanoseconds.parse().unwrap_or(0)))
}
