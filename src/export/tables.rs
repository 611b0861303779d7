//! The CSV files. Every number has the fewest significant digits that read back as the same double.

use crate::reference::ulp_error;
use crate::study::{Step, Study, Worst};
use anyhow::Result;

/// Rows of cells, the header first.
pub type Table = Vec<Vec<String>>;
pub type Tabulate = fn(&Study) -> Table;

pub const MAX_ERROR: &str = "max_error.csv";
pub const CURVES: &str = "curves.csv";
pub const REFERENCE_CURVES: &str = "reference_curves.csv";
pub const REFERENCES: &str = "references.csv";
pub const CLAIMS: &str = "claims.csv";
pub const CDF_MAX_ERROR: &str = "cdf_max_error.csv";
pub const CDF_CURVES: &str = "cdf_curves.csv";
pub const TERMS_NEEDED: &str = "terms_needed.csv";
/// Where a claim's verdict is in its row. Its id comes first.
pub const VERDICT_COLUMN: usize = 3;

pub const TABLES: [(&str, Tabulate); 8] = [
    (MAX_ERROR, max_error),
    (CURVES, curves),
    (REFERENCE_CURVES, reference_curves),
    (REFERENCES, references),
    (CLAIMS, claims),
    (CDF_MAX_ERROR, cdf_max_error),
    (CDF_CURVES, cdf_curves),
    (TERMS_NEEDED, terms_needed),
];

pub fn to_csv(table: &Table) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .from_writer(Vec::new());
    for row in table {
        writer.write_record(row)?;
    }
    Ok(writer.into_inner()?)
}

/// With a point or an exponent, so that readers take the column for floats.
fn value(number: f64) -> String {
    format!("{number:?}")
}

/// Always with an exponent: pandas counts leading zeros against the digits that it reads.
fn error(number: f64) -> String {
    format!("{number:e}")
}

pub fn with_header<const N: usize>(
    header: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> Table {
    let mut table = vec![header.map(String::from).to_vec()];
    table.extend(rows.map(Vec::from));
    table
}

/// Each column is its heading and its numbers.
fn from_columns(columns: Vec<(String, &[f64])>) -> Table {
    let (header, columns): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
    let mut table = vec![header];
    for i in 0..columns[0].len() {
        table.push(columns.iter().map(|column| value(column[i])).collect());
    }
    table
}

fn max_error(study: &Study) -> Table {
    let rows = study.rows.iter().map(|row| {
        let measured = row.measured;
        [
            measured.terms.to_string(),
            error(measured.rel_error),
            value(measured.x),
            error(measured.abs_error),
            error(row.proved),
        ]
    });
    with_header(
        [
            "n",
            "max_rel_error",
            "x_at_max",
            "max_abs_error",
            "proved_max_rel_error",
        ],
        rows,
    )
}

fn curves(study: &Study) -> Table {
    let curves = &study.curves;
    let mut columns = vec![
        ("x".into(), &curves.x[..]),
        ("erf".into(), &curves.erf),
        ("erf_via_cdf".into(), &curves.erf_via_cdf),
    ];
    columns.extend(series_columns(&curves.series));
    from_columns(columns)
}

fn series_columns(series: &[(u32, Vec<f64>)]) -> impl Iterator<Item = (String, &[f64])> {
    series
        .iter()
        .map(|(n, values)| (format!("series_{n}"), &values[..]))
}

fn cdf_max_error(study: &Study) -> Table {
    let largest = |worst: Option<Worst>| worst.map_or(String::new(), |worst| error(worst.error));
    let place = |worst: Option<Worst>| worst.map_or(String::new(), |worst| value(worst.x));
    let rows = study.cdf.rows.iter().map(|row| {
        [
            row.terms.to_string(),
            largest(row.on_range),
            place(row.on_range),
            largest(row.on_paired_range),
            place(row.on_paired_range),
        ]
    });
    with_header(
        [
            "n",
            "max_rel_error",
            "x_at_max",
            "paired_max_rel_error",
            "paired_x_at_max",
        ],
        rows,
    )
}

fn cdf_curves(study: &Study) -> Table {
    let cdf = &study.cdf.paired;
    let mut columns = vec![("x".into(), &cdf.x[..]), ("cdf".into(), &cdf.cdf)];
    columns.extend(series_columns(&cdf.series));
    from_columns(columns)
}

/// A row for each step of each staircase.
fn terms_needed(study: &Study) -> Table {
    let rows = study.terms_needed.iter().flat_map(|staircase| {
        let row = |step: Step| {
            [
                error(staircase.bound),
                step.terms.to_string(),
                value(step.from),
                value(step.to),
            ]
        };
        staircase.steps().map(row)
    });
    with_header(["bound", "n", "abs_x_from", "abs_x_to"], rows)
}

fn reference_curves(study: &Study) -> Table {
    let audit = &study.audit;
    let mut columns = vec![
        ("x".into(), &audit.x[..]),
        ("pxfm_erf".into(), &audit.exact),
    ];
    columns.extend(
        audit
            .methods
            .iter()
            .map(|method| (method.id.into(), &method.values[..])),
    );
    from_columns(columns)
}

fn references(study: &Study) -> Table {
    references_by(study, ulp_error)
}

/// `ulps(value, truth)` is an error in units of the last place.
pub fn references_by(study: &Study, ulps: fn(f64, f64) -> f64) -> Table {
    let rows = study.audit.methods.iter().map(|method| {
        let worst = study.audit.summary_by(method, ulps);
        [
            method.id.into(),
            value(worst.ulp.error),
            value(worst.ulp.x),
            error(worst.relative.error),
            value(worst.relative.x),
            error(worst.absolute),
            study.audit.x.len().to_string(),
        ]
    });
    with_header(
        [
            "method",
            "max_ulp_error",
            "x_at_max_ulp",
            "max_rel_error",
            "x_at_max",
            "max_abs_error",
            "points",
        ],
        rows,
    )
}

fn claims(study: &Study) -> Table {
    let rows = study.claims.iter().map(|claim| {
        [
            claim.id,
            &claim.claim,
            claim.place,
            claim.verdict.into(),
            &claim.evidence,
            claim.theorem,
        ]
        .map(String::from)
    });
    with_header(
        ["id", "claim", "where", "verdict", "evidence", "theorem"],
        rows,
    )
}
