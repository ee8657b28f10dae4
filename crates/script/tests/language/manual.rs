//! The tables of the manual, against the implementation.

use std::collections::HashMap;

use crate::checks::{components, run, run_ok};

const MANUAL: &str = include_str!("../../../../docs/script.md");

/// The rows of the first table under a heading, its own heading row first.
fn table(heading: &str) -> Vec<Vec<&'static str>> {
    let (_, section) = MANUAL.split_once(&format!("# {heading}\n")).expect(heading);
    let lines = section.lines().skip_while(|line| !line.starts_with('|'));
    let rows = lines.take_while(|line| line.starts_with('|')).filter(|row| !row.contains("---"));
    let cells =
        |row: &'static str| row.trim_matches('|').split('|').map(|c| c.trim().trim_matches('`'));
    rows.map(|row| cells(row).collect()).collect()
}

/// A row of the table of types.
struct Type {
    short: &'static str,
    name: &'static str,
    statements: Vec<&'static str>,
    components: Vec<&'static str>,
}

fn types() -> Vec<Type> {
    let words = |cell: &'static str| cell.split([' ', ',', '`']).filter(|word| !word.is_empty());
    let rows = table("Types").into_iter().skip(1);
    rows.map(|row| Type {
        short: row[0],
        name: row[1],
        statements: words(row[2]).collect(),
        components: words(row[3]).collect(),
    })
    .collect()
}

/// The type of an expression, if it has one. Each variable is `X` and the short name of its type.
fn type_of(expression: &str, types: &[Type]) -> Option<&'static str> {
    let printed = run(&format!("{}\nPRINT TYPE$({expression})", definitions(types))).output;
    types.iter().find(|of| of.name == printed.trim()).map(|of| of.short)
}

fn definitions(types: &[Type]) -> String {
    types.iter().map(|of| format!("{} X{}:", of.statements[0], of.short)).collect()
}

/// The types that a cell of a table stands for.
fn expand(cell: &'static str, types: &[Type]) -> Vec<&'static str> {
    let shorts = |range: std::ops::Range<usize>| types[range].iter().map(|of| of.short).collect();
    let named = cell.split(", ").flat_map(|word| match word {
        "number" => shorts(0..2),
        "2D" => shorts(3..9),
        "3D" => shorts(9..16),
        short => vec![short],
    });
    named.collect()
}

#[test]
fn the_types_have_their_statements_and_components() {
    let types = types();
    assert_eq!(types.len(), 16);
    for of in &types {
        for statement in &of.statements {
            let evaluation =
                run_ok(&format!("{statement} Q : READ Q : DATA 1 2 3 4 5 6 7 8 9 10 11 12"));
            assert_eq!(evaluation.variables[0].type_name, of.name);
        }
    }
    for of in &types[3..] {
        let list: Vec<_> = of.components.iter().map(|name| format!("Q.{name}")).collect();
        let evaluation = run_ok(&format!(
            "{} Q : READ Q : DATA 1 2 3 4 5 6 7 8 9 10 11 12 : Q2 = {}",
            of.statements[0],
            list.join(", ")
        ));
        let (read, listed) = (components(&evaluation, "Q"), components(&evaluation, "Q2"));
        assert!(crate::checks::near(read, listed, 1e-12), "{}", of.name);
    }
}

#[test]
fn every_assignment_is_as_the_table_says() {
    let (types, table) = (types(), table("Assignment"));
    assert_eq!((table.len(), table[0].len()), (17, 17));
    let data = "DATA 2 3 5 7 11 13 17 19 23 29 31 37";
    let others = "DATA 41 -43 47 53 -59 61 67 71 -73 79 83 89";
    for row in &table[1..] {
        for (right, &mark) in table[0].iter().zip(row).skip(1) {
            let define = |short| types.iter().find(|of| of.short == short).unwrap().statements[0];
            // The same value is assigned to two variables that start out different.
            let evaluation = run(&format!(
                "{} A : {} B : READ A1 : RESTORE 2 : READ A2 : RESTORE : READ B
                 A1 = B : A2 = B\n{data}\n2 {others}",
                define(row[0]),
                define(right),
            ));
            let content = |name| evaluation.variable(name).map(|variable| &variable.content);
            let found = match evaluation.diagnostics.first() {
                Some(error) if error.text.starts_with("cannot assign") => "",
                Some(other) => panic!("{} = {right}: {other}", row[0]),
                None if row[0] == *right => "=",
                None if content("A1") == content("A2") => "f",
                None => "p",
            };
            assert_eq!(found, mark, "{} = {right}", row[0]);
        }
    }
}

#[test]
fn every_operation_is_as_the_table_says() {
    let types = types();
    let mut listed = HashMap::new();
    for row in &table("Operators")[1..] {
        for operator in row[1].split("` `") {
            for left in expand(row[0], &types) {
                let rights = if row[2] == "same" { vec![left] } else { expand(row[2], &types) };
                for right in rights {
                    let result = match row[3] {
                        "left" => left,
                        "right" => right,
                        "number" if (left, right) == ("int", "int") => "int",
                        "number" => "real",
                        short => short,
                    };
                    listed.insert((left, operator, right), result);
                    if row[4].contains("either order") {
                        listed.insert((right, operator, left), result);
                    }
                }
            }
        }
    }
    let line = |short| match short {
        "E2" => "L2",
        "E3" => "L3",
        other => other,
    };
    for operator in
        ["+", "-", "*", "/", "**", "@", "&", "=", "<>", "<", "<=", ">", ">=", "MOD", "AND", "OR"]
    {
        for (a, b) in types.iter().flat_map(|a| types.iter().map(|b| (a.short, b.short))) {
            let readings = [(a, b), (line(a), b), (a, line(b)), (line(a), line(b))];
            let want = readings.iter().find_map(|&(a, b)| listed.get(&(a, operator, b)).copied());
            assert_eq!(
                type_of(&format!("X{a} {operator} X{b}"), &types),
                want,
                "{a} {operator} {b}"
            );
        }
    }
}

#[test]
fn the_functions_take_and_give_what_the_table_says() {
    let types = types();
    for row in &table("Functions")[1..] {
        for signature in row[1].split("; ") {
            let (arguments, result) = signature.split_once(" → ").expect(signature);
            let mut calls = vec![Vec::new()];
            for argument in arguments.split(' ') {
                let choices: Vec<_> = argument.split('/').flat_map(|a| expand(a, &types)).collect();
                let longer = |call: &Vec<_>| {
                    choices.iter().map(|&c| [&call[..], &[c]].concat()).collect::<Vec<_>>()
                };
                calls = calls.iter().flat_map(longer).collect();
            }
            for (function, call) in
                row[0].split("` `").flat_map(|f| calls.iter().map(move |c| (f, c)))
            {
                let want = if result == "same" { call[0] } else { result };
                let call = format!("{function}(X{})", call.join(", X"));
                assert_eq!(type_of(&call, &types), Some(want), "{call}");
            }
        }
    }
}

#[test]
fn every_built_in_name_is_in_the_manual() {
    let code = MANUAL.split('`').skip(1).step_by(2);
    let words: Vec<_> = code.flat_map(|code| code.split([' ', '(', '[', ']', '\n'])).collect();
    for help in trammel_script::help() {
        assert!(words.contains(&help.name), "{}", help.name);
    }
}

#[test]
fn the_first_example_prints_what_is_shown() {
    let mut blocks = MANUAL.split("```").skip(1).step_by(2).map(|b| b.split_once('\n').unwrap().1);
    assert_eq!(run_ok(blocks.next().unwrap()).output, blocks.next().unwrap());
}
