//! What needs the `alloc` feature. Without it, `grammar!` makes this call.

srparse::__private::generate! {
    [srparse] no_alloc
    mod small;
    token W = "[a-z]+";
    pub rule Words { words:W* }
    pub rule Chain { "-" next:Chain? }
    pub rule count -> usize { words:("(" W ++ "," ")")? => words.iter().count() }
    pub rule fine -> () { W* }
}

fn main() {}
