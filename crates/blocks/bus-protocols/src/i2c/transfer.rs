//! Whole transfers, clocked through a function that ticks the other devices.

#[cfg(feature = "embedded-hal")]
use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource, Operation};

use super::{Command, Controller, Error, Lines, Reply};

const HIGHEST_ADDRESS: u8 = 0x7F;

impl Controller {
    /// Runs one command. `tick` takes the controller's drive for one tick and returns the others'.
    pub fn run(
        &mut self,
        command: Command,
        mut tick: impl FnMut(Lines) -> Lines,
    ) -> Result<Reply, Error> {
        self.begin(command);
        loop {
            if let Some(result) = self.step(tick(self.drive())) {
                return result;
            }
        }
    }

    /// Writes `bytes`, then fills `buffer` after a repeated START. Either may be empty.
    ///
    /// `tick` is as for [`run`](Self::run). A NACK ends the transfer with a STOP.
    pub fn write_read(
        &mut self,
        address: u8,
        bytes: &[u8],
        buffer: &mut [u8],
        tick: impl FnMut(Lines) -> Lines,
    ) -> Result<(), Error> {
        Transfer::run(self, address, tick, |transfer| {
            if !bytes.is_empty() || buffer.is_empty() {
                transfer.write(bytes)?;
            }
            if buffer.is_empty() { Ok(()) } else { transfer.read(buffer, false) }
        })
    }

    /// Carries out `embedded_hal::i2c::I2c::transaction` on the wires. `tick` is as for
    /// [`run`](Self::run), so this one call is all that a chip model needs to implement the trait.
    #[cfg(feature = "embedded-hal")]
    pub fn transaction(
        &mut self,
        address: u8,
        mut operations: &mut [Operation<'_>],
        tick: impl FnMut(Lines) -> Lines,
    ) -> Result<(), Error> {
        Transfer::run(self, address, tick, |transfer| {
            while let Some((operation, rest)) = core::mem::take(&mut operations).split_first_mut() {
                match operation {
                    Operation::Write(bytes) => transfer.write(bytes)?,
                    Operation::Read(buffer) => transfer.read(buffer, read_continues(rest))?,
                }
                operations = rest;
            }
            Ok(())
        })
    }
}

/// Whether `rest` reads a byte before it next writes.
#[cfg(feature = "embedded-hal")]
fn read_continues(rest: &[Operation<'_>]) -> bool {
    let next = rest.iter().find(|operation| !matches!(operation, Operation::Read([])));
    matches!(next, Some(Operation::Read(_)))
}

#[cfg(feature = "embedded-hal")]
impl embedded_hal::i2c::Error for Error {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::AddressRange => ErrorKind::Other,
            Self::AddressNack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
            Self::DataNack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data),
            Self::ArbitrationLoss => ErrorKind::ArbitrationLoss,
            Self::Stuck => ErrorKind::Bus,
        }
    }
}

/// One START to STOP.
struct Transfer<'a, Tick> {
    controller: &'a mut Controller,
    tick: Tick,
    address: u8,
    /// The direction last addressed.
    reading: Option<bool>,
}

impl<'a, Tick: FnMut(Lines) -> Lines> Transfer<'a, Tick> {
    fn run(
        controller: &'a mut Controller,
        address: u8,
        tick: Tick,
        body: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if address > HIGHEST_ADDRESS {
            return Err(Error::AddressRange);
        }
        let mut transfer = Self { controller, tick, address, reading: None };
        let result = body(&mut transfer);
        let bus_lost = matches!(result, Err(Error::ArbitrationLoss | Error::Stuck));
        if transfer.reading.is_some() && !bus_lost {
            transfer.command(Command::Stop)?;
        }
        result
    }

    fn command(&mut self, command: Command) -> Result<Reply, Error> {
        self.controller.run(command, &mut self.tick)
    }

    fn send(&mut self, byte: u8, refused: Error) -> Result<(), Error> {
        if self.command(Command::Write(byte))?.ack { Ok(()) } else { Err(refused) }
    }

    fn turn(&mut self, read: bool) -> Result<(), Error> {
        if self.reading.replace(read) == Some(read) {
            return Ok(());
        }
        self.command(Command::Start)?;
        self.send(self.address << 1 | u8::from(read), Error::AddressNack)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.turn(false)?;
        bytes.iter().try_for_each(|&byte| self.send(byte, Error::DataNack))
    }

    fn read(&mut self, buffer: &mut [u8], continues: bool) -> Result<(), Error> {
        self.turn(true)?;
        let count = buffer.len();
        for (index, byte) in buffer.iter_mut().enumerate() {
            *byte = self.command(Command::Read { ack: continues || index + 1 < count })?.byte;
        }
        Ok(())
    }
}
