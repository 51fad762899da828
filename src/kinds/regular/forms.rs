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
    let rules = Rules::read(entry, Some(form));
    Ok(Box::new(LanguageTask::prepare(entry, rules)?))
}

#[cfg(test)]
mod tests {
    use crate::notation::style::Style;
    use crate::task::judgement::Verdict::{Correct, Invalid, Undecided, Wrong};
    use crate::task::{Disclosure, Pane, PaneRequest};
    use crate::tests::support::packs::{exercise, expect, hints};

    const ENDS_IN_A: &str = "solution = '(a|b)*a'";

    #[test]
    fn a_wrong_answer_gets_a_word_each_way_and_its_run() {
        let regex = exercise("regex", ENDS_IN_A);
        let judgement = expect(&regex, "a*", Wrong, "q0  accepts");
        assert_eq!(judgement.missing.unwrap(), "ba");
        assert_eq!(judgement.extra.unwrap(), "");

        expect(&regex, "(b*a)^+", Correct, "");
        expect(&regex, "(a|b*a", Invalid, "^");
        let huge = "(((a^999)^999)^999)^999";
        expect(&regex, huge, Undecided, "nothing against");
    }

    #[test]
    fn the_form_is_checked_as_well_as_the_language() {
        let nfa = exercise("nfa", ENDS_IN_A);
        let dfa = exercise("dfa", ENDS_IN_A);
        let regex = exercise("regex", ENDS_IN_A);
        let guessing = " a b\n->p {p,q} p\n*q - -";
        expect(&nfa, guessing, Correct, "");
        expect(&dfa, guessing, Wrong, "state p has 2 moves on a");
        expect(&dfa, "(a|b)*a", Wrong, "asks for a DFA");
        expect(&regex, guessing, Wrong, "asks for a regular expression");

        let minimal = exercise("min-dfa", ENDS_IN_A);
        expect(&minimal, " a b\n->p q r\n*q q p\nr q r", Wrong, "p and r");
        let unreachable = " a b\n->p q p\n*q q p\n*r r r";
        expect(&minimal, unreachable, Wrong, "reaches r");

        let right_linear = exercise("right-linear", ENDS_IN_A);
        let left_linear = exercise("left-linear", ENDS_IN_A);
        let left_rules = "S -> Ta\nT -> Ta | Tb | eps";
        expect(&right_linear, left_rules, Wrong, "S -> Ta");
        expect(&left_linear, left_rules, Correct, "");
        expect(&left_linear, "S -> aSa | a", Wrong, "S -> aSa");
    }

    #[test]
    fn a_minimal_dfa_may_leave_its_dead_state_out_unless_it_must_be_complete() {
        let partial = " a b\n->*p p -";
        let whole = " a b\n->*p p d\nd d d";
        let lenient = exercise("min-dfa", "solution = 'a*'");
        expect(&lenient, partial, Correct, "");
        expect(&lenient, whole, Correct, "");

        let strict = exercise("min-dfa", "solution = 'a*'\ncomplete = true");
        expect(&strict, partial, Wrong, "no move on b");
    }

    #[test]
    fn options_are_enforced() {
        let no_epsilon = exercise("nfa", "solution = 'a*'\nepsilon_moves = false");
        expect(&no_epsilon, " a eps\n->p p q\n*q - -", Wrong, "ε-move");

        let one_state = exercise("dfa", "solution = 'a*'\nmax_states = 1");
        expect(&one_state, " a\n->*p q\n*q p", Wrong, "2 states");

        let short = exercise("regex", "solution = 'a*'\nmax_size = 2");
        expect(&short, "a*a*", Wrong, "size 4");
    }

    #[test]
    fn a_model_answer_is_found_in_the_asked_form_whatever_the_author_wrote() {
        let kinds = [
            "regex",
            "dfa",
            "nfa",
            "min-dfa",
            "right-linear",
            "left-linear",
        ];
        let targets = [
            "solution = '(a|b)*ab'",
            "given = 'S -> aS | b'",
            "given = '''\n a b eps\n->p {p,q} - q\n*q - p -'''",
        ];
        for kind in kinds {
            for target in targets {
                let exercise = exercise(kind, target);
                let solution = exercise.solution(Style::default()).unwrap();
                expect(&exercise, &solution, Correct, "");

                let untouched = exercise.judge(&exercise.starter(), Style::default());
                assert!(!untouched.is_correct());
            }
        }
    }

    #[test]
    fn nothing_shows_the_target_before_it_is_revealed() {
        let exercise = exercise(
            "regex",
            "solution = '''\n a b\n->secret hidden secret\n*hidden hidden secret'''\n\
             hints = ['Look at the end.']",
        );
        let mut request = PaneRequest {
            answer: "a*".into(),
            checked: Some("a*".into()),
            steps: 99,
            ..PaneRequest::default()
        };
        let mut shown = String::new();
        for pane in exercise.panes(Disclosure::Revealed) {
            shown += &exercise.pane(pane, &request).page.plain();
        }
        let ladder = hints(&exercise, "a*");
        shown += &ladder.concat();
        assert_eq!(ladder[0], "Look at the end.");
        assert!(ladder.len() > 1);
        assert!(!shown.contains("secret"));

        request.revealed = true;
        let product = exercise.pane(Pane::PRODUCT, &request).page.plain();
        assert!(product.contains("secret"));
    }

    #[test]
    fn a_conversion_is_hinted_by_its_steps_short_of_the_last() {
        let exercise = exercise("regex", "given = '''\n a b\n->e e o\n*o o e'''");
        let ladder = hints(&exercise, "");
        let solution = exercise.solution(Style::default()).unwrap();
        let has_step = ladder.iter().any(|hint| hint.starts_with("Remove e"));
        let has_solution = ladder.iter().any(|hint| hint.contains(&solution));
        assert!(has_step, "{ladder:?}");
        assert!(!has_solution, "{ladder:?}");
    }
}
