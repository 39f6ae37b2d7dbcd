//! Reading the `[scheme.NAME]` tables of a profile.

use super::coverage::{position, read_limits};
use super::entry::{Entry, Error};
use super::settings::{CellSettings, Limits, Profile, SchemeCell, cell_key};
use crate::position::{Extent, Point};
use crate::topology::{Rule, overlay};

pub const KEYS: &[&str] = &["limits", "coverage", "within", "sources", "cancel"];

/// Gives the content of a file that the profile names, or the cause.
pub type ReadFile<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>, String>;

/// `setting` takes any other key of a cell.
pub fn cells(
    table: &Entry,
    read: ReadFile,
    setting: impl Fn(&Entry, &mut CellSettings) -> Result<(), Error>,
) -> Result<Vec<SchemeCell>, Error> {
    let mut cells = Vec::<SchemeCell>::new();
    for entry in table.table()? {
        let name = entry.key.trim().to_ascii_uppercase();
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
        if name.len() != 8 || !name.bytes().all(is_plain) || !(b'1'..=b'6').contains(&name.as_bytes()[2]) {
            let rule = "eight letters and digits, the third being the purpose, 1 to 6";
            return Err(entry.error(format_args!("in [scheme.NAME], NAME is a cell's: {rule}; `{}` is not", entry.key)));
        }
        if cells.iter().any(|other| other.name == name) {
            return Err(entry.error(format_args!("{name} is listed twice")));
        }
        cells.push(cell(name, &entry, read, &setting)?);
    }
    cells.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(cells)
}

fn cell(
    name: String,
    table: &Entry,
    read: ReadFile,
    setting: impl Fn(&Entry, &mut CellSettings) -> Result<(), Error>,
) -> Result<SchemeCell, Error> {
    let (mut limits, mut within, mut sources, mut settings) = (None, None, Vec::new(), CellSettings::default());
    for entry in table.table()? {
        match entry.key {
            "limits" | "coverage" if limits.is_some() => {
                return Err(entry.error("give `limits` or `coverage`, not both; `within` clips a rectangle to a file"));
            }
            "limits" => limits = Some(rectangle(&entry)?),
            "coverage" => limits = Some(from_file(&entry, &name, read)?),
            "within" => within = Some((from_file(&entry, &name, read)?, entry)),
            "sources" => {
                let dataset = |item: &Entry| Ok(cell_key(item.text()?));
                sources = entry.items().iter().map(dataset).collect::<Result<_, _>>()?;
            }
            "cancel" if entry.boolean()? => {
                if table.table()?.len() > 1 {
                    return Err(
                        entry.error(format_args!("a cell that is cancelled has no other key under [scheme.{name}]"))
                    );
                }
                let limits = Limits {
                    areas: Vec::new(),
                    ..Limits::rectangle(Extent::between(Point::default(), Point::default()))
                };
                return Ok(SchemeCell { name, limits, sources, settings });
            }
            "cancel" => {}
            "000" => return Err(entry.error(format_args!("write the cell's name as {name}, without .000"))),
            "name" | "purpose" => {
                return Err(entry.error(format_args!("[scheme.{name}] gives the name and the purpose")));
            }
            _ => setting(&entry, &mut settings)?,
        }
    }
    let mut limits = limits.ok_or_else(|| table.error(format_args!("[scheme.{name}] needs `limits` or `coverage`")))?;
    if let Some((outer, entry)) = within {
        limits = Limits { areas: overlay(&limits.areas, &outer.areas, Rule::Intersection), file: outer.file, ..limits };
        if limits.areas.is_empty() {
            return Err(entry.error(format_args!("nothing of {name} is within that file's area")));
        }
    }
    sources.sort();
    sources.dedup();
    if sources.is_empty() {
        return Err(table.error(format_args!("[scheme.{name}] needs `sources`, the names of its S-101 datasets")));
    }
    Ok(SchemeCell { name, limits, sources, settings })
}

/// Refuses what `[cells]` says of a dataset that gives no cell of its own, or of a name that the scheme has.
pub fn check_cells(cells: &Entry, profile: &Profile) -> Result<(), Error> {
    for entry in cells.table()? {
        let name = profile.cell(entry.key).and_then(|cell| cell.name.as_ref());
        for cell in profile.scheme.iter() {
            if cell.lists(&cell_key(entry.key)) {
                let name = &cell.name;
                return Err(entry
                    .error(format_args!("{} feeds {name}, so its settings belong under [scheme.{name}]", entry.key)));
            }
            if name == Some(&cell.name) {
                return Err(entry.error(format_args!("{} is the name of a cell of the scheme already", cell.name)));
            }
        }
    }
    Ok(())
}

fn rectangle(entry: &Entry) -> Result<Limits, Error> {
    let numbers: Option<Vec<_>> = entry.items().iter().map(Entry::decimal).collect();
    let Some(&[west, south, east, north]) = numbers.as_deref() else {
        return Err(entry.error("`limits` must be four numbers of degrees: [west, south, east, north]"));
    };
    let (min, max) = position(west, south).zip(position(east, north)).ok_or_else(|| {
        entry.error(
            "`limits` are [west, south, east, north], with longitudes from -180 to 180 and latitudes from -90 to 90",
        )
    })?;
    if min.x >= max.x {
        return Err(entry.error(format_args!(
            "the west limit, {west}, must be less than the east limit, {east}; a cell may not cross 180 degrees"
        )));
    }
    if min.y >= max.y {
        return Err(entry.error(format_args!("the south limit, {south}, must be less than the north limit, {north}")));
    }
    Ok(Limits::rectangle(Extent { min, max }))
}

fn from_file(entry: &Entry, cell: &str, read: ReadFile) -> Result<Limits, Error> {
    let file = entry.text()?;
    let limits = read(file).and_then(|bytes| read_limits(&bytes, cell));
    Ok(Limits { file: Some(file.into()), ..limits.map_err(|cause| entry.error(format_args!("{file}: {cause}")))? })
}
