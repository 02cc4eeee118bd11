//! The one way to take the machine's moves.

use super::{handle::Handle, stop::Stop};
use crate::{
    stack::NoValues,
    tables::{Action, Tables, code::RESOLVE},
};

/// Makes the value of each phrase from those of its parts.
pub(crate) trait Sink<'memory, G, E> {
    /// Whether it is given each rename too. Otherwise the machine skips them.
    const SEES_RENAMES: bool = false;

    /// Does the reduction `task`: pops the symbols of `handle`, and pushes the result.
    fn reduce(&mut self, task: u16, handle: &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>;
}

/// The actions, as generated code has them.
pub(super) struct Actions<F>(pub F);

impl<'memory, G, E, F> Sink<'memory, G, E> for Actions<F>
where
    F: FnMut(u16, &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, task: u16, handle: &mut Handle<'_, 'memory, G>) -> Result<(), Stop<E>> {
        self.0(task, handle)
    }
}

/// Runs no actions and makes no values, for a machine on the LR rows of these tables.
pub(crate) struct Silent<'tables>(pub &'tables Tables);

impl<'memory, E> Sink<'memory, NoValues, E> for Silent<'_> {
    /// In a very small table each task gets a branch, so that the processor guesses its length and
    /// column, and does not wait for them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(
        &mut self,
        task: u16,
        handle: &mut Handle<'_, 'memory, NoValues>,
    ) -> Result<(), Stop<E>> {
        let tables = self.0;
        macro_rules! branches {
            ($($task:literal)*) => {
                match task {
                    $($task if $task < tables.coded && tables.coded <= 24 => {
                        if let Some(resolve) = tables.resolve(Action::new(RESOLVE + $task)) {
                            // Keeps the optimiser from making a lookup of the branches again.
                            core::hint::black_box(());
                            return handle.collapse(resolve);
                        }
                    })*
                    _ => {}
                }
            };
        }
        branches!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);
        handle.collapse(handle.resolve())
    }
}
