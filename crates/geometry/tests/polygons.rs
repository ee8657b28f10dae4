//! Meshes, and the clipping of polygons.

use trammel_geometry::{Mesh, Point2, Point3, clip_polygon};

#[test]
fn a_mesh_knows_its_volume_and_where_it_is_open() {
    let corners = [[0.0; 3], [3.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 4.0]].map(Point3::from);
    let mesh = |faces: &[[u32; 3]]| Mesh { vertices: corners.into(), triangles: faces.into() };
    let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    assert_eq!((mesh(&faces).volume(), mesh(&faces).open_edge()), (4.0, None));
    assert_eq!(mesh(&faces.map(|[a, b, c]| [c, b, a])).volume(), -4.0);
    assert!(mesh(&faces[1..]).open_edge().unwrap().iter().all(|end| end.z == 0.0));
}

#[test]
fn a_polygon_is_cut_at_the_same_points_whichever_way_it_runs() {
    let mut corners = [[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]].map(Point2::from);
    let left = [[0.0, 0.0], [1.0, 0.0], [1.0, 3.0], [0.0, 4.0]].map(Point2::from);
    assert_eq!(clip_polygon(&corners, |at| 1.0 - at.x), left);

    let slope = |at: Point2| 0.7 - 0.3 * at.x - 0.11 * at.y;
    let forwards = clip_polygon(&corners, slope);
    corners.reverse();
    assert!(clip_polygon(&corners, slope).iter().all(|corner| forwards.contains(corner)));
}
