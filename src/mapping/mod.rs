//! The conversion tables: their schema, their checks and the engine that applies them.

mod condition;
mod content;
mod dated;
mod describe;
mod fate;
mod filling;
mod formats;
mod input;
mod language;
mod notation;
mod rules;
mod schema;
mod sentences;
mod situation;
mod step;
mod tables;
#[cfg(test)]
mod tests;
mod texts;
mod verify;

pub use condition::Primitive;
pub use describe::explain;
pub use fate::{Entry, Journal, Loss, Reason};
pub use filling::{FURTHER_FILE, Filling, Wording};
pub use formats::dates::fixed_date;
pub use formats::quality::{Uncertainty, accuracies_in_force, own_depth, zone_in_force};
pub use formats::{expiry, in_words};
pub use input::{Input, split};
pub use rules::Tables;
pub use schema::{AssociationRule, CompanionRelation, Gift, ObjectRule, Relationship};
pub use situation::Situation;
pub use step::Step;
pub use tables::FILES;
pub use texts::CONTINUAL_CHANGE;
