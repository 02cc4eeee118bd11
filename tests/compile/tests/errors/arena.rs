pub struct Bump;

impl Bump {
    fn alloc<T>(&self, _: T) -> &mut T {
        unimplemented!()
    }

    fn alloc_slice_fill_with<T>(&self, _: usize, _: impl FnMut(usize) -> T) -> &mut [T] {
        unimplemented!()
    }
}

srparse::grammar! {
    mod undeclared;
    arena bump;
    pub rule Nest { "(" inner:Nest* ")" next:Nest? "." }
}

srparse::grammar! {
    mod misspelt;
    context bump: &Bump;
    arena bunp;
    arena bump;
    pub rule Nest { "(" inner:Nest* ")" }
}

srparse::grammar! {
    mod exclusive;
    context bump: &'a mut Bump;
    arena bump;
    pub rule Nest { "(" inner:Nest* ")" }
}

srparse::grammar! {
    mod no_arena;
    context bump: &u8;
    arena bump;
    pub rule Nest { "(" inner:Nest* ")" next:Nest? "." }
}

srparse::grammar! {
    mod leaking;
    context bump: &Bump;
    arena bump;
    token W -> String = text:"[a-z]" => text.into();
    pub rule Words { pair:Pair<W*> }
    rule Pair<X> { first:X "," second:X }
}

srparse::__private::generate! {
    [srparse] no_alloc
    mod without_alloc;
    context bump: &Bump;
    arena bump;
    pub rule Nest { "(" inner:Nest* ")" next:Nest? "." kept:kept }
    rule kept -> &[&str] { all:"x"* => all }
    pub rule count -> usize { all:"x"* => all.len() }
}

fn main() {}
