//! The decoder of one service.

use core::ops::Range;

use crate::captions::Captions;
use crate::demux::{Demux, Routed};
use crate::link::Link;
use crate::{COLUMNS, Change, Presentation, Screen, Service, Settings, Step, has_odd_parity, text};

/// Turns the pairs of one field into the screen of one service.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoder<const WIDTH: usize = COLUMNS> {
    service: Service,
    demux: Demux,
    link: Link,
    memory: Captions<WIDTH>,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[const WIDTH: usize] Decoder<WIDTH>, "a caption decoder", version 1:
    { service, demux, link, memory }
}

impl Decoder {
    /// A decoder with empty memories and its display enabled.
    pub const fn new(service: Service) -> Self {
        Self::wide(service)
    }
}

impl<const WIDTH: usize> Decoder<WIDTH> {
    /// As [`Decoder::new`], with rows of `WIDTH` columns for [`Settings::keep_overflow`].
    pub const fn wide(service: Service) -> Self {
        const { assert!(WIDTH >= COLUMNS, "a row needs at least 32 columns") };
        let presentation = if service.is_text() { Presentation::Text } else { Presentation::PopOn };
        Self {
            service,
            demux: Demux::new(service.in_field_2()),
            link: Link::ENABLED,
            memory: Captions::new(presentation),
        }
    }

    /// Takes one frame of the service's field: its two bytes with their parity bits, or `None` if
    /// it has no data.
    pub fn step(&mut self, settings: &Settings, pair: Option<[u8; 2]>) -> Step {
        let routed = self.demux.step(pair);
        let intact = pair.is_some_and(|pair| pair.into_iter().all(has_odd_parity));
        let valid = intact && routed != Routed::Unassigned;
        let flipped = self.link.step(settings, valid);
        if flipped && !self.link.enabled {
            self.memory.erase();
        }
        let step = match routed {
            Routed::Service(to, code) if to == self.service && (valid || self.link.enabled) => {
                let Captions { displayed, cursor, .. } = &mut self.memory;
                match to.is_text() {
                    true => text::apply(settings, displayed, cursor, code),
                    false => self.memory.apply(settings, code),
                }
            }
            _ => Step::default(),
        };
        Step { change: if flipped { Some(Change::Replaced) } else { step.change }, ..step }
    }

    /// The service being decoded.
    pub const fn service(&self) -> Service {
        self.service
    }

    /// Turns to `service`. If that is another one, both memories are erased.
    pub fn select(&mut self, service: Service) {
        if service == self.service {
            return;
        }
        let fresh = Self::wide(service);
        if service.in_field_2() != self.service.in_field_2() {
            self.demux = fresh.demux;
        }
        (self.service, self.memory) = (service, fresh.memory);
    }

    /// Erases both memories.
    pub fn erase(&mut self) {
        self.memory.erase();
    }

    /// Whether the data is good enough for a receiver to show the displayed memory.
    pub const fn is_enabled(&self) -> bool {
        self.link.enabled
    }

    /// The displayed memory.
    pub const fn screen(&self) -> &Screen<WIDTH> {
        &self.memory.displayed
    }

    /// The displayed memory, for a receiver that shares it with its own menus.
    pub const fn screen_mut(&mut self) -> &mut Screen<WIDTH> {
        &mut self.memory.displayed
    }

    /// How the next characters will reach the screen.
    pub const fn presentation(&self) -> Presentation {
        self.memory.presentation
    }

    /// The row, from 0, that the next character goes to.
    pub const fn cursor_row(&self) -> usize {
        self.memory.cursor.row
    }

    /// The rows that roll, if the screen shows a roll-up caption or Text.
    pub fn window(&self) -> Option<Range<usize>> {
        self.memory.window.clone()
    }
}
