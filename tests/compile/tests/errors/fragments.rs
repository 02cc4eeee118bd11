//! Errors point into the fragment that has them.

srparse::fragment! {
    faulty;
    rule a -> u8 { nothing => 1 }
    rule b -> u8 { "b" => "one" }
    rule twice -> () { "t" }
}

srparse::grammar! {
    mod user;
    use faulty;
    rule twice -> () { "u" }
    pub rule s -> () { a b twice }
}

srparse::fragment! { broken; mod inside; rule c -> () { "c" | "d" } }
srparse::grammar! { mod told_once; use broken; pub rule s -> () { c } }
srparse::fragment! { rule nameless -> () { "n" } }

srparse::grammar! { mod lost; use missing; pub rule s -> () { "s" } }

srparse::fragment! { narcissus; use narcissus; }
srparse::fragment! { hen; use egg; }
srparse::fragment! { egg; use hen; }

fn main() {}
