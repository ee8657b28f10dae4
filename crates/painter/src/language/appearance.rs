//! Colours, attributes, cameras and lights: the paper's Table 2. Each is a property list.

use trammel_geometry::{Light, Point3, Vector3, solid::Attribute, text::suggest};
use trammel_scheme::{Call, Error, Interpreter, Value};

use super::{
    Native, Outcome, Run,
    arguments::{all, as_finite, as_vector, direction, first, property, to_value, vector},
};
use crate::{
    model::{self, COLOUR_KEYS, Datum, property_list},
    solids::Lighting,
};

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
    Native {
        usage: "(make-camera position direction view-volume)",
        summary: "A place to look from, for *camera*.",
        run: make_camera,
    },
    Native {
        usage: "(make-intensity ambient diffuse specular)",
        summary: "How strong a light is in each of Phong's three terms.",
        run: make_intensity,
    },
    Native {
        usage: "(make-parallel-light direction intensity)",
        summary: "A light whose rays all travel one way, for *lights*.",
        run: |_, call| {
            let rays = direction(call, call.arguments()[0])?;
            make_light(call, "parallel", ("direction", rays))
        },
    },
    Native {
        usage: "(make-point-light position intensity)",
        summary: "A light that shines from one point, for *lights*.",
        run: |_, call| {
            let source = vector(call, call.arguments()[0], "position")?;
            make_light(call, "point", ("position", source))
        },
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

const INTENSITY_KEYS: [&str; 3] = ["ambient", "diffuse", "specular"];

/// With no lights of its own a picture is lit from the eye, in these shares.
const FROM_THE_EYE: Lighting = Lighting { ambient: 0.35, diffuse: 0.75, specular: 0.35 };

/// The camera and the lights, as they were when a painter last drew.
#[derive(Clone, Debug)]
pub(super) struct Setting {
    /// The eye, and the unit vector along which it looks.
    pub camera: Option<(Point3, Vector3)>,
    pub lights: Vec<Light>,
    pub lighting: Lighting,
}

impl Default for Setting {
    fn default() -> Self {
        Self { camera: None, lights: Vec::new(), lighting: FROM_THE_EYE }
    }
}

impl Setting {
    /// What `*camera*` and `*lights*` now hold.
    pub fn current(scheme: &Interpreter) -> Result<Self, Error> {
        let wrong = |name: &str, what: &str, value| {
            Error::new(format!("{name} should be {what}, but it is {}", scheme.brief(value)))
        };
        let mut setting = Self::default();
        if let Some(camera) = scheme.global("*camera*").filter(|camera| camera.is_true()) {
            let error = || wrong("*camera*", "the result of make-camera, or #f", camera);
            setting.camera = Some(as_camera(scheme, camera).ok_or_else(error)?);
        }
        let list = scheme.global("*lights*").unwrap_or(Value::NIL);
        let lights: Vec<_> = (scheme.as_list(list))
            .and_then(|lights| lights.into_iter().map(|light| as_light(scheme, light)).collect())
            .ok_or_else(|| wrong("*lights*", "a list of lights", list))?;
        if !lights.is_empty() {
            // A light of a scene has one strength, so the surfaces carry the ratio of the terms.
            let sum: Vector3 = lights.iter().map(|(_, intensity)| intensity).sum();
            let strength: f64 = lights.iter().map(|(_, intensity)| strength(intensity)).sum();
            let share = |term: f64| if strength > 0.0 { term / strength } else { 0.0 };
            setting.lighting =
                Lighting { ambient: sum.x, diffuse: share(sum.y), specular: share(sum.z) };
            setting.lights = lights.into_iter().map(|(light, _)| light).collect();
        }
        Ok(setting)
    }
}

fn strength(intensity: &Vector3) -> f64 {
    intensity.y.max(intensity.z)
}

fn as_camera(scheme: &Interpreter, camera: Value) -> Option<(Point3, Vector3)> {
    let vector = |key| as_vector(scheme, property(scheme, camera, key)?);
    Some((vector("position")?.into(), vector("direction")?.try_normalize(0.0)?))
}

fn as_light(scheme: &Interpreter, light: Value) -> Option<(Light, Vector3)> {
    let intensity = as_intensity(scheme, property(scheme, light, "intensity")?)?;
    let white = [strength(&intensity) as f32; 3];
    let vector = |key| as_vector(scheme, property(scheme, light, key)?);
    let light = match scheme.as_symbol(property(scheme, light, "type")?)? {
        "parallel" => Light::Parallel(vector("direction")?.try_normalize(0.0)?, white),
        "point" => Light::Point(vector("position")?.into(), white),
        _ => return None,
    };
    Some((light, intensity))
}

fn as_intensity(scheme: &Interpreter, intensity: Value) -> Option<Vector3> {
    let [a, d, s] = INTENSITY_KEYS.map(|key| as_factor(scheme, property(scheme, intensity, key)?));
    Some(Vector3::new(a?, d?, s?))
}

/// An intensity or an exponent. The bound keeps sums of them finite in single precision.
fn as_factor(scheme: &Interpreter, value: Value) -> Option<f64> {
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

fn make_camera(_: &mut Run, call: &mut Call) -> Outcome {
    let [eye, sight, extent] = first(call);
    let entries = [
        ("position", vector(call, eye, "position")?),
        ("direction", direction(call, sight)?),
        ("view-volume", vector(call, extent, "view volume")?),
    ];
    Ok(to_value(call, &property_list(entries.map(|(key, it)| (key, model::vector(it))))))
}

fn make_intensity(_: &mut Run, call: &mut Call) -> Outcome {
    let mut terms = Vector3::zeros();
    for (term, &value) in terms.iter_mut().zip(call.arguments()) {
        *term = as_factor(call, value)
            .ok_or_else(|| call.expected("an intensity of 0 or more", value))?;
    }
    Ok(to_value(call, &intensity_datum(terms)))
}

fn intensity_datum(terms: Vector3) -> Datum<'static> {
    property_list(INTENSITY_KEYS.into_iter().zip(terms.iter().copied().map(Datum::Number)))
}

fn make_light(
    call: &mut Call,
    kind: &'static str,
    (key, vector): (&'static str, Vector3),
) -> Outcome {
    let given = call.arguments()[1];
    let intensity = as_intensity(call, given)
        .ok_or_else(|| call.expected("the result of make-intensity", given))?;
    let entries = [
        ("type", Datum::Symbol(kind)),
        (key, model::vector(vector)),
        ("intensity", intensity_datum(intensity)),
    ];
    Ok(to_value(call, &property_list(entries)))
}
