//! `simplify-grammar`: the grammar written out again after each stage of its simplification.

use super::Kind;
use super::cfg::how_far;
use super::derive::GIVEN_GRAMMAR;
use crate::notation::grammar::{self, WrittenGrammar, is_rule_line, print_rule};
use crate::notation::object::Object;
use crate::notation::problem::{Parsed, Span};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, code};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::Budget;
use crate::theory::cfg::compare::{Definition, Outcome, Target};
use crate::theory::cfg::enumerate::affordable_length;
use crate::theory::cfg::stages::{Stage, ending_rules, nullable, reachable, useful, with_empty_word};
use crate::theory::grammar::Grammar;
use crate::tutor::brief::Brief;
use crate::tutor::judgement::Judgement;
use crate::tutor::language::quote_word;
use crate::tutor::task::Task;
use crate::tutor::worked::lines::{Lines, Placed, Sheet, after_keyword};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked, Worth};
use crate::working::show;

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
    prepare,
};

struct Simplify {
    grammar: Grammar,
    target: Target,
    stages: Vec<(&'static str, Stage)>,
    reading: Reading,
}

/// The grammar under one heading. Its rules' places are in the whole answer.
struct Section {
    stage: usize,
    written: WrittenGrammar,
}

fn prepare(brief: &Brief) -> Parsed<Box<dyn Task>> {
    let mut stages = Vec::new();
    for field in brief.fields.list("stages") {
        let stage = STAGES.into_iter().find(|stage| Some(stage.0) == field.text() && !stages.contains(stage));
        stages.push(stage.ok_or_else(|| {
            field.fault(
                "This is not a stage, or is named twice",
                "The stages are generating, reachable, no-epsilon and no-unit.",
            )
        })?);
    }
    let stages = if stages.is_empty() { STAGES.to_vec() } else { stages };
    let grammar = brief.grammar("given")?;
    let target = target_of(&grammar, &brief.reading.alphabet);
    Ok(Box::new(Worked(Simplify {
        grammar,
        target,
        stages,
        reading: Reading { declared: true, ..brief.reading.clone() },
    })))
}

/// Fewer short words are compared than for `cfg`, since each stage is compared at every key.
fn target_of(grammar: &Grammar, alphabet: &Alphabet) -> Target {
    let all_up_to = affordable_length(alphabet, 20_000).min(if alphabet.len() == 2 { 12 } else { 30 });
    Target::new(Definition::Grammar(grammar.clone()), alphabet.clone(), all_up_to)
}

fn method(stage: Stage, grammar: &Grammar, style: Style) -> String {
    let those = |holds: Vec<bool>| {
        let names: Vec<String> =
            grammar.variables.iter().zip(holds).filter(|(_, holds)| *holds).map(|(name, _)| code(name)).collect();
        if names.is_empty() { "none".to_owned() } else { show::and_list(&names) }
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
        (None, word) => format!("this grammar has gained {}.", quote_word(word.as_ref()?, style)),
    };
    Some(Mistake { missing, extra, ..Mistake::new(why) })
}

/// Whether at least half of the rules that either has are rules of both.
fn resembles(own: &Grammar, usual: &Grammar) -> bool {
    let own = own.named_rules();
    let usual = usual.named_rules();
    2 * own.intersection(&usual).count() >= own.union(&usual).count()
}

fn mentions(grammar: &Grammar, name: &str) -> bool {
    let mut variables = grammar.rules.iter().flat_map(|rule| rule.variables().chain([rule.left]));
    variables.any(|variable| grammar.variables[variable] == name)
}

impl Simplify {
    fn stage_headed(&self, line: &str) -> Option<usize> {
        self.stages.iter().position(|(name, _)| after_keyword(line, &[name]) == Some(""))
    }

