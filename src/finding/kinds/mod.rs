//! Every finding code, grouped by the part of the program that raises it.

use super::Kind;

/// Declares kinds as `NAME: "code", Severity, "title", "advice";` and lists them in `ALL`.
macro_rules! kinds {
    ($($name:ident: $code:literal, $severity:ident, $title:literal, $advice:literal;)*) => {
        $(pub static $name: $crate::finding::Kind = $crate::finding::Kind {
            code: $code,
            severity: $crate::finding::Severity::$severity,
            title: $title,
            advice: $advice,
        };)*
        pub(super) static ALL: &[&$crate::finding::Kind] = &[$(&$name),*];
    };
}

pub mod comparison;
pub mod derive;
pub mod edition;
pub mod files;
pub mod geometry;
pub mod mapping;
pub mod review;
pub mod scheme;
pub mod update;
pub mod validation;

pub fn all() -> impl Iterator<Item = &'static Kind> {
    [
        edition::ALL,
        mapping::ALL,
        geometry::ALL,
        derive::ALL,
        files::ALL,
        update::ALL,
        validation::ALL,
        comparison::ALL,
        review::ALL,
        scheme::ALL,
    ]
    .into_iter()
    .flatten()
    .copied()
}
