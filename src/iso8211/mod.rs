//! ISO/IEC 8211 records, fields and subfields. Knows nothing of charts.
