//! Lines of `frame field row hexpair`.

use super::renderer::{Page, Writer};
use crate::{Clock, Pair};

#[derive(Debug)]
pub(super) struct Pairs(pub(super) Clock);

impl Writer for Pairs {
    fn push(&mut self, pair: &Pair, page: &mut Page<'_>) {
        let Some(word) = pair.bytes.map(u16::from_be_bytes) else { return };
        let Some(frame) = self.0.shifted(pair.frame) else {
            page.tally.before_zero += 1;
            return;
        };
        let field = pair.field.number();
        match pair.row {
            Some(row) => writeln!(page, "{frame} {field} {row} {word:04x}"),
            None => writeln!(page, "{frame} {field} - {word:04x}"),
        }
        page.tally.records += 1;
    }
}
