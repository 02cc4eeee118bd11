//! Generated code in edition 2015, whose paths begin at the crate's root.

#![deny(warnings)]

extern crate srparse;

srparse::fragment! {
    pub numbers;
    token N -> u32 = digits:"[0-9]+" => digits.parse::<u32>()? * scale;
}

srparse::grammar! {
    pub mod sums;
    use numbers;
    type Error = ::std::num::ParseIntError;
    context scale: u32;
    pub rule Sum { left:Sum "+" right:N => Add, at:@ minus:"-"? all:spanned<(N "." N)>* "!" => One }
}
