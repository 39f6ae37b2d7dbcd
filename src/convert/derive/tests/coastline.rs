use super::*;
use crate::s57::{Feature, Shapes};

fn mangroves(place: &str) -> String {
    area("Obstruction", place, "categoryOfObstruction = 23")
}

fn coastlines(chart: &Chart) -> Vec<String> {
    let mut lines: Vec<_> = chart.all(Class::COALNE).into_iter().map(|line| chart.vertices(line)).collect();
    lines.sort();
    lines
}

fn approximate_edges(chart: &Chart, feature: &Feature) -> usize {
    let shapes = Shapes::new(&chart.0.cell);
    let edges = feature.spatial.iter().map(|pointer| shapes.vector(pointer.name).unwrap());
    edges.filter(|edge| edge.attributes.get(Attr::QUAPOS) == Some("4")).count()
}

#[test]
fn mangroves_get_an_approximate_mangrove_coast_on_their_wet_side() {
    let chart = Chart::of(&(coast() + &mangroves("4 2, 6 8")));
    assert_eq!(chart.attributes(Class::COALNE), ["CATCOA=7"]);
    assert_eq!(coastlines(&chart), ["4 8, 6 8, 6 2, 4 2"]);
    let coastline = chart.one(Class::COALNE);
    assert_eq!(approximate_edges(&chart, coastline), coastline.spatial.len());
    assert_eq!(approximate_edges(&chart, chart.one(Class::LNDARE)), 0);
}

#[test]
fn a_town_across_the_shore_gets_a_plain_coast_from_where_it_leaves_the_land() {
    let town = |wet| Chart::of(&(coast() + &area("BuiltUpArea", "1 2, 6 8", &format!("inTheWater = {wet}"))));
    assert_eq!(town(true).attributes(Class::COALNE), [""]);
    assert_eq!(coastlines(&town(true)), ["4 8, 6 8, 6 2, 4 2"]);
    assert!(coastlines(&town(false)).is_empty());
}

#[test]
fn the_data_limit_and_a_neighbour_are_not_coast() {
    let chart = Chart::of(&(coast() + &mangroves("4 0, 6 5") + &mangroves("4 5, 6 10")));
    assert_eq!(coastlines(&chart), ["6 10, 6 5", "6 5, 6 0"]);
}

#[test]
fn a_coastline_in_the_source_is_not_repeated() {
    let drawn = "{ type = 'Coastline', line = '6 8, 6 2', categoryOfCoastline = 7 }";
    let chart = Chart::of(&(coast() + &mangroves("4 2, 6 8") + drawn));
    assert_eq!(coastlines(&chart), ["4 8, 6 8", "6 2, 4 2", "6 8, 6 2"]);
}

#[test]
fn an_islet_of_mangroves_is_ringed_and_a_wood_inland_is_reported() {
    let islet = Chart::of(&(coast() + &mangroves("6 2, 8 4")));
    assert_eq!(islet.one(Class::COALNE).spatial.len(), islet.one(Class::VEGATN).spatial.len());
    let inland = Chart::of(&(coast() + &mangroves("1 2, 3 4")));
    assert_eq!((coastlines(&inland).len(), inland.findings(&kinds::NO_SEAWARD_EDGE).len()), (0, 1));
}
