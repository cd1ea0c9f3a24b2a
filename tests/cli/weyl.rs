//! Invariants of systems of differential operators.

use serde_json::json;

use crate::harness::{fails, json};

const GAUSS: &str = "x*(1-x)*dx^2+(3-4*x)*dx-2";

#[test]
fn operators_act_and_have_symbols() {
    assert_eq!(json("apply --to x^3 dx x*dx-3")["results"], json!(["3*x^2", "0"]));
    assert_eq!(json(&format!("initial --weyl --weights -1,1 {GAUSS}"))["basis"], json!(["x*dx^2+3*dx"]));
    assert_eq!(json(&format!("characteristic --singular-locus {GAUSS}"))["singular_locus"], json!(["x^2-x"]));
    assert_eq!(json(&format!("holonomic {GAUSS}"))["rank"], 2);
    assert_eq!(json("holonomic --vars x,y dx")["holonomic"], false);
    fails("initial --weyl --weights -2,1 x*dx", "invalid_argument", "negative sum");
}

#[test]
fn polygons_are_drawn() {
    let path = format!("{}/polygon.svg", env!("CARGO_TARGET_TMPDIR"));
    assert_eq!(json(&format!("slopes --along x --plot '{path}' x^4*dx+3"))["slopes"], json!(["3"]));
    assert!(std::fs::read_to_string(path).unwrap().contains("slope 3"));
    assert_eq!(json("newton --along x --operator 2 dy x^4*dx+3")["vertices"], json!([[0, 0], [1, 3]]));
    fails("newton --along x --operator 2 x*dx", "invalid_argument", "no operator 2");
    fails("slopes --along x,y dx dy", "invalid_argument", "one variable");
}
