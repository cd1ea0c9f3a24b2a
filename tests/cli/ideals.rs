//! Operations on ideals, and Hilbert series.

use serde_json::json;

use crate::harness::{fails, json, text};

#[test]
fn two_ideals_are_combined() {
    let basis = |command: &str| json(&format!("{command} --with x*z,y x^2*y"))["basis"].clone();
    assert_eq!(basis("sum"), json!(["y", "x*z"]));
    assert_eq!(basis("product"), json!(["x^2*y^2", "x^3*y*z"]));
    assert_eq!(basis("intersect"), json!(["x^2*y"]));
    assert_eq!(basis("quotient"), json!(["x^2*y"]));
    let saturation = json("saturate --with -x^3 x^7*z");
    assert_eq!((&saturation["basis"], &saturation["exponent"]), (&json!(["z"]), &json!(3)));
    fails("eliminate --drop t x-y", "parse", "unknown variable");
}

#[test]
fn membership_is_decided() {
    assert_eq!(json("member --of x+y x^2 y^2")["member"], false);
    assert_eq!(json("member --radical --of x+y x^2 y^2")["member"], true);
    let comparison = json("compare --with x^2,y x y");
    assert_eq!(["equal", "contains", "contained"].map(|key| comparison[key] == true), [false, true, false]);
}

#[test]
fn quotient_rings_are_measured() {
    let cusp = json("hilbert --vars x,y,z --function 0,5 x^3-y^2*z");
    assert_eq!((&cusp["numerator"], &cusp["polynomial"]), (&json!([1, 0, 0, -1]), &json!(["0", "3"])));
    assert_eq!(cusp["function"], json!([1, 15]));
    assert_eq!(json("dimension --all x*y x*z")["independent_sets"], json!([["y", "z"], ["x"]]));
    assert_eq!(json("hilbert x x-1")["dimension"], -1);
    assert_eq!(json("monomials x^2 y^2")["monomials"], json!(["1", "y", "x", "x*y"]));
    fails("monomials x*y", "not_zero_dimensional", "finite");
}

#[test]
fn long_numerators_stay_sparse() {
    let series = json("hilbert x^2000000000*y^2000000000");
    assert_eq!(series["numerator"], json!(null));
    assert_eq!(series["numerator_terms"], json!([[0, 1], [4_000_000_000u64, -1]]));
    assert!(text("hilbert x^2000000000*y^2000000000").contains("(1-t^4000000000)/(1-t)^2"));
}
