//! A quick, seeded cousin of the fuzz targets.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::fuzz::{self, TARGETS};
use crate::s101::{self, Attribute, Dataset, Value};

fn runner(cases: u32) -> TestRunner {
    let cases = std::env::var("MUTATIONS").map_or(cases, |cases| cases.parse().unwrap());
    TestRunner::new(Config { cases, rng_seed: RngSeed::Fixed(57), failure_persistence: None, ..Config::default() })
}

#[test]
fn damaged_bytes_are_refused_or_read_without_a_panic() {
    for target in TARGETS {
        let seeds = (target.seeds)();
        assert!(!seeds.is_empty() && seeds.iter().all(|seed| (target.run)(seed)), "{} refuses a seed", target.name);
        let byte = prop_oneof![any::<u8>(), prop::sample::select(vec![0, 1, 0x1e, 0x1f, b'0', b'9', 0x7f, 0x80, 0xff])];
        let damage = (
            any::<Index>(),
            prop::collection::vec((any::<Index>(), byte), 1..4),
            prop::option::weighted(0.1, any::<Index>()),
        );
        let refused = std::cell::Cell::new(0);
        let outcome = runner(150).run(&damage, |(seed, changes, cut)| {
            let mut input = seed.get(&seeds).clone();
            changes.into_iter().for_each(|(at, byte)| *at.get_mut(&mut input) = byte);
            input.truncate(cut.map_or(input.len(), |cut| cut.index(input.len())));
            refused.set(refused.get() + u32::from(!(target.run)(&input)));
            Ok(())
        });
        outcome.unwrap_or_else(|failure| panic!("{}: {failure}", target.name));
        assert!(refused.get() > 0, "{} refused nothing", target.name);
    }
}

const ODD_VALUES: [&str; 14] =
    ["", " ", "0", "-0", "-1", "1e308", "NaN", "65536", "true", "--", "20240230", "{}", "é\u{1f}\n", "🌊"];

/// Changes what a well-formed file says, which changing its bytes seldom manages.
fn distort(dataset: &mut Dataset, kind: u8, [a, b, c]: [Index; 3]) {
    let other = a.get(&dataset.features).clone();
    let feature = b.get_mut(&mut dataset.features);
    let mut attribute = (!feature.attributes.is_empty()).then(|| c.get_mut(&mut feature.attributes));
    while let Some(Attribute { value: Value::Complex(parts), .. }) = &attribute
        && !parts.is_empty()
        && kind != 1
    {
        attribute = attribute.and_then(|whole| match &mut whole.value {
            Value::Complex(parts) => Some(a.get_mut(parts)),
            Value::Simple(_) => None,
        });
    }
    match (kind, attribute) {
        (0 | 1, Some(attribute)) => attribute.value = Value::Simple(a.get(&ODD_VALUES).to_string().into()),
        (2, Some(attribute)) if !other.attributes.is_empty() => attribute.value = Value::Complex(other.attributes),
        (3, _) => feature.code = other.code,
        (4, _) => feature.geometry = other.geometry,
        (5, _) => feature.attributes.extend(other.attributes),
        (6, _) => feature.associations.extend(other.associations),
        (7, _) => feature.geometry.extend(other.geometry),
        _ => {
            let mut curves: Vec<_> = dataset.curves.values_mut().map(|curve| &mut curve.shape.vertices).collect();
            let elsewhere = *c.get(&a.get(&curves)[..]);
            let vertices = b.get_mut(&mut curves);
            let at = 1 + a.index(vertices.len() - 1);
            vertices.edit().insert(at, elsewhere);
        }
    }
}

#[test]
fn a_well_formed_cell_that_says_odd_things_converts_with_a_balanced_ledger() {
    let harbour = s101::describe(include_str!("../../samples/harbour.toml")).unwrap();
    let distortions = prop::collection::vec((0..9u8, any::<[Index; 3]>()), 1..12);
    let outcome = runner(100).run(&distortions, |distortions| {
        let mut dataset = harbour.clone();
        distortions.into_iter().for_each(|(kind, indexes)| distort(&mut dataset, kind, indexes));
        let published =
            fuzz::published(&s101::testing::write(&dataset)).map_err(|error| TestCaseError::fail(error.to_string()))?;
        let ledger = published.converted.ledger;
        let unaccounted: Vec<_> =
            published.converted.findings.iter().filter(|finding| finding.kind.code == "unaccounted").collect();
        prop_assert_eq!((ledger.features.unaccounted(), ledger.values.unaccounted()), (0, 0), "{:?}", unaccounted);
        prop_assert!(fuzz::reported(&published));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