    /// `None` if there are no rules yet, or one still holds a question mark.
    fn read_rules(&self, sheet: &Sheet, mut rules: &[&str]) -> Parsed<Option<WrittenGrammar>> {
        if let [title, rest @ ..] = rules
            && !is_rule_line(title)
            && !title.contains(['>', '→'])
        {
            sheet.title(title)?;
            rules = rest;
        }
        let has_gap = rules.iter().any(|rule| rule.split_once('>').is_some_and(|(_, right)| sheet.is_gap(right)));
        let Some((first, last)) = rules.first().zip(rules.last()).filter(|_| !has_gap) else { return Ok(None) };
        let offset = sheet.span(first).start;
        let text = &sheet.text[offset..sheet.span(last).end];
        let mut written = grammar::parse(text, &self.reading).map_err(|problem| problem.shifted(offset))?;
        for span in &mut written.rule_spans {
            *span = span.start + offset..span.end + offset;
        }
        for warning in written.warnings.drain(..) {
            sheet.warn(warning.shifted(offset));
        }
        Ok(Some(written))
    }

    /// From the ε stage on, the empty word may go.
    fn compare(&self, own: &Grammar, index: usize, target: &Target) -> Parsed<Outcome> {
        let may_lose_epsilon = self.stages[..=index].iter().any(|stage| stage.1 == Stage::NoEpsilon);
        let restored = (may_lose_epsilon && target.holds(&[], &mut Budget::small())?).then(|| with_empty_word(own));
        Ok(target.compare(restored.as_ref().unwrap_or(own), &[])?)
    }

    /// The first rule that this stage should not have left, or that an earlier one took away.
    fn leftover(
        &self,
        index: usize,
        written: &WrittenGrammar,
        before: &Grammar,
        style: Style,
    ) -> Option<(Span, String)> {
        let own = &written.grammar;
        let current = self.stages[index].1;
        for &(_, stage) in self.stages[..=index].iter().rev() {
            // A later stage may itself leave useless variables and unit rules, so only their return is a fault.
            let is_fault = |variable: usize| match stage {
                _ if stage == current || stage == Stage::NoEpsilon => true,
                Stage::NoUnit => current != Stage::NoEpsilon,
                _ => mentions(&self.grammar, &own.variables[variable]) && !mentions(before, &own.variables[variable]),
            };
            let faults = stage.faults(own).into_iter().enumerate();
            let mut faults = faults.filter_map(|(rule, variable)| Some((rule, variable?)));
            let Some((rule, variable)) = faults.find(|&(_, variable)| is_fault(variable)) else { continue };
            let variable = code(&own.variables[variable]);
            let reason = match stage {
                Stage::Generating => format!("{variable} derives no word"),
                Stage::Reachable => format!("the start never leads to {variable}"),
                Stage::NoEpsilon => "it is an empty rule".to_owned(),
                Stage::NoUnit => "it is a unit rule".to_owned(),
            };
            let rule_text = code(print_rule(&own.rules[rule], own, style));
            return Some((written.rule_spans[rule].clone(), format!("{rule_text} must go: {reason}.")));
        }
        None
    }

