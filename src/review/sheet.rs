//! Decisions typed into the CSV report, as a spreadsheet saves it.

use csv::{ReaderBuilder, StringRecord};

use super::record::{Fault, Record, check_version};
use super::{Decision, typed};
use crate::finding::kinds::review::{CORRECTION_APPLIED, CORRECTION_WITHHELD};
use crate::identity::Foid;

/// What makes a spreadsheet take a cell for a formula.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// How far down the header may stand, below titles and empty rows.
const HEADER_SEARCH_ROWS: usize = 50;

/// Text that no spreadsheet evaluates, whether it splits the line at commas or at semicolons.
pub fn as_text(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let parts: Vec<_> =
        text.split(';').map(|part| format!("{}{part}", if needs_guard(part) { "'" } else { "" })).collect();
    parts.join(";")
}

/// Undoes [`as_text`].
fn as_typed(text: &str) -> String {
    let parts = text.split(';').map(|part| part.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(part));
    parts.collect::<Vec<_>>().join(";")
}

/// Text that only looks guarded is guarded too, so that it reads back as it was.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches([' ', '"', '\'']).starts_with(FORMULA_STARTS)
}

pub(super) fn read(text: &str) -> Result<Vec<Decision>, Fault> {
    // Lone carriage returns would make every row line 1.
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    for delimiter in [b',', b';', b'\t', b'|'] {
        let reader =
            ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
        let mut rows = reader.into_records().flatten();
        if let Some(columns) = rows.by_ref().take(HEADER_SEARCH_ROWS).find_map(|row| Columns::of(&row)) {
            let line = |row: &StringRecord| row.position().map(csv::Position::line);
            let (mut carried, mut typed) = (Vec::new(), Vec::new());
            for row in rows {
                let is_carried =
                    [CORRECTION_APPLIED.code, CORRECTION_WITHHELD.code].contains(&columns.get(&row, "code"));
                let decision = columns.decision(&row).map_err(|cause| (line(&row), cause))?;
                if is_carried { &mut carried } else { &mut typed }.extend(decision);
            }
            // What the report filled in is older than what the reviewer has typed, however the rows are sorted.
            carried.append(&mut typed);
            return Ok(carried);
        }
    }
    let cause = "it neither starts with `{`, as a file saved from a report page does, nor has a header with a \
                 `decision` column, as the CSV report does";
    Err((None, cause.into()))
}

/// The names in the header row.
struct Columns(Vec<String>);

impl Columns {
    fn of(row: &StringRecord) -> Option<Self> {
        let names: Vec<_> = row.iter().map(|name| trim(name).to_lowercase().replace(' ', "_")).collect();
        let has = |wanted: &str| names.iter().any(|name| name == wanted);
        (has("decision") && ["id", "cell", "dataset"].into_iter().any(has)).then_some(Self(names))
    }

    fn get<'a>(&self, row: &'a StringRecord, column: &str) -> &'a str {
        self.0.iter().position(|name| name == column).and_then(|at| row.get(at)).map_or("", trim)
    }

    fn decision(&self, row: &StringRecord) -> Result<Option<Decision>, String> {
        let field = |column| as_typed(self.get(row, column));
        if row.iter().skip(self.0.len()).any(|extra| !trim(extra).is_empty()) {
            return Err(
                "the row has more fields than the header; put quotes around text that holds the separator".into()
            );
        }
        let Some(mut record) = parse_verdict(&field("decision"))? else { return Ok(None) };
        if !field("version").is_empty() {
            check_version(&field("version"))?;
        }
        (record.note, record.reviewer, record.decided) =
            (Some(field("note")), Some(field("reviewer")), Some(field("decided")));
        if record.decision == "always" {
            return Record { code: field("code"), ..record }.checked().map(Some);
        }
        let (mut is_about_row, mut closes) = (true, true);
        if record.decision != "accept" {
            let objects: Vec<Foid> = field("objects").split([' ', ';']).filter_map(|word| word.parse().ok()).collect();
            let is_group = ["source_count", "part_count"]
                .into_iter()
                .any(|column| field(column).replace(',', ".").parse().is_ok_and(|count: f64| count > 1.0));
            match objects[..] {
                _ if !record.object.is_empty() => {}
                [only] if !is_group => record.object = only.to_string(),
                _ => return Err(format!("say which object is meant, as in `{} 1810:2135:1 …`", record.decision)),
            }
            // In version 1 the fingerprint of a group could not tell of each member.
            let tells_of_it = !is_group || !field("fingerprint").to_lowercase().starts_with("v1");
            is_about_row = tells_of_it && record.object.parse().is_ok_and(|object| objects.contains(&object));
            // Correcting one member of a group says nothing of the others.
            closes = is_about_row && !is_group;
        }
        if is_about_row {
            record.fingerprint = field("fingerprint");
        }
        if closes {
            (record.finding, record.seen) = (field("id"), field("seen"));
        }
        Record { cell: field("cell"), dataset: field("dataset"), ..record }.checked().map(Some)
    }
}

/// Reads `accept`, `always [CLAUSE]`, `set` or `add [FOID] ATTRIBUTE=VALUE`, `remove [FOID] ATTRIBUTE` or `omit [FOID]`.
fn parse_verdict(text: &str) -> Result<Option<Record>, String> {
    let (word, rest) = first_word(text);
    let decision = match word.to_lowercase().as_str() {
        // The last is the header, repeated where the reports of several cells were joined.
        "" | "open" | "no" | "false" | "decision" if rest.is_empty() => return Ok(None),
        "accept" | "accepted" | "yes" | "y" | "ok" | "x" | "true" if rest.is_empty() => "accept".into(),
        "always" if rest.is_empty() || rest.contains(|c: char| c.is_ascii_digit()) || rest.starts_with("S-") => {
            return Ok(Some(Record { decision: "always".into(), clause: rest.into(), ..Record::default() }));
        }
        word @ ("set" | "add" | "remove" | "omit") => word.to_owned(),
        _ => {
            return Err(format!(
                "`{text}` is not a decision; write `accept`, `always`, `set ATTRIBUTE=VALUE`, `add INFORM=TEXT`, \
                 `remove ATTRIBUTE` or `omit`, and put remarks in the `note` column"
            ));
        }
    };
    let (object, rest) = if rest.starts_with(|c: char| c.is_ascii_digit()) { first_word(rest) } else { ("", rest) };
    let (attribute, value) = match rest.split_once('=') {
        Some((attribute, value)) if decision == "set" || decision == "add" => (attribute, Some(value)),
        _ => (rest, None),
    };
    if let Some(second) = typed::second_command(value.unwrap_or(attribute)) {
        return Err(format!(
            "`{second}` looks like a second decision; give each a copy of the row, or put quotes around the whole value"
        ));
    }
    let value = value.map(Into::into);
    Ok(Some(Record { decision, object: object.into(), attribute: attribute.into(), value, ..Record::default() }))
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Takes off white space, and the invisible characters that joining files and pasting leave behind.
fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'))
}
