//! Fields as help text.

use crate::field::{FORM, Field};
use crate::fields::Fields;

/// A heading, and a table of the fields that `read` reads in each of its forms.
pub fn fields_help(name: &'static str, summary: &str, read: impl Fn(&mut Fields)) -> String {
    let fields_of = |list: &str| {
        let mut fields = Fields::new(name, list);
        read(&mut fields);
        fields.declared().to_vec()
    };
    let fields = fields_of("");
    let mut text = format!("{name}: {summary}\n{}", table(&fields));
    let forms = fields.iter().filter(|it| it.name == FORM).flat_map(|it| it.values.words());
    for form in forms.skip(1) {
        let mut fields = fields_of(&format!("{FORM}={form}"));
        fields.retain(|field| field.name != FORM);
        text += &format!(" with {FORM}={form}:\n{}", table(&fields));
    }
    text
}

fn table(fields: &[Field]) -> String {
    let setting = |it: &Field| format!("{}={}", it.name, it.default.as_deref().unwrap_or_default());
    let width = fields.iter().map(|field| setting(field).len()).max().unwrap_or(0);
    let line = |it: &Field| format!("  {:<width$}  [{}] {}\n", setting(it), it.values, it.meaning);
    fields.iter().map(line).collect()
}
