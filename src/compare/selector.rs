//! The rows of the table, looked up by feature or class.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::chart::{Form, Role};
use super::table::{KINDS, Kind, Row};

pub struct Selector {
    pub kind: &'static Kind,
    pub row: usize,
    pub role: Role,
    /// Empty for any.
    forms: Vec<Form>,
    conditions: Vec<Condition>,
}

struct Condition {
    attribute: &'static str,
    /// With `/` between them, or `*` for any that is known.
    values: &'static str,
    wanted: bool,
}

type Index = FxHashMap<&'static str, Vec<Selector>>;

pub static OF_FEATURE: LazyLock<Index> = LazyLock::new(|| index(|row| row.1));
pub static OF_CLASS: LazyLock<Index> = LazyLock::new(|| index(|row| row.2));

fn index(column: fn(&Row) -> &'static str) -> Index {
    let mut index = Index::default();
    for kind in KINDS {
        for (row, entries) in kind.rows.iter().map(column).enumerate() {
            for mut words in entries.split(',').map(str::split_ascii_whitespace) {
                if let Some(name) = words.next() {
                    index.entry(name).or_default().push(Selector::new(kind, row, words));
                }
            }
        }
    }
    index
}

impl Selector {
    fn new(kind: &'static Kind, row: usize, words: impl Iterator<Item = &'static str>) -> Self {
        let mut selector = Self { kind, row, role: Role::default(), forms: Vec::new(), conditions: Vec::new() };
        for word in words {
            match (word, word.split_once('=')) {
                (_, Some((name, values))) => selector.conditions.push(Condition {
                    attribute: name.trim_end_matches('!'),
                    values,
                    wanted: !name.ends_with('!'),
                }),
                ("maybe", _) => selector.role.optional = true,
                ("bare", _) => selector.role.bare = true,
                ("point", _) => selector.forms.push(Form::Point),
                ("line", _) => selector.forms.push(Form::Line),
                _ => selector.forms.push(Form::Area),
            }
        }
        selector
    }

    /// `has` says whether an attribute has a value that passes a test.
    pub fn takes(&self, form: Form, has: impl Fn(&'static str, &dyn Fn(&str) -> bool) -> bool) -> bool {
        let holds = |&Condition { attribute, values, wanted }: &Condition| {
            let fits = |value: &str| !value.is_empty() && values.split('/').any(|it| it == "*" || it == value);
            has(attribute, &fits) == wanted
        };
        (self.forms.is_empty() || self.forms.contains(&form)) && self.conditions.iter().all(holds)
    }

    #[cfg(test)]
    pub fn attributes(&self) -> impl Iterator<Item = &'static str> {
        self.conditions.iter().map(|condition| condition.attribute)
    }
}
