//! The parser of `field=value,...` lists.

use std::fmt::Display;
use std::ops::RangeInclusive;

use featurebox_regmap::{RegisterFile, parse_number};

use crate::error::{Error, Result};
use crate::field::{FORM, Field, Values};

/// The `field=value` list given to one model, stage or plot.
///
/// Its owner reads each field once, and states the field's meaning, range and default as it does so.
/// The help and the error messages are built from those calls, so they cannot go stale. An owner must
/// therefore read all of its fields before it rejects a combination of them.
#[derive(Debug)]
pub struct Fields {
    owner: &'static str,
    given: Vec<(String, Option<String>)>,
    declared: Vec<Field>,
    /// Values that the owner has fixed, which hide the user's.
    fixed: Vec<(String, Option<String>)>,
    /// Every value in force so far, fixed ones included, as `field=value`.
    in_force: Vec<String>,
}

impl Fields {
    /// Splits `list` at its commas. `\,` is a comma within a value. Messages start with `owner`.
    pub fn new(owner: &'static str, list: &str) -> Self {
        let (declared, fixed, in_force) = Default::default();
        Self { owner, given: split(list), declared, fixed, in_force }
    }

    /// Runs `read` on `list`, and rejects any field that it did not read.
    pub fn parse<T, E: From<Error>>(
        owner: &'static str,
        list: &str,
        read: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut fields = Self::new(owner, list);
        let result = read(&mut fields)?;
        fields.check_all_taken()?;
        Ok(result)
    }

    /// Runs `read` with the fields of `list` fixed, so that the user neither sees nor sets them.
    pub fn fixing<T>(&mut self, list: &str, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.fixed.len();
        self.fixed.extend(split(list));
        let result = read(self);
        self.fixed.truncate(outer);
        result
    }

    /// Reads a whole number, in decimal or after `0x`.
    pub fn number<T>(
        &mut self,
        name: &'static str,
        meaning: &'static str,
        valid: RangeInclusive<T>,
        default: T,
    ) -> Result<T>
    where
        T: TryFrom<i64> + TryInto<i64> + PartialOrd + Display + Copy,
    {
        let wide = |end: &T| (*end).try_into().unwrap_or(i64::MAX);
        let values = Values::Range(wide(valid.start())..=wide(valid.end()));
        let Some(text) = self.take(name, meaning, values.clone(), Some(&default))? else {
            return Ok(default);
        };
        let (sign, digits) = text.strip_prefix('-').map_or((1, &*text), |digits| (-1, digits));
        let number = parse_number(digits).and_then(|it| T::try_from(sign * i64::from(it)).ok());
        let number = number.filter(|number| valid.contains(number));
        number.ok_or_else(|| self.bad(format!("{name} is `{text}`, but must be from {values}")))
    }

    /// Reads 0 or 1. The default is 0.
    pub fn flag(&mut self, name: &'static str, meaning: &'static str) -> Result<bool> {
        Ok(self.number(name, meaning, 0..=1, 0)? == 1)
    }

