//! Designs written from the blocks' READMEs, simulated by Icarus Verilog against `featurebox vectors`.

use std::fs;
use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use super::{Check, Context};
use crate::shell::{self, Run};

pub(super) const CHECKS: &[Check] = &[
    ("median", |context| passes(context, "median-lfr", "median")),
    ("two_medians", |context| passes(context, "median-lfr:form=saa7158", "two_medians")),
    ("matrix", |context| passes(context, "matrix601", "matrix")),
    ("dcti", |context| passes(context, "dcti:form=saa7158,gain=2,range=3", "dcti")),
    ("rounding_fault", rounding_fault),
    ("extra_register", extra_register),
];

/// What the test bench writes.
const TRACES: [&str; 2] = ["output.hex", "output.vcd"];

fn passes(context: &Context, block: &str, design: &str) -> Result<()> {
    simulate(context, block, design, &[])?;
    ends(context, &[], 0, "all 10000 clocks match")
}

/// Products that are cut off, not rounded, are wrong by one code now and then.
fn rounding_fault(context: &Context) -> Result<()> {
    simulate(context, "matrix601", "matrix", &["-DTRUNCATE"])?;
    ends(context, &[], 1, "first difference at clock")?;
    ends(context, &[], 1, "by at most 1\n")
}

fn extra_register(context: &Context) -> Result<()> {
    simulate(context, "median-lfr:form=saa7158", "two_medians", &["-DREGISTERED"])?;
    ends(context, &[], 1, "latency error: the values are right, but 1 clock late")?;
    ends(context, &["--latency", "2"], 0, "clocks match")
}

/// Writes the vectors of `block`, and runs the module `design` on them.
fn simulate(context: &Context, block: &str, design: &str, defines: &[&str]) -> Result<()> {
    context.featurebox().args(["vectors", block, "-o", "vectors"]).succeed()?;
    let manifest = fs::read(context.scratch.join("vectors/manifest.json"))?;
    let manifest: serde_json::Value = serde_json::from_slice(&manifest)?;
    let bits = |side: &str| -> Option<u64> {
        manifest[side].as_array()?.iter().map(|port| port["bits"].as_u64()).sum()
    };
    let (inputs, outputs) = bits("inputs").zip(bits("outputs")).context("a port has no width")?;
    let sources = shell::root().join("xtask/verilog");
    let mut compiler = Command::new("iverilog");
    compiler.current_dir(&context.scratch).args(["-g2005", "-o", "bench.vvp"]).args(defines);
    compiler.args([format!("-DDESIGN={design}"), format!("-DROWS={}", manifest["rows"])]);
    compiler.args([format!("-DINPUTS={inputs}"), format!("-DOUTPUTS={outputs}")]);
    compiler.args([sources.join("bench.v"), sources.join(design).with_extension("v")]).succeed()?;
    Command::new("vvp").current_dir(&context.scratch).arg("bench.vvp").succeed()?;
    Ok(())
}

/// Checks each trace, and demands this exit status and these words.
fn ends(context: &Context, options: &[&str], status: i32, words: &str) -> Result<()> {
    for trace in TRACES {
        let check = ["vectors", "vectors", "--check", trace];
        let output = context.featurebox().args(check).args(options).finish()?;
        let message = String::from_utf8_lossy(&output.stderr);
        let as_due = output.status.code() == Some(status) && message.contains(words);
        ensure!(as_due, "expected status {status} and {words:?}; got {}: {message}", output.status);
    }
    Ok(())
}
