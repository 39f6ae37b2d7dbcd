//! What is written reads back the same.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::s101::testing::{write, write_update};
use crate::s101::{apply_update, read};

#[test]
fn a_dataset_survives_being_written() {
    assert_eq!(read(&write(&harbour())), Ok(harbour()));
    let fine =
        describe("sounding_datum = 0\nfeature = [{ type = 'Sounding', soundings = '1 1 4.57', point = '2 2 -1' }]")
            .unwrap();
    assert_eq!(read(&write(&fine)), Ok(fine));
}

fn feature() -> impl Strategy<Value = String> {
    let positions = prop::collection::vec((0..4, 0..4), 1..6);
    let geometry = (positions, select(vec!["line", "area", "soundings"])).prop_map(|(positions, key)| {
        let depth = if key == "soundings" { " 3.5" } else { "" };
        let positions: Vec<_> = positions.iter().map(|(x, y)| format!("{x} {y}{depth}")).collect();
        format!("{key} = '9 9{depth}, {}'", positions.join(", "))
    });
    let colours = prop::collection::vec(1..4, 0..3);
    let extra = select(vec![
        "",
        "a.b = 1",
        "a = [{ b = 2, c = 1 }, { b = 1 }]",
        "a = ''",
        "quality.q = 4",
        "links = 'A r note'",
    ]);
    (select(vec!["A", "B"]), geometry, colours, extra).prop_map(|(code, geometry, colours, extra)| {
        format!("[[feature]]\ntype = '{code}'\n{geometry}\ncolour = {colours:?}\n{extra}\n")
    })
}

fn dataset() -> impl Strategy<Value = Dataset> {
    let note = "information = [{ type = 'N', id = 'note' }]\n";
    prop::collection::vec(feature(), 0..4)
        .prop_map(move |features| describe(&format!("{note}{}", features.concat())).unwrap())
}

/// Without what updating itself changes.
fn content(mut dataset: Dataset) -> Dataset {
    dataset.features.sort_by_key(|feature| feature.id);
    (dataset.features.iter_mut().map(|record| &mut record.version))
        .chain(dataset.information.values_mut().map(|record| &mut record.version))
        .chain(dataset.points.values_mut().map(|record| &mut record.version))
        .chain(dataset.multipoints.values_mut().map(|record| &mut record.version))
        .chain(dataset.curves.values_mut().map(|record| &mut record.version))
        .chain(dataset.composite_curves.values_mut().map(|record| &mut record.version))
        .chain(dataset.surfaces.values_mut().map(|record| &mut record.version))
        .for_each(|version| *version = 1);
    dataset.header.update = 0;
    dataset
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(101), failure_persistence: None, ..Config::default() })]

    #[test]
    fn updates_lead_from_any_dataset_to_any_other(mut state in dataset(), later in prop::collection::vec(dataset(), 2)) {
        for next in later {
            let update = write_update(&state, &next);
            apply_update(&mut state, &update).unwrap();
            prop_assert_eq!(content(state.clone()), next);
        }
    }
}
