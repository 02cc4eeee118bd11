//! Recovery for the user's own lexer, whose tokens are kept in a list to be read again.

use super::{
    holes::rehearse,
    mend::{Origin, Step},
    recovered::Recovered,
    replay::{Job, Replay},
    script::{Script, Start},
    stream::Listed,
};
use crate::{
    driver::{Frame, Machine, Stop},
    error::{Cause, Error, Unrepaired},
    span::Span,
    stack::{Memory, Slot, Stack},
    tables::code::{INVALID, TOKEN, UNIT},
};
use alloc::vec::Vec;
use core::ops::Range;

/// As [`recover_text`](super::recover_text), for the tokens of the user's own lexer. `make` gives one that is put in, if
/// the grammar says how.
pub fn recover_tokens<G, E, T, K, L: Into<E>, const MODE: u8>(
    start: Start,
    memory: &mut Memory<'_>,
    tokens: impl IntoIterator<Item = (Result<K, L>, Range<usize>)>,
    classify: impl Fn(&K) -> Option<u16>,
    make: impl Fn(u16) -> Option<K>,
    perform: impl FnMut(Job<'_, '_, '_, G>) -> Result<(), Stop<E>>,
    result: impl FnOnce(&mut Stack<'_, G, Frame>) -> T,
) -> Recovered<T, E>
where
    G: Slot<UNIT, Value = ()> + Slot<TOKEN, Value = Option<K>>,
{
    let mut own = OwnTokens::default();
    tokens.into_iter().for_each(|(token, range)| own.push(token, range.into(), &classify));
    let all = own.listed.iter().copied();
    let script = match rehearse::<MODE>(start.tables, memory, start.entry, all, |_, _| {}) {
        Ok(()) => Script::plain(&own.listed),
        Err(_) => own.mend::<E, MODE>(start, memory, &classify, &make),
    };
    let machine = Machine::new(memory, start.entry);
    let value = |step: &Step| own.take(step, &make);
    Replay::new(perform).finish::<G, E, T, _, MODE>(start.tables, machine, script, value, result)
}

/// The tokens `K` and the errors `L` of the user's own lexer.
pub(super) struct OwnTokens<K, L> {
    pub listed: Vec<(u16, Span)>,
    /// So many are parsed already, and have no value here.
    pub settled: usize,
    values: Vec<Option<Result<K, L>>>,
}

impl<K, L> Default for OwnTokens<K, L> {
    fn default() -> Self {
        Self { listed: Vec::new(), settled: 0, values: Vec::new() }
    }
}

impl<K, L> OwnTokens<K, L> {
    pub fn push(&mut self, token: Result<K, L>, span: Span, classify: impl Fn(&K) -> Option<u16>) {
        self.listed.push((token.as_ref().ok().and_then(classify).unwrap_or(INVALID), span));
        self.values.push(Some(token));
    }

    pub fn mend<E, const MODE: u8>(
        &mut self,
        start: Start,
        memory: &mut Memory<'_>,
        classify: impl Fn(&K) -> Option<u16>,
        make: impl Fn(u16) -> Option<K>,
    ) -> Script<E>
    where
        L: Into<E>,
    {
        let Self { listed, settled, values } = self;
        let stream = &mut Listed { tokens: listed, settled: *settled };
        let mut script = Script::new::<_, MODE>(start, stream, memory, |_, _, offset| {
            let token = values.get_mut(offset.checked_sub(*settled)?)?;
            let error = token.take_if(|token| token.is_err())?.err()?;
            Some(Error::new(listed[offset].1, Cause::Custom(error.into())))
        });
        let is_wrong = |step: &&Step| {
            step.origin == Origin::Inserted
                && make(step.terminal).is_some_and(|token| classify(&token) != Some(step.terminal))
        };
        if let Some(step) = script.row.iter().flatten().find(is_wrong) {
            script.fail(Error::new(step.span, Cause::Unrepaired(Unrepaired::WrongSubstitute)));
        }
        script
    }

    /// The token of `step`. One that is put in comes from `make`.
    pub fn take(&mut self, step: &Step, make: impl Fn(u16) -> Option<K>) -> Option<K> {
        match step.origin {
            Origin::Read(offset) => self.values.get_mut(offset - self.settled)?.take()?.ok(),
            _ => make(step.terminal),
        }
    }
}
