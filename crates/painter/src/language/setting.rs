//! Cameras and lights, from the paper's Table 2. Each is a property list.

use trammel_geometry::{Light, Vector3};
use trammel_scheme::{Call, Error, Interpreter, Value};

use super::{
    Native, Outcome, Run,
    appearance::as_factor,
    arguments::{as_vector, direction, first, property, to_value, vector},
};
use crate::{
    model::{self, Datum, property_list},
    solids::{Lighting, ViewVolume},
};

pub(super) const NATIVES: &[Native] = &[
    Native {
        usage: "(make-camera position direction view-volume)",
        summary: "A place to look from, for *camera*. It sees a box of (width height depth).",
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

const INTENSITY_KEYS: [&str; 3] = ["ambient", "diffuse", "specular"];

/// With no lights of its own a picture is lit from the eye, in these shares.
const FROM_THE_EYE: Lighting = Lighting { ambient: 0.35, diffuse: 0.75, specular: 0.35 };

/// The camera and the lights, as they were when a painter last drew.
#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub camera: Option<ViewVolume>,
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
        if let Some(camera) =
            scheme.global("*camera*").filter(|&camera| camera.is_true() && camera != Value::NIL)
        {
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

fn as_camera(scheme: &Interpreter, camera: Value) -> Option<ViewVolume> {
    let vector = |key| as_vector(scheme, property(scheme, camera, key)?);
    Some(ViewVolume {
        eye: vector("position")?.into(),
        sight: vector("direction")?.try_normalize(0.0)?,
        size: vector("view-volume").filter(|size| size.min() > 0.0)?,
    })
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

fn make_camera(_: &mut Run, call: &mut Call) -> Outcome {
    let [eye, sight, extent] = first(call);
    let size = as_vector(call, extent).filter(|size| size.min() > 0.0);
    let wrong = || call.expected("a view volume: a width, a height and a depth above 0", extent);
    let entries = [
        ("position", vector(call, eye, "position")?),
        ("direction", direction(call, sight)?),
        ("view-volume", size.ok_or_else(wrong)?),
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
