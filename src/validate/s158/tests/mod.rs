//! Each test starts from an exchange set that passes every check, breaks one thing, and sees its check fire.

mod encoding;
mod features;
mod geometry;
mod hazards;
mod set;
mod sets;
mod whole;

/// Declares a test for each break, and lists their checks in `BROKEN`.
macro_rules! breaks {
    ($($name:ident: $check:ident, $change:expr;)*) => {
        $(#[test]
        fn $name() {
            let found = Set::faults_after($change);
            assert!(found.iter().any(|fault| fault.check == $check), "{found:#?}");
        })*
        pub const BROKEN: &[crate::validate::Check] = &[$($check),*];
    };
}
use breaks;

/// Declares a test for each change that looks like a fault and is none.
macro_rules! passes {
    ($($name:ident: $change:expr;)*) => {
        $(#[test]
        fn $name() {
            assert_eq!(Set::faults_after($change), []);
        })*
    };
}
use passes;
