//! The little linear algebra that ratings need. A matrix is square, and a list of rows.

pub type Matrix = Vec<Vec<f64>>;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn times(matrix: &Matrix, vector: &[f64]) -> Vec<f64> {
    matrix.iter().map(|row| dot(row, vector)).collect()
}

pub fn identity(size: usize, scale: f64) -> Matrix {
    (0..size)
        .map(|row| (0..size).map(|column| if row == column { scale } else { 0.0 }).collect())
        .collect()
}

/// The matrix must be positive definite, so that it needs no pivoting.
pub fn inverse(mut matrix: Matrix) -> Matrix {
    let mut result = identity(matrix.len(), 1.0);
    for pivot in 0..matrix.len() {
        let scaled =
            |row: &[f64]| Vec::from_iter(row.iter().map(|value| value / matrix[pivot][pivot]));
        let rows = [scaled(&matrix[pivot]), scaled(&result[pivot])];
        for row in 0..matrix.len() {
            let factor = matrix[row][pivot] - f64::from(row == pivot);
            for (target, source) in [&mut matrix[row], &mut result[row]].into_iter().zip(&rows) {
                for (value, pivot_value) in target.iter_mut().zip(source) {
                    *value -= factor * pivot_value;
                }
            }
        }
    }
    result
}
