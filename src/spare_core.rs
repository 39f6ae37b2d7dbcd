//! Lends a second core to a cell that is converted alone. In a batch every core has a cell, and nothing is lent.

use std::cell::Cell;
use std::{panic, thread};

thread_local! {
    static IS_FREE: Cell<bool> = const { Cell::new(false) };
}

/// Lets the calling thread's [`join`]s use a second thread while `work` runs.
pub fn lend<T>(work: impl FnOnce() -> T) -> T {
    IS_FREE.set(true);
    let result = work();
    IS_FREE.set(false);
    result
}

pub fn is_free() -> bool {
    IS_FREE.get()
}

/// Runs both, at once if a core is lent. The results must not depend on which.
pub fn join<A, B: Send>(first: impl FnOnce() -> A, second: impl Fn() -> B + Sync) -> (A, B) {
    if !is_free() {
        return (first(), second());
    }
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, &second);
        let first = first();
        let joined = helper.map(|helper| helper.join().unwrap_or_else(|payload| panic::resume_unwind(payload)));
        (first, joined.unwrap_or_else(|_| second()))
    })
}

/// Does work that nothing waits for on the lent core, or else drops it undone.
pub fn offer(work: impl FnOnce() + Send + 'static) {
    if is_free() {
        drop(thread::Builder::new().spawn(work));
    }
}
