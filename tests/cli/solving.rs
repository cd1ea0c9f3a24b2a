//! Solving zero-dimensional systems.

use serde_json::json;

use crate::harness::{fails, json, text};

#[test]
fn real_solutions_are_boxes_in_json_and_decimals_for_a_person() {
    let answer = json("solve --precision 3 (x^2-2)^2*(x^2+1)");
    assert_eq!((&answer["degree"], &answer["distinct"]), (&json!(6), &json!(4)));
    assert_eq!(answer["rur"]["factors_by_multiplicity"], json!([["t^2+1", 1], ["t^2-2", 2]]));
    assert_eq!(answer["real_solutions"][1], json!([["45/32", "23/16"]]));
    assert_eq!(answer["real_multiplicities"], json!([2, 2]));
    assert!(text("solve --precision 100 10000*x^2-2").contains("[-0.014142135623730950488016887242]"));
}

#[test]
fn solutions_in_the_field_are_exact() {
    assert_eq!(json("solve --rational --vars x,y (3*x-1)*(x^2-2) y-x^2")["solutions"], json!([["1/3", "1/9"]]));
    let grid = json("solve --char 2 --vars x,y x^2+x y^2+y");
    assert!(grid["rur"].is_null());
    assert_eq!(grid["solutions"], json!([["0", "0"], ["0", "1"], ["1", "0"], ["1", "1"]]));
    fails("solve --char 2 --shape x^2+x y^2+y", "unsupported", "separates");
}

#[test]
fn a_variable_may_be_called_t() {
    assert_eq!(json("solve --shape --vars x,t x-t^2 t^3-2")["shape_basis"], json!(["t_^3-2", "t-t_", "x-t_^2"]));
}

#[test]
fn no_solution_is_an_answer_and_a_curve_is_an_error() {
    assert_eq!(json("solve x*y-1 x")["real_solutions"], json!([]));
    fails("solve x*y-1", "not_zero_dimensional", "finitely many");
}
