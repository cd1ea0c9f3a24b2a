//! Text as people and other systems write it.

use escalier::{Context, ErrorKind, Field, Format, InputFile, Order, Polynomial, Result, Ring};

fn ring(characteristic: u64, variables: &str) -> Ring {
    let names = Ring::parse_names(variables).unwrap();
    Ring::new(Field::new(characteristic).unwrap(), &names, Order::degrevlex(names.len())).unwrap()
}

fn read(variables: &str, text: &str) -> Result<String> {
    let ctx = Context::new();
    let names = if variables.is_empty() { Ring::names_in(text, &ctx)?.join(",") } else { variables.into() };
    Format::Plain.join(&Polynomial::parse_list(&ring(0, &names), text, &ctx)?, ",", &ctx)
}

#[track_caller]
fn reads(variables: &str, text: &str, expected: &str) {
    assert_eq!(read(variables, text).as_deref(), Ok(expected), "{text}");
}

#[track_caller]
fn refuses(variables: &str, text: &str, kind: ErrorKind, cause: &str) {
    let error = read(variables, text).expect_err(text);
    assert!(error.kind() == kind && error.message().contains(cause), "{error:?}");
}

#[test]
fn one_list_in_many_forms() {
    for text in [
        "x^2*y-3*z, x*y+1/4",
        "x^2*y-3*z;\r\n\r\nx*y+0.25;\r\n",
        "\u{feff}x^2*y-3*z\rx*y+1/4\r",
        "# two\nx^2*y-3*z, // first\n/* second */ x*y+.25,\n% done\n",
        "x^2*y\n-3*z,\nx*y\n+1/4",
        "x^2*y\n  -3*z\nx*y+\n1/4",
        "x^2*\\\ny-3*z\nx*y+2\\\n5/100",
        "x²·y − 3×z, x⋅y + 1⁄4",
        "ｘ＾２＊ｙ－３＊ｚ、ｘ＊ｙ　＋　１／４",
        "x^2*y = 3*z\nx*y = -2.5e-1",
        "f1 = x^2*y-3*z\nf2 = x*y+1/4",
        "ideal I = x^2*y-3*z, x*y+1/4;",
        "[x^2*y-3*z,x*y+1/4]$",
        "F := [x^2*y-3*z, x*y+1/4]:",
        "ideal(x^2*y-3*z,x*y+1/4) -- from Macaulay2",
        "matrix {{x^2*y-3*z, x*y+1/4}}",
        "             2              1\no2 = ideal (x y - 3z, x*y + -)\n                            4\n\no2 : Ideal of R",
        "Out[3]= {x^2 y - 3 z, 1/4 + x y} (* Mathematica *)",
        "{x^2*y - 3*z == 0, x*y + 1/4 == 0}",
        "[x**2*y - 3*z, x*y + Rational(1, 4)]",
        "GroebnerBasis([x**2*y - 3*z, x*y + 1/4], x, y, z, domain='QQ', order='lex')",
        "(Poly(x**2*y - 3*z, x, y, z, domain='ZZ'), Eq(x*y, -1/4))",
        "<x^{2} y - 3 z, x y + 4^(-1)>",
    ] {
        reads("x,y,z", text, "x^2*y-3*z,x*y+1/4");
        reads("", text, "x^2*y-3*z,x*y+1/4");
    }
}

#[test]
fn short_monomials_need_the_variables() {
    for text in ["_[1]=x2y-3z\n_[2]=xy+1/4", "[1]:\n   G[1]=x2y-3z\n   G[2]=xy+1/4", "o4 = | x2y-3z xy+1/4 |"] {
        reads("x,y,z", text, "x^2*y-3*z,x*y+1/4");
        refuses("", text, ErrorKind::Parse, "name the variables");
    }
    reads("x,y", "1/2x2y", "1/2*x^2*y");
    reads("x,e", "2e3+x", "2*e^3+x");
    refuses("a,b,ab,c", "abc", ErrorKind::Parse, "more than one way");
    refuses("x,x1,x2", "x3", ErrorKind::Parse, "unknown variable `x3`");
}

