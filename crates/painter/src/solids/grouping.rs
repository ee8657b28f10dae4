//! Splits the parts of a union by place.

use trammel_geometry::Cuboid;

/// Two or three slabs, in order across the longest side of the box that holds the parts' centres.
///
/// There must be at least two parts, and each slab has fewer. Ties are broken by a margin, so that
/// rounding does not split equal groups differently.
pub(super) fn slabs<T>(mut parts: Vec<(Cuboid, T)>) -> Vec<Vec<(Cuboid, T)>> {
    let Some(centres) = Cuboid::around(parts.iter().map(|(bounds, _)| bounds.centre())) else {
        return Vec::new();
    };
    let size = centres.size();
    let axis = size.iter().position(|&side| side >= 0.999 * size.max()).unwrap_or(0);
    let divides = match repeating_thirds(&parts, axis) {
        Some(divides) => divides.to_vec(),
        None => vec![centres.min[axis] + 0.4999 * size[axis]],
    };
    let below = |divide| parts.extract_if(.., |(it, _)| it.centre()[axis] <= divide).collect();
    let mut slabs: Vec<Vec<_>> = divides.into_iter().map(below).collect();
    if parts.is_empty() {
        // They all have one centre.
        let half = slabs[0].len() / 2;
        parts = slabs[0].split_off(half);
    }
    slabs.push(parts);
    slabs
}

/// The divides between the thirds along an axis, if the last third looks like a copy of the first.
///
/// Halving would cut the repeats of a Cantor set or a Menger sponge each in a different place.
fn repeating_thirds<T>(parts: &[(Cuboid, T)], axis: usize) -> Option<[f64; 2]> {
    let whole = parts.iter().map(|&(bounds, _)| bounds).reduce(Cuboid::union)?;
    let third = whole.size()[axis] / 3.0;
    let [low, high] = [whole.min[axis] + third, whole.max[axis] - third];
    let centres = parts.iter().map(|(bounds, _)| bounds.centre()[axis]);
    let first: Vec<f64> = centres.clone().filter(|&centre| centre <= low).collect();
    let last: Vec<f64> = centres.filter(|&centre| centre > high).collect();
    let shift = (last.iter().sum::<f64>() - first.iter().sum::<f64>()) / first.len() as f64;
    (first.len() == last.len() && (shift - 2.0 * third).abs() < 1e-6 * third).then_some([low, high])
}
