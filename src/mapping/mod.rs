//! The conversion tables: their schema, their checks and the engine that applies them.
