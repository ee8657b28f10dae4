//! Long lines wrap, since an editor beside a figure is seldom wide. The rest of a wrapped line hangs
//! further in than its start, so that the indentation can still be read.

use std::{ops::Range, sync::Arc};

use eframe::egui::{
    Galley, Painter, Rect,
    epaint::text::PlacedRow,
    pos2,
    text::{ByteIndex, LayoutJob},
};

/// How many characters further in the rest of a line hangs.
const HANG: f32 = 2.0;

pub fn lay_out(painter: &Painter, mut job: LayoutJob, width: f32) -> Arc<Galley> {
    job.wrap.max_width = width;
    let plain = painter.layout_job(job);
    let lines = || plain.rows.split_inclusive(|row| row.ends_with_newline);
    if lines().all(|rows| rows.len() == 1) {
        return plain;
    }
    let mut hung = Galley::concat(plain.job.clone(), &[], painter.ctx().pixels_per_point());
    let mut start = 0;
    for (text, rows) in plain.text().split('\n').zip(lines()) {
        let first = &rows[0];
        push(&mut hung, first, 0.0, rows.len() == 1 && first.ends_with_newline);
        if let Some((cut, _)) = text.char_indices().nth(first.glyphs.len()) {
            let opening = first.glyphs.iter().find(|glyph| !glyph.chr.is_whitespace());
            let indent = opening.map_or(0.0, |glyph| glyph.pos.x + HANG * glyph.advance_width);
            let indent = indent.min(width / 2.0).round();
            let mut rest = part(&plain.job, start + cut..start + text.len());
            rest.wrap.max_width = width - indent;
            let rest = painter.layout_job(rest);
            let has_newline = rows[rows.len() - 1].ends_with_newline;
            for (number, row) in (1..).zip(&rest.rows) {
                push(&mut hung, row, indent, has_newline && number == rest.rows.len());
            }
        }
        start += text.len() + 1;
    }
    Arc::new(hung)
}

/// Puts a row under the others.
fn push(galley: &mut Galley, row: &PlacedRow, indent: f32, ends_with_newline: bool) {
    let pos = pos2(indent, galley.rect.bottom());
    galley.rect |= Rect::from_min_size(pos, row.size);
    galley.mesh_bounds |= row.visuals.mesh_bounds.translate(pos.to_vec2());
    galley.rows.push(PlacedRow { pos, row: row.row.clone(), ends_with_newline });
}

/// Some bytes of a job, in their colours.
fn part(job: &LayoutJob, bytes: Range<usize>) -> LayoutJob {
    let first = job.sections.partition_point(|it| it.byte_range.end <= ByteIndex(bytes.start));
    let mut part = LayoutJob::default();
    for section in job.sections[first..].iter().take_while(|it| it.byte_range.start.0 < bytes.end) {
        let Range { start, end } = section.byte_range;
        let text = &job.text[start.0.max(bytes.start)..end.0.min(bytes.end)];
        part.append(text, 0.0, section.format.clone());
    }
    part
}

#[cfg(test)]
mod tests {
    use eframe::egui::{Color32, FontId, text::CCursor};

    use super::*;

    #[test]
    fn the_rest_of_a_line_hangs_and_every_character_keeps_its_place() {
        let text = "short\n    (größe one two three four five six seven eight nine)\n\nthe last line is long too, and open";
        egui_kittest::Harness::new_ui(|ui| {
            let job = LayoutJob::simple(text.into(), FontId::monospace(12.0), Color32::WHITE, 0.0);
            let galley = lay_out(ui.painter(), job, 160.0);
            let shown = galley
                .rows
                .iter()
                .map(|row| row.text() + &"\n".repeat(row.ends_with_newline.into()));
            assert_eq!(shown.collect::<String>(), text);
            assert!(galley.rect.width() <= 161.0);
            let place = |index| galley.pos_from_cursor(CCursor::new(index));
            let bracket = place(10).left();
            assert!(galley.rows[2].pos.x > bracket && bracket > 0.0);
            for index in 0..=text.chars().count() {
                assert_eq!(galley.cursor_from_pos(place(index).center().to_vec2()).index.0, index);
            }
        });
    }
}
