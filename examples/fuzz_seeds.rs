//! Writes the inputs that the fuzz targets start from to `.fuzz/corpus`.

use std::{fs, io, path::Path};

fn main() -> io::Result<()> {
    for target in s101_to_s57::testing::fuzz::TARGETS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(".fuzz/corpus").join(target.name);
        fs::create_dir_all(&folder)?;
        for (number, seed) in (target.seeds)().into_iter().enumerate() {
            fs::write(folder.join(format!("seed-{number}")), seed)?;
        }
    }
    Ok(())
}
