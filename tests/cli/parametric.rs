//! Comprehensive Gröbner systems.

use serde_json::json;

use crate::harness::json;

#[test]
fn strata_are_listed_with_their_bases() {
    let generic = json!({"zero": [], "nonzero": ["a"], "basis": ["x*a-1"]});
    let special = json!({"zero": ["a"], "nonzero": ["1"], "basis": ["1"]});
    assert_eq!(json("cgs --params a a*x-1")["strata"], json!([generic, special]));
}
