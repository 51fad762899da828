//! The README's picture, taken from the real program. `KLEENE_SCREENSHOT=update cargo test screenshot` takes it again.

use vt100::{Color, Screen};

use crate::support::Sandbox;
use crate::support::terminal::Tutor;

const CELL: (f64, f64) = (8.43, 16.0);
const PALETTE: [&str; 8] = [
    "#14161b", "#f2777a", "#8fd18f", "#ffcc66", "#6699cc", "#cc99cc", "#66cccc", "#d8dee9",
];

fn colour_of(colour: Color) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    match colour {
        Color::Idx(index @ ..16) => PALETTE[usize::from(index) % 8].to_owned(),
        Color::Idx(index @ ..232) => format!(
            "#{:02x}{:02x}{:02x}",
            level((index - 16) / 36),
            level((index - 16) / 6 % 6),
            level((index - 16) % 6)
        ),
        _ => PALETTE[7].to_owned(),
    }
}

fn svg(screen: &Screen) -> String {
    let ((rows, columns), mut shapes) = (screen.size(), String::new());
    for row in 0..rows {
        let look = |cell: &vt100::Cell| (cell.fgcolor(), cell.bold(), cell.dim(), cell.inverse());
        let cells: Vec<_> = (0..columns)
            .map(|column| (f64::from(column), screen.cell(row, column).unwrap()))
            .collect();
        for run in cells.chunk_by(|first, second| look(first.1) == look(second.1)) {
            let (cell, y) = (run[0].1, CELL.1 * f64::from(row));
            let mut colour = colour_of(cell.fgcolor());
            if cell.inverse() {
                shapes += &format!(
                    "<rect x=\"{:.1}\" y=\"{y}\" width=\"{:.1}\" height=\"{}\" fill=\"{colour}\"/>\n",
                    run[0].0 * CELL.0,
                    run.len() as f64 * CELL.0,
                    CELL.1
                );
                colour = PALETTE[0].to_owned();
            }
            let style = format!(
                "{}{}",
                if cell.bold() {
                    " font-weight=\"bold\""
                } else {
                    ""
                },
                if cell.dim() { " opacity=\".65\"" } else { "" }
            );
            // Each word is placed by itself, so the columns hold in any monospaced font.
            for word in run
                .split(|(_, cell)| cell.contents().trim().is_empty())
                .filter(|word| !word.is_empty())
            {
                let text = word
                    .iter()
                    .map(|(_, cell)| cell.contents())
                    .collect::<String>()
                    .replace('&', "&amp;")
                    .replace('<', "&lt;");
                shapes += &format!(
                    "<text x=\"{:.1}\" y=\"{}\" textLength=\"{:.1}\" fill=\"{colour}\"{style}>{text}</text>\n",
                    word[0].0 * CELL.0,
                    y + 12.5,
                    word.len() as f64 * CELL.0
                );
            }
        }
    }
    let (width, height) = (
        (f64::from(columns) * CELL.0 + 20.0).round(),
        f64::from(rows) * CELL.1 + 20.0,
    );
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"-10 -10 {width} {height}\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"14\">\n<rect x=\"-10\" y=\"-10\" width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"{}\"/>\n{shapes}</svg>\n",
        PALETTE[0]
    )
}

#[test]
fn the_screenshot_shows_todays_program() {
    let (sandbox, path) = (
        Sandbox::new(),
        concat!(env!("CARGO_MANIFEST_DIR"), "/docs/screenshot.svg"),
    );
    let mut tutor = Tutor::start(&sandbox, &["study", "expressions", "--exercise", "no-00"]);
    tutor
        .wait_for("Answer")
        .resize(100, 28)
        .send("(1+01)*\r")
        .wait_for("too few");
    if std::env::var_os("KLEENE_SCREENSHOT").is_some() {
        let settled = std::time::Instant::now() + std::time::Duration::from_secs(1);
        tutor.wait_until("the last pane", |_| std::time::Instant::now() > settled);
        std::fs::write(path, svg(tutor.emulator.screen())).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    tutor.wait_until("the screen in docs/screenshot.svg", |screen| {
        svg(screen) == stored
    });
}
