//! The boards around the SAA4977H. All have its pins, without the input bus.

use featurebox_boards::tv2000::FIELD_WORDS;
use featurebox_boards::tv2000_motion::{STORE_WORDS, Workspace, workspace_words};
use featurebox_boards::{Backend, tv2000, tv2000_motion, tv2000_nr};
use featurebox_regmap::RegisterFile;
use saa4977h::{Inputs, Outputs, Saa4977h};
use serde::{Deserialize, Serialize};

use super::host::Host;
use super::pins::{applied, outputs_of};
use super::saa4977h::declare_on;
use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;

const REAL: &str = "the memories have their real sizes";

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    declare_on(tv2000::Board::new(vec![0; FIELD_WORDS]).expect(REAL), fields)
}

pub(crate) fn declare_nr(fields: &mut Fields) -> Result<Design> {
    let mut board = tv2000_nr::Board::new(vec![0; FIELD_WORDS]).expect(REAL);
    board.set_registers(fields.registers(board.registers(), |_| true)?);
    declare_on(board, fields)
}

pub(crate) fn declare_motion(fields: &mut Fields) -> Result<Design> {
    let memories = [(); 2].map(|()| vec![0; FIELD_WORDS]);
    let mut board = tv2000_motion::Board::new(memories, vec![0; STORE_WORDS]).expect(REAL);
    board.set_registers(fields.registers(board.registers(), |_| true)?);
    declare_on(Motion { board, workspace: workspace() }, fields)
}

fn workspace() -> Workspace<Vec<i16>> {
    workspace_on(Backend::detect())
}

fn workspace_on(backend: Backend) -> Workspace<Vec<i16>> {
    Workspace::new(backend, vec![0; workspace_words()]).expect(REAL)
}

#[derive(Serialize, Deserialize)]
struct Motion {
    board: tv2000_motion::Board<Vec<u16>>,
    #[serde(skip, default = "workspace")]
    workspace: Workspace<Vec<i16>>,
}

/// Implements [`Host`] by a board's methods of the same names.
macro_rules! host {
    ($type:ty, |$it:ident| $board:expr, [$($workspace:expr)?] $(, $companion:ident)?) => {
        impl Host for $type {
            fn chip(&self) -> &Saa4977h {
                let $it = self;
                $board.chip()
            }

            fn chip_mut(&mut self) -> &mut Saa4977h {
                let $it = self;
                $board.chip_mut()
            }

            fn tick_with(
                &mut self,
                pins: Inputs,
                tick: impl FnOnce(&mut Saa4977h, Inputs) -> Outputs,
            ) -> Outputs {
                let $it = self;
                $board.tick_with($($workspace,)? pins, tick)
            }

            fn tick_lla(&mut self, pins: Inputs) -> Outputs {
                let $it = self;
                $board.tick_lla(pins)
            }

            fn run(&mut self, backend: Backend, pins: &[Inputs]) -> Vec<Outputs> {
                let $it = self;
                outputs_of(pins, |outputs| $board.run($($workspace,)? backend, pins, outputs))
            }

            $(
                fn set_backend(&mut self, backend: Backend) {
                    let $it = self;
                    *$workspace = workspace_on(backend);
                }
            )?

            $(
                fn companion(&self) -> Option<Box<dyn RegisterFile>> {
                    let $it = self;
                    Some(Box::new($board.$companion()))
                }

                fn set_companion_fields(&mut self, list: &str) -> Result<()> {
                    let $it = self;
                    applied($board.$companion(), list).map(|registers| $board.set_registers(registers))
                }
            )?
        }
    };
}

host!(tv2000::Board<Vec<u16>>, |board| board, []);
host!(tv2000_nr::Board<Vec<u16>>, |board| board, [], registers);
host!(Motion, |it| it.board, [&mut it.workspace], registers);
