//! Statements to a pattern matrix, with every name looked up.

use std::{collections::HashSet, ops::Range, sync::Arc};

use trammel_formula::{Expression, Node, Scope};
use trammel_geometry::{Diagnostic, Ink, Names, Point2, Rect};

use super::statement::{
    self, Definition, Form, MOST_ERRORS, Relation, Statement, Sweep, Values, statements,
};
use crate::{
    figure::{Condition, Figure, Locus, Role, Test},
    matrix::{Column, Constant, Matrix, Row},
};

const MOST_BYTES: usize = 1 << 20;
/// Each member of a family, and each factor of its equation, is a curve.
const MOST_CURVES: usize = 5_000;
const MOST_ROWS: usize = 100;

type Compiled<T> = Result<T, Diagnostic>;

pub(crate) fn compile(source: &str, names: &dyn Names) -> Matrix {
    let mut scope = Scope::new(source, names);
    let axes = [scope.graph.variable(), scope.graph.variable()];
    scope.bind("x", axes[0]);
    scope.bind("y", axes[1]);
    let mut compiler = Compiler {
        source,
        scope,
        axes,
        matrix: Matrix::default(),
        curves: 0,
        defined: HashSet::new(),
    };
    if source.len() > MOST_BYTES {
        let text = format!("a pattern may be at most {MOST_BYTES} bytes long");
        compiler.matrix.diagnostics.push(compiler.error(text, 0..0));
        return compiler.matrix;
    }
    for statement in statements(source) {
        if let Err(error) = compiler.statement(statement) {
            compiler.matrix.diagnostics.push(error);
            if compiler.matrix.diagnostics.len() == MOST_ERRORS {
                break;
            }
        }
    }
    compiler.matrix
}

struct Compiler<'a> {
    source: &'a str,
    scope: Scope<'a>,
    axes: [Node; 2],
    matrix: Matrix,
    curves: usize,
    defined: HashSet<String>,
}

/// The rows of one column, each as a formula to be compared with zero.
#[derive(Clone, Default)]
struct Rows {
    equations: Vec<Node>,
    inequalities: Vec<(Node, Test)>,
    /// The coordinates of a point, or of a parametric curve.
    position: [Option<Node>; 2],
    /// The variable of a parametric curve, and its range.
    parameter: Option<(Node, [f64; 2])>,
}

