//! A working ends in the language that it began with.

use super::*;

#[test]
fn the_automata_built_from_an_expression_have_its_language() {
    for_all(regexes(), |regex| {
        let results = [
            inductive::thompson(&regex, &mut recorded()),
            inductive::splitting(&regex, &mut recorded()),
            brzozowski::derivatives(&regex, &ab(), &mut recorded()),
        ];
        for result in results {
            assert_eq!(accepted(&result.unwrap()), matched(&regex));
        }
    });
}

#[test]
fn removing_epsilon_moves_and_nondeterminism_keeps_the_language() {
    for_all(automata(), |nfa| {
        let without_epsilon = determinise::remove_epsilon(&nfa, &mut recorded()).unwrap();
        assert!(!without_epsilon.has_epsilon_moves());
        assert_eq!(accepted(&without_epsilon), accepted(&nfa));

        let dfa = determinise::subsets(&nfa, &mut recorded()).unwrap();
        assert!(dfa.is_deterministic());
        assert_eq!(accepted(&dfa), accepted(&nfa));
    });
}

#[test]
fn minimisation_keeps_the_language_and_its_last_partition_is_the_result() {
    for_all(partial_dfas(), |dfa| {
        let mut working = recorded();
        let minimal = minimise::minimise(&dfa, &mut working).unwrap();
        assert_eq!(accepted(&minimal), accepted(&dfa));

        // The very last round only says that nothing splits.
        let mut rounds = working
            .steps
            .iter()
            .filter(|step| step.title.starts_with("Round"));
        let last_partition = lines(&rounds.nth_back(1).unwrap().text).pop().unwrap();
        assert_eq!(last_partition.matches('{').count(), minimal.state_count());
    });
}

#[test]
fn elimination_keeps_the_language_in_any_order() {
    for_all(automata(), |automaton| {
        let backwards: Vec<_> = (0..automaton.state_count()).rev().collect();
        for order in [&[], backwards.as_slice()] {
            let regex = elimination::eliminate(&automaton, order, &mut recorded()).unwrap();
            assert_eq!(matched(&regex), accepted(&automaton));
        }
    });
}

#[test]
fn the_expression_that_ardens_rule_prints_last_has_the_language() {
    for_all(automata(), |automaton| {
        let plain = plain_nfa(&automaton, &mut Budget::full()).unwrap();
        for convention in [Convention::Outgoing, Convention::Incoming] {
            let mut working = recorded();
            let result = arden::from_automaton(&plain, convention, &mut working).unwrap();
            assert_eq!(matched(&result), accepted(&automaton));

            let conclusion = paragraphs(&working.steps.last().unwrap().text)[0];
            let printed = conclusion
                .pieces
                .iter()
                .rfind(|piece| piece.tone == Tone::Formula);
            assert_eq!(matched(&re(&printed.unwrap().text)), accepted(&automaton));
        }
    });
}

#[test]
fn a_linear_grammar_and_the_way_back_keep_the_language() {
    for_all(automata(), |automaton| {
        for side in [Side::Right, Side::Left] {
            let rules = grammar::from_automaton(&automaton, side, &mut recorded()).unwrap();
            assert_eq!(derived(&rules), accepted(&automaton));

            let back = grammar::to_automaton(&rules, side, &mut recorded()).unwrap();
            assert_eq!(accepted(&back), accepted(&automaton));
        }
    });
}

#[test]
fn an_operation_ends_in_the_language_of_its_formula() {
    for_all((automata(), automata()), |(left, right)| {
        let check = |operation: Operation, holds: fn(bool, bool) -> bool| {
            let both = [left.clone(), right.clone()];
            let operands = &both[..operation.operand_count()];
            let result = operations::apply(&operation, operands, &mut recorded()).unwrap();
            let expected = words_where(|word| {
                holds(plainly_accepts(&left, word), plainly_accepts(&right, word))
            });
            assert_eq!(accepted(&result), expected, "{operation:?}");
        };
        check(Operation::Union, |in_a, in_b| in_a || in_b);
        check(Operation::Intersection, |in_a, in_b| in_a && in_b);
        check(Operation::Difference, |in_a, in_b| in_a && !in_b);
        check(Operation::SymmetricDifference, |in_a, in_b| in_a != in_b);
        check(Operation::Complement, |in_a, _| !in_a);
    });
}

#[test]
fn a_comparison_names_the_side_that_accepts_its_word() {
    for_all((automata(), automata()), |(left, right)| {
        let pairs = pairs(&left, &right);
        let Some(word) = pairs.comparison.separating_word() else {
            assert_eq!(accepted(&left), accepted(&right));
            return;
        };
        let conclusion = pairs.conclusion();
        assert_eq!(conclusion.contains("only A"), plainly_accepts(&left, &word));
        assert_eq!(
            conclusion.contains("only B"),
            plainly_accepts(&right, &word)
        );
    });
}

#[test]
fn a_run_ends_in_the_verdict_on_its_word() {
    for_all((automata(), "[ab]{0,6}"), |(automaton, word)| {
        let line = run_of(&automaton, &word).line().plain();
        assert_eq!(
            line.ends_with("accepts"),
            plainly_accepts(&automaton, &symbols(&word))
        );
    });
}
