//! Each construction on a small example, against what a textbook would print.

use super::*;

#[test]
fn the_subset_table_gains_a_row_for_each_new_set() {
    let mut working = recorded();
    determinise::subsets(&automaton_of(ENDS_IN_AB), &mut working).unwrap();
    let steps = working.steps;

    assert_eq!(
        titles(&steps),
        [
            "The start state",
            "The row of {p}",
            "The row of {p,q}",
            "The row of {p,r}"
        ]
    );
    assert_eq!(
        lines(&steps[1].text),
        [
            "On a: {p,q} (new)",
            "On b: {p}",
            "It holds no accepting state."
        ]
    );
    assert_eq!(
        lines(&steps[2].text),
        [
            "On a: {p,q}",
            "On b: {p} ∪ {r} = {p,r} (new)",
            "It holds no accepting state."
        ]
    );
    assert_eq!(
        lines(&steps[3].text),
        [
            "On a: {p,q}",
            "On b: {p}",
            "It accepts, because it holds r."
        ]
    );
    assert_eq!(rows(&steps[1].board), ["→ {p}|{p,q}|{p}"]);
    assert_eq!(
        rows(&steps[3].board),
        [
            "→ {p}|{p,q}|{p}",
            "  {p,q}|{p,q}|{p,r}",
            " *{p,r}|{p,q}|{p}"
        ]
    );
}

#[test]
fn removing_epsilon_moves_takes_the_moves_of_each_closure() {
    let a_star_b_star = automaton_of(" a b eps\n->p p - q\n*q - q -");
    let mut working = recorded();
    determinise::remove_epsilon(&a_star_b_star, &mut working).unwrap();
    let steps = working.steps;

    assert_eq!(
        titles(&steps),
        ["The ε-closures", "The moves of p", "The moves of q"]
    );
    assert_eq!(rows(&steps[0].text), ["p|{p,q}", "q|{q}"]);
    assert_eq!(
        lines(&steps[1].text)[1..],
        ["On a: {p}, and its ε-closure is {p,q}", "On b: {q}"]
    );
    assert_eq!(lines(&steps[2].text)[1..], ["On a: ∅", "On b: {q}"]);
    assert_eq!(rows(&steps[2].board), ["→*p|{p,q}|q", " *q|-|q"]);
}

#[test]
fn the_rounds_fold_a_cycle_of_six_into_a_cycle_of_three() {
    // The number of a's is 2 modulo 3, but the states count them modulo 6.
    let cycle = automaton_of(" a b\n->p q p\nq r q\n*r s r\ns t s\nt u t\n*u p u");
    let mut working = recorded();
    let minimal = minimise::minimise(&cycle, &mut working).unwrap();
    let steps = working.steps;

    assert_eq!(minimal.state_count(), 3);
    assert_eq!(
        titles(&steps),
        ["Round 0", "Round 1", "Round 2", "No two of these can merge"]
    );
    assert_eq!(lines(&steps[0].text)[1], "{p,q,s,t} {r,u}");
    assert_eq!(
        lines(&steps[1].text),
        [
            "{q,t} parts from p: on a, p moves to q and q to r, which lie in different blocks.",
            "{p,s} {q,t} {r,u}"
        ]
    );
    assert_eq!(rows(&steps[3].text), ["{q,t}|a", "{r,u}|ε|ε"]);
}

#[test]
fn elimination_puts_the_labels_into_kleenes_formula() {
    let mut working = recorded();
    elimination::eliminate(&automaton_of(A_STAR_B), &[0, 1], &mut working).unwrap();
    let steps = working.steps;

    assert_eq!(
        titles(&steps),
        ["Add start and accept", "Remove p", "Remove q"]
    );
    assert_eq!(
        lines(&steps[0].board),
        ["start → p : ε", "p → p : a", "p → q : b", "q → accept : ε"]
    );
    assert_eq!(lines(&steps[1].text), ["start → q : ∅ | ε a* b = a*b"]);
    assert_eq!(
        lines(&steps[1].board),
        ["start → q : a*b", "q → accept : ε"]
    );
    assert_eq!(
        lines(&steps[2].text),
        ["start → accept : ∅ | (a*b) ∅* ε = a*b"]
    );
}

#[test]
fn the_added_states_avoid_names_that_are_taken() {
    let mut automaton = Automaton::new(ab());
    automaton.add_named("start");
    assert_eq!(
        elimination::node_names(&automaton),
        ["start", "start'", "accept"]
    );
}

fn solved_by_arden(convention: Convention) -> Vec<Step> {
    let a_star_b = automaton_of(" a b\n->S S A\n*A - -");
    let mut working = recorded();
    arden::from_automaton(&a_star_b, convention, &mut working).unwrap();
    working.steps
}

