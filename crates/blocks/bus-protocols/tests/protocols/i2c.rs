use bus_protocols::i2c::{Command, Controller, Device, Error, Event, Lines, Monitor, Target};
use featurebox_core::SplitMix64;

const ADDRESS: u8 = 0x50;

/// Four bytes with auto-increment. It refuses other subaddresses.
#[derive(Default)]
struct Memory {
    bytes: [u8; 4],
    pointer: usize,
    reads: usize,
    stops: usize,
    delay: u32,
    waited: u32,
}

impl Device for Memory {
    fn select(&mut self, address: u8, _: bool) -> bool {
        address == ADDRESS
    }

    fn subaddress(&mut self, byte: u8) -> bool {
        self.pointer = usize::from(byte);
        self.pointer < self.bytes.len()
    }

    fn write(&mut self, byte: u8) -> bool {
        self.bytes[self.pointer % 4] = byte;
        self.pointer += 1;
        true
    }

    fn read(&mut self) -> u8 {
        (self.reads, self.pointer) = (self.reads + 1, self.pointer + 1);
        self.bytes[(self.pointer - 1) % 4]
    }

    fn stop(&mut self) {
        self.stops += 1;
    }

    fn ready(&mut self) -> bool {
        self.waited = if self.waited < self.delay { self.waited + 1 } else { 0 };
        self.waited == 0
    }
}

#[derive(Default)]
struct Bench {
    target: Target,
    memory: Memory,
    monitor: Monitor,
    log: Vec<String>,
    ticks: u32,
}

impl Bench {
    /// The target's drive is registered, as in a chip.
    fn tick(&mut self, lines: Lines) -> Lines {
        let drive = self.target.drive();
        self.log.extend(self.monitor.step(lines & drive).map(token));
        self.target.step(lines, &mut self.memory);
        self.ticks += 1;
        drive
    }

    fn transfer(&mut self, address: u8, bytes: &[u8], buffer: &mut [u8]) -> Result<(), Error> {
        Controller::new(1).write_read(address, bytes, buffer, |lines| self.tick(lines))
    }

    fn log(&mut self) -> String {
        std::mem::take(&mut self.log).join(" ")
    }
}

fn token(event: Event) -> String {
    match event {
        Event::Start => "S".into(),
        Event::RepeatedStart => "Sr".into(),
        Event::Stop => "P".into(),
        Event::Address { address, read } => format!("{address:02X}{}", ["W", "R"][read as usize]),
        Event::Data(byte) => format!("{byte:02X}"),
        Event::Ack => "A".into(),
        Event::Nack => "N".into(),
    }
}

#[test]
fn a_write_is_read_back_after_a_repeated_start() {
    let (mut bench, mut buffer) = (Bench::default(), [0; 2]);
    bench.transfer(ADDRESS, &[1, 0xC3, 0x5A], &mut []).unwrap();
    assert_eq!(bench.log(), "S 50W A 01 A C3 A 5A A P");
    bench.transfer(ADDRESS, &[1], &mut buffer).unwrap();
    assert_eq!(bench.log(), "S 50W A 01 A Sr 50R A C3 A 5A N P");
    assert_eq!((buffer, bench.memory.reads, bench.memory.stops), ([0xC3, 0x5A], 2, 2));
}

#[test]
fn a_nack_ends_the_transfer_with_a_stop() {
    let mut bench = Bench::default();
    assert_eq!(bench.transfer(0x51, &[0], &mut []), Err(Error::AddressNack));
    assert_eq!(bench.transfer(ADDRESS, &[9, 9], &mut []), Err(Error::DataNack));
    assert_eq!(bench.transfer(0x80, &[0], &mut []), Err(Error::AddressRange));
    assert_eq!(bench.log(), "S 51W N P S 50W A 09 N P");
    assert_eq!(bench.memory.stops, 1);
}

