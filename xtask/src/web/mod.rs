//! `cargo xtask web`: builds the browser page, and serves it.

mod server;

use std::fs;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::cross::{self, WASM};
use crate::shell;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The port to serve on; 0 takes any free one
    #[arg(long, default_value_t = 7158)]
    port: u16,
    /// Only build it, for a static host of your own
    #[arg(long, conflicts_with = "port")]
    build: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let folder = shell::target_dir().join("web");
    assemble(&compile()?, &folder).with_context(|| format!("cannot write {}", folder.display()))?;
    if args.build {
        println!("The page is in {}", folder.display());
        return Ok(());
    }
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, args.port))
        .with_context(|| format!("cannot serve on port {}; --port names another", args.port))?;
    println!("The page is at http://{}/ until you press Ctrl-C", listener.local_addr()?);
    server::serve(&listener, &folder)
}

/// Returns the path of the WebAssembly module.
fn compile() -> Result<PathBuf> {
    let mut cargo = cross::cargo("rustc", WASM).context("cannot build the page")?;
    // This overrides RUSTFLAGS, which would be meant for the user's own processor.
    cargo.env("CARGO_ENCODED_RUSTFLAGS", "-Ctarget-feature=+simd128");
    cargo.args(["--package", "featurebox-web", "--release", "--crate-type", "cdylib"]);
    let status = cargo.args(["--", "-Cstrip=symbols"]).status().context("cannot run cargo")?;
    ensure!(status.success(), "the WebAssembly module did not build");
    Ok(shell::target_dir().join("cross").join(WASM).join("release/featurebox_web.wasm"))
}

fn assemble(module: &Path, folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder)?;
    fs::copy(module, folder.join("featurebox.wasm"))?;
    for file in fs::read_dir(shell::root().join("crates/bindings/web/page"))? {
        let file = file?;
        fs::copy(file.path(), folder.join(file.file_name()))?;
    }
    Ok(())
}
