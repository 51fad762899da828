use proptest::prelude::Strategy;

use super::*;
use crate::document::{Text, Tone};
use crate::tests::support::for_all;

#[track_caller]
fn assert_shown(markdown: &str, expected: &str) {
    assert_eq!(read(markdown).plain(), expected, "{markdown:?}");
}

fn pieces_in(markdown: &str, tone: Tone) -> Vec<String> {
    let mut found = Vec::new();
    for block in read(markdown).blocks {
        if let Block::Paragraph { text, .. } = block {
            let toned = text.pieces.into_iter().filter(|piece| piece.tone == tone);
            found.extend(toned.map(|piece| piece.text));
        }
    }
    found
}

#[test]
fn lines_join_into_paragraphs_that_blank_lines_part() {
    assert_shown("\none\n  two\n\n\nthree\n", "one two\n\nthree");
    assert_shown("one\r\ntwo\r\n\r\nthree", "one two\n\nthree");
    assert_shown("one  \ntwo", "one\ntwo");
}

#[test]
fn the_signs_of_mathematics_are_not_markup() {
    for text in [
        "a*b* and (a*b)*a*",
        "*a* or a**b** or (a**)**",
        "a** + b**",
        "q_0, _x_ and __y__",
        r"\+ \* a\",
        "<q> &amp; <b>x</b> <!-- y -->",
        "[ab](ba) ![a](b)",
        "[q]: r",
        "> q0",
        "#",
        "#a = #b",
        "***",
    ] {
        assert_eq!(read(text), Page::of(Text::literal(text)), "{text}");
    }
}

#[test]
fn backticks_mark_formulas_and_double_stars_round_words_mark_bold() {
    let text = "Is `a*b*` **not the** same as `a_1\n+ b`? (**Why?**)";
    assert_eq!(pieces_in("`a*` ` b`", Tone::Formula), ["a*", " b"]);
    assert_eq!(pieces_in("`a\n  b`", Tone::Formula), ["a b"]);
    assert_eq!(pieces_in(text, Tone::Strong), ["not the", "Why?"]);
    assert_eq!(pieces_in("**all of a*b**.", Tone::Strong), ["all of a*b"]);
    assert_shown("a lone ` stays", "a lone ` stays");
}

#[test]
fn a_heading_may_follow_a_paragraph_at_once() {
    let mut expected = Page::of("Text.");
    expected.heading("Words over a and #").say("More.");
    assert_eq!(read("Text.\n## Words over `a` and #\nMore."), expected);
    assert_eq!(title("Text.\n\nOne\n===\n# Two").as_deref(), Some("One"));
    assert_eq!(title("```\n# A comment\n```\na\n=\nb"), None);
}

#[test]
fn each_item_has_its_own_line_and_its_marker() {
    assert_shown("Do:\n1. this\n   now\n2. that", "Do:\n1. this now\n2. that");
    assert_shown("1) a\n1) b\n1) c\n7) d", "1) a\n2) b\n3) c\n7) d");
    assert_shown("- a\n  - b\n\n    c\n- d", "- a\n  - b\n\n    c\n- d");
    assert_shown("* q1 accepts\n\na*\n+ b*", "* q1 accepts\n\na*\n+ b*");

    let item = &read("10. ten").blocks[0];
    assert!(matches!(item, Block::Paragraph { hang: 4, .. }));
}

#[test]
fn fenced_and_indented_lines_are_kept_as_they_are() {
    let rules = "S -> aS*\n  | _b_\n\n# T";
    let expected = format!("Given\n\n{rules}\n\nfind `x");
    for name in ["", "text"] {
        assert_shown(
            &format!("Given\n```{name}\n{rules}\n```\nfind `x"),
            &expected,
        );
    }
    assert_shown("```\nnever closed", "never closed");
    assert_shown("````\n```\n````", "```");
    assert_shown("Given\n\n      a\n    ->p q", "Given\n\n    a\n  ->p q");
    assert_shown(
        "Given\n      a\n    ->p `q\nthen",
        "Given\n    a\n  ->p `q\nthen",
    );
}

#[test]
fn a_named_fence_is_left_to_the_caller() {
    let parts = read_with_fences("Before\n```run a* b\nx\n---\ny\n```\nAfter");
    let fence = Fence {
        info: "run a* b",
        body: "x\n---\ny\n",
    };
    let expected = [
        Part::Prose(Page::of("Before")),
        Part::Fence(fence),
        Part::Prose(Page::of("After")),
    ];
    assert_eq!(parts, expected);
}

#[test]
fn no_letter_is_lost_or_repeated_whatever_markup_surrounds_it() {
    let pieces = [
        "a", "b", "é", " ", "    ", "\t", "\n", "\n", "\n\n", "\r\n", "*", "**", "`", "\n```\n",
        "- ", "1. ", "# ", "---", "_", "\\", "<", "[", "]", "(", ")",
    ];
    let piece = proptest::sample::select(pieces.to_vec());
    let text = proptest::collection::vec(piece, 0..40).prop_map(|pieces| pieces.concat());
    let letters = |text: &str| text.replace(|sign: char| !sign.is_alphabetic(), "");
    for_all(proptest::collection::vec(text, 50), |texts| {
        // The name of a fence is not shown.
        for text in &texts {
            let has_named_fence = read_with_fences(text)
                .iter()
                .any(|part| matches!(part, Part::Fence(_)));
            if !has_named_fence {
                assert_eq!(letters(&read(text).plain()), letters(text), "{text:?}");
            }
        }
    });
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let shown = read(&format!("{}end", "- ".repeat(50_000))).plain();
    assert!(shown.ends_with("- end"));
}
