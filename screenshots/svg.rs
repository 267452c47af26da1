//! A terminal's screen as SVG. Lines and bars are shapes, so that they join up in any font.

use std::fmt::Write;

use vt100::{Cell, Color, Screen};

/// A cell's size, and the room around the screen.
const WIDTH: u16 = 10;
const HEIGHT: u16 = 20;
const MARGIN: u16 = 14;
const TITLE_BAR: u16 = 34;

const PAPER: &str = "#fdfdfb";
const INK: &str = "#24292f";

pub fn draw(screen: &Screen, title: &str, columns: u16, rows: u16) -> String {
    let (width, height) = (columns * WIDTH + 2 * MARGIN, rows * HEIGHT + TITLE_BAR + MARGIN);
    let (mut behind, mut front) = (String::new(), String::new());
    for row in 0..rows {
        let cells = (0..columns).filter_map(|column| Some((column, screen.cell(row, column)?)));
        let cells: Vec<_> = cells.collect();
        for run in cells.chunk_by(|a, b| paper(a.1) == paper(b.1)) {
            background(run, row * HEIGHT, &mut behind);
        }
        for run in cells.chunk_by(|a, b| belong_together(a.1, b.1)) {
            foreground(run, row * HEIGHT, &mut front);
        }
    }
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-size="16.6"
 font-family="Menlo, 'DejaVu Sans Mono', Consolas, monospace">
<rect x="1" y="1" width="{}" height="{}" rx="8" fill="{PAPER}" stroke="#c8ccd1"/>
<text x="50%" y="21" text-anchor="middle" font-size="13" fill="#6e7781">{title}</text>
<g transform="translate({MARGIN} {TITLE_BAR})">
{behind}{front}</g>
</svg>
"##,
        width - 2,
        height - 2,
    )
}

/// A word in one style, or a stretch of one line, is drawn in one go.
fn belong_together(a: &Cell, b: &Cell) -> bool {
    let is_letter = |cell: &Cell| {
        !cell.is_wide() && cell.contents().starts_with(|c| ('!'..'\u{250}').contains(&c))
    };
    let is_line = |cell: &Cell| cell.contents() == "─";
    (ink(a), a.bold()) == (ink(b), b.bold())
        && ((is_letter(a) && is_letter(b)) || (is_line(a) && is_line(b)))
}

/// `None` where the cell has the colour of the screen.
fn paper(cell: &Cell) -> Option<String> {
    if cell.inverse() {
        colour(cell.fgcolor()).or(Some(INK.into()))
    } else {
        colour(cell.bgcolor())
    }
}

fn ink(cell: &Cell) -> String {
    if cell.inverse() { PAPER.into() } else { colour(cell.fgcolor()).unwrap_or(INK.into()) }
}

fn background(run: &[(u16, &Cell)], y: u16, svg: &mut String) {
    let Some((column, cell)) = run.first() else { return };
    let Some(fill) = paper(cell) else { return };
    let (x, width) = (column * WIDTH, run.len() as u16 * WIDTH);
    _ = writeln!(svg, r#"<path d="M{x} {y}h{width}v{HEIGHT}H{x}" fill="{fill}"/>"#);
}

fn foreground(run: &[(u16, &Cell)], y: u16, svg: &mut String) {
    let text: String = run.iter().map(|(_, cell)| cell.contents()).collect();
    let Some(((column, cell), first)) = run.first().zip(text.trim().chars().next()) else { return };
    let ink = ink(cell);
    let (x, width) =
        (column * WIDTH, run.len() as u16 * WIDTH * if cell.is_wide() { 2 } else { 1 });
    if let Some(eighths) = ('▁'..='█').position(|bar| bar == first) {
        let (foot, height) = (y + HEIGHT, f32::from(HEIGHT) * (eighths + 1) as f32 / 8.0);
        _ = writeln!(
            svg,
            r#"<path d="M{x} {foot}h{width}v-{height}H{x}" fill="{ink}" shape-rendering="crispEdges"/>"#
        );
    } else if let Some(path) = line(first, x, y, width) {
        let thickness = if first == '┃' { 4 } else { 1 };
        _ = writeln!(svg, r#"<path d="{path}" stroke="{ink}" stroke-width="{thickness}"/>"#);
    } else {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        let (baseline, weight) = (y + 15, if cell.bold() { r#" font-weight="bold""# } else { "" });
        _ = writeln!(
            svg,
            r#"<text x="{x}" y="{baseline}" textLength="{width}" fill="{ink}"{weight}>{text}</text>"#
        );
    }
}

/// A box-drawing character as strokes from its middle to each side that it touches.
fn line(character: char, x: u16, y: u16, width: u16) -> Option<String> {
    let sides = [
        ("─┐┘┤┬┴╮╯", format!("H{x}")),
        ("─┌└├┬┴╭╰", format!("H{}", x + width)),
        ("│┃└┘├┤┴╰╯", format!("V{y}")),
        ("│┃┌┐├┤┬╭╮", format!("V{}", y + HEIGHT)),
    ];
    let middle = format!("M{} {}", x + WIDTH / 2, y + HEIGHT / 2);
    let touched = sides.iter().filter(|(characters, _)| characters.contains(character));
    Some(touched.map(|(_, stroke)| format!("{middle}{stroke}")).collect())
        .filter(|path: &String| !path.is_empty())
}

/// xterm's 256 colours, with the first sixteen as a light theme has them.
fn colour(colour: Color) -> Option<String> {
    const NAMED: [&str; 8] =
        [INK, "#cf222e", "#1a7f37", "#9a6700", "#0969da", "#8250df", "#1b7c83", "#6e7781"];
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match colour {
        Color::Default => return None,
        Color::Rgb(red, green, blue) => [red, green, blue],
        Color::Idx(named @ 0..16) => {
            return NAMED.get(usize::from(named % 8)).map(|&hex| hex.into());
        }
        Color::Idx(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Idx(cube) => [36, 6, 1].map(|stride| level((cube - 16) / stride % 6)),
    };
    Some(format!("#{red:02x}{green:02x}{blue:02x}"))
}
