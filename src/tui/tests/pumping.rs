//! The pumping game and the written proof, as a student plays them.

use super::driver::Driver;
use crate::tests::support::packs::exercise_entry;

fn game(language: &str) -> Driver {
    let lines = format!("where = '{language}'");
    Driver::in_pack(&exercise_entry("pumping-game", &lines))
}

#[test]
fn a_syntax_error_shows_no_winning_word() {
    let mut driver = game("a^n b^n");
    driver.paste_over("regular: no\naabb").ctrl('r');
    driver.shows("not a move").hides("a^p");
    driver.paste_over("regular: no\nword: c").ctrl('r');
    driver.shows("not a symbol").hides("a^p");
}

#[test]
fn enter_brings_each_move_of_an_attack() {
    let mut driver = game("a^n b^n");
    driver.write("no\n").shows("word: ?").shows("p = 4");
    driver.write("a^p b^p\n").shows("i: ?").shows("I split it");
    driver.write("2").shows("Complete.").shows("With i = 2");
    let draft = driver.ctrl('r').draft("x").unwrap();
    assert!(draft.ends_with("regular: no\nword: a^p b^p\ni: 2"));
}

#[test]
fn a_student_loses_on_the_wrong_side_and_wins_on_the_other() {
    let mut driver = game("length is even");
    driver.write("no\n").shows("p = 4").hides("wrong");
    driver.write("a^p\n").shows("I split it").hides("wrong");
    driver.write("2").shows("Line 2 is wrong").shows("lose.");

    driver.write("\nregular: yes\n").shows("p: ?");
    driver.write("2\n").shows("split: x = ?, y = ?, z = ?");
    driver.write("eps\naa\neps").ctrl('r').shows("Correct");
}

#[test]
fn a_wrong_yes_is_played_out_too() {
    let mut driver = game("a^n b^n");
    driver.write("yes\n").shows("p: ?").hides("wrong");
    driver.write("2\n").shows("I choose aabb").hides("wrong");
    driver.write("a\na\nbb").shows("i = 0").shows("lose.");
}

#[test]
fn the_latest_move_stands_first_in_the_pane() {
    let mut driver = game("a^n b^n");
    driver.paste_over("regular: no\nword: a^p b^p\ni: 1");
    assert!(driver.find("That move fails").y < driver.find("I split it").y);
}

#[test]
fn enter_brings_the_i_of_a_proof() {
    let lines = "where = 'a^n b^n'\nsolution = \"word: a^p b^p\\ni: 2\"";
    let mut driver = Driver::in_pack(&exercise_entry("pumping", lines));
    driver.hides("a^p").paste_over("word: a^p b^p");
    driver.write("\n").shows("i: ?");
    driver.write("2").ctrl('r').shows("Passed the tests");
}
