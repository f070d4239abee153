//! Runs one instruction on the `i8051` core, and supplies what that leaves out: the time taken, the
//! overflow, auxiliary carry and parity flags, reads of a port's latch, and jumps from a page's end.

use i8051::sfr::SFR_BASE;
use i8051::{Cpu, Flag, Register};

use crate::bus::Bus;

const PAGE: u16 = 0x800;
pub(crate) const RETI: u8 = 0x32;

/// Runs the instruction at the program counter, and gives its length in machine cycles.
pub(crate) fn execute(cpu: &mut Cpu, bus: &mut Bus<'_>) -> u8 {
    let (start, opcode) = (cpu.pc, bus.rom.read(cpu.pc));
    bus.modifies = modifies_in_place(opcode);
    let flags = arithmetic_flags(cpu, bus, opcode);
    if opcode == RETI {
        pop_program_counter(cpu);
    } else {
        cpu.step(bus);
    }
    if let Some((overflow, half_carry)) = flags {
        cpu.psw_set(Flag::OV, overflow);
        cpu.psw_set(Flag::AC, half_carry);
    }
    cpu.psw_set(Flag::P, cpu.a().count_ones() % 2 == 1);
    // AJMP and ACALL stay in the page of the instruction that follows them.
    if opcode & 0x0F == 0x01 {
        cpu.pc = start.wrapping_add(2) / PAGE * PAGE + cpu.pc % PAGE;
    }
    cycles(opcode)
}

/// RETI, without turning the core's own interrupts back on.
fn pop_program_counter(cpu: &mut Cpu) {
    let stack = cpu.register(Register::SP) as u8;
    let bytes = [stack, stack.wrapping_sub(1)].map(|at| cpu.internal_ram[usize::from(at)]);
    cpu.pc = u16::from_be_bytes(bytes);
    cpu.register_set(Register::SP, stack.wrapping_sub(2).into());
}

/// OV and AC after an ADD, ADDC or SUBB.
fn arithmetic_flags(cpu: &Cpu, bus: &Bus<'_>, opcode: u8) -> Option<(bool, bool)> {
    let (sign, carry) = match opcode {
        0x24..=0x2F => (1, false),
        0x34..=0x3F => (1, cpu.psw(Flag::C)),
        0x94..=0x9F => (-1, cpu.psw(Flag::C)),
        _ => return None,
    };
    let next = bus.rom.read(cpu.pc.wrapping_add(1));
    let operand = match opcode & 0x0F {
        4 => next,
        5 if next >= SFR_BASE => cpu.sfr(next, bus),
        5 => cpu.internal_ram(next),
        6 | 7 => cpu.internal_ram(cpu.r(opcode % 2)),
        _ => cpu.r(opcode % 8),
    };
    let result = |part: fn(u8) -> i16| part(cpu.a()) + sign * (part(operand) + i16::from(carry));
    let overflow = i8::try_from(result(|byte| byte.cast_signed().into())).is_err();
    Some((overflow, !(0..16).contains(&result(|byte| (byte % 16).into()))))
}

/// INC, DEC, ORL, ANL, XRL and DJNZ on a byte; JBC, MOV and CPL on a bit.
fn modifies_in_place(opcode: u8) -> bool {
    matches!(
        opcode,
        0x05 | 0x15 | 0x42 | 0x43 | 0x52 | 0x53 | 0x62 | 0x63 | 0xD5 | 0x10 | 0x92 | 0xB2
    )
}

fn cycles(opcode: u8) -> u8 {
    match (opcode >> 4, opcode & 0x0F) {
        // DIV and MUL.
        (0x8 | 0xA, 4) => 4,
        // NOP, and the undefined A5H.
        (0x0, 0) | (0xA, 5) => 1,
        // Jumps, calls, returns, the stack, MOVX, MOVC, DPTR, and logic on the carry.
        (_, 0 | 1) | (0x0..=0x3 | 0x7..=0x9 | 0xE | 0xF, 2) | (0x7..=0xA | 0xE | 0xF, 3) => 2,
        // A constant into a direct address, by logic or by MOV.
        (0x4..=0x6, 3) | (0x7, 5) => 2,
        // MOV between a direct address and anything but A; CJNE; DJNZ.
        (0x8 | 0xA | 0xB, 4..) | (0xD, 5 | 8..) => 2,
        _ => 1,
    }
}
