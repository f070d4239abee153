//! `featurebox bus`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use featurebox_probe::bus::{self, Address, Error, Format, Options, Protocol, Rate};

use crate::exit;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A VCD, sigrok .sr or CSV file, or - for standard input
    capture: PathBuf,
    /// Where to write
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// The bus [default: by the channels' names or behaviour]
    #[arg(long, value_parser = one_of(Protocol::ALL, Protocol::name))]
    protocol: Option<Protocol>,
    /// Named fields, the bare transactions, or JSON [default: json for a .json file, else text]
    #[arg(long, value_parser = one_of(Format::ALL, Format::name))]
    format: Option<Format>,
    /// The clock channel, such as D1, SCL or bench.dut.scl
    #[arg(long, visible_alias = "scl", value_name = "CHANNEL")]
    clock: Option<String>,
    /// The data channel
    #[arg(long, visible_alias = "sda", value_name = "CHANNEL")]
    data: Option<String>,
    /// The reset channel of SNERT or UART mode 0
    #[arg(long, value_name = "CHANNEL")]
    reset: Option<String>,
    /// The sample rate, such as 24MHz, for a capture that does not state it
    #[arg(long, value_name = "RATE")]
    sample_rate: Option<Rate>,
    /// Read analog channels too, as high above this voltage
    #[arg(long, value_name = "VOLTS")]
    threshold: Option<f64>,
    /// A chip's 7-bit I2C address where it is not the usual one, such as saa5252=0x15
    #[arg(long, value_name = "CHIP=ADDRESS")]
    address: Vec<Address>,
    /// Replace OUT if it exists
    #[arg(long)]
    force: bool,
}

fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    all: [T; N],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let named = move |text: String| all.into_iter().find(|&it| name(it) == text).ok_or("unknown");
    PossibleValuesParser::new(all.map(name)).try_map(named)
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let mut options = Options::default();
    options.protocol = args.protocol;
    options.format = args.format.unwrap_or(Format::of_path(&args.output));
    (options.clock, options.data, options.reset) = (args.clock, args.data, args.reset);
    (options.sample_rate, options.threshold) = (args.sample_rate, args.threshold);
    (options.addresses, options.force) = (args.address, args.force);
    featurebox_io::interrupt::watch();
    match bus::run(&args.capture, &args.output, &options, &mut |notice| exit::say(notice)) {
        Err(Error::Usage(message)) => Err(exit::usage(message)),
        result => Ok(result?),
    }
}
