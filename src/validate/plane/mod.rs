//! Geometry for the checks, in the cell's own integer units.
//!
//! Edges are cut into pieces wherever they meet. A piece lies wholly inside, outside or on the boundary of any area,
//! and every patch of the plane that edges enclose is beside some piece. So one point on each piece, and one to
//! either side of it, answer every question about covering and overlap without an overlay.

mod chain;
mod contacts;
mod edge;
pub mod exact;

pub use chain::{Chain, Span};
pub use contacts::Contacts;
pub use edge::{Edge, Use};
