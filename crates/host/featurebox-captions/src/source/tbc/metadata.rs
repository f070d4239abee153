//! The side file, which gives the size of a field and which field each one is.

use std::path::Path;

use featurebox_io::{Input, Result, Text, interrupt};
use line21_slicer::Standard;
use serde::Deserialize;

use super::fields::{self, Fields, Record};
use super::names;
use super::sqlite::{Database, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Geometry {
    pub(super) standard: Standard,
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) sample_rate: u32,
}

impl Geometry {
    const NTSC: Self =
        Self { standard: Standard::Lines525, width: 910, height: 263, sample_rate: 14_318_182 };
    const PAL: Self =
        Self { standard: Standard::Lines625, width: 1135, height: 313, sample_rate: 17_734_475 };

    pub(super) const fn field_bytes(self) -> u64 {
        2 * (self.width * self.height) as u64
    }
}

pub(super) struct Metadata {
    pub(super) geometry: Geometry,
    /// Empty without a side file.
    pub(super) fields: Fields,
}

impl Metadata {
    /// What the side file of a `.tbc` file of `size` bytes says, and warnings of what is wrong with it.
    pub(super) fn beside(tbc: &Path, size: Option<u64>) -> Result<(Self, Vec<String>)> {
        let mut notices = Vec::new();
        for path in names::metadata_files(tbc).iter().filter(|path| path.exists()) {
            let log = names::log_of(path);
            let stated = if log.is_some() { read_database(path) } else { read_json(path) };
            if let Some(log) = log.filter(|log| log.exists()) {
                notices.push(format!(
                    "{} may hold changes that are not yet in the database, and is not read; if the \
                     decoder has ended, merge it with: sqlite3 {} 'PRAGMA wal_checkpoint'",
                    log.display(),
                    path.display()
                ));
            }
            let result = stated.and_then(|stated| Ok((stated.capture.geometry()?, stated)));
            interrupt::check()?;
            match result {
                Ok((geometry, stated)) => {
                    let faults = stated.faults(size.map(|size| size / geometry.field_bytes()));
                    notices.extend(faults.map(|fault| format!("{}: {fault}", path.display())));
                    return Ok((Self { geometry, fields: stated.fields.mended() }, notices));
                }
                Err(cause) => notices.push(format!("cannot use {}: {cause}", path.display())),
            }
        }
        let fits = |geometry: Geometry| size.is_some_and(|size| size % geometry.field_bytes() == 0);
        let (geometry, system) = match fits(Geometry::PAL) && !fits(Geometry::NTSC) {
            true => (Geometry::PAL, "PAL"),
            false => (Geometry::NTSC, "NTSC"),
        };
        notices.push(format!(
            "{} has no usable side file (.tbc.json or .tbc.db); taking it as {system}, and telling \
             the fields apart by their control codes",
            tbc.display()
        ));
        Ok((Self { geometry, fields: Fields::default() }, notices))
    }
}

#[derive(Default, Deserialize)]
struct RawMetadata {
    #[serde(rename = "videoParameters")]
    capture: VideoParameters,
    #[serde(default)]
    fields: Fields,
}

impl RawMetadata {
    fn faults(&self, in_file: Option<u64>) -> impl Iterator<Item = String> {
        let listed = self.fields.len();
        let counted = self.capture.number_of_sequential_fields.map_or(listed, |count| count as u64);
        let present = in_file.unwrap_or(listed);
        let miscount = (counted != present || listed != present).then(|| {
            format!("it counts {counted} fields and lists {listed}, but the video has {present}; reading them all")
        });
        miscount.into_iter().chain(self.fields.faults())
    }
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
struct VideoParameters {
    system: Option<String>,
    /// What files had before `system`.
    is_source_pal: Option<bool>,
    field_width: Option<f64>,
    field_height: Option<f64>,
    sample_rate: Option<f64>,
    number_of_sequential_fields: Option<f64>,
}

impl VideoParameters {
    fn geometry(&self) -> Result<Geometry, String> {
        const LARGEST_SIDE: f64 = 4096.0;
        const BIT_PERIODS: f64 = 32.0;
        let side = |what: &str, value: Option<f64>| {
            let value = value.filter(|value| (BIT_PERIODS..=LARGEST_SIDE).contains(value));
            value
                .map(|value| value as usize)
                .ok_or(format!("it gives no field {what} from {BIT_PERIODS} to {LARGEST_SIDE}"))
        };
        let (width, height) =
            (side("width", self.field_width)?, side("height", self.field_height)?);
        let by_name = self
            .system
            .as_ref()
            .map(|name| ["PAL", "SECAM", "MESECAM"].contains(&&*name.to_uppercase()));
        let is_625 = by_name.or(self.is_source_pal).unwrap_or(height > Geometry::NTSC.height);
        let usual = if is_625 { Geometry::PAL } else { Geometry::NTSC };
        // A row is a whole line, so its width gives the rate even if the stated one is off.
        let implied = f64::from(usual.sample_rate) * width as f64 / usual.width as f64;
        let stated = self.sample_rate.filter(|rate| (rate / implied - 1.0).abs() < 0.05);
        Ok(Geometry { width, height, sample_rate: stated.unwrap_or(implied) as u32, ..usual })
    }
}

fn read_json(path: &Path) -> Result<RawMetadata, String> {
    let text = Input::open(path).and_then(Text::new).map_err(|cause| cause.to_string())?;
    serde_json::from_reader(std::io::BufReader::new(text)).map_err(|cause| cause.to_string())
}

fn read_database(path: &Path) -> Result<RawMetadata, String> {
    let mut database = Database::open(path)?;
    let mut stated = RawMetadata::default();
    let columns = [
        "system",
        "field_width",
        "field_height",
        "video_sample_rate",
        "number_of_sequential_fields",
    ];
    database.rows("capture", columns, |[system, width, height, rate, count]| {
        stated.capture = VideoParameters {
            system: if let Value::Text(name) = system { Some(name) } else { None },
            is_source_pal: None,
            field_width: width.number(),
            field_height: height.number(),
            sample_rate: rate.number(),
            number_of_sequential_fields: count.number(),
        };
        Ok(())
    })?;
    let (columns, mut records) = (["field_id", "is_first_field", "file_loc", "pad"], Vec::new());
    database.rows("field_record", columns, |[id, is_first, file_loc, pad]| {
        fields::check_count(records.len())?;
        let [is_first_field, pad] =
            [is_first, pad].map(|flag| flag.number().map(|flag| flag != 0.0));
        let record = Record { is_first_field, seq_no: None, file_loc: file_loc.number(), pad };
        records.push((id.number().map_or(0, |id| id as i64), record));
        Ok(())
    })?;
    // A table has no order of its own.
    records.sort_by_key(|&(id, _)| id);
    records.into_iter().try_for_each(|(_, record)| stated.fields.push(record))?;
    Ok(stated)
}
