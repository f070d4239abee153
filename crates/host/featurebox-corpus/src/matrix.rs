//! The confusion matrix, and its comparison with the one in the docs.

use std::fmt;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::{Clip, Label, run};

const PAGE: &str = include_str!("../../../../docs/analyser.md");
const NAMES: [&str; 5] = ["Progressive", "Top first", "Bottom first", "3:2", "2:2"];
/// The column of the answers that are no label.
const OTHER: usize = NAMES.len();

/// For each true label, how many cases got each answer. It is displayed as a Markdown table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Matrix([[u32; OTHER + 1]; NAMES.len()]);

impl Matrix {
    /// Adds the answers of the command line `program` for every tape of `clip`, under each flag.
    ///
    /// It is an error to take a progressive tape for interlaced, unless its flag says so.
    pub fn score(&mut self, program: &Path, clip: &Clip) -> Result<()> {
        let scratch = tempfile::tempdir()?;
        for tape in clip.tapes() {
            for flag in run::flags(&tape) {
                let answer = run::answer(program, scratch.path(), &tape, flag)?;
                if tape.label == Label::Progressive && "?p".contains(flag) {
                    ensure!(answer == Some(tape.label), "{} is taken for {answer:?}", tape.name);
                }
                self.0[tape.label as usize][answer.map_or(OTHER, |label| label as usize)] += 1;
            }
        }
        Ok(())
    }

    /// Fails if this is worse than the matrix under `heading` in `docs/analyser.md`.
    ///
    /// Worse means that a label has fewer right answers or another number of cases, or that
    /// more cases of video have the opposite field order.
    pub fn check_against_docs(&self, heading: &str) -> Result<()> {
        let due = Self::parse(PAGE, heading)
            .with_context(|| format!("the docs have no matrix under {heading:?} for:\n{self}"))?;
        ensure!(self.is_as_good_as(&due), "{heading}: the matrix is\n{self}and not\n{due}");
        Ok(())
    }

    fn is_as_good_as(&self, other: &Self) -> bool {
        let (top, bottom) = (Label::TopFirst as usize, Label::BottomFirst as usize);
        let swapped = |matrix: &Self| matrix.0[top][bottom] + matrix.0[bottom][top];
        let mut rows = self.0.iter().zip(other.0).enumerate();
        swapped(self) <= swapped(other)
            && rows.all(|(label, (row, due))| {
                row[label] >= due[label] && row.iter().sum::<u32>() == due.iter().sum::<u32>()
            })
    }

    fn parse(page: &str, heading: &str) -> Option<Self> {
        let section =
            page.lines().skip_while(|line| line.trim_start_matches(['#', ' ']) != heading);
        let mut lines = section.filter(|line| line.starts_with('|')).skip(2);
        let mut matrix = Self::default();
        for row in &mut matrix.0 {
            let cells = lines.next()?.split('|').map(|cell| cell.trim_matches([' ', '*']));
            let counts: Vec<u32> = cells.filter_map(|cell| cell.parse().ok()).collect();
            *row = counts.try_into().ok()?;
        }
        Some(matrix)
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "| Truth | {} | Other |", NAMES.join(" | "))?;
        writeln!(f, "| --- |{}", " ---: |".repeat(OTHER + 1))?;
        for (label, row) in self.0.iter().enumerate() {
            write!(f, "| {} |", NAMES[label])?;
            for (answer, count) in row.iter().enumerate() {
                let mark = if answer == label { "**" } else { "" };
                write!(f, " {mark}{count}{mark} |")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Matrix;

    #[test]
    fn a_matrix_is_read_back_and_any_loss_is_worse() {
        let due = Matrix([[5; 6]; 5]);
        assert_eq!(Matrix::parse(&format!("### Set\n\n{due}"), "Set"), Some(due.clone()));
        assert_eq!(Matrix::parse(&format!("### Set\n\n{due}"), "Other set"), None);

        let moved = |row: usize, from: usize, to: usize| {
            let mut matrix = due.clone();
            matrix.0[row][from] -= 1;
            matrix.0[row][to] += 1;
            matrix.is_as_good_as(&due)
        };
        assert!(moved(3, 0, 3) && moved(3, 0, 5));
        assert!(!moved(3, 3, 0) && !moved(1, 0, 2));
        assert!(!Matrix([[6; 6]; 5]).is_as_good_as(&due));
    }
}
