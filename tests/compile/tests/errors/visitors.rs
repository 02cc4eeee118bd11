srparse::grammar! {
    mod no_tree;
    visitors;
    pub rule number -> u8 { "1" => 1 }
}

srparse::grammar! {
    mod taken;
    visitors;
    pub rule Visit { one:Borrow two:BorrowMut }
    rule Borrow { text:"&" }
    rule BorrowMut { text:"mut" }
}

srparse::grammar! {
    mod with_an_argument;
    visitors Visit;
    pub rule Word { text:"x" }
}

fn main() {}
