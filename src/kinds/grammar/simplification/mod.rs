//! `simplify-grammar`: the grammar written out again after each stage of its simplification.

mod read;

use std::collections::BTreeSet;

use super::cfg::how_far;
use super::word_derivation::GIVEN_GRAMMAR;
use crate::checkers::language::quote_word;
use crate::checkers::stepwise::lines::{Lines, Placed, Sheet};
use crate::checkers::stepwise::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::diagnostic::{Parsed, Span};
use crate::document::{Page, code};
use crate::explain::show;
use crate::notation::grammar::{WrittenGrammar, print_rule};
use crate::notation::object::Object;
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::task::Task;
use crate::task::entry::PackEntry;
use crate::task::judgement::Judgement;
use crate::task::kind::{Kind, Traits};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::Budget;
use crate::theory::grammar::compare::{Definition, Outcome, Target};
use crate::theory::grammar::enumerate::affordable_length;
use crate::theory::grammar::simplify::{
    Stage, ending_rules, nullable, reachable, useful, with_empty_word,
};
use crate::theory::grammar::{Grammar, Named};
use read::Section;

const STAGES: [(&str, Stage); 4] = [
    ("generating", Stage::Generating),
    ("reachable", Stage::Reachable),
    ("no-epsilon", Stage::NoEpsilon),
    ("no-unit", Stage::NoUnit),
];

pub const KIND: Kind = Kind {
    name: "simplify-grammar",
    keys: &[&[
        GIVEN_GRAMMAR,
        Key::optional(
            "stages",
            Holds::Texts,
            "Some of generating, reachable, no-epsilon and no-unit, in order; by default all four.",
        ),
    ]],
    traits: Traits::USUAL,
    prepare,
};

struct Simplify {
    grammar: Grammar,
    target: Target,
    stages: Vec<(&'static str, Stage)>,
    reading: Reading,
}

fn prepare(entry: &PackEntry) -> Parsed<Box<dyn Task>> {
    let mut stages = Vec::new();
    for field in entry.fields.list("stages") {
        let stage = STAGES
            .into_iter()
            .find(|stage| Some(stage.0) == field.text() && !stages.contains(stage));
        stages.push(stage.ok_or_else(|| {
            field.fault(
                "This is not a stage, or is named twice",
                "The stages are generating, reachable, no-epsilon and no-unit.",
            )
        })?);
    }
    let stages = if stages.is_empty() {
        STAGES.to_vec()
    } else {
        stages
    };
    let grammar = entry.grammar("given")?;
    let target = target_of(&grammar, &entry.reading.alphabet);
    Ok(Box::new(Worked(Simplify {
        grammar,
        target,
        stages,
        reading: Reading {
            declared: true,
            ..entry.reading.clone()
        },
    })))
}

/// Fewer short words are compared than for `cfg`, since each stage is compared at every key.
fn target_of(grammar: &Grammar, alphabet: &Alphabet) -> Target {
    let all_up_to =
        affordable_length(alphabet, 20_000).min(if alphabet.len() == 2 { 12 } else { 30 });
    Target::new(
        Definition::Grammar(grammar.clone()),
        alphabet.clone(),
        all_up_to,
    )
}

fn method(stage: Stage, grammar: &Grammar, style: Style) -> String {
    let those = |holds: Vec<bool>| {
        let names: Vec<String> = grammar
            .variables
            .iter()
            .zip(holds)
            .filter(|(_, holds)| *holds)
            .map(|(name, _)| code(name))
            .collect();
        if names.is_empty() {
            "none".to_owned()
        } else {
            show::and_list(&names)
        }
    };
    match stage {
        Stage::Generating => format!("Find the variables that derive some word ({}). Drop every rule that mentions another.", those(ending_rules(grammar).iter().map(Option::is_some).collect())),
        Stage::Reachable => format!("Find the variables that the start leads to ({}). Drop the rules of the others.", those(reachable(grammar))),
        Stage::NoEpsilon => format!("Find the variables that derive {} ({}). Copy each rule with every choice of them left out, then drop the empty rules.", style.epsilon(), those(nullable(grammar))),
        Stage::NoUnit => "For each variable, find those that unit rules lead to, and give it their other rules. Then drop the unit rules.".to_owned(),
    }
}

fn change_of_language(outcome: &Outcome, style: Style) -> Option<Mistake> {
    let missing = outcome.difference.only_right.clone();
    let extra = outcome.difference.only_left.clone();
    let why = match (&missing, &extra) {
        (Some(word), _) => format!("this grammar has lost {}.", quote_word(word, style)),
        (None, word) => format!(
            "this grammar has gained {}.",
            quote_word(word.as_ref()?, style)
        ),
    };
    Some(Mistake {
        missing,
        extra,
        ..Mistake::new(why)
    })
}

/// Whether at least half of the rules that either has are rules of both.
fn resembles(own: &Grammar, usual: &Grammar) -> bool {
    let own = own.named_rules();
    let usual = usual.named_rules();
    2 * own.intersection(&usual).count() >= own.union(&usual).count()
}

fn names_in_use(grammar: &Grammar) -> BTreeSet<&String> {
    let variables = grammar
        .rules
        .iter()
        .flat_map(|rule| rule.variables().chain([rule.left]));
    variables
        .map(|variable| &grammar.variables[variable])
        .collect()
}

/// One stage as the student comes to it.
struct Turn<'a> {
    index: usize,
    before: &'a Grammar,
    /// What the usual method makes of `before`.
    by_the_book: &'a Grammar,
    follows_a_mistake: bool,
    /// A later stage with work of its own, under which the same grammar stands.
    repeated_under: Option<usize>,
}

