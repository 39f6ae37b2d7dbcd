use super::*;
use crate::identity::Foid;
use crate::profile::DredgedDepth;
use crate::s57::Shape;

/// Each group's EXPSOU and depths in decimetres, with its FOID. West of x = 5 the range is 2 to 5 m, east of it 5 to 10 m.
fn groups(soundings: &str) -> (Vec<(String, Vec<i32>)>, Vec<Foid>) {
    let skin = coverage("0 0, 10 10", 12_000) + &depths("0 0, 5 10", 2.05, 5.0) + &depths("5 0, 10 10", 5.0, 10.0);
    let chart = Chart::of(&format!("{skin} {{ type = 'Sounding', foid = 9, soundings = '{soundings}' }}"));
    let group = |object| {
        let Shape::Soundings(soundings) = chart.shape(object) else { panic!() };
        let exposition = object.attributes.get(Attr::EXPSOU).unwrap_or("-").to_owned();
        ((exposition, soundings.iter().map(|sounding| sounding.depth_dm).collect()), object.foid)
    };
    let mut groups: Vec<_> = chart.all(Class::SOUNDG).into_iter().map(group).collect();
    groups.sort();
    groups.into_iter().unzip()
}

#[test]
fn a_mixed_group_is_split_by_exposition() {
    let (found, foids) = groups("1 1 3, 1 2 1.9, 1 3 5, 1 4 5.1, 6 1 4.9, 6 2 5, 6 3 10");
    assert_eq!(found, [("-".into(), vec![30, 50, 50, 100]), ("2".into(), vec![19, 49]), ("3".into(), vec![51])]);
    assert_eq!(foids[0].number, 9);
    assert_eq!(groups("1 1 3, 1 4 7").1, [foids[0], foids[2]], "the deeper group keeps its FOID without the shoaler");
}

#[test]
fn a_group_all_outside_its_range_stays_whole() {
    let (found, foids) = groups("1 1 1, 6 1 3");
    assert_eq!((found, foids[0].number), (vec![("2".into(), vec![10, 30])], 9));
}

#[test]
fn a_sounding_on_a_contour_may_fit_either_side() {
    assert_eq!(groups("5 1 3, 5 2 8, 5 3 11").0, [("-".into(), vec![30, 80]), ("3".into(), vec![110])]);
}

#[test]
fn rounding_a_sounding_does_not_take_it_out_of_range() {
    assert_eq!(groups("1 1 2.07").0, [("-".into(), vec![20])]);
}

fn dredged(choice: DredgedDepth, depth: &str) -> Chart {
    let features = coverage("0 0, 10 10", 12_000)
        + &area("DredgedArea", "0 0, 10 10", &format!("depthRangeMinimumValue = '{depth}'"));
    Chart::with("", &features, &Profile { dredged_depth: choice, ..Profile::default() })
}

#[test]
fn a_dredged_depth_is_the_name_of_a_sea_area() {
    for (depth, name) in [("6.5", "Dredged depth 6.5m"), ("12", "Dredged depth 12.0m"), ("6.59", "Dredged depth 6.5m")]
    {
        assert_eq!(dredged(DredgedDepth::SeaArea, depth).areas(Class::SEAARE, Attr::OBJNAM), [(name, 100)]);
    }
    assert!(dredged(DredgedDepth::SeaArea, "").all(Class::SEAARE).is_empty());
}

#[test]
fn the_profile_may_choose_a_sounding_or_nothing() {
    let chart = dredged(DredgedDepth::Sounding, "6.5");
    let sounding = chart.one(Class::SOUNDG);
    assert!(matches!(&chart.shape(sounding), Shape::Soundings(all) if all[0].depth_dm == 65));
    assert_eq!((chart.vertices(sounding).as_str(), chart.all(Class::SEAARE).len()), ("5 5", 0));
    let bare = dredged(DredgedDepth::None, "6.5");
    assert!(bare.all(Class::SOUNDG).is_empty() && bare.all(Class::SEAARE).is_empty());
}