#[test]
fn outgoing_equations_are_solved_for_the_start_state() {
    let steps = solved_by_arden(Convention::Outgoing);
    assert_eq!(
        titles(&steps),
        [
            "The equations",
            "Substitute A into S",
            "Arden's rule on S",
            "Read off the language"
        ]
    );
    assert_eq!(lines(&steps[0].text)[1..], ["S = aS | bA", "A = ε"]);
    assert_eq!(lines(&steps[1].text)[1], "S = aS | b");
    assert!(lines(&steps[2].text)[0].starts_with("X = AX | B gives X = A*B. Here A is a,"));
    assert_eq!(lines(&steps[3].text), ["S = a*b"]);
}

#[test]
fn incoming_equations_are_solved_for_the_accepting_state() {
    let steps = solved_by_arden(Convention::Incoming);
    assert_eq!(
        titles(&steps),
        [
            "The equations",
            "Arden's rule on S",
            "Substitute S into A",
            "Read off the language"
        ]
    );
    assert_eq!(lines(&steps[1].text)[1], "S = a*");
    assert_eq!(lines(&steps[3].text), ["A = a*b"]);
}

#[test]
fn a_grammar_with_a_unit_rule_is_not_solved_as_equations() {
    let with_unit_rule = rules_of("S -> A | a\nA -> S | b");
    assert!(grammar::by_equations(&with_unit_rule, Side::Right, &mut recorded()).is_none());
}

#[test]
fn derivatives_are_taken_until_none_is_new() {
    let mut working = recorded();
    brzozowski::derivatives(&re("ab*"), &ab(), &mut working).unwrap();
    let steps = working.steps;

    // D_b is empty, so it has no step of its own.
    assert_eq!(titles(&steps[1..3]), ["Derive D_ε", "Derive D_a"]);
    assert_eq!(steps.len(), 4);
    assert_eq!(lines(&steps[1].text), ["D_a = b*  (new)", "D_b = ∅"]);
    assert_eq!(lines(&steps[2].text), ["D_aa = ∅", "D_ab = b* = D_a"]);
    assert_eq!(
        rows(&steps[3].text),
        ["q0 = D_ε|∅|ab*", "q1 = D_a|ε|b*", "q2 = D_b|∅|∅"]
    );
}

#[test]
fn thompsons_construction_builds_the_parts_before_the_whole() {
    let mut working = recorded();
    inductive::thompson(&re("a|b"), &mut working).unwrap();
    let steps = working.steps;

    assert_eq!(
        titles(&steps),
        ["The NFA for a", "The NFA for b", "The NFA for a|b"]
    );
    assert_eq!(lines(&steps[1].text)[1], "q3 ─b▶ q4");
    assert_eq!(figure_in(&steps[1].board).graph.nodes.len(), 2);
    assert_eq!(
        lines(&steps[2].text)[1..],
        [
            "q0 ─ε▶ q1,  q2 ─ε▶ q5,  q0 ─ε▶ q3,  q4 ─ε▶ q5",
            "It starts in q0 and accepts in q5."
        ]
    );
    assert_eq!(figure_in(&steps[2].board).lit_edges.len(), 4);
}

#[test]
fn splitting_works_from_the_whole_expression_down() {
    let mut working = recorded();
    inductive::splitting(&re("a|bb"), &mut working).unwrap();
    let steps = working.steps;

    assert_eq!(
        titles(&steps),
        [
            "Begin with one edge",
            "Split q0 ─ a|bb ─▶ f",
            "Split q0 ─ bb ─▶ f"
        ]
    );
    assert_eq!(lines(&steps[1].text)[1..], ["q0 ─ a ─▶ f", "q0 ─ bb ─▶ f"]);
    assert_eq!(lines(&steps[2].text)[1..], ["q0 ─ b ─▶ q1", "q1 ─ b ─▶ f"]);

    let after_the_union = &figure_in(&steps[1].board).graph;
    assert_eq!(after_the_union.nodes.len(), 2);
    assert_eq!(after_the_union.edges[0].label, "a,bb");
    assert_eq!(figure_in(&steps[2].board).graph.nodes.len(), 3);
}

#[test]
fn a_right_linear_rule_is_a_path_out_of_its_variable() {
    let rules = rules_of("S -> abS | bA\nA -> a | eps");
    let mut working = recorded();
    grammar::to_automaton(&rules, Side::Right, &mut working).unwrap();

    assert_eq!(
        lines(&working.steps[1].text),
        ["S -> abS  gives  S ─ab▶ S", "S -> bA  gives  S ─b▶ A"]
    );
    assert_eq!(
        lines(&working.steps[2].text),
        ["A -> a  gives  A ─a▶ end", "A -> ε  gives  A accepts"]
    );
}