/// A stage when the usual method is followed from the start.
struct Usual {
    result: Grammar,
    changes_anything: bool,
}

impl Simplify {
    /// From the ε stage on, the empty word may go.
    fn compare(&self, own: &Grammar, index: usize, target: &Target) -> Parsed<Outcome> {
        let may_lose_epsilon = self.stages[..=index]
            .iter()
            .any(|stage| stage.1 == Stage::NoEpsilon);
        let restored = (may_lose_epsilon && target.holds(&[], &mut Budget::small())?)
            .then(|| with_empty_word(own));
        Ok(target.compare(restored.as_ref().unwrap_or(own), &[])?)
    }

    /// The first rule that this stage should not have left, or that an earlier one took away.
    fn leftover(
        &self,
        turn: &Turn,
        written: &WrittenGrammar,
        style: Style,
    ) -> Option<(Span, String)> {
        let own = &written.grammar;
        let current = self.stages[turn.index].1;
        let removed: BTreeSet<&String> = &names_in_use(&self.grammar) - &names_in_use(turn.before);
        for &(_, stage) in self.stages[..=turn.index].iter().rev() {
            // A later stage may itself leave useless variables and unit rules, so only their return is a fault.
            let is_usual = stage.faults(turn.by_the_book).iter().any(Option::is_some);
            let is_fault = |variable: usize| match stage {
                _ if stage == current => true,
                Stage::NoEpsilon | Stage::NoUnit => !is_usual,
                Stage::Generating | Stage::Reachable => removed.contains(&own.variables[variable]),
            };
            let faults = stage.faults(own).into_iter().enumerate();
            let mut faults = faults.filter_map(|(rule, variable)| Some((rule, variable?)));
            let Some((rule, variable)) = faults.find(|&(_, variable)| is_fault(variable)) else {
                continue;
            };
            let variable = code(&own.variables[variable]);
            let reason = match stage {
                Stage::Generating => format!("{variable} derives no word"),
                Stage::Reachable => format!("the start never leads to {variable}"),
                Stage::NoEpsilon => "it is an empty rule".to_owned(),
                Stage::NoUnit => "it is a unit rule".to_owned(),
            };
            let rule_text = code(print_rule(&own.rules[rule], own, style));
            return Some((
                written.rule_spans[rule].clone(),
                format!("{rule_text} must go: {reason}."),
            ));
        }
        None
    }

    /// The rules of a variable that the start does not reach change no word of the language, but must be true too.
    fn invented(&self, turn: &Turn, own: &Grammar) -> Parsed<Option<String>> {
        let is_reached = reachable(own);
        let known = &turn.before.named_rules() | &turn.by_the_book.named_rules();
        let own_rules = own.named_rules();
        let new_lefts: BTreeSet<Named> = own_rules.difference(&known).map(|rule| rule[0]).collect();
        for (variable, name) in own.variables.iter().enumerate() {
            if is_reached[variable] || !new_lefts.contains(&Named::Variable(name)) {
                continue;
            }
            let Some(given) = self
                .grammar
                .variables
                .iter()
                .position(|given| given == name)
            else {
                return Ok(Some(format!(
                    "{} is no variable of the given grammar, and the start never leads to it.",
                    code(name)
                )));
            };
            let target = target_of(&self.grammar.starting_at(given), &self.reading.alphabet);
            if !self
                .compare(&own.starting_at(variable), turn.index, &target)?
                .difference
                .is_none()
            {
                return Ok(Some(format!(
                    "{} no longer derives the words that it did.",
                    code(name)
                )));
            }
        }
        Ok(None)
    }

