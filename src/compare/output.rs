//! Comparisons as text and JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::chart::Chart;
use super::difference::{Comparison, Difference, Origin, PRESENCE, Verdict};
use super::series::Failure;
use super::table::COVERAGE;

const JSON_VERSION: u32 = 1;
/// In text, how many differences that are not unsafe are shown of each kind.
const EXAMPLES: usize = 3;

/// Some sources held against some cells, by their names. Either list may be empty.
pub struct Compared {
    pub names: [Vec<String>; 2],
    pub comparison: Comparison,
}

impl Compared {
    /// A chart that nothing on the other side overlaps.
    pub fn alone(side: usize, chart: &Chart, verdict: Verdict) -> Self {
        let area = chart.things.iter().find(|thing| thing.kind.is(&COVERAGE));
        let corner = area.and_then(|area| chart.points(chart.edges(&area.outline).next()?).first());
        let difference = Difference {
            verdict,
            topic: COVERAGE.topic,
            subject: COVERAGE.topic,
            property: PRESENCE,
            values: [0, 1].map(|own| if own == side { COVERAGE.topic } else { "nothing" }.into()),
            origins: [None, None],
            position: corner.copied().unwrap_or_default(),
            sentence: format!("No {} belongs with {}.", ["S-57 cell", "S-101 source"][side], chart.name),
        };
        let names = [0, 1].map(|own| Vec::from_iter((own == side).then(|| chart.name.clone())));
        Self { names, comparison: Comparison { differences: vec![difference], ..Comparison::default() } }
    }
}

fn counts<'a>(all: impl Iterator<Item = &'a Compared> + Clone) -> [usize; 3] {
    let count = |verdict| all.clone().map(|compared| compared.comparison.count(verdict)).sum();
    [Verdict::Unsafe, Verdict::Cautious, Verdict::Other].map(count)
}

pub fn json(all: &[Compared], failures: &[Failure]) -> Value {
    let summary =
        |[less_safe, cautious, other]: [usize; 3]| json!({ "unsafe": less_safe, "cautious": cautious, "other": other });
    let side = |value: &str, origin: &Option<Origin>| json!({ "value": value, "file": origin.as_ref().map(|it| &it.chart), "foid": origin.as_ref().map(|it| it.foid) });
    let difference = |it: &Difference| {
        json!({
            "kind": it.verdict,
            "topic": it.topic,
            "subject": it.subject,
            "property": it.property,
            "source": side(&it.values[0], &it.origins[0]),
            "cell": side(&it.values[1], &it.origins[1]),
            "position": { "longitude": it.position.longitude(), "latitude": it.position.latitude() },
            "message": it.sentence,
        })
    };
    let comparison = |it: &Compared| {
        json!({
            "sources": it.names[0],
            "cells": it.names[1],
            "tolerance_metres": (it.comparison.tolerance * 1000.0).round() / 1000.0,
            "summary": summary(counts([it].into_iter())),
            "differences": it.comparison.differences.iter().map(difference).collect::<Vec<_>>(),
        })
    };
    json!({
        "version": JSON_VERSION,
        "summary": summary(counts(all.iter())),
        "comparisons": all.iter().map(comparison).collect::<Vec<_>>(),
        "failures": failures.iter().map(|(file, cause)| json!({ "file": file, "message": cause })).collect::<Vec<_>>(),
    })
}

pub fn write_text(all: &[Compared], out: &mut dyn Write, in_full: bool) -> io::Result<()> {
    let summary =
        |[less_safe, cautious, other]: [usize; 3]| format!("{less_safe} unsafe, {cautious} cautious, {other} other");
    for compared @ Compared { names, comparison } in all {
        let [sources, cells] =
            names.each_ref().map(|names| if names.is_empty() { "nothing".into() } else { names.join(", ") });
        let within = format!("; positions agree within {:.1} m", comparison.tolerance);
        let within = if comparison.overlaps { &within } else { "" };
        writeln!(out, "{sources} against {cells}: {}{within}", summary(counts([compared].into_iter())))?;
        let mut differences: Vec<_> = comparison.differences.iter().collect();
        let group = |it: &Difference| (it.verdict, it.topic, it.subject, it.property);
        differences.sort_by_key(|it| group(it));
        for alike in differences.chunk_by(|a, b| group(a) == group(b)) {
            let shown = if in_full || alike[0].verdict == Verdict::Unsafe { alike.len() } else { EXAMPLES };
            for it in alike.iter().take(shown) {
                let foid =
                    it.origins.iter().flatten().next().map_or(String::new(), |origin| format!(" [{}]", origin.foid));
                let (latitude, longitude) = (it.position.latitude(), it.position.longitude());
                writeln!(out, "  {:<8}  {latitude:.6}, {longitude:.6}  {}{foid}", it.verdict, it.sentence)?;
            }
            if alike.len() > shown {
                writeln!(
                    out,
                    "  {:<8}  and {} more like these; --all lists them",
                    alike[0].verdict,
                    alike.len() - shown
                )?;
            }
        }
    }
    if all.len() > 1 {
        writeln!(out, "In all: {}", summary(counts(all.iter())))?;
    }
    Ok(())
}
