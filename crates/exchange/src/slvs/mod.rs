//! SolveSpace's `.slvs` files.

mod codes;
mod constraints;
mod contents;
mod entity;
mod file;
mod sheet;

use std::collections::HashSet;

use trammel_geometry::{Cancelled, Diagnostic, Job, decode};
use trammel_sketch::Sketch;

use self::{
    contents::{ARC, CIRCLE, Contents, LINE, POINT, request_description},
    entity::{entity_of, request_of},
    file::{File, Handle, Record, SIGNATURE},
    sheet::Sheet,
};
use crate::{Import, import::Omissions};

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
    if let Some(record) = first_damaged(&file) {
        let error = Diagnostic::error("this refers to an entity that is missing or damaged");
        return Err(error.at(&source, record.bytes.clone()));
    }
    let mut omissions = Omissions::default();
    let contents = Contents::of(&file, &mut omissions)?;
    let sketch = sketch(&file, &contents, &mut omissions, job)?;
    Ok(Import { sketch, warnings: omissions.warnings(&source) })
}

fn sketch(
    file: &File,
    contents: &Contents,
    omissions: &mut Omissions,
    job: &Job,
) -> Result<Sketch, Cancelled> {
    let requests: HashSet<Handle> = contents.requests.iter().map(|&(handle, _)| handle).collect();
    let is_drawn = |entity: Handle| requests.contains(&request_of(entity));
    let mut sheet = Sheet::new(file, contents.plane, is_drawn);
    let mut separate = contents.constraints.clone();
    separate.retain(|constraint| !sheet.merge(constraint));
    for &handle in file.entities.keys().filter(|&&entity| is_drawn(entity)) {
        job.check()?;
        sheet.point(handle);
    }
    for &(handle, request) in &contents.requests {
        job.check()?;
        let flaw = match request.code() {
            POINT => continue,
            LINE | CIRCLE | ARC => {
                match sheet.draw(entity_of(handle), request.flag("construction")) {
                    Some(_) => continue,
                    None => " with no size",
                }
            }
            _ => "",
        };
        omissions.add(request_description(request) + flaw, request.bytes.clone());
    }
    for constraint in separate {
        job.check()?;
        if let Err(kind) = constraints::add(&mut sheet, constraint) {
            omissions.add(kind, constraint.bytes.clone());
        }
    }
    Ok(sheet.draft.sketch)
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