#[test]
fn a_left_linear_rule_is_a_path_into_its_variable() {
    let mut working = recorded();
    grammar::to_automaton(&rules_of("S -> Sa | b"), Side::Left, &mut working).unwrap();
    assert_eq!(
        lines(&working.steps[1].text),
        ["S -> Sa  gives  S ─a▶ S", "S -> b  gives  begin ─b▶ S"]
    );
}

#[test]
fn each_move_becomes_a_rule_on_either_side() {
    let steps_for = |side| {
        let mut working = recorded();
        grammar::from_automaton(&automaton_of(A_STAR_B), side, &mut working).unwrap();
        working.steps
    };

    let right = steps_for(Side::Right);
    assert_eq!(lines(&right[0].text)[1], "Write S for p and A for q.");
    assert_eq!(lines(&right[1].text), ["S -> aS", "S -> bA"]);
    assert_eq!(lines(&right[2].text), ["A -> ε"]);

    let left = steps_for(Side::Left);
    assert_eq!(lines(&left[0].text)[1], "Write S for q and A for p.");
    assert_eq!(lines(&left[1].text), ["S -> Ab"]);
    assert_eq!(lines(&left[2].text), ["A -> Aa", "A -> ε"]);
}

#[test]
fn a_complement_completes_the_table_first() {
    let mut working = recorded();
    operations::apply(
        &Operation::Complement,
        &[automaton_of(A_STAR_B)],
        &mut working,
    )
    .unwrap();
    let steps = working.steps;

    assert_eq!(
        titles(&steps),
        [
            "A complete DFA for A",
            "Build Σ* − A, the words that are not in A"
        ]
    );
    assert_eq!(
        rows(&steps[0].text),
        ["→ p|p|q", " *q|dead|dead", "  dead|dead|dead"]
    );
    assert_eq!(
        rows(&steps[1].text),
        ["→*p|p|q", "  q|dead|dead", " *dead|dead|dead"]
    );
}

#[test]
fn a_homomorphism_is_read_in_each_of_its_spellings() {
    for text in ["a=01, b=eps", "a -> 01; b → ε", "h(a) = 01\nh(b) = eps"] {
        let map = operations::parse_map(text).unwrap();
        assert_eq!(map.len(), 2, "{text}");
        assert_eq!(map[&A], symbols("01"), "{text}");
        assert!(map[&B].is_empty(), "{text}");
    }
}

#[test]
fn a_faulty_homomorphism_is_refused_at_the_entry_at_fault() {
    let refusal = |text| operations::parse_map(text).unwrap_err();
    assert!(refusal("a=0, a=1").cause.ends_with("has two images"));
    assert_eq!(refusal("a=0, a=1").span, Some(5..8));
    assert_eq!(refusal("a=0, b").span, Some(5..6));
    assert_eq!(refusal(" , ").cause, "The homomorphism is empty");
}

#[test]
fn the_comparison_table_marks_the_path_to_the_pair_that_disagrees() {
    let even_as = automaton_of(EVEN_AS);
    let no_as = automaton_of(" a b\n->*p - p");
    let mut working = recorded();
    pairs(&even_as, &no_as).write_steps(&mut working).unwrap();
    let steps = working.steps;

    assert_eq!(
        titles(&steps[2..]),
        [
            "Pair the start states",
            "The row of (e,p)",
            "The row of (o,∅)",
            "The whole table"
        ]
    );
    assert_eq!(lines(&steps[3].text), ["On a: (o,∅) (new)", "On b: (e,p)"]);
    // The first row does not reach the disagreement, so it must not give the path away.
    assert_eq!(rows(&steps[3].board), ["  (e,p)|(o,∅)|(e,p)|both"]);
    assert_eq!(
        rows(&steps[5].text),
        [
            "▸ (e,p)|(o,∅)|(e,p)|both",
            "▸ (o,∅)|(e,∅)|(o,∅)|neither",
            "✗ (e,∅)|||only A"
        ]
    );
    assert_eq!(
        lines(&steps[5].text),
        ["The word aa leads to (e,∅), where only A accepts. The languages differ."]
    );
}

#[test]
fn a_run_shows_each_set_of_states_and_stops_where_no_move_is_left() {
    let line = |text, word| run_of(&automaton_of(text), word).line().plain();
    assert_eq!(line(ENDS_IN_AB, "ab"), "p ─a▶ {p,q} ─b▶ {p,r}  accepts");
    assert_eq!(line(ENDS_IN_AB, ""), "p  rejects");
    assert_eq!(line(A_STAR_B, "baa"), "p ─b▶ q ─a▶ (no move)  rejects");
}

