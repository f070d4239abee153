//! A stage's `field=value` list.
//!
//! A stage asks for each of its fields once, with its meaning, range and default. The help and the
//! messages come from those questions, so they cannot go stale.

use std::fmt::Display;
use std::ops::RangeInclusive;

use featurebox_regmap::{Field, RegisterFile, parse_number};

use crate::help::FORM;
use crate::{Error, Result};

/// What the help says of one field.
#[derive(Debug)]
pub(crate) struct Described {
    pub(crate) name: &'static str,
    pub(crate) meaning: &'static str,
    /// The words that it takes, or one description of its values.
    pub(crate) values: Vec<String>,
    pub(crate) default: Option<String>,
    /// The value given, or else the default.
    value: Option<String>,
}

/// The fields given to one stage.
#[derive(Debug)]
pub struct Fields {
    stage: &'static str,
    given: Vec<(String, Option<String>)>,
    described: Vec<Described>,
    fixed: Option<(&'static str, String)>,
}

impl Fields {
    /// Splits `list` at its commas. `\,` is a comma within a value.
    pub fn new(stage: &'static str, list: &str) -> Self {
        // No argument can hold this character.
        const KEPT_COMMA: &str = "\0";
        let list = list.replace("\\,", KEPT_COMMA);
        let given = list.split(',').filter(|item| !item.trim().is_empty()).map(|item| {
            let mut parts = item.splitn(2, '=').map(|part| part.trim().replace(KEPT_COMMA, ","));
            (parts.next().unwrap_or_default(), parts.next())
        });
        Self { stage, given: given.collect(), described: Vec::new(), fixed: None }
    }

    /// Runs `ask` with the field `name` fixed at `value`, and so not open to the user.
    pub fn fixing<T>(&mut self, name: &'static str, value: &str, ask: fn(&mut Self) -> T) -> T {
        self.fixed = Some((name, value.into()));
        let answer = ask(self);
        self.fixed = None;
        answer
    }

    /// A whole number, in decimal or after `0x`.
    pub fn number<T>(
        &mut self,
        name: &'static str,
        meaning: &'static str,
        valid: RangeInclusive<T>,
        default: T,
    ) -> Result<T>
    where
        T: TryFrom<i64> + PartialOrd + Display,
    {
        let values = format!("{} to {}", valid.start(), valid.end());
        let Some(text) = self.take(name, meaning, vec![values.clone()], Some(&default))? else {
            return Ok(default);
        };
        let (sign, digits) = text.strip_prefix('-').map_or((1, &*text), |digits| (-1, digits));
        let number = parse_number(digits).and_then(|it| T::try_from(sign * i64::from(it)).ok());
        let number = number.filter(|number| valid.contains(number));
        number.ok_or_else(|| self.bad(format!("{name} is `{text}`, but must be from {values}")))
    }

    /// One of some words, of which the first is the default.
    pub fn choice<T: Copy>(
        &mut self,
        name: &'static str,
        meaning: &'static str,
        choices: &[(&'static str, T)],
    ) -> Result<T> {
        let words: Vec<_> = choices.iter().map(|(word, _)| word.to_string()).collect();
        let (valid, (default, _)) = (words.join(", "), choices[0]);
        let text = self.take(name, meaning, words, Some(&default))?.unwrap_or(default.into());
        let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(&text));
        let wrong = || self.bad(format!("{name} is `{text}`, but must be one of {valid}"));
        found.map(|&(_, value)| value).ok_or_else(wrong)
    }

    /// Any text, which the help shows as `placeholder`, such as `FILE`.
    pub fn text(
        &mut self,
        name: &'static str,
        meaning: &'static str,
        placeholder: &str,
    ) -> Result<Option<String>> {
        self.take(name, meaning, vec![placeholder.into()], None)
    }

    /// The writable fields of a chip that `offered` picks, over `defaults`.
    pub fn registers<R: RegisterFile>(
        &mut self,
        defaults: R,
        offered: impl Fn(&Field) -> bool,
    ) -> Result<R> {
        let mut registers = defaults;
        let fields = registers.map().fields.iter();
        for field in fields.filter(|field| field.access.is_writable() && offered(field)) {
            let (values, code) = (format!("0 to {}", field.max()), registers.get(field.name));
            let default = code.as_ref().map(|code| code as &dyn Display);
            if let Some(text) = self.take(field.name, field.meaning, vec![values], default)? {
                registers.set(field.name, &text).map_err(|cause| self.bad(cause))?;
            }
        }
        Ok(registers)
    }

    /// The error for fields that are wrong whatever the input.
    pub fn bad(&self, cause: impl Display) -> Error {
        Error::Usage(format!("{}: {cause}", self.stage))
    }

    /// Refuses any field that the stage did not ask for.
    pub fn check_all_taken(&self) -> Result<()> {
        let Some((name, _)) = self.given.first() else { return Ok(()) };
        let names: Vec<_> = self.described.iter().map(|field| field.name).collect();
        let valid = match names.is_empty() {
            true => "this stage takes none".into(),
            false => format!("the fields are {}", names.join(", ")),
        };
        let forms = self.other_forms().unwrap_or_default();
        Err(self.bad(format!("there is no field `{name}`; {valid}{forms}")))
    }

    /// Where else a field that this form lacks may be.
    fn other_forms(&self) -> Option<String> {
        let form = self.described.iter().find(|field| field.name == FORM)?;
        let chosen = form.value.as_ref()?;
        let others = form.values.iter().filter(|word| !word.eq_ignore_ascii_case(chosen));
        let others: Vec<_> = others.map(|word| format!("{FORM}={word}")).collect();
        (!others.is_empty()).then(|| format!("; there are others with {}", others.join(" or ")))
    }

    /// Each field asked for so far, with the value given or else its default.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.described.iter().filter_map(|field| Some((field.name, field.value.as_deref()?)))
    }

    pub(crate) fn into_described(self) -> Vec<Described> {
        self.described
    }

    /// Notes a field for the help, and removes the last value given for it.
    fn take(
        &mut self,
        name: &'static str,
        meaning: &'static str,
        values: Vec<String>,
        default: Option<&dyn Display>,
    ) -> Result<Option<String>> {
        if let Some((_, value)) = self.fixed.take_if(|(fixed, _)| *fixed == name) {
            return Ok(Some(value));
        }
        let default = default.map(ToString::to_string);
        let given = self.given.extract_if(.., |(given, _)| given.eq_ignore_ascii_case(name)).last();
        let text = given.as_ref().and_then(|(_, text)| text.clone());
        let value = text.clone().or_else(|| default.clone());
        self.described.push(Described { name, meaning, values, default, value });
        match given {
            Some((_, None)) => Err(self.bad(format!("`{name}` has no value: write {name}=value"))),
            _ => Ok(text),
        }
    }
}
