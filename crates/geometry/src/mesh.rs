use std::collections::HashMap;

use crate::Point3;

/// Triangles, each anticlockwise seen from outside.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    /// The corners.
    pub vertices: Vec<Point3>,
    /// Three indices into the vertices for each triangle.
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// The volume inside, if the mesh is closed. It is negative if the triangles face inward.
    pub fn volume(&self) -> f64 {
        let cone = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| self.vertices[index as usize] - self.vertices[0]);
            a.dot(&b.cross(&c))
        };
        // Adding zero gives an empty mesh a volume of 0, not -0.
        (self.triangles.iter().map(cone).sum::<f64>() + 0.0) / 6.0
    }

    /// An edge that triangles do not run along equally often both ways. A closed mesh has none.
    pub fn open_edge(&self) -> Option<[Point3; 2]> {
        let edges = || self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let key = |[a, b]: [u32; 2]| (a.min(b), a.max(b));
        let mut balance = HashMap::<_, i32>::new();
        for edge @ [a, b] in edges() {
            *balance.entry(key(edge)).or_default() += if a < b { 1 } else { -1 };
        }
        let edge = edges().find(|&edge| balance[&key(edge)] != 0)?;
        Some(edge.map(|index| self.vertices[index as usize]))
    }
}
