//! What a verdict is about, and so which standard it follows.

use super::Check;
use crate::s57::Class;
use crate::s57::product::Product;

#[derive(Debug)]
pub enum Subject {
    S57(&'static Product),
    S101(Scope),
}

/// How far the checks of an S-101 cell or catalogue went.
#[derive(Debug, Default)]
pub struct Scope {
    /// Empty for a catalogue.
    pub edition: String,
    /// The checks that need a Feature Catalogue, if there was none.
    pub skipped: Vec<Check>,
    /// Sentences.
    pub notes: Vec<String>,
    /// Whether every file's signature leads to a trusted root.
    pub is_verified: bool,
}

impl Subject {
    pub const S58: &str = "S-58 8.0.0";
    pub const S158: &str = "S-158:101 1.1.0 and S-158:100 1.0.0";

    pub fn title(&self) -> String {
        match self {
            Self::S57(product) => product.title.clone(),
            Self::S101(scope) => format!("S-101 {}", scope.edition).trim_end().into(),
        }
    }

    pub fn standard(&self) -> &'static str {
        match self {
            Self::S57(_) => Self::S58,
            Self::S101(_) => Self::S158,
        }
    }

    pub fn scope(&self) -> Option<&Scope> {
        match self {
            Self::S57(_) => None,
            Self::S101(scope) => Some(scope),
        }
    }

    pub fn skips(&self, check: Check) -> bool {
        matches!(self, Self::S57(product) if !product.skip.is_empty() && product.skip.contains(&check.number()))
    }

    pub fn class_acronym(&self, class: Class) -> String {
        match self {
            Self::S57(product) => product.class_acronym(class),
            Self::S101(_) => class.to_string(),
        }
    }
}
