//! Gröbner bases and normal forms.

use serde_json::json;

use crate::harness::{fails, json, text};

#[test]
fn basis_with_its_leading_monomials() {
    let found = json("gb --order lp x^2+y^2-1 -x+y");
    assert_eq!(found["basis"], json!(["2*y^2-1", "x-y"]));
    assert_eq!(found["leading"], json!(["y^2", "x"]));
    assert_eq!((&found["variables"], &found["certified"]), (&json!(["x", "y"]), &json!(true)));
    assert_eq!(text("gb --vars y,x --order lex x^2+y^2-1 x-y"), "2*x^2-1,\ny-x\n/* certified */\n");
}

#[test]
fn zero_ideal() {
    assert_eq!(json("gb --vars x")["basis"], json!([]));
    assert_eq!(json("gb --vars x 0")["basis"], json!([]));
    assert_eq!(text("gb --vars x --char 7 7*x"), "0\n/* certified */\n");
}

#[test]
fn normal_form() {
    let found = json("nf --of -x^3/2+z x^2-y");
    assert_eq!((&found["normal_form"], &found["member"]), (&json!("-1/2*x*y+z"), &json!(false)));
    fails("nf --vars x --of y x", "parse", "--of: line 1, column 1: unknown variable `y`");
}

#[test]
fn operators_declare_their_variables() {
    let found = json("gb --weyl dy*y-s dx");
    assert_eq!(found["variables"], json!(["x", "y", "dx", "dy", "s"]));
    assert_eq!(found["basis"], json!(["dx", "y*dy-s+1"]));
}
