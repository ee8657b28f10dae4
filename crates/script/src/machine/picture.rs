//! The figures that assignments leave, and the graphic controls.

use trammel_geometry::{Ink, Rect, Style, Viewpoint};

use super::{Machine, memory::Cell};
use crate::{
    code::{Code, Graphic},
    fault::{Cause, Fault},
    limits,
    value::Value,
};

/// The pen for scaffolding. Those before it are colours.
const MUTED_PEN: u8 = 7;
/// A sphere is drawn with about as many strokes as this many other figures.
const SPHERE_COST: usize = 20;

/// An element as it was when it was assigned.
pub struct Figure {
    pub variable: usize,
    /// What follows the variable's name: nothing, or subscripts in brackets.
    pub subscripts: String,
    pub cell: Cell,
    pen: u8,
}

impl Figure {
    fn cost(&self) -> usize {
        if matches!(self.cell.value, Value::Sphere(_)) { SPHERE_COST } else { 1 }
    }

    /// The data that all of a point's coordinates are copies of.
    pub fn data(&self) -> Option<Vec<usize>> {
        let data = match self.cell.value {
            Value::Point2(_) => &self.cell.data[..2],
            Value::Point3(_) => &self.cell.data[..],
            _ => return None,
        };
        let distinct = (1..data.len()).all(|index| !data[..index].contains(&data[index]));
        data.iter().map(|datum| datum.filter(|_| distinct).map(|datum| datum as usize)).collect()
    }

    pub fn style(&self) -> Style {
        let ink = match (self.pen, &self.cell.value) {
            (0, _) if self.data().is_some() => Ink::Free,
            (0, Value::Line2(_) | Value::Line3(_)) | (MUTED_PEN, _) => Ink::Muted,
            (0, Value::Plane(_) | Value::Transform2(_) | Value::Transform3(_)) => Ink::Annotation,
            (0, _) => Ink::Plain,
            (pen, _) => Ink::Series(usize::from(pen) - 1),
        };
        let endless =
            matches!(self.cell.value, Value::Line2(_) | Value::Line3(_) | Value::Plane(_));
        if endless || self.pen == MUTED_PEN { Style::from(ink).thin() } else { ink.into() }
    }

    /// Whether its name is written. Scaffolding and arrays of curves would crowd the picture.
    pub fn takes_label(&self) -> bool {
        let is_point = matches!(self.cell.value, Value::Point2(_) | Value::Point3(_));
        self.pen != MUTED_PEN && (is_point || self.subscripts.is_empty())
    }
}

#[derive(Default)]
pub struct Picture {
    pub figures: Vec<Figure>,
    pub window: Option<Rect>,
    pub viewpoint: Option<Viewpoint>,
    cost: usize,
    switched_off: bool,
    pen: u8,
}

impl Picture {
    /// Removes the figures of some variables.
    pub fn erase(&mut self, variables: &[usize]) {
        self.figures.retain(|figure| !variables.contains(&figure.variable));
        self.cost = self.figures.iter().map(Figure::cost).sum();
    }
}

impl Machine {
    /// Draws an element that has just been assigned to a variable, or to an index of an array.
    pub(super) fn draw(
        &mut self,
        variable: usize,
        index: Option<usize>,
        cell: Cell,
        amends: bool,
        code: &Code,
    ) {
        let picture = &mut self.picture;
        if picture.switched_off || matches!(cell.value, Value::Missing(_)) {
            return;
        }
        if picture.cost >= limits::FIGURES {
            let limit = limits::FIGURES;
            return self.warn(code, || {
                format!("the picture is full at {limit} elements, so no more are drawn; see GROFF")
            });
        }
        let array = index.zip(self.memory.arrays.get(&variable));
        let subscripts = array.map(|(index, array)| array.subscripts(index)).unwrap_or_default();
        let figure = Figure { variable, subscripts, cell, pen: picture.pen };

        // `C = P : C = 5` builds one circle in two steps, but each turn of a loop builds another.
        let is_earlier_step = |last: &mut Figure| {
            (last.variable, &last.subscripts) == (variable, &figure.subscripts)
                && last.cell.writer < figure.cell.writer
        };
        if !amends || picture.figures.pop_if(is_earlier_step).is_none() {
            picture.cost += figure.cost();
        }
        picture.figures.push(figure);
    }

    pub(super) fn graphic(&mut self, graphic: &Graphic, code: &Code) -> Result<(), Fault> {
        match *graphic {
            Graphic::Draw(on) => self.picture.switched_off = !on,
            Graphic::Erase(ref variables) if variables.is_empty() => {
                self.picture.figures.clear();
                self.picture.cost = 0;
            }
            Graphic::Erase(ref variables) => self.picture.erase(variables),
            Graphic::Window(None) => self.picture.window = None,
            Graphic::Window(Some(rectangle)) => match self.existing(rectangle)? {
                Value::Rectangle(rect)
                    if rect.size().min() > 0.0 && rect.size().max().is_finite() =>
                {
                    self.picture.window = Some(rect);
                }
                _ => self.warn(code, || {
                    "this window has no area; give two opposite corners: x1, y1, x2, y2".into()
                }),
            },
            Graphic::Camera(None) => self.picture.viewpoint = None,
            Graphic::Camera(Some(sight)) => match self.existing(sight)? {
                Value::Edge3(sight) if sight.start != sight.end => {
                    self.picture.viewpoint =
                        Some(Viewpoint { eye: sight.start, target: sight.end });
                }
                _ => self.warn(code, || "the camera's eye is at its target".into()),
            },
            Graphic::Pen(pen) => {
                let pen = self.memory.number(pen).trunc();
                if !(0.0..=f64::from(MUTED_PEN)).contains(&pen) {
                    return Err(Cause::Subscript.fault(format!("the pens are 0 to {MUTED_PEN}")));
                }
                self.picture.pen = pen as u8;
            }
        }
        Ok(())
    }
}
