//! The generated section of a block's README.

use super::measure::{Cost, Footprint};

const OPENING: &str = "<!-- footprint -->";
const CLOSING: &str = "<!-- /footprint -->";

/// A line form is warned of if it takes this many times the clocked form's bytes, and a kilobyte more.
const COSTLY: u64 = 4;

pub(super) fn text(block: &str, parts: &[Footprint]) -> String {
    let cells = |cost: Option<Cost>| match cost {
        Some(Cost { flash, stack }) => format!("{flash} | {stack}"),
        None => "- | -".into(),
    };
    let rows = String::from_iter(parts.iter().map(|it| {
        format!("| {} | {} | {} | {} |\n", it.name, it.state, cells(it.clocked), cells(it.line))
    }));
    let warning = if parts.iter().any(is_costly) {
        "\n**On a microcontroller, prefer the clocked or plain form.** A line form here takes several times its\n\
         flash or stack. Only the functions that you call are linked.\n"
    } else {
        ""
    };
    format!(
        "## Size on Cortex-M

With a checkout of featurebox beside your project, this line adds the block without `std`:

```toml
{block} = {{ path = \"../featurebox/crates/blocks/{block}\", default-features = false }}
```

These sizes are in bytes, on `{}`, and for 8-bit samples where there is a choice.
[Small targets](../../../docs/embedded.md) gives the method.

| Part | State | Clocked or plain form: flash | Stack | Line form: flash | Stack |
| --- | ---: | ---: | ---: | ---: | ---: |
{rows}{warning}",
        crate::cross::CORTEX_M
    )
}

fn is_costly(part: &Footprint) -> bool {
    let is_more = |line: u64, clocked: u64| line >= (COSTLY * clocked).max(clocked + 1024);
    part.line.zip(part.clocked).is_some_and(|(line, clocked)| {
        is_more(line.flash, clocked.flash) || is_more(line.stack.bytes, clocked.stack.bytes)
    })
}

/// `readme` with `section` between the markers, or at its end if it has none.
pub(super) fn put(readme: &str, section: &str) -> String {
    let marked = readme.split_once(OPENING).zip(readme.split_once(CLOSING));
    let (before, after) =
        marked.map_or((readme, "\n"), |((before, _), (_, after))| (before, after));
    format!("{}\n\n{OPENING}\n\n{section}\n{CLOSING}{after}", before.trim_end())
}

/// Whether two texts differ only in figures, and those by no more than another compiler would cause.
pub(super) fn is_alike(old: &str, new: &str) -> bool {
    let (old, new) = (old.split_whitespace(), new.split_whitespace());
    old.clone().count() == new.clone().count()
        && old.zip(new).all(|(old, new)| match (old.parse::<u64>(), new.parse::<u64>()) {
            (Ok(old), Ok(new)) => old.abs_diff(new) <= (new / 5).max(64),
            _ => old == new,
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn section(line_flash: u64) -> String {
        let [clocked, line] =
            [500, line_flash].map(|flash| Some(Cost { flash, stack: Default::default() }));
        text("block", &[Footprint { name: "part", state: 8, clocked, line }])
    }

    #[test]
    fn only_a_costly_line_form_is_warned_of() {
        assert!(section(2000).contains("prefer the clocked"));
        assert!(!section(1900).contains("prefer the clocked"));
    }

    #[test]
    fn the_section_is_added_once_and_then_replaced_in_place() {
        let readme = put("# Block\n", "old\n") + "More\n";
        assert_eq!(put(&readme, "new\n"), readme.replace("old", "new"));
    }

    #[test]
    fn a_missing_section_or_a_far_figure_is_stale() {
        let readme = |flash| put("# Block\n", &section(flash));
        assert!(is_alike(&readme(9000), &readme(10_000)));
        assert!(!is_alike(&readme(7000), &readme(10_000)));
        assert!(!is_alike("# Block\n", &readme(10_000)));
    }
}
