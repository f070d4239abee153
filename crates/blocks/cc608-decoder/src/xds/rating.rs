//! The content advisory, which the V-chip reads.

use core::fmt;

/// A programme's rating. [`Display`](fmt::Display) writes it as `TV-14 (D, L)` or `PG-13 (MPA)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rating {
    /// A film's rating: `N/A`, `G`, `PG`, `PG-13`, `R`, `NC-17`, `X` or `Not Rated`.
    Film(&'static str),
    /// The TV Parental Guidelines of the United States.
    UnitedStates {
        /// `None`, `TV-Y`, `TV-Y7`, `TV-G`, `TV-PG`, `TV-14` or `TV-MA`.
        level: &'static str,
        /// Suggestive dialogue.
        dialogue: bool,
        /// Coarse language.
        language: bool,
        /// Sexual situations.
        sex: bool,
        /// Violence, which at TV-Y7 is fantasy violence.
        violence: bool,
    },
    /// Canada's English system: `E`, `C`, `C8+`, `G`, `PG`, `14+` or `18+`.
    CanadianEnglish(&'static str),
    /// Canada's French system: `E`, `G`, `8 ans +`, `13 ans +`, `16 ans +` or `18 ans +`.
    CanadianFrench(&'static str),
}

const FILM: [&str; 8] = ["N/A", "G", "PG", "PG-13", "R", "NC-17", "X", "Not Rated"];
const UNITED_STATES: [&str; 8] =
    ["None", "TV-Y", "TV-Y7", "TV-G", "TV-PG", "TV-14", "TV-MA", "None"];
const CANADIAN_ENGLISH: [&str; 7] = ["E", "C", "C8+", "G", "PG", "14+", "18+"];
const CANADIAN_FRENCH: [&str; 6] = ["E", "G", "8 ans +", "13 ans +", "16 ans +", "18 ans +"];

impl Rating {
    pub(super) fn parse([first, second]: [u8; 2]) -> Option<Self> {
        let flags = |byte: u8| [3, 4, 5].map(|bit| byte >> bit & 1 != 0);
        let ([a0, a1, a2], [a3, sex, violence]) = (flags(first), flags(second));
        let level = usize::from(second & 7);
        match (a0, a1, a2, a3) {
            (false, ..) => Some(Self::Film(FILM[usize::from(first & 7)])),
            (true, false, dialogue, language) => {
                let level = UNITED_STATES[level];
                Some(Self::UnitedStates { level, dialogue, language, sex, violence })
            }
            (true, true, false, false) => {
                CANADIAN_ENGLISH.get(level).copied().map(Self::CanadianEnglish)
            }
            (true, true, true, false) => {
                CANADIAN_FRENCH.get(level).copied().map(Self::CanadianFrench)
            }
            (true, true, _, true) => None,
        }
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Film(level) => write!(f, "{level} (MPA)"),
            Self::CanadianEnglish(level) => write!(f, "{level} (Canada, English)"),
            Self::CanadianFrench(level) => write!(f, "{level} (Canada, French)"),
            Self::UnitedStates { level, dialogue, language, sex, violence } => {
                let v = if level == "TV-Y7" { "FV" } else { "V" };
                let flags = [(dialogue, "D"), (language, "L"), (sex, "S"), (violence, v)];
                let mut letters = flags.into_iter().filter(|flag| flag.0).map(|flag| flag.1);
                let Some(first) = letters.next() else { return f.write_str(level) };
                write!(f, "{level} ({first}")?;
                letters.try_for_each(|letter| write!(f, ", {letter}"))?;
                f.write_str(")")
            }
        }
    }
}
