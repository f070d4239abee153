//! Builds all the parts into one library, and links a program for each form of each part.
//!
//! A program holds only the addresses of the form's functions. So nothing is known of their
//! arguments, and no code is left out because of a setting.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::parts::Part;
use super::stack::{self, Stack};
use crate::cross::{self, CORTEX_M};
use crate::members::Member;
use crate::shell::{self, Missing, Run};

const MANIFEST: &str = "\
[workspace]

[package]
name = 'footprint'
edition = '2024'

[lib]
path = 'lib.rs'
crate-type = ['staticlib']

[profile.release]
opt-level = 's'
lto = true
codegen-units = 1
panic = 'abort'

[dependencies]
";

const PRELUDE: &str = "\
#![no_std]
#![allow(deprecated, unused_imports)]

#[repr(transparent)]
struct Address(*const ());
unsafe impl Sync for Address {}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
";

/// What one form of a part takes, in bytes.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub(super) flash: u64,
    pub(super) stack: Stack,
}

pub(super) struct Footprint {
    pub(super) name: &'static str,
    pub(super) state: u64,
    pub(super) clocked: Option<Cost>,
    pub(super) line: Option<Cost>,
}

pub(super) struct Library {
    /// Where the linker and LLVM's tools are.
    tools: PathBuf,
    folder: PathBuf,
}

impl Library {
    pub(super) fn build(blocks: &[(Member, &[Part])]) -> Result<Self> {
        let mut cargo = cross::cargo("build", CORTEX_M)?;
        let libraries = cross::tool("rustc").args(["--print", "target-libdir"]).text()?;
        let tools = PathBuf::from(libraries.trim_end()).with_file_name("bin");
        let objdump = tools.join("llvm-objdump").with_extension(std::env::consts::EXE_EXTENSION);
        ensure!(objdump.is_file(), Missing("`rustup component add llvm-tools`".into()));

        let (mut manifest, mut source) = (MANIFEST.to_owned(), PRELUDE.to_owned());
        for (block, parts) in blocks {
            let (name, path) = (&block.name, block.folder.display());
            writeln!(manifest, "{name} = {{ path = '{path}', default-features = false }}")?;
            let library = block.library().context("a block is a library")?;
            for (index, part) in parts.iter().enumerate() {
                source += &module(library, &symbol(block, index), part);
            }
        }
        let folder = shell::target_dir().join("footprint");
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("lib.rs"), source)?;
        fs::copy(shell::root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        cargo.current_dir(&folder).env("CARGO_TARGET_DIR", &folder).arg("--release");
        cargo.env("RUSTFLAGS", "-Zemit-stack-sizes").succeed()?;
        Ok(Self { tools, folder })
    }

    pub(super) fn measure(&self, block: &Member, index: usize, part: &Part) -> Result<Footprint> {
        let symbol = symbol(block, index);
        let cost = |form: &str, functions: &[&str]| {
            let cost = (!functions.is_empty()).then(|| self.cost(&format!("{symbol}_{form}")));
            cost.transpose().with_context(|| format!("the {form} form of {}", part.name))
        };
        Ok(Footprint {
            name: part.name,
            state: self.link(&format!("{symbol}_state"), &[".state"])?,
            clocked: cost("clocked", part.clocked)?,
            line: cost("line", part.line)?,
        })
    }

    fn cost(&self, symbol: &str) -> Result<Cost> {
        let flash = self.link(symbol, &[".text", ".rodata", ".data"])?;
        let frames = ["--stack-sizes", "--elf-output-style=GNU", "program"];
        let code = ["--disassemble", "--no-show-raw-insn", "--no-print-imm-hex", "program"];
        let frames = self.tool("llvm-readobj").args(frames).text()?;
        let code = self.tool("llvm-objdump").args(code).text()?;
        Ok(Cost { flash, stack: stack::deepest(&frames, &code)? })
    }

    /// Links what `symbol` reaches into `program`, and gives the total size of these sections.
    fn link(&self, symbol: &str, sections: &[&str]) -> Result<u64> {
        let mut linker = self.tool("rust-lld");
        linker.args(["-flavor", "gnu", "--gc-sections", "--fatal-warnings", "-o", "program"]);
        linker
            .args(["--entry", symbol, &format!("{CORTEX_M}/release/libfootprint.a")])
            .succeed()?;
        let table = self.tool("llvm-size").args(["--format=sysv", "program"]).text()?;
        let rows = table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
        let wanted =
            rows.filter(|row| row.len() == 3 && sections.iter().any(|it| row[0].starts_with(it)));
        wanted.map(|row| Ok(row[1].parse::<u64>()?)).sum()
    }

    fn tool(&self, name: &str) -> Command {
        let mut tool = Command::new(self.tools.join(name));
        tool.current_dir(&self.folder).env_remove("LD_LIBRARY_PATH");
        tool
    }
}

fn symbol(block: &Member, index: usize) -> String {
    format!("{}_{index}", block.name.replace('-', "_"))
}

/// The source of a part's three statics, each in a section that does not count as flash.
fn module(library: &str, symbol: &str, part: &Part) -> String {
    let export = |name: &str, kind: &str, definition: String| {
        format!(
            "#[unsafe(export_name = \"{symbol}_{name}\")]\n#[unsafe(link_section = \".{kind}\")]\n\
             static {}: {definition};\n",
            name.to_uppercase()
        )
    };
    let addresses = |form: &str, functions: &[&str]| {
        let list = functions.iter().map(|it| format!("crate::Address({it} as *const ()),"));
        let definition =
            format!("[crate::Address; {}] = [{}]", functions.len(), String::from_iter(list));
        export(form, &format!("addresses.{symbol}_{form}"), definition)
    };
    let size = String::from_iter(part.state.iter().map(|it| format!(" + size_of::<{it}>()")));
    let state = export("state", &format!("state.{symbol}"), format!("[u8; 0{size}] = [1; _]"));
    let (clocked, line) = (addresses("clocked", part.clocked), addresses("line", part.line));
    format!("mod {symbol} {{\nuse ::{library}::*;\n{state}{clocked}{line}}}\n")
}
