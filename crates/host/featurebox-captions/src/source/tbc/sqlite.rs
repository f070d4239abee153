//! Just enough of the SQLite 3 file format to read ordinary tables from end to end.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

const SIGNATURE: &[u8] = b"SQLite format 3\0";
const FILE_HEADER: usize = 100;
const SCHEMA_PAGE: u64 = 1;
const INTERIOR: u8 = 5;
const LEAF: u8 = 13;
const LONGEST_RECORD: usize = 1 << 20;

const DAMAGED: &str = "the database is damaged or cut short";

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Value {
    /// Also a blob, and a column that the table lacks.
    #[default]
    Null,
    Number(f64),
    Text(String),
}

impl Value {
    pub(super) const fn number(&self) -> Option<f64> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }
}

pub(super) struct Database {
    file: File,
    page_size: usize,
    /// Bytes of a page that are not reserved.
    usable: usize,
    pages: u64,
    /// Pages that the current walk may still read. None needs a page twice, so this ends loops.
    budget: u64,
}

impl Database {
    pub(super) fn open(path: &Path) -> Result<Self, String> {
        let mut file = File::open(path).map_err(|cause| cause.to_string())?;
        let mut header = [0; FILE_HEADER];
        if file.read_exact(&mut header).is_err() || !header.starts_with(SIGNATURE) {
            return Err("it is not an SQLite database".into());
        }
        let page_size = match big_endian(&header[16..18]) {
            1 => 1 << 16,
            size @ 512.. => size as usize,
            _ => return Err(DAMAGED.into()),
        };
        let pages = file.metadata().map_err(|cause| cause.to_string())?.len() / page_size as u64;
        Ok(Self { file, page_size, usable: page_size - usize::from(header[20]), pages, budget: 0 })
    }

    /// Calls `visit` with the named columns of every row of `table`.
    pub(super) fn rows<const N: usize>(
        &mut self,
        table: &str,
        columns: [&str; N],
        mut visit: impl FnMut([Value; N]) -> Result<(), String>,
    ) -> Result<(), String> {
        let mut found = None;
        self.walk(SCHEMA_PAGE, &mut |_, row| {
            if let [Value::Text(kind), Value::Text(name), _, Value::Number(root), Value::Text(sql)] = row
                && kind == "table"
                && name.eq_ignore_ascii_case(table)
            {
                found = Some((*root as u64, definitions(sql)));
            }
            Ok(())
        })?;
        let (root, defined) = found.ok_or(format!("it has no table `{table}`"))?;
        let places = columns.map(|name| {
            defined.iter().position(|words| words.first().is_some_and(|it| it == name))
        });
        // Such a column is stored as the row's key, and as null in the row.
        let key = defined.iter().position(|words| {
            words.get(1..4).is_some_and(|it| it == ["integer", "primary", "key"])
        });
        self.walk(root, &mut |id, row| {
            visit(places.map(|place| match place {
                Some(_) if place == key => Value::Number(id as f64),
                _ => place.and_then(|place| row.get(place)).cloned().unwrap_or_default(),
            }))
        })
    }

    fn walk(
        &mut self,
        root: u64,
        visit: &mut impl FnMut(u64, &[Value]) -> Result<(), String>,
    ) -> Result<(), String> {
        self.budget = self.pages;
        // Records that add up to more than the file overlap, and would be read over and over.
        let mut room = self.pages * self.page_size as u64;
        let mut pending = vec![root];
        while let Some(number) = pending.pop() {
            let page = self.page(number).ok_or(DAMAGED)?;
            let header = &page[if number == SCHEMA_PAGE { FILE_HEADER } else { 0 }..];
            let count = big_endian(&header[3..5]) as usize;
            let pointers =
                header[if header[0] == INTERIOR { 12 } else { 8 }..].chunks(2).take(count);
            let cells = pointers
                .map(|at| page.get(big_endian(at) as usize..).filter(|cell| cell.len() >= 4));
            let cells: Vec<_> = cells.collect::<Option<_>>().ok_or(DAMAGED)?;
            match header[0] {
                INTERIOR if ((pending.len() + count) as u64) < self.pages => {
                    pending.push(big_endian(&header[8..12]));
                    pending.extend(cells.iter().rev().map(|cell| big_endian(&cell[..4])));
                }
                LEAF => {
                    for cell in cells {
                        let (id, payload) = self.payload(cell).ok_or(DAMAGED)?;
                        room = room.checked_sub(payload.len() as u64).ok_or(DAMAGED)?;
                        visit(id, &record(&payload).ok_or(DAMAGED)?)?;
                    }
                }
                _ => return Err(format!("{DAMAGED}, or has a table without row ids")),
            }
        }
        Ok(())
    }

