//! The side file, which gives the size of a field and which field each one is.

use std::fmt;
use std::path::Path;

use featurebox_io::{Input, Result, Text, interrupt};
use line21_slicer::Standard;
use serde::Deserialize;
use serde::de::{Deserializer, SeqAccess, Visitor};

use super::sqlite::{Database, Value};
use crate::Field;

/// Over three days of video.
const MOST_FIELDS: usize = 1 << 24;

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
    fields: Vec<Field>,
}

impl Metadata {
    /// What the side file of a `.tbc` file of `size` bytes says, and warnings of what is wrong with it.
    pub(super) fn beside(tbc: &Path, size: Option<u64>) -> Result<(Self, Vec<String>)> {
        let mut notices = Vec::new();
        let paths = ["db", "json"].map(|extension| tbc.with_added_extension(extension));
        for (path, read) in
            paths.iter().zip([read_database, read_json]).filter(|(path, _)| path.exists())
        {
            let result = read(path).and_then(|stated| Ok((stated.capture.geometry()?, stated)));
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
        Ok((Self { geometry, fields: Vec::new() }, notices))
    }

    pub(super) fn knows_fields(&self) -> bool {
        !self.fields.is_empty()
    }

    /// The field at place `index`. Past the end of the list they alternate.
    pub(super) fn field(&self, index: u64) -> Field {
        let listed = index.min(self.fields.len().saturating_sub(1) as u64);
        let field = self.fields.get(listed as usize).copied().unwrap_or(Field::One);
        if (index - listed).is_multiple_of(2) { field } else { field.other() }
    }
}

#[derive(Default, Deserialize)]
struct RawMetadata {
    #[serde(rename = "videoParameters")]
    capture: VideoParameters,
    #[serde(default)]
    fields: FieldFlags,
}

impl RawMetadata {
    fn faults(&self, in_file: Option<u64>) -> impl Iterator<Item = String> {
        let listed = self.fields.0.len() as u64;
        let counted = self.capture.number_of_sequential_fields.map_or(listed, |count| count as u64);
        let present = in_file.unwrap_or(listed);
        let miscount = (counted != present || listed != present).then(|| {
            format!("it counts {counted} fields and lists {listed}, but the video has {present}; reading them all")
        });
        let mut repeats = (1..).zip(self.fields.0.windows(2)).filter(|(_, two)| two[0] == two[1]);
        let repeat = repeats.next().map(|(first, _)| {
            let count = 1 + repeats.count();
            format!("the field flag repeats at field {first} ({count} in all), so a field may be lost there")
        });
        miscount.into_iter().chain(repeat)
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

/// The field flags in the order of the video, and nothing else of each field's long record.
#[derive(Default)]
struct FieldFlags(Vec<Field>);

impl FieldFlags {
    /// Sets the flag at `index`. Those that it skips alternate.
    fn set(&mut self, index: usize, is_first: bool) -> Result<(), String> {
        if index >= MOST_FIELDS {
            return Err(format!("it lists more than the limit of {MOST_FIELDS} fields"));
        }
        while self.0.len() <= index {
            self.0.push(self.0.last().map_or(Field::One, |last| last.other()));
        }
        self.0[index] = if is_first { Field::One } else { Field::Two };
        Ok(())
    }

    /// Three alike are one wrong flag more often than two lost fields.
    fn mended(mut self) -> Vec<Field> {
        for middle in 1..self.0.len().saturating_sub(1) {
            if self.0[middle - 1..=middle + 1] == [self.0[middle]; 3] {
                self.0[middle] = self.0[middle].other();
            }
        }
        self.0
    }
}

impl<'de> Deserialize<'de> for FieldFlags {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for FieldFlags {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of fields")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut records: A) -> Result<Self, A::Error> {
        #[derive(Deserialize)]
        #[serde(rename_all = "camelCase")]
        struct Record {
            seq_no: Option<usize>,
            is_first_field: bool,
        }
        while let Some(Record { seq_no, is_first_field }) = records.next_element()? {
            let index = seq_no.and_then(|from_1| from_1.checked_sub(1)).unwrap_or(self.0.len());
            self.set(index, is_first_field).map_err(serde::de::Error::custom)?;
        }
        Ok(self)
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
    database.rows("field_record", ["field_id", "is_first_field"], |[index, is_first]| {
        let index = index.number().map_or(stated.fields.0.len(), |index| index as usize);
        is_first.number().map_or(Ok(()), |flag| stated.fields.set(index, flag != 0.0))
    })?;
    Ok(stated)
}
