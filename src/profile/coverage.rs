//! The limits of a cell from a file: a GeoJSON polygon (RFC 7946), or the M_COVR of an S-57 cell.

use serde_json::Value;

use super::settings::Limits;
use crate::decode;
use crate::position::{Extent, Point, UNITS_PER_DEGREE};
use crate::s57::{self, Shapes};
use crate::topology::{Polygon, Rule, overlay};

/// Of a GeoJSON file with several features, those with a property that is the `cell`'s name are taken, or else all.
pub fn read_limits(bytes: &[u8], cell: &str) -> Result<Limits, String> {
    let is_record = bytes.get(..5).is_some_and(|length| length.iter().all(u8::is_ascii_digit));
    let (polygons, frame) = if is_record {
        let cell = s57::read(bytes).map_err(|error| format!("it is not an S-57 base cell: {error}"))?;
        let shapes = Shapes::new(&cell);
        (shapes.data_coverage().into_iter().map(|rings| Polygon { rings }).collect(), shapes.cell_extent())
    } else {
        (geojson(&decode::text(bytes).text, cell)?, None)
    };
    let polygons: Vec<_> = polygons.into_iter().map(checked).collect::<Result<_, _>>()?;
    let areas = overlay(&polygons, &[], Rule::Union);
    let extent = Extent::of(areas.iter().flat_map(|area| &area.rings).flatten().copied());
    let extent = extent.ok_or(if is_record { "it has no M_COVR with CATCOV 1" } else { "it holds no polygon" })?;
    Ok(Limits { areas, frame: frame.map_or(extent, |frame| frame.union(extent)), file: None })
}

/// `None` beyond the ends of the Earth.
pub(super) fn position(longitude: f64, latitude: f64) -> Option<Point> {
    let units = |degrees: f64| (degrees * f64::from(UNITS_PER_DEGREE)).round() as i32;
    (longitude.abs() <= 180.0 && latitude.abs() <= 90.0).then(|| Point::new(units(longitude), units(latitude)))
}

fn geojson(text: &str, cell: &str) -> Result<Vec<Polygon>, String> {
    let root: Value =
        serde_json::from_str(text).map_err(|error| format!("it is neither an S-57 cell nor GeoJSON: {error}"))?;
    if let Some(name) =
        root["crs"]["properties"]["name"].as_str().filter(|it| !it.ends_with("CRS84") && !it.ends_with(":4326"))
    {
        return Err(format!("its coordinates are in {name}; save it in WGS 84"));
    }
    let is_named = |feature: &&Value| {
        let values = feature["properties"].as_object().into_iter().flat_map(|properties| properties.values());
        values
            .chain([&feature["id"]])
            .filter_map(Value::as_str)
            .any(|it| it.trim().trim_end_matches(".000").eq_ignore_ascii_case(cell))
    };
    let named: Vec<_> = root["features"].as_array().into_iter().flatten().filter(is_named).collect();
    let (mut pending, mut polygons) = (if named.is_empty() { vec![&root] } else { named }, Vec::new());
    while let Some(object) = pending.pop() {
        match object["type"].as_str().ok_or("a GeoJSON object has no `type`, or a feature has no geometry")? {
            "FeatureCollection" => pending.extend(list(&object["features"], "`features`")?),
            "GeometryCollection" => pending.extend(list(&object["geometries"], "`geometries`")?),
            "Feature" => pending.push(&object["geometry"]),
            "Polygon" => polygons.push(polygon(&object["coordinates"])?),
            "MultiPolygon" => {
                for part in list(&object["coordinates"], "`coordinates`")? {
                    polygons.push(polygon(part)?);
                }
            }
            other => {
                return Err(format!(
                    "it holds a {}, and only polygons can be limits",
                    other.chars().take(40).collect::<String>()
                ));
            }
        }
    }
    Ok(polygons)
}

fn list<'a>(value: &'a Value, what: &str) -> Result<&'a Vec<Value>, String> {
    value.as_array().ok_or_else(|| format!("{what} must be a list"))
}

fn polygon(coordinates: &Value) -> Result<Polygon, String> {
    let point = |value: &Value| {
        let (x, y) = value[0].as_f64().zip(value[1].as_f64()).ok_or("a position must be [longitude, latitude]")?;
        position(x, y).ok_or_else(|| format!("[{x}, {y}] is not a longitude and a latitude in degrees"))
    };
    let ring = |ring| list(ring, "a ring")?.iter().map(point).collect::<Result<_, String>>();
    Ok(Polygon { rings: list(coordinates, "`coordinates`")?.iter().map(ring).collect::<Result<_, _>>()? })
}

/// Closes the rings and turns them the right way. It refuses a shape whose inside would be a guess.
fn checked(mut polygon: Polygon) -> Result<Polygon, String> {
    let start = *polygon.rings.first().and_then(|ring| ring.first()).ok_or("a polygon has no positions")?;
    let fault = |what: &str| format!("the polygon that starts at [{}, {}] {what}", start.longitude(), start.latitude());
    let half_turn = 180 * UNITS_PER_DEGREE.unsigned_abs();
    for (at, ring) in polygon.rings.iter_mut().enumerate() {
        ring.extend(ring.first().copied());
        ring.dedup();
        if ring.windows(2).any(|side| (half_turn + 1..2 * half_turn).contains(&side[0].x.abs_diff(side[1].x))) {
            return Err(fault("crosses 180 degrees of longitude, which an S-57 cell may not"));
        }
        if (Polygon { rings: vec![ring.clone()] }.twice_area() > 0) != (at == 0) {
            ring.reverse();
        }
    }
    let inside: i128 = overlay(std::slice::from_ref(&polygon), &[], Rule::Union).iter().map(Polygon::twice_area).sum();
    match inside {
        0 => Err(fault("encloses nothing")),
        _ if inside != polygon.twice_area() => Err(fault("crosses itself, or has a hole that is not inside it")),
        _ => Ok(polygon),
    }
}
