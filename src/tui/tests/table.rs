//! The table editor, through the keys and the mouse.

use crossterm::event::{Event, KeyCode, MouseButton, MouseEventKind};
use ratatui::layout::Position;
use ratatui::style::Modifier;

use super::driver::{Driver, WRITE_DFA, WRITE_REGEX};

type Command = fn(&mut Driver) -> &mut Driver;

const TWO_STATES: &str = "  a b\n->p q p\n*q q p";

fn exercise(keys: &str) -> Driver {
    Driver::in_pack(&format!(
        "[[exercise]]\nid = 'table'\nprompt = 'p'\nalphabet = 'ab'\n{keys}"
    ))
}

fn nfa() -> Driver {
    exercise("kind = 'nfa'\nsolution = '(a|b)*a'")
}

fn with_two_states() -> Driver {
    let mut driver = Driver::at(WRITE_DFA);
    driver.paste_over(TWO_STATES);
    driver
}

impl Driver {
    /// The stored text, with `;` between lines and single blanks.
    #[track_caller]
    fn holds(&mut self, expected: &str) -> &mut Self {
        let squeezed = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        let lines: Vec<String> = self.draft("table").unwrap().lines().map(squeezed).collect();
        assert_eq!(lines.join("; "), expected, "\n{}", self.screen());
        self
    }

    /// The middle of a state's box in the diagram.
    fn state(&self, name: &str) -> Position {
        let screen = self.screen();
        let pane_start = usize::from(self.find("╭ Yours").x) + 1;
        for (y, line) in screen.lines().enumerate() {
            let in_pane: String = line.chars().skip(pane_start).collect();
            let is_box = in_pane.contains(['│', '║', '├', '┤']) && y > 2;
            if let Some(offset) = in_pane.find(&format!(" {name} ")).filter(|_| is_box) {
                let x = pane_start + in_pane[..offset].chars().count() + 1;
                return Position::new(x as u16, y as u16);
            }
        }
        panic!("no state {name} in\n{screen}");
    }

    fn drag(&mut self, path: &[Position]) -> &mut Self {
        self.click_at(path[0]);
        for &at in &path[1..] {
            self.mouse_at(MouseEventKind::Drag(MouseButton::Left), at);
        }
        self.mouse_at(MouseEventKind::Up(MouseButton::Left), path[path.len() - 1])
    }
}

#[test]
fn both_counts_even_takes_25_keys_with_no_error_on_the_way() {
    let mut driver = Driver::at_built_in("automata", "even-even");
    driver.shows("→  q0  [·]   ·").hides("q1");
    let keys = "*q1\nq2\nq0\nq3\nq3\nq0\nq2\nq1";
    for key in keys.chars() {
        driver
            .write(&key.to_string())
            .hides("✗")
            .hides("last readable");
        assert_eq!(driver.text_with(Modifier::UNDERLINED), "");
    }
    driver.ctrl('r').shows("Correct.");
    assert_eq!(keys.len() + 1, 25);
}

#[test]
fn typing_replaces_a_cell_and_a_slip_leaves_no_row_behind() {
    let mut driver = Driver::at(WRITE_DFA);
    driver.write("q7").holds("a b; ->q0 q7 -; q7 - -");
    driver.key(KeyCode::Tab).key(KeyCode::Left).write("q1");
    driver.holds("a b; ->q0 q1 -; q1 - -");
    driver
        .key(KeyCode::Down)
        .write("q0 q1")
        .holds("a b; ->q0 q1 -; q1 q0 q1");

    // A row that holds work stays, though nothing names it any more.
    driver
        .key(KeyCode::Up)
        .key(KeyCode::Left)
        .key(KeyCode::Backspace);
    driver.holds("a b; ->q0 - -; q1 q0 q1");
}

#[test]
fn marks_act_on_the_row_and_an_arrow_spares_the_cell() {
    let mut driver = with_two_states();
    driver.write("*").holds("a b; ->*p q p; *q q p");
    driver
        .key(KeyCode::Down)
        .write("*->")
        .holds("a b; *p q p; ->q q p");
}

