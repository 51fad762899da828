use crate::support::Sandbox;
use crate::support::terminal::Tutor;

const STUDY: &[&str] = &["study", "pack.toml", "--exercise", "ends-00"];

#[test]
fn a_wrong_answer_a_hint_a_right_answer_and_a_restart() {
    let sandbox = Sandbox::new();
    let mut tutor = Tutor::start(&sandbox, &["study", "pack.toml"]);
    tutor
        .wait_for("0 of 2 solved")
        .send("\r")
        .wait_for("Type your answer")
        .send("(0+1)*0\r")
        .wait_for("Not yet. You accept 0");
    tutor
        .send("\x14")
        .wait_for("What may come before")
        .send("0\r")
        .wait_for("Correct")
        .send("\x0e")
        .wait_for("2 of 2")
        .send("#unfinished")
        .wait_for("unfinished");
    assert_eq!(tutor.send("\x03").finish(), 0);

    let mut tutor = Tutor::start(&sandbox, &["study", "pack.toml"]);
    tutor
        .wait_for("1 of 2 solved")
        .wait_for("You stopped here")
        .send("\r")
        .wait_for("unfinished")
        .resize(120, 40)
        .wait_until("a footer on the last row", |screen| {
            screen.rows(0, 120).last().unwrap().contains("help")
        });
    let listed = sandbox.run(&["list", "pack.toml", "--json"]).json();
    let first = &listed["packs"][0]["exercises"][0];
    assert_eq!(
        (&first["solved"], &first["attempts"], &first["hints_used"]),
        (&true.into(), &2.into(), &1.into())
    );
}

/// A press, a drag or a release of the left button, as an xterm reports it.
fn mouse(tutor: &mut Tutor, button: u8, state: &str, ending: char) {
    let lines: Vec<String> = tutor.emulator.screen().rows(0, 80).collect();
    let in_boxes = |(_, line): &(usize, &String)| line.starts_with('│');
    for (row, line) in lines.iter().enumerate().filter(in_boxes) {
        // In the diagram a name stands between blanks, to the right of the answer.
        let pane: String = line.chars().skip(31).collect();
        if let Some(offset) = pane.find(&format!(" {state} ")) {
            let column = 31 + pane[..offset].chars().count() + 2;
            tutor.send(&format!("\x1b[<{button};{column};{}{ending}", row + 1));
            return;
        }
    }
    panic!("no {state} in the diagram");
}

#[test]
fn a_table_is_built_with_keys_and_a_drag() {
    let sandbox = Sandbox::new();
    let mut tutor = Tutor::start(&sandbox, &["study", "pack.toml", "--exercise", "odd-ones"]);
    tutor.wait_for("F2 text").send("q0\todd\t*odd\t");
    tutor.wait_for("odd [·]").wait_for("║");
    tutor.wait_until("both loops", |screen| {
        screen.contents().matches('▼').count() == 2
    });

    mouse(&mut tutor, 0, "odd", 'M');
    mouse(&mut tutor, 32, "q0", 'M');
    mouse(&mut tutor, 0, "q0", 'm');
    tutor
        .wait_for("From odd to q0")
        .send("1\x12")
        .wait_for("Correct.");
}

#[cfg(unix)]
#[test]
fn a_kill_loses_neither_a_verdict_that_was_shown_nor_a_saved_draft() {
    let sandbox = Sandbox::new();
    Tutor::start(&sandbox, STUDY)
        .wait_for("Type your answer")
        .send("(0|1)*00\r")
        .wait_for("Correct")
        .signal("KILL");
    let mut tutor = Tutor::start(&sandbox, STUDY);
    tutor
        .wait_for("You have solved this")
        .send("|0101")
        .wait_until("the draft on disk", |_| {
            sandbox
                .read("home/progress/pack-week3.json")
                .contains("|0101")
        })
        .signal("KILL");
    Tutor::start(&sandbox, STUDY).wait_for("(0|1)*00|0101");
}

#[cfg(unix)]
#[test]
fn sigterm_saves_and_gives_the_terminal_back() {
    let sandbox = Sandbox::new();
    Tutor::start(&sandbox, STUDY)
        .wait_for("Type your answer")
        .send("0110*")
        .wait_for("0110*")
        .signal("TERM")
        .finish();
    assert!(
        sandbox
            .read("home/progress/pack-week3.json")
            .contains("0110*")
    );
}

#[test]
fn study_goes_on_when_nothing_can_be_saved() {
    let sandbox = Sandbox::new();
    sandbox.write("home", "a file where the folder should be");
    let mut tutor = Tutor::start(&sandbox, STUDY);
    tutor
        .wait_for("Type your answer")
        .send("(0|1)*00\r")
        .wait_for("Correct")
        .wait_for("Not saved")
        .send("\x03")
        .finish();
    tutor.wait_for("The editor held:\n(0|1)*00");
}

#[test]
fn a_faulty_added_pack_is_named_and_the_rest_open() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "home/packs/broken.toml",
        "format = 1\nid = 'broken'\ntitel = 'x'",
    );
    Tutor::start(&sandbox, &[])
        .wait_for("Writing expressions")
        .wait_for("1 pack did not load")
        .send("!")
        .wait_for("Did you mean title?");
    sandbox.run(&["list"]).expect(0, "broken.toml:3:1");
}
