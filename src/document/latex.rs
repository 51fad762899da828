//! A page as LaTeX for pdfLaTeX, with packages that every distribution has.

use super::layout::{Room, lay_out};
use super::{Block, Page, Text, Tone};
use crate::diagram::svg::MAX_EDGES;
use crate::diagram::tikz::tikz;
use crate::markup::latex;

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern,amssymb,graphicx,tikz}
\usepackage[margin=2.2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\raggedright
% Shrinks what is wider than the page.
\newsavebox{\fitbox}
\newcommand{\fit}[1]{\par\sbox{\fitbox}{#1}\ifdim\wd\fitbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi\par}
";
/// Lines in one unbreakable box.
const LINES_TOGETHER: usize = 15;

/// `body` is LaTeX already.
pub fn document(body: &str) -> String {
    format!("{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n")
}

fn text(text: &Text) -> String {
    let piece = |(words, tone): &(String, Tone)| match (latex(words), tone) {
        (words, Tone::Plain | Tone::Faint) => words,
        (words, Tone::Formula) => format!("\\texttt{{{}}}", words.replace("  ", "\\ \\ ")),
        (words, _) => format!("\\textbf{{{words}}}"),
    };
    text.pieces.iter().map(piece).collect()
}

pub fn page(page: &Page) -> String {
    page.blocks.iter().map(block).collect()
}

fn block(block: &Block) -> String {
    let row = |cells: &[Text]| {
        format!(
            "{} \\\\\n",
            cells.iter().map(text).collect::<Vec<_>>().join(" & ")
        )
    };
    match block {
        Block::Heading(title) => format!("\\subsubsection*{{{}}}\n", latex(title)),
        Block::Paragraph { text: words, .. } => format!("{}\\par\n", text(words)),
        Block::Table(table) => {
            let columns = "l".repeat(
                table
                    .rows
                    .iter()
                    .map(Vec::len)
                    .fold(table.header.len(), usize::max)
                    .saturating_sub(1),
            );
            let part = |rows: &[Vec<Text>]| {
                format!(
                    "\\fit{{\\begin{{tabular}}{{l|{columns}}}\n{}\\hline\n{}\\end{{tabular}}}}\n",
                    row(&table.header),
                    rows.iter().map(|cells| row(cells)).collect::<String>()
                )
            };
            table.rows.chunks(2 * LINES_TOGETHER).map(part).collect()
        }
        Block::Diagram(figure)
            if !figure.graph.nodes.is_empty() && figure.graph.edges.len() <= MAX_EDGES =>
        {
            format!("\\fit{{{}}}\n", tikz(&figure.graph).trim_end())
        }
        Block::Diagram(_) => String::new(),
        Block::Gap => "\\smallskip\n".to_owned(),
        Block::Verbatim(_) | Block::Tree(_) => {
            // Typewriter fonts have no box-drawing characters.
            let lines = lay_out(
                &Page {
                    blocks: vec![block.clone()],
                },
                &mut Room::new(usize::MAX, usize::MAX, matches!(block, Block::Tree(_))),
            );
            let line = |line: &Text| {
                format!(
                    "{} \\\\\n",
                    line.plain()
                        .split(' ')
                        .map(latex)
                        .collect::<Vec<_>>()
                        .join("~")
                )
            };
            lines
                .chunks(LINES_TOGETHER)
                .map(|lines| {
                    format!(
                        "\\fit{{\\ttfamily\\begin{{tabular}}{{l}}\n{}\\end{{tabular}}}}\n",
                        lines.iter().map(line).collect::<String>()
                    )
                })
                .collect()
        }
    }
}
