//! The deepest stack of a linked program, from the compiler's frame sizes and the call graph.

use std::collections::{BTreeSet, HashMap};
use std::fmt;

use anyhow::{Context, Result};

/// How the linker's padding between functions, 0xD4D4, is disassembled.
const PADDING: (&str, &str) = ("bmi", "#-88");

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stack {
    pub(super) bytes: u64,
    /// Recursion or a call through a pointer may take more.
    pub(super) is_lower_bound: bool,
}

impl Stack {
    fn max(self, other: Self) -> Self {
        let is_lower_bound = self.is_lower_bound || other.is_lower_bound;
        Self { bytes: self.bytes.max(other.bytes), is_lower_bound }
    }
}

impl fmt::Display for Stack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.bytes, if self.is_lower_bound { " or more" } else { "" })
    }
}

#[derive(Default)]
struct Function<'a> {
    /// The frame that the compiler recorded. Routines in assembly have none.
    frame: Option<u64>,
    pushed_bytes: u64,
    moves_stack_otherwise: bool,
    calls_through_pointer: bool,
    callees: BTreeSet<&'a str>,
}

impl<'a> Function<'a> {
    /// Takes note of one instruction of the function `name`.
    fn read(&mut self, name: &str, opcode: &str, operands: &'a str) {
        let operands = operands.split('@').next().unwrap_or_default().trim();
        let target = operands.strip_suffix('>').and_then(|it| it.split_once('<'));
        let subtracted = operands.strip_prefix("sp, #").filter(|_| opcode == "sub");
        if let Some((_, target)) = target.filter(|_| opcode.starts_with(['b', 'c'])) {
            // A tail call counts as a call, which can only overstate the depth.
            let callee = target.split('+').next().unwrap_or(target);
            if callee != name || opcode == "bl" {
                self.callees.insert(callee);
            }
        } else if opcode.starts_with("blx") || opcode.starts_with("bx") && operands != "lr" {
            self.calls_through_pointer = true;
        } else if opcode.starts_with("push") {
            self.pushed_bytes += 4 * operands.split(',').count() as u64;
        } else if let Some(bytes) = subtracted.and_then(|it| it.parse::<u64>().ok()) {
            self.pushed_bytes += bytes;
        } else if operands.starts_with("sp") && !opcode.starts_with("add") || opcode == "vpush" {
            self.moves_stack_otherwise = true;
        }
    }
}

/// `frames` is from `llvm-readobj --stack-sizes`, in GNU style, and `code` from `llvm-objdump -d`.
pub(super) fn deepest(frames: &str, code: &str) -> Result<Stack> {
    let (mut functions, mut name) = (HashMap::<_, Function>::new(), "");
    for line in code.lines() {
        if let Some((_, label)) = line.strip_suffix(">:").and_then(|it| it.split_once('<')) {
            name = label;
        }
        let mut columns = line.splitn(3, '\t').skip(1);
        let (Some(opcode), operands) = (columns.next(), columns.next().unwrap_or_default()) else {
            continue;
        };
        let is_padding = opcode == PADDING.0 && operands.ends_with(PADDING.1);
        if !name.is_empty() && !is_padding {
            functions.entry(name).or_default().read(name, opcode, operands);
        }
    }
    for (size, names) in frames.lines().filter_map(|line| line.trim().split_once(' ')) {
        for name in names.trim().split(", ") {
            functions.entry(name).and_modify(|it| it.frame = size.parse().ok());
        }
    }
    let depths = functions.keys().map(|name| depth(name, &functions, &mut Vec::new()));
    depths.collect::<Result<Vec<_>>>()?.into_iter().reduce(Stack::max).context("there is no code")
}

fn depth<'a>(
    name: &'a str,
    functions: &HashMap<&str, Function<'a>>,
    callers: &mut Vec<&'a str>,
) -> Result<Stack> {
    if callers.contains(&name) {
        return Ok(Stack { bytes: 0, is_lower_bound: true });
    }
    let function = functions.get(name).with_context(|| format!("{name} has no code"))?;
    let pushed = (!function.moves_stack_otherwise).then_some(function.pushed_bytes);
    let frame =
        function.frame.or(pushed).with_context(|| format!("{name} has an unknown frame"))?;
    let mut below = Stack { bytes: 0, is_lower_bound: function.calls_through_pointer };
    callers.push(name);
    for callee in &function.callees {
        below = below.max(depth(callee, functions, callers)?);
    }
    callers.pop();
    Ok(Stack { bytes: frame + below.bytes, ..below })
}

#[cfg(test)]
mod tests {
    const FRAMES: &str = "Stack Sizes:\n  Size  Functions\n  100  top\n  8  twin, small\n";
    const CODE: &str = "0 <top>:\n 0:\tbl\t0x8 <small> @ imm = #4\n 2:\tbne\t0x0 <top+0x2>\n \
        4:\tb.w\t0xc <divide>\n8 <small>:\n 8:\tbx\tlr\n a:\tbmi\t0x0 <top> @ imm = #-88\n\
        c <divide>:\n c:\tpush\t{r4, lr}\n e:\tsub\tsp, #16\n";

    fn ending_with(instruction: &str) -> Option<String> {
        Some(super::deepest(FRAMES, &format!("{CODE} 10:\t{instruction}\n")).ok()?.to_string())
    }

    #[test]
    fn frames_add_up_along_the_deepest_chain_of_calls() {
        assert_eq!(ending_with("nop").unwrap(), "124");
        assert_eq!(ending_with("bl\t0x8 <small>").unwrap(), "132");
    }

    #[test]
    fn pointers_and_recursion_leave_only_a_lower_bound() {
        assert_eq!(ending_with("blx\tr3").unwrap(), "124 or more");
        assert_eq!(ending_with("bl\t0xc <divide>").unwrap(), "124 or more");
    }

    #[test]
    fn a_frame_of_unknown_size_is_an_error() {
        assert_eq!(ending_with("mov\tsp, r4"), None);
    }
}
