//! What is drawn, once for the plane and for space.

use std::{collections::HashSet, f64::consts::PI};

use nalgebra::{Rotation3, Unit};
use trammel_geometry::{
    Drawing, Ink, Item, Job, Point3, Scene, Segment, Shape, Style, Vector3, Wire, WireShape,
    text::number,
};

use crate::{
    ErrorEllipse, Evaluation, Stress,
    error::{Error, Result},
    kinematics::AT_REST,
    sensitivity::Covariance,
    structure::{Structure, Tie},
    travel::measure,
};

/// Past this many joints, names and forces would hide the framework.
const MOST_LABELS: usize = 150;

/// A picture of a framework: a drawing if it is plane, and a scene if it is in space.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// It is empty in space.
    pub drawing: Drawing,
    /// There is none in the plane.
    pub scene: Option<Scene>,
}

impl Stress {
    /// The ink of a bar in tension, which is also drawn solid.
    pub const TENSION: Ink = Ink::Series(0);
    /// The ink of a bar in compression, which is also drawn dashed.
    pub const COMPRESSION: Ink = Ink::Series(4);
}

impl Evaluation {
    /// The framework with its witnesses, and the arrows of the motion with this index.
    pub fn picture(&self, motion: Option<usize>) -> Picture {
        let mut pen = Pen::new(&self.structure, &self.structure.places);
        let stressed: HashSet<&String> = self.special.iter().flat_map(|s| &s.bars).collect();
        let blamed: HashSet<&String> = self.special.iter().flat_map(|s| &s.points).collect();
        let moves =
            |joint: usize| self.motions.iter().any(|m| m.velocities[joint].norm() > AT_REST);
        let is_moving: Vec<bool> = (0..pen.places.len()).map(moves).collect();
        let ink = |is_notable: bool, joints: &[usize]| match is_notable {
            true => Ink::Notice,
            false if joints.iter().any(|&joint| is_moving[joint]) => Ink::Free,
            false => Ink::Plain,
        };
        let Structure { ties, labels, joints, .. } = &self.structure;
        pen.surfaces();
        self.draw_witnesses(&mut pen);
        pen.ties(|row| ink(stressed.contains(&labels[row]), ties[row].joints()).into());
        if let Some(motion) = motion.and_then(|index| self.motions.get(index)) {
            pen.arrows(&motion.velocities);
        }
        pen.joints(|joint| ink(blamed.contains(&joints[joint]), &[joint]));
        pen.picture
    }

    /// The framework coloured by the self-stress with this index, with the forces written on it.
    pub fn stress_picture(&self, stress: usize) -> Picture {
        let Some(Stress { forces, .. }) = self.stresses.get(stress) else {
            return self.picture(None);
        };
        let mut pen = Pen::new(&self.structure, &self.structure.places);
        pen.surfaces();
        self.draw_witnesses(&mut pen);
        pen.ties(|row| match forces.get(&self.structure.labels[row]) {
            Some(force) if *force > 0.0 => Style::from(Stress::TENSION).bold(),
            Some(_) => Style::from(Stress::COMPRESSION).bold().dashed(),
            None => Style::from(Ink::Muted).thin(),
        });
        if self.structure.dimension == 2 && forces.len() <= MOST_LABELS {
            let offset = 0.08 * pen.stride;
            for (row, [a, b]) in self.structure.bars() {
                let Some(&force) = forces.get(&self.structure.labels[row]) else { continue };
                let bar = Segment::new(pen.places[a].xy(), pen.places[b].xy());
                let Some(line) = bar.line() else { continue };
                let text = Shape::Text(bar.at(0.4) + line.normal() * offset, number(force, 2));
                let ink = if force > 0.0 { Stress::TENSION } else { Stress::COMPRESSION };
                pen.picture.drawing.push(Item::new(text, ink));
            }
        }
        pen.joints(|_| Ink::Plain);
        pen.picture
    }

    /// The framework with its joints at other places, such as a frame of an animation, over a faint
    /// copy of itself at rest.
    pub fn picture_at(&self, places: &[Point3]) -> Picture {
        if places.len() != self.structure.places.len() {
            return self.picture(None);
        }
        let mut pen = Pen::new(&self.structure, places);
        for (_, ends) in self.structure.bars() {
            let at_rest = ends.map(|joint| self.structure.places[joint]).to_vec();
            pen.draw(WireShape::Polyline(at_rest), Style::from(Ink::Muted).thin(), None);
        }
        pen.surfaces();
        pen.ties(|_| Ink::Free.into());
        pen.joints(|_| Ink::Free);
        pen.picture
    }

