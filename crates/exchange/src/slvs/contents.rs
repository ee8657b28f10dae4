//! Which parts of a model make the sketch.

use std::collections::HashSet;

use trammel_geometry::Diagnostic;

use super::{
    entity::Workplane,
    file::{File, Handle, Record},
};
use crate::import::{Omissions, quoted};

// The types of request.
const WORKPLANE: u32 = 100;
pub(super) const POINT: u32 = 101;
pub(super) const LINE: u32 = 200;
pub(super) const CIRCLE: u32 = 400;
pub(super) const ARC: u32 = 500;

/// The first workplane that is drawn in, with what is drawn and constrained there.
pub(super) struct Contents<'a> {
    pub plane: Workplane,
    pub requests: Vec<(Handle, &'a Record<'a>)>,
    pub constraints: Vec<&'a Record<'a>>,
}

impl<'a> Contents<'a> {
    /// Picks them from a file, and counts all else as left out.
    pub fn of(file: &'a File<'a>, omissions: &mut Omissions) -> Result<Self, Diagnostic> {
        let requests = file.requests.iter().map(|(&handle, request)| (handle, request));
        let drawn: Vec<_> = requests.filter(|(_, request)| request.code() != WORKPLANE).collect();
        let workplane = |request: &Record| file.workplane(request.handle("workplane"));
        let Some(plane) = drawn.iter().find_map(|(_, request)| workplane(request)) else {
            return Err(Diagnostic::error(
                if drawn.is_empty() && file.groups.values().all(is_sketch) {
                    "nothing is drawn in the file"
                } else {
                    "the file is 3D only: nothing in it is drawn in a workplane"
                },
            ));
        };
        let is_ours = |other: Workplane| plane.is_aligned_with(other) && plane.holds(other.origin);
        let (requests, others): (Vec<_>, Vec<_>) =
            drawn.into_iter().partition(|(_, request)| workplane(request).is_some_and(is_ours));

        let mut groups: HashSet<Handle> =
            requests.iter().map(|(_, request)| request.handle("group")).collect();
        for (&handle, group) in &file.groups {
            if !is_sketch(group) {
                omissions.add(group_description(group), group.bytes.clone());
            } else if file.workplane(group.handle("activeWorkplane")).is_some_and(is_ours) {
                groups.insert(handle);
            }
        }
        for (_, request) in others {
            let group = file.groups.get(&request.handle("group"));
            let group = quoted(group.map_or("", |group| group.text("name")));
            let place = if workplane(request).is_some() { "in another workplane" } else { "in 3D" };
            let kind = format!("{} {place}, in the group {group}", request_description(request));
            omissions.add(kind, request.bytes.clone());
        }
        let (constraints, others): (Vec<_>, Vec<_>) =
            file.constraints.values().partition(|record| groups.contains(&record.handle("group")));
        for other in others {
            omissions.add("a constraint of a group that is not in this plane", other.bytes.clone());
        }
        Ok(Self { plane, requests, constraints })
    }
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

pub(super) fn request_description(request: &Record) -> String {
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
