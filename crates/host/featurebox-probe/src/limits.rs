//! The largest captures that are read. Anything past them is refused before memory is set aside.

/// Variables in a VCD file.
pub const VCD_SIGNALS: usize = 500_000;

/// Bytes in the scoped names and identifiers of a VCD file, all together.
pub const VCD_NAMES: usize = 32 << 20;

/// Columns in a CSV file.
pub const CSV_COLUMNS: usize = 4096;

/// Channels that are searched for a bus. Those whose names fit one come first.
pub const CHANNELS: usize = 64;

/// Bytes that the samples of a sigrok file expand to.
pub const ZIP_EXPANDED: u64 = 64 << 30;

/// Bytes in the directory of a sigrok file.
pub const ZIP_DIRECTORY: u64 = 8 << 20;

/// Bytes in the `metadata` of a sigrok file.
pub const ZIP_METADATA: u64 = 1 << 20;

/// Bytes in a sample of a sigrok file.
pub const SAMPLE_BYTES: usize = 64;
