//! Files for `$readmemh`: one word a row, holding the ports from its high bits down.

use std::collections::VecDeque;
use std::io::{self, Write};

use featurebox_io::Text;

use super::port::Port;
use crate::error::{Error, Result};

const DIGIT_BITS: u32 = 4;

pub(super) fn write_row(output: &mut impl Write, ports: &[Port], wires: &[u64]) -> io::Result<()> {
    let (mut line, mut digit) = (String::new(), 0);
    let mut left: u32 = ports.iter().map(|port| port.bits).sum();
    for (port, wires) in ports.iter().zip(wires) {
        for bit in (0..port.bits).rev() {
            (digit, left) = (digit << 1 | (wires >> bit & 1) as u32, left - 1);
            if left.is_multiple_of(DIGIT_BITS) {
                line.extend(char::from_digit(std::mem::take(&mut digit), 16));
            }
        }
    }
    writeln!(output, "{line}")
}

/// Reads what `$writememh` and `$fdisplay("%h")` write. A line may also hold a word for each port.
pub(super) struct Reader {
    text: Text,
    ports: Vec<Port>,
    words: VecDeque<String>,
    in_comment: bool,
    row: u64,
}

impl Reader {
    pub(super) fn new(text: Text, ports: &[Port]) -> Self {
        Self { text, ports: ports.to_vec(), words: VecDeque::new(), in_comment: false, row: 0 }
    }

    pub(super) fn name(&self) -> &str {
        self.text.name()
    }

    /// Each port's value, unless a wire of it is `x` or `z`.
    pub(super) fn next_row(&mut self) -> Result<Option<Vec<Option<u64>>>> {
        while self.words.is_empty() {
            if !self.read_line()? {
                return Ok(None);
            }
        }
        self.row += 1;
        let fits =
            |(word, port): (&String, &Port)| word.len() as u32 <= port.bits.div_ceil(DIGIT_BITS);
        if self.words.len() == self.ports.len() && self.words.iter().zip(&self.ports).all(fits) {
            let words = std::mem::take(&mut self.words);
            let values =
                words.iter().zip(self.ports.chunks(1)).map(|(word, port)| self.unpack(word, port));
            return Ok(Some(values.collect::<Result<Vec<_>>>()?.concat()));
        }
        let word = self.words.pop_front().unwrap_or_default();
        self.unpack(&word, &self.ports).map(Some)
    }

    fn read_line(&mut self) -> Result<bool> {
        let Some(line) = self.text.next_line()? else { return Ok(false) };
        let code = without_comments(line, &mut self.in_comment);
        for word in code.split([' ', '\t', ',']).filter(|word| !word.is_empty()) {
            let due = self.row + self.words.len() as u64;
            match word.strip_prefix('@') {
                Some(address) if u64::from_str_radix(address, 16) == Ok(due) => {}
                Some(_) => return Err(self.fault(word, format!("skips rows: @{due:x} comes next"))),
                None => self.words.push_back(word.into()),
            }
        }
        Ok(true)
    }

    fn unpack(&self, word: &str, ports: &[Port]) -> Result<Vec<Option<u64>>> {
        let mut bits = Vec::new();
        // In a word of just the ports' digits, `0x` is a 0 and an unknown digit, not a prefix.
        let width: u32 = ports.iter().map(|port| port.bits).sum();
        let is_whole = word.len() as u32 == width.div_ceil(DIGIT_BITS);
        let prefixed = word.strip_prefix("0x").filter(|rest| !is_whole && !rest.is_empty());
        for digit in prefixed.unwrap_or(word).chars().rev() {
            match (digit, digit.to_digit(16)) {
                ('_', _) => {}
                ('x' | 'X' | 'z' | 'Z', _) => bits.extend([None; DIGIT_BITS as usize]),
                (_, Some(value)) => {
                    bits.extend((0..DIGIT_BITS).map(|bit| Some(value >> bit & 1 == 1)))
                }
                _ => return Err(self.fault(word, "is not a hexadecimal word")),
            }
        }
        let mut bits = bits.into_iter();
        let mut take = |port: &Port| {
            let wires: Vec<_> = bits.by_ref().take(port.bits as usize).collect();
            wires.into_iter().rev().try_fold(0, |value, bit| Some(value << 1 | u64::from(bit?)))
        };
        let mut values: Vec<_> = ports.iter().rev().map(&mut take).collect();
        values.reverse();
        if bits.any(|bit| bit == Some(true)) {
            return Err(self.fault(word, format!("is wider than {width} bits")));
        }
        Ok(values)
    }

    fn fault(&self, word: &str, cause: impl std::fmt::Display) -> Error {
        const SHOWN: usize = 40;
        let word: String = word.chars().take(SHOWN).collect();
        self.at_line(format!("{word:?} {cause}"))
    }

    /// An error that names the file and the present line.
    pub(super) fn at_line(&self, cause: String) -> Error {
        Error::invalid(self.name(), format!("line {}: {cause}", self.text.line_number()))
    }
}

/// `line` with a space for each Verilog comment. `open` carries a block comment between lines.
fn without_comments(mut line: &str, open: &mut bool) -> String {
    let mut code = String::new();
    loop {
        if *open {
            let Some((_, rest)) = line.split_once("*/") else { return code };
            (line, *open) = (rest, false);
        }
        let opens = |marks: &[u8]| matches!(marks, b"//" | b"/*");
        let Some(start) = line.as_bytes().windows(2).position(opens) else { return code + line };
        code = code + &line[..start] + " ";
        if line[start..].starts_with("//") {
            return code;
        }
        (line, *open) = (&line[start + 2..], true);
    }
}
