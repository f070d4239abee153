//! The speed of each board. A field path counts the pixels that go in, each of which is shown twice.

use featurebox_benchkit::{Bench, Picture, black_box};
use featurebox_boards::saa4977h::{self, RegisterFile, raster::Raster};
use featurebox_boards::{FieldOrder, Yuv, saa7158, tv1994, tv2000, tv2000_motion, tv2000_nr};
use featurebox_core::Parity;

fn main() {
    Bench::new(env!("CARGO_PKG_NAME"))
        .standard(two_memories)
        .standard(one_memory)
        .standard(remembering);
}

fn two_memories(bench: &mut Bench, picture: &Picture) {
    let mut registers = saa7158::Registers::RESET;
    registers.apply("uv8bit=1,uvbin=1,median=1,feedback=1,wg=2,bp=1,coring=1,gain=3").unwrap();
    let settings = tv1994::Settings::new(720, 576, FieldOrder::TopFirst, registers).unwrap();
    let memories = [(); 2].map(|()| vec![0; tv1994::FIELD_WORDS]);
    let mut board = tv1994::Board::new(&settings.with_film(false), memories).unwrap();
    bench.backends("tv1994, field", picture.pixels(), picture.pixels() * 19 / 2, |backend| {
        for index in 0..2 {
            board.write(backend, picture.field(index)).unwrap();
            for _ in 0..2 {
                board.read(backend, |_, codes| _ = black_box(codes)).unwrap();
            }
        }
    });

    // One top field, in which there are two display fields.
    let (line, luma) = (2 * settings.line_clocks(), picture.field(0).y);
    let source = |clock: usize| {
        let (x, row) = (clock % line / 2, (clock / line).saturating_sub(tv1994::SOURCE_TOP));
        let y = luma.row(row)[x % luma.width()];
        tv1994::Inputs {
            y,
            uv: y & 15,
            href: x < luma.width(),
            va: clock < line,
            ..Default::default()
        }
    };
    let pins = Vec::from_iter((0..settings.frame_lines() * line / 2).map(source));
    bench.clocked("tv1994, tick", &pins, |inputs| board.tick(inputs));
    bench.run("tv1994, run", &pins, |backend, inputs, outputs| board.run(backend, inputs, outputs));
}

fn one_memory(bench: &mut Bench, picture: &Picture) {
    let mut registers = saa4977h::Registers::RESET.with_picture(720, 288).unwrap();
    registers.apply("dcti_gain=4,dcti_limit=1,pk_alpha=2,pk_beta=3,pk_tau=2").unwrap();
    let mut board = tv2000::Board::new(vec![0; tv2000::FIELD_WORDS]).unwrap();
    board.chip_mut().set_registers(registers);

    let (planes, pixels) = (picture.widened(4), picture.pixels() / 2);
    let field = planes.each_ref().map(|plane| picture.view(plane).field(Parity::Top));
    let mut frame = Yuv::splat(()).map(|()| picture.blank());
    bench.backends("tv2000, field", pixels, 15 * pixels, |backend| {
        let frame = frame.each_mut().map(|plane| picture.view_mut(plane));
        tv2000::field(board.chip_mut(), backend, field, frame).unwrap();
    });

    let (mut pins, mut shown) = (Vec::new(), [frame.clone(), frame]);
    let shown =
        shown.each_mut().map(|it| it.each_mut().map(|it| picture.view_mut(&mut it[..pixels])));
    let record = |inputs| {
        pins.push(inputs);
        board.tick(inputs)
    };
    Raster::default().field(&registers, field, shown, record).unwrap();
    bench.clocked("tv2000, tick", &pins, |inputs| board.tick(inputs));
    bench.run("tv2000, run", &pins, |backend, inputs, outputs| board.run(backend, inputs, outputs));
}

/// The boards that use earlier fields, which are given a picture's two fields in turn.
fn remembering(bench: &mut Bench, picture: &Picture) {
    let registers = saa4977h::Registers::RESET.with_picture(720, 288).unwrap().with_ie2(true);
    let (planes, pixels) = (picture.widened(4), picture.pixels());
    let field = |parity| planes.each_ref().map(|plane| picture.view(plane).field(parity));
    let mut frames = [(); 2].map(|()| Yuv::splat(()).map(|()| picture.blank()));
    let memories = [(); 2].map(|()| vec![0; tv2000::FIELD_WORDS]);

    let mut board = tv2000_nr::Board::new(vec![0; tv2000::FIELD_WORDS]).unwrap();
    board.chip_mut().set_registers(registers);
    bench.backends("tv2000-nr, field", pixels, 15 * pixels, |backend| {
        for parity in FieldOrder::TopFirst.fields() {
            let shown = frames[0].each_mut().map(|plane| picture.view_mut(plane).field(parity));
            board.field(backend, field(parity), shown).unwrap();
        }
    });

    let mut board =
        tv2000_motion::Board::new(memories, vec![0; tv2000_motion::STORE_WORDS]).unwrap();
    board.chip_mut().set_registers(registers);
    let mut scratch = vec![0; tv2000_motion::workspace_words()];
    bench.backends("tv2000-motion, field", pixels, 21 * pixels, |backend| {
        let mut workspace = tv2000_motion::Workspace::new(backend, &mut scratch[..]).unwrap();
        for parity in FieldOrder::TopFirst.fields() {
            let shown = frames
                .each_mut()
                .map(|frame| frame.each_mut().map(|plane| picture.view_mut(plane).field(parity)));
            board.field(&mut workspace, field(parity), parity, shown).unwrap();
        }
    });
}
