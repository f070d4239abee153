//! Just enough HTTP to give a browser the files of one flat folder.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::time::Duration;
use std::{fs, thread};

use anyhow::Result;

const TYPES: [(&str, &str); 5] = [
    ("css", "text/css"),
    ("html", "text/html"),
    ("js", "text/javascript"),
    ("svg", "image/svg+xml"),
    ("wasm", "application/wasm"),
];

const LONGEST_REQUEST: u64 = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(30);

/// Serves until the process is ended.
pub(super) fn serve(listener: &TcpListener, folder: &Path) -> Result<()> {
    thread::scope(|scope| {
        // Browsers open connections before they need them, and drop those that they do not.
        for stream in listener.incoming().flatten() {
            scope.spawn(move || drop(answer(&stream, folder)));
        }
    });
    Ok(())
}

fn answer(mut stream: &TcpStream, folder: &Path) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    let mut lines = BufReader::new(stream.take(LONGEST_REQUEST)).lines();
    let request = lines.next().transpose()?.unwrap_or_default();
    while lines.next().transpose()?.is_some_and(|header| !header.is_empty()) {}

    let file =
        wanted(&request).and_then(|(name, kind)| Some((kind, fs::read(folder.join(name)).ok()?)));
    let status = if file.is_some() { "200 OK" } else { "404 Not Found" };
    let (kind, body) = file.unwrap_or(("text/plain", status.into()));
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {kind}\r\nContent-Length: {}\r\n\
         Cache-Control: no-cache\r\nConnection: close\r\n\r\n",
        body.len()
    );
    stream.write_all(&[head.into_bytes(), body].concat())
}

/// The file that a request line asks for, and its type. Only a plain name will do.
fn wanted(request: &str) -> Option<(&str, &'static str)> {
    let name = request.strip_prefix("GET /")?.split([' ', '?']).next()?;
    let name = if name.is_empty() { "index.html" } else { name };
    let (stem, extension) = name.split_once('.')?;
    let (_, kind) = TYPES.iter().find(|(known, _)| *known == extension)?;
    stem.bytes().all(|byte| byte.is_ascii_alphanumeric()).then_some((name, kind))
}

#[cfg(test)]
mod tests {
    use super::wanted;

    #[test]
    fn only_plain_names_are_served() {
        assert_eq!(wanted("GET /?x=1 HTTP/1.1"), Some(("index.html", "text/html")));
        assert_eq!(wanted("GET /a.wasm HTTP/1.1"), Some(("a.wasm", "application/wasm")));
        for request in ["GET /../a.js", "GET //a.js", "GET /a/b.js", "GET /a.rs", "PUT /a.js", ""] {
            assert_eq!(wanted(request), None, "{request}");
        }
    }
}
