//! Source text to statements, a line each.

use std::ops::Range;

use trammel_formula::{Expression, Kind, Lexeme, Lexer, Parser, is_name};
use trammel_geometry::{Diagnostic, Ink, text};

use super::KEYWORDS;

/// After so many bad lines the text is not a pattern, and more errors would not help.
pub(super) const MOST_ERRORS: usize = 50;

const COLOURS: [(&str, Ink); 9] = [
    ("black", Ink::Plain),
    ("grey", Ink::Muted),
    ("gray", Ink::Muted),
    ("blue", Ink::Series(0)),
    ("orange", Ink::Series(1)),
    ("green", Ink::Series(2)),
    ("purple", Ink::Series(3)),
    ("red", Ink::Series(4)),
    ("yellow", Ink::Series(5)),
];

pub(super) struct Statement {
    pub(super) form: Form,
    pub(super) bytes: Range<usize>,
}

pub(super) enum Form {
    Let(Definition),
    View([Expression; 4]),
    Step(Expression),
    Unaided,
    Column(Column),
    Broken(Diagnostic),
}

pub(super) struct Word {
    pub(super) text: String,
    pub(super) bytes: Range<usize>,
}

pub(super) struct Definition {
    pub(super) name: Word,
    pub(super) parameters: Vec<Word>,
    pub(super) body: Expression,
    pub(super) slider: Option<[Expression; 2]>,
}

pub(super) struct Column {
    pub(super) rows: Vec<Row>,
    pub(super) sweeps: Vec<Sweep>,
    pub(super) colour: Option<(Ink, Range<usize>)>,
}

pub(super) struct Row {
    pub(super) sides: Vec<Expression>,
    /// What stands between the sides. With none, the two sides are the coordinates of a point.
    pub(super) relations: Vec<Relation>,
    pub(super) bytes: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

pub(super) struct Sweep {
    pub(super) name: Word,
    pub(super) values: Values,
    pub(super) bytes: Range<usize>,
}

pub(super) enum Values {
    /// Every value between two, as the parameter of a curve.
    Continuous([Expression; 2]),
    Stepped([Expression; 2], Expression),
    Listed(Vec<Expression>),
}

type Parsed<T> = Result<T, Diagnostic>;

/// The statements of any text. A line that cannot be read is [`Form::Broken`].
pub(super) fn statements(source: &str) -> Vec<Statement> {
    let lexemes = Lexer::new(source).flat_map(split_xy);
    let mut reader = Reader { source, parser: Parser::new(source, lexemes, KEYWORDS) };
    let (mut statements, mut errors) = (Vec::new(), 0);
    while errors < MOST_ERRORS {
        reader.parser.skip_newlines();
        if reader.parser.peek().kind == Kind::End {
            break;
        }
        let start = reader.start();
        let form = reader.line().unwrap_or_else(Form::Broken);
        errors += usize::from(matches!(form, Form::Broken(_)));
        while !reader.at_line_end() {
            reader.parser.advance();
        }
        statements.push(Statement { form, bytes: reader.parser.since(start) });
    }
    statements
}

/// `xy` is a product. It is split before parsing, so that in `xy²` only `y` is squared.
fn split_xy(lexeme: Lexeme) -> impl Iterator<Item = Lexeme> {
    let pair = match &lexeme.kind {
        Kind::Name(name) if name == "xy" || name == "yx" => {
            let Range { start, end } = lexeme.bytes;
            let letter = |text: &str, bytes| Some(Lexeme { kind: Kind::Name(text.into()), bytes });
            let middle = if lexeme.bytes.len() == 2 { start + 1 } else { end };
            [letter(&name[..1], start..middle), letter(&name[1..], middle..end)]
        }
        _ => [Some(lexeme), None],
    };
    pair.into_iter().flatten()
}

fn relation(kind: &Kind) -> Option<Relation> {
    Some(match kind {
        Kind::Symbol('=') => Relation::Equal,
        Kind::Symbol('≠') => Relation::Unequal,
        Kind::Symbol('<') => Relation::Less,
        Kind::Symbol('≤') => Relation::AtMost,
        Kind::Symbol('>') => Relation::Greater,
        Kind::Symbol('≥') => Relation::AtLeast,
        _ => return None,
    })
}

struct Reader<'a> {
    source: &'a str,
    parser: Parser<'a>,
}