#[test]
fn two_dimensions() {
    reads("", "            2\no1 = ideal(x  - y)", "x^2-y");
    reads("x_1,x_2", "      2   12\no1 = x  - --x x\n      1   5  1 2", "x_1^2-12/5*x_1*x_2");
    let rule = "     --------------------";
    reads("x,y", &format!("      2\no1 = x  +\n{rule}\n      3\n     y  - 12\n{rule}\n     34x"), "y^3+x^2-1234*x");
    reads("x,y", &format!("o1 = | x2 y\n{rule}\n     -xy |"), "x^2,y,-x*y");
    refuses("x,y", &format!("o1 = | x2+y+xy+y2+x3+y3+x\n{rule}\n     y2 |"), ErrorKind::Parse, "toString");
    reads("x,y", " 2\nx + y", "2,x+y");
}

#[test]
fn indexed_names() {
    for name in ["x_1", "x(1)", "x[1]"] {
        reads(name, "x_1+x(1)+x[1]+x₁+x_{1}+x[[1]]", &format!("6*{name}"));
    }
    reads("", "x(10)+x(2)", "x(2)+x(10)");
    reads("x(1..2)", "x(1)*x(2)^2", "x(1)*x(2)^2");
    reads("", "α^2+y'", "α^2+y'");
}

#[test]
fn what_is_ambiguous_is_refused_with_its_place() {
    for (text, cause) in [
        ("x^2^3", "line 1, column 4: systems differ"),
        ("x/2y", "line 1, column 4: this may belong to the divisor"),
        ("x+0,5", "line 1, column 4: a comma separates"),
        ("1,000*x", "line 1, column 2: a comma separates"),
        ("x, y\n-z", "line 2, column 1: this line may go on"),
        ("[x\ny]", "line 2, column 1: this line may go on"),
        ("[x,y]\n[1895] ", "line 2, column 1: this may be a prompt"),
        ("x//2", "line 1, column 2: `//` may be"),
        ("x,\n  y+w", "line 2, column 5: unknown variable `w`"),
        ("x*+*y", "line 1, column 4: expected a number"),
        ("(x+y", "line 1, column 1: this is never closed"),
        ("x/(y-y)", "division by zero"),
        ("1/x", "only by a constant"),
        ("x^-1", "negative exponent"),
        ("x^(1/2)", "whole number"),
        ("x≥y", "line 1, column 2: unexpected character"),
    ] {
        refuses("x,y,z", text, ErrorKind::Parse, cause);
    }
    refuses("", "sin(x)", ErrorKind::Parse, "looks like a function");
}

#[test]
fn hopeless_requests_are_refused() {
    for (text, cause) in [
        ("(".repeat(1_000_000).as_str(), "nested"),
        (&"[".repeat(1_000_000), "nested"),
        ("(x+y+z+w)^1000000", "terms"),
        ("(x+1)^1000000", "2 GiB"),
        ("(2^1000000)^1000000", "digits"),
        ("1e999999999", "digits"),
        ("x^2147483648", "exponent"),
        ("x^2147483647*x", "exponent"),
    ] {
        refuses("x,y,z,w", text, ErrorKind::LimitExceeded, cause);
    }
}

#[test]
fn deep_nesting_needs_no_stack() {
    let horner = format!("{}x{}", "(".repeat(9_000), ")*1+1".repeat(9_000));
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(move || reads("x", &horner, "x+9000"));
    thread.unwrap().join().unwrap();
}

#[test]
fn long_polynomials_come_back_as_printed() {
    let text: String = (0..20_000).map(|n| format!("-{}/6*x^{}*y^{}\n", n + 1, n % 317, n / 317)).collect();
    for ring in [ring(0, "x,y"), ring(1_000_003, "x,y")] {
        let f = ring.parse(&text).unwrap();
        let printed = Format::Plain.join(std::slice::from_ref(&f), "", &Context::new()).unwrap();
        assert!(f.term_count() == 20_000 && ring.parse(&printed).unwrap() == f);
    }
}

