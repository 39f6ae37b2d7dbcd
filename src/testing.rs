//! Entry points for this project's own tests, benchmarks and fuzz targets. Not part of the library's API.