#[test]
fn the_controller_waits_for_a_stretched_clock() {
    for delay in (1..8).chain([500]) {
        let (mut bench, mut buffer) = (Bench::default(), [0; 2]);
        bench.memory = Memory { bytes: [0, 0, 0x12, 0x84], delay, ..Memory::default() };
        bench.transfer(ADDRESS, &[2], &mut buffer).unwrap();
        assert_eq!(bench.log(), "S 50W A 02 A Sr 50R A 12 A 84 N P", "delay {delay}");
        assert_eq!(buffer, [0x12, 0x84]);
        assert!(bench.ticks > 4 * delay);
    }
}

#[test]
fn a_wire_held_low_is_an_error_and_not_a_hang() {
    for held in [Lines { scl: false, sda: true }, Lines { scl: true, sda: false }] {
        let mut controller = Controller::new(1).with_stretch_limit(100);
        assert_eq!(controller.write_read(ADDRESS, &[0], &mut [], |_| held), Err(Error::Stuck));
        assert_eq!(controller.drive(), Lines::IDLE);
    }
}

#[test]
fn a_controller_that_loses_arbitration_lets_go() {
    let mut controller = Controller::new(1);
    controller.run(Command::Start, |_| Lines::IDLE).unwrap();
    let result = controller.run(Command::Write(0x01), |_| Lines { scl: true, sda: false });
    assert_eq!((result, controller.drive()), (Err(Error::ArbitrationLoss), Lines::IDLE));
}

#[test]
fn the_bus_recovers_from_a_transfer_cut_at_any_tick() {
    let mut whole = Vec::new();
    let mut bench = Bench::default();
    let record = |lines| {
        whole.push(lines);
        bench.tick(lines)
    };
    Controller::new(1).write_read(ADDRESS, &[0], &mut [0; 2], record).unwrap();
    for cut in 0..whole.len() {
        let mut bench = Bench::default();
        for &lines in &whole[..cut] {
            bench.tick(lines);
        }
        bench.transfer(ADDRESS, &[3, 0x77], &mut []).unwrap();
        assert_eq!(bench.memory.bytes, [0, 0, 0, 0x77], "cut at {cut}");
    }
}

#[test]
fn noise_never_wedges_a_target() {
    let (mut bench, mut random) = (Bench::default(), SplitMix64::new(1));
    for round in 0..=u8::MAX {
        let mut controller = Controller::new(1);
        for command in [Command::Start, Command::Write(ADDRESS << 1 | round & 1)] {
            assert!(controller.run(command, |lines| bench.tick(lines)).unwrap().ack);
        }
        for _ in 0..round % 61 {
            let bits = random.next_u64();
            bench.tick(Lines { scl: bits & 1 != 0, sda: bits & 2 != 0 });
        }
        bench.transfer(ADDRESS, &[0, round], &mut []).unwrap();
        assert_eq!(bench.memory.bytes[0], round);
    }
}

#[test]
fn both_wires_changing_at_once_is_a_clock_edge() {
    let mut monitor = Monitor::starting_at(Lines { scl: false, sda: false });
    assert_eq!(monitor.step(Lines::IDLE), None);
    assert_eq!(monitor.step(Lines { scl: true, sda: false }), Some(Event::Start));
    let events = [true, false].repeat(4).into_iter().flat_map(|sda| {
        [monitor.step(Lines { scl: false, sda: !sda }), monitor.step(Lines { scl: true, sda })]
    });
    let events: Vec<_> = events.flatten().collect();
    assert_eq!(events, [Event::Address { address: 0x55, read: false }]);
}

#[test]
fn a_transaction_joins_neighbouring_operations() {
    use embedded_hal::i2c::Operation::{Read, Write};

    let (mut bench, mut first, mut second) = (Bench::default(), [0], [0]);
    bench.memory.bytes = [0, 1, 2, 3];
    let mut run = |operations: &mut [_]| {
        Controller::new(1).transaction(ADDRESS, operations, |lines| bench.tick(lines)).unwrap();
        bench.log()
    };
    let joined =
        &mut [Write(&[0]), Write(&[7]), Read(&mut first), Read(&mut second), Read(&mut [])];
    assert_eq!(run(joined), "S 50W A 00 A 07 A Sr 50R A 01 A 02 N P");
    assert_eq!(run(&mut []), "");
    assert!(run(&mut [Read(&mut [])]).ends_with('P'));
}