#[test]
fn encodings() {
    let text = "x² − y\r\n";
    let marked = format!("\u{feff}{text}");
    for text in [text, &marked] {
        for bytes in [
            text.as_bytes().to_vec(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ] {
            reads("", &InputFile::decode(bytes).unwrap().text, "x^2-y");
        }
    }
    reads("", &InputFile::decode(b"x-y # Gr\xf6bner".to_vec()).unwrap().text, "x-y");
    refuses("x", &InputFile::decode(b"x\xb2".to_vec()).unwrap().text, ErrorKind::Parse, "save the file as UTF-8");
}

#[test]
fn msolve_files() {
    let file = InputFile::decode(b"y,x\r\n65521\r\nx^2\r\n-y,\r\nx*w\r\n".to_vec()).unwrap();
    let (names, field) = file.declared.unwrap();
    assert_eq!((names.join(","), field.characteristic()), ("y,x".into(), 65521));
    reads("y,x,w", &file.text, "x^2-y,x*w");
    refuses("y,x", &file.text, ErrorKind::Parse, "line 5, column 3");
}

#[test]
fn fields_and_operators() {
    assert_eq!(ring(7, "x").parse("x/2+0.5+14*x^2").unwrap().to_string(), "-3*x-3");
    assert!(ring(7, "x").parse("x/7").unwrap_err().message().contains("vanishes modulo 7"));
    let weyl = Ring::weyl(Field::RATIONALS, &["x"], &["s"], Order::degrevlex(3)).unwrap();
    for (text, value) in [("dx*x", "x*dx+1"), ("∂x^2*s*x", "x*dx^2*s+2*dx*s"), ("x*(dx+1)*x", "x^2*dx+x^2+x")] {
        assert_eq!(weyl.parse(text).unwrap().to_string(), value);
    }
}

#[test]
fn orders_print_as_they_are_read() {
    for text in ["dp", "lp", "Dp", "ds", "ls", "Ds", "wp(3,1,2)", "ws(2,3,1)", "dp(2),ls(1)", "a(1,0,-1),dp"] {
        assert_eq!(Order::parse(text, 3).unwrap().to_string(), text);
    }
    assert_eq!(Order::parse("(DegRevLex, C)", 3), Ok(Order::degrevlex(3)));
    assert_eq!(Order::parse("M(1,1,0,-1)", 2), Ok(Order::degrevlex(2)));
    for (text, cause) in
        [("dq", "unknown order"), ("dp(3)", "for 3 variables"), ("wp(1,0)", "positive"), ("dp,lp", "only one")]
    {
        assert!(Order::parse(text, 2).unwrap_err().message().contains(cause), "{text}");
    }
    assert_eq!(Order::parse("M(1,1,2,2)", 2).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn names_stay_text() {
    let f = ring(0, "x[1,2],X,alpha").parse("x[1,2]^2*X-3/4*alpha").unwrap();
    assert_eq!(f.to_text(Format::Singular), "x(1)(2)^2*X-3/4*alpha");
    assert_eq!(f.to_text(Format::Asir), "x_1_2^2*x-3/4*alpha");
    assert_eq!(f.to_text(Format::Macaulay2), "x_(1,2)^2*X-3/4*alpha");
    assert_eq!(f.to_text(Format::Latex), r"x_{1,2}^{2} X-\frac{3}{4} \alpha");
    let odd = Ring::new(Field::RATIONALS, &[r"\input{a}%", "x", "X"], Order::lex(3)).unwrap();
    assert_eq!(Format::Latex.names(&odd)[0], r"\textit{\symbol{92}input\{a\}\%}");
    assert_eq!(Format::Asir.names(&odd)[1..], ["x", "vx"]);
}
