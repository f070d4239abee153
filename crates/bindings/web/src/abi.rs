//! The module's exports and imports. No pointer from JavaScript is ever followed.

use std::cell::RefCell;
use std::io;

use crate::{Part, Session};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Writes at most `len` bytes of the open file to `to`. Returns how many, or -1 after a failure.
    fn read_file(offset: f64, to: *mut u8, len: usize) -> isize;

    /// Reads the message of a panic, which is about to trap.
    fn panicked(message: *const u8, len: usize);
}

struct State {
    session: Session,
    request: Vec<u8>,
    reply: Vec<Part>,
    table: Vec<usize>,
}

thread_local! {
    static STATE: RefCell<State> = {
        std::panic::set_hook(Box::new(|panic| {
            let message = panic.to_string();
            // SAFETY: the host only reads these bytes, and only during the call.
            unsafe { panicked(message.as_ptr(), message.len()) }
        }));
        let (request, reply, table) = Default::default();
        RefCell::new(State { session: Session::new(read_at), request, reply, table })
    };
}

fn read_at(offset: u64, bytes: &mut [u8]) -> io::Result<usize> {
    // SAFETY: the host writes only within the slice, and only during the call.
    let count = unsafe { read_file(offset as f64, bytes.as_mut_ptr(), bytes.len()) };
    let lost = |_| io::Error::other("the browser cannot read it; it may have changed or moved");
    count.try_into().map_err(lost)
}

/// Returns room for a request of `len` bytes: its JSON, and then any samples.
#[unsafe(no_mangle)]
extern "C" fn request(len: usize) -> *mut u8 {
    STATE.with_borrow_mut(|state| {
        state.request.resize(len, 0);
        state.request.as_mut_ptr()
    })
}

/// Answers the request, of which `json_len` bytes are JSON.
///
/// Returns a table: the number of parts in the reply, and then the address and length of each. They
/// stay where they are until the next answer.
#[unsafe(no_mangle)]
extern "C" fn answer(json_len: usize) -> *const usize {
    STATE.with_borrow_mut(|State { session, request, reply, table }| {
        reply.clear();
        let (json, samples) = request.split_at(json_len.min(request.len()));
        *reply = session.answer(json, samples);
        let places = reply.iter().map(Part::bytes).flat_map(|it| [it.as_ptr() as usize, it.len()]);
        *table = [reply.len()].into_iter().chain(places).collect();
        table.as_ptr()
    })
}
