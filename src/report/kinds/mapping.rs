//! Findings about features, attributes and associations.

kinds! {}
