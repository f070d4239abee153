//! The pins of a board around the SAA4977H.

/// A board, and what it needs besides itself in each clock.
pub(crate) struct Socket<'a, Board, Needs>(pub(crate) &'a mut Board, pub(crate) Needs);

/// Gives a `Board` the chip's accessors and clocks. What each clock needs comes after `with`.
///
/// The board has a field `chip`, and the methods `drive` and `follow` of [`saa4977h::Wiring`].
/// `write` takes an edge of SWC, and `merge` adds its own drive to the chip's outputs.
macro_rules! pins {
    ($(with $needs:ident: $type:ident<impl $bound:path>)?) => {
        impl<Storage: AsMut<[u16]>> Board<Storage> {
            /// The chip.
            pub const fn chip(&self) -> &Saa4977h {
                &self.chip
            }

            /// The chip, to set up at any time.
            pub const fn chip_mut(&mut self) -> &mut Saa4977h {
                &mut self.chip
            }

            /// The outputs as they are now, which the next tick will return.
            pub fn outputs(&self) -> Outputs {
                let mut outputs = self.chip.outputs();
                self.merge(&mut outputs);
                outputs
            }

            /// One LLD cycle, as [`Saa4977h::tick`].
            #[inline]
            pub fn tick(&mut self, $($needs: &mut $type<impl $bound>,)? inputs: Inputs) -> Outputs {
                self.tick_with($($needs,)? inputs, Saa4977h::tick)
            }

            /// One LLD cycle, in which `tick` clocks the chip: [`Saa4977h::tick_lld`], say, or a
            /// microcontroller's tick.
            #[inline]
            pub fn tick_with(
                &mut self,
                $($needs: &mut $type<impl $bound>,)?
                inputs: Inputs,
                tick: impl FnOnce(&mut Saa4977h, Inputs) -> Outputs,
            ) -> Outputs {
                Socket(self, ($($needs,)?)).tick_with(inputs, tick)
            }

            /// An edge of LLA alone, as [`Saa4977h::tick_lla`].
            #[inline]
            pub fn tick_lla(&mut self, inputs: Inputs) -> Outputs {
                let mut outputs = self.chip.tick_lla(inputs);
                if !inputs.selclk {
                    self.write(&outputs);
                }
                self.merge(&mut outputs);
                outputs
            }

            /// A [`tick`](Self::tick) for each of `inputs`, as [`Saa4977h::run`]. Returns how many
            /// clocks went through the line forms.
            ///
            /// # Errors
            /// If there is not one output for each input. No clock has run then.
            pub fn run(
                &mut self,
                $($needs: &mut $type<impl $bound>,)?
                backend: Backend,
                inputs: &[Inputs],
                outputs: &mut [Outputs],
            ) -> Result<usize, LengthError> {
                Socket(self, ($($needs,)?)).run(backend, inputs, outputs)
            }
        }

        impl<Storage: AsMut<[u16]>, $(Scratch: $bound)?> Wiring
            for Socket<'_, Board<Storage>, ($(&mut $type<Scratch>,)?)>
        {
            #[inline]
            fn chip(&mut self) -> &mut Saa4977h {
                &mut self.0.chip
            }

            #[inline]
            fn drive(&self, inputs: Inputs) -> Inputs {
                self.0.drive(inputs)
            }

            #[inline]
            fn follow(&mut self, inputs: &Inputs, outputs: &mut Outputs) {
                let Socket(board, ($($needs,)?)) = self;
                board.merge(outputs);
                board.follow($($needs,)? inputs, outputs);
            }
        }
    };
}

pub(crate) use pins;
