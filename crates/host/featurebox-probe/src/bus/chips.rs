//! What transfers mean to the chips that we know.

use std::collections::HashSet;

use featurebox_regmap::{Access, Field, RegisterFile};

use super::options::{Address, Protocol};
use super::timing::{self, Minima};
use super::transfer::{Byte, Ending, Opening, Transfer};
use crate::capture::Clock;

/// What one transfer did.
#[derive(Debug, Default)]
pub(super) struct Meaning {
    pub(super) chip: Option<&'static str>,
    pub(super) accesses: Vec<RegisterAccess>,
    pub(super) warnings: Vec<String>,
}

#[derive(Debug)]
pub(super) struct RegisterAccess {
    pub(super) register: u8,
    pub(super) read: bool,
    /// `None` if the register was only addressed.
    pub(super) data: Option<u8>,
    pub(super) fields: Codes,
}

/// Fields by name, with their codes.
pub(super) type Codes = Vec<(&'static str, u16)>;

/// A chip's registers as the bus has left them.
struct Chip {
    registers: Box<dyn RegisterFile>,
    address: Option<u8>,
    minima: Minima,
    /// The subaddress that follows one.
    next: fn(u8) -> u8,
    /// Whether a subaddress with its top bit set is for reads, and any other for writes.
    has_two_pointers: bool,
    /// The subaddresses of the next write and of the next read, once one has been sent.
    pointers: [Option<u8>; 2],
    /// Below this, the registers are real but not published.
    first_published: u8,
    /// The settings that the capture has shown.
    seen: HashSet<&'static str>,
}

impl Chip {
    fn new(registers: impl RegisterFile + 'static, address: Option<u8>, minima: Minima) -> Self {
        Self {
            registers: Box::new(registers),
            address,
            minima,
            next: |subaddress| subaddress.wrapping_add(1),
            has_two_pointers: false,
            pointers: [None; 2],
            first_published: 0,
            seen: HashSet::new(),
        }
    }

    fn on_i2c() -> Vec<Self> {
        let besic =
            Self::new(saa4977h::Registers::RESET, Some(saa4977h::ADDRESS), timing::FAST_MODE);
        let captions =
            Self::new(saa5252::Registers::RESET, Some(saa5252::ADDRESS), timing::SAA5252);
        let stops_at_the_ends =
            |at: u8| if [0x04, 0x82].contains(&at) { at } else { at.wrapping_add(1) };
        vec![
            Self { first_published: 0x30, ..besic },
            Self { next: stops_at_the_ends, has_two_pointers: true, ..captions },
            Self::new(saf7167ahw::Registers::RESET, Some(saf7167ahw::ADDRESS), timing::FAST_MODE),
        ]
    }

    fn name(&self) -> &'static str {
        self.registers.map().chip
    }

    fn follow_i2c(&mut self, transfer: &Transfer, meaning: &mut Meaning) {
        let taken = |byte: &&Byte| transfer.read || byte.acknowledged != Some(false);
        let mut bytes = transfer.bytes.iter().take_while(taken).map(|byte| byte.value).peekable();
        let is_fresh_write = !transfer.read && transfer.opening != Opening::Continued;
        let mut side = usize::from(self.has_two_pointers && transfer.read);
        if let Some(register) = bytes.next_if(|_| is_fresh_write) {
            side = usize::from(self.has_two_pointers && !register.is_ascii());
            self.pointers[side] = Some(register);
            if bytes.peek().is_none() {
                meaning.accesses.push(RegisterAccess {
                    register,
                    read: false,
                    data: None,
                    fields: Vec::new(),
                });
            }
        }
        for data in bytes {
            let Some(register) = self.pointers[side] else { return };
            self.access(register, transfer.read, data, meaning);
            self.pointers[side] = Some((self.next)(register));
        }
    }

    /// Follows a transfer of SNERT or the UART. False if the address is not this chip's.
    fn follow_serial(&mut self, transfer: &Transfer, meaning: &mut Meaning) -> bool {
        let Some(Byte { value: register, .. }) = transfer.address else { return false };
        let map = self.registers.map();
        let Some(field) = map.fields_at(map.resolve(register, 0).0).next() else { return false };
        let data = transfer.bytes.first().map(|byte| byte.value);
        match data.or((field.access == Access::Address).then_some(0)) {
            Some(byte) => self.access(register, field.access == Access::Read, byte, meaning),
            None => meaning.warnings.push(format!("{register:02X}H has no data byte")),
        }
        meaning.accesses.iter_mut().for_each(|access| access.data = data);
        true
    }

    fn access(&mut self, register: u8, read: bool, data: u8, meaning: &mut Meaning) {
        let map = self.registers.map();
        let (base, byte) = map.resolve(register, data);
        let allowed = if read { Access::is_readable } else { Access::is_writable };
        let fields: Vec<&Field> = map.fields_at(base).filter(|it| allowed(it.access)).collect();
        let mut warn = |text| meaning.warnings.push(format!("{register:02X}H {text}"));
        if fields.is_empty() && register >= self.first_published {
            warn(format!("is reserved: it cannot be {}", if read { "read" } else { "written" }));
        } else if !fields.is_empty() {
            self.registers.set_byte(base, byte);
            let stray = byte & map.reserved_bits(base);
            if stray != 0 && !read {
                warn(format!("has reserved bits set: 0x{stray:02X}"));
            }
        }
        let code = |field: &Field| self.registers.get(field.name).unwrap_or(field.reset);
        for field in fields.iter().filter(|field| field.reserved.contains(&code(field))) {
            warn(format!("{}={} is a reserved value", field.name, code(field)));
        }
        let codes = fields.iter().map(|field| (field.name, code(field))).collect();
        meaning.accesses.push(RegisterAccess { register, read, data: Some(data), fields: codes });
        self.seen.extend(fields.iter().filter(|it| it.access.is_setting()).map(|it| it.name));
    }
}

