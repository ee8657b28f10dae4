//! The dependency tree, laid out.

use trammel_compass::Tool;

use crate::sheet::*;

#[test]
fn arrows_point_down_between_nodes_that_do_not_overlap() {
    let evaluation = run(&trisection(p(0.0, 0.0), 1.0, 60.0));
    let diagram = evaluation.diagram(Some("F"), true);
    assert_eq!((diagram.nodes.len(), diagram.edges.len()), (15, 11 * 2 + 1 + 4));
    assert!(diagram.edges.iter().all(|edge| edge.arrow.end.y < edge.arrow.start.y));
    for (index, node) in diagram.nodes.iter().enumerate() {
        assert!(
            diagram.nodes[..index].iter().all(|other| other.bounds.overlap(node.bounds).is_none())
        );
    }
    let lanes = diagram.lanes.iter().flat_map(|lane| &lane[1..]);
    assert!(
        lanes.clone().count() > 0
            && lanes
                .clone()
                .all(|&point| diagram.nodes.iter().all(|node| !node.bounds.contains(point)))
    );
    let unshaded = diagram.nodes.iter().filter(|node| !node.repeated).map(|node| &node.name);
    assert_eq!(Vec::from_iter(unshaded), ["O", "P", "Q", "F"]);
}

#[test]
fn scaffolding_is_folded_into_the_arrows() {
    let mut construction = parse(r#""A": Free(0, 0), "B": Free(1, 0)"#);
    construction.apply(Tool::Midpoint, &["A", "B"]).unwrap();
    let diagram = run(&construction).diagram(None, false);
    assert_eq!(
        Vec::from_iter(diagram.edges.iter().map(|edge| (edge.from, edge.to))),
        [(0, 2), (1, 2)]
    );
}
