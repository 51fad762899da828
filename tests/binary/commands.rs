use serde_json::json;

use crate::support::{PACK, Sandbox};

#[test]
fn without_a_terminal_the_tutor_points_to_check() {
    Sandbox::new().run(&[]).expect(2, "kleene check");
}

#[test]
fn equiv_gives_its_json_and_exit_status() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox
            .run(&["equiv", "a*|ab", "a*", "--json"])
            .expect(1, "")
            .json(),
        json!({"equivalent": false, "only_left": "ab", "only_right": null})
    );
    sandbox
        .run(&["equiv", "(a|b)*a(a|b)^59", "(a*b*)*a(b|a)^59"])
        .expect(0, "Equivalent");
    sandbox
        .feed(&["equiv", "-", "a+", "--plus", "repeat"], "S -> aS | a")
        .expect(0, "Equivalent");
    sandbox
        .run(&["equiv", "Σ*", "a*", "--alphabet", "ab"])
        .expect(1, "only in A: b");
    sandbox
        .run(&["equiv", "Σ*", "a*"])
        .expect(0, "taken to be {a}");
    sandbox
        .run(&["equiv", "a*b", "b|aa*", "--steps"])
        .expect(1, "leads to");
    sandbox
        .run(&["equiv", "(a|b", "a"])
        .expect(2, "A:1:1: This ( is never closed\n    (a|b\n    ^");
    sandbox
        .run(&["equiv", "hw1.jff", "a"])
        .expect(2, "no such file");
    assert_eq!(
        sandbox
            .run(&["equiv", "(a^9999)^9999", "a", "--json"])
            .expect(3, "")
            .json()["equivalent"],
        json!(null)
    );
}

#[test]
fn every_line_of_pairs_gets_a_result_in_order() {
    let finished = Sandbox::new()
        .feed(
            &["equiv", "--pairs", "-", "--json"],
            "a\ta\r\n(\ta\n\na*\ta+\n",
        )
        .expect(0, "");
    let lines: Vec<serde_json::Value> = finished
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        lines
            .iter()
            .map(|line| line["equivalent"].as_bool())
            .collect::<Vec<_>>(),
        [Some(true), None, None, Some(false)]
    );
    assert!(
        lines[1]["error"]
            .as_str()
            .unwrap()
            .starts_with("line 2, column 1")
            && lines[3]["only_left"] == ""
    );
}

#[test]
fn check_gives_each_verdict_and_stores_nothing() {
    let sandbox = Sandbox::new();
    for (answer, verdict, code) in [
        ("(0+1)*00", "correct", 0),
        ("0*", "wrong", 1),
        ("2", "invalid", 2),
        ("(0^9999)^9999", "undecided", 3),
    ] {
        assert_eq!(
            sandbox
                .run(&["check", ".", "ends-00", "--answer", answer, "--json"])
                .expect(code, "")
                .json()["verdict"],
            verdict
        );
    }
    let report = sandbox
        .feed(
            &["check", "pack.toml", "ends-00", "-", "--json", "--hints"],
            "0*",
        )
        .json();
    assert_eq!(
        (&report["missing"], &report["extra"], &report["line"]),
        (&json!("100"), &json!(""), &json!(null))
    );
    assert_eq!(
        report["hints"][0],
        "What may come before the last two symbols?"
    );
    sandbox
        .run(&["check", "pack.toml", "ends-0", "--answer", "0"])
        .expect(2, "Did you mean ends-00?");
    sandbox
        .run(&["check", "expresions", "x", "--answer", "0"])
        .expect(2, "Did you mean expressions?");
    assert!(!sandbox.path("home").exists());
}

