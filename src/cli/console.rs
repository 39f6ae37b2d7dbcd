//! Writing to the terminal, or to whatever stands in for it.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use indicatif::{ProgressBar, ProgressStyle};

use crate::batch::Event;

/// Standard output. A reader that stops early, as `head` does, is no error and leaves the exit code as it would be.
pub struct Stdout(BufWriter<io::Stdout>);

impl Stdout {
    pub fn new() -> Self {
        Self(BufWriter::new(io::stdout()))
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

fn unless_closed<T>(result: io::Result<T>, done: T) -> io::Result<T> {
    result.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(done) } else { Err(error) })
}

/// Writes `error: …` or the like to standard error.
pub fn message(level: &str, text: impl Display) {
    line(format_args!("{level}: {text}"));
}

/// Even a quiet run says this, or it would seem to hang.
pub fn waiting(folder: &Path) {
    message("warning", format_args!("waiting for another run that is using {}", folder.display()));
}

/// Names and values from files may hold control characters, which a terminal would obey.
fn line(text: impl Display) {
    let text = text.to_string().replace(|c: char| c.is_control() && c != '\n', "\u{fffd}");
    // There is nowhere left to report a failure to.
    _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}

/// A bar on a terminal, a line for each cell elsewhere, and nothing for a single cell.
#[derive(Default)]
pub struct Progress {
    total: AtomicUsize,
    done: AtomicUsize,
    bar: OnceLock<ProgressBar>,
}

impl Progress {
    pub fn show(&self, event: Event) {
        match event {
            Event::Waiting(folder) => waiting(folder),
            Event::Started { cells } => {
                self.total.store(cells, Ordering::Relaxed);
                if cells > 1 && io::stderr().is_terminal() {
                    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} cells, {eta} left");
                    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
                    self.bar.get_or_init(|| ProgressBar::new(cells as u64).with_style(style)).tick();
                }
            }
            Event::Done { input, cell } => {
                let (done, total) = (self.done.fetch_add(1, Ordering::Relaxed) + 1, self.total.load(Ordering::Relaxed));
                match self.bar.get() {
                    Some(bar) => bar.inc(1),
                    None if total > 1 => {
                        line(format_args!("[{done}/{total}] {input}: {}", cell.unwrap_or("not converted")))
                    }
                    None => {}
                }
            }
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.get().into_iter().for_each(ProgressBar::finish_and_clear);
    }
}
