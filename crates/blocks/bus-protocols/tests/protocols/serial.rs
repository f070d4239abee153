use bus_protocols::serial::{Command, Controller, Device, Event, Lines, Monitor, Protocol, Target};

/// Addresses from 80H up read back the last byte written.
#[derive(Default)]
struct Echo {
    written: Vec<(u8, u8)>,
    sent: Vec<u8>,
}

impl Device for Echo {
    fn address(&mut self, address: u8) -> Option<u8> {
        self.written.last().filter(|_| address >= 0x80).map(|&(_, data)| data)
    }

    fn write(&mut self, address: u8, data: u8) {
        self.written.push((address, data));
    }

    fn sent(&mut self, address: u8) {
        self.sent.push(address);
    }
}

fn waveform(protocol: Protocol, command: Command) -> Vec<Lines> {
    let mut samples = Vec::new();
    Controller::new(protocol, 1).run(command, |lines| {
        samples.push(lines);
        true
    });
    samples
}

#[test]
fn every_byte_is_written_and_read_back() {
    for protocol in [Protocol::Uart0, Protocol::Snert] {
        let (mut target, mut echo) = (Target::new(protocol), Echo::default());
        let mut controller = Controller::new(protocol, 1);
        for data in 0..=u8::MAX {
            let mut tick = |lines| {
                let drive = target.drive();
                target.step(lines, &mut echo);
                drive
            };
            controller.run(Command::Write { address: data >> 1, data }, &mut tick);
            assert_eq!(controller.run(Command::Read { address: 0x81 }, &mut tick), data);
            assert_eq!(echo.written.last(), Some(&(data >> 1, data)));
        }
        assert_eq!((echo.written.len(), echo.sent), (256, vec![0x81; 256]));
    }
}

#[test]
fn bits_go_lowest_first_and_only_the_uart_pauses() {
    let draw = |protocol| -> String {
        let samples = waveform(protocol, Command::Write { address: 0x03, data: 0x40 });
        let bit = |half: &[Lines]| match half[0].clock {
            true => '-',
            false => char::from(b'0' + u8::from(half[1].data)),
        };
        samples.chunks(2).map(bit).collect()
    };
    assert_eq!(draw(Protocol::Snert), "1100000000000010");
    assert_eq!(draw(Protocol::Uart0), "11000000--00000010");
}

#[test]
fn a_reset_recovers_from_a_transfer_cut_at_any_tick() {
    for protocol in [Protocol::Uart0, Protocol::Snert] {
        let broken = waveform(protocol, Command::Read { address: 0x80 });
        let next = [Command::Reset, Command::Write { address: 5, data: 6 }];
        let next = next.map(|command| waveform(protocol, command)).concat();
        for cut in 0..broken.len() {
            let mut target = Target::new(protocol);
            let mut echo = Echo { written: vec![(0, 0)], sent: Vec::new() };
            broken[..cut].iter().chain(&next).for_each(|&lines| target.step(lines, &mut echo));
            assert_eq!(echo.written, [(0, 0), (5, 6)], "cut at {cut}");
            assert!(target.drive());
        }
    }
}

#[test]
fn a_monitor_reports_an_address_sent_alone() {
    let mut monitor = Monitor::new(Protocol::Uart0);
    let samples = [Command::Address(0x7D), Command::Reset].map(|c| waveform(Protocol::Uart0, c));
    let events: Vec<_> = samples.concat().into_iter().filter_map(|l| monitor.step(l)).collect();
    assert_eq!(events, [Event::Address(0x7D), Event::Reset { bits: 8 }]);
}
