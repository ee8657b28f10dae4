//! Colours and attributes, from the paper's Table 2. Each is a property list.

use trammel_geometry::{solid::Attribute, text::suggest};
use trammel_scheme::{Call, Error, Interpreter, Value};

use super::{
    Native, Outcome, Run,
    arguments::{all, as_finite, property, to_value},
};
use crate::model::{self, COLOUR_KEYS};

pub(super) const NATIVES: &[Native] = &[
    Native {
        usage: "(make-color red green blue)",
        summary: "A colour, from three numbers between 0 and 1.",
        run: make_color,
    },
    Native {
        usage: "(hex->color number)",
        summary: "The colour that a number such as #x4169E1 stands for.",
        run: |_, call| {
            let rgb = colour(call, call.arguments()[0])?;
            Ok(to_value(call, &model::colour(rgb)))
        },
    },
    Native {
        usage: "(color->hex color)",
        summary: "A colour as one number, such as #x4169E1.",
        run: |_, call| {
            let [red, green, blue] = bytes(colour(call, call.arguments()[0])?);
            Ok(call.integer(u32::from_be_bytes([0, red, green, blue]).into()))
        },
    },
    Native {
        usage: "(make-attribute color ambient diffuse specular [emission] shininess)",
        summary: "A surface in Phong's model, from four or five colours and an exponent.",
        run: make_attribute,
    },
    Native {
        usage: "(make-simple-attribute color)",
        summary: "A surface of one colour, with a slight sheen.",
        run: make_simple_attribute,
    },
];

/// The colours that JAKLD knows by name.
const NAMED: [(&str, u32); 13] = [
    ("black", 0x000000),
    ("blue", 0x0000FF),
    ("cyan", 0x00FFFF),
    ("dark-gray", 0x404040),
    ("gray", 0x808080),
    ("green", 0x00FF00),
    ("light-gray", 0xC0C0C0),
    ("magenta", 0xFF00FF),
    ("orange", 0xFFC800),
    ("pink", 0xFFAFAF),
    ("red", 0xFF0000),
    ("white", 0xFFFFFF),
    ("yellow", 0xFFFF00),
];

/// An intensity or an exponent. The bound keeps sums of them finite in single precision.
pub(super) fn as_factor(scheme: &Interpreter, value: Value) -> Option<f64> {
    scheme.as_number(value).filter(|factor| (0.0..=1e6).contains(factor))
}

fn as_share(scheme: &Interpreter, value: Value) -> Option<f64> {
    // A computed share may overshoot by a rounding.
    as_finite(scheme, value)
        .filter(|share| (share - 0.5).abs() < 0.501)
        .map(|it| it.clamp(0.0, 1.0))
}

/// A colour from `make-color`, a number such as `#xFF8000`, or a name.
pub(super) fn as_colour(scheme: &Interpreter, value: Value) -> Option<[f64; 3]> {
    let hex = if let Some(name) = scheme.as_symbol(value) {
        NAMED.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?.1
    } else if let Some(number) = scheme.as_number(value) {
        (0.0..16_777_216.0).contains(&number).then_some(number as u32)?
    } else {
        let [r, g, b] = ["r", "g", "b"].map(|key| property(scheme, value, key));
        return all([r?, g?, b?], |share| as_share(scheme, share));
    };
    let [_, rgb @ ..] = hex.to_be_bytes();
    Some(rgb.map(|byte| f64::from(byte) / 255.0))
}

pub(super) fn colour(call: &Call, value: Value) -> Result<[f64; 3], Error> {
    as_colour(call, value).ok_or_else(|| {
        match call.as_symbol(value).and_then(|name| suggest(name, NAMED.map(|(known, _)| known))) {
            Some(known) => call.error(format!("there is no such colour; did you mean '{known}?")),
            None => {
                call.expected("a colour, such as (make-color 1 0.5 0), #xFF8000 or 'red", value)
            }
        }
    })
}

pub(super) fn bytes(rgb: [f64; 3]) -> [u8; 3] {
    rgb.map(|share| (255.0 * share).round() as u8)
}

pub(super) fn attribute(call: &Call, value: Value) -> Result<Attribute, Error> {
    let read = || {
        let [colour, ambient, diffuse, specular, emission] =
            COLOUR_KEYS.map(|key| as_colour(call, property(call, value, key)?));
        Some(Attribute {
            colour: colour?,
            ambient: ambient?,
            diffuse: diffuse?,
            specular: specular?,
            emission: emission?,
            shininess: as_factor(call, property(call, value, "shininess")?)?,
        })
    };
    read().ok_or_else(|| call.expected("an attribute first, such as *attribute*", value))
}

fn make_color(_: &mut Run, call: &mut Call) -> Outcome {
    let mut rgb = [0.0; 3];
    for (share, &value) in rgb.iter_mut().zip(call.arguments()) {
        *share =
            as_share(call, value).ok_or_else(|| call.expected("a number from 0 to 1", value))?;
    }
    Ok(to_value(call, &model::colour(rgb)))
}

fn make_attribute(_: &mut Run, call: &mut Call) -> Outcome {
    let (given, exponent) = call.arguments().split_at(call.arguments().len() - 1);
    let mut colours = [[0.0; 3]; 5];
    for (rgb, &value) in colours.iter_mut().zip(given) {
        *rgb = colour(call, value)?;
    }
    let shininess = as_factor(call, exponent[0])
        .ok_or_else(|| call.expected("a shininess of 0 or more", exponent[0]))?;
    let [colour, ambient, diffuse, specular, emission] = colours;
    let surface = Attribute { colour, ambient, diffuse, specular, emission, shininess };
    Ok(to_value(call, &model::attribute(&surface)))
}

fn make_simple_attribute(_: &mut Run, call: &mut Call) -> Outcome {
    let colour = colour(call, call.arguments()[0])?;
    let (specular, emission, shininess) = ([0.4; 3], [0.0; 3], 24.0);
    let surface =
        Attribute { colour, ambient: colour, diffuse: colour, specular, emission, shininess };
    Ok(to_value(call, &model::attribute(&surface)))
}
