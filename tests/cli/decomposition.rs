//! Factoring, radicals and primary decomposition.

use serde_json::json;

use crate::harness::{fails, json};

#[test]
fn polynomials() {
    let found = json("factor '2*(x^2-y^2)*(x+y)'");
    assert_eq!((&found["unit"], &found["factors"]), (&json!("2"), &json!([["x-y", 1], ["x+y", 2]])));
    assert_eq!(json("squarefree --char 3 'x*y*(x^3+y^3)'")["factors"], json!([["x*y", 1], ["x+y", 3]]));
    assert_eq!(json("gcd x^4-y^4 x^6-y^6 x^3+y^3")["gcd"], "x+y");
    assert_eq!(json("resultant --vars x,y,t --drop t x-t^2 y-t^3")["resultant"], "x^3-y^2");
    fails("factor --vars x 0", "invalid_argument", "zero");
    fails("resultant x", "invalid_argument", "two polynomials");
    fails("resultant --drop x,y x y", "invalid_argument", "one variable");
    fails("factor --weyl --vars x x*dx", "invalid_argument", "commut");
}

#[test]
fn ideals() {
    assert_eq!(json("radical x^2 x*y^3")["basis"], json!(["x"]));
    assert_eq!(json("minimal-primes --vars x,y,z x*y x*z")["primes"], json!([["x"], ["z", "y"]]));
    let embedded = json!({"primary": ["y^2", "x*y", "x^2"], "prime": ["y", "x"], "dimension": 0, "embedded": true});
    assert_eq!(json("primdec x^2 x*y")["components"][1], embedded);
    assert_eq!(json("primdec x x-1")["components"], json!([]));
}
