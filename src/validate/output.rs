//! The results of `validate` as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::cell::file_name;
use super::s158::Named;
use super::subject::{Scope, Subject};
use super::{Error, Fault, Level, Verdict};
use crate::identity::Foid;

const SCHEMA_VERSION: u32 = 1;
const LEVELS: [Level; 3] = [Level::Critical, Level::Error, Level::Warning];
/// How many results of one Error or Warning check the text shows, unless all are asked for.
const SHOWN: usize = 5;

/// Everything that one run found.
#[derive(Debug, Default)]
pub struct Outcome {
    pub verdicts: Vec<Verdict>,
    pub failures: Vec<Error>,
}

impl Outcome {
    pub fn extend(&mut self, results: Vec<Result<Verdict, Error>>) {
        for result in results {
            match result {
                Ok(verdict) => self.verdicts.push(verdict),
                Err(error) => self.failures.push(error),
            }
        }
    }

    pub fn count(&self, level: Level) -> usize {
        self.verdicts.iter().map(|verdict| verdict.count(level)).sum()
    }

    pub fn write_text(&self, out: &mut dyn Write, all: bool) -> io::Result<()> {
        for verdict in &self.verdicts {
            let updates = match verdict.files.get(1..).and_then(<[String]>::last) {
                Some(last) => format!(" to {}", file_name(last)),
                None => String::new(),
            };
            let first = verdict.files.first().map_or("", String::as_str);
            writeln!(out, "{first}{updates} ({}): {}", verdict.subject.title(), tally(|level| verdict.count(level)))?;
            if verdict.lacks_base {
                writeln!(out, "  The base cell is not here, so each update was only checked alone.")?;
            }
            for note in verdict.subject.scope().into_iter().flat_map(notes) {
                writeln!(out, "  {}", note.replace(char::is_control, "\u{fffd}"))?;
            }
            for faults in verdict.faults.chunk_by(|a, b| a.check == b.check) {
                let check = faults[0].check;
                writeln!(out, "  {} {}: {}", check.level().name(), check.number(), check.title)?;
                let shown = if all || check.level() == Level::Critical { faults.len() } else { SHOWN };
                for fault in faults.iter().take(shown) {
                    writeln!(out, "    {}", line(fault, verdict))?;
                }
                if faults.len() > shown {
                    writeln!(out, "    and {} more; --all shows them", faults.len() - shown)?;
                }
            }
        }
        if self.verdicts.len() > 1 {
            writeln!(out, "In all: {}", tally(|level| self.count(level)))?;
        }
        Ok(())
    }

    pub fn json(&self) -> Value {
        let counts = |count: &dyn Fn(Level) -> usize| json!({ "critical": count(Level::Critical), "error": count(Level::Error), "warning": count(Level::Warning) });
        let verdict = |verdict: &Verdict| {
            let mut entry = json!({
                "files": verdict.files,
                "product": verdict.subject.title(),
                                "lacks_base": verdict.lacks_base,
                "counts": counts(&|level| verdict.count(level)),
                "results": verdict.faults.iter().map(|fault| result(fault, verdict)).collect::<Value>(),
            });
            if let Some(scope) = verdict.subject.scope() {
                entry["verified"] = scope.is_verified.into();
                entry["skipped"] = scope.skipped.iter().map(|check| check.number()).collect();
                entry["notes"] = notes(scope).collect();
            }
            entry
        };
        let is_followed = |standard: &&str| self.verdicts.iter().any(|verdict| verdict.subject.standard() == *standard);
        let standards: Vec<_> = [Subject::S58, Subject::S158].into_iter().filter(is_followed).collect();
        json!({
            "schema_version": SCHEMA_VERSION,
            "standard": if standards.is_empty() { Subject::S58.into() } else { standards.join("; ") },
            "counts": counts(&|level| self.count(level)),
            "checked": self.verdicts.iter().map(verdict).collect::<Value>(),
            "failures": self.failures.iter().map(|error| json!({ "file": error.file, "message": error.cause })).collect::<Value>(),
        })
    }
}

fn notes(scope: &Scope) -> impl Iterator<Item = &str> {
    let signature = match scope.is_verified {
        true => "The signatures were verified under a trusted root.",
        false => "The source was not verified.",
    };
    [signature].into_iter().chain(scope.notes.iter().map(String::as_str))
}

/// The class or feature type, and the FOID.
fn object(fault: &Fault, verdict: &Verdict) -> Option<(String, Foid)> {
    let feature = || fault.feature.as_ref().map(|(code, foid)| (code.to_string(), *foid));
    fault.object.map(|(class, foid)| (verdict.subject.class_acronym(class), foid)).or_else(feature)
}

fn tally(count: impl Fn(Level) -> usize) -> String {
    LEVELS.map(|level| format!("{} {}", count(level), level.name())).join(", ")
}

fn line(fault: &Fault, verdict: &Verdict) -> String {
    let file = verdict.files.get(fault.file).filter(|_| fault.file > 0).map(|file| file_name(file).to_owned());
    let subject = match object(fault, verdict) {
        Some((class, foid)) => Some(format!("{class} {foid}")),
        None if verdict.subject.scope().is_some() => fault.record.map(|record| Named(record).to_string()),
        None => fault.record.map(|record| record.to_string()),
    };
    let position = fault.position.map(|point| format!("at {:.7} {:.7}", point.latitude(), point.longitude()));
    let place = [file, subject, position].into_iter().flatten().collect::<Vec<_>>().join(" ");
    let note = if fault.expected { " (expected by S-65 Annex C)" } else { "" };
    let line = format!("{place}{}{}{note}", if place.is_empty() { "" } else { ": " }, fault.message);
    // Messages quote the file, which must not steer the terminal.
    line.replace(char::is_control, "\u{fffd}")
}

fn result(fault: &Fault, verdict: &Verdict) -> Value {
    json!({
        "check": fault.check.number(),
        "level": fault.check.level(),
        "title": fault.check.title,
        "message": fault.message,
        "file": verdict.files.get(fault.file).map(|file| file_name(file)),
        "record": fault.record.map(|record| json!({ "rcnm": record.kind, "rcid": record.id })),
        "object": object(fault, verdict).map(|(class, foid)| json!({ "class": class, "foid": foid })),
        "position": fault.position.map(|point| json!({ "latitude": point.latitude(), "longitude": point.longitude() })),
        "expected": fault.expected,
    })
}
