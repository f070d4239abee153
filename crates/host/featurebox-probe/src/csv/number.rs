//! Numbers as people and spreadsheets write them.

const AMBIGUOUS: &str = "could be a fraction or thousands; write it without the separator";
const MINUS: char = '\u{2212}';

/// Whether a cell is meant as a value, even a bad one, and not as a name.
pub(super) fn is_like(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['+', '-', MINUS, '.']);
    digits.starts_with(|c: char| c.is_ascii_digit()) || truth(cell).is_some()
}

/// Whether a cell is a simulator's `x` or `z`.
pub(super) fn is_undriven(cell: &str) -> bool {
    cell.chars().all(|c| "xXzZ-".contains(c))
}

#[inline]
pub(super) fn integer(cell: &str) -> Result<i64, &'static str> {
    cell.parse().or_else(|_| spelled_integer(cell))
}

fn spelled_integer(cell: &str) -> Result<i64, &'static str> {
    /// Up to here, a real holds every whole number.
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    if could_be_thousands(cell, '.') || could_be_thousands(cell, ',') {
        return Err(AMBIGUOUS);
    }
    let whole = |real: &f64| real.fract() == 0.0 && real.abs() < EXACT;
    let from_real = || real(cell, b';').ok().filter(whole).map(|real| real as i64);
    prefixed(cell).or_else(from_real).ok_or("is not a whole number")
}

#[inline]
pub(super) fn real(cell: &str, separator: u8) -> Result<f64, &'static str> {
    let parsed = match cell.parse::<f64>() {
        Ok(real) => Some(real),
        Err(_) if separator == b',' && could_be_thousands(cell, ',') => return Err(AMBIGUOUS),
        Err(_) => (truth(cell).or_else(|| prefixed(cell)).map(|whole| whole as f64))
            .or_else(|| cell.replace(',', ".").replace(MINUS, "-").parse().ok()),
    };
    parsed.filter(|real| real.is_finite()).ok_or("is not a number")
}

fn prefixed(cell: &str) -> Option<i64> {
    match cell.split_at_checked(2)? {
        ("0x" | "0X", digits) => i64::from_str_radix(digits, 16).ok(),
        ("0b" | "0B", digits) => i64::from_str_radix(digits, 2).ok(),
        _ => None,
    }
}

fn truth(cell: &str) -> Option<i64> {
    ["false", "true"].iter().position(|word| cell.eq_ignore_ascii_case(word)).map(|at| at as i64)
}

/// Such as `1.023`.
fn could_be_thousands(cell: &str, mark: char) -> bool {
    cell.split_once(mark).is_some_and(|(before, after)| {
        matches!(before.parse::<i16>(), Ok(-999..=-1 | 1..=999))
            && after.len() == 3
            && after.bytes().all(|byte| byte.is_ascii_digit())
    })
}
