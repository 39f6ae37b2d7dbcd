//! Weeks of seeded changes. After each, a ship must hold a fresh conversion of the last source that was issued.

use std::collections::BTreeMap;
use std::fs;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::office::Office;
use super::producer::Producer;
use super::ship::{Ship, View};
use crate::batch::Recorded;
use crate::batch::disk::faults::{Fault, inject};
use crate::batch::error::Error;
use crate::profile::{Numbering, Profile};

struct Year {
    rng: TestRng,
    office: Office,
    producers: Vec<Producer>,
    ship: Ship,
    expected: BTreeMap<String, View>,
    week: u16,
    /// How many cells were held, over all weeks.
    held: usize,
}

impl Year {
    fn new(seed: u8, numbering: Numbering) -> Self {
        let is_own = numbering == Numbering::Own;
        let mut ship = Ship::default();
        ship.counts_editions = is_own;
        Self {
            rng: TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]),
            office: Office::new(Profile { numbering, ..Profile::default() }),
            producers: vec![
                Producer::new("ALPHA", 0, is_own),
                Producer::new("BRAVO", 1, false),
                Producer::new("DELTA", 2, false),
            ],
            ship,
            expected: BTreeMap::new(),
            week: 0,
            held: 0,
        }
    }

    fn one_in(&mut self, number: u32) -> bool {
        self.rng.random_range(0..number) == 0
    }

    /// Each week's files arrive as an exchange set of their own.
    fn deliver(&mut self) {
        self.week += 1;
        let day = time::Date::from_ordinal_date(2026, self.week * 7).unwrap();
        let today = format!("2026{:02}{:02}", u8::from(day.month()), day.day());
        self.office.date = today.parse().unwrap();
        if self.week == 20 {
            self.producers.push(Producer::new("LATER", 3, false));
        }
        let is_own = self.ship.counts_editions;
        for at in 0..self.producers.len() {
            let mut producer = self.producers[at].clone();
            let (note, is_new) = (producer.note.clone(), producer.dataset.features.is_empty());
            // A producer's clock may be wrong.
            let date = if self.one_in(10) { "20250101" } else { &today };
            let mut files = Vec::new();
            match self.rng.random_range(0..20) {
                _ if producer.is_cancelled => {}
                _ if is_new => files.push(producer.new_edition(&today)),
                _ if (self.week, at) == (40, 1) => files.push(producer.cancel()),
                // Where the numbers are the source's, a faulty state can only be passed over by a new edition.
                0..=9 if producer.is_faulty => {
                    producer.is_faulty = false;
                    files.push(if is_own { producer.update(date) } else { producer.new_edition(date) });
                }
                0..=4 => {
                    for _ in 0..self.rng.random_range(1..3) {
                        let number = self.rng.random_range(0..6);
                        match self.rng.random_range(0..4) {
                            0 => drop(producer.buoys.remove(&number)),
                            1 => producer.depth = self.rng.random_range(201..299),
                            _ => drop(producer.buoys.insert(number, self.rng.random_range(3..5))),
                        }
                        files.push(producer.update(date));
                    }
                }
                5 => {
                    (producer.width, producer.scale) =
                        (self.rng.random_range(95..105), [12_000, 8_000][usize::from(self.week % 2)]);
                    files.push(if is_own && self.one_in(2) {
                        producer.update(date)
                    } else {
                        producer.new_edition(date)
                    });
                }
                6 => files.push(producer.reissue()),
                7 | 8 => {
                    producer.note.1 = ["Keep clear", "Keep well clear", "Clear"][self.rng.random_range(0..3)].into()
                }
                9 => {
                    producer.note.0 = 1 - producer.note.0;
                    files.push(producer.update(date));
                }
                10 => {
                    producer.is_faulty = true;
                    files.push(producer.update(date));
                }
                _ => {}
            }
            let set = format!("s101/week {}/S100_ROOT/S-101", self.week);
            files.iter().for_each(|(name, bytes)| self.office.write(format!("{set}/DATASET_FILES/{name}"), bytes));
            if is_new || producer.note != note {
                let (name, bytes) = producer.note_file();
                self.office.write(format!("{set}/SUPPORT_FILES/{name}"), &bytes);
            }
            self.producers[at] = producer;
        }
    }

    fn change_settings(&mut self) {
        let is_own = self.ship.counts_editions;
        if is_own && self.one_in(8) {
            self.office.profile.text.separator = [". ", "; ", " / "][usize::from(self.week % 3)].into();
        }
        self.office.reissue = is_own && self.one_in(10);
        self.office.new_editions = Vec::from_iter((is_own && self.one_in(12)).then(|| self.producers[0].cell()));
        if self.one_in(15) {
            _ = fs::remove_dir_all(self.office.path("cache"));
        }
    }

    /// A night with no shell logic: `issue` runs whatever became of `convert`.
    fn troubled_night(&mut self, fault: Fault, number: usize) -> bool {
        let (office, before) = (&self.office, self.office.files("out"));
        let (converted, was_reached) = inject(fault, number, || office.convert("out", true));
        match (fault, &converted) {
            (Fault::Brief, _) => assert!(converted.as_ref().is_ok_and(|finished| finished.failures.is_empty())),
            (Fault::Lasting, Err(error)) => {
                assert!(!matches!(error, Error::HalfDone(_)), "{error}");
                let visible = |files: super::office::Files| {
                    files.into_iter().filter(|(path, _)| !path.starts_with(".s101-to-s57"))
                };
                assert!(
                    visible(office.files("out")).eq(visible(before)),
                    "operation {number} spoilt the output: {error}"
                );
            }
            _ => {}
        }
        _ = office.issue();
        self.ship.call_at(&office.path("issued"));
        was_reached
    }

    fn troubled_issue(&mut self, fault: Fault, number: usize) -> bool {
        self.office.convert("out", true).unwrap();
        let (issued, was_reached) = inject(fault, number, || self.office.issue());
        assert!(fault != Fault::Brief || issued.is_ok());
        self.ship.call_at(&self.office.path("issued"));
        was_reached
    }

    fn night(&mut self) {
        let office = &self.office;
        let finished = office.convert("out", true).unwrap();
        assert_eq!(finished.failures, [], "week {}", self.week);
        office.issue().unwrap();
        self.ship.call_at(&office.path("issued"));
        for producer in &self.producers {
            let is_held = finished.cells.iter().any(|cell| cell.cell == producer.cell() && cell.held);
            if producer.is_cancelled && !is_held {
                self.expected.remove(&producer.cell());
                continue;
            }
            assert_eq!(
                is_held,
                producer.is_faulty,
                "week {}, {}: {:?}",
                self.week,
                producer.code,
                String::from_utf8_lossy(
                    &fs::read(office.path(&format!("out/report/{}.csv", producer.cell()))).unwrap()
                )
            );
            if is_held {
                assert!(!office.path("out/ENC_ROOT").join(producer.cell()).exists());
                self.held += 1;
            } else {
                self.expected.insert(producer.cell(), office.fresh(producer));
            }
        }
        assert_eq!(self.ship.charts(), self.expected, "week {}", self.week);
    }

    fn repeat(&mut self) {
        let (office, sets) = (&self.office, self.ship.sets);
        let before = (office.files("out/ENC_ROOT"), office.files("issued"));
        office.convert("out", false).unwrap();
        assert!(!matches!(office.issue().unwrap(), Recorded::Set(..)), "week {}", self.week);
        let after = (office.files("out/ENC_ROOT"), office.files("issued"));
        assert!(after == before && sets > 0, "week {}: {:?} became {:?}", self.week, before.0.keys(), after.0.keys());
    }

    fn check_cache(&self) {
        let result = |out, cache| {
            _ = fs::remove_dir_all(self.office.path(out));
            (self.office.convert(out, cache).unwrap().cells, self.office.files(out))
        };
        assert!(result("cached", true) == result("plain", false), "week {}", self.week);
    }

    fn run(mut self) -> Self {
        while self.week < 52 {
            self.deliver();
            self.change_settings();
            if self.one_in(3) {
                self.check_cache();
            }
            let (fault, number) = (
                [Fault::Brief, Fault::Lasting, Fault::Fatal][self.rng.random_range(0..3)],
                self.rng.random_range(0..40),
            );
            match self.rng.random_range(0..6) {
                0 | 1 => _ = self.troubled_night(fault, number),
                2 => _ = self.troubled_issue(fault, number / 2),
                _ => {}
            }
            self.night();
            if self.one_in(4) {
                self.repeat();
            }
        }
        self
    }
}