#[test]
fn commas_make_a_set_and_a_first_comma_adds_to_one() {
    let mut driver = nfa();
    driver
        .write("q0, q1\n")
        .holds("a b eps; ->q0 {q0,q1} - -; q1 - - -");
    driver.key(KeyCode::Left).write(",r");
    driver.holds("a b eps; ->q0 {q0,q1,r} - -; q1 - - -; r - - -");
}

#[test]
fn a_blank_parts_the_names_of_a_set() {
    nfa()
        .write("q0 q1\n- q1")
        .holds("a b eps; ->q0 {q0,q1} - q1; q1 - - -");
}

#[test]
fn enter_in_the_last_cell_stays_there_though_others_are_empty() {
    let mut driver = Driver::at(WRITE_DFA);
    driver
        .write("q1\n\nq1\nq1\n*")
        .holds("a b; ->q0 q1 -; *q1 q1 q1");
}

#[test]
fn only_a_state_that_is_called_dead_is_taken_for_the_dead_state() {
    let mut driver = Driver::at(WRITE_DFA);
    driver.write("q1\n\nq1\nq1").ctrl('u');
    driver.holds("a b; ->q0 q1 dead; q1 q1 q1; dead dead dead");

    let mut driver = Driver::at(WRITE_DFA);
    driver
        .write("trap")
        .ctrl('u')
        .holds("a b; ->q0 trap trap; trap trap trap");
}

#[test]
fn a_deleted_state_can_be_brought_back_on_a_later_visit() {
    let mut driver = with_two_states();
    driver.ctrl('x').holds("a b; ->*q q -");
    driver
        .restart(WRITE_DFA)
        .ctrl('z')
        .shows("Nothing is left to undo");
    driver
        .ctrl('k')
        .write("bring back\n\n")
        .holds("a b; ->p q p; *q q p");
}

#[test]
fn in_a_dfa_braces_name_one_state_and_then_every_set_does() {
    let mut driver = Driver::at(WRITE_DFA);
    driver.write("{p,q}").holds("a b; ->q0 {p,q} -; {p,q} - -");
    driver.key(KeyCode::Left).write("{p}\n\nq,r\nq,p");
    driver.holds("a b; ->{p} {p,q} {q,r}; {p,q} {q,p} -; {q,r} - -");
}

#[test]
fn each_command_is_one_step_to_undo() {
    let start = "a b; ->p q -; *q {p,q} -";
    let cases: [(Command, &str); 7] = [
        (
            |driver| driver.write("long"),
            "a b; ->p q long; *q {p,q} -; long - -",
        ),
        (
            |driver| driver.ctrl('k').write("rename\neven"),
            "a b; ->even q -; *q {even,q} -",
        ),
        (|driver| driver.ctrl('x'), "a b; ->*q q -"),
        (
            |driver| driver.ctrl('u'),
            "a b; ->p q dead; *q {p,q} dead; dead dead dead",
        ),
        (
            |driver| driver.ctrl('e'),
            "a b eps; ->p q - -; *q {p,q} - -",
        ),
        (
            |driver| driver.ctrl('a'),
            "a b; ->p q -; *q {p,q} -; q0 - -",
        ),
        (
            |driver| driver.write("#no a* > 1"),
            "a b; ->p q - # no a* > 1; *q {p,q} -",
        ),
    ];
    for (command, expected) in cases {
        let mut driver = nfa();
        driver.paste_over("  a b\n->p q -\n*q {p,q} -").holds(start);
        command(&mut driver).holds(expected);
        driver.ctrl('z').holds(start).ctrl('y').holds(expected);
    }
}

#[test]
fn a_name_that_is_taken_gets_a_prime_and_never_merges_two_states() {
    let mut driver = with_two_states();
    driver
        .key(KeyCode::Left)
        .write("q")
        .shows("[q']")
        .shows("That name is taken");
    driver.holds("a b; ->q' q q'; *q q q'");
    driver.write("2").holds("a b; ->q2 q q2; *q q q2");
}

