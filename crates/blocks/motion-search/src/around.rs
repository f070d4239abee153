//! A picture's neighbours in time.

/// One of the four pictures around another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Neighbour {
    /// The one before.
    Before,
    /// The one after.
    After,
    /// The one two before.
    TwoBefore,
    /// The one two after.
    TwoAfter,
}

impl Neighbour {
    /// All four, each at the index that `as usize` gives.
    pub const ALL: [Self; 4] = [Self::Before, Self::After, Self::TwoBefore, Self::TwoAfter];

    /// How many pictures later it is.
    pub const fn offset(self) -> isize {
        [-1, 1, -2, 2][self as usize]
    }
}

/// Something of one picture, and the same of its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Around<T> {
    /// The picture itself.
    pub own: T,
    /// In the order of [`Neighbour::ALL`]. One that does not exist, lies across a scene cut or is not
    /// needed is `None`.
    pub neighbours: [Option<T>; 4],
}

impl<'a, T> Around<&'a T> {
    /// Each picture of a scene in turn, with the neighbours that are at most `reach` away.
    pub fn each(scene: &'a [T], reach: usize) -> impl Iterator<Item = Self> {
        scene.iter().enumerate().map(move |(index, own)| {
            let neighbours = Neighbour::ALL.map(Neighbour::offset).map(|offset| {
                scene
                    .get(index.checked_add_signed(offset)?)
                    .filter(|_| offset.unsigned_abs() <= reach)
            });
            Self { own, neighbours }
        })
    }
}

impl<T> Around<T> {
    /// Applies `change` to the picture and to each neighbour.
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Around<U> {
        Around { own: change(self.own), neighbours: self.neighbours.map(|it| it.map(&mut change)) }
    }
}
