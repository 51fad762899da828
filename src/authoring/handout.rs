//! Writes a handout: a pack without its keys, for graded work.

use toml::Table;

use crate::course::Course;
use crate::course::exercise::Exercise;
use crate::course::sealed::stand_in;
use crate::diagnostic::{Parsed, Problem};
use crate::document::layout::{Room, lay_out};
use crate::document::{Text, Tone, code};
use crate::notation::style::Style;
use crate::notation::symbols::escaped;
use crate::pack::write::pack_text;
use crate::task::keys::SEALED;
use crate::task::kind::{DescriptionRole, Handout, StandIn};

const SECRETS: [&str; 5] = ["solution", "where", "wrong", "explanation", "hints"];

/// The pack's text without its keys. It keeps the id, so that answers to it are marked with the original.
pub fn handout(course: &Course, with_examples: bool) -> Parsed<String> {
    let style = Style::new(course.notation, false);
    let exercises = course
        .exercises
        .iter()
        .map(|exercise| entry(exercise, with_examples, style))
        .collect::<Parsed<_>>()?;
    Ok(format!(
        "# A copy for graded work. It holds no keys.\n{}",
        pack_text(course.pack.fields.to_table(), exercises)
    ))
}

pub fn entry(exercise: &Exercise, with_examples: bool, style: Style) -> Parsed<Table> {
    let (kind, style, mut entry) = (
        exercise.kind,
        exercise.styled(style),
        exercise.fields.to_table(),
    );
    if let Handout::Refused { cause, remedy } = kind.traits.handout {
        return Err(Problem::at(exercise.fields.span.clone(), cause, remedy));
    }
    let keeps_description = kind.traits.description == DescriptionRole::Question;
    entry.retain(|key, _| !SECRETS.contains(&key) || (key == "where" && keeps_description));
    if entry.len() < exercise.fields.entries.len()
        && stand_in(kind, &exercise.fields).is_some()
        && !exercise.reading.declared
        && !exercise.reading.alphabet.is_empty()
    {
        entry.insert(
            "alphabet".to_owned(),
            exercise
                .reading
                .alphabet
                .iter()
                .copied()
                .map(escaped)
                .collect::<Vec<_>>()
                .join(",")
                .into(),
        );
    }
    for (key, words) in ["accept", "reject"]
        .into_iter()
        .zip(exercise.task.example_words())
    {
        entry.remove(key);
        if with_examples
            && !words.is_empty()
            && kind.all_keys().iter().any(|known| known.name == key)
        {
            entry.insert(
                key.to_owned(),
                words
                    .iter()
                    .map(|word| word.chars().map(escaped).collect())
                    .collect::<Vec<String>>()
                    .into(),
            );
        }
    }
    if matches!(kind.traits.handout, Handout::With(StandIn::Starter)) {
        entry.insert("starter".to_owned(), exercise.starter().into());
    }
    let marked = |line: &Text| {
        line.pieces
            .iter()
            .map(|(text, tone)| {
                if *tone == Tone::Formula {
                    code(text)
                } else {
                    text.clone()
                }
            })
            .collect()
    };
    entry.insert(
        SEALED.name.to_owned(),
        lay_out(&exercise.task.statement(style), &mut Room::unbounded())
            .iter()
            .map(marked)
            .collect::<Vec<String>>()
            .into(),
    );
    Ok(entry)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::authoring::audit::audit;
    use crate::course::catalogue::Catalogue;
    use crate::task::judgement::Verdict;
    use crate::tests::support::packs;

    #[test]
    fn every_built_in_exercise_can_be_handed_out_and_its_solution_passes_unmarked() {
        let style = Style::default();
        for course in Catalogue::load(None).courses {
            let originals: Vec<_> = course
                .exercises
                .iter()
                .filter(|exercise| exercise.kind.name != "pumping-game")
                .collect();
            let text = pack_text(
                course.pack.fields.to_table(),
                originals
                    .iter()
                    .map(|exercise| entry(exercise, true, style).unwrap())
                    .collect(),
            );
            assert!(!text.contains("\nsolution =") && !text.contains("\nexplanation ="));
            let copy = audit(packs::pack(&text).unwrap())
                .unwrap_or_else(|faults| panic!("{}: {faults}", course.id));
            for (original, sealed) in originals.iter().zip(&copy.exercises) {
                let judgement = sealed.assess(&original.solution(style).unwrap(), style);
                assert_eq!(
                    judgement.verdict,
                    Verdict::Undecided,
                    "{}: {:?}",
                    original.id,
                    judgement.messages
                );
                assert!(sealed.solution(style).is_err() && sealed.ladder("", style).is_empty());
                assert_eq!(
                    sealed.statement(style).plain(),
                    original.statement(style).plain()
                );
            }
        }
    }

    #[test]
    fn syntax_form_and_examples_are_checked_and_nothing_else() {
        let course = packs::course("[[exercise]]\nid = 'x'\nkind = 'regex'\nprompt = 'p'\nsolution = 'a*'\nmax_size = 9\naccept = ['a']\nreject = ['b']").unwrap();
        let sealed = Course::prepare(packs::pack(&handout(&course, true).unwrap()).unwrap())
            .unwrap()
            .exercises
            .remove(0);
        packs::expect(&sealed, "(a", Verdict::Invalid, "never closed");
        packs::expect(&sealed, "a|aaaaaaaaaaaa", Verdict::Wrong, "limit is 9");
        packs::expect(&sealed, "a|b", Verdict::Wrong, "accept the example b");
        assert_eq!(
            sealed.assess("a", Style::default()).messages,
            sealed.assess("a*", Style::default()).messages
        );
    }
}