#[test]
fn a_run_of_more_than_sixty_moves_is_shown_by_its_ends() {
    let automaton = automaton_of(A_STAR_B);
    let ending_in_b = |count: usize| {
        run_of(&automaton, &("a".repeat(count) + "b"))
            .line()
            .plain()
    };
    let loops = |count: usize| " ─a▶ p".repeat(count);

    assert_eq!(ending_in_b(59), format!("p{} ─b▶ q  accepts", loops(59)));
    assert_eq!(
        ending_in_b(60),
        format!("p{} …{} ─b▶ q  accepts", loops(30), loops(29))
    );
}

#[test]
fn a_frame_marks_the_place_in_the_word_and_lights_the_states() {
    let automaton = automaton_of(ENDS_IN_AB);
    let run = run_of(&automaton, "ab");
    let frame = |read| run.frame(read, Style::default());

    assert_eq!(lines(&frame(0)), ["▸ab  in p"]);
    assert_eq!(lines(&frame(1)), ["a▸b  in {p,q}"]);
    assert_eq!(lines(&frame(2)), ["ab▸  in {p,r}: accepts"]);
    assert_eq!(figure_in(&frame(2)).lit_nodes, [0, 2]);
    assert_eq!(frame(3), frame(2));
}

#[test]
fn only_a_moore_machine_writes_before_it_reads() {
    let line = |text, input| {
        transducer::run_line(&machine_of(text), &symbols(input), Style::default()).plain()
    };
    assert_eq!(line(MEALY, "ab"), "p ─a/0▶ q ─b/1▶ p  writes 01");
    assert_eq!(line(MOORE, "ab"), "p/0 ─a/0▶ q ─b/1▶ r  writes 001");
    assert_eq!(line(MEALY, ""), "p  writes ε");
    assert_eq!(
        line(" a b\n->p p/1 -", "aba"),
        "p ─a/1▶ p  has no move, after writing 1"
    );
}

#[test]
fn a_machines_outputs_stand_on_its_moves_or_on_its_states() {
    let page = |text| transducer::page(&machine_of(text), Style::default(), &Lights::default());

    let mealy = page(MEALY);
    assert_eq!(rows(&mealy), ["→ p|q/0|p/0", "  q|q/0|p/1"]);
    assert_eq!(figure_in(&mealy).graph.edge(1, 0).unwrap().label, "b/1");

    let moore = page(MOORE);
    assert_eq!(rows(&moore), ["→ p|q|p|0", "  q|q|r|0", "  r|q|p|1"]);
    assert_eq!(figure_in(&moore).graph.nodes[2].name, "r/1");
}

#[test]
fn a_derivation_ends_in_its_word_and_an_empty_rule_gets_a_leaf() {
    let rules = rules_of("S -> aSb | eps");
    let tree_of = |word| parse_tree::tree_of(&rules, &symbols(word), &mut Budget::full()).unwrap();
    assert!(tree_of("ba").is_none());

    let tree = tree_of("ab").unwrap();
    let derivation = parse_tree::line(&tree, &rules, Side::Left, Style::default());
    assert_eq!(derivation.plain(), "S ⇒ aSb ⇒ ab");

    let Block::Tree(branches) = parse_tree::tree(&tree, &rules, Style::default()) else {
        panic!("not a tree");
    };
    let labels: Vec<&str> = branches
        .iter()
        .map(|branch| branch.label.as_str())
        .collect();
    assert_eq!(labels, ["S", "a", "S", "b", "ε"]);
    assert_eq!(branches[0].children, [1, 2, 3]);
    assert_eq!(branches[2].children, [4]);
}

#[test]
fn the_steps_short_of_the_result_leave_out_the_last_that_is_no_aside() {
    let mut working = recorded();
    working.step("begin", |_| {}).unwrap();
    working.step("finish", |_| {}).unwrap();
    working.aside("tidy", |_| {}).unwrap();
    assert_eq!(titles(working.steps_short_of_result()), ["begin"]);
}

#[test]
fn too_many_steps_are_a_limit_only_while_they_are_recorded() {
    assert!(recorded().expect(usize::MAX).unwrap_err().is_limit);

    let mut unrecorded = Working::unrecorded(Style::default());
    assert!(unrecorded.expect(usize::MAX).is_ok());
    unrecorded.step("unseen", |_| panic!("written")).unwrap();
    assert!(unrecorded.steps.is_empty());
}