impl Reader<'_> {
    fn start(&self) -> usize {
        self.parser.peek().bytes.start
    }

    fn at_line_end(&self) -> bool {
        matches!(self.parser.peek().kind, Kind::Newline | Kind::End)
    }

    fn error(&self, text: impl Into<String>, bytes: Range<usize>) -> Diagnostic {
        Diagnostic::error(text).at(self.source, bytes)
    }

    fn at_word(&self, word: &str) -> bool {
        matches!(&self.parser.peek().kind, Kind::Name(name) if name == word)
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let found = self.at_word(word);
        if found {
            self.parser.advance();
        }
        found
    }

    /// Takes a word that continues a column, on this line or at the start of the next.
    fn eat_continuation(&mut self, word: &str) -> bool {
        let next = self.parser.rest().iter().find(|lexeme| lexeme.kind != Kind::Newline);
        if next.is_some_and(|next| matches!(&next.kind, Kind::Name(name) if name == word)) {
            self.parser.skip_newlines();
        }
        self.eat_word(word)
    }

    fn word(&mut self, word: &str) -> Parsed<()> {
        if self.eat_word(word) { Ok(()) } else { Err(self.parser.expected(&format!("`{word}`"))) }
    }

    fn symbol(&mut self, symbol: char) -> Parsed<()> {
        if self.parser.eat(symbol) {
            Ok(())
        } else {
            Err(self.parser.expected(&format!("`{symbol}`")))
        }
    }

    fn name(&mut self) -> Parsed<Word> {
        match self.parser.peek().kind.clone() {
            Kind::Name(text) if is_name(&text) && !KEYWORDS.contains(&text.as_str()) => {
                Ok(Word { text, bytes: self.parser.advance().bytes })
            }
            _ => Err(self.parser.expected("a name")),
        }
    }

    /// A name for something that is not one of the coordinates.
    fn new_name(&mut self) -> Parsed<Word> {
        let name = self.name()?;
        if name.text == "x" || name.text == "y" {
            let text = format!("`{}` is a coordinate; choose another name", name.text);
            return Err(self.error(text, name.bytes));
        }
        Ok(name)
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.parser.eat(',') {
            self.parser.skip_newlines();
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn range(&mut self) -> Parsed<[Expression; 2]> {
        self.word("from")?;
        let from = self.parser.expression()?;
        self.word("to")?;
        Ok([from, self.parser.expression()?])
    }

    fn line(&mut self) -> Parsed<Form> {
        // `view`, `step` and `unaided` are ordinary names in a line that has a relation.
        let mut line = self.parser.rest().iter().take_while(|l| l.kind != Kind::Newline);
        let is_setting = line.all(|lexeme| relation(&lexeme.kind).is_none());
        let form = if self.eat_word("let") {
            Form::Let(self.definition()?)
        } else if is_setting && self.eat_word("view") {
            self.word("x")?;
            let [x0, x1] = self.range()?;
            self.symbol(',')?;
            self.word("y")?;
            let [y0, y1] = self.range()?;
            Form::View([x0, x1, y0, y1])
        } else if is_setting && self.eat_word("step") {
            Form::Step(self.parser.expression()?)
        } else if is_setting && self.eat_word("unaided") {
            Form::Unaided
        } else {
            Form::Column(self.column()?)
        };
        if self.at_word("or") {
            let text = "for `or`, start a new line: a pattern is the union of its lines";
            Err(self.error(text, self.parser.peek().bytes.clone()))
        } else if self.at_line_end() {
            Ok(form)
        } else {
            Err(self.parser.expected("an operator or the end of the line"))
        }
    }

    fn definition(&mut self) -> Parsed<Definition> {
        let name = self.new_name()?;
        let mut parameters = Vec::new();
        if self.parser.eat('(') {
            parameters = self.list(Self::name)?;
            self.symbol(')')?;
            self.parser.declare_function(&name.text);
        }
        self.symbol('=')?;
        self.parser.skip_newlines();
        let body = self.parser.expression()?;
        let slider =
            (parameters.is_empty() && self.at_word("from")).then(|| self.range()).transpose()?;
        Ok(Definition { name, parameters, body, slider })
    }

    fn column(&mut self) -> Parsed<Column> {
        let mut column = Column { rows: vec![self.row()?], sweeps: Vec::new(), colour: None };
        loop {
            if self.eat_continuation("and") || self.parser.eat(',') {
                self.parser.skip_newlines();
                column.rows.push(self.row()?);
            } else if self.eat_continuation("for") {
                column.sweeps.push(self.sweep()?);
            } else if self.eat_continuation("colour") || self.eat_continuation("color") {
                column.colour = Some(self.colour()?);
            } else {
                return Ok(column);
            }
        }
    }

    fn row(&mut self) -> Parsed<Row> {
        let start = self.start();
        let (mut sides, mut relations) = (Vec::new(), Vec::new());
        if self.at_pair() {
            for before in ['(', ','] {
                self.symbol(before)?;
                self.parser.skip_newlines();
                sides.push(self.parser.expression()?);
                self.parser.skip_newlines();
            }
            self.symbol(')')?;
            return Ok(Row { sides, relations, bytes: self.parser.since(start) });
        }
        sides.push(self.parser.expression()?);
        while let Some(relation) = relation(&self.parser.peek().kind) {
            self.parser.advance();
            relations.push(relation);
            sides.push(self.parser.expression()?);
        }
        let bytes = self.parser.since(start);
        if !relations.is_empty() {
            Ok(Row { sides, relations, bytes })
        } else if self.at_line_end() {
            Err(self
                .error("this is not an equation; write `y =` before it or `= 0` after it", bytes))
        } else {
            Err(self.parser.expected("an operator, `=` or an inequality"))
        }
    }

    /// Whether a bracket comes next that has a comma directly inside it.
    fn at_pair(&self) -> bool {
        let mut depth = 0;
        for Lexeme { kind, .. } in self.parser.rest() {
            match kind {
                Kind::Symbol('(') => depth += 1,
                Kind::Symbol(')') => depth -= 1,
                Kind::Symbol(',') if depth == 1 => return true,
                _ => {}
            }
            if depth <= 0 || relation(kind).is_some() {
                break;
            }
        }
        false
    }

    fn sweep(&mut self) -> Parsed<Sweep> {
        let name = self.new_name()?;
        let values = if self.eat_word("in") {
            Values::Listed(self.list(|reader| reader.parser.expression())?)
        } else {
            let range = self.range()?;
            if self.eat_word("by") {
                Values::Stepped(range, self.parser.expression()?)
            } else {
                Values::Continuous(range)
            }
        };
        Ok(Sweep { bytes: self.parser.since(name.bytes.start), name, values })
    }

    fn colour(&mut self) -> Parsed<(Ink, Range<usize>)> {
        let ink = match &self.parser.peek().kind {
            Kind::Name(name) => {
                COLOURS.iter().find(|colour| colour.0 == name).map(|colour| colour.1)
            }
            Kind::Text(text) => hexadecimal(text),
            _ => None,
        };
        let wanted = || {
            let names = text::listed(&COLOURS.map(|colour| colour.0)).replace(" and ", ", ");
            self.parser.expected(&format!("a colour ({names} or \"#rrggbb\" in quotes)"))
        };
        Ok((ink.ok_or_else(wanted)?, self.parser.advance().bytes))
    }
}

fn hexadecimal(text: &str) -> Option<Ink> {
    let digits =
        text.strip_prefix('#').filter(|digits| digits.len() == 6 && !digits.starts_with('+'))?;
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some(Ink::Rgb([red, green, blue]))
}
