//! The hierarchy of rigid parts, as a diagram that is linked to the figure.

use eframe::egui::Ui;
use trammel_geometry::{Drawing, Ink, Item, Segment, Shape};
use trammel_rigidity::Hierarchy;

use super::{Subject, subject::failure};
use crate::{background::Derived, canvas::Selection, look::widgets, panels::diagram::Diagram};

pub struct HierarchyPane {
    hierarchy: Derived<Subject, Hierarchy>,
    diagram: Diagram,
}

impl Default for HierarchyPane {
    fn default() -> Self {
        Self { hierarchy: Derived::default(), diagram: Diagram::boxed() }
    }
}

impl HierarchyPane {
    /// Takes a side of the tab. A click on a node selects its rigid part.
    pub fn show(&mut self, ui: &mut Ui, subject: &Subject, selection: &mut Selection) {
        self.hierarchy.derive(ui.ctx(), subject.clone(), |subject, job| {
            subject.framework(job)?.hierarchy(job).map_err(failure)
        });
        let Some(hierarchy) = self.hierarchy.value() else {
            let error = self.hierarchy.result().and_then(|result| result.as_ref().err());
            let reason = error
                .map_or("Working it out…".to_owned(), |error| widgets::sentence(&error.text));
            self.diagram.show(ui, &Drawing::default(), selection, &reason);
            return;
        };
        // A node goes by the name of its first bar.
        let node_name = |bar| hierarchy.nodes[hierarchy.node_of(bar)?].bars.first();
        let mut marked = Selection::default();
        marked.set(selection.names().into_iter().filter_map(node_name));
        let clicked = self.diagram.show(ui, &drawing(hierarchy), &marked, "There are no bars yet.");
        if let Some(node) = clicked.and_then(|bar| hierarchy.node_of(&bar)) {
            selection.set(hierarchy.rigid_part(node));
        }
    }
}

fn drawing(hierarchy: &Hierarchy) -> Drawing {
    const BARS_IN_A_ROW: usize = 3;
    let edges = hierarchy.nodes.iter().flat_map(|node| {
        node.children.iter().map(|&child| Segment::new(node.place, hierarchy.nodes[child].place))
    });
    let mut drawing: Drawing =
        edges.map(|edge| Item::new(Shape::Segment(edge), Ink::Muted)).collect();
    for node in &hierarchy.nodes {
        let rows: Vec<String> =
            node.bars.chunks(BARS_IN_A_ROW).take(4).map(|row| row.join(" ")).collect();
        let more = if node.bars.len() > 4 * BARS_IN_A_ROW { "\n…" } else { "" };
        drawing.extend(node.bars.first().map(|name| {
            Item::new(Shape::Text(node.place, rows.join("\n") + more), Ink::Plain).named(name)
        }));
    }
    drawing
}
