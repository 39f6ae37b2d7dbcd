//! What a reviewer is shown, in words. A decision keeps it, so that a reopened finding can show the old values.
//!
//! It is written `FOID: Value; Value | FOID: …`, after what the finding says under the name `Finding`.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::entry::{Entry, Status};
use super::wording;
use crate::finding::{Severity, labelled};
use crate::review::CLAUSE;
use crate::s101::Dataset;

/// Past this, a change is still noticed, but its old value is not known.
const LONGEST: usize = 6000;
const LONGEST_VALUE: usize = 200;
const LONGEST_MESSAGE: usize = 500;

pub fn in_words(entry: &Entry, source: &Dataset) -> String {
    let finding = &*entry.finding;
    if entry.severity == Severity::Note && (finding.clause != CLAUSE || finding.sources.is_empty()) {
        return String::new();
    }
    let item = |text: &str, longest| {
        let text: String = wording::plain(text).replace(char::is_control, " ").chars().take(longest).collect();
        text.replace(';', ",").replace('|', "/").trim().to_owned()
    };
    let mut said = Vec::new();
    said.extend(
        (finding.clause != CLAUSE || finding.is_unsafe)
            .then(|| format!("Finding: {}", item(&finding.message, LONGEST_MESSAGE))),
    );
    let mut length = 0;
    for &index in &finding.sources {
        let Some(feature) = source.features.get(index).filter(|_| length < LONGEST) else { break };
        let mut values = Vec::new();
        for attribute in &feature.attributes {
            attribute
                .for_each_value(&mut |value| values.push(item(&labelled(&value.code, value.text()), LONGEST_VALUE)));
        }
        values.extend(source.position(index).map(|at| format!("At {}", wording::degrees_and_minutes(at))));
        let text = item_list(feature.foid, &values);
        length += text.len();
        said.push(text);
    }
    said.join(" | ")
}

fn item_list(name: impl std::fmt::Display, values: &[String]) -> String {
    format!("{name}: {}", values.join("; ")).chars().take(LONGEST).collect()
}

/// How one feature, or the finding itself, differs from what the reviewer saw.
#[derive(Serialize)]
pub struct Since {
    pub about: String,
    pub was: String,
    pub now: String,
}

/// For a reopened finding, or one about a correction whose source has changed.
pub fn since(entry: &Entry, source: &Dataset) -> Vec<Since> {
    let of_correction = entry.about.filter(|_| entry.severity != Severity::Note && !entry.finding.is_unsafe);
    let Some(decision) = entry.acceptance.filter(|_| entry.status == Status::Reopened).or(of_correction) else {
        return Vec::new();
    };
    let now = in_words(entry, source);
    let old: FxHashMap<_, _> = items(&decision.seen).collect();
    let difference = |(about, now): (&str, &str)| {
        let was = old.get(about).filter(|&&was| was != now)?;
        let only = |these: &str, those: &str| {
            let own = these.split("; ").filter(|value| !those.split("; ").any(|other| other == *value));
            own.collect::<Vec<_>>().join("; ")
        };
        let (was, now) = (only(was, now), only(now, was));
        (was != now).then(|| Since { about: about.into(), was, now })
    };
    items(&now).filter_map(difference).collect()
}

fn items(words: &str) -> impl Iterator<Item = (&str, &str)> {
    words.split(" | ").filter_map(|item| item.split_once(": "))
}