#[test]
fn starting_again_brings_the_blank_table_back() {
    let mut driver = with_two_states();
    driver
        .ctrl('k')
        .write("again\n")
        .holds("a b; ->q0 - -")
        .shows("[·]");
}

#[test]
fn a_refused_key_says_why_and_changes_nothing() {
    let mut driver = with_two_states();
    driver.write("|").shows("cannot hold |");
    driver.ctrl('e').shows("Only an NFA");
    driver.ctrl('u').shows("No move is missing");
    assert_eq!(driver.draft("table"), Some(TWO_STATES));
}

#[test]
fn one_key_switches_to_text_and_back_and_nothing_is_lost() {
    let draft = "# mine\n δ | a | b\n ->p | q | p # none yet\n# between\n *q | q | p";
    let mut driver = Driver::at(WRITE_DFA);
    driver.paste_over(draft).shows("[q]").shows("none yet");
    driver
        .key(KeyCode::F(2))
        .shows("->p | q | p")
        .key(KeyCode::F(2))
        .shows("[q]");
    assert_eq!(driver.draft("table"), Some(draft));

    driver
        .write("*")
        .holds("# mine; a b; ->*p q p # none yet; *q q p; # between");
    driver
        .key(KeyCode::F(2))
        .write("!")
        .key(KeyCode::F(2))
        .shows("none yet!");
    for _ in 0..4 {
        driver.ctrl('z');
    }
    assert_eq!(driver.draft("table"), Some(draft));
}

#[test]
fn what_is_not_a_whole_table_opens_as_text() {
    for text in ["start p\naccept q\np a q", "  a b\n->p q p", "(a|b)*a"] {
        let mut driver = Driver::at(WRITE_DFA);
        driver
            .paste_over(text)
            .key(KeyCode::Esc)
            .write("\n")
            .shows("F2 table");
        driver.key(KeyCode::F(2)).shows("stays as text");
        assert_eq!(driver.draft("table"), Some(text));
    }
}

#[test]
fn the_header_and_the_names_stay_in_view() {
    let mut driver = Driver::at(WRITE_DFA);
    for state in 1..40 {
        driver.write(&format!("q{state}\nq0\n"));
    }
    driver
        .shows("a    b")
        .shows("q39")
        .shows("▲ more")
        .hides("→");

    let wide =
        "[[exercise]]\nid = 'x'\nkind = 'dfa'\nprompt = 'p'\nalphabet = 'abcdef'\nsolution = 'a'";
    let mut driver = Driver::in_pack(wide);
    for _ in 0..5 {
        driver.write("a_state_with_a_long_name\n");
    }
    driver.shows("→  q0").shows("[·]").shows("◀");
}

#[test]
fn the_diagram_is_live_and_lights_the_edge_under_the_cursor() {
    let mut driver = Driver::at(WRITE_DFA);
    let lit = |driver: &Driver| {
        driver
            .text_with(Modifier::REVERSED)
            .replace([' ', '[', ']'], "")
    };
    driver.write("x");
    driver.state("x");
    driver.write("\nq0");
    let on_loop = lit(&driver);
    driver.key(KeyCode::Left);
    let on_edge = lit(&driver);
    assert!(on_loop.contains('b') && !on_loop.contains('a'), "{on_loop}");
    assert!(on_edge.contains('a') && !on_edge.contains('b'), "{on_edge}");
}

#[test]
fn the_mouse_goes_to_states_and_edges_and_a_double_click_toggles_accepting() {
    let mut driver = Driver::at(WRITE_DFA);
    driver.write("\nfar\n");
    driver.click("─b─").shows("·   [far]");
    let far = driver.state("far");
    driver.click_at(far).shows("far [·]");
    driver.click_at(far).holds("a b; ->q0 - far; far - -");
    driver.mouse_at(MouseEventKind::Down(MouseButton::Left), far);
    driver.holds("a b; ->q0 - far; *far - -");
    driver.click("q0").shows("[q0]");
}