    /// The error ellipse of every joint, with the motions that the framework has anyway left out.
    pub fn error_ellipses(&self, job: &Job) -> Result<Vec<ErrorEllipse>> {
        let covariance = Covariance::new(&self.structure, self.kinematics()?);
        if !self.special.is_empty() {
            return Err(Error::inapplicable("in a special position the errors have no bound"));
        }
        let too_loose = || Error::inapplicable("too little is dimensioned for errors to be traced");
        let (covariance, joints) = (covariance.ok_or_else(too_loose)?, self.structure.points.len());
        let ellipse = |joint| {
            job.check()?;
            job.report(joint as f32 / joints as f32);
            Ok(covariance.ellipse(joint))
        };
        (0..joints).map(ellipse).collect()
    }

    /// The ellipses alone, to lay over the framework, for errors of this size in the dimensions.
    ///
    /// With no size given it is 3% of a typical bar, so that the ellipses grow as a joint is
    /// dragged towards a special position.
    pub fn ellipse_picture(&self, error: Option<f64>, job: &Job) -> Result<Picture> {
        let mut pen = Pen::new(&self.structure, &self.structure.places);
        let error = error.unwrap_or(0.03 * pen.stride);
        let sections = if self.structure.dimension == 2 { 1 } else { 3 };
        for ellipse in self.error_ellipses(job)? {
            for axes in [[0, 1], [0, 2], [1, 2]].into_iter().take(sections) {
                let outline = WireShape::Polyline(ellipse.section(axes, error));
                pen.draw(outline, Style::from(Ink::Annotation).thin(), None);
            }
        }
        Ok(pen.picture)
    }

    fn draw_witnesses(&self, pen: &mut Pen) {
        let style = Style::from(Ink::Notice).dashed();
        let style_of = |is_dot: bool| if is_dot { style.bold() } else { style.thin() };
        for special in &self.special {
            let item = |shape: &Shape| {
                Item::new(shape.clone(), style_of(matches!(shape, Shape::Point(_))))
            };
            pen.picture.drawing.extend(special.witness.iter().map(item));
            for wire in &special.wires {
                pen.draw(wire.clone(), style_of(matches!(wire, WireShape::Point(_))), None);
            }
        }
    }
}

struct Pen<'a> {
    structure: &'a Structure,
    places: &'a [Point3],
    /// The length of a typical bar.
    stride: f64,
    picture: Picture,
}

impl<'a> Pen<'a> {
    fn new(structure: &'a Structure, places: &'a [Point3]) -> Self {
        let lengths: Vec<f64> =
            structure.bars().map(|(_, ends)| structure.span(ends).norm()).collect();
        let mean =
            Some(lengths.iter().sum::<f64>() / lengths.len() as f64).filter(|&mean| mean > 0.0);
        let scene = (structure.dimension == 3).then(Scene::default);
        let picture = Picture { drawing: Drawing::default(), scene };
        Self { structure, places, stride: mean.unwrap_or(0.5) * structure.size, picture }
    }

    fn draw(&mut self, shape: WireShape, style: Style, name: Option<&String>) {
        let is_joint = matches!(shape, WireShape::Point(_)) && name.is_some();
        let (name, labelled) = (name.cloned(), is_joint && self.places.len() <= MOST_LABELS);
        if let Some(scene) = &mut self.picture.scene {
            if shape.points().iter().all(|point| point.iter().all(|x| x.is_finite())) {
                scene.wires.push(Wire { shape, style, name, labelled });
            }
            return;
        }
        let shape = match (&shape, shape.points()) {
            (WireShape::Point(point), _) => Shape::Point(point.xy()),
            (WireShape::Arrow([from, to]), _) => Shape::Arrow(Segment::new(from.xy(), to.xy())),
            (_, [from, to]) => Shape::Segment(Segment::new(from.xy(), to.xy())),
            (_, points) => Shape::Polyline(points.iter().map(|point| point.xy()).collect()),
        };
        self.picture.drawing.push(Item { shape, style, name, labelled });
    }

    /// Faces and bodies.
    fn surfaces(&mut self) {
        let Structure { faces, bodies, .. } = self.structure;
        for (index, face) in faces.iter().enumerate() {
            let ring = face.joints.iter().map(|&joint| self.places[joint].xy()).collect();
            let style = Style::from(Ink::Series(index)).thin();
            self.picture.drawing.push(Item::new(Shape::Polygon(ring), style).named(&face.name));
        }
        for (index, body) in bodies.iter().enumerate() {
            let style = Style::from(Ink::Series(index + 2));
            let (mut ring, centre, is_flat) = self.round(&body.joints);
            if self.picture.scene.is_none() && ring.len() > 2 {
                let ring = Shape::Polygon(ring.iter().map(|point| point.xy()).collect());
                self.picture.drawing.push(Item::new(ring, style).named(&body.name));
                continue;
            }
            if ring.len() > 2 {
                for &corner in &ring {
                    self.draw(
                        WireShape::Polyline(vec![centre, corner]),
                        style.thin(),
                        Some(&body.name),
                    );
                }
                ring.push(ring[0]);
            }
            self.draw(
                WireShape::Polyline(ring),
                if is_flat { style.bold() } else { style },
                Some(&body.name),
            );
        }
    }

