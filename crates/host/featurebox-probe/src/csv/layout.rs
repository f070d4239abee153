//! Finding the separator and the header from the first lines.

use featurebox_io::{Result, Text, limits};

use super::cells::Cells;
use super::number;
use crate::vcd::seconds_in;

/// In order of trust: a comma may be a decimal comma, and a space may be padding.
const SEPARATORS: [u8; 5] = *b"\t;|, ";
/// How far down the first row of values is looked for.
const SEARCHED_LINES: usize = 1000;

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) separator: u8,
    pub(super) columns: Vec<String>,
    pub(super) preamble: Vec<String>,
    /// How many lines come before the rows.
    pub(super) first_row: usize,
}

/// The lines up to the first row of values, and a few more, since a title may look like one.
pub(super) fn first_lines(text: &mut Text) -> Result<Vec<String>> {
    const ENOUGH_ROWS: usize = 8;
    let (mut lines, mut rows, mut bytes) = (Vec::new(), 0, 0);
    while rows < ENOUGH_ROWS && lines.len() < SEARCHED_LINES && bytes < 2 * limits::TEXT_LINE {
        let Some(line) = text.next_line()? else { break };
        rows += usize::from(values(line).is_some());
        bytes += line.len();
        lines.push(line.to_owned());
    }
    Ok(lines)
}

/// What a comment line says.
#[inline]
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_ascii_start();
    match line.as_bytes() {
        // A row of a spreadsheet can start with an error value, or with an empty cell.
        [b'#', b'A'..=b'Z', ..] if line.starts_with("#N/A") || line.contains('!') => None,
        [b';', b' ', b'A'..=b'Z' | b'a'..=b'z', ..] if !line[1..].contains(';') => Some(&line[1..]),
        [b'#', ..] => Some(&line[1..]),
        [b'`', b'`', b'`', ..] => Some(""),
        [b'/', b'/', ..] => Some(&line[2..]),
        _ => None,
    }
}

/// The separator and width of a line that has only values.
fn values(line: &str) -> Option<(u8, usize)> {
    let separator = separator_in(line);
    let cells = Cells::of(line, separator);
    let is_row = cells.filled().any(number::is_like)
        && cells.filled().all(|cell| number::is_like(cell) || number::is_undriven(cell));
    (is_row && comment(line).is_none()).then_some((separator, cells.len()))
}

/// A cell of a row of units under the header, without its brackets.
fn unit(cell: &str) -> Option<&str> {
    let unit = cell.trim_matches(['[', ']', '(', ')']);
    let others = ["", "-", "v", "volt", "volts", "logic", "bit", "bits"];
    (seconds_in(unit).is_some() || others.contains(&unit.to_lowercase().as_str())).then_some(unit)
}

fn separator_in(line: &str) -> u8 {
    let unquoted: String = line.split('"').step_by(2).collect::<Vec<_>>().join("_");
    let occurs = |separator: &u8| unquoted.trim_matches(' ').as_bytes().contains(separator);
    SEPARATORS.into_iter().find(occurs).unwrap_or(b',')
}

impl Layout {
    pub(super) fn of(lines: &[String]) -> Option<Self> {
        let rows = || lines.iter().enumerate().filter_map(|(at, line)| Some((at, values(line)?)));
        let Some((_, (separator, _))) = rows().next_back() else { return Self::bare(lines) };
        let width = rows().map(|(_, (_, width))| width).max()?;
        let cells = |at: usize| Cells::of(comment(&lines[at]).unwrap_or(&lines[at]), separator);
        let first = rows().map(|(at, _)| at).find(|&at| cells(at).len() > 1 || width == 1)?;
        let above = || (0..first).rev().filter(|&at| cells(at).len() > 0);
        let plain = || above().filter(|&at| comment(&lines[at]).is_none());
        let only_names = |at: &usize| {
            let cells = cells(*at);
            cells.len() >= width && !cells.filled().any(number::is_like)
        };
        let header = plain()
            .find(only_names)
            .or_else(|| plain().find(|&at| cells(at).len() > 1 || width == 1))
            .or_else(|| above().take(1).find(|at| only_names(at) && cells(*at).len() == width));
        let over_units = header.filter(|&at| cells(at).iter().all(|cell| unit(cell).is_some()));
        let names = over_units.and_then(|at| at.checked_sub(1)).filter(only_names);
        if let Some(at) = names.filter(|&at| comment(&lines[at]).is_none()) {
            let mut layout = Self { first_row: at + 2, ..Self::under(lines, at, separator) };
            for (name, cell) in layout.columns.iter_mut().zip(cells(at + 1).iter()) {
                let of_time = unit(cell).filter(|unit| seconds_in(unit).is_some());
                name.extend(of_time.map(|unit| format!(" [{unit}]")));
            }
            return Some(layout);
        }
        Some(match header {
            Some(at) => Self::under(lines, at, separator),
            None => {
                let (columns, preamble) = (vec![String::new(); width], lines[..first].to_vec());
                Self { separator, columns, preamble, first_row: first }
            }
        })
    }

    /// With no row of plain values to go by, the header is the first of the widest lines.
    fn bare(lines: &[String]) -> Option<Self> {
        let width = |at: &usize| {
            let (line, separator) = (&lines[*at], separator_in(&lines[*at]));
            (separator != b' ', Cells::of(line, separator).filled().count())
        };
        let plain = (0..lines.len()).filter(|at| comment(&lines[*at]).is_none() && width(at).1 > 0);
        let header = plain.rev().max_by_key(width)?;
        Some(Self::under(lines, header, separator_in(&lines[header])))
    }

    fn under(lines: &[String], header: usize, mut separator: u8) -> Self {
        let line = comment(&lines[header]).unwrap_or(&lines[header]);
        // One column of numbers with decimal commas.
        if separator == b',' && !line.contains([',', ' ']) {
            separator = separator_in(line).max(b';');
        }
        let columns = Cells::of(line, separator).iter().map(str::to_owned).collect();
        Self { separator, columns, preamble: lines[..header].to_vec(), first_row: header + 1 }
    }
}
