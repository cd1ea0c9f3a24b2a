//! What must hold of the readers of text for any bytes. The tests beside this file and `fuzz/` both call these.

use std::time::Duration;

use escalier::{Context, ErrorKind, Field, Format, InputFile, Order, Polynomial, Result, Ring};

fn read(bytes: &[u8], choice: u8, ctx: &Context) -> Result<Vec<Polynomial>> {
    let text = InputFile::decode(bytes.to_vec())?.text;
    let field = Field::new([0, 0, 2, 32003][usize::from(choice % 4)])?;
    let ring = match choice / 4 % 4 {
        0 => Ring::new(field, &["x", "y", "z"], Order::degrevlex(3))?,
        1 => Ring::new(field, &["x_1", "x(2)", "e", "xy"], Order::local_lex(4))?,
        2 => Ring::weyl(field, &["x"], &["y"], Order::lex(3))?,
        _ => Ring::names_in(&text, ctx).and_then(|names| Ring::new(field, &names, Order::deglex(names.len())))?,
    };
    Polynomial::parse_list(&ring, &text, ctx)
}

/// A file is refused, or its polynomials are printed in a way that reads back. The first byte chooses the ring.
pub fn polynomials(data: &[u8]) {
    let [choice, bytes @ ..] = data else { return };
    let mut ctx = Context::new();
    ctx.set_threads(1).set_memory_limit(Some(4 << 20)).set_time_limit(Some(Duration::from_millis(20)));
    match read(bytes, *choice, &ctx) {
        Err(error) => assert_ne!(error.kind(), ErrorKind::Internal, "{error}"),
        Ok(found) => {
            for f in found {
                match Polynomial::parse(f.ring(), &f.to_string(), &ctx) {
                    Err(error) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::LimitExceeded) => return,
                    again => assert_eq!(again.as_ref(), Ok(&f)),
                }
                for format in [Format::Singular, Format::Asir, Format::Macaulay2, Format::Latex] {
                    let names = format.names(f.ring());
                    assert_eq!(names.iter().collect::<std::collections::HashSet<_>>().len(), names.len());
                }
            }
        }
    }
}

/// An order is refused, or is printed as one that ranks monomials alike. The first byte is the number of variables.
pub fn order(data: &[u8]) {
    let [count, bytes @ ..] = data else { return };
    let count = usize::from(count % 5);
    let Ok(order) = Order::parse(&String::from_utf8_lossy(bytes), count) else { return };
    let again = Order::parse(&order.to_string(), count).unwrap();
    let monomial = |code: u32| (0..count as u32).map(|v| code / 3u32.pow(v) % 3).collect::<Vec<_>>();
    let mut monomials: Vec<_> = (0..3u32.pow(count as u32)).map(monomial).collect();
    monomials.sort_by(|a, b| order.compare(a, b));
    assert!(monomials.is_sorted_by(|a, b| again.compare(a, b).is_lt()), "{order}");
}
