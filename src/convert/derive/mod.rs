//! Passes that derive objects from where features lie: coverage, datums, quality and labels.
