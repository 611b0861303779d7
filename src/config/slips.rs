//! Two values that are valid, and yet are nearly always typed for something else.
//!
//! They are refused where people type them, in flags and config files. The manifests that we write have neither.

use crate::input::{Decimal, Invalid, MAX_TERMS, whole_number};

/// Refuses a slip in what was `typed` for this key.
pub fn refuse_slip(key: &str, typed: &str) -> Result<(), Invalid> {
    let advice = match key {
        "terms" => terms_in_pythons_order(typed),
        "bound" => bound_without_its_per_cent(typed),
        _ => None,
    };
    advice.map_or(Ok(()), |advice| Err(Invalid(advice)))
}

/// For `2:20:2`, whose step is larger than its last value.
fn terms_in_pythons_order(typed: &str) -> Option<String> {
    typed.split(',').find_map(|part| {
        let numbers = part.split(':').map(|n| whole_number(n, 1, MAX_TERMS).ok());
        let [first, step, last] = numbers.collect::<Option<Vec<_>>>()?[..] else {
            return None;
        };
        (step > last).then(|| {
            format!(
                "{first}:{step}:{last} is first:step:last, so it gives n = {first} alone; \
                 for {first} to {step} in steps of {last}, write {first}:{last}:{step}"
            )
        })
    })
}

/// For `0.33`. A plain 0.05 or 0.01 is an ordinary way to write 5% or 1%, so the slips start at 0.1.
fn bound_without_its_per_cent(typed: &str) -> Option<String> {
    let bound = Decimal::parse(typed).filter(|bound| *bound >= Decimal::new(1, -1))?;
    let per_cent = bound.shifted(2);
    Some(format!(
        "without %, that means {per_cent}%; if you meant a percentage, write {bound}%, and \
         otherwise {per_cent}%"
    ))
}
