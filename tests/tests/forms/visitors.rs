//! `visitors`. `Debug` prints fields in their order too, and is the oracle.

use bumpalo::Bump;

/// The digits in what `Debug` shows of `tree`, less those of spans.
fn digits(tree: &dyn std::fmt::Debug) -> String {
    format!("{tree:?}").split('"').skip(1).step_by(2).collect()
}

const TEXT: &str = "[1+2,<>,<3>,(4:5:6),{7;8=9},!0]";

// Names that the visitors' own code has.
#[allow(dead_code, non_upper_case_globals)]
const visitor: u8 = 0;
#[allow(dead_code, non_camel_case_types)]
struct item;

macro_rules! tree {
    ($name:ident $($head:tt)*) => {
        srparse::grammar! {
            mod $name;
            $($head)*
            visitors;
            token N = "[0-9]";
            pub rule Node {
                left:Node "+" right:V => Add,
                leaf:V => Leaf,
                "[" items:Node ** "," "]" => List,
                "<" inner:Node? ">" => Maybe,
                "(" chain:Chain<spanned<Node>> ")" => Generic,
                "{" both:typed "}" => Typed,
                "!" http:HTTPMark => Acronym,
            }
            rule V { digit:N }
            rule HTTPMark { leaf:V }
            rule Chain<X> { head:X tail:(":" Chain<X>)? }
            rule typed -> (Box<Node>, u8, Vec<(V, Node)>) { a:Node ";" b:(V "=" Node)* => (Box::new(a), 0, b) }
        }

        impl<'ast> $name::Visit<'ast> for Vec<&'ast str> {
            fn visit_v(&mut self, node: &'ast $name::V<'_>) {
                self.push(node.digit);
            }
        }
    };
}

tree!(boxed);
tree!(in_arena context bump: &'a Bump; arena bump;);

#[test]
fn every_node_is_reached_in_order() {
    let (tree, mut seen) = (boxed::parse_node(TEXT).unwrap(), Vec::new());
    boxed::Visit::visit_node(&mut seen, &tree);
    assert_eq!([seen.concat(), digits(&tree)], ["1234567890"; 2]);

    let bump = Bump::new();
    let (tree, mut seen) = (in_arena::parse_node(TEXT, &bump).unwrap(), Vec::new());
    in_arena::walk_node(&mut seen as &mut dyn in_arena::Visit<'_>, &tree);
    assert_eq!([seen.concat(), digits(&tree)], ["1234567890"; 2]);
}

#[test]
fn a_method_decides_whether_to_go_on_and_may_change_its_node() {
    use boxed::{HTTPMark, Node, V, VisitMut, walk_node_mut};
    struct Letters<'s>(&'s str);

    impl<'s> VisitMut<'s> for Letters<'s> {
        fn visit_v_mut(&mut self, node: &mut V<'s>) {
            (node.digit, self.0) = self.0.split_at(1);
        }

        fn visit_node_mut(&mut self, node: &mut Node<'s>) {
            if !matches!(node, Node::Maybe { .. }) {
                walk_node_mut(self, node);
            }
        }

        fn visit_http_mark_mut(&mut self, _: &mut HTTPMark<'s>) {}
    }

    let (letters, mut tree) = (String::from("abcdefghij"), boxed::parse_node(TEXT).unwrap());
    Letters(&letters).visit_node_mut(&mut tree);
    assert_eq!(digits(&tree), "ab3cdefgh0");
}

srparse::grammar! {
    mod plain;
    visitors;
    pub rule Sum { left:Sum "+" => Add, "1" => One }
}

#[test]
fn a_tree_without_lifetimes_is_walked_ten_thousand_deep() {
    struct Count(usize);

    impl plain::VisitMut for Count {
        fn visit_sum_mut(&mut self, node: &mut plain::Sum) {
            self.0 += 1;
            plain::walk_sum_mut(self, node);
        }
    }

    let walk = || {
        let (mut sum, mut count) =
            (plain::parse_sum(&format!("1{}", "+".repeat(9_999))).unwrap(), Count(0));
        plain::VisitMut::visit_sum_mut(&mut count, &mut sum);
        count.0
    };
    assert_eq!(
        std::thread::Builder::new().stack_size(2 << 20).spawn(walk).unwrap().join().unwrap(),
        10_000
    );
}
