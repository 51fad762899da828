//! What `pack check` proves about an exercise whose answer is a language.

use super::LanguageTask;
use crate::diagnostic::Problem;
use crate::document::Page;
use crate::notation::style::Style;
use crate::pack::fields::Fields;
use crate::task::Task;
use crate::task::entry::Authored;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;
use crate::theory::decide::equivalence::compare;

pub fn audit(task: &LanguageTask, fields: &Fields) -> Vec<Problem> {
    let (mut problems, style) = (Vec::new(), Style::default());
    for ((key, words), wanted) in ["accept", "reject"]
        .into_iter()
        .zip(&task.examples)
        .zip([true, false])
    {
        let wrong = fields
            .list(key)
            .iter()
            .zip(words)
            .filter(|(_, word)| task.target.accepts(word) != wanted);
        problems.extend(wrong.map(|(field, word)| {
            field.fault(
                format!(
                    "{} is {}in the language",
                    style.word(word),
                    if wanted { "not " } else { "" }
                ),
                "Mend the example or the target.",
            )
        }));
    }
    if let Some(solution) = &task.solution {
        problems.extend(solution.automaton(&task.reading).map_or_else(Some, |own| {
            disagreement(
                solution,
                &own,
                &task.target,
                "the language that the exercise asks for",
            )
        }));
        problems.extend(breach_of_limits(task, solution, style));
    }
    for ((wrong, _), entry) in task.expected.iter().zip(fields.list("wrong")) {
        let is_right = compare(wrong, &task.target, &mut Budget::full())
            .is_ok_and(|difference| difference.is_none());
        problems.extend(is_right.then(|| {
            entry.fault(
                "This wrong answer has the right language",
                "Mend it, or take it out.",
            )
        }));
    }
    problems
}

pub fn doubts(task: &LanguageTask) -> Option<Problem> {
    let style = Style::default();
    let copied = task.source().and(task.given.as_ref()).filter(|given| {
        task.judge(&given.object.print(style), style)
            .is_ok_and(|judgement| judgement.is_correct())
    })?;
    Some(copied.field.fault(
        "What is given is a correct answer as it stands",
        "Ask for another form, or set a limit that it breaks.",
    ))
}

pub fn disagreement(
    solution: &Authored,
    own: &Automaton,
    target: &Automaton,
    target_name: &str,
) -> Option<Problem> {
    let cause = match compare(own, target, &mut Budget::full())
        .as_ref()
        .map(|difference| difference.shortest())
    {
        Ok(None) => return None,
        Ok(Some((word, is_extra))) => format!(
            "The solution {} {}, unlike {target_name}",
            if is_extra { "accepts" } else { "rejects" },
            Style::default().word(word)
        ),
        Err(limit) => format!("The solution could not be compared with {target_name}. {limit}"),
    };
    Some(
        solution
            .field
            .fault(cause, "Mend whichever of the two departs from the prompt."),
    )
}

/// A solution in another notation or in a JFLAP file only states the language. One in the asked notation is the model answer.
fn breach_of_limits(task: &LanguageTask, solution: &Authored, style: Style) -> Option<Problem> {
    let is_model = task
        .rules
        .family()
        .is_none_or(|family| family == solution.object.family());
    let text = solution.text.clone().filter(|_| is_model)?;
    let judgement = task
        .judge(&text, style)
        .ok()
        .filter(|judgement| !judgement.is_correct() && judgement.counterexample().is_none())?;
    Some(solution.field.fault(
        "The solution does not pass its own exercise",
        Page::of(judgement.messages[0].as_str()).plain(),
    ))
}
