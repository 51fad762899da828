//! The habits of style that no clippy lint keeps out.

mod source_tree;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Expr, ExprAssign, ItemMod, Local, Pat};

use source_tree::{Source, sources};

struct Habits<'a> {
    path: &'a str,
    found: Vec<String>,
}

impl Habits<'_> {
    fn note(&mut self, span: Span, advice: &str) {
        self.found
            .push(format!("{}:{}: {advice}", self.path, span.start().line));
    }
}

impl Visit<'_> for Habits<'_> {
    fn visit_local(&mut self, local: &Local) {
        let pattern = match &local.pat {
            Pat::Type(typed) => &typed.pat,
            untyped => untyped,
        };
        // With `else`, the tuple is one test of several values.
        let value = local.init.as_ref().filter(|init| init.diverge.is_none());
        if let (Pat::Tuple(_), Some(Expr::Tuple(_))) = (pattern, value.map(|init| &*init.expr)) {
            self.note(local.span(), "give each value its own let");
        }
        visit::visit_local(self, local);
    }

    fn visit_expr_assign(&mut self, assignment: &ExprAssign) {
        if let (Expr::Tuple(_), Expr::Tuple(_)) = (&*assignment.left, &*assignment.right) {
            self.note(assignment.span(), "assign one value at a time");
        }
        visit::visit_expr_assign(self, assignment);
    }

    fn visit_item_mod(&mut self, module: &ItemMod) {
        let is_for_tests = module.attrs.iter().any(|attribute| {
            let list = attribute.meta.require_list();
            list.is_ok_and(|list| list.tokens.to_string() == "test")
        });
        if is_for_tests && module.ident != "tests" {
            self.note(module.ident.span(), "put test code in a module named tests");
        }
        visit::visit_item_mod(self, module);
    }
}

fn habits(source: &Source) -> Vec<String> {
    let mut habits = Habits {
        path: &source.path,
        found: Vec::new(),
    };
    habits.visit_file(&source.syntax);
    habits.found
}

#[test]
fn the_project_has_none_of_the_habits() {
    let all = ["src", "tests", "benches"].into_iter().flat_map(sources);
    let found: Vec<String> = all.flat_map(|source| habits(&source)).collect();
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

#[test]
fn each_habit_is_found_and_what_only_looks_like_it_is_not() {
    let count = |text| habits(&Source::parse("example.rs", text)).len();
    assert_eq!(count("fn f() { let (a, b) = (1, 2); }"), 1);
    assert_eq!(count("fn f() { let (a, b): (u8, u8) = (1, 2); }"), 1);
    assert_eq!(count("fn f() { (a, b) = (1, 2); }"), 1);
    assert_eq!(count("#[cfg(test)] mod samples;"), 1);
    assert_eq!(count("fn f() { let (a, b) = text.split_at(1); }"), 0);
    assert_eq!(
        count("fn f() { let (Some(a), None) = (x, y) else { return }; }"),
        0
    );
}
