//! A page as HTML that needs no other file and runs no script.

use super::layout::{Room, lay_out};
use super::{Block, Page, Text, Tone};
use crate::diagram::svg::{MAX_EDGES, svg};
use crate::markup::xml;

const STYLE: &str = "body{font:16px/1.45 Georgia,serif;max-width:48em;margin:2em auto;padding:0 1em;color:#111;background:#fff}
h1,h2,h3{font-family:Helvetica,Arial,sans-serif;break-after:avoid}h2{font-size:1.15em;margin:1.6em 0 .4em}h3{font-size:.95em;margin:1em 0 .3em}
h2 small{font-weight:normal;color:#555;float:right}p{margin:.35em 0}
code,pre{font:.9em/1.3 'DejaVu Sans Mono',Menlo,Consolas,monospace}code{white-space:pre-wrap;overflow-wrap:anywhere}pre{overflow-x:auto;margin:.5em 0}pre code{font:inherit}
table{border-collapse:collapse;margin:.6em 0;break-inside:avoid}td,th{padding:.15em .8em;text-align:left}th{border-bottom:1px solid #555}td:first-child{border-right:1px solid #bbb}
svg{max-width:100%;height:auto;display:block;break-inside:avoid}section{break-inside:avoid}.faint{color:#555}.new-page{break-before:page}
.flag{border-left:4px solid #d55e00;background:#fdf1e7;padding:.4em .8em}";

/// `body` is HTML already.
pub fn document(title: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n<title>{}</title>\n<style>\n{STYLE}\n</style>\n</head>\n<body>\n{body}</body>\n</html>\n",
        xml(title)
    )
}

pub fn text(text: &Text) -> String {
    let piece = |(words, tone): &(String, Tone)| match (xml(words), tone) {
        (words, Tone::Plain) => words,
        (words, Tone::Formula) => format!("<code>{words}</code>"),
        (words, Tone::Faint) => format!("<span class=\"faint\">{words}</span>"),
        (words, _) => format!("<b>{words}</b>"),
    };
    text.pieces.iter().map(piece).collect()
}

pub fn page(page: &Page) -> String {
    page.blocks.iter().map(block).collect()
}

fn block(block: &Block) -> String {
    let row = |cells: &[Text], tag: &str| {
        format!(
            "<tr>{}</tr>\n",
            cells
                .iter()
                .map(|cell| format!("<{tag}>{}</{tag}>", text(cell)))
                .collect::<String>()
        )
    };
    match block {
        Block::Heading(title) => format!("<h3>{}</h3>\n", xml(title)),
        Block::Paragraph { text: words, .. } => format!("<p>{}</p>\n", text(words)),
        Block::Table(table) => format!(
            "<table>\n{}{}</table>\n",
            row(&table.header, "th"),
            table
                .rows
                .iter()
                .map(|cells| row(cells, "td"))
                .collect::<String>()
        ),
        Block::Diagram(figure)
            if !figure.graph.nodes.is_empty() && figure.graph.edges.len() <= MAX_EDGES =>
        {
            svg(&figure.graph)
        }
        Block::Diagram(_) | Block::Gap => String::new(),
        Block::Verbatim(_) | Block::Tree(_) => {
            let lines = lay_out(
                &Page {
                    blocks: vec![block.clone()],
                },
                &mut Room::unbounded(),
            );
            format!(
                "<pre>{}</pre>\n",
                lines.iter().map(text).collect::<Vec<_>>().join("\n")
            )
        }
    }
}
