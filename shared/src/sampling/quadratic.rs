//! A small quadratic program, each of whose constraints is on a short run of its variables.

/// The most variables.
pub const MAX_VARIABLES: usize = 16;

/// Sweeps over the constraints. The answer need only be close, as its step is checked anyway.
const SWEEPS: usize = 40;

/// One number for each variable; the rest are zero.
pub type Vector = [f64; MAX_VARIABLES];

/// The length must be a multiple of four.
pub fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    // Four sums at once let the compiler use vectors.
    let sums: [f64; 4] =
        std::array::from_fn(|lane| (0..N / 4).map(|i| a[4 * i + lane] * b[4 * i + lane]).sum());
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

fn add_multiple<const N: usize>(to: &mut [f64; N], factor: f64, of: &[f64; N]) {
    to.iter_mut().zip(of).for_each(|(to, of)| *to += factor * of);
}

/// Coordinates in which a metric is Euclidean, and some linear equations hold by themselves.
pub struct Subspace {
    count: usize,
    /// The metric's Cholesky factor.
    lower: [Vector; MAX_VARIABLES],
    /// The equations, made orthonormal.
    normals: arrayvec::ArrayVec<Vector, 3>,
}

impl Subspace {
    /// For `count` variables, a positive definite metric of which the lower triangle is given, and
    /// equations whose right sides are zero.
    pub fn new(count: usize, metric: &[Vector; MAX_VARIABLES], equations: &[Vector; 3]) -> Self {
        let mut lower = [[0.0; MAX_VARIABLES]; MAX_VARIABLES];
        for row in 0..count {
            for column in 0..row {
                let rest = metric[row][column] - dot(&lower[row], &lower[column]);
                lower[row][column] = rest / lower[column][column];
            }
            lower[row][row] = (metric[row][row] - dot(&lower[row], &lower[row])).max(1e-12).sqrt();
        }
        let mut subspace = Self { count, lower, normals: arrayvec::ArrayVec::new() };
        for equation in equations {
            let normal = subspace.express(equation);
            let length = dot(&normal, &normal).sqrt();
            if length > 1e-9 {
                subspace.normals.push(normal.map(|v| v / length));
            }
        }
        subspace
    }

    /// A linear function of the variables, in these coordinates.
    pub fn express(&self, function: &Vector) -> Vector {
        let mut result = [0.0; MAX_VARIABLES];
        for row in 0..self.count {
            result[row] = (function[row] - dot(&self.lower[row], &result)) / self.lower[row][row];
        }
        for normal in &self.normals {
            let share = dot(normal, &result);
            add_multiple(&mut result, -share, normal);
        }
        result
    }

    /// The variables at a point in these coordinates.
    pub fn variables(&self, mut point: Vector) -> Vector {
        let mut result = [0.0; MAX_VARIABLES];
        for row in (0..self.count).rev() {
            result[row] = point[row] / self.lower[row][row];
            add_multiple(&mut point, -result[row], &self.lower[row]);
        }
        result
    }
}

/// Asks that `row` times the answer be at least `least`.
pub struct Constraint<const N: usize = MAX_VARIABLES> {
    row: [f64; N],
    /// The variable that the row starts at.
    first: usize,
    least: f64,
    inverse_square: f64,
    multiplier: f64,
    /// The most that it may push, so that two which conflict meet halfway.
    strength: f64,
}

impl<const N: usize> Constraint<N> {
    pub fn new(row: [f64; N], least: f64, strength: f64) -> Self {
        let inverse_square = 1.0 / dot(&row, &row).max(1e-12);
        Self { row, first: 0, least, inverse_square, multiplier: 0.0, strength }
    }

    /// The same for a later run of variables.
    pub fn starting_at(self, first: usize) -> Self {
        Self { first, ..self }
    }
}

/// Minimises `gradient · x + |x|² / (2 stride)` under the constraints, by Hildreth's coordinate ascent
/// on the dual. The `point` starts as `-stride * gradient`, which is the answer with no constraints.
/// Gives the number of rows that it worked through.
pub fn solve<const N: usize>(
    point: &mut [f64],
    stride: f64,
    constraints: &mut [Constraint<N>],
) -> usize {
    let mut work = 0;
    constraints.iter_mut().for_each(|constraint| constraint.multiplier = 0.0);
    for sweep in 0..SWEEPS {
        let mut moved = 0.0;
        // Most constraints never push, so those are looked at only now and then.
        let is_full = sweep % 4 == 0;
        for constraint in constraints.iter_mut().filter(|c| is_full || c.multiplier > 0.0) {
            let Constraint { row, first, least, inverse_square, multiplier, strength } = constraint;
            let Some(run) = point[*first..].first_chunk_mut() else { continue };
            let wanted = *multiplier + 1.4 * (*least - dot(row, run)) * *inverse_square;
            let change = wanted.min(*strength * stride).max(0.0) - *multiplier;
            if change != 0.0 {
                *multiplier += change;
                add_multiple(run, change, row);
                moved += change * change / *inverse_square;
            }
            work += 1;
        }
        if is_full && moved <= 1e-6 * point.iter().map(|v| v * v).sum::<f64>() {
            break;
        }
    }
    work
}
