//! OpenSCAD programs: their text, and the solids that OpenSCAD makes of them.

use std::{f64::consts::PI, fs, process::Command};

use nalgebra::Matrix3x4;
use trammel_geometry::{
    Cancelled, Cuboid, Job, Mesh, Point2, Point3, Vector3,
    solid::{Attribute, Form, Operation, Primitive, Profile, Solid, SolidError, Transform},
};

fn scad(solid: &Solid) -> String {
    trammel_exchange::scad(solid, &Job::default()).unwrap()
}

fn leaf(primitive: Primitive) -> Solid {
    let surface = Attribute { diffuse: [1.0, 0.5, 0.0], ..Attribute::default() };
    Solid::new(Form::Primitive(primitive, surface), None).unwrap()
}

fn cube(side: f64) -> Solid {
    leaf(Primitive::Cube(Vector3::repeat(side)))
}

fn under(transform: Transform, child: &Solid) -> Solid {
    Solid::new(Form::Transformed(transform, child.clone()), None).unwrap()
}

fn shifted(x: f64, child: &Solid) -> Solid {
    under(Transform::Translate(Vector3::x() * x), child)
}

fn combined(operation: Operation, children: impl Into<Vec<Solid>>) -> Solid {
    Solid::new(Form::Combined(operation, children.into()), None).unwrap()
}

/// The corner that the plane x + y + z = 6 cuts from the first octant.
fn corner() -> Solid {
    let vertices = [[0.0, 0.0, 0.0], [6.0, 0.0, 0.0], [0.0, 6.0, 0.0], [0.0, 0.0, 6.0]];
    let triangles = vec![[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    leaf(Primitive::Polyhedron(Mesh { vertices: vertices.map(Point3::from).into(), triangles }))
}

fn profile<const N: usize>(rings: &[[[f64; 2]; N]]) -> Profile {
    Profile { rings: rings.iter().map(|ring| ring.map(Point2::from).into()).collect() }
}

fn chain(links: u32) -> Solid {
    let link = cube(2.0);
    (1..links).fold(link.clone(), |so_far, index| {
        combined(Operation::Union, [so_far, shifted(f64::from(index), &link)])
    })
}

#[test]
fn a_shared_part_is_a_module() {
    let part = under(Transform::Scale(Vector3::new(1.0 / 3.0, 1e-9, -0.5)), &cube(1.0));
    let program = scad(&combined(Operation::Hull, [part.clone(), shifted(4.0, &part)]));
    let expected = "\
module part_1() {
  scale(v = [0.3333333333333333, 1e-9, -0.5]) color([1, 0.5, 0]) cube(size = [1, 1, 1]);
}

hull() {
  part_1();
  translate(v = [4, 0, 0]) part_1();
}
";
    assert_eq!(program, expected);
}

#[test]
fn a_cancelled_job_gets_no_program() {
    let job = Job::default();
    job.cancel();
    assert_eq!(trammel_exchange::scad(&corner(), &job), Err(Cancelled));
}

#[test]
fn faces_run_clockwise() {
    assert!(scad(&corner()).contains("faces = [[0, 1, 2], [0, 3, 1], [0, 2, 3], [1, 3, 2]]"));
}

#[test]
fn a_long_chain_of_unions_is_written_flat() {
    let program = scad(&chain(50_000));
    assert_eq!(program.matches("part_1();").count(), 50_000);
    assert!(program.matches("union()").count() < 100);
}

#[test]
fn what_openscad_would_drop_cannot_be_made() {
    let made = |transform| Solid::new(Form::Transformed(transform, cube(1.0)), None);
    let flat = Matrix3x4::from_fn(|row, column| (row + column) as f64);
    assert_eq!(made(Transform::Frame(flat)), Err(SolidError::Singular));
    assert_eq!(made(Transform::Scale(Vector3::x())), Err(SolidError::Singular));
    assert_eq!(made(Transform::Translate(Vector3::repeat(f64::NAN))), Err(SolidError::NotFinite));
    assert_eq!(made(Transform::Scale(Vector3::repeat(1e200))), Err(SolidError::TooLarge));
}

/// The volume and the bounds of what OpenSCAD builds.
fn built(solid: &Solid) -> (f64, Cuboid) {
    let folder = tempfile::tempdir().unwrap();
    // OpenSCAD passes a lone solid through unchecked, and succeeds even if it drops one.
    let program = format!(
        "module whole() {{\n{}}}\nintersection() {{ whole(); cube(2000, center = true); }}",
        scad(solid)
    );
    fs::write(folder.path().join("solid.scad"), program).unwrap();
    let run = Command::new("openscad")
        .args(["--export-format", "asciistl", "-o", "solid.stl", "solid.scad"])
        .current_dir(&folder)
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&run.stderr);
    assert!(run.status.success() && !log.contains("WARNING") && !log.contains("ERROR"), "{log}");
    let corners: Vec<Vector3> = (fs::read_to_string(folder.path().join("solid.stl")).unwrap())
        .lines()
        .filter_map(|line| line.trim().strip_prefix("vertex "))
        .map(|line| Vector3::from_iterator(line.split(' ').map(|word| word.parse().unwrap())))
        .collect();
    let cones = corners.as_chunks().0.iter().map(|[a, b, c]| a.dot(&b.cross(c)) / 6.0);
    (cones.sum(), Cuboid::around(corners.iter().copied().map(Point3::from)).unwrap())
}

