//! Rewrites the built-in tables as JSON, which is read several times as fast as TOML at each start of the program.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=mappings");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for (folder, target) in [("mappings", "rules.json"), ("mappings/editions", "editions.json")] {
        fs::write(out.join(target), serde_json::to_vec(&tables(Path::new(folder))?)?)?;
    }
    Ok(())
}

/// The TOML files of a folder, in order of name.
fn tables(folder: &Path) -> Result<Vec<toml::Table>, Box<dyn Error>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    paths.sort();
    let parse = |path: &PathBuf| {
        Ok(fs::read_to_string(path)?.parse().map_err(|error| format!("{}: {error}", path.display()))?)
    };
    paths.iter().map(parse).collect()
}