fn assert_eventful(year: &Year) {
    let kinds: Vec<_> = year.ship.loaded.keys().copied().collect();
    assert_eq!(kinds, ["cancellation", "new cell", "new edition", "re-issue", "text", "update"]);
    assert!(year.held > 0);
}

#[test]
fn a_year_under_own_numbering() {
    assert_eventful(&Year::new(1, Numbering::Own).run());
}

#[test]
fn a_year_under_the_numbering_of_the_source() {
    assert_eventful(&Year::new(2, Numbering::Source).run());
}

#[test]
#[ignore = "takes minutes"]
fn many_years() {
    for seed in 3..15 {
        println!("seed {seed}");
        Year::new(seed, if seed % 2 == 0 { Numbering::Own } else { Numbering::Source }).run();
    }
}

#[test]
fn a_failure_at_any_file_operation_loses_nothing() {
    let mut year = Year::new(0, Numbering::Own);
    year.deliver();
    year.night();
    // One cell gets an update, one a new edition, and one leaves the exchange set.
    (year.producers[0].depth, year.producers[1].width) = (222, 90);
    for at in 0..2 {
        let (name, bytes) = year.producers[at].update("20260110");
        year.office.write(format!("s101/extra/{name}"), &bytes);
    }
    let (out, issued, ship) = (year.office.files("out"), year.office.files("issued"), year.ship.clone());
    year.office.convert("warm", true).unwrap();
    for trouble in [Year::troubled_night, Year::troubled_issue] {
        for fault in [Fault::Lasting, Fault::Fatal] {
            let reached = (0..).take_while(|&number| {
                year.office.restore("out", &out);
                year.office.restore("issued", &issued);
                year.ship = ship.clone();
                let was_reached = trouble(&mut year, fault, number);
                year.night();
                was_reached
            });
            assert!(reached.count() > 15);
        }
    }
}