    fn page(&mut self, number: u64) -> Option<Vec<u8>> {
        self.budget = self.budget.checked_sub(1)?;
        let mut page = vec![0; self.usable];
        self.file
            .seek(SeekFrom::Start(number.checked_sub(1)?.checked_mul(self.page_size as u64)?))
            .ok()?;
        self.file.read_exact(&mut page).ok()?;
        Some(page)
    }

    /// The key and the record of a leaf cell, with the part that spills into other pages.
    fn payload(&mut self, mut cell: &[u8]) -> Option<(u64, Vec<u8>)> {
        let size =
            usize::try_from(varint(&mut cell)?).ok().filter(|&size| size <= LONGEST_RECORD)?;
        let id = varint(&mut cell)?;
        // The file format fixes these figures.
        let (most, least) = (self.usable - 35, (self.usable - 12) * 32 / 255 - 23);
        if size <= most {
            return Some((id, cell.get(..size)?.to_vec()));
        }
        let local = Some(least + (size - least) % (self.usable - 4))
            .filter(|&local| local <= most)
            .unwrap_or(least);
        let (mut payload, mut next) =
            (cell.get(..local)?.to_vec(), big_endian(cell.get(local..local + 4)?));
        while payload.len() < size {
            let page = self.page(next)?;
            next = big_endian(&page[..4]);
            payload.extend(page[4..].iter().take(size - payload.len()));
        }
        Some((id, payload))
    }
}

fn big_endian(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

fn varint(bytes: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for _ in 0..8 {
        let byte = *bytes.split_off_first()?;
        number = number << 7 | u64::from(byte & 0x7F);
        if byte < 0x80 {
            return Some(number);
        }
    }
    Some(number << 8 | u64::from(*bytes.split_off_first()?))
}

fn record(payload: &[u8]) -> Option<Vec<Value>> {
    let (mut types, mut body) =
        payload.split_at_checked(usize::try_from(varint(&mut &*payload)?).ok()?)?;
    varint(&mut types)?;
    let mut values = Vec::new();
    while !types.is_empty() {
        let serial_type = usize::try_from(varint(&mut types)?).ok()?;
        let size = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0].get(serial_type).copied();
        let bytes = body.split_off(..size.unwrap_or_else(|| (serial_type - 12) / 2))?;
        let unused = 64usize.saturating_sub(8 * bytes.len());
        values.push(match serial_type {
            1..=6 => Value::Number(((big_endian(bytes) << unused) as i64 >> unused) as f64),
            7 => Value::Number(f64::from_bits(big_endian(bytes))),
            8 | 9 => Value::Number((serial_type - 8) as f64),
            13.. if serial_type % 2 == 1 => Value::Text(String::from_utf8_lossy(bytes).into()),
            _ => Value::Null,
        });
    }
    Some(values)
}

/// The words of each column in a `CREATE TABLE` statement, in lower case and without quotes.
fn definitions(sql: &str) -> Vec<Vec<String>> {
    let (mut columns, mut depth, mut rest) = (String::new(), 0, sql);
    while let Some(symbol) = rest.chars().next() {
        let skipped =
            [("--", "\n"), ("/*", "*/"), ("'", "'")].into_iter().find_map(|(open, close)| {
                Some(rest.strip_prefix(open)?.split_once(close).map_or("", |(_, after)| after))
            });
        match symbol {
            _ if skipped.is_some() => columns.push(' '),
            '(' => depth += 1,
            ')' => depth -= 1,
            '"' | '`' | '[' | ']' => {}
            _ if depth == 1 => columns.push(symbol.to_ascii_lowercase()),
            _ => {}
        }
        rest = skipped.unwrap_or(&rest[symbol.len_utf8()..]);
    }
    columns.split(',').map(|column| column.split_whitespace().map(String::from).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many rows a database of one page gives, whose `cells` all point at one record.
    fn rows(cells: u8) -> Result<usize, String> {
        let mut page = [0; 512];
        page[..18].copy_from_slice(&[SIGNATURE, &[2, 0]].concat());
        page[FILE_HEADER..][..5].copy_from_slice(&[LEAF, 0, 0, 0, cells]);
        page[FILE_HEADER + 8..][..40].copy_from_slice(&[1, 0].repeat(20));
        page[256..][..3].copy_from_slice(&[100, 1, 100]);
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, page).unwrap();
        let mut widths = Vec::new();
        Database::open(file.path())?.walk(SCHEMA_PAGE, &mut |_, row| {
            widths.push(row.len());
            Ok(())
        })?;
        Ok(widths.len())
    }

    #[test]
    fn cells_that_overlap_are_damage() {
        assert_eq!((rows(1), rows(20)), (Ok(1), Err(DAMAGED.into())));
    }
}