impl Compiler<'_> {
    fn error(&self, text: impl Into<String>, bytes: Range<usize>) -> Diagnostic {
        Diagnostic::error(text).at(self.source, bytes)
    }

    fn number(&mut self, expression: &Expression) -> Compiled<f64> {
        let node = self.scope.lower(expression, &[])?;
        let varies = || {
            self.error("a number is needed here, but this depends on x or y", expression.bytes())
        };
        self.scope.graph.value(node).ok_or_else(varies)
    }

    fn pair(&mut self, [a, b]: &[Expression; 2]) -> Compiled<[f64; 2]> {
        Ok([self.number(a)?, self.number(b)?])
    }

    fn statement(&mut self, Statement { form, bytes }: Statement) -> Compiled<()> {
        match form {
            Form::Broken(error) => return Err(error),
            Form::Let(definition) => self.define(definition)?,
            Form::View([x0, x1, y0, y1]) => {
                let ([x0, x1], [y0, y1]) = (self.pair(&[x0, x1])?, self.pair(&[y0, y1])?);
                if x0 >= x1 || y0 >= y1 {
                    return Err(
                        self.error("each range of the view must go from less to more", bytes)
                    );
                }
                self.matrix.view =
                    Some(Rect { min: Point2::new(x0, y0), max: Point2::new(x1, y1) });
            }
            Form::Step(step) => match self.number(&step)? {
                length if length > 0.0 => self.matrix.step = Some(length),
                _ => return Err(self.error("the step must be more than zero", step.bytes())),
            },
            Form::Unaided => self.matrix.unaided = true,
            Form::Column(column) => {
                let figures = self.family(&column, &bytes)?;
                let row = |row: statement::Row| Row {
                    text: self.source[row.bytes.clone()].to_owned(),
                    bytes: row.bytes,
                };
                let sweep = |sweep: &Sweep| self.source[sweep.bytes.clone()].to_owned();
                self.matrix.columns.push(Column {
                    sweeps: column.sweeps.iter().map(sweep).collect(),
                    rows: column.rows.into_iter().map(row).collect(),
                    ink: column
                        .colour
                        .map_or(Ink::Series(self.matrix.columns.len()), |(ink, _)| ink),
                    bytes,
                    figures,
                });
            }
        }
        Ok(())
    }

    fn define(
        &mut self,
        Definition { name, parameters, body, slider }: Definition,
    ) -> Compiled<()> {
        if !self.defined.insert(name.text.clone()) {
            return Err(self.error(format!("`{}` is already defined", name.text), name.bytes));
        }
        if !parameters.is_empty() {
            let parameters: Vec<_> = parameters.iter().map(|word| word.text.as_str()).collect();
            return self.scope.define(&name.text, &parameters, &body);
        }
        let node = self.scope.lower(&body, &[])?;
        self.scope.bind(&name.text, node);
        let range =
            slider.map(|ends| self.pair(&ends)).transpose()?.map(|[a, b]| a.min(b)..=a.max(b));
        if let Some(value) = self.scope.graph.value(node) {
            let literal = body.literal().map(|_| body.bytes());
            self.matrix.constants.push(Constant { name: name.text, value, literal, range });
        }
        Ok(())
    }

    /// The figures of a column, for every value of its sweeps.
    fn family(
        &mut self,
        column: &statement::Column,
        bytes: &Range<usize>,
    ) -> Compiled<Vec<Figure>> {
        let relations: usize = column.rows.iter().map(|row| row.relations.len().max(1)).sum();
        if relations + column.sweeps.len() > MOST_ROWS {
            return Err(
                self.error(format!("a column may have at most {MOST_ROWS} rows"), bytes.clone())
            );
        }
        let (mut locals, mut parameter) = (Vec::new(), None);
        let mut members: Vec<Vec<(Node, Node)>> = vec![Vec::new()];
        for sweep in &column.sweeps {
            let variable = self.scope.graph.variable();
            locals.push((sweep.name.text.as_str(), variable));
            let values = match &sweep.values {
                Values::Continuous(_) if parameter.is_some() => return Err(self.needs_by(sweep)),
                Values::Continuous(range) => {
                    parameter = Some((variable, self.pair(range)?));
                    continue;
                }
                Values::Stepped(range, by) => self.stepped(range, by)?,
                Values::Listed(list) => {
                    list.iter().map(|value| self.number(value)).collect::<Compiled<_>>()?
                }
            };
            self.check_count(members.len() * values.len(), &sweep.bytes)?;
            let values: Vec<_> = values
                .into_iter()
                .map(|value| (variable, self.scope.graph.constant(value)))
                .collect();
            members = members
                .iter()
                .flat_map(|member| values.iter().map(|&value| [member, &[value][..]].concat()))
                .collect();
        }
        let rows = self.rows(column, &locals, parameter)?;
        let mut figures = Vec::new();
        for member in members {
            let mut rows = rows.clone();
            let inequalities = rows.inequalities.iter_mut().map(|(node, _)| node);
            for node in rows
                .equations
                .iter_mut()
                .chain(inequalities)
                .chain(rows.position.iter_mut().flatten())
            {
                self.scope.spend(*node, bytes.clone())?;
                *node = self.scope.graph.substitute(*node, &member);
            }
            figures.extend(self.figures(&rows, bytes)?);
            self.check_count(figures.len(), bytes)?;
        }
        self.curves += figures.len();
        Ok(figures)
    }

    fn check_count(&self, more: usize, bytes: &Range<usize>) -> Compiled<()> {
        if self.curves.saturating_add(more) <= MOST_CURVES {
            return Ok(());
        }
        Err(self.error(format!("a pattern may have at most {MOST_CURVES} curves"), bytes.clone()))
    }

    fn needs_by(&self, sweep: &Sweep) -> Diagnostic {
        self.error(
            "a family needs its spacing, as in `for c from 1 to 5 by 1`",
            sweep.bytes.clone(),
        )
    }

    fn stepped(&mut self, range: &[Expression; 2], by: &Expression) -> Compiled<Vec<f64>> {
        let ([from, to], spacing) = (self.pair(range)?, self.number(by)?);
        if spacing == 0.0 {
            return Err(self.error("the spacing of a family cannot be zero", by.bytes()));
        }
        // From 0.1 to 0.9 by 0.1 must reach 0.9, whichever way the division rounds.
        let gaps = (((to - from) / spacing).abs() + 1e-9) as usize;
        self.check_count(gaps, &by.bytes())?;
        // Nor may rounding miss zero, where a curve often changes its nature.
        let snapped = |value: f64| if value.abs() < 1e-9 * spacing.abs() { 0.0 } else { value };
        Ok((0..=gaps).map(|k| snapped(from + k as f64 * spacing.copysign(to - from))).collect())
    }

    fn rows(
        &mut self,
        column: &statement::Column,
        locals: &[(&str, Node)],
        parameter: Option<(Node, [f64; 2])>,
    ) -> Compiled<Rows> {
        let mut rows = Rows { parameter, ..Rows::default() };
        for row in &column.rows {
            let sides = row.sides.iter().map(|side| self.scope.lower(side, locals));
            let sides: Vec<Node> = sides.collect::<Compiled<_>>()?;
            let graph = &mut self.scope.graph;
            if row.relations.is_empty() && rows.position == [None; 2] {
                rows.position = [Some(sides[0]), Some(sides[1])];
            } else if row.relations.is_empty() {
                return Err(self.error(
                    "give each point or parametric curve a line of its own",
                    row.bytes.clone(),
                ));
            }
            for (relation, &[left, right]) in row.relations.iter().zip(sides.array_windows()) {
                let axis = self.axes.iter().position(|&axis| axis == left);
                let (above, below) = (graph.difference(left, right), graph.difference(right, left));
                match (relation, axis) {
                    (Relation::Equal, Some(axis))
                        if parameter.is_some() && rows.position[axis].is_none() =>
                    {
                        rows.position[axis] = Some(right);
                    }
                    (Relation::Equal, _) => rows.equations.push(above),
                    (Relation::Unequal, _) => rows.inequalities.push((above, Test::NotZero)),
                    (Relation::Greater, _) => rows.inequalities.push((above, Test::Positive)),
                    (Relation::AtLeast, _) => rows.inequalities.push((above, Test::NotNegative)),
                    (Relation::Less, _) => rows.inequalities.push((below, Test::Positive)),
                    (Relation::AtMost, _) => rows.inequalities.push((below, Test::NotNegative)),
                }
            }
        }
        self.check_parametric(column, &rows).map(|()| rows)
    }

    fn check_parametric(&self, column: &statement::Column, rows: &Rows) -> Compiled<()> {
        let graph = &self.scope.graph;
        let continuous =
            column.sweeps.iter().find(|sweep| matches!(sweep.values, Values::Continuous(_)));
        let [Some(x), Some(y)] = rows.position else {
            return continuous.map_or(Ok(()), |sweep| Err(self.needs_by(sweep)));
        };
        let has_parameter = |node| rows.parameter.is_some_and(|(t, _)| graph.mentions(node, t));
        let fault = if self
            .axes
            .iter()
            .any(|&axis| graph.mentions(x, axis) || graph.mentions(y, axis))
        {
            "the coordinates of a parametric curve cannot depend on x or y"
        } else if !rows.equations.is_empty() {
            "a parametric curve can be cut by inequalities, but not by another equation"
        } else if rows.inequalities.iter().any(|&(node, _)| has_parameter(node)) {
            "an inequality cannot use the curve's parameter; change the parameter's range instead"
        } else {
            return Ok(());
        };
        Err(self.error(fault, column.rows[0].bytes.clone()))
    }

    fn figures(&mut self, rows: &Rows, bytes: &Range<usize>) -> Compiled<Vec<Figure>> {
        let graph = &mut self.scope.graph;
        let condition = |&(node, test): &(Node, Test)| Condition {
            tape: Arc::new(graph.tape(node, self.axes)),
            test,
        };
        let conditions: Vec<Condition> = rows.inequalities.iter().map(condition).collect();
        if let [Some(x), Some(y)] = rows.position {
            let (t, [from, to]) = rows.parameter.unwrap_or((self.axes[0], [0.0; 2]));
            let coordinates = [x, y].map(|node| graph.tape(node, [t, t]));
            let locus = Locus::Parametric(coordinates, [from.min(to), from.max(to)]);
            return Ok(vec![Figure { locus, conditions }]);
        }
        if let Some(equation) =
            rows.equations.iter().copied().reduce(|a, b| graph.common_zeros(a, b))
        {
            return self.zeros(equation, Role::Equation, conditions, bytes);
        }
        let mut figures = vec![Figure { locus: Locus::Region, conditions: conditions.clone() }];
        for (index, &(node, test)) in rows.inequalities.iter().enumerate() {
            let mut others = conditions.clone();
            others.remove(index);
            let role = if test == Test::NotNegative { Role::Border } else { Role::ExcludedBorder };
            figures.extend(self.zeros(node, role, others, bytes)?);
        }
        Ok(figures)
    }

    /// A figure for each factor of a formula, kept to where the whole has a value.
    fn zeros(
        &mut self,
        node: Node,
        role: Role,
        mut conditions: Vec<Condition>,
        bytes: &Range<usize>,
    ) -> Compiled<Vec<Figure>> {
        let factors = self.scope.graph.factors(node);
        if factors != [node] {
            let tape = Arc::new(self.scope.graph.tape(node, self.axes));
            conditions.push(Condition { tape, test: Test::HasValue });
        }
        let mut figures: Vec<Figure> = Vec::new();
        for factor in factors {
            self.scope.spend(factor, bytes.clone())?;
            let locus = Locus::Zeros(self.scope.graph.tape(factor, self.axes), role);
            figures.push(Figure { locus, conditions: conditions.clone() });
        }
        Ok(figures)
    }
}
