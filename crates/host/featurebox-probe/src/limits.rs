//! The largest captures that are read. Anything past them is refused before memory is set aside.

/// Variables in a VCD file.
pub const VCD_SIGNALS: usize = 500_000;

/// Bytes in the scoped names and identifiers of a VCD file, all together.
pub const VCD_NAMES: usize = 32 << 20;

/// Columns in a CSV file.
pub const CSV_COLUMNS: usize = 4096;
