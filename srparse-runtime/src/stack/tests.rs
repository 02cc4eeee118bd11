use super::*;
use crate::options::{Options, with_memory};
use core::mem::MaybeUninit;
use std::{rc::Rc, vec::Vec};

struct Kinds;

#[derive(Debug, PartialEq)]
#[repr(align(64))]
struct Wide([u8; 100], Rc<()>);

impl Slot<0> for Kinds {
    type Value = ();
}
impl Slot<1> for Kinds {
    type Value = u16;
}
impl Slot<2> for Kinds {
    type Value = Wide;
}

struct Bomb(#[expect(dead_code)] Rc<()>);
impl Drop for Bomb {
    fn drop(&mut self) {
        panic!("a drop that fails");
    }
}
impl Slot<3> for Kinds {
    type Value = Bomb;
}

type Mixed<'memory> = Stack<'memory, Kinds, u16>;

/// Random moves, checked against two vectors of (kind, number), with all sorts left for the drop.
fn exercise(memory: &mut Memory<'_>, mut seed: u64) -> usize {
    let alive = Rc::new(());
    let Ok(mut stack) = Mixed::new(memory, 0, 0) else { return 0 };
    let (mut parsing, mut input, mut deepest) = (Vec::new(), Vec::new(), 0);
    for number in 1..2000 {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        match (seed >> 33) % 8 {
            kind @ 0..=2 => {
                stack.reserve(
                    [stack.size::<0>(), stack.size::<1>(), stack.size::<2>()][kind as usize],
                );
                let pushed = match kind {
                    0 => stack.push::<0>(number, number, ()),
                    1 => stack.push::<1>(number, number, number),
                    _ => stack.push::<2>(number, number, Wide([number as u8; 100], alive.clone())),
                };
                parsing.extend(pushed.ok().map(|()| (kind, number)));
            }
            3 => match parsing.pop() {
                Some((0, number)) => assert_eq!(stack.pop::<0>(), ((), number)),
                Some((1, number)) => assert_eq!(stack.pop::<1>(), (number, number)),
                Some((_, number)) => {
                    assert_eq!(
                        stack.pop::<2>(),
                        (Wide([number as u8; 100], alive.clone()), number)
                    );
                }
                None => {}
            },
            4 | 5 => input.extend(parsing.pop().inspect(|_| stack.push_back())),
            6 => parsing.extend(input.pop().inspect(|entry| stack.shift_again(entry.1))),
            _ if number % 3 == 0 => {
                parsing.pop().inspect(|entry| assert_eq!(stack.discard(), entry.1));
            }
            _ => {}
        }
        assert_eq!(stack.state(), parsing.last().map_or(0, |entry| entry.1));
        assert_eq!(stack.pushed_back(), input.last().map(|entry| entry.1));
        let wide = parsing.iter().chain(&input).filter(|entry| entry.0 == 2).count();
        assert_eq!(Rc::strong_count(&alive), 1 + wide);
        deepest = deepest.max(parsing.len() + input.len());
    }
    let states = stack.entries().map(|entry| entry.0);
    assert!(states.eq(parsing.iter().rev().map(|entry| entry.1).chain([0])));
    drop(stack);
    assert_eq!(Rc::strong_count(&alive), 1);
    deepest
}

#[test]
fn moves_agree_with_two_vectors_inline_and_on_the_heap() {
    for seed in 0..20 {
        let deepest = with_memory::<256, _>(Options::new(), |memory| exercise(memory, seed));
        assert_eq!(deepest > 100, cfg!(feature = "alloc"));
    }
}

#[test]
fn storage_of_any_size_and_alignment_is_never_outgrown() {
    let mut storage = [MaybeUninit::uninit(); 700];
    for size in (0..690).step_by(23) {
        let options = Options::new().storage(&mut storage[size % 7..][..size]);
        let deepest = with_memory::<0, _>(options, |memory| exercise(memory, size as u64));
        assert!(deepest * 16 <= size);
    }
}

#[test]
fn the_depth_limit_counts_both_stacks() {
    let options = Options::new().max_depth(9);
    assert_eq!(with_memory::<4096, _>(options, |memory| exercise(memory, 1)), 9);
}

#[test]
#[should_panic = "does not match"]
fn a_pop_of_the_wrong_kind_panics() {
    with_memory::<256, _>(Options::new(), |memory| {
        let mut stack = Mixed::new(memory, 0, 0).unwrap();
        stack.push::<1>(0, 0, 7).unwrap();
        stack.pop::<2>();
    });
}

#[test]
fn a_drop_that_panics_does_not_stop_the_others() {
    let alive = Rc::new(());
    let outcome = std::panic::catch_unwind(core::panic::AssertUnwindSafe(|| {
        with_memory::<1024, _>(Options::new(), |memory| {
            let mut stack = Mixed::new(memory, 0, 0).unwrap();
            stack.push::<2>(0, 0, Wide([0; 100], alive.clone())).unwrap();
            stack.push::<3>(0, 0, Bomb(alive.clone())).unwrap();
            stack.push_back();
        });
    }));
    assert!(outcome.is_err());
    assert_eq!(Rc::strong_count(&alive), 1);
}
