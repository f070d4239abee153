//! The catalogue, and a model's ports and timing.

use std::collections::BTreeSet;
use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;
use std::ptr;
use std::sync::{LazyLock, Mutex, PoisonError};

use featurebox_models::{self as models, CATALOGUE, Entry};

use crate::model::Handle;
use crate::pointer::{given, text};
use crate::status::*;

/// An input or an output: a bundle of wires whose value is one number.
#[derive(Debug)]
#[repr(C)]
pub struct Port {
    /// It lasts as long as the library.
    pub name: *const c_char,
    /// Its lowest value.
    pub min: i64,
    /// Its highest value.
    pub max: i64,
    /// How many wires it has.
    pub bits: u32,
    /// An analog port carries volts with 24 fraction bits, and others have 0.
    pub fraction_bits: u32,
}

/// The spec of each form of each model, from index 0. It is null past the last.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_catalogue(index: usize) -> *const c_char {
    static FORMS: LazyLock<Vec<String>> =
        LazyLock::new(|| CATALOGUE.iter().flat_map(Entry::forms).collect());
    let mut spec = ptr::null();
    guard(|| {
        spec = FORMS.get(index).map_or(spec, |form| lasting(form));
        Ok(())
    });
    spec
}

/// How many values there are in a row of inputs, and in a row of outputs.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_ports(
    model: Option<&Handle>,
    inputs: Option<&mut MaybeUninit<usize>>,
    outputs: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guard(|| {
        let model = &given(model, "model")?.model;
        let (inputs, outputs) = (given(inputs, "inputs")?, given(outputs, "outputs")?);
        inputs.write(model.inputs().len());
        outputs.write(model.outputs().len());
        Ok(())
    })
}

/// A block's rows from an input to its result, and the first rows, which depend on the power-up
/// state of its data registers. Both are 0 for a chip, whose paths differ in length.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_timing(
    model: Option<&Handle>,
    latency: Option<&mut MaybeUninit<usize>>,
    warm_up: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guard(|| {
        let model = &given(model, "model")?.model;
        let (latency, warm_up) = (given(latency, "latency")?, given(warm_up, "warm_up")?);
        latency.write(model.latency());
        warm_up.write(model.warm_up());
        Ok(())
    })
}

/// The input at `index` in a row.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_input(
    model: Option<&Handle>,
    index: usize,
    port: Option<&mut MaybeUninit<Port>>,
) -> Status {
    guard(|| Side::inputs(model)?.describe(index, port))
}

/// The output at `index` in a row.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_output(
    model: Option<&Handle>,
    index: usize,
    port: Option<&mut MaybeUninit<Port>>,
) -> Status {
    guard(|| Side::outputs(model)?.describe(index, port))
}

/// Where the input `name`, in either case, is in a row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_find_input(
    model: Option<&Handle>,
    name: *const c_char,
    index: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the crate's contract.
    guard(|| Side::inputs(model)?.find(unsafe { text(name, "name") }?, index))
}

/// Where the output `name`, in either case, is in a row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_find_output(
    model: Option<&Handle>,
    name: *const c_char,
    index: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the crate's contract.
    guard(|| Side::outputs(model)?.find(unsafe { text(name, "name") }?, index))
}

/// A model's inputs or its outputs.
struct Side<'a> {
    handle: &'a Handle,
    noun: &'static str,
    ports: &'a [models::Port],
}

impl<'a> Side<'a> {
    fn inputs(model: Option<&'a Handle>) -> Result<Self> {
        given(model, "model").map(|it| Self { handle: it, noun: "input", ports: it.model.inputs() })
    }

    fn outputs(model: Option<&'a Handle>) -> Result<Self> {
        Self::inputs(model).map(|it| Self {
            noun: "output",
            ports: it.handle.model.outputs(),
            ..it
        })
    }

    fn describe(&self, index: usize, port: Option<&mut MaybeUninit<Port>>) -> Result {
        let found = self.ports.get(index).ok_or_else(|| self.lacks(&index.to_string()))?;
        given(port, "port")?.write(Port {
            name: lasting(found.name),
            min: *found.range.start(),
            max: *found.range.end(),
            bits: found.bits,
            fraction_bits: found.fraction_bits,
        });
        Ok(())
    }

    fn find(&self, name: &str, index: Option<&mut MaybeUninit<usize>>) -> Result {
        let found = self.ports.iter().position(|port| port.name.eq_ignore_ascii_case(name));
        given(index, "index")?.write(found.ok_or_else(|| self.lacks(name))?);
        Ok(())
    }

    fn lacks(&self, name: &str) -> Failure {
        let Failure(status, cause) = self.handle.lacks(self.noun, name);
        let names = Vec::from_iter(self.ports.iter().map(|port| port.name)).join(", ");
        Failure(status, format!("{cause}; the {}s are {names}", self.noun))
    }
}

/// A copy of a name from the catalogue that is never freed. Each name is copied once.
fn lasting(name: &str) -> *const c_char {
    static NAMES: Mutex<BTreeSet<CString>> = Mutex::new(BTreeSet::new());
    let (mut names, name) = (NAMES.lock().unwrap_or_else(PoisonError::into_inner), c_string(name));
    names.insert(name.clone());
    names.get(&name).map_or(ptr::null(), |kept| kept.as_ptr())
}
