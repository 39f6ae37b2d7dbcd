//! File operations that outlast a virus scanner or a viewer, and that reach the disk.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use super::limits::{FILE_SIZE, MEGABYTE};

/// Between the tries at a busy file, in milliseconds.
const PAUSES: [u64; 8] = [10, 30, 100, 200, 400, 800, 1500, 2000];
/// A disk takes many requests to sync in the time of one.
const SYNCS_AT_ONCE: usize = 16;

/// Reads a whole file, unless it is over the size limit.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = open(path)?;
    let size = file.metadata()?.len();
    read_limited(file, size)
}

pub fn open(path: &Path) -> io::Result<File> {
    patiently(is_in_use, || File::open(path))
}

/// Reads what claims to be `size` bytes, never going past the limit.
pub fn read_limited(reader: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if size <= FILE_SIZE {
        bytes.reserve_exact(size as usize);
        reader.take(FILE_SIZE + 1).read_to_end(&mut bytes)?;
    }
    if size.max(bytes.len() as u64) > FILE_SIZE {
        let message = format!("it is larger than the limit of {} MB", FILE_SIZE / MEGABYTE);
        return Err(io::Error::new(ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}

/// Writes a file that does not exist yet, and its folder.
pub fn write_new(path: &Path, bytes: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), create_folder)?;
    change(|| File::create_new(path))?.write_all(bytes)?;
    // A network drive may report a full disk only on closing, where the error is lost.
    if path.metadata()?.len() == bytes.len() as u64 { Ok(()) } else { Err(ErrorKind::StorageFull.into()) }
}

pub fn create_folder(path: &Path) -> io::Result<()> {
    change(|| fs::create_dir_all(path))
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    change(|| fs::rename(from, to))
}

/// Removes a folder with all that is in it, if it is there.
pub fn clear(path: &Path) -> io::Result<()> {
    if path.symlink_metadata().is_ok() { change(|| fs::remove_dir_all(path)) } else { Ok(()) }
}

/// Forces files, and the entries of folders, to the disk. The error has the path at fault.
pub fn sync(paths: &[PathBuf]) -> Result<(), (&Path, io::Error)> {
    #[cfg(test)]
    paths.iter().try_for_each(|path| change(|| Ok(())).map_err(|error| (path.as_path(), error)))?;
    fn in_turn(paths: &[PathBuf]) -> Result<(), (&Path, io::Error)> {
        paths.iter().try_for_each(|path| sync_one(path).map_err(|error| (path.as_path(), error)))
    }
    thread::scope(|scope| {
        let shares = paths.chunks(paths.len().div_ceil(SYNCS_AT_ONCE).max(1));
        let spawn = |share| (share, thread::Builder::new().spawn_scoped(scope, move || in_turn(share)));
        let threads: Vec<_> = shares.map(spawn).collect();
        threads.into_iter().try_for_each(|(share, thread)| {
            thread.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(|| in_turn(share))
        })
    })
}

fn sync_one(path: &Path) -> io::Result<()> {
    // Windows syncs only a file that is open for writing, and keeps its folders in a journal.
    if cfg!(windows) && path.is_dir() {
        return Ok(());
    }
    match patiently(is_in_use, || File::options().read(true).write(cfg!(windows)).open(path))?.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
        result => result,
    }
}

/// Calls `waiting` if another process has the lock, and then waits. The system releases it however the process ends.
pub fn lock(path: &Path, waiting: impl FnOnce()) -> io::Result<File> {
    let file = change(|| File::options().write(true).create(true).truncate(false).open(path))?;
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            waiting();
            file.lock()?;
        }
        Err(TryLockError::Error(error)) if error.kind() == ErrorKind::Unsupported => {}
        Err(TryLockError::Error(error)) => return Err(error),
    }
    Ok(file)
}

/// Windows and its shares deny access to a file that is only busy.
fn change<T>(mut operation: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    let may_pass = |error: &io::Error| is_in_use(error) || error.kind() == ErrorKind::PermissionDenied;
    patiently(may_pass, || {
        #[cfg(test)]
        faults::next()?;
        operation()
    })
}

fn is_in_use(error: &io::Error) -> bool {
    const SHARING_OR_LOCK_VIOLATION: [Option<i32>; 2] = [Some(32), Some(33)];
    matches!(error.kind(), ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy | ErrorKind::WouldBlock)
        || (cfg!(windows) && SHARING_OR_LOCK_VIOLATION.contains(&error.raw_os_error()))
}

fn patiently<T>(may_pass: impl Fn(&io::Error) -> bool, mut operation: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for pause in PAUSES {
        match operation() {
            Err(error) if may_pass(&error) => thread::sleep(Duration::from_millis(if cfg!(test) { 0 } else { pause })),
            result => return result,
        }
    }
    operation()
}

/// Makes this thread's operations fail.
#[cfg(test)]
pub mod faults {
    use std::cell::Cell;
    use std::io::{self, ErrorKind};

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Fault {
        /// One file is busy for a moment.
        Brief,
        /// One file stays busy.
        Lasting,
        /// Nothing more is done, as if the process were killed.
        Fatal,
    }

    thread_local! {
        /// The operations that will still succeed, the tries that will then fail, and whether one has.
        static PLAN: Cell<(usize, usize, bool)> = const { Cell::new((0, 0, false)) };
    }

    /// Runs `work` with a fault at its operation of this number, and says whether it came to that.
    pub fn inject<T>(fault: Fault, number: usize, work: impl FnOnce() -> T) -> (T, bool) {
        let tries = match fault {
            Fault::Brief => 2,
            Fault::Lasting => crate::batch::disk::PAUSES.len() + 1,
            Fault::Fatal => usize::MAX,
        };
        PLAN.set((number, tries, false));
        (work(), PLAN.take().2)
    }

    pub(super) fn next() -> io::Result<()> {
        match PLAN.get() {
            (_, 0, _) => return Ok(()),
            (0, tries, _) => PLAN.set((0, tries - 1, true)),
            (left, tries, _) => PLAN.set((left - 1, tries, false)),
        }
        if PLAN.get().2 { Err(ErrorKind::ResourceBusy.into()) } else { Ok(()) }
    }
}
