//! The scene: instances, tags, lights and camera.

use trammel_geometry::{Light, Point3, Scene, Severity, Vector3};

use crate::{assert_near, evaluate, failure, text_at};

/// Eight by eight unit cubes with gaps between them, each built afresh.
const GRID: &str = "(define (row make) (apply painter:union (map make '(0 2 4 6 8 10 12 14))))
    (define grid (row (lambda (y) (row (lambda (x) (at x y 0 (box 1 1 1)))))))";

/// The volume of each instance, summed.
fn volume(scene: &Scene) -> f64 {
    let of_model = |model: &trammel_geometry::Model| {
        let stretch: f64 = model.instances.iter().map(|it| it.transform.determinant().abs()).sum();
        stretch * model.mesh.volume()
    };
    scene.models.iter().map(of_model).sum()
}

#[test]
fn equal_parts_are_instances_of_one_mesh() {
    let picture = evaluate(&format!("{GRID} (show grid)")).picture;
    assert_eq!(picture.scene.models.len(), 1);
    assert_eq!(picture.scene.models[0].instances.len(), 64);
    // One cube, 64 shifts, 8 rows and the whole.
    assert_eq!(picture.solid.unwrap().nodes().len(), 74);
}

#[test]
fn a_cut_leaves_whole_parts_instanced() {
    let tool = "(at -1 -1 -1 (box 5.5 20 3))";
    for (operation, volume_left, whole) in [("difference", 44.0, 40), ("intersection", 20.0, 16)] {
        let scene =
            evaluate(&format!("{GRID} (show (painter:{operation} grid {tool}))")).picture.scene;
        assert_near(volume(&scene), volume_left);
        assert_eq!(scene.models[0].instances.len(), whole);
    }
}

#[test]
fn nested_booleans_look_as_they_merge() {
    let source = "(show (painter:difference
        (painter:hull (box 1 4 1) (at 3 0 0 (box 1 4 1)))
        (painter:difference (at 1 1 -1 (box 2 2 3)) (at 1.5 1.5 -2 (box 1 1 9)))
        (painter:intersection (box 1 1 1) (at .5 0 0 (box 1 1 1)))))";
    assert_near(volume(&evaluate(source).picture.scene), 16.0 - 3.0 - 0.5);
}

#[test]
fn a_tag_leads_to_the_expression() {
    let (ball, can) =
        ("(painter:sphere a 1 8)", "(painter:cylinder (make-simple-attribute 'red) 2 1 1 8)");
    let source = format!("(define (can) {can}) (show (painter:union {ball} (at 5 0 0 (can))))");
    let picture = evaluate(&source).picture;
    let places = picture.scene.models.iter().map(|model| picture.source_of(model.instances[0].tag));
    assert_eq!(
        places.map(|bytes| text_at(&source, bytes.unwrap())).collect::<Vec<_>>(),
        [ball, can]
    );
    let tree = picture.solid.unwrap();
    assert_eq!(tree.to_string(), "union of 2 parts");
    assert_eq!(tree.children()[1].to_string(), "translate (5 0 0)");
}

#[test]
fn lights_and_surface_multiply_as_in_phongs_model() {
    let source = "(set! *lights* (list (make-parallel-light '(0 0 -2) (make-intensity .25 .5 .125))
                                     (make-point-light '(1 2 3) (make-intensity .25 1 .25))))
        (define (grey x) (make-color x x x))
        (show (painter:cube (make-attribute 'black (grey .5) (grey .75) (grey 1) (grey .125) 3) 1))";
    let scene = evaluate(source).picture.scene;
    let lights = [
        Light::Parallel(-Vector3::z(), [0.5; 3]),
        Light::Point(Point3::new(1.0, 2.0, 3.0), [1.0; 3]),
    ];
    assert_eq!(scene.lights, lights);
    let material = scene.models[0].material;
    assert_eq!(
        [material.ambient[0], material.diffuse[0], material.specular[0]],
        [0.375, 0.75, 0.25]
    );
    assert!(failure("(set! *lights* 5) (show (box 1 1 1))").text.contains("*lights* should be"));
}

#[test]
fn settings_take_effect_when_drawing() {
    let source = "(show (box 2 2 2))
        (define *camera* (make-camera '(1 -9 1) '(0 3 0) '(10 10 20))) (set! *painter-filled?* #f)";
    let before = evaluate(source).picture.scene;
    assert!(before.viewpoint.is_none() && before.models[0].filled);
    let after = evaluate(&format!("{source} (clear-picture) (reshow)")).picture.scene;
    assert_eq!(after.viewpoint.unwrap().target, Point3::new(1.0, 1.0, 1.0));
    assert!(!after.models[0].filled);
}

#[test]
fn show_replaces_the_picture() {
    assert_near(volume(&evaluate("(show (box 1 1 1)) (show (box 1 1 3))").picture.scene), 3.0);
}

#[test]
fn a_painter_that_comes_last_is_shown() {
    for source in ["(define tower (box 1 *n* *size*)) ; the end", "(box 1 3 20)"] {
        let evaluation = evaluate(source);
        assert_near(volume(&evaluation.picture.scene), 60.0);
        assert_eq!(evaluation.diagnostics[0].severity, Severity::Note);
    }
    let forgotten = evaluate("(define tower (box 1 1 9)) (display 1)");
    assert!(forgotten.picture.scene.is_empty() && forgotten.diagnostics[0].text.contains("(show "));
    assert_eq!(evaluate("(display 1)").diagnostics, []);
    assert_near(volume(&evaluate("(show (box 1 1 1)) (box 2 2 2)").picture.scene), 1.0);
}

#[test]
fn only_what_is_in_the_view_volume_is_drawn() {
    let seen_from = |camera: &str| {
        evaluate(&format!("{GRID} (set! *camera* (make-camera {camera})) (show grid)"))
    };
    let whole = seen_from("'(7.5 7.5 10) '(0 0 -1) '(15 15 10)");
    assert_eq!((whole.picture.scene.models[0].instances.len(), whole.diagnostics.len()), (64, 0));

    // Along y: x from 1.5 to 6.5, y from -1 to 2.25, and z from 0.5 up.
    let part = seen_from("'(4 -1 1.5) '(0 2 0) '(5 2 3.25)");
    let bounds = part.picture.scene.bounds().unwrap();
    assert!((bounds.min - Point3::new(2.0, 0.0, 0.5)).norm() < 1e-8, "{bounds:?}");
    assert!((bounds.max - Point3::new(6.5, 2.25, 1.0)).norm() < 1e-8, "{bounds:?}");
    assert_eq!(part.diagnostics[0].severity, Severity::Note);
    assert_eq!(part.picture.solid.unwrap().primitives(), 64);

    let behind = seen_from("'(4 -1 0) '(0 -1 0) '(99 99 99)");
    assert!(behind.picture.scene.is_empty());
    assert_eq!(behind.diagnostics[0].severity, Severity::Warning);
    assert!(failure("(make-camera '(0 0 9) '(0 0 -1) '(1 1 0))").text.contains("view volume"));
}
