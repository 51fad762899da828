//! Which items of a menu a query finds, and in what order.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use nucleo_matcher::pattern::{Atom, AtomKind, CaseMatching, Normalization};
use nucleo_matcher::{Config, Matcher, Utf32String};

use super::item::MenuItem;
use crate::document::to_ascii;

pub struct Match {
    /// Its place in the whole menu.
    pub item: usize,
    /// The places of the label's characters that were matched.
    pub marked: BTreeSet<usize>,
    score: u32,
}

/// A text as it would be typed: in lower case, and with `eps` for `ε`.
struct Folded {
    text: String,
    /// For each of its characters, the place of the one that it came from.
    origins: Vec<usize>,
}

struct Query {
    /// Each is looked for by itself, so their order does not matter.
    words: Vec<Atom>,
    /// Keys and aliases are not marked, so a loose match with one would look like a mistake.
    beginning: Atom,
    matcher: Matcher,
}

/// The best first, and equals in the menu's order. A blank query finds every item.
pub fn find(query: &str, items: &[MenuItem]) -> Vec<Match> {
    let mut query = Query::new(query);
    let mut found = Vec::new();
    for (index, item) in items.iter().enumerate() {
        found.extend(query.try_item(index, item));
    }
    found.sort_by_key(|one| Reverse(one.score));
    found
}

impl Folded {
    fn new(original: &str) -> Self {
        let mut text = String::new();
        let mut origins = Vec::new();
        for (place, character) in original.chars().enumerate() {
            for typed in to_ascii(&character.to_string()).to_lowercase().chars() {
                text.push(typed);
                origins.push(place);
            }
        }
        Self { text, origins }
    }
}

impl Query {
    fn new(typed: &str) -> Self {
        // No sign is an operator of the search, since earlier answers are full of them.
        let atom = |text, kind| {
            Atom::new(
                text,
                CaseMatching::Respect,
                Normalization::Never,
                kind,
                false,
            )
        };
        let typed = Folded::new(typed).text;
        let words = typed.split_whitespace();
        Self {
            words: words.map(|word| atom(word, AtomKind::Fuzzy)).collect(),
            beginning: atom(typed.trim(), AtomKind::Prefix),
            matcher: Matcher::new(Config::DEFAULT),
        }
    }

    fn try_item(&mut self, index: usize, item: &MenuItem) -> Option<Match> {
        let by_label = self.try_label(index, &item.label);
        let by_name = self.try_name(&item.key).max(self.try_name(item.alias));
        let score = by_label.as_ref().map(|found| found.score).max(by_name)?;
        Some(Match {
            item: index,
            marked: by_label.map(|found| found.marked).unwrap_or_default(),
            score,
        })
    }

    fn try_label(&mut self, item: usize, label: &str) -> Option<Match> {
        let label = Folded::new(label);
        let haystack = Utf32String::from(label.text);
        let mut places = Vec::new();
        let mut score = 0;
        for word in &self.words {
            score += u32::from(word.indices(haystack.slice(..), &mut self.matcher, &mut places)?);
        }
        let marked = places.iter().map(|&place| label.origins[place as usize]);
        Some(Match {
            item,
            marked: marked.collect(),
            score,
        })
    }

    fn try_name(&mut self, name: &str) -> Option<u32> {
        let haystack = Utf32String::from(Folded::new(name).text);
        let score = self.beginning.score(haystack.slice(..), &mut self.matcher);
        score.map(u32::from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::for_all;
    use crate::tui::keys::Action;

    fn items(labels: &[&str]) -> Vec<MenuItem> {
        let item = |label: &&str| MenuItem::new(*label, Action::Nothing);
        labels.iter().map(item).collect()
    }

    fn order(query: &str, labels: &[&str]) -> Vec<usize> {
        let found = find(query, &items(labels));
        found.iter().map(|one| one.item).collect()
    }

    #[test]
    fn a_whole_word_goes_before_scattered_letters() {
        let labels = ["Read the lesson on this model", "Undo", "Redo"];
        assert_eq!(order("REDO", &labels), [2, 0]);
        assert_eq!(order("lesson read", &labels), [0]);
        assert_eq!(order(" ", &labels), [0, 1, 2]);
    }

    #[test]
    fn signs_stand_for_themselves() {
        let labels = ["ab", "a^2", "!b$", "\\*"];
        assert_eq!(order("^", &labels), [1]);
        assert_eq!(order("!b$", &labels), [2]);
        assert_eq!(order("\\", &labels), [3]);
    }

    #[test]
    fn a_sign_is_found_by_its_name_on_the_keyboard() {
        let found = find("epsm", &items(&["é ε-moves"]));
        assert_eq!(found[0].marked, BTreeSet::from([2, 4]));
    }

    #[test]
    fn a_label_is_found_exactly_when_it_holds_the_letters_in_order() {
        let cases = (
            "[aAbςΣϵİſµé漢\u{301}*\\\\]{1,3}",
            "[aAbςΣϵİſµé漢\u{301}*\\\\ ]{0,20}",
        );
        for_all(cases, |(query, label)| {
            let folded = Folded::new(&label).text;
            let mut rest = folded.chars();
            let wanted = Folded::new(&query).text;
            let holds = wanted.chars().all(|letter| rest.any(|one| one == letter));
            assert_eq!(!order(&query, &[&label]).is_empty(), holds);
        });
    }
}
