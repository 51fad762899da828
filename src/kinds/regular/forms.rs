//! The kinds whose answer is a regular language in a set form.

use crate::checkers::language::form::{COMPLETE, EPSILON_MOVES, MAX_SIZE, MAX_STATES, Rules};
use crate::checkers::language::{LanguageTask, TARGET_KEYS};
use crate::diagnostic::Parsed;
use crate::explain::convert::Form;
use crate::task::Task;
use crate::task::entry::PackEntry;
use crate::task::kind::{Kind, Traits};
use crate::theory::grammar::Side;

pub const REGEX: Kind = Kind {
    name: "regex",
    keys: &[TARGET_KEYS, &[MAX_SIZE]],
    traits: Traits::REGULAR,
    prepare: |entry| prepare(entry, Form::Regex),
};
pub const DFA: Kind = Kind {
    name: "dfa",
    keys: &[TARGET_KEYS, &[COMPLETE, MAX_STATES]],
    traits: Traits::REGULAR.with_diagram(),
    prepare: |entry| prepare(entry, Form::Dfa),
};
pub const NFA: Kind = Kind {
    name: "nfa",
    keys: &[TARGET_KEYS, &[COMPLETE, EPSILON_MOVES, MAX_STATES]],
    traits: Traits::REGULAR.with_diagram(),
    prepare: |entry| prepare(entry, Form::Nfa),
};
pub const MIN_DFA: Kind = Kind {
    name: "min-dfa",
    keys: &[TARGET_KEYS, &[COMPLETE, MAX_STATES]],
    traits: Traits::REGULAR.with_diagram(),
    prepare: |entry| prepare(entry, Form::MinDfa),
};
pub const RIGHT_LINEAR: Kind = Kind {
    name: "right-linear",
    keys: &[TARGET_KEYS],
    traits: Traits::REGULAR,
    prepare: |entry| prepare(entry, Form::Linear(Side::Right)),
};
pub const LEFT_LINEAR: Kind = Kind {
    name: "left-linear",
    keys: &[TARGET_KEYS],
    traits: Traits::REGULAR,
    prepare: |entry| prepare(entry, Form::Linear(Side::Left)),
};

fn prepare(entry: &PackEntry, form: Form) -> Parsed<Box<dyn Task>> {
    Ok(Box::new(LanguageTask::prepare(
        entry,
        Rules::read(entry, Some(form)),
    )?))
}

#[cfg(test)]
mod tests {
    use crate::notation::style::Style;
    use crate::task::judgement::Verdict::*;
    use crate::task::{Pane, PaneRequest};
    use crate::tests::support::packs::*;

    const ENDS_IN_A: &str = "solution = '(a|b)*a'";

    #[test]
    fn a_wrong_answer_gets_a_word_each_way_and_its_run() {
        let judgement = expect(&exercise("regex", ENDS_IN_A), "a*", Wrong, "q0  accepts");
        assert_eq!(
            (judgement.missing.as_deref(), judgement.extra.as_deref()),
            (Some("ba"), Some(""))
        );
        expect(&exercise("regex", ENDS_IN_A), "(b*a)^+", Correct, "");
        expect(&exercise("regex", ENDS_IN_A), "(a|b*a", Invalid, "^");
        expect(
            &exercise("regex", ENDS_IN_A),
            "(((a^999)^999)^999)^999",
            Undecided,
            "nothing against",
        );
    }

    #[test]
    fn the_form_is_checked_as_well_as_the_language() {
        let nfa = " a b\n->p {p,q} p\n*q - -";
        expect(&exercise("nfa", ENDS_IN_A), nfa, Correct, "");
        expect(
            &exercise("dfa", ENDS_IN_A),
            nfa,
            Wrong,
            "state p has 2 moves on a",
        );
        expect(
            &exercise("dfa", ENDS_IN_A),
            "(a|b)*a",
            Wrong,
            "asks for a DFA",
        );
        expect(
            &exercise("regex", ENDS_IN_A),
            nfa,
            Wrong,
            "asks for a regular expression",
        );
        expect(
            &exercise("min-dfa", ENDS_IN_A),
            " a b\n->p q r\n*q q p\nr q r",
            Wrong,
            "p and r",
        );
        expect(
            &exercise("min-dfa", ENDS_IN_A),
            " a b\n->p q p\n*q q p\n*r r r",
            Wrong,
            "reaches r",
        );
        expect(
            &exercise("right-linear", ENDS_IN_A),
            "S -> Ta\nT -> Ta | Tb | eps",
            Wrong,
            "S -> Ta",
        );
        expect(
            &exercise("left-linear", ENDS_IN_A),
            "S -> Ta\nT -> Ta | Tb | eps",
            Correct,
            "",
        );
        expect(
            &exercise("left-linear", ENDS_IN_A),
            "S -> aSa | a",
            Wrong,
            "S -> aSa",
        );
    }

