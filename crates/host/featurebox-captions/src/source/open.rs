//! Recognising the kind of an input, and opening its reader.

use std::path::Path;

use featurebox_io::{Input, Result, Text};

use super::{Options, Source, container, invalid, tbc, text, y4m};

impl Source {
    /// Opens a file, or standard input for `-`. Its contents show what it is; only a `.tbc` file,
    /// which has no header, goes by its name.
    pub fn open(path: &Path, options: &Options) -> Result<Self> {
        let input = Input::open(path)?;
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let source = match extension.as_str() {
            _ if tbc::is_tbc(path) => tbc::open(input, path, options),
            "y4m" => y4m::open(input, options),
            _ => {
                let is_file = input.size().is_some() && path != Path::new("-");
                Self::recognise(input, &extension, is_file.then_some(path), options)
            }
        };
        source?.starting(options)
    }

    /// Reads Y4M, SCC, MCC or pairs from any input.
    pub fn read(input: Input, options: &Options) -> Result<Self> {
        Self::recognise(input, "", None, options)?.starting(options)
    }

    fn recognise(
        mut input: Input,
        extension: &str,
        file: Option<&Path>,
        options: &Options,
    ) -> Result<Self> {
        let signature = featurebox_io::y4m::SIGNATURE.as_bytes();
        if input.peek(signature.len())? == signature {
            return y4m::open(input, options);
        }
        let mut text = Text::new(input)?;
        match (text::recognise(&mut text, extension)?, file) {
            (Some(open), _) => open(text, options),
            (None, Some(path)) => container::open(path, options),
            (None, None) => {
                let cause = match text.peek(1)? {
                    [] => "it is empty",
                    _ => "it is not Y4M, SCC, MCC or pairs; other formats must be given as a file",
                };
                Err(invalid(text.name(), cause))
            }
        }
    }
}