    /// A body's joints in order round their centre, that centre, and whether they are in a plane.
    fn round(&self, joints: &[usize]) -> (Vec<Point3>, Point3, bool) {
        let mut ring: Vec<Point3> = joints.iter().map(|&joint| self.places[joint]).collect();
        let centre =
            Point3::from(ring.iter().map(|p| p.coords).sum::<Vector3>() / ring.len() as f64);
        let spoke = |point: &Point3| (point - centre) / self.structure.size;
        let longest = |a: &Vector3, b: &Vector3| a.norm().total_cmp(&b.norm());
        let first = ring.iter().map(spoke).max_by(longest).unwrap_or_default();
        let normal =
            ring.iter().map(|p| first.cross(&spoke(p))).max_by(longest).unwrap_or_default();
        let normal = normal.try_normalize(0.0).unwrap_or_default();
        let bearing = |point: &Point3| {
            normal.cross(&first).dot(&spoke(point)).atan2(first.dot(&spoke(point)))
        };
        ring.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
        let is_flat = ring.iter().all(|point| normal.dot(&spoke(point)).abs() < 1e-6);
        (ring, centre, is_flat)
    }

    /// Bars and angles.
    fn ties(&mut self, style: impl Fn(usize) -> Style) {
        for (row, (&tie, name)) in
            self.structure.ties.iter().zip(&self.structure.labels).enumerate()
        {
            match tie {
                Tie::Bar(ends) => {
                    let bar = WireShape::Polyline(ends.map(|joint| self.places[joint]).to_vec());
                    self.draw(bar, style(row), Some(name));
                }
                Tie::Angle(ends) => {
                    let is_plain = matches!(style(row).ink, Ink::Plain | Ink::Free);
                    self.angle(
                        ends,
                        if is_plain { Ink::Annotation.into() } else { style(row) },
                        name,
                    );
                }
                Tie::Pin { .. } => {}
            }
        }
    }

    /// An arc where the arms meet. Arms that share no joint are linked by their middles.
    fn angle(&mut self, ends @ [a, b, c, d]: [usize; 4], style: Style, name: &String) {
        let corners = [[a, b, c, d], [a, b, d, c], [b, a, c, d], [b, a, d, c]];
        let Some([vertex, first, _, second]) = corners.into_iter().find(|ends| ends[0] == ends[2])
        else {
            let [a, b, c, d] = ends.map(|joint| self.places[joint]);
            let link = vec![nalgebra::center(&a, &b), nalgebra::center(&c, &d)];
            return self.draw(WireShape::Polyline(link), style.thin().dashed(), Some(name));
        };
        let arms =
            [vertex, first, second].map(|joint| self.places[joint].coords / self.structure.size);
        let (u, w) = (arms[1] - arms[0], arms[2] - arms[0]);
        let sweep = measure(Tie::Angle([0, 1, 0, 2]), 3, &arms);
        let axis = Unit::try_new(u.cross(&w), 1e-12).unwrap_or(Vector3::z_axis());
        let radius = u * (0.22 * self.structure.size * (w.norm() / u.norm()).min(1.0));
        let chords = (24.0 * sweep / PI).ceil().max(2.0);
        let arc = (0..=chords as u32).map(|index| {
            self.places[vertex]
                + Rotation3::from_axis_angle(&axis, sweep * f64::from(index) / chords) * radius
        });
        self.draw(WireShape::Polyline(arc.collect()), style.thin(), Some(name));
    }

    fn arrows(&mut self, velocities: &[Vector3]) {
        for (&place, velocity) in
            self.places.iter().zip(velocities).filter(|(_, v)| v.norm() > 0.02)
        {
            let arrow = WireShape::Arrow([place, place + velocity * (0.3 * self.stride)]);
            self.draw(arrow, Style::from(Ink::Free).bold(), None);
        }
    }

    fn joints(&mut self, ink: impl Fn(usize) -> Ink) {
        for (joint, name) in self.structure.joints.iter().enumerate() {
            self.draw(WireShape::Point(self.places[joint]), ink(joint).into(), Some(name));
        }
    }
}
