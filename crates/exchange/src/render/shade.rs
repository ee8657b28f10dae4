//! Phong's reflection model, the paper's equation (3).

use trammel_geometry::{Light, Material, Point3, Vector3};

/// The colour of a surface at a point, given its unit normal and the unit vector to the eye.
pub(super) fn phong(
    material: &Material,
    lights: &[Light],
    point: Point3,
    normal: Vector3,
    to_eye: Vector3,
) -> [u8; 3] {
    let mut colour = material.ambient;
    for light in lights {
        let (to_light, intensity) = match *light {
            Light::Parallel(direction, intensity) => (-direction, intensity),
            Light::Point(position, intensity) => (position - point, intensity),
        };
        let to_light = to_light.normalize();
        let incidence = to_light.dot(&normal);
        if incidence > 0.0 {
            let reflected = normal * (2.0 * incidence) - to_light;
            let highlight = (reflected.dot(&to_eye).max(0.0) as f32).powf(material.shininess);
            for (channel, value) in colour.iter_mut().enumerate() {
                let diffuse = material.diffuse[channel] * incidence as f32;
                *value += intensity[channel] * (diffuse + material.specular[channel] * highlight);
            }
        }
    }
    colour.map(byte)
}

/// The colour of the edges of a model that is not filled.
pub(super) fn unlit(material: &Material) -> [u8; 3] {
    std::array::from_fn(|channel| byte(material.ambient[channel] + 0.6 * material.diffuse[channel]))
}

fn byte(intensity: f32) -> u8 {
    (255.0 * intensity).round() as u8
}
