//! Writers that need a decoder: subtitles, text, screens and XDS.
