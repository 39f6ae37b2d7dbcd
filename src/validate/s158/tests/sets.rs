//! The exchange set around a cell.

use super::set::{BASE, Set, relist};
use super::{breaks, passes};
use crate::validate::s158::check::*;

const PICTURE: (&str, &[u8]) = ("101AA00VIEW.TIF", b"II*\0");

fn show_picture(set: &mut Set) {
    set.replace("colour = 3", "colour = 3, pictorialRepresentation = '101AA00VIEW.TIF'");
}

breaks! {
    an_update_listed_elsewhere: C101_0006, |set| { set.update(&[]); set.tamper = |files| relist(files, ">0.1<", ">0.2<") };
    a_box_too_large: C101_0008, |set| set.tamper = |files| relist(files, ">0.1<", ">0.1000002<");
    a_polygon_too_large: C101_0008, |set| set.tamper = |files| relist(files, "0.1 0.1", "0.1 0.2");
    a_picture_of_another_format: C101_0022, |set| set.support.push((PICTURE.0, b"\x89PNG"));
    no_signature_file: C100_0268, |set| set.tamper = |files| _ = files.remove("CATALOG.SIGN");
    no_catalogue: C100_0268, |set| set.tamper = |files| _ = files.remove("CATALOG.XML");
    another_root: C100_0269, |set| set.folder = "charts";
    a_dataset_at_the_root: C100_0271, |set| set.datasets[0].0 = "101AA00TEST.000".into();
    an_entry_without_a_signature: C100_0275, |set| set.tamper = |files| relist(files, "AAAA", "");
    an_unlisted_file: C100_0275, |set| set.tamper = |files| _ = files.insert("S-101/SUPPORT_FILES/101AA00A.TXT".into(), Vec::new());
    a_catalogue_cut_short: C100_0300, |set| set.tamper = |files| relist(files, "</S100_ExchangeCatalogue>", "");
    a_listed_picture_left_out: C100_0301, |set| { set.support.push(PICTURE); set.tamper = |files| _ = files.pop_last() };
    a_named_picture_left_out: C100_0302, show_picture;
    a_note_of_any_name: C100_0304, |set| set.support.push(("notes.txt", b"Seasonal"));
    another_edition_listed: C100_0324, |set| set.tamper = |files| relist(files, "<editionNumber>1", "<editionNumber>2");
    a_listed_dataset_left_out: C100_0324, |set| set.tamper = |files| _ = files.remove(BASE);
    another_hash: C100_0324,
        |set| set.tamper = |files| relist(files, "<boundingBox>", &format!("<datasetID>sha256:{}</datasetID><boundingBox>", "0".repeat(64)));
}

passes! {
    a_picture: |set| { show_picture(set); set.support.push(PICTURE) };
    a_box_one_unit_off: |set| set.tamper = |files| relist(files, ">0.1<", ">0.1000001<");
    a_picture_that_is_withdrawn: |set| {
        set.support.push(PICTURE);
        set.tamper = |files| {
            files.pop_last();
            relist(files, "<boundingBox>", "<revisionStatus>deletion</revisionStatus><boundingBox>");
        };
    };
}
