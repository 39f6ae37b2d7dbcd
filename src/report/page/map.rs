//! The portfolio on a map: each source, and each cell in the colour of its state.

use std::collections::BTreeMap;
use std::fmt::Write;

use askama::Template;

use crate::footprint::Footprint;
use crate::position::Point;
use crate::report::{Batch, Summary, wording};

/// The longer side of the drawing, in its own units. One of them is the finest detail that it keeps.
const SIZE: f64 = 100_000.0;

const STYLE: &str = include_str!("../../../web/src/map.css");

#[derive(Template)]
#[template(path = "map.html")]
pub struct Map {
    view: String,
    /// Smaller scales first, so that they lie beneath.
    cells: Vec<Shape>,
    sources: Vec<Shape>,
    overlaps: Vec<[i64; 2]>,
    /// Each meridian or parallel as a path, with its label and where that stands.
    graticule: Vec<(String, String, [i64; 2])>,
    /// Each state that occurs, with its style.
    legend: BTreeMap<(u8, &'static str), &'static str>,
    purposes: BTreeMap<u8, &'static str>,
}

struct Shape {
    name: String,
    title: String,
    style: &'static str,
    purpose: u8,
    is_linked: bool,
    path: String,
    /// Where its name stands, and the largest size of letter that fits there.
    label: [i64; 3],
}

/// A rank to sort by, a style and a wording.
pub type State = (u8, &'static str, &'static str);

impl Map {
    /// `None` if nothing has a place.
    pub fn new(batch: &Batch, state: impl Fn(&Summary) -> State) -> Option<Self> {
        let sources: BTreeMap<_, _> =
            batch.cells.iter().flat_map(|cell| &cell.place.sources).map(|it| (&it.name, it)).collect();
        let made = batch.cells.iter().map(|cell| {
            let state = if cell.held { (1, "held", "Held") } else { state(cell) };
            (&cell.place.footprint, state, format!("{}\nFrom {}", cell.open, cell.source_file), true)
        });
        let failed = batch.scheme.iter().filter(|cell| batch.failures.iter().any(|failure| failure.input == cell.name));
        let failed: Vec<_> = failed.map(|cell| Footprint::new(&cell.name, cell.limits.outline().rings)).collect();
        let failed = failed.iter().map(|cell| (cell, (0, "failed", "Failed"), String::new(), false));
        let issued =
            batch.issued.iter().map(|cell| (cell, (9, "issued", "Issued, not in this run"), String::new(), false));
        let cells: Vec<_> = issued.chain(failed).chain(made).filter(|cell| cell.0.extent().is_some()).collect();
        let plane = Plane::around(cells.iter().map(|cell| cell.0).chain(sources.values().copied()))?;

        let legend = cells.iter().map(|&(_, (rank, style, word), ..)| ((rank, style), word)).collect();
        let shape = |(footprint, (_, style, word), detail, is_made): (&Footprint, State, String, bool)| Shape {
            title: format!("{} · {word}\n{detail}", footprint.name).trim_end().into(),
            purpose: footprint.name.get(2..3).and_then(|digit| digit.parse().ok()).unwrap_or(0),
            is_linked: is_made && batch.formats.contains(&"html"),
            style,
            ..plane.shape(footprint)
        };
        let mut cells: Vec<_> = cells.into_iter().map(shape).collect();
        cells.sort_by_key(|cell| cell.purpose);
        let overlaps = batch.cells.iter().filter_map(|cell| cell.place.overlaps.first());
        let margin = SIZE / 25.0;
        Some(Self {
            view: format!(
                "{} {} {:.0} {:.0}",
                -margin,
                -margin,
                plane.size[0] + 2.0 * margin,
                plane.size[1] + 2.0 * margin
            ),
            sources: sources.into_values().map(|source| plane.shape(source)).collect(),
            overlaps: overlaps.map(|overlap| plane.place(overlap.position())).collect(),
            graticule: plane.graticule(),
            purposes: cells.iter().map(|cell| (cell.purpose, wording::purpose(cell.purpose))).collect(),
            legend,
            cells,
        })
    }
}

/// Mercator's projection, with the north-west corner of the portfolio at the origin.
struct Plane {
    /// In degrees. The longitudes run on past 180 if the portfolio is narrower that way.
    west: f64,
    span: f64,
    latitudes: [f64; 2],
    scale: f64,
    size: [f64; 2],
}

fn northing(latitude: f64) -> f64 {
    latitude.clamp(-85.0, 85.0).to_radians().tan().asinh().to_degrees()
}

impl Plane {
    fn around<'a>(footprints: impl Iterator<Item = &'a Footprint>) -> Option<Self> {
        let mut extents: Vec<_> = footprints.filter_map(Footprint::extent).collect();
        extents.sort_by_key(|extent| extent.min.x);
        let all = extents.iter().copied().reduce(|a, b| a.union(b))?;
        // The map is cut open at the widest stretch of longitude that has no cell.
        let (mut west, mut gap) = (all.min.longitude(), 360.0 - (all.max.longitude() - all.min.longitude()));
        let mut reach = west;
        for extent in &extents {
            if extent.min.longitude() - reach > gap {
                (west, gap) = (extent.min.longitude(), extent.min.longitude() - reach);
            }
            reach = reach.max(extent.max.longitude());
        }
        let latitudes = [all.min.latitude(), all.max.latitude()];
        let degrees = [360.0 - gap, northing(latitudes[1]) - northing(latitudes[0])];
        let scale = SIZE / degrees[0].max(degrees[1]).max(1e-6);
        Some(Self { west, span: degrees[0], latitudes, scale, size: degrees.map(|degrees| degrees * scale) })
    }

