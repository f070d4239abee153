//! One row of a cue.

use cc608_decoder::{Row, Style};

use crate::render::padding::KEPT_COLUMNS;

/// A character that is not a space, with its style.
type Cell = Option<(char, Style)>;

/// A row from its first visible character to its last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) row: usize,
    pub(crate) column: usize,
    cells: Vec<Cell>,
    /// An earlier cue has shown what lies before this column.
    pub(super) new_from: usize,
}

/// Words in one style.
pub(crate) struct Span {
    pub(crate) text: String,
    pub(crate) style: Style,
    after_space: bool,
}

impl Span {
    /// `text` in the tags for italics and underline, which SubRip and WebVTT share.
    pub(crate) fn emphasised(&self, text: String) -> String {
        let tags = [(self.style.underline, 'u'), (self.style.italic, 'i')];
        tags.iter()
            .fold(text, |text, &(on, tag)| if on { format!("<{tag}>{text}</{tag}>") } else { text })
    }
}

/// How a row differs from what it was.
pub(super) struct Edit {
    /// The columns that gained a character, one bit each.
    pub(super) written: u128,
    /// The columns that lost one.
    pub(super) overwritten: u128,
    /// Whether the first column that changed has no character on its left.
    pub(super) starts_word: bool,
}

impl Edit {
    pub(super) fn between(old: Option<&Line>, new: Option<&Line>) -> Self {
        const { assert!(KEPT_COLUMNS <= u128::BITS as usize) };
        let at = |line: Option<&Line>, column| line.and_then(|line| line.at(column));
        let mask = |test: &dyn Fn(usize) -> bool| {
            (0..KEPT_COLUMNS).filter(|&it| test(it)).map(|it| 1 << it).sum()
        };
        let columns: u128 = mask(&|column| at(old, column) != at(new, column));
        let left = (columns.trailing_zeros() as usize).checked_sub(1);
        Self {
            written: columns & mask(&|column| at(new, column).is_some()),
            overwritten: columns & mask(&|column| at(old, column).is_some()),
            starts_word: left.is_none_or(|left| at(new, left).is_none()),
        }
    }
}

impl Line {
    /// The visible part of a row, if it has one.
    pub(super) fn of(row: usize, content: &Row<KEPT_COLUMNS>) -> Option<Self> {
        let columns = content.visible()?;
        let cells = content.cells().take(columns.end).skip(columns.start);
        let cells =
            cells.map(|cell| cell.is_visible().then(|| (cell.to_char(), cell.style))).collect();
        Some(Self { row, column: columns.start, cells, new_from: 0 })
    }

    /// Plain text at the left of a row.
    pub(crate) fn plain(row: usize, text: &str) -> Self {
        let cells = text.chars().map(|it| (it != ' ').then_some((it, Style::default()))).collect();
        Self { row, column: 0, cells, new_from: 0 }
    }

    pub(crate) fn width(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn end(&self) -> usize {
        self.column + self.width()
    }

    fn at(&self, column: usize) -> Option<char> {
        let (character, _) = (*self.cells.get(column.checked_sub(self.column)?)?)?;
        Some(character)
    }

    /// Whether this is `earlier`, with or without more words after it.
    pub(super) fn continues(&self, earlier: &Self) -> bool {
        self.column == earlier.column
            && self.cells.starts_with(&earlier.cells)
            && self.at(earlier.end()).is_none()
    }

    /// The part that no earlier cue has shown.
    pub(crate) fn new_text(&self) -> Option<Self> {
        let column = (self.new_from..self.end()).find(|&column| self.at(column).is_some())?;
        Some(Self { column, cells: self.cells[column - self.column..].to_vec(), ..*self })
    }

    /// The words, with one space between them.
    pub(crate) fn text(&self) -> String {
        self.marked_up(|span| span.text.clone())
    }

    /// The same, with each run of one style written by `mark_up`.
    pub(crate) fn marked_up(&self, mark_up: impl Fn(&Span) -> String) -> String {
        let mut spans: Vec<Span> = Vec::new();
        for word in self.cells.split(Option::is_none) {
            for (index, &(character, style)) in word.iter().flatten().enumerate() {
                let after_space = index == 0 && !spans.is_empty();
                match spans.last_mut().filter(|span| span.style == style) {
                    Some(span) => {
                        span.text.extend(after_space.then_some(' ').into_iter().chain([character]))
                    }
                    None => spans.push(Span { text: character.into(), style, after_space }),
                }
            }
        }
        let space = |span: &Span| if span.after_space { " " } else { "" };
        spans.iter().map(|span| space(span).to_owned() + &mark_up(span)).collect()
    }
}
