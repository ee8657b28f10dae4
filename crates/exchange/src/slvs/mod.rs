//! SolveSpace's `.slvs` files.

mod codes;
mod constraints;
mod entity;
mod file;
mod sheet;

use std::collections::HashSet;

use trammel_geometry::{Diagnostic, Job, decode};

use self::{
    entity::{Workplane, entity_of, request_of},
    file::{File, Handle, Record, SIGNATURE},
    sheet::Sheet,
};
use crate::{
    Import,
    import::{Omissions, quoted},
};

/// The types of request.
const WORKPLANE: u32 = 100;
const POINT: u32 = 101;
const LINE: u32 = 200;
const CIRCLE: u32 = 400;
const ARC: u32 = 500;

/// The first workplane of a SolveSpace file that has anything drawn in it, as a sketch with its
/// constraints. Later groups that draw in the same plane with the same axes join it.
///
/// Points stay where the file has them, and coincident points become one. A file with nothing in a
/// workplane is an error that says so.
pub fn import_slvs(bytes: &[u8], job: &Job) -> Result<Import, Diagnostic> {
    // These three bytes come before the signature, and are text in none of the encodings used.
    let bytes = bytes
        .strip_prefix(b"\xB1\xB2\xB3")
        .filter(|rest| rest.starts_with(SIGNATURE.as_bytes()))
        .unwrap_or(bytes);
    let source = decode(bytes).map_err(|error| Diagnostic::error(error.to_string()))?;
    let file = File::parse(&source, job)?;
    let damaged = |record: &Record| {
        Diagnostic::error("this refers to an entity that is missing or damaged")
            .at(&source, record.bytes.clone())
    };
    if let Some(record) = first_damaged(&file) {
        return Err(damaged(record));
    }

    let mut omissions = Omissions::default();
    let drawn = || file.requests.iter().filter(|(_, request)| request.code() != WORKPLANE);
    let workplane = |request: &Record| file.workplane(request.handle("workplane"));
    let Some(plane) = drawn().find_map(|(_, request)| workplane(request)) else {
        let is_empty = drawn().next().is_none() && file.groups.values().all(is_sketch);
        return Err(Diagnostic::error(if is_empty {
            "nothing is drawn in the file"
        } else {
            "the file is 3D only: nothing in it is drawn in a workplane"
        }));
    };
    let is_ours = |other: Workplane| plane.is_aligned_with(other) && plane.holds(other.origin);
    let (ours, others): (Vec<_>, Vec<_>) =
        drawn().partition(|(_, request)| workplane(request).is_some_and(is_ours));
    let mut groups: HashSet<Handle> =
        ours.iter().map(|(_, request)| request.handle("group")).collect();
    for (&handle, group) in file.groups.iter() {
        if !is_sketch(group) {
            omissions.add(group_description(group), group.bytes.clone());
        } else if file.workplane(group.handle("activeWorkplane")).is_some_and(is_ours) {
            groups.insert(handle);
        }
    }
    for (_, request) in others {
        let group =
            file.groups.get(&request.handle("group")).map_or("", |group| group.text("name"));
        let place = if workplane(request).is_some() { "in another workplane" } else { "in 3D" };
        let kind =
            format!("{} {place}, in the group {}", request_description(request), quoted(group));
        omissions.add(kind, request.bytes.clone());
    }

    let requests: HashSet<Handle> = ours.iter().map(|&(&handle, _)| handle).collect();
    let mut sheet = Sheet::new(&file, plane, |entity| requests.contains(&request_of(entity)));
    let constraints =
        || file.constraints.values().filter(|record| groups.contains(&record.handle("group")));
    let separate: Vec<&Record> = constraints().filter(|record| !sheet.merge(record)).collect();
    for &handle in file.entities.keys().filter(|&&entity| requests.contains(&request_of(entity))) {
        job.check()?;
        sheet.point(handle);
    }
    for (&handle, request) in ours {
        job.check()?;
        let imported = match request.code() {
            POINT => true,
            LINE | CIRCLE | ARC => {
                sheet.draw(entity_of(handle), request.flag("construction")).is_some()
            }
            _ => false,
        };
        if !imported {
            let flaw =
                if matches!(request.code(), LINE | CIRCLE | ARC) { " with no size" } else { "" };
            omissions.add(format!("{}{flaw}", request_description(request)), request.bytes.clone());
        }
    }
    for record in separate {
        job.check()?;
        if let Err(kind) = constraints::add(&mut sheet, record) {
            omissions.add(kind, record.bytes.clone());
        }
    }
    for record in
        file.constraints.values().filter(|record| !groups.contains(&record.handle("group")))
    {
        omissions.add("a constraint of a group that is not in this plane", record.bytes.clone());
    }
    Ok(Import { sketch: sheet.draft.sketch, warnings: omissions.warnings(&source) })
}

/// The first request or constraint that refers to an entity which the file does not hold whole.
fn first_damaged<'a>(file: &'a File) -> Option<&'a Record<'a>> {
    let lacks = |handle: Handle| handle != 0 && !file.entities.contains_key(&handle);
    let request = file.requests.iter().find(|&(&handle, request)| {
        let plane = request.handle("workplane");
        let is_usable = matches!(request.code(), POINT | LINE | CIRCLE | ARC);
        (is_usable && file.entity(entity_of(handle)).is_none())
            || (plane != 0 && file.workplane(plane).is_none())
    });
    request.map(|(_, request)| request).or_else(|| {
        (file.constraints.values())
            .find(|record| constraints::OPERANDS.iter().any(|field| lacks(record.handle(field))))
    })
}

/// Whether a group holds things that were drawn, and not things made from earlier ones.
fn is_sketch(group: &Record) -> bool {
    matches!(group.code(), 5000 | 5001)
}

fn group_description(group: &Record) -> String {
    let kind = match group.code() {
        5100 => "3D extrusion",
        5101 | 5102 => "3D solid of revolution",
        5103 => "3D helix",
        5200 | 5201 => "step-and-repeat",
        5300 => "linked file",
        _ => "group",
    };
    format!("the {kind} {}", quoted(group.text("name")))
}

fn request_description(request: &Record) -> String {
    match request.code() {
        POINT => "a point".into(),
        LINE => "a line".into(),
        CIRCLE => "a circle".into(),
        ARC => "an arc".into(),
        300 | 301 => "a spline".into(),
        600 => format!("the text {}", quoted(request.text("str"))),
        700 => "an image".into(),
        code => format!("an entity of the unknown type {code}"),
    }
}
