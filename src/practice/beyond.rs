//! Exercises on pumping, machines with output and context-free grammars.

use toml::Table;

use super::entry;
use super::material::Workshop;
use crate::theory::automaton::Automaton;

/// Two blocks whose lengths are tied: `a^(jn+extra) b^(kn)`, perhaps with a fixed word between them.
struct Tied {
    symbols: [char; 2],
    rates: [usize; 2],
    extra: usize,
    middle: String,
}

impl Tied {
    fn throw(shop: &mut Workshop) -> Self {
        let (first, most) = (shop.dice.below(2), shop.by_level([2, 3, 3]));
        let symbols = [shop.alphabet[first], shop.alphabet[1 - first]];
        let middle = if shop.level == 3 {
            [symbols[1], symbols[0]].iter().collect()
        } else {
            String::new()
        };
        Self {
            symbols,
            rates: [1 + shop.dice.below(most), 1 + shop.dice.below(most)],
            extra: shop.dice.below(shop.level + 1),
            middle,
        }
    }

    fn pattern(&self, variable: char) -> String {
        let block = |side: usize, extra: usize| match (self.rates[side], extra) {
            (1, 0) => format!("{}^{variable}", self.symbols[side]),
            (1, _) => format!("{}^({variable}+{extra})", self.symbols[side]),
            (rate, 0) => format!("{}^({rate}{variable})", self.symbols[side]),
            (rate, _) => format!("{}^({rate}{variable}+{extra})", self.symbols[side]),
        };
        [block(0, self.extra), self.middle.clone(), block(1, 0)]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn run(&self, side: usize, length: usize) -> String {
        self.symbols[side].to_string().repeat(length)
    }

    fn grammar(&self) -> String {
        let core = self.run(0, self.extra) + &self.middle;
        format!(
            "S -> {} S {} | {}\n",
            self.run(0, self.rates[0]),
            self.run(1, self.rates[1]),
            if core.is_empty() { "ε" } else { &core }
        )
    }
}

pub fn pumping(shop: &mut Workshop) -> Option<Table> {
    let tied = Tied::throw(shop);
    let prompt = format!(
        "Show that the language of the words `{}`, for n ≥ 0, is not regular.",
        tied.pattern('n')
    );
    let idea = "With n = p, y lies inside the first block. Doubling y lengthens that block alone, so the two no longer fit one n.";
    let keys = [
        ("where", tied.pattern('n').into()),
        (
            "solution",
            format!("word: {}\ni: 2\n", tied.pattern('p')).into(),
        ),
        ("max_p", 8.into()),
    ];
    Some(entry(
        "pumping",
        &prompt,
        &["Choose a word whose first p symbols all lie in one block."],
        idea,
        keys,
    ))
}

pub fn grammar(shop: &mut Workshop) -> Option<Table> {
    let tied = Tied::throw(shop);
    let prompt = format!(
        "Write a grammar for the words `{}`, for n ≥ 0.",
        tied.pattern('n')
    );
    let idea = "One rule adds, at both ends, what each step of n adds. The other gives the word for n = 0.";
    Some(entry(
        "cfg",
        &prompt,
        &["What is the word for n = 0, and what does each further n add at each end?"],
        idea,
        [
            ("where", tied.pattern('n').into()),
            ("solution", tied.grammar().into()),
        ],
    ))
}

/// Every variable has a rule of terminals alone, and is reached from S.
fn rules(shop: &mut Workshop) -> [Vec<String>; 3] {
    let [s, a, b] = [
        ["AB", "ASB", "BA", "BAS"],
        ["_A", "_A_", "A_", "_B"],
        ["_B", "_B_", "B_", "_S"],
    ]
    .map(|shapes| shop.dice.pick(&shapes));
    let ends = [
        shop.dice.pick(&["_", "__"]),
        "_",
        shop.dice.pick(&["_", "__"]),
    ];
    let mut fill = |shape: &str| {
        shape
            .chars()
            .map(|sign| if sign == '_' { shop.symbol() } else { sign })
            .collect::<String>()
    };
    [(s, ends[0]), (a, ends[1]), (b, ends[2])].map(|(long, short)| vec![fill(long), fill(short)])
}

fn printed(rules: &[Vec<String>]) -> String {
    let spaced = |right: &String| {
        right
            .chars()
            .map(String::from)
            .collect::<Vec<_>>()
            .join(" ")
    };
    "SABCD"
        .chars()
        .zip(rules)
        .map(|(left, rights)| {
            format!(
                "{left} -> {}\n",
                rights.iter().map(spaced).collect::<Vec<_>>().join(" | ")
            )
        })
        .collect()
}

pub fn derivation(shop: &mut Workshop, kind: &str) -> Option<Table> {
    let (rules, mut form) = (rules(shop), "S".to_owned());
    for step in 0..16 {
        let Some((place, variable)) = form
            .char_indices()
            .find_map(|(place, sign)| Some((place, "SAB".find(sign)?)))
        else {
            break;
        };
        form.replace_range(
            place..=place,
            &rules[variable][if step == 0 { 0 } else { shop.dice.below(2) }],
        );
    }
    let is_fit = !form.contains(char::is_uppercase)
        && (2 + 2 * shop.level..=3 + 2 * shop.level).contains(&form.len());
    let hint = format!(
        "Always rewrite the {kind} variable, and let the word's symbols at that end choose the rule."
    );
    is_fit.then(|| {
        entry(
            kind,
            "Derive the word in this grammar.",
            &[hint],
            "At each step, choose a rule that keeps the word within reach.",
            [("given", printed(&rules).into()), ("word", form.into())],
        )
    })
}

pub fn simplification(shop: &mut Workshop) -> Option<Table> {
    let mut rules = rules(shop).to_vec();
    let stages: &[&str] = shop.by_level([
        &["generating", "reachable"][..],
        &["no-epsilon"],
        &["no-epsilon", "no-unit"],
    ]);
    let (first, second) = (shop.symbol(), shop.symbol());
    if shop.level == 1 {
        rules[shop.dice.below(3)].push("CD".to_owned());
        rules.extend([
            vec![format!("{first}C")],
            vec![format!("{second}D"), first.to_string()],
        ]);
    } else {
        rules[1 + shop.dice.below(2)][1] = "ε".to_owned();
    }
    let hint = shop.by_level([
        "Which variables can never finish? Take out every rule that uses one.",
        "Which variables can vanish? Add each rule again without them.",
        "Removing ε-rules makes new unit rules, so it comes first.",
    ]);
    Some(entry(
        "simplify-grammar",
        "Simplify this grammar, stage by stage.",
        &[hint],
        "Each stage keeps the language, except that the empty word may go.",
        [
            ("given", printed(&rules).into()),
            ("stages", stages.to_vec().into()),
        ],
    ))
}

/// Converts the other kind of machine into a `kind` machine.
pub fn machine(shop: &mut Workshop, kind: &str) -> Option<Table> {
    let dfa: Automaton = shop.dfa(if kind == "mealy" {
        2 + shop.level
    } else {
        shop.by_level([2, 3, 4])
    })?;
    let (mut table, mut outputs) = (
        format!(
            "     {}    {}{}\n",
            shop.alphabet[0],
            shop.alphabet[1],
            if kind == "mealy" { "    out" } else { "" }
        ),
        Vec::new(),
    );
    for state in dfa.states() {
        table += &format!(
            "{}{}",
            if state == 0 { "->" } else { "  " },
            dfa.name(state)
        );
        for &(_, target) in dfa.moves_from(state) {
            outputs.push(shop.dice.pick(&["x", "y"]));
            table += &if kind == "mealy" {
                format!("  {}  ", dfa.name(target))
            } else {
                format!("  {}/{}", dfa.name(target), outputs.last()?)
            };
        }
        table += if kind != "mealy" {
            "\n"
        } else if dfa.is_accepting(state) {
            "  y\n"
        } else {
            "  x\n"
        };
    }
    let (prompt, hint, idea) = match kind {
        "mealy" => (
            "Convert this Moore machine to a Mealy machine.",
            "What is written just after each move?",
            "Each move writes the output of the state that it enters.",
        ),
        _ => (
            "Convert this Mealy machine to a Moore machine.",
            "With which outputs can each state be entered?",
            "Each state is split into one copy for each output with which it is entered.",
        ),
    };
    (outputs.contains(&"x") && outputs.contains(&"y"))
        .then(|| entry(kind, prompt, &[hint], idea, [("given", table.into())]))
}