#[test]
fn dragging_adds_a_move_a_loop_or_a_state() {
    let mut driver = Driver::at(WRITE_DFA);
    let corner = driver.find("╭ Yours");
    let empty = Position::new(corner.x + 44, corner.y + 13);
    let start = driver.state("q0");
    driver
        .drag(&[start, empty])
        .shows("From q0 to a new state")
        .write("a");
    driver.holds("a b; ->q0 q1 -; q1 - -");

    let start = driver.state("q0");
    let other = driver.state("q1");
    driver
        .drag(&[other, start])
        .write("b")
        .holds("a b; ->q0 q1 -; q1 - q0");
    let other = driver.state("q1");
    driver
        .drag(&[other, empty, other])
        .write("a")
        .holds("a b; ->q0 q1 -; q1 q1 q0");

    let other = driver.state("q1");
    driver.drag(&[other, other]).hides("New move");
    driver.drag(&[other, Position::new(0, 0)]).hides("New move");
}

#[test]
fn the_symbol_of_a_dragged_move_keeps_its_case() {
    let entry = "[[exercise]]\nid = 'table'\nkind = 'dfa'\nprompt = 'p'\nalphabet = 'aA'\n\
                 solution = 'a'";
    let mut driver = Driver::in_pack(entry);
    let start = driver.state("q0");
    let away = Position::new(start.x + 20, start.y);
    driver
        .drag(&[start, away, start])
        .write("A")
        .holds("A a; ->q0 q0 -");
}

#[test]
fn machines_with_output_are_typed_cell_by_cell() {
    let mut mealy = exercise("kind = 'mealy'\nsolution = \"  a b\\n->p q/0 p/1\\nq q/0 p/*\"");
    mealy
        .write("q1")
        .hides("✗")
        .holds("a b; ->q0 q1/- q0/-; q1 - -");
    mealy
        .write("/0\n/1\nq1/0\nq0/*")
        .ctrl('r')
        .shows("Correct.");

    let mut moore = exercise("kind = 'moore'\nsolution = \"  a b out\\n->p q p 0\\nq q p 1\"");
    moore
        .write("q1\nq0\n0\nq1\nq0\n1")
        .holds("a b out; ->q0 q1 q0 0; q1 q1 q0 1");
    moore.ctrl('r').shows("Correct.");
}

#[test]
fn a_subset_table_gets_a_row_for_each_set_that_the_student_names() {
    let mut driver = exercise("kind = 'subset'\ngiven = \"  a b\\n->p0 {p0,p1} -\\n*p1 - p1\"");
    for key in "p0\np0,p1\n-\n*p0,p1\np1\n*-\np1".chars() {
        driver.write(&key.to_string()).hides("✗");
    }
    driver.holds("a b; ->{p0} {p0,p1} {}; *{p0,p1} {p0,p1} {p1}; *{p1} {} {p1}");
    driver.ctrl('r').shows("Correct.");
}

#[test]
fn a_table_of_pairs_ends_in_its_conclusion() {
    let mut driver = exercise(
        "kind = 'pairs'\ngiven = \"  a b\\n->*p p p\"\nother = \"  a b\\n->*x y x\\n*y x y\"",
    );
    driver
        .write("p,x\np,y\np,x\np,x\np,y\n")
        .shows("[equal, or differ WORD]");
    driver
        .key(KeyCode::Esc)
        .write("\n")
        .shows("[equal, or differ WORD]");
    driver
        .write("equal")
        .holds("a b; (p,x) (p,y) (p,x); (p,y) (p,x) (p,y); equal");
    driver.ctrl('r').shows("Correct.");
}

#[test]
fn the_playground_edits_tables_too() {
    let mut driver = Driver::at(WRITE_REGEX);
    driver
        .key(KeyCode::Esc)
        .write("p")
        .key(KeyCode::F(2))
        .write("*q1\n")
        .shows("q1  [·]");
    assert!(driver.text_with(Modifier::REVERSED).matches("q0").count() > 0);
    driver
        .ctrl('k')
        .write("columns\n")
        .ctrl('u')
        .write("a 0-9\n")
        .shows("0-9");

    driver
        .key(KeyCode::BackTab)
        .send(Event::Paste(TWO_STATES.into()))
        .shows("[q]");
}