    #[test]
    fn a_minimal_dfa_may_leave_its_dead_state_out_unless_it_must_be_complete() {
        let (partial, whole) = (" a b\n->*p p -", " a b\n->*p p d\nd d d");
        expect(
            &exercise("min-dfa", "solution = 'a*'"),
            partial,
            Correct,
            "",
        );
        expect(&exercise("min-dfa", "solution = 'a*'"), whole, Correct, "");
        expect(
            &exercise("min-dfa", "solution = 'a*'\ncomplete = true"),
            partial,
            Wrong,
            "no move on b",
        );
    }

    #[test]
    fn options_are_enforced() {
        expect(
            &exercise("nfa", "solution = 'a*'\nepsilon_moves = false"),
            " a eps\n->p p q\n*q - -",
            Wrong,
            "ε-move",
        );
        expect(
            &exercise("dfa", "solution = 'a*'\nmax_states = 1"),
            " a\n->*p q\n*q p",
            Wrong,
            "2 states",
        );
        expect(
            &exercise("regex", "solution = 'a*'\nmax_size = 2"),
            "a*a*",
            Wrong,
            "size 4",
        );
    }

    #[test]
    fn a_model_answer_is_found_in_the_asked_form_whatever_the_author_wrote() {
        for kind in [
            "regex",
            "dfa",
            "nfa",
            "min-dfa",
            "right-linear",
            "left-linear",
        ] {
            for target in [
                "solution = '(a|b)*ab'",
                "given = 'S -> aS | b'",
                "given = '''\n a b eps\n->p {p,q} - q\n*q - p -'''",
            ] {
                let exercise = exercise(kind, target);
                expect(
                    &exercise,
                    &exercise.solution(Style::default()).unwrap(),
                    Correct,
                    "",
                );
                assert!(
                    !exercise
                        .judge(&exercise.starter(), Style::default())
                        .is_correct()
                );
            }
        }
    }

    #[test]
    fn nothing_shows_the_target_before_it_is_revealed() {
        let exercise = exercise(
            "regex",
            "solution = '''\n a b\n->secret hidden secret\n*hidden hidden secret'''\nhints = ['Look at the end.']",
        );
        let mut request = PaneRequest {
            answer: "a*".into(),
            checked: Some("a*".into()),
            steps: 99,
            ..PaneRequest::default()
        };
        let shown = |request: &PaneRequest| {
            exercise
                .panes(true)
                .into_iter()
                .map(|pane| exercise.pane(pane, request).page.plain())
                .collect::<String>()
        };
        let ladder = hints(&exercise, "a*");
        assert_eq!(ladder[0], "Look at the end.");
        assert!(ladder.len() > 1 && !(shown(&request) + &ladder.concat()).contains("secret"));
        request.revealed = true;
        assert!(
            exercise
                .pane(Pane::PRODUCT, &request)
                .page
                .plain()
                .contains("secret")
        );
    }

    #[test]
    fn a_conversion_is_hinted_by_its_steps_short_of_the_last() {
        let exercise = exercise("regex", "given = '''\n a b\n->e e o\n*o o e'''");
        let (ladder, solution) = (
            hints(&exercise, ""),
            exercise.solution(Style::default()).unwrap(),
        );
        assert!(
            ladder.iter().any(|hint| hint.starts_with("Remove e"))
                && ladder.iter().all(|hint| !hint.contains(&solution)),
            "{ladder:?}"
        );
    }
}
