//! `simplify-grammar`: the grammar written out again after each stage of its simplification.

use super::Kind;
use super::cfg::same_rules;
use super::derive::GIVEN_GRAMMAR;
use crate::notation::grammar::{self, WrittenGrammar, print_rule};
use crate::notation::object::Object;
use crate::notation::problem::{Parsed, Span};
use crate::notation::reading::Reading;
use crate::notation::style::Style;
use crate::pack::keys::{Holds, Key};
use crate::page::{Page, code};
use crate::theory::budget::Budget;
use crate::theory::cfg::enumerate::{affordable_length, all_up_to, first_only_in};
use crate::theory::cfg::stages::{Stage, ending_rules, nullable, reachable, useful};
use crate::theory::grammar::Grammar;
use crate::tutor::brief::Brief;
use crate::tutor::language::quote_word;
use crate::tutor::task::Task;
use crate::tutor::worked::lines::{Sheet, after_keyword};
use crate::tutor::worked::{Finding, Marking, Method, Mistake, Next, Worked};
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
    stages: Vec<(&'static str, Stage)>,
    reading: Reading,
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
    Ok(Box::new(Worked(Simplify {
        grammar: brief.grammar("given")?,
        stages,
        reading: Reading { declared: true, ..brief.reading.clone() },
    })))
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

impl Simplify {
    fn longest(&self) -> usize {
        affordable_length(&self.reading.alphabet, 20_000).min(if self.reading.alphabet.len() == 2 { 12 } else { 30 })
    }

    /// A word that is gained or lost. From the ε stage on, the empty word may go.
    fn change_of_language(
        &self,
        own: &Grammar,
        before: &Grammar,
        may_lose_epsilon: bool,
        style: Style,
        budget: &mut Budget,
    ) -> Parsed<Option<Mistake>> {
        let alphabet = &self.reading.alphabet;
        let (own, mut before) =
            (all_up_to(own, alphabet, self.longest(), budget)?, all_up_to(before, alphabet, self.longest(), budget)?);
        let extra = first_only_in(&own, &before, alphabet);
        before[0].retain(|_| !may_lose_epsilon);
        let missing = first_only_in(&before, &own, alphabet);
        let why = missing
            .as_ref()
            .map(|word| format!("this grammar has lost {}.", quote_word(word, style)))
            .or_else(|| extra.as_ref().map(|word| format!("this grammar has gained {}.", quote_word(word, style))));
        Ok(why.map(|why| Mistake { why, missing, extra, fix: None }))
    }

    /// The first rule that this stage, or the ε stage before it, should not have left.
    fn leftover(&self, index: usize, written: &WrittenGrammar, style: Style) -> Option<(Span, String)> {
        let kept = self.stages[..index].iter().map(|stage| stage.1).filter(|&stage| stage == Stage::NoEpsilon);
        std::iter::once(self.stages[index].1).chain(kept).find_map(|stage| {
            let (rule, variable) = stage
                .faults(&written.grammar)
                .into_iter()
                .enumerate()
                .find_map(|(rule, fault)| Some((rule, code(&written.grammar.variables[fault?]))))?;
            let reason = match stage {
                Stage::Generating => format!("{variable} derives no word"),
                Stage::Reachable => format!("the start never leads to {variable}"),
                Stage::NoEpsilon => "it is an empty rule".to_owned(),
                Stage::NoUnit => "it is a unit rule".to_owned(),
            };
            Some((
                written.rule_spans[rule].clone(),
                format!(
                    "{} must go: {reason}.",
                    code(print_rule(&written.grammar.rules[rule], &written.grammar, style))
                ),
            ))
        })
    }
}

impl Method for Simplify {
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

    fn mark(&self, text: &str, style: Style) -> Parsed<Marking> {
        let (sheet, budget) = (Sheet { text, reading: &self.reading }, &mut Budget::full());
        let mut marking = Marking { total: self.stages.len() as f64, ..Marking::default() };
        let heading_of = |line: &str| self.stages.iter().position(|(name, _)| after_keyword(line, &[name]) == Some(""));
        let lines: Vec<&str> = sheet.lines().collect();
        let mut sections: Vec<Option<&[&str]>> = vec![None; self.stages.len()];
        for section in lines.chunk_by(|_, line| heading_of(line).is_none()) {
            match heading_of(section[0]).or((self.stages.len() == 1).then_some(0)) {
                Some(index) => sections[index] = Some(section),
                None => marking.record(
                    sheet.span(section[0]),
                    Err(sheet.problem(
                        section[0],
                        "This line is under no heading",
                        format!("Begin with a line {}:", self.stages[0].0),
                    )),
                )?,
            }
        }
        let (mut before, mut is_exact, mut is_spoilt) = (self.grammar.clone(), true, false);
        for (index, (&(name, stage), section)) in self.stages.iter().zip(sections).enumerate() {
            let by_the_book = stage.apply(&before, budget)?;
            let step = Next::new(
                method(stage, &before, style),
                format!("{name}:\n{}", Object::Grammar(by_the_book.clone()).print(style)),
            );
            let rules =
                section.map(|section| &section[usize::from(heading_of(section[0]).is_some())..]).unwrap_or_default();
            let Some((first, last)) = rules.first().zip(rules.last()).filter(|_| {
                !rules.iter().any(|rule| rule.split_once('>').is_some_and(|(_, right)| sheet.is_blank(right)))
            }) else {
                marking.next.get_or_insert(step);
                before = by_the_book;
                continue;
            };
            let (mut span, offset) = (sheet.span(section.unwrap_or(rules)[0]), sheet.span(first).start);
            let finding = grammar::parse(&text[offset..sheet.span(last).end], &self.reading)
                .map_err(|problem| problem.shifted(offset))
                .and_then(|written| {
                    let may_lose_epsilon = self.stages[..=index].iter().any(|stage| stage.1 == Stage::NoEpsilon);
                    let is_by_the_book = same_rules(&useful(&written.grammar), &useful(&by_the_book));
                    let mistake = if is_by_the_book && !is_spoilt {
                        None
                    } else {
                        self.change_of_language(&written.grammar, &self.grammar, may_lose_epsilon, style, budget)?
                    };
                    let finding = match (self.leftover(index, &written, style), mistake) {
                        (Some((rule, why)), _) => {
                            span = rule.start + offset..rule.end + offset;
                            Finding::Wrong(Mistake { fix: Some(step), ..Mistake::new(why) })
                        }
                        (None, None) => Finding::RIGHT,
                        (None, Some(_))
                            if is_spoilt
                                && self
                                    .change_of_language(&written.grammar, &before, may_lose_epsilon, style, budget)?
                                    .is_none() =>
                        {
                            Finding::FollowOn
                        }
                        (None, Some(mistake)) => Finding::Wrong(Mistake { fix: Some(step), ..mistake }),
                    };
                    (is_exact, is_spoilt, before) =
                        (is_exact && is_by_the_book, is_spoilt || !finding.counts(), written.grammar);
                    marking.board = Page::default()
                        .heading(format!("After {name}"))
                        .append(show::object(&Object::Grammar(before.clone()), style))
                        .clone();
                    marking.done += f64::from(u8::from(finding.counts()));
                    Ok(Some(finding))
                });
            marking.record(span, finding)?;
        }
        marking.bound = (!is_exact).then(|| format!("Every stage has the right form, and the right words up to length {}. That is a test, not a proof, since your rules are not the usual ones.", self.longest()));
        Ok(marking)
    }

    fn given(&self, style: Style) -> Page {
        show::object(&Object::Grammar(self.grammar.clone()), style)
    }
}
