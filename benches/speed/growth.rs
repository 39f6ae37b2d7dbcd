//! Inputs of one size, against the same at ten times that size.

use std::fs;
use std::path::Path;

use anyhow::Result;
use s101_to_s57::testing::s101_sequence;

use crate::measure::{Call, in_turn};
use crate::shapes::SHAPES;
use crate::{BARE, generate, megabytes};

pub const SIZES: [usize; 2] = [1, 10];
const FOLDERS: usize = 300;

pub fn ordinary(scratch: &Path) -> Result<()> {
    let sources = SIZES.map(|times| scratch.join(format!("101AA00GROW{times}.000")));
    for (source, times) in sources.iter().zip(SIZES) {
        fs::write(source, generate::cell(times))?;
    }
    heading("Run | MB in", 13);
    let sizes = format!("{:.1} and {:.1}", megabytes(&sources[0])?, megabytes(&sources[1])?);
    for (label, flags) in [("Bare", BARE), ("Full", &[])] {
        let calls = sources.each_ref().map(|source| Call::convert(source, &scratch.join("out"), flags));
        row(&format!("{label} | {sizes}"), &calls, 3)?;
    }
    Ok(())
}

pub fn shapes(scratch: &Path) -> Result<()> {
    heading("Shape | Count", 15);
    for shape in SHAPES {
        let sources = SIZES.map(|times| scratch.join(format!("{}-{times}.000", shape.name)));
        for (source, times) in sources.iter().zip(SIZES) {
            fs::write(source, &s101_sequence(&[&shape.description(times)])[0].1)?;
        }
        let calls = sources.map(|source| Call::convert(&source, &scratch.join("out"), &[]));
        row(&format!("{} | {} and {}", shape.what, shape.count, shape.count * 10), &calls, 3)?;
    }
    Ok(())
}

/// Small cells, each in a folder with a support file of the same name as all the others.
pub fn folders(scratch: &Path) -> Result<()> {
    let inputs = SIZES.map(|times| scratch.join(format!("in{times}")));
    for (input, times) in inputs.iter().zip(SIZES) {
        for number in 0..FOLDERS * times {
            let description = format!(
                "name = '101AA00F{number:04}.000'\nfeature = [
                    {{ type = 'DataCoverage', area = '0 0, 9 9', optimumDisplayScale = 12000 }},
                    {{ type = 'LandArea', area = '0 0, 9 9', information.fileReference = '101AA00NOTE.TXT' }},
                ]"
            );
            let ((name, bytes), folder) = (s101_sequence(&[&description]).remove(0), input.join(number.to_string()));
            fs::create_dir_all(&folder)?;
            fs::write(folder.join(name), bytes)?;
            fs::write(folder.join("101AA00NOTE.TXT"), "Anchoring is prohibited.")?;
        }
    }
    heading("Batch | Cells", 15);
    let calls = inputs.map(|input| Call::convert(&input, &scratch.join("out"), BARE));
    row(&format!("One name for all support files | {FOLDERS} and {}", FOLDERS * 10), &calls, 1)
}

pub fn heading(first: &str, goal: usize) {
    println!("| {first} | Seconds | Time ratio (goal {goal}) | Peak MB | Memory ratio (goal {goal}) |");
    println!("|---|---|---|---|---|---|");
}

pub fn row(first: &str, calls: &[Call; 2], rounds: usize) -> Result<()> {
    let (low, high) = (calls[0].time_and_peak()?.1, calls[1].time_and_peak()?.1);
    let [one, ten] = in_turn(calls, rounds)?;
    println!("| {first} | {one:.3} and {ten:.2} | {:.1} | {low:.0} and {high:.0} | {:.1} |", ten / one, high / low);
    Ok(())
}