    fn place(&self, point: Point) -> [i64; 2] {
        let east = point.longitude() - self.west;
        self.at(if east < -1e-8 { east + 360.0 } else { east }, point.latitude())
    }

    fn at(&self, east: f64, latitude: f64) -> [i64; 2] {
        [east, northing(self.latitudes[1]) - northing(latitude)].map(|degrees| (degrees * self.scale).round() as i64)
    }

    fn shape(&self, footprint: &Footprint) -> Shape {
        let mut path = String::new();
        for ring in footprint.rings() {
            let mut ring: Vec<_> = ring.map(|point| self.place(point)).collect();
            ring.dedup();
            // Cutting and joining leave many vertices along a straight limit.
            let is_straight = |three: &[[i64; 2]]| (0..2).any(|axis| three.iter().all(|it| it[axis] == three[0][axis]));
            let corners = ring.windows(3).filter(|three| !is_straight(three)).map(|three| &three[1]);
            for (at, [x, y]) in ring.first().into_iter().chain(corners).enumerate() {
                _ = write!(path, "{}{x} {y}", if at == 0 { 'M' } else { ' ' });
            }
            path.push('Z');
        }
        let ([left, bottom], [right, top]) =
            footprint.extent().map(|it| (self.place(it.min), self.place(it.max))).unwrap_or_default();
        let [x, y] = footprint.inner_point().map_or([left, top], |point| self.place(point));
        let letters = ((right - left) * 5 / (4 * footprint.name.len().max(1) as i64)).min((bottom - top) / 2);
        let name = footprint.name.clone();
        Shape { title: name.clone(), name, style: "", purpose: 0, is_linked: false, path, label: [x, y, letters] }
    }

    fn graticule(&self) -> Vec<(String, String, [i64; 2])> {
        const MINUTES: [f64; 15] = [0.1, 0.2, 0.5, 1., 2., 5., 10., 15., 30., 60., 120., 300., 600., 1200., 3600.];
        let across = self.span.max(self.latitudes[1] - self.latitudes[0]);
        let step = MINUTES.into_iter().find(|minutes| across * 60.0 / minutes <= 6.0).unwrap_or(3600.0) / 60.0;
        let steps = |low: f64, high: f64| {
            ((low / step).ceil() as i64..=(high / step).floor() as i64).map(move |it| it as f64 * step)
        };
        let label = |degrees: f64, [plus, minus]: [char; 2]| {
            let tenths = (degrees.abs() * 600.0).round() as u32;
            let minutes = if step < 1.0 { format!("{:02}′", f64::from(tenths % 600) / 10.0) } else { String::new() };
            format!("{}°{minutes}{}", tenths / 600, if degrees < 0.0 { minus } else { plus })
        };
        let far = 20.0 * SIZE;
        let meridians = steps(self.west, self.west + self.span).map(|longitude| {
            let [x, _] = self.at(longitude - self.west, 0.0);
            let longitude = if longitude > 180.0 { longitude - 360.0 } else { longitude };
            (format!("M{x} -{far}V{far}"), label(longitude, ['E', 'W']), [x, (self.size[1] + SIZE / 33.0) as i64])
        });
        let parallels = steps(self.latitudes[0], self.latitudes[1]).map(|latitude| {
            let [_, y] = self.at(0.0, latitude);
            (format!("M-{far} {y}H{far}"), label(latitude, ['N', 'S']), [(self.size[0] + SIZE / 100.0) as i64, y])
        });
        meridians.chain(parallels).collect()
    }
}