#[test]
#[ignore = "needs OpenSCAD"]
fn openscad_builds_the_same_solid() {
    let (unit, root3, root_half) = (cube(1.0), 3_f64.sqrt(), 0.5_f64.sqrt());
    let cone = leaf(Primitive::Cylinder { height: 3.0, top: 0.0, bottom: 2.0, segments: 4 });
    let outline = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
    let hole = [[1.0, 1.0], [1.0, 2.0], [2.0, 2.0], [2.0, 1.0]];
    let plate = leaf(Primitive::Extrusion { profile: profile(&[outline, hole]), height: 2.0 });
    let spike = profile(&[[[1.0, 0.0], [4.0, 0.0], [1.0, 2.0]]]);
    let spike = leaf(Primitive::Revolution { profile: spike, segments: 3 });
    let sheared = Matrix3x4::new(-2.0, 1.0, 0.0, 7.0, 0.0, 3.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0);
    let turn = Transform::Rotate { degrees: 90.0, axis: Vector3::z() };
    let pair = |operation| combined(operation, [cube(2.0), shifted(1.5, &unit)]);
    // The volume, and the greatest corner.
    let cases = [
        (corner(), 36.0, [6.0, 6.0, 6.0]),
        (under(turn, &cone), 8.0, [2.0, 2.0, 3.0]),
        (
            leaf(Primitive::Sphere { radius: 1.0, segments: 4 }),
            2.0 * (PI / 4.0).cos(),
            [root_half; 3],
        ),
        (plate, 30.0, [4.0, 4.0, 2.0]),
        (spike, 3.0 * root3, [4.0, 2.0, root3]),
        (under(Transform::Frame(sheared), &unit), 6.0, [8.0, 3.0, 1.0]),
        (under(Transform::Mirror(Vector3::y()), &corner()), 36.0, [6.0, 0.0, 6.0]),
        (pair(Operation::Difference), 7.5, [2.0, 2.0, 2.0]),
        (pair(Operation::Intersection), 0.5, [2.0, 1.0, 1.0]),
        (combined(Operation::Hull, [unit.clone(), shifted(4.0, &unit)]), 5.0, [5.0, 1.0, 1.0]),
        (chain(70), 4.0 * 71.0, [71.0, 2.0, 2.0]),
    ];
    for (solid, volume, greatest) in cases {
        let (got, bounds) = built(&solid);
        assert!((got - volume).abs() < 1e-4 * volume, "{solid}: {got}, not {volume}");
        assert!((bounds.max - Point3::from(greatest)).norm() < 1e-4, "{solid}: {bounds:?}");
    }
}
