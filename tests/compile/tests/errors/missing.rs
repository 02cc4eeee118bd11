//! Something else stands where a name should.

srparse::grammar! {
    mod 1;
    context 2: u8;
    token = "a";
    skip "#" then;
    #[construction(item0)]
    rule { "a" }
    rule pair<> { "a" }
    rule Term: { "a" }
    pub rule s -> () { #["cold"] "a", "a":"b" }
    precedence { #[cold] left "a"; }
}

srparse::grammar! {
    mod external;
    type Token = char;
    token A 'a';
    pub rule Letter { A => letter }
}

fn main() {}
