//! Random pairs of expressions, about half of them equivalent.

use fastrand::Rng;

const ALPHABETS: [&str; 3] = ["ab", "01", "abc"];
const LAWS: [&str; 4] = [
    "(PQ)*PR = P(QP)*R",
    "R(P|Q)* = R((P)*Q)*(P)*",
    "P(Q|R) = PR|PQ",
    "(P|Q)*R = ((P)*(Q)*)*R",
];
/// A leaf is a given symbol this many times as often as it is ∅. It is ε twice as often.
const SYMBOL_WEIGHT: usize = 12;

pub struct Pair {
    pub left: String,
    pub right: String,
}

impl Pair {
    /// The two sides of a law, over three random parts. Three times in five, one symbol is then
    /// changed.
    pub fn random(random: &mut Rng) -> Self {
        let symbols: Vec<char> = ALPHABETS[random.usize(..ALPHABETS.len())].chars().collect();
        let mut law = LAWS[random.usize(..LAWS.len())].to_owned();
        for variable in ['P', 'Q', 'R'] {
            let size = random.usize(2..=10);
            law = law.replace(variable, &expression(random, size, &symbols));
        }
        let (left, right) = law.split_once(" = ").unwrap();
        let mut right = right.to_owned();
        let places = right
            .char_indices()
            .filter(|(_, sign)| symbols.contains(sign));
        if let Some((place, old)) = random.choice(places.collect::<Vec<_>>())
            && random.u8(..5) < 3
        {
            let others: Vec<&char> = symbols.iter().filter(|&&symbol| symbol != old).collect();
            right.replace_range(place..=place, &random.choice(others).unwrap().to_string());
        }
        Self {
            left: left.to_owned(),
            right,
        }
    }

    /// As `equiv --pairs` reads it.
    pub fn line(&self) -> String {
        format!("{}\t{}\n", self.left, self.right)
    }
}

fn expression(random: &mut Rng, size: usize, symbols: &[char]) -> String {
    if size == 1 {
        return leaf(random, symbols).to_string();
    }
    let percent = random.u8(..100);
    let left = random.usize(1..size);
    let mut part = |size| expression(random, size, symbols);
    match percent {
        ..25 => format!("({})*", part(size - 1)),
        25..55 => format!("({}|{})", part(left), part(size - left)),
        _ => part(left) + &part(size - left),
    }
}

fn leaf(random: &mut Rng, symbols: &[char]) -> char {
    let throw = random.usize(..SYMBOL_WEIGHT * symbols.len() + 3);
    match symbols.get(throw / SYMBOL_WEIGHT) {
        Some(&symbol) => symbol,
        None if throw.is_multiple_of(SYMBOL_WEIGHT) => '∅',
        None => 'ε',
    }
}
