//! Keeping caption text from being read as markup, where a format has no escape for it.

/// Has no width, and keeps a player from taking the characters around it for markup.
const WORD_JOINER: char = '\u{2060}';

/// `text` with a joiner after each character that `starts_markup`, given the text on both sides.
pub(super) fn break_up(text: &str, starts_markup: impl Fn(&str, char, &str) -> bool) -> String {
    let mut safe = String::with_capacity(text.len());
    for (index, character) in text.char_indices() {
        let (before, after) = (&text[..index], &text[index + character.len_utf8()..]);
        safe.push(character);
        safe.extend(starts_markup(before, character, after).then_some(WORD_JOINER));
    }
    safe
}

/// Whether `character` starts `{\an8}` or `\N`. Many players turn every format into SubStation
/// Alpha, in which those are an override and a line break.
pub(super) fn starts_substation_code(character: char, after: &str) -> bool {
    match character {
        '{' => after.starts_with('\\'),
        '\\' => after.starts_with(['N', 'n', 'h', '{', '}']),
        _ => false,
    }
}
