//! `syntax-rules`: the checking of its rules, and their use.

mod pattern;
mod template;

use pattern::{Matcher, Pattern};
use template::{Template, Transcriber};

use super::{Expander, Form, scope::Scope};
use crate::{
    Error,
    read::{Identifier, Syntax},
};

pub(crate) struct Macro {
    /// Where it was defined, which is where the names in its templates are looked up.
    home: Scope,
    rules: Vec<Rule>,
}

struct Rule {
    pattern: Pattern,
    template: Template,
    variables: usize,
}

/// What a pattern variable matched: under each ellipsis, one more level of `Many`.
#[derive(Clone)]
enum Matched {
    One(Syntax),
    Many(Vec<Matched>),
}

/// What the reading of one rule needs to know.
struct RuleReader<'a> {
    form: &'a Form<'a>,
    expander: &'a Expander<'a>,
    literals: &'a [Identifier],
    /// The ellipsis, if another than `...` was chosen.
    ellipsis: Option<Identifier>,
    /// The pattern variables in order, each with the number of ellipses that it is under.
    variables: Vec<(Identifier, usize)>,
}

impl RuleReader<'_> {
    fn is_ellipsis(&self, syntax: &Syntax) -> bool {
        syntax.as_identifier().filter(|found| !self.literals.contains(found)).is_some_and(|found| {
            match self.ellipsis {
                Some(chosen) => chosen == found,
                None => self.expander.is_word(syntax, "...", self.form.scope),
            }
        })
    }
}

impl Macro {
    pub(super) fn new(form: &Form, expander: &Expander) -> Result<Self, Error> {
        let ellipsis = form.operands.first().and_then(Syntax::as_identifier);
        let [literals, rules @ ..] = &form.operands[usize::from(ellipsis.is_some())..] else {
            return Err(form.malformed());
        };
        let literals =
            literals.as_list().ok_or_else(|| form.expected("a list of literals", literals))?;
        let literals: Vec<_> =
            literals.iter().map(|name| form.identifier(name)).collect::<Result<_, _>>()?;
        let rule = |rule: &Syntax| {
            let Some([pattern, template]) = rule.as_list() else {
                return Err(form.expected("a pattern and its template in parentheses", rule));
            };
            let Some(([_, operands @ ..], tail)) = pattern.as_dotted() else {
                return Err(form.expected("a list that begins with the macro's name", pattern));
            };
            let mut reader =
                RuleReader { form, expander, literals: &literals, ellipsis, variables: Vec::new() };
            let pattern = Pattern::List(reader.sequence_pattern(operands, tail, 0)?);
            let template = reader.template(template, 0, false)?;
            Ok(Rule { pattern, template, variables: reader.variables.len() })
        };
        Ok(Self { home: form.scope, rules: rules.iter().map(rule).collect::<Result<_, _>>()? })
    }
}

impl Expander<'_> {
    /// Rewrites one use of a macro by the first rule that fits.
    pub(super) fn transcribe(
        &mut self,
        rules: &Macro,
        form: &Syntax,
        scope: Scope,
    ) -> Result<Syntax, Error> {
        let Some(([keyword, operands @ ..], tail)) = form.as_dotted() else {
            return Ok(form.clone());
        };
        let operands = Syntax::list(operands.to_vec(), tail.cloned(), form.span)?;
        for rule in &rules.rules {
            let mut matched = vec![Matched::Many(Vec::new()); rule.variables];
            let matcher = Matcher { scopes: self.scopes, home: rules.home, scope };
            if matcher.matches(&rule.pattern, &operands, &mut matched) {
                let mut bindings = matched.iter().collect::<Vec<_>>();
                return Transcriber::new(self, rules.home, form.span)
                    .fill(&rule.template, &mut bindings);
            }
        }
        let name = keyword.as_identifier().map_or("the macro", |keyword| self.name(keyword));
        Err(Error::syntax("this fits none of the macro's patterns", form.span).within(name))
    }
}
