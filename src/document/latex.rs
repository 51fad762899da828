//! A page as LaTeX for pdfLaTeX, with packages that every distribution has.

use super::layout::lay_out_alone;
use super::page::{Block, Page, Table};
use super::text::{Piece, Text, Tone};
use crate::diagram::tikz::tikz;
use crate::markup::latex;
use crate::notation::style::Charset;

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

// A box cannot break across pages, so long blocks are cut into several.
const LINES_TOGETHER: usize = 15;
const ROWS_TOGETHER: usize = 30;

/// `body` is LaTeX already.
pub fn document(body: &str) -> String {
    format!("{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n")
}

pub fn page(page: &Page) -> String {
    page.blocks.iter().map(block).collect()
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(title) => format!("\\subsubsection*{{{}}}\n", latex(title)),
        Block::Paragraph { text: words, .. } => format!("{}\\par\n", text(words)),
        Block::Table(cells) => table(cells),
        Block::Diagram(figure) if figure.is_printable() => fit(tikz(&figure.graph).trim_end()),
        Block::Diagram(_) => String::new(),
        Block::Gap => "\\smallskip\n".to_owned(),
        Block::Verbatim(_) => typewritten(&lay_out_alone(block, Charset::Unicode)),
        // Typewriter fonts have no box-drawing characters.
        Block::Tree(_) => typewritten(&lay_out_alone(block, Charset::Ascii)),
    }
}

fn text(text: &Text) -> String {
    text.pieces.iter().map(piece).collect()
}

fn piece(piece: &Piece) -> String {
    let words = latex(&piece.text);
    match piece.tone {
        Tone::Plain | Tone::Faint => words,
        Tone::Formula => format!("\\texttt{{{}}}", words.replace("  ", "\\ \\ ")),
        _ => format!("\\textbf{{{words}}}"),
    }
}

fn fit(content: &str) -> String {
    format!("\\fit{{{content}}}\n")
}

fn table(table: &Table) -> String {
    let longest_row = table.rows.iter().map(Vec::len).max().unwrap_or(0);
    let column_count = longest_row.max(table.header.len());
    let columns = format!("l|{}", "l".repeat(column_count.saturating_sub(1)));

    let mut boxes = String::new();
    for rows in table.rows.chunks(ROWS_TOGETHER) {
        let mut body = row(&table.header) + "\\hline\n";
        for cells in rows {
            body += &row(cells);
        }
        boxes += &fit(&tabular(&columns, &body));
    }
    boxes
}

fn row(cells: &[Text]) -> String {
    let cells: Vec<String> = cells.iter().map(text).collect();
    format!("{} \\\\\n", cells.join(" & "))
}

fn tabular(columns: &str, body: &str) -> String {
    format!("\\begin{{tabular}}{{{columns}}}\n{body}\\end{{tabular}}")
}

fn typewritten(lines: &[Text]) -> String {
    let mut boxes = String::new();
    for lines in lines.chunks(LINES_TOGETHER) {
        let mut body = String::new();
        for line in lines {
            // TeX would shrink a run of blanks to one, but keeps every tie.
            let words: Vec<String> = line.plain().split(' ').map(latex).collect();
            body += &format!("{} \\\\\n", words.join("~"));
        }
        boxes += &fit(&format!("\\ttfamily{}", tabular("l", &body)));
    }
    boxes
}