    /// For a grammar of the right form. If it is only tested, `marking` is told.
    fn finding(
        &self,
        turn: &Turn,
        own: &Grammar,
        marking: &mut Marking,
        style: Style,
    ) -> Parsed<Finding> {
        if let Some(why) = self.invented(turn, own)? {
            return Ok(Finding::wrong(why));
        }
        if !turn.follows_a_mistake && useful(own).has_rules_of(&useful(turn.by_the_book)) {
            return Ok(Finding::RIGHT);
        }
        let outcome = self.compare(own, turn.index, &self.target)?;
        if let Some(mistake) = change_of_language(&outcome, style) {
            let believed = target_of(turn.before, &self.reading.alphabet);
            let follows = turn.follows_a_mistake
                && self
                    .compare(own, turn.index, &believed)?
                    .difference
                    .is_none();
            return Ok(if follows {
                Finding::FollowOn
            } else {
                Finding::Wrong(mistake)
            });
        }
        // Dropping useless rules a stage early hides no work, but rewriting them does.
        if let Some(later) = turn
            .repeated_under
            .filter(|_| !own.named_rules().is_subset(&turn.before.named_rules()))
        {
            let [name, later] = [turn.index, later].map(|index| self.stages[index].0);
            return Ok(Finding::wrong(format!(
                "this is the grammar after {later} already. Write what {name} alone gives."
            )));
        }
        if let Some(search) = outcome.search {
            let message = format!(
                "Every stage has the right form. Your rules are not the usual ones, but {}.",
                how_far(search)
            );
            marking.success = Some(Judgement::tested(message));
        }
        Ok(Finding::RIGHT)
    }

    fn usual_route(&self, budget: &mut Budget) -> Parsed<Vec<Usual>> {
        let mut route: Vec<Usual> = Vec::new();
        for (_, stage) in &self.stages {
            let before = route.last().map_or(&self.grammar, |usual| &usual.result);
            let result = stage.apply(before, budget)?;
            route.push(Usual {
                changes_anything: stage.faults(before).iter().any(Option::is_some),
                result,
            });
        }
        Ok(route)
    }
}

impl Method for Simplify {
    type Line = Section;

    fn reading(&self) -> &Reading {
        &self.reading
    }

    fn statement(&self, style: Style) -> Page {
        let loses_epsilon = self.stages.iter().any(|stage| stage.1 == Stage::NoEpsilon)
            && nullable(&self.grammar)[0];
        Page::of(format!(
            "Under each heading, write the whole grammar after that stage.{}",
            if loses_epsilon {
                format!(" The word {} may be lost.", code(style.epsilon()))
            } else {
                String::new()
            }
        ))
    }

    fn starter(&self) -> String {
        self.stages
            .iter()
            .map(|(name, _)| format!("{name}:\n{} -> ?", self.grammar.variables[0]))
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn read(&self, sheet: &Sheet) -> Parsed<Lines<Section>> {
        self.read_sections(sheet)
    }

    fn mark(&self, lines: Vec<Placed<Section>>, style: Style) -> Parsed<Marking> {
        let budget = &mut Budget::full();
        let route = self.usual_route(budget)?;
        let section_of = |index: usize| lines.iter().find(|line| line.value.stage == index);
        let mut marking = Marking::default();
        marking
            .credit
            .need(route.iter().filter(|usual| usual.changes_anything).count());
        let mut before = self.grammar.clone();
        let mut has_skipped_work = false;
        for (index, &(name, stage)) in self.stages.iter().enumerate() {
            let by_the_book = stage.apply(&before, budget)?;
            let line = format!(
                "{name}:\n{}",
                Object::Grammar(by_the_book.clone()).print(style)
            );
            let step = Next::new(method(stage, &before, style), line);
            let Some(Placed {
                span,
                value: Section { rules, .. },
            }) = section_of(index)
            else {
                marking.next.get_or_insert(step);
                has_skipped_work |= route[index].changes_anything;
                before = by_the_book;
                continue;
            };
            let written = &rules.after(&before, span);
            let own = &written.grammar;
            let repeats_own =
                |later: &usize| section_of(*later).is_some_and(|line| line.value.rules.repeat(own));
            let repeats = (index + 1..route.len()).take_while(repeats_own);
            let turn = Turn {
                index,
                before: &before,
                by_the_book: &by_the_book,
                follows_a_mistake: marking.has_mistake(),
                repeated_under: repeats
                    .filter(|&later| route[later].changes_anything)
                    .last(),
            };
            let (span, mut finding) = match self.leftover(&turn, written, style) {
                Some((rule, why)) => (rule, Finding::wrong(why)),
                None => (span.clone(), self.finding(&turn, own, &mut marking, style)?),
            };
            if let Finding::Wrong(mistake) = &mut finding {
                mistake.fix = Some(step);
            }
            // A stage is work if it has something to do, does it, and builds on the stages before.
            let is_idle = !route[index].changes_anything
                || (turn.follows_a_mistake && own.has_rules_of(&before));
            let is_earned =
                finding.is_right() || (finding.is_sound() && resembles(own, &route[index].result));
            if is_earned && !is_idle && !has_skipped_work {
                marking.credit.earn(1.0, Worth::Work);
            }
            marking.record(span, finding);
            before = own.clone();
            marking.board = Page::default();
            marking
                .board
                .heading(format!("After {name}"))
                .append(show::object(&Object::Grammar(own.clone()), style));
        }
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::object(&Object::Grammar(self.grammar.clone()), style)
    }
}
