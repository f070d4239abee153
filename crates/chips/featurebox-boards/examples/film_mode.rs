//! Sends video and then film through the `tv1994` board, and prints the sequence that it chooses.

use featurebox_boards::saa7158::Registers;
use featurebox_boards::tv1994::{Board, FIELD_WORDS, Settings};
use featurebox_boards::{Backend, FieldOrder, LengthError, Plane, Yuv};

const WIDTH: usize = 256;
const ROWS: usize = 16;
const BAR: usize = 8;

fn main() -> Result<(), LengthError> {
    let registers = Registers::RESET.with_feedback(true).with_median(true);
    let settings = Settings::new(WIDTH, 2 * ROWS, FieldOrder::TopFirst, registers)?;
    let mut board = Board::new(&settings, [vec![0; FIELD_WORDS], vec![0; FIELD_WORDS]])?;
    let none = Plane::new(&[128; WIDTH / 4 * ROWS], WIDTH / 4, ROWS)?;

    for field in 0..20 {
        // A bar moves with every field of video, and with every second field of film.
        let (source, place) = if field < 8 { ("video", field) } else { ("film", field / 2 * 2) };
        let row = (0..WIDTH).map(|x| if x / BAR == place { 235 } else { 16 });
        let luma = row.collect::<Vec<u8>>().repeat(ROWS);
        let y = Plane::new(&luma, WIDTH, ROWS)?;
        board.write(Backend::detect(), Yuv { y, u: none, v: none })?;
        for _ in 0..2 {
            board.read(Backend::detect(), |_, _| ())?;
        }
        println!("field {field:2} is {source:5}  shown as {:?}", board.mode());
    }
    Ok(())
}
