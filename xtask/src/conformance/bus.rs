//! Checks of `featurebox bus` on real captures.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use super::Context;
use crate::shell::Run;

pub(super) const CHECKS: &[super::Check] = &[
    ("captures_decode", captures_decode),
    ("channels_are_found_by_behaviour", channels_are_found_by_behaviour),
    ("sigrok_csv_decodes", sigrok_csv_decodes),
    ("a_simulation_gives_a_stage", a_simulation_gives_a_stage),
];

/// Each capture's path without an extension, and its right reading.
fn captures(context: &Context) -> Result<Vec<(PathBuf, String)>> {
    let mut captures = Vec::new();
    for entry in fs::read_dir(context.shared("i2c")?)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "sr") {
            let reading = |kind| fs::read_to_string(path.with_extension(kind));
            captures.push((
                path.with_extension(""),
                reading("strict.txt").or(reading("expected.txt"))?,
            ));
        }
    }
    ensure!(!captures.is_empty(), "there are no captures in i2c/");
    Ok(captures)
}

fn decodes_to(context: &Context, capture: &Path, expected: &str) -> Result<()> {
    let lines = context.featurebox().args(["bus", "--format", "lines"]).arg(capture).text()?;
    ensure!(lines == expected, "{} gave:\n{lines}", capture.display());
    Ok(())
}

fn captures_decode(context: &Context) -> Result<()> {
    for (stem, expected) in captures(context)? {
        let mut texts = Vec::new();
        for capture in ["sr", "vcd"].map(|extension| stem.with_extension(extension)) {
            decodes_to(context, &capture, &expected)?;
            texts.push(
                context.featurebox().arg("bus").arg(&capture).text()?.replace("libsigrok.", ""),
            );
        }
        ensure!(texts[0] == texts[1], "the two forms of {} have other times", stem.display());
    }
    Ok(())
}

fn channels_are_found_by_behaviour(context: &Context) -> Result<()> {
    for (stem, expected) in captures(context)? {
        let dump = fs::read_to_string(stem.with_extension("vcd"))?;
        let dump = dump.replace(" scl ", " SCL ").replace(" sda ", " SDA ");
        // Names that say nothing, and then probes that were put on the wrong way round.
        for (clock, data) in [(" red ", " blue "), (" sda ", " scl ")] {
            let renamed = context.scratch.join(stem.file_name().unwrap_or_default());
            fs::write(&renamed, dump.replace(" SCL ", clock).replace(" SDA ", data))?;
            decodes_to(context, &renamed, &expected)?;
        }
    }
    Ok(())
}

fn sigrok_csv_decodes(context: &Context) -> Result<()> {
    let stem = context.shared("i2c/ds3231_spikes_cut_end")?;
    let text_of = |capture: &Path| context.featurebox().arg("bus").arg(capture).text();
    let (session, table) = (stem.with_extension("sr"), context.scratch.join("table.csv"));
    let untimed = |text: String| {
        text.lines().map(|line| line.rsplit(" s  ").take(1).collect()).collect::<Vec<String>>()
    };
    for format in ["csv", "csv:label=channel", "csv:label=off", "csv:time=true:label=channel"] {
        let mut export = Command::new("sigrok-cli");
        fs::write(&table, export.arg("-i").arg(&session).args(["-O", format]).text()?)?;
        ensure!(
            untimed(text_of(&table)?) == untimed(text_of(&session)?),
            "{format} reads otherwise"
        );
    }
    Ok(())
}

/// A controller that sets three chips up, on open-drain wires beside a fast clock.
const BENCH: &str = r#"
`timescale 1ns/1ps
module master(output wire scl, output wire sda);
  reg clock, data;
  assign scl = clock ? 1'bz : 1'b0, sda = data ? 1'bz : 1'b0;
  task put(input [7:0] value);
    integer n;
    for (n = 8; n >= 0; n = n - 1) begin
      #2500 data = {value, 1'b0} >> n; #2500 clock = 1; #5000 clock = 0;
    end
  endtask
  task write(input [6:0] chip, input [7:0] register, input [7:0] value);
    begin
      #5000 data = 0; #5000 clock = 0; put({chip, 1'b0}); put(register); put(value);
      #5000 clock = 1; #5000 data = 1;
    end
  endtask
  initial begin
    #100 clock = 1; data = 1;
    write(7'h34, 8'h36, 8'h13); write(7'h5F, 8'h00, 8'h10); write(7'h14, 8'h01, 8'h02);
    #5000 $finish;
  end
endmodule
module bench;
  reg fast = 0;
  always #50 fast = !fast;
  master host();
  initial begin $dumpfile("bench.vcd"); $dumpvars; end
endmodule
"#;

fn a_simulation_gives_a_stage(context: &Context) -> Result<()> {
    fs::write(context.scratch.join("bench.v"), BENCH)?;
    Command::new("iverilog")
        .args(["-o", "bench", "bench.v"])
        .current_dir(&context.scratch)
        .succeed()?;
    Command::new("vvp").arg("bench").current_dir(&context.scratch).succeed()?;
    let text = context.featurebox().args(["bus", "bench.vcd"]).text()?;
    for part in ["SAA4977H 36H dcti_gain=3 dcti_threshold=2", "transfers: 3, warnings: 0"] {
        ensure!(text.contains(part), "no {part:?} in:\n{text}");
    }
    let stages: Vec<_> = text.lines().filter(|line| line.starts_with("-s ")).collect();
    ensure!(stages.len() == 3, "not three stages in:\n{text}");
    let clip = "-f lavfi -i testsrc2=s=720x480:r=30000/1001:d=0.1,format=yuv411p,setfield=bff";
    context.ffmpeg().args(clip.split(' ')).arg("in.y4m").succeed()?;
    for stage in stages {
        context
            .featurebox()
            .args(["video", "in.y4m", "-o", "out.y4m", "--force"])
            .args(stage.split(' '))
            .succeed()
            .context(stage.to_owned())?;
    }
    Ok(())
}