/// The type numbers of the chips that have an I2C address.
pub(super) fn i2c_names() -> Vec<&'static str> {
    Chip::on_i2c().iter().map(Chip::name).collect()
}

/// Whether the SAA7158 answers to an address on SNERT or the UART.
pub(super) fn is_serial_register(address: u8) -> bool {
    let map = saa7158::Registers::RESET.map();
    map.fields_at(map.resolve(address, 0).0).next().is_some()
}

/// The chips that can be on one bus.
pub(super) struct Chips {
    protocol: Protocol,
    chips: Vec<Chip>,
}

impl Chips {
    pub(super) fn new(protocol: Protocol, addresses: &[Address]) -> Self {
        let mut chips = match protocol {
            Protocol::I2c => Chip::on_i2c(),
            _ => vec![Chip::new(saa7158::Registers::RESET, None, timing::SERIAL)],
        };
        for &Address { chip: name, address } in addresses {
            for chip in &mut chips {
                let others = chip.address.filter(|&own| own != address);
                chip.address = if chip.name() == name { Some(address) } else { others };
            }
        }
        Self { protocol, chips }
    }

    pub(super) fn follow(&mut self, transfer: &Transfer, clock: &Clock) -> Meaning {
        let mut meaning = Meaning { warnings: faults(transfer), ..Meaning::default() };
        let mut minima = self.protocol.serial().map(|_| timing::SERIAL);
        for chip in &mut self.chips {
            let is_meant = match (self.protocol, transfer.address) {
                (Protocol::I2c, Some(address)) if chip.address == Some(address.value) => {
                    if address.acknowledged == Some(true) {
                        chip.follow_i2c(transfer, &mut meaning);
                    }
                    true
                }
                (Protocol::I2c, _) => false,
                _ => chip.follow_serial(transfer, &mut meaning),
            };
            if is_meant {
                (meaning.chip, minima) = (Some(chip.name()), Some(chip.minima));
            }
        }
        meaning.warnings.extend(transfer.shortest.faults(minima.unwrap_or_default(), clock));
        meaning
    }

    /// Each chip that the capture has shown settings of, and those settings.
    pub(super) fn settings(&self) -> Vec<(&'static str, Codes)> {
        let of = |chip: &Chip| {
            let seen = chip.registers.map().fields.iter().filter(|it| chip.seen.contains(it.name));
            (
                chip.name(),
                seen.filter_map(|it| Some((it.name, chip.registers.get(it.name)?))).collect(),
            )
        };
        self.chips.iter().filter(|chip| !chip.seen.is_empty()).map(of).collect()
    }
}

/// What went wrong on the wires, whatever the device.
fn faults(transfer: &Transfer) -> Vec<String> {
    let refused = |byte: &&Byte| byte.acknowledged == Some(false);
    let mut faults = Vec::new();
    if let Some(Byte { value, .. }) = transfer.address.iter().find(refused) {
        faults.push(format!("NACK: no device acknowledged address {value:02X}H"));
    } else if let Some(Byte { value, .. }) = transfer.bytes.iter().find(refused)
        && !transfer.read
    {
        faults.push(format!("NACK: the byte {value:02X}H was not acknowledged"));
    }
    if transfer.ending == Ending::Cut && transfer.opening != Opening::Bare {
        faults.push("the capture ends before the STOP".into());
    } else if transfer.stray_bits > 0 {
        faults.push(format!("a byte is broken off after {} of its bits", transfer.stray_bits));
    }
    if transfer.has_unknown {
        faults.push("a wire is x, and is taken to keep its last level".into());
    }
    faults
}
