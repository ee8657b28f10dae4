//! An oracle that shares nothing with the crate: dense elimination modulo another prime.

use trammel_rigidity::Framework;

pub const PRIME: i64 = 2_147_483_629;

pub fn times(a: i64, b: i64) -> i64 {
    (a % PRIME * (b % PRIME)).rem_euclid(PRIME)
}

fn inverse(value: i64) -> i64 {
    (0..31).rev().fold(1, |power, bit| {
        times(times(power, power), if (PRIME - 2) >> bit & 1 == 1 { value } else { 1 })
    })
}

/// The rank and, if the matrix is square, the determinant.
pub fn eliminate(mut rows: Vec<Vec<i64>>) -> (usize, i64) {
    let (mut rank, mut determinant) = (0, 1);
    for column in 0..rows.first().map_or(0, Vec::len) {
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] % PRIME != 0) else {
            determinant = 0;
            continue;
        };
        rows.swap(rank, found);
        let pivot = rows[rank].clone();
        determinant =
            times(determinant, if found == rank { pivot[column] } else { -pivot[column] });
        rank += 1;
        let scale = inverse(pivot[column]);
        for row in &mut rows[rank..] {
            let factor = times(row[column], scale);
            row.iter_mut().zip(&pivot).for_each(|(a, &b)| *a = (*a - times(factor, b)) % PRIME);
        }
    }
    (rank, determinant)
}

/// The rigidity matrix of some bars, at joints whose coordinates are whole.
pub fn matrix<'a>(
    framework: &Framework,
    bars: impl IntoIterator<Item = &'a (String, String)>,
) -> Vec<Vec<i64>> {
    let dimension = framework.dimension();
    let row = |(a, b): &(String, String)| {
        let mut row = vec![0; dimension * framework.joints.len()];
        for (own, other) in [(a, b), (b, a)] {
            let (index, _, place) = framework.joints.get_full(own).unwrap();
            for axis in 0..dimension {
                row[dimension * index + axis] =
                    (place[axis] - framework.joints[other][axis]) as i64;
            }
        }
        row
    };
    bars.into_iter().map(row).collect()
}

pub fn rank(framework: &Framework) -> usize {
    eliminate(matrix(framework, framework.bars.values())).0
}

pub fn rank_of(framework: &Framework, bars: &[impl AsRef<str>]) -> usize {
    eliminate(matrix(framework, bars.iter().map(|bar| &framework.bars[bar.as_ref()]))).0
}