#[test]
fn a_pack_reads_only_inside_its_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("secret.txt", "0");
    sandbox.write("week/key.txt", "(0|1)*00");
    let absolute = sandbox.path("secret.txt").display().to_string();
    let mut cases = vec![
        ("key.txt", 0),
        ("../secret.txt", 2),
        ("..\\secret.txt", 2),
        (absolute.as_str(), 2),
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../secret.txt", sandbox.path("week/link.txt")).unwrap();
        cases.push(("link.txt", 2));
    }
    for (file, code) in cases {
        sandbox.write(
            "week/pack.toml",
            PACK.replace("\"(0|1)*00\"", &format!("{{ file = '{file}' }}")),
        );
        sandbox
            .run(&["check", "week", "ends-00", "--answer", "(0|1)*00"])
            .expect(
                code,
                if code == 0 {
                    "Correct"
                } else {
                    "outside the pack's folder"
                },
            );
    }
}

#[test]
fn convert_writes_every_format_and_reads_its_own_back() {
    let sandbox = Sandbox::new();
    for (to, format) in [
        ("regex", "jff"),
        ("nfa", "jff"),
        ("left-linear", "jff"),
        ("min-dfa", "text"),
        ("right-linear", "text"),
    ] {
        sandbox.write(
            "out",
            sandbox
                .run(&[
                    "convert",
                    "(a|b)*ab|ε",
                    "--to",
                    to,
                    "--format",
                    format,
                    "--notation",
                    "plus",
                ])
                .expect(0, "")
                .out,
        );
        sandbox
            .run(&["equiv", "out", "ε|(a|b)*ab"])
            .expect(0, "Equivalent");
    }
    for (format, sign) in [
        ("dot", "doublecircle"),
        ("svg", "<circle"),
        ("tikz", "tikzpicture"),
        ("diagram", "║ q1 ║"),
    ] {
        sandbox
            .run(&["convert", "a", "--format", format])
            .expect(0, sign);
    }
}

#[test]
fn convert_takes_an_order_and_says_what_it_cannot_do() {
    let sandbox = Sandbox::new();
    let table = " 0 1\n->e e o\n*o o e";
    sandbox
        .feed(
            &["convert", "-", "--to", "regex", "--order", "o", "--steps"],
            table,
        )
        .expect(0, "e → e : 0 | 1 0* 1 = 0|10*1");
    sandbox
        .feed(&["convert", "-", "--to", "regex", "--order", "x"], table)
        .expect(2, "not a state");
    sandbox
        .feed(
            &["convert", "-", "--to", "nfa", "--method", "thompson"],
            table,
        )
        .expect(2, "Use one of");
    sandbox
        .run(&["convert", "a^40", "--format", "diagram"])
        .expect(0, "table stands in");
    assert_eq!(
        sandbox
            .run(&["convert", "a∅", "--to", "regex", "--ascii"])
            .out,
        "{}\n"
    );
}

#[test]
fn run_words_and_closure() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox
            .run(&["run", "a*b", "ab", "eps", "bb"])
            .expect(0, "")
            .out,
        "ab: q0 ─a▶ q0 ─b▶ q1  accepts\nε: q0  rejects\nbb: q0 ─b▶ q1 ─b▶ (no move)  rejects\n"
    );
    assert_eq!(
        sandbox.run(&["words", "(a|b)*", "-n", "4"]).out,
        "ε\na\nb\naa\n"
    );
    assert_eq!(
        sandbox
            .run(&["words", "a*", "--max-length", "1", "--json"])
            .json(),
        json!({"words": ["", "a"], "complete": true})
    );
    assert_eq!(
        sandbox
            .run(&["closure", "intersection", "a*b*", "b*a", "--to", "regex"])
            .out,
        "a\n"
    );
    assert_eq!(
        sandbox
            .run(&[
                "closure",
                "inverse-homomorphism",
                "(01)*",
                "--map",
                "a=01,b=1",
                "--to",
                "regex"
            ])
            .out,
        "a*\n"
    );
    sandbox.run(&["closure", "union", "a"]).expect(2, "add B");
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let sandbox = Sandbox::new();
    let mut child = sandbox
        .command(&["words", "(a|b)*", "-n", "50000"])
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
