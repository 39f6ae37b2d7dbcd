//! What an update holds, and what the report says of it.

use super::chart::{Chart, buoy, names, pontoon, sector_light, texts};
use super::{Office, Out, assert_same_objects, read};

/// Converts a base and one update, and checks the result against the new state converted afresh.
fn update(office: &Office, old: &Chart, new: &Chart) -> Out {
    let out = office.convert(&office.source(&texts(&[old, new])), &[]);
    let afresh = office.convert(&office.source(&[new.text()]), &[]);
    assert_eq!(out.extensions(), ["000", "001"]);
    assert_same_objects(&read(&out.contents()).1, &read(&afresh.contents()).1);
    out
}

#[test]
fn a_change_is_told_in_a_cartographers_terms() {
    let named = |x, colour| Chart::default().with(10, buoy(x, 30, colour) + &names("No 3", ""));
    let out = update(&Office::new(), &named(40, 3), &named(41, 4));
    // A thousandth of a degree is 0.06 nautical miles.
    assert_eq!(out.changes(), ["Buoy, lateral \"No 3\": colour changed from red to green; moved 111 m towards 090°."]);
    assert_eq!(out.findings("new-edition-needed"), [""; 0]);
}

#[test]
fn a_moved_pontoon_recuts_the_depth_areas() {
    let out = update(
        &Office::new(),
        &Chart::default().with(10, pontoon(30, 30)),
        &Chart::default().with(10, pontoon(70, 30)),
    );
    let mut changes = out.changes();
    changes.sort();
    assert_eq!(changes, ["Depth area: limit redrawn.", "Depth area: limit redrawn.", "Pontoon: limit redrawn."]);
}

#[test]
fn a_removed_sector_deletes_its_light() {
    let light = |colours| Chart::default().with(10, sector_light(10, 30, colours));
    let out = update(&Office::new(), &light(&[3, 1, 4]), &light(&[3, 1]));
    assert_eq!(out.changes().iter().filter(|change| *change == "Light removed.").count(), 1);
    assert_eq!(read(&out.contents()).1.iter().filter(|object| object.starts_with("LIGHTS")).count(), 2);
}

#[test]
fn editing_a_few_soundings_of_thousands_sends_only_those() {
    let old = Chart::default().edited(|chart| {
        chart.width = 260;
        chart.soundings = (61..259).flat_map(|x| (0..50).map(move |y| ((x, y), 150))).collect();
    });
    let new = old.edited(|chart| {
        chart.soundings.insert((61, 0), 123);
        chart.soundings.insert((70, 55), 140);
        chart.soundings.remove(&(258, 49));
    });
    let out = update(&Office::new(), &old, &new);
    let mut changes = out.changes();
    changes.sort();
    assert_eq!(
        changes,
        ["Sounding of 12.3 m amended from 15 m.", "Sounding of 14 m added.", "Sounding of 15 m removed."]
    );
    assert!(out.contents()[1].len() < 3_000, "{} bytes", out.contents()[1].len());
}

#[test]
fn a_change_with_no_effect_keeps_the_sequence_whole() {
    let old = Chart::default().with(10, buoy(40, 30, 3));
    let hint = "type = 'TextPlacement'\npoint = '41 31'\ntextOffsetBearing = 90\ntextOffsetDistance = 5\ntextType = 1";
    let out = update(&Office::new(), &old, &old.with(11, hint));
    assert_eq!(out.changes(), [""; 0]);
    assert!(read(&out.contents()).0.contains("EDTN 1 UPDN 1"));
}

#[test]
fn updates_keep_the_lexical_level_of_their_base() {
    let office = Office::new();
    let named = |national| Chart::default().with(10, buoy(40, 30, 3) + &names("Poros", national));
    for (old, new) in [("Πόρος", "Πορος"), ("Πόρος", "Póros"), ("Πόρος", "")] {
        let out = update(&office, &named(old), &named(new));
        assert!(out.contents()[1].windows(3).any(|part| part == b"%/A"));
        assert_eq!(out.findings("new-edition-needed"), [""; 0]);
    }

    let greek = named("Πόρος").with(11, buoy(45, 30, 4));
    let out = office.convert(&office.source(&texts(&[&named("Póros"), &greek])), &[]);
    assert!(out.findings("new-edition-needed")[0].contains("lexical level"));
    let objects = read(&out.contents()).1;
    assert!(!objects.concat().contains("NOBJNM"), "the old name must not stay");
    assert_eq!(objects.iter().filter(|object| object.starts_with("BOYLAT")).count(), 2);
}

#[test]
fn a_change_of_coverage_needs_a_new_edition_and_a_cut_at_the_limit_does_not() {
    let (office, old) = (Office::new(), Chart::default());
    let wider = update(&office, &old, &old.edited(|chart| chart.width += 1));
    assert!(wider.findings("new-edition-needed")[0].contains("changes the limit of the data"));
    assert_eq!(update(&office, &old, &old.with(10, pontoon(30, 0))).findings("new-edition-needed"), [""; 0]);
}

#[test]
fn an_update_over_50_kb_needs_a_new_edition() {
    let old = Chart::default().edited(|chart| chart.width = 160);
    let new = old.edited(|chart| chart.soundings.extend((61..159).flat_map(|x| (10..55).map(move |y| ((x, y), 150)))));
    let out = update(&Office::new(), &old, &new);
    assert!(out.findings("new-edition-needed")[0].contains("over 50 kB"));
    assert_eq!(out.changes(), ["4410 soundings added, the shoalest of 15 m."]);
}

#[test]
fn a_change_of_datum_is_made_against_the_issued_header() {
    let office = Office::new();
    let datum = |value| {
        Chart::default().with(10, format!("type = 'SoundingDatum'\narea = '0 0, 100 60'\nverticalDatum = {value}"))
    };
    let out = office.convert(&office.source(&texts(&[&datum(23), &datum(12)])), &[]);
    let (header, objects) = read(&out.contents());
    assert!(header.contains("SDAT 23"), "{header}");
    assert!(objects.iter().any(|object| object.starts_with("M_SDAT") && object.contains("VERDAT = 12")));
    assert!(out.findings("new-edition-needed")[0].contains("sounding datum should now be Mean lower low water"));
}
