//! Geometric facts that make a position special, each checked before it is put in words.

use std::collections::BTreeMap;

use nalgebra::Matrix3;
use trammel_geometry::{Line, Point3, Shape, Vector3, WireShape, text::number};

use super::{SLACK, Special, SpecialKind, conic};
use crate::{
    structure::{Structure, Tie},
    words::some_of,
};

/// Looks for a witness among the joints of a structure.
pub(super) struct Witness<'a>(pub &'a Structure);

impl Witness<'_> {
    fn special(&self, kind: SpecialKind, joints: &[usize], text: String) -> Special {
        Special::new(kind, self.0.names(joints), text)
    }

    fn listed(&self, joints: &[usize]) -> String {
        some_of(&self.0.names(joints))
    }

    /// Draws the line through two points: endless in the plane, and a little overlong in space.
    fn draw_line(&self, special: &mut Special, from: Point3, to: Point3) {
        if self.0.dimension == 2 {
            special.witness.extend(Line::through(from.xy(), to.xy()).map(Shape::Line));
        } else {
            let over = (to - from) * 0.25;
            special.wires.push(WireShape::Polyline(vec![from - over, to + over]));
        }
    }

    /// A bar of no length, or an angle with no direction to be measured in.
    pub fn degenerate(&self, tie: Tie) -> Option<Special> {
        let arms: Vec<[usize; 2]> = tie.arms().collect();
        match arms.iter().find(|&&arm| self.0.span(arm).norm() <= self.0.resolution) {
            Some(arm) => Some(self.special(
                SpecialKind::Other,
                arm,
                format!("{} coincide", self.listed(arm)),
            )),
            None if arms.len() == 2 && self.0.dimension == 3 => self.pencil(&arms),
            None => None,
        }
    }

    pub fn collinear(&self, joints: &[usize]) -> Option<Special> {
        let farthest = |from: usize| {
            let distance = |to: &usize| self.0.span([from, *to]).norm();
            joints.iter().copied().max_by(|a, b| distance(a).total_cmp(&distance(b)))
        };
        let start = farthest(*joints.get(2)?)?;
        let end = farthest(start)?;
        let way = self.0.span([start, end]);
        let is_on = |&joint: &usize| {
            self.0.span([start, joint]).cross(&way).norm() <= SLACK * way.norm_squared()
        };
        joints.iter().all(is_on).then(|| {
            let text = format!("{} are on one line", self.listed(joints));
            let mut special = self.special(SpecialKind::Collinear, joints, text);
            self.draw_line(&mut special, self.0.places[start], self.0.places[end]);
            special
        })
    }

    /// A joint that is held by as few bars as can hold it, and they span too little.
    pub fn flat_joint(&self, rows: &[usize]) -> Option<Special> {
        let mut neighbours: BTreeMap<usize, Vec<Option<usize>>> = BTreeMap::new();
        for tie in rows.iter().map(|&row| &self.0.ties[row]) {
            for &joint in tie.joints().iter().filter(|&&joint| self.0.carriers[joint].is_none()) {
                neighbours.entry(joint).or_default().push(tie.bar().map(|[a, b]| a + b - joint));
            }
        }
        neighbours.into_iter().find_map(|(joint, others)| {
            let mut joints: Vec<usize> = others.into_iter().collect::<Option<_>>()?;
            joints.push(joint);
            joints.sort_unstable();
            joints.dedup();
            match *joints.as_slice() {
                [_, _, _] => self.collinear(&joints),
                [a, b, c, d] if self.0.dimension == 3 => self.coplanar([a, b, c, d]),
                _ => None,
            }
        })
    }

    fn coplanar(&self, joints @ [a, b, c, d]: [usize; 4]) -> Option<Special> {
        let [u, v, w] = [b, c, d].map(|joint| self.0.span([a, joint]));
        (u.cross(&v).dot(&w).abs() <= SLACK * u.norm() * v.norm() * w.norm()).then(|| {
            let text = format!("{} are in one plane", self.listed(&joints));
            let tour = [a, b, c, d, a, c, b, d].map(|joint| self.0.places[joint]);
            let wires = vec![WireShape::Polyline(tour.to_vec())];
            Special { wires, ..self.special(SpecialKind::Other, &joints, text) }
        })
    }

    /// Lines, each through two joints, that are parallel or meet in a point.
    pub fn pencil(&self, lines: &[[usize; 2]]) -> Option<Special> {
        let ways = lines.iter().map(|&line| self.0.span(line).try_normalize(self.0.resolution));
        let ways: Vec<Vector3> = ways.collect::<Option<_>>()?;
        let mut joints = lines.concat();
        joints.sort_unstable();
        joints.dedup();
        let names: Vec<String> = lines.iter().map(|&line| self.line_name(line)).collect();
        let names = some_of(&names);
        // Lines that meet more than a million sizes away are parallel for every purpose.
        if ways.iter().all(|way| way.cross(&ways[0]).norm() <= 1e-6) {
            let mut special =
                self.special(SpecialKind::Parallel, &joints, format!("{names} are parallel"));
            for &[a, b] in lines {
                self.draw_line(&mut special, self.0.places[a], self.0.places[b]);
            }
            return Some(special);
        }
        let across = |way: &Vector3| Matrix3::identity() - way * way.transpose();
        let feet = lines.iter().map(|&[a, _]| self.0.points[a]);
        let pull: Vector3 =
            ways.iter().zip(feet.clone()).map(|(way, foot)| across(way) * foot).sum();
        let meet = ways.iter().map(across).sum::<Matrix3<f64>>().lu().solve(&pull)?;
        let miss = |(way, foot): (&Vector3, Vector3)| (meet - foot).cross(way).norm();
        let slack = SLACK * meet.norm().max(1.0);
        if lines.len() < 3 || ways.iter().zip(feet).map(miss).any(|miss| miss > slack) {
            return None;
        }
        let place = self.0.placed(meet);
        let coordinates = place.iter().take(self.0.dimension).map(|&coordinate| {
            number(if coordinate.abs() < 1e-7 * self.0.size { 0.0 } else { coordinate }, 6)
        });
        let coordinates = coordinates.collect::<Vec<_>>().join(", ");
        let text = format!("the lines of {names} meet in one point, ({coordinates})");
        let mut special = self.special(SpecialKind::Concurrent, &joints, text);
        for &[a, b] in lines {
            let far = if (self.0.points[a] - meet).norm() > (self.0.points[b] - meet).norm() {
                a
            } else {
                b
            };
            self.draw_line(&mut special, self.0.places[far], place);
        }
        if self.0.dimension == 3 {
            special.wires.push(WireShape::Point(place));
        } else if meet.norm() < 10.0 {
            // A dot much farther off would shrink the fitted view to nothing.
            special.witness.push(Shape::Point(place.xy()));
        }
        Some(special)
    }

    /// The name of the bar between two joints, or else "a-b".
    fn line_name(&self, [a, b]: [usize; 2]) -> String {
        match self.0.bars().find(|&(_, ends)| ends == [a, b] || ends == [b, a]) {
            Some((row, _)) => self.0.labels[row].clone(),
            None => format!("{}-{}", self.0.joints[a], self.0.joints[b]),
        }
    }

    pub fn conic(&self, joints: &[usize]) -> Option<Special> {
        let six = <[usize; 6]>::try_from(joints).ok()?;
        let (name, witness) = conic::through(six.map(|joint| self.0.places[joint].xy()))?;
        let text = format!("{} are on one conic, {name}", self.listed(joints));
        Some(Special { witness, ..self.special(SpecialKind::Conic, joints, text) })
    }
}
