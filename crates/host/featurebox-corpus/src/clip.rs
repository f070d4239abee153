//! Progressive pictures, and the tapes that are made of them.

/// A series of progressive pictures in grey.
#[derive(Clone, Debug)]
pub struct Clip {
    /// What it shows.
    pub name: String,
    /// Samples in a row.
    pub width: usize,
    /// The 8-bit luma of each picture, row after row. There are 24, or more.
    pub pictures: Vec<Vec<u8>>,
    /// Bits to a sample on tape: 8 or 10.
    pub depth: u8,
    /// The peak-to-peak height of the noise that a tape adds to each field, in 8-bit codes.
    pub noise: u8,
}

impl Clip {
    /// A clip for 8-bit tapes without noise.
    pub fn new(name: &str, width: usize, pictures: Vec<Vec<u8>>) -> Self {
        Self { name: name.into(), width, pictures, depth: 8, noise: 0 }
    }

    /// Rows in a picture.
    pub fn height(&self) -> usize {
        self.pictures[0].len() / self.width
    }

    /// The same pictures, for tapes with `noise`.
    pub fn with_noise(&self, noise: u8) -> Self {
        Self { name: format!("{}, noise {noise}", self.name), noise, ..self.clone() }
    }

    /// Two rows and columns of every five, with no filter, so that fine detail aliases.
    pub fn decimated(&self) -> Self {
        self.resized("decimated", (2, 5), |picture, x, y| {
            picture[y * 5 / 2 * self.width + x * 5 / 2]
        })
    }

    /// A quarter of the size each way, so that motion is slow.
    pub fn shrunk(&self) -> Self {
        self.resized("shrunk", (1, 4), |picture, x, y| {
            let rows = (4 * y..4 * y + 4).flat_map(|y| &picture[y * self.width + 4 * x..][..4]);
            (rows.map(|&sample| u16::from(sample)).sum::<u16>() / 16) as u8
        })
    }

    fn resized(
        &self,
        how: &str,
        (times, over): (usize, usize),
        sample: impl Fn(&[u8], usize, usize) -> u8,
    ) -> Self {
        let [width, height] = [self.width, self.height()].map(|size| size * times / over);
        let resize = |picture: &Vec<u8>| {
            (0..width * height).map(|at| sample(picture, at % width, at / width)).collect()
        };
        let pictures = self.pictures.iter().map(resize).collect();
        Self { name: format!("{}, {how}", self.name), width, pictures, ..*self }
    }
}
