//! What each module of the product names, read from its syntax. Test code is left out.

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, ExprMethodCall, ImplItemFn, Item, Macro, UseTree};

use crate::source_tree::Source;

/// The parts of a path, as in `["std", "fs", "File"]`.
pub type Parts = Vec<String>;

pub struct Module {
    /// From the crate's root.
    pub name: Parts,
    /// Every path that it writes. Those into this crate begin with `crate`.
    pub paths: Vec<Parts>,
    /// The names of the methods that it calls.
    pub methods: Vec<String>,
}

pub fn modules(sources: &[Source]) -> Vec<Module> {
    let mut modules = Vec::new();
    for source in sources {
        let mut module = Module {
            name: module_name(&source.path),
            paths: Vec::new(),
            methods: Vec::new(),
        };
        if module.name.is_empty() || module.name.iter().any(|part| part == "tests") {
            continue;
        }
        module.visit_file(&source.syntax);
        modules.push(module);
    }
    let names: Vec<Parts> = modules.iter().map(|module| module.name.clone()).collect();
    for module in &mut modules {
        for path in &mut module.paths {
            *path = from_the_root(path, &module.name, &names);
        }
    }
    modules
}

fn module_name(file: &str) -> Parts {
    let inner = file.trim_start_matches("src/").trim_end_matches(".rs");
    let mut name: Parts = inner.split('/').map(str::to_owned).collect();
    name.pop_if(|last| ["mod", "lib", "main"].contains(&last.as_str()));
    name
}

/// Spells `super`, `self` and a child's name out from `crate`. Other paths stay as they are.
fn from_the_root(path: &[String], module: &[String], all: &[Parts]) -> Parts {
    let child = [module, &path[..1]].concat();
    let is_relative = path[0] == "super" || path[0] == "self" || all.contains(&child);
    if path.len() == 1 || !is_relative {
        return path.to_vec();
    }
    let mut whole = vec!["crate".to_owned()];
    whole.extend_from_slice(module);
    for part in path {
        match part.as_str() {
            "super" => whole.truncate(whole.len() - 1),
            "self" => {}
            _ => whole.push(part.clone()),
        }
    }
    whole
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| {
        let list = attribute.meta.require_list();
        list.is_ok_and(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "test")
    })
}

impl Module {
    fn add_imports(&mut self, tree: &UseTree, prefix: &[String]) {
        let with = |last: &syn::Ident| [prefix, &[last.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.add_imports(&path.tree, &with(&path.ident)),
            UseTree::Name(name) => self.paths.push(with(&name.ident)),
            UseTree::Rename(rename) => self.paths.push(with(&rename.ident)),
            UseTree::Glob(_) => self.paths.push([prefix, &["*".to_owned()]].concat()),
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_imports(tree, prefix);
                }
            }
        }
    }

    /// A macro's arguments have no syntax tree, so paths and methods are read off their tokens.
    fn add_tokens(&mut self, tokens: TokenStream) {
        let mut signs = String::new();
        for token in tokens {
            match &token {
                TokenTree::Punct(sign) => {
                    signs.push(sign.as_char());
                    continue;
                }
                TokenTree::Group(group) => self.add_tokens(group.stream()),
                TokenTree::Ident(name) if signs.ends_with('.') => {
                    self.methods.push(name.to_string());
                }
                TokenTree::Ident(name) => match self.paths.last_mut() {
                    Some(path) if signs == "::" => path.push(name.to_string()),
                    _ => self.paths.push(vec![name.to_string()]),
                },
                TokenTree::Literal(_) => {}
            }
            signs.clear();
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(module) if is_for_tests(&module.attrs) => {}
            Item::Use(import) => self.add_imports(&import.tree, &[]),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_impl_item_fn(&mut self, function: &ImplItemFn) {
        if !is_for_tests(&function.attrs) {
            visit::visit_impl_item_fn(self, function);
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let parts = path.segments.iter().map(|part| part.ident.to_string());
        self.paths.push(parts.collect());
        visit::visit_path(self, path);
    }

    fn visit_expr_method_call(&mut self, call: &ExprMethodCall) {
        self.methods.push(call.method.to_string());
        visit::visit_expr_method_call(self, call);
    }

    fn visit_macro(&mut self, call: &Macro) {
        self.paths
            .push(vec![format!("{}!", call.path.segments[0].ident)]);
        self.visit_path(&call.path);
        self.add_tokens(call.tokens.clone());
    }
}
