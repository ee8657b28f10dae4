//! Syntax colours and bracket matching.

use std::ops::Range;

use eframe::egui::{FontId, TextFormat, text::LayoutJob};
use trammel_geometry::{
    Ink,
    syntax::{Token, TokenKind},
};

use super::Language;
use crate::look::theme::Palette;

/// The tokens of the text that was last shown.
#[derive(Default)]
pub struct Colouring {
    text: String,
    tokens: Vec<Token>,
}

impl Colouring {
    pub fn layout(
        &mut self,
        text: &str,
        language: Language,
        font: &FontId,
        palette: &Palette,
    ) -> LayoutJob {
        if self.text != text {
            *self = Self { text: text.to_owned(), tokens: language.tokens(text) };
        }
        let mut job = LayoutJob::default();
        let mut append = |text: &str, color| {
            job.append(
                text,
                0.0,
                TextFormat {
                    line_height: Some(font.size * 1.45),
                    ..TextFormat::simple(font.clone(), color)
                },
            );
        };
        let mut done = 0;
        for token in &self.tokens {
            let colour = match token.kind {
                TokenKind::Comment => palette.weak,
                TokenKind::Keyword => palette.ink(Ink::Series(3)),
                TokenKind::Builtin => palette.ink(Ink::Series(0)),
                TokenKind::Number => palette.ink(Ink::Series(1)),
                TokenKind::Text => palette.ink(Ink::Series(2)),
                _ => continue,
            };
            if let (Some(before), Some(word)) =
                (text.get(done..token.bytes.start), text.get(token.bytes.clone()))
            {
                append(before, palette.text);
                append(word, colour);
                done = token.bytes.end;
            }
        }
        append(&text[done..], palette.text);
        job
    }

    pub fn token_at(&self, byte: usize) -> Option<&Token> {
        let index = self.tokens.partition_point(|token| token.bytes.end <= byte);
        self.tokens.get(index).filter(|token| token.bytes.contains(&byte))
    }

    /// The bracket beside the caret, and its partner if it has one.
    pub fn brackets(&self, caret: usize) -> Option<(Range<usize>, Option<Range<usize>>)> {
        let depth_change = |token: &Token| match token.kind {
            TokenKind::Open => 1,
            TokenKind::Close => -1,
            _ => 0,
        };
        let beside = |token: &Token| {
            depth_change(token) != 0 && (token.bytes.end == caret || token.bytes.start == caret)
        };
        let index = self.tokens.iter().position(beside)?;
        let mut depth = 0;
        let closes = |token: &&Token| {
            depth += depth_change(token);
            depth == 0
        };
        let partner = match self.tokens[index].kind {
            TokenKind::Open => self.tokens[index..].iter().find(closes),
            _ => self.tokens[..=index].iter().rev().find(closes),
        };
        Some((self.tokens[index].bytes.clone(), partner.map(|token| token.bytes.clone())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_in_strings_are_not_partners() {
        let text = r#"(display (f ")")) ("#;
        let colouring = Colouring { text: text.to_owned(), tokens: Language::Scheme.tokens(text) };
        assert_eq!(colouring.brackets(0), Some((0..1, Some(16..17))));
        assert_eq!(colouring.brackets(16), Some((15..16, Some(9..10))));
        assert_eq!(colouring.brackets(19), Some((18..19, None)));
    }
}