    /// For each stage, the grammar that the usual method gives, and whether the stage changes anything.
    fn usual_route(&self, budget: &mut Budget) -> Parsed<Vec<(Grammar, bool)>> {
        let mut route: Vec<(Grammar, bool)> = Vec::new();
        for (_, stage) in &self.stages {
            let before = route.last().map_or(&self.grammar, |(grammar, _)| grammar);
            let after = stage.apply(before, budget)?;
            let changes = !after.has_rules_of(before);
            route.push((after, changes));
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
        let loses_epsilon = self.stages.iter().any(|stage| stage.1 == Stage::NoEpsilon) && nullable(&self.grammar)[0];
        Page::of(format!(
            "Under each heading, write the whole grammar after that stage.{}",
            if loses_epsilon { format!(" The word {} may be lost.", code(style.epsilon())) } else { String::new() }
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
        let all: Vec<&str> = sheet.lines().collect();
        let mut lines = Lines::default();
        let mut is_taken = vec![false; self.stages.len()];
        for section in all.chunk_by(|_, line| self.stage_headed(line).is_none()) {
            let heading = self.stage_headed(section[0]);
            let rules = &section[usize::from(heading.is_some())..];
            let read = match heading.or((self.stages.len() == 1).then_some(0)) {
                None => {
                    let remedy = format!("Begin with a line {}:", self.stages[0].0);
                    Err(sheet.problem(section[0], "This line is under no heading", remedy))
                }
                Some(stage) => self.read_rules(sheet, rules).and_then(|written| match written {
                    Some(_) if std::mem::replace(&mut is_taken[stage], true) => {
                        Err(sheet.problem(section[0], "This stage has a grammar already", "Keep one of the two."))
                    }
                    written => Ok(written.map(|written| Section { stage, written })),
                }),
            };
            lines.add(sheet.span(section[0]), read)?;
        }
        Ok(lines)
    }

    fn mark(&self, lines: Vec<Placed<Section>>, style: Style) -> Parsed<Marking> {
        let budget = &mut Budget::full();
        let route = self.usual_route(budget)?;
        let section_of = |index: usize| lines.iter().find(|line| line.value.stage == index);
        let mut marking = Marking::default();
        marking.credit.need(route.iter().filter(|(_, changes)| *changes).count());
        let mut before = self.grammar.clone();
        for (index, &(name, stage)) in self.stages.iter().enumerate() {
            let by_the_book = stage.apply(&before, budget)?;
            let line = format!("{name}:\n{}", Object::Grammar(by_the_book.clone()).print(style));
            let step = Next::new(method(stage, &before, style), line);
            let Some(Placed { span, value: Section { written, .. } }) = section_of(index) else {
                marking.next.get_or_insert(step);
                before = by_the_book;
                continue;
            };
            let own = &written.grammar;
            let is_spoilt = marking.has_mistake();
            let is_by_the_book = useful(own).has_rules_of(&useful(&by_the_book));
            let repeats_own =
                |later: &usize| section_of(*later).is_some_and(|line| line.value.written.grammar.has_rules_of(own));
            let run_ahead_to = (index + 1..route.len()).take_while(repeats_own).filter(|&later| route[later].1).last();
            let only_drops = own.named_rules().is_subset(&before.named_rules());

            let mut span = span.clone();
            let mut finding = Finding::RIGHT;
            if let Some((rule, why)) = self.leftover(index, written, &before, style) {
                span = rule;
                finding = Finding::Wrong(Mistake::new(why).with_fix(step));
            } else if is_spoilt || !is_by_the_book {
                let outcome = self.compare(own, index, &self.target)?;
                if let Some(mistake) = change_of_language(&outcome, style) {
                    let follows = is_spoilt
                        && self.compare(own, index, &target_of(&before, &self.reading.alphabet))?.difference.is_none();
                    finding = if follows { Finding::FollowOn } else { Finding::Wrong(mistake.with_fix(step)) };
                } else if let Some(later) = run_ahead_to.filter(|_| !only_drops) {
                    let why = format!(
                        "this is the grammar after {} already. Write what {name} alone gives.",
                        self.stages[later].0
                    );
                    finding = Finding::Wrong(Mistake::new(why).with_fix(step));
                } else if let Some(search) = outcome.search {
                    let message = format!(
                        "Every stage has the right form. Your rules are not the usual ones, but {}.",
                        how_far(search)
                    );
                    marking.success = Some(Judgement::tested(message));
                }
            }
            // A stage is work if it has something to do, does it, and builds on the stages before.
            let (usual, changes) = &route[index];
            let is_idle = is_spoilt && own.has_rules_of(&before);
            let is_earned = finding.is_right() || (finding.is_sound() && resembles(own, usual));
            if is_earned && *changes && !is_idle && marking.next.is_none() {
                marking.credit.earn(1.0, Worth::Work);
            }
            marking.record(span, finding);
            before = own.clone();
            marking.board = Page::default();
            marking.board.heading(format!("After {name}")).append(show::object(&Object::Grammar(own.clone()), style));
        }
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::object(&Object::Grammar(self.grammar.clone()), style)
    }
}
