//! The pages in headless Chromium.

use std::fs;

use serde_json::{Value, json};

use super::chromium::Chromium;
use super::{HARBOUR, NAMES, Office, Run};
use crate::common::{convert, shared};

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
    for selector in ["#overview", ".comparison", ".decide"] {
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
