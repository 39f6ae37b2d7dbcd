//! How deep the seabed lies at each place, by the Skin of the Earth.

use super::objects::{areas_of_class, underlay};
use crate::convert::{Draft, Object};
use crate::s57::{Attr, Class};
use crate::topology::{Geometry, Topology, Underlay};

pub const GROUND: &[Class] = &[Class::DEPARE, Class::DRGARE, Class::LNDARE, Class::UNSARE];

/// The least and greatest depth of an area of ground, in metres. An unknown one is infinite.
pub fn depth_range(area: &Object) -> [f64; 2] {
    let [least, greatest] = [Attr::DRVAL1, Attr::DRVAL2].map(|depth| area.attributes.number(depth));
    let greatest = match area.class {
        Class::LNDARE => Some(0.0),
        Class::DRGARE => greatest.or(least),
        _ => greatest,
    };
    let least = least.unwrap_or(f64::NEG_INFINITY);
    [least, greatest.filter(|&greatest| greatest >= least).unwrap_or(f64::INFINITY)]
}

pub struct Seabed {
    ground: Underlay,
    /// How far each area may lie from the datum, downwards or by drying.
    depths: Vec<f64>,
}

impl Seabed {
    pub fn new(draft: &Draft) -> Self {
        let ground = areas_of_class(draft, GROUND);
        let ranges = ground.iter().map(|&id| depth_range(&draft.objects[id]));
        let depths =
            ranges.map(|[least, greatest]| if least.is_finite() { greatest.max(-least) } else { greatest.abs() });
        Self { depths: depths.collect(), ground: underlay(draft, &ground) }
    }

    /// Infinite if some of the water under the geometry has no known greatest depth, or there is no ground.
    pub fn greatest_depth(&self, topology: &Topology, geometry: &Geometry) -> f64 {
        let depths = self.ground.under(topology, geometry).into_iter().map(|area| self.depths[area]);
        depths.reduce(f64::max).unwrap_or(f64::INFINITY)
    }
}
