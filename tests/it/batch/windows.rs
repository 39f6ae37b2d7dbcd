//! The habits of Windows and its tools.

use super::scratch::{Scratch, dataset, sequence, zip};

#[test]
fn wildcards_are_expanded_and_the_recycle_bin_is_passed_over() {
    let scratch = Scratch::new();
    scratch.add_cell("in [new]", "ALPHA", 1);
    scratch.add_cell("in/week1", "BRAVO", 0);
    scratch.add_cell("in/$Recycle.Bin/S-1-5", "DELTA", 0);
    scratch.convert("in?[new]/*alpha.000 in/* -o out").succeeds();
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5ALPHA.001", "AA5BRAVO.000"]);
    scratch.convert("in -o all").succeeds();
    assert_eq!(scratch.exchange_set("all"), ["AA5BRAVO.000"]);
    scratch.run("validate out/ENC_ROOT/*/*.000").says(&["AA5ALPHA.000", "AA5BRAVO.000"]);
    scratch.convert("in/*.zip -o out").fails(&["in/*.zip"]);
}

fn replaced(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    for at in memchr::memmem::find_iter(&bytes.clone(), old) {
        bytes[at..at + new.len()].copy_from_slice(new);
    }
    bytes
}

#[test]
fn folders_whose_names_differ_only_in_a_code_page_stay_apart() {
    let scratch = Scratch::new();
    let [base, _] = sequence("ALPHA", 1).try_into().unwrap();
    let files = [("Kart-#/101AA00ALPHA.000", base.1), ("Kart-%/101AA00ALPHA.000", dataset("ALPHA", ""))];
    scratch.write("in.zip", replaced(replaced(zip(files), b"Kart-#", b"Kart-\x8f"), b"Kart-%", b"Kart-\x9d"));
    scratch.convert("in.zip -o out").fails(&["Kart-Å", "has the same name and differs"]);
}

#[test]
fn a_deflate64_zip_is_read() {
    // A stored block is the same in Deflate and Deflate64.
    let (scratch, cell) = (Scratch::new(), dataset("ALPHA", ""));
    let (name, length) = (b"101AA00ALPHA.000", u16::try_from(cell.len()).unwrap());
    let packed = [&[1][..], &length.to_le_bytes(), &(!length).to_le_bytes(), &cell].concat();
    let sizes = [crc32fast::hash(&cell), packed.len() as u32, cell.len() as u32].map(u32::to_le_bytes).concat();
    let common = [&[21, 0, 0, 0, 9, 0, 0, 0, 33, 0][..], &sizes, &[name.len() as u8, 0, 0, 0]].concat();
    let local = [b"PK\x03\x04", &common[..], name, &packed].concat();
    let central = [b"PK\x01\x02\x15\0", &common[..], &[0; 14], name].concat();
    let end = [
        &b"PK\x05\x06\0\0\0\0\x01\0\x01\0"[..],
        &(central.len() as u32).to_le_bytes(),
        &(local.len() as u32).to_le_bytes(),
        &[0, 0],
    ]
    .concat();
    scratch.write("in.zip", [local, central, end].concat());
    scratch.convert("in.zip -o out").succeeds();
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000"]);
}

#[test]
fn an_encrypted_cell_is_called_so() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    scratch.write("issued/AA5ALPHA.000", (0..4096u32).map(|n| (n * 167 + 13) as u8).collect::<Vec<_>>());
    scratch.convert("in -o out --issued issued").fails(&["issued/AA5ALPHA.000: it appears to be encrypted under S-63"]);
    for command in ["validate issued", "inspect issued/AA5ALPHA.000", "convert issued -o other"] {
        scratch.run(command).fails(&["S-63"]);
    }
}
