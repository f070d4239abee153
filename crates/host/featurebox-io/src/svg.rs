//! SVG markup, for the plots and reports.

use std::fmt::{self, Display, Write};

/// An SVG element. Its `Display` form is the markup, with attribute values and text escaped.
///
/// ```
/// use featurebox_io::svg::Element;
///
/// let label = Element::new("text").with("x", 4.5).text("R < G");
/// let group = Element::new("g").line(Element::new("path").with("d", "M0 0h9")).line(label);
/// assert_eq!(
///     group.to_string(),
///     "<g>\n<path d=\"M0 0h9\"/>\n<text x=\"4.5\">R &lt; G</text>\n</g>"
/// );
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Element {
    name: &'static str,
    attributes: String,
    content: Option<String>,
}

impl Element {
    /// An empty element.
    pub const fn new(name: &'static str) -> Self {
        Self { name, attributes: String::new(), content: None }
    }

    /// The root of an SVG file of this size in pixels.
    pub fn document(width: impl Display, height: impl Display) -> Self {
        let root = Self::new("svg").with("xmlns", "http://www.w3.org/2000/svg");
        root.with("width", width).with("height", height)
    }

    /// A `text` element whose baseline starts at this point.
    pub fn label(x: impl Display, y: impl Display, text: impl Display) -> Self {
        Self::new("text").with("x", x).with("y", y).text(text)
    }

    /// A `path` element with these drawing commands.
    pub fn path(commands: impl Display) -> Self {
        Self::new("path").with("d", commands)
    }

    /// Adds an attribute.
    pub fn with(mut self, name: &'static str, value: impl Display) -> Self {
        let _ = write!(self.attributes, " {name}=\"{}\"", escaped(value).replace('"', "&quot;"));
        self
    }

    /// Adds text to the content.
    pub fn text(mut self, text: impl Display) -> Self {
        self.content.get_or_insert_default().push_str(&escaped(text));
        self
    }

    /// Adds a child to the content, with no line break.
    pub fn child(mut self, child: Self) -> Self {
        let _ = write!(self.content.get_or_insert_default(), "{child}");
        self
    }

    /// Adds a child to the content, and ends the line.
    pub fn line(mut self, child: Self) -> Self {
        let _ = writeln!(self.content.get_or_insert_with(|| "\n".into()), "{child}");
        self
    }

    /// Adds each child as [`Self::line`] does.
    pub fn lines(self, children: impl IntoIterator<Item = Self>) -> Self {
        children.into_iter().fold(self, Self::line)
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, attributes, content } = self;
        match content {
            Some(content) => write!(f, "<{name}{attributes}>{content}</{name}>"),
            None => write!(f, "<{name}{attributes}/>"),
        }
    }
}

fn escaped(text: impl Display) -> String {
    let text = text.to_string().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace(char::is_control, " ")
}