    /// Reads one of some words. The first is the default.
    ///
    /// # Panics
    ///
    /// If `choices` is empty.
    pub fn choice<T: Copy>(
        &mut self,
        name: &'static str,
        meaning: &'static str,
        choices: &[(&'static str, T)],
    ) -> Result<T> {
        let words: Vec<_> = choices.iter().map(|&(word, _)| word).collect();
        let (valid, default) = (words.join(", "), words[0]);
        let given = self.take(name, meaning, Values::Choice(words), Some(&default))?;
        let text = given.unwrap_or(default.into());
        let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(&text));
        let wrong = || self.bad(format!("{name} is `{text}`, but must be one of {valid}"));
        found.map(|&(_, value)| value).ok_or_else(wrong)
    }

    /// Reads any text. The help shows it as `placeholder`, such as `FILE`.
    pub fn text(
        &mut self,
        name: &'static str,
        meaning: &'static str,
        placeholder: &str,
    ) -> Result<Option<String>> {
        self.take(name, meaning, Values::Text(placeholder.into()), None)
    }

    /// Reads the writable register fields of a chip that `offered` picks, over `defaults`.
    pub fn registers<R: RegisterFile>(
        &mut self,
        defaults: R,
        offered: impl Fn(&featurebox_regmap::Field) -> bool,
    ) -> Result<R> {
        let mut registers = defaults;
        let fields = registers.map().fields.iter();
        for field in fields.filter(|field| field.access.is_writable() && offered(field)) {
            let (values, code) = (Values::Range(0..=field.max().into()), registers.get(field.name));
            let default = code.as_ref().map(|code| code as &dyn Display);
            if let Some(text) = self.take(field.name, field.meaning, values, default)? {
                registers.set(field.name, &text).map_err(|cause| self.bad(cause))?;
            }
        }
        Ok(registers)
    }

    /// An error about these fields, which starts with their owner's name.
    pub fn bad(&self, cause: impl Display) -> Error {
        Error::Setting(format!("{}: {cause}", self.owner))
    }

    /// Rejects any field that was given but has not been read.
    fn check_all_taken(&self) -> Result<()> {
        let Some((name, _)) = self.given.first() else { return Ok(()) };
        let names: Vec<_> = self.declared.iter().map(|field| field.name).collect();
        let valid = match names.is_empty() {
            true => "this stage takes none".into(),
            false => format!("the fields are {}", names.join(", ")),
        };
        let forms = self.other_forms().unwrap_or_default();
        Err(self.bad(format!("there is no field `{name}`; {valid}{forms}")))
    }

    /// The fields that have been read so far, in order.
    pub fn declared(&self) -> &[Field] {
        &self.declared
    }

    /// The list of the fields that were given and have not been read.
    pub(crate) fn rest(&self) -> String {
        let item = |(name, value): &(String, Option<String>)| match value {
            Some(value) => format!("{name}={}", value.replace(',', "\\,")),
            None => name.clone(),
        };
        Vec::from_iter(self.given.iter().map(item)).join(",")
    }

    /// Runs `read`, and returns the list of the values that it got.
    pub(crate) fn record(&mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<String> {
        let before = self.in_force.len();
        read(self)?;
        Ok(self.in_force[before..].join(","))
    }

    /// Points to the other forms, which may have a field that this one lacks.
    fn other_forms(&self) -> Option<String> {
        let form = self.declared.iter().find(|field| field.name == FORM)?;
        let chosen = form.value.as_ref()?;
        let others = form.values.words().iter().filter(|word| !word.eq_ignore_ascii_case(chosen));
        let others: Vec<_> = others.map(|word| format!("{FORM}={word}")).collect();
        (!others.is_empty()).then(|| format!("; there are others with {}", others.join(" or ")))
    }

    /// Declares a field, and removes and returns the last value given for it.
    fn take(
        &mut self,
        name: &'static str,
        meaning: &'static str,
        values: Values,
        default: Option<&dyn Display>,
    ) -> Result<Option<String>> {
        if let Some((_, Some(value))) = self.fixed.iter().find(|(fixed, _)| fixed == name) {
            self.in_force.push(format!("{name}={value}"));
            return Ok(Some(value.clone()));
        }
        let default = default.map(ToString::to_string);
        let given = self.given.extract_if(.., |(given, _)| given.eq_ignore_ascii_case(name)).last();
        let text = given.as_ref().and_then(|(_, text)| text.clone());
        let value = text.clone().or_else(|| default.clone());
        self.in_force.extend(value.iter().map(|value| format!("{name}={value}")));
        // A register field's meaning is a doc comment, which may be wrapped.
        let meaning = meaning.split_whitespace().collect::<Vec<_>>().join(" ");
        self.declared.push(Field { name, meaning, values, default, value });
        match given {
            Some((_, None)) => Err(self.bad(format!("`{name}` has no value: write {name}=value"))),
            _ => Ok(text),
        }
    }
}

fn split(list: &str) -> Vec<(String, Option<String>)> {
    // No argument can hold this character.
    const KEPT_COMMA: &str = "\0";
    let list = list.replace("\\,", KEPT_COMMA);
    let items = list.split(',').filter(|item| !item.trim().is_empty()).map(|item| {
        let mut parts = item.splitn(2, '=').map(|part| part.trim().replace(KEPT_COMMA, ","));
        (parts.next().unwrap_or_default(), parts.next())
    });
    items.collect()
}
