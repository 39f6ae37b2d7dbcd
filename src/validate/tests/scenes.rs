//! Runs `scenes.txt`, in which each line breaks a check and mends it again.

use super::{Set, sketch};
use crate::s57::{Attributes, Class};

/// The number of a check, and its scene.
pub fn scenes() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("scenes.txt").lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' '))
}

/// Takes the first or the second of every `{one|other}`.
fn choose(scene: &str, which: usize) -> String {
    let parts = scene.split(['{', '}']).enumerate();
    parts.map(|(at, part)| if at % 2 == 0 { part } else { part.split('|').nth(which).unwrap() }).collect()
}

fn stage(set: &mut Set, scene: &str) {
    let mut added = Vec::new();
    for step in scene.split(" + ") {
        let (verb, rest) = step.split_once(' ').unwrap();
        let (acronym, attributes) = rest.split_once(' ').unwrap_or((rest, ""));
        let class = || Class::from_acronym(acronym).unwrap();
        match verb {
            "set" if attributes == "drop" => set.cell.records.retain(|record| record.class != class()),
            "set" => set.give(class(), attributes),
            "sea" => {
                let sea = set.cell.first(Class::DEPARE);
                (sea.class, sea.attributes) = (class(), Attributes::default());
                sketch::give(sea, attributes);
            }
            "over" => {
                let (object, geometry) = rest.split_once(" @ ").unwrap();
                added = vec![set.cell.add_over(object, geometry, &added).foid];
            }
            _ => {
                let (object, geometry) = step.split_once(" @ ").unwrap();
                added.push(set.cell.add(object, geometry).foid);
            }
        }
    }
}

#[test]
fn each_scene_fires_its_check_only_while_it_is_broken() {
    let fires = |number: &str, scene: String| {
        Set::enc().faults_after(|set| stage(set, &scene)).iter().any(|fault| fault.check.number() == number)
    };
    let outcomes = scenes().map(|(number, scene)| (number, scene, [0, 1].map(|it| fires(number, choose(scene, it)))));
    let wrong: Vec<_> = outcomes.filter(|outcome| outcome.2 != [true, false]).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_message_gives_the_values_on_both_sides() {
    let mut set = Set::enc();
    let sea = set.cell.first(Class::DEPARE).foid;
    let faults = set.faults_after(|set| stage(set, "UWTROC VALSOU=1.2; WATLEV=3 @ point 70 70"));
    let messages: Vec<_> = faults.iter().map(|fault| fault.message.clone()).collect();
    assert_eq!(messages, [format!("it has VALSOU 1.2 and enters DEPARE {sea} (DRVAL1 5, DRVAL2 10)")]);
}
