//! The pages in headless Chromium.

use std::fs;

use s101_to_s57::testing::s101_sequence;
use serde_json::{Value, json};

use super::chromium::Chromium;
use super::corrections::{corrected_wreck, named_wreck};
use super::{BARE_LIGHTS, HARBOUR, NAMES, Office, PIPELINES, Run, harbour_with};
use crate::common::{convert, only_cell, report, shared};

const PICTURE: &str = "document.querySelector('canvas').toDataURL()";

#[test]
#[ignore = "needs Chromium and ../shared"]
fn a_finding_accepted_on_the_page_is_closed_in_the_next_conversion() {
    let (source, out) = (shared("data/s101-2.0/s164/10100AA_X0000.000"), tempfile::tempdir().unwrap());
    convert(&source, out.path()).assert().success();
    let run = Run::read(out.path());
    let is_placed_check = |finding: &&Value| {
        finding["severity"] == "check"
            && finding["sources"].as_array().unwrap().len() == 1
            && !finding["position"].is_null()
    };
    let finding = run.json["findings"].as_array().unwrap().iter().find(is_placed_check).unwrap();
    let [id, foid] = [&finding["id"], &finding["source"]["foid"]].map(|text| text.as_str().unwrap());

    let mut page = Chromium::open(&run.page);
    page.wait_for("document.querySelector('#readout').textContent !== ''");
    let (view, picture) = (page.texts("#readout"), page.eval(PICTURE));
    page.click("#show-check");
    assert!(page.texts(".group-head .pill").iter().all(|severity| severity == "check"));
    let checks = page.texts(".row").len();
    page.press("/");
    page.write(foid);
    assert!(page.texts(".row[id]").len() < checks);

    page.click(&format!("#{id}"));
    assert_ne!(page.texts("#readout"), view);
    page.wait_for(&format!("{PICTURE} !== {picture}"));
    assert!(page.texts(".comparison section")[0].contains(foid));

    page.press("n");
    page.write("Seen on the chart");
    page.click("#accept");
    page.click("#save");
    let saved = page.download(&format!("{}.decisions.json", run.json["cell"]["name"].as_str().unwrap()));

    convert(&source, out.path()).arg("--decisions").arg(saved).assert().success();
    let again = Run::read(out.path());
    let closed = again.json["findings"].as_array().unwrap().iter().find(|finding| finding["id"] == id).unwrap();
    assert_eq!((&closed["status"], &closed["note"]), (&json!("accepted"), &json!("Seen on the chart")));
    let mut page = Chromium::open(&again.page);
    page.press("/");
    page.write(id);
    assert_eq!(page.texts(".row.accepted small"), ["Accepted"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_pin_selects_its_finding_and_a_symbol_its_feature() {
    // The first buoy is in the middle of the chart, under the pin of the one action.
    let office = Office::new(&[&HARBOUR.replace("2 5", "5 5")]);
    let mut page = Chromium::open(&office.convert("").page);
    page.wait_for("document.querySelector('#readout').textContent.startsWith('48°15.300′N 004°29.700′W')");
    page.click_above("canvas", 15);
    assert!(page.texts(".facts")[0].contains(NAMES));
    let sides = page.texts(".comparison section");
    assert!(sides[0].contains("Port-Hand Lateral Mark") && sides[1].contains("Can (cylindrical)"), "{sides:?}");
    page.click("canvas");
    assert_eq!(page.texts("article h2"), ["Pénoupèle · Lateral buoy"]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_saved_file_has_new_corrections_and_all_earlier_decisions() {
    let office = Office::new(&[HARBOUR]);
    let earlier = json!({ "version": 1, "decisions": [
        { "cell": "AA5OTHER", "decision": "omit", "object": "1810:5:1" },
        { "dataset": "101AA00TEST", "decision": "remove", "object": "1810:13:1", "attribute": "SCAMIN" },
    ] });
    let mut page = Chromium::open(&office.convert(earlier.to_string()).page);
    page.press("j");
    page.press("ArrowRight");
    page.click(".card h4 button");
    page.eval("{ const menu = document.querySelector('.correct select'); menu.value = 'OBJNAM'; menu.onchange() }");
    page.click(".correct span input");
    page.write("La Basse");
    page.click(".correct .primary");
    page.press("a");
    page.press("s");

    let saved = fs::read_to_string(page.download("decisions.json")).unwrap();
    assert!(saved.contains("AA5OTHER"));
    let run = office.convert(saved);
    assert!(run.cell.contains("La Basse") && !run.cell.contains("21999"));
    assert_eq!(run.finding(NAMES)["status"], "accepted");
    assert!(run.findings("correction-outdated").is_empty());
}

#[test]
#[ignore = "needs Chromium"]
fn text_from_the_data_stays_text() {
    let markup = "</script><!--<script><img src=x onerror='window.ran=1'><u>&amp;";
    let office = Office::new(&[&format!("title = \"{markup}\"{}", HARBOUR.replace("Pénoupèle", markup))]);
    let decisions = office.convert("").filled_in(NAMES, "accept", markup, b',');
    let mut page = Chromium::open(&office.convert(decisions).page);
    page.press("j");
    for selector in ["#about", ".comparison", ".decide"] {
        assert!(page.texts(selector)[0].contains(markup), "{selector}");
    }
    assert_eq!(page.eval("[document.querySelectorAll('img, u').length, 'ran' in window]"), json!([0, false]));
}

#[test]
#[ignore = "needs Chromium and ../shared"]
fn the_index_sorts_by_any_column() {
    let out = tempfile::tempdir().unwrap();
    convert(shared("data/s101-2.0/iho-test-sets"), out.path()).assert().success();
    let mut page = Chromium::open(&out.path().join("report/index.html"));
    let mut sorted_objects = || {
        page.click("th:nth-child(7) button");
        page.texts("#cells td:nth-child(7)")
            .iter()
            .map(|count| count.replace(',', "").parse().unwrap())
            .collect::<Vec<u32>>()
    };
    let (down, up) = (sorted_objects(), sorted_objects());
    assert!(down.len() == 23 && down.iter().rev().is_sorted() && up.is_sorted() && up != down);
}

fn saved(page: &mut Chromium) -> String {
    page.click("#save");
    fs::read_to_string(page.download("decisions.json")).unwrap()
}

fn choose(page: &mut Chromium, run: &Run, code: &str) {
    page.click(&format!("#{}", run.finding(code)["id"].as_str().unwrap()));
}

#[test]
#[ignore = "needs Chromium"]
fn the_advice_shows_beside_a_long_table_and_one_key_applies_the_usual_fix() {
    let pipeline = |n| {
        format!("{{ type = 'PipelineSubmarineOnLand', foid = {}, line = '{n} 6, {n} 7', restriction = {n} }},", 50 + n)
    };
    let office = Office::new(&[&harbour_with(&(PIPELINES.to_owned() + &(2..8).map(pipeline).collect::<String>()))]);
    let run = office.convert("");
    let mut page = Chromium::open(&run.page);
    choose(&mut page, &run, "safety-value-lost");
    assert_eq!(page.texts(".part").len(), 8);
    assert!(page.shows("article .advice") && page.shows("#accept"));
    page.press("f");
    let fixed = office.convert(saved(&mut page));
    assert!(fixed.has("INFORM", "Disused; Restriction = Anchoring Prohibited"), "{}", fixed.cell);
    assert_eq!(
        (&fixed.finding("safety-value-lost")["status"], &fixed.json["state"]["corrections"]),
        (&json!("accepted"), &json!(8))
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_correction_takes_one_key_and_enter_and_closes_its_finding_under_a_name() {
    let office = Office::new(&[&named_wreck("9.5")]);
    let mut page = Chromium::open(&office.convert("").page);
    page.click("#reviewer");
    page.write("Second desk");
    ["Escape", "j", "c"].into_iter().for_each(|key| page.press(key));
    page.write("Swan");
    page.press("Enter");
    assert_eq!(page.texts(".group-head .count")[0], "All decided");

    let run = office.convert(saved(&mut page));
    let finding = run.finding(NAMES);
    assert!(run.has("OBJNAM", "Swan") && finding["decided"].as_str().unwrap().ends_with('Z'));
    assert_eq!((&finding["status"], &finding["reviewer"]), (&json!("accepted"), &json!("Second desk")));
}

#[test]
#[ignore = "needs Chromium"]
fn accepting_all_can_be_undone_and_a_critical_result_needs_a_note() {
    let lost = r#"{ type = "MarineFarmCulture", foid = 43, point = "4 9", height = 2, waterLevelEffect = 2 },
                  { type = "Dyke", foid = 42, line = "1 9, 2 9", featureName = { name = "Long", nameUsage = 1 } },"#;
    let office = Office::new(&[&harbour_with(&format!("{BARE_LIGHTS}{lost}"))]);
    let run = office.convert("");
    let mut page = Chromium::open(&run.page);
    let before = page.texts(".group-head .count");
    assert!(before.contains(&"2 open".into()), "{before:?}");
    page.click(&format!("#{}", run.findings("value-not-converted")[0]["id"].as_str().unwrap()));
    page.click("#accept-all");
    assert!(page.texts(".group-head .count").contains(&"All decided".into()));
    page.click("#undo");
    assert_eq!(page.texts(".group-head .count"), before);

    choose(&mut page, &run, "s58-critical");
    page.press("a");
    assert_eq!(page.texts(".group-head .count"), before);
    page.write("Afloat");
    page.press("Enter");
    assert_eq!(page.texts(".row.accepted").len(), 1);
    assert!(page.shows("h1 .pill") && page.texts("h1 .pill")[0] == "1 Critical result");
}

#[test]
#[ignore = "needs Chromium"]
fn a_reopened_finding_shows_the_old_value_and_a_lapsed_correction_can_be_made_again() {
    let office = Office::new(&[&named_wreck("2.1")]);
    let run = office.convert(corrected_wreck().csv);
    let mut page = Chromium::open(&run.page);
    for code in [NAMES, "correction-outdated"] {
        choose(&mut page, &run, code);
        assert_eq!(page.texts(".was, .now"), ["Was Value of sounding = 9.5 m", "Now Value of sounding = 2.1 m"]);
    }
    page.click("#again");
    assert!(office.convert(saved(&mut page)).has("VALSOU", "9.3"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_deeper_wreck_takes_a_reason_and_then_a_confirmation_of_its_own() {
    let office = Office::new(&[&named_wreck("9.4")]);
    let mut page = Chromium::open(&office.convert("").page);
    ["j", "c"].into_iter().for_each(|key| page.press(key));
    page.eval("{ const menu = document.querySelector('.correct select'); menu.value = 'VALSOU'; menu.onchange() }");
    page.eval("document.querySelector('.correct span input').select()");
    page.write("94");
    page.press("Enter");
    assert!(page.texts("#toast")[0].contains("94 m promises a ship more than the 9.4 m"));
    page.write("Wire sweep");
    page.press("Enter");
    assert_eq!(page.texts("#progress-text"), ["Convert again to check the corrections"]);

    let run = office.convert(saved(&mut page));
    let mut page = Chromium::open(&run.page);
    choose(&mut page, &run, "unsafe-correction");
    page.click("#accept");
    assert!(page.texts("#progress-text")[0].starts_with("1 action") && page.shows("article .advice"));
    page.write("It was salvaged");
    page.press("Enter");
    let confirmed = office.convert(saved(&mut page));
    assert!(confirmed.has("VALSOU", "94") && confirmed.finding("unsafe-correction")["status"] == "accepted");

    let mut page = Chromium::open(&confirmed.page);
    assert!(page.shows("h1 .pill") && page.texts("h1 .pill")[0].starts_with("not equivalent"));
    choose(&mut page, &confirmed, "unsafe-correction");
    page.click("article .decide .link:last-child");
    assert!(office.convert(saved(&mut page)).has("VALSOU", "9.4"));
}

#[test]
#[ignore = "needs Chromium"]
fn reopening_outlasts_an_older_file_that_is_given_too() {
    let office = Office::new(&[HARBOUR]);
    let older = office.convert("").edited(NAMES, &[("decision", "accept"), ("decided", "20200101")], b',');
    let run = office.convert(&older);
    let mut page = Chromium::open(&run.page);
    choose(&mut page, &run, NAMES);
    page.click("article .decide .link");
    fs::write(office.path("older.csv"), older).unwrap();
    office.command(saved(&mut page).as_bytes()).arg("--decisions").arg(office.path("older.csv")).assert().success();
    assert_eq!(Run::read(&office.path("out")).finding(NAMES)["status"], "open");
}

#[test]
#[ignore = "needs Chromium"]
fn names_and_codes_read_as_they_should() {
    let route = r#"{ type = "DeepWaterRoutePart", foid = 41, area = "5 5, 6 6", iMOAdopted = true, featureName = { name = "\u202ERoute", nameUsage = 1, language = "eng" } },"#;
    let office = Office::new(&[&harbour_with(route)]);
    let run = office.convert("");
    let mut page = Chromium::open(&run.page);
    choose(&mut page, &run, "transliterated");
    let shown = page.eval("document.body.innerText").to_string();
    assert!(shown.contains("IMO adopted") && shown.contains("cannot hold \\\"Route"), "{shown}");
    assert!(
        ![shown, run.csv.clone(), run.finding("transliterated")["message"].to_string()]
            .iter()
            .any(|text| text.contains('\u{202e}'))
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_printout_has_a_sign_off_with_the_checksum_of_the_cell() {
    let office = Office::new(&[HARBOUR]);
    let run = office.convert(office.convert("").edited(NAMES, &[("decision", "x"), ("reviewer", "Second desk")], b','));
    let mut page = Chromium::open(&run.page);
    page.print();
    let crc = format!("{:08X}", crc32fast::hash(&fs::read(only_cell(&office.path("out"))).unwrap()));
    let printed = page.eval("document.body.innerText").to_string();
    assert!(
        [crc.as_str(), "Decided by Second desk", "Approved by"].iter().all(|text| printed.contains(text)),
        "{printed}"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_index_decides_a_kind_for_all_cells_and_shows_the_setting() {
    let office = Office::new(&[&harbour_with(PIPELINES)]);
    let beside = harbour_with(&format!("{PIPELINES}{BARE_LIGHTS}")).replace("[-4.5,", "[-4.4,");
    let other = format!("name = '101AA00OTHER.000'{beside}");
    let (name, bytes) = s101_sequence(&[&other]).remove(0);
    fs::write(office.path("in").join(name), bytes).unwrap();
    office.command(b"").assert().success();
    let mut page = Chromium::open(&office.path("out/report/index.html"));
    let mut within = |kind: &str, note: &str, control: &str| {
        let head = format!("[id^='kind {kind}']");
        page.click(&head);
        let offered = (page.texts(".setting pre"), page.texts(".always").len());
        page.click(".kind-body input");
        page.write(note);
        page.click(control);
        page.click(&head);
        offered
    };
    let (setting, _) = within(NAMES, "", ".always");
    assert_eq!(within("safety-value-lost", "In the Sailing Directions", ".kind-body .primary").1, 0);
    assert_eq!(within("s58-critical", "", ".kind-body .primary").1, 0);

    office.command(saved(&mut page).as_bytes()).assert().success();
    let open = |cell: &str| {
        let report = report(&office.path("out"), cell.as_ref());
        let findings = report["findings"].as_array().unwrap().iter();
        let codes =
            findings.filter(|it| it["severity"] == "action" && it["status"] != "accepted").map(|it| it["code"].clone());
        codes.collect::<Vec<_>>()
    };
    assert_eq!([open("AA5TEST0"), open("AA5OTHER")], [vec![], vec![json!("s58-critical")]]);

    fs::write(office.path("profile.toml"), format!("version = 1\n{}", setting[0])).unwrap();
    office.command(b"").arg("--profile").arg(office.path("profile.toml")).assert().success();
    assert!(!open("AA5TEST0").contains(&json!(NAMES)));
}
