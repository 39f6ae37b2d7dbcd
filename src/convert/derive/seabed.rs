//! How deep the seabed lies at each place, by the Skin of the Earth.

use super::objects::{areas_of_class, underlay};
use crate::convert::{Draft, Object};
use crate::mapping::own_depth;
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

/// The greatest depth that an object gives of itself.
pub fn stated_depth(object: &Object) -> Option<f64> {
    match &object.geometry {
        Geometry::Soundings(soundings, _) => {
            soundings.iter().map(|sounding| f64::from(sounding.depth_dm).abs() / 10.0).reduce(f64::max)
        }
        _ => own_depth(object.class, &object.attributes).or(object.attributes.number(Attr::VALDCO).map(f64::abs)),
    }
}

pub struct Seabed {
    ground: Underlay,
    /// How far each area may lie from the datum, downwards or by drying.
    depths: Vec<f64>,
    /// The same, but for an unsurveyed area the greatest depth that is charted in it.
    charted: Vec<f64>,
}

impl Seabed {
    pub fn new(draft: &Draft) -> Self {
        let ids = areas_of_class(draft, GROUND);
        let ranges = ids.iter().map(|&id| depth_range(&draft.objects[id]));
        let depths: Vec<_> = ranges
            .map(|[least, greatest]| if least.is_finite() { greatest.max(-least) } else { greatest.abs() })
            .collect();

        let unsurveyed: Vec<_> = (0..ids.len()).filter(|&at| draft.objects[ids[at]].class == Class::UNSARE).collect();
        let areas = underlay(draft, &unsurveyed.iter().map(|&at| ids[at]).collect::<Vec<_>>());
        let mut charted = depths.clone();
        unsurveyed.iter().for_each(|&at| charted[at] = 0.0);
        for (_, object) in draft.live().filter(|(_, object)| !unsurveyed.is_empty() && !GROUND.contains(&object.class))
        {
            let Some(depth) = stated_depth(object) else { continue };
            for at in areas.under(&draft.topology, &object.geometry).into_iter().map(|area| unsurveyed[area]) {
                charted[at] = charted[at].max(depth);
            }
        }
        Self { depths, charted, ground: underlay(draft, &ids) }
    }

    /// Infinite if some of the water under the geometry has no known greatest depth, or there is no ground.
    pub fn greatest_depth(&self, topology: &Topology, geometry: &Geometry) -> f64 {
        self.greatest(&self.depths, topology, geometry)
    }

    /// Of the depths that the chart gives there, which are all that an M_QUAL speaks of.
    pub fn greatest_charted_depth(&self, topology: &Topology, geometry: &Geometry) -> f64 {
        self.greatest(&self.charted, topology, geometry)
    }

    fn greatest(&self, depths: &[f64], topology: &Topology, geometry: &Geometry) -> f64 {
        let depths = self.ground.under(topology, geometry).into_iter().map(|area| depths[area]);
        depths.reduce(f64::max).unwrap_or(f64::INFINITY)
    }
}
