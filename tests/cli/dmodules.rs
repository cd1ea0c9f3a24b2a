//! Annihilators, b-functions and Bernstein-Sato ideals.

use serde_json::json as value;

use crate::harness::{fails, json};

#[test]
fn annihilators_come_with_a_basis_for_an_order() {
    assert!(json("ann x^2+y^2").get("basis").is_none());
    let answer = json("ann --order dp x^2+y^2");
    assert_eq!(answer["basis"], value!(["y*dx-x*dy", "x*dx+y*dy-2*s", "x^2*dy+y^2*dy-2*y*s"]));
}

#[test]
fn b_functions_list_their_roots() {
    let answer = json("bfunction --certify x*y*(x+y)");
    assert_eq!(answer["roots"], value!([["-2/3", 1], ["-1", 2], ["-4/3", 1]]));
    assert_eq!((&answer["log_canonical_threshold"], &answer["certified"]), (&value!("2/3"), &value!(true)));
    assert_eq!(json("bfunction --at 1,1 x*y")["log_canonical_threshold"], value!(null));
    assert_eq!(json("bfunction --operator x^2")["operator"], "1/4*dx^2");
    assert_eq!(json("bfunction --strata x^2+y^3")["strata"][1]["zero"], value!(["y", "x"]));
    assert_eq!(json("bfunction --weights -1 x*dx-1/2")["factors"], value!([["2*s+1", 1]]));
}

#[test]
fn bernstein_sato_ideals_come_with_their_factors() {
    let answer = json("bsideal --at 0,0 x y 1-x-y");
    assert_eq!(answer["basis"], value!(["s1*s2+s1+s2+1"]));
    assert_eq!(answer["factors"][0].as_array().unwrap().len(), 2);
}

#[test]
fn input_without_a_b_function_is_refused() {
    fails("bfunction --vars x 0", "invalid_argument", "f = 0");
    fails("bfunction --char 7 x", "unsupported", "characteristic 0");
    fails("bfunction --params a x^2+a", "unsupported", "--params");
    fails("ann --weyl x*dx", "invalid_argument", "--weyl");
    fails("bfunction --strata --at 0 x", "invalid_argument", "takes no point");
    fails("bfunction --weights 1,1 --vars x,y dx", "invalid_argument", "not holonomic");
}
