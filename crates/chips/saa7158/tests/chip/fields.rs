use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{check_cases, expect_file, noise, table};
use pixel_bus::words::word;
use saa7158::raster::Raster;
use saa7158::{Backend, Codes, LengthError, Plane, PlaneMut, RegisterFile, Registers, Saa7158};

use crate::{active, chip, luma_line};

#[derive(Clone, Copy, Debug)]
struct Field {
    width: usize,
    panel: usize,
    height: usize,
    seed: u64,
}

enum Path {
    Tick(Raster),
    Field(Backend),
}

impl Field {
    /// The codes for two memories of seeded words.
    fn run(self, chip: &mut Saa7158, path: &Path) -> Result<Codes<Vec<u16>, Vec<u8>>, LengthError> {
        let Self { width, panel, height, seed } = self;
        let words = [0, 2].map(|memory| {
            let [y, uv] = [0, 1].map(|part| noise::<u8>(seed ^ (memory + part), width * height));
            y.into_iter().zip(uv).map(|(y, uv)| word(y, uv)).collect::<Vec<_>>()
        });
        let memories =
            [Plane::new(&words[0], width, height)?, Plane::new(&words[1], width, height)?];
        let (shown, len) = (width + 2 * panel, (width + 2 * panel) * height);
        let mut codes = Codes { y: vec![0; len], u: vec![0; len], v: vec![0; len] };
        let planes = Codes {
            y: PlaneMut::new(&mut codes.y, shown, height)?,
            u: PlaneMut::new(&mut codes.u, shown, height)?,
            v: PlaneMut::new(&mut codes.v, shown, height)?,
        };
        match *path {
            Path::Tick(raster) => raster.field(chip, memories, planes)?,
            Path::Field(backend) => chip.field(backend, memories, planes)?,
        }
        Ok(codes)
    }
}

fn any_registers() -> impl Strategy<Value = Registers> {
    (any::<[u8; 6]>(), 0x7C..=0x7F_u8, 0..5).prop_map(|(bytes, multiplexer, one_in_five)| {
        let mut registers = Registers::RESET;
        for (address, data) in (1..).zip(bytes).chain([(multiplexer, 0)]) {
            registers.write(address, data);
        }
        registers.with_yuv444(one_in_five == 0)
    })
}

fn any_field() -> impl Strategy<Value = Field> {
    let groups = prop_oneof![6 => 1..50_usize, 1 => 190..=213_usize];
    (groups, 0..4_usize, 0..7_usize, any::<u64>().no_shrink()).prop_map(
        |(groups, panel, height, seed)| Field { width: 4 * groups, panel: 4 * panel, height, seed },
    )
}

#[test]
fn the_field_path_equals_tick() {
    let fields = prop::collection::vec((any_registers(), any_field()), 1..4);
    check_cases(300, (fields, 0..=15_u8, 38..48_u16), |(fields, latency, blanking)| {
        let run = |path: Path| {
            let mut chip = Saa7158::new().with_memory_latency(latency).unwrap();
            let field = |&(registers, field): &(Registers, Field)| {
                chip.set_registers(registers);
                (field.run(&mut chip, &path).unwrap(), chip.registers().corr())
            };
            fields.iter().map(field).collect::<Vec<_>>()
        };
        let due = run(Path::Tick(Raster::default().with_blanking(blanking).unwrap()));
        for backend in Backend::all() {
            assert!(run(Path::Field(backend)) == due, "{backend}");
        }
    });
}

#[test]
fn a_blanked_line_equals_ticks_with_bln_low() {
    for fields in ["zoom=20", "median=1,lps=1", "median=1,av_w_med=1"] {
        let (mut ticked, mut lined) = (chip(fields), chip(fields));
        for y in [30, 90, 250] {
            crate::run(&mut ticked, [saa7158::Inputs { y1: y, bln: false, ..active() }; 8]);
            lined.blanked_line([&[word(y, 0); 8], &[0; 8]]).unwrap();
        }
        for y in [10, 200] {
            assert_eq!(luma_line(&mut lined, &[y; 8], 99), luma_line(&mut ticked, &[y; 8], 99));
        }
    }
}

#[test]
fn lines_past_the_chips_limits_are_refused() {
    for path in [Path::Tick(Raster::default()), Path::Field(Backend::detect())] {
        let fault = |width, panel| {
            let field = Field { width, panel, height: 1, seed: 0 };
            field.run(&mut Saa7158::new(), &path).unwrap_err().to_string()
        };
        assert_eq!(fault(856, 0), "the size of a memory's line is 856, but must be from 4 to 852");
        assert!(fault(10, 0).contains("whole groups") && fault(8, 2).contains("panels"));
    }
}

#[test]
fn the_bits_are_pinned() {
    let settings =
        ["median=1,av_w_med=1,wg=2,bp=1,gain=3", "zoom=21,uvbin=0,pixrep=1,yclip=0", "yuv444=1"];
    let rows = settings.map(|fields| {
        let field = Field { width: 96, panel: 4, height: 8, seed: 1 };
        let Codes { y, u, v } =
            field.run(&mut chip(fields), &Path::Tick(Raster::default())).unwrap();
        (fields, y.into_iter().chain([u, v].concat().into_iter().map(u16::from)).collect())
    });
    expect_file!["pinned.txt"].assert_eq(&table(rows));
}
