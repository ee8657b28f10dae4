//! Joints that follow parameters and the points of other sheets.

use trammel_geometry::{Diagnostic, Names, Value};

use crate::Framework;

/// Moves each joint that has formulas to where they say.
pub(crate) fn resolve(
    framework: &mut Framework,
    names: &dyn Names,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let dimension = framework.dimension();
    for (joint, formulas) in std::mem::take(&mut framework.places) {
        let fault =
            match (framework.joints.get_mut(&joint), coordinates(&formulas, dimension, names)) {
                (Some(place), Ok(coordinates)) => {
                    *place = coordinates;
                    continue;
                }
                (Some(_), Err(fault)) => fault,
                (None, _) => "there is no such joint".to_owned(),
            };
        diagnostics
            .push(Diagnostic::error(format!("the place of {joint}: {fault}")).about([joint]));
    }
}

fn coordinates(
    formulas: &[String],
    dimension: usize,
    names: &dyn Names,
) -> Result<Vec<f64>, String> {
    match formulas {
        [reference] => match names.lookup(reference.trim()).map_err(|error| error.to_string())? {
            Value::Point(point) => Ok([point.x, point.y, 0.0][..dimension].to_vec()),
            Value::Point3(point) if dimension == 3 => Ok(vec![point.x, point.y, point.z]),
            other => {
                Err(format!("`{reference}` is {}, which is no place for this joint", other.kind()))
            }
        },
        _ if formulas.len() == dimension => {
            let value = |formula: &String| {
                trammel_formula::evaluate(formula, names)
                    .map_err(|error| format!("in `{formula}`: {}", error.text))
            };
            formulas.iter().map(value).collect()
        }
        _ => Err(format!("it takes {dimension} formulas, or one point")),
    }
}
