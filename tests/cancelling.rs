//! Each public function that takes a context can be cancelled while it runs. `c-tests/interrupt.c` shows that for
//! those which the C interface calls, and this file for the rest.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::fs::{read_dir, read_to_string};
use std::path::Path;

use escalier::{
    Context, Curve, ErrorKind, Field, Format, HilbertSeries, Ideal, Module, Order, Polynomial, Powers, Result, Ring,
};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    /// The number of the allocation at which to cancel.
    static MOMENT: Cell<usize> = const { Cell::new(usize::MAX) };
    static RUNNING: RefCell<Option<Context>> = const { RefCell::new(None) };
}

/// Allocations mark the progress of a call as a clock would, but alike on every run.
struct Counting;

// SAFETY: all requests go to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if ALLOCATIONS.replace(ALLOCATIONS.get() + 1) == MOMENT.get() {
            RUNNING.with_borrow(|ctx| ctx.iter().for_each(Context::cancel));
        }
        // SAFETY: the caller's promise is passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is passed on.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

type Call = Box<dyn Fn(&Context) -> Result<()>>;

type Maker = fn() -> Call;

fn ring() -> Ring {
    Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2)).unwrap()
}

fn list(text: &str) -> Vec<Polynomial> {
    Polynomial::parse_list(&ring(), text, &Context::new()).unwrap()
}

fn on<I: 'static, T: 'static>(input: I, function: fn(&I, &Context) -> Result<T>) -> Call {
    Box::new(move |ctx| function(&input, ctx).map(drop))
}

fn points() -> Ideal {
    Ideal::new(&ring(), list("(x+y)^9+x, (x-2*y)^8+y+1")).unwrap()
}

fn wide() -> Ring {
    Ring::new(Field::RATIONALS, &Ring::parse_names("x(1..100)").unwrap(), Order::local_degrevlex(100)).unwrap()
}

fn series() -> HilbertSeries {
    Ideal::new(&wide(), Vec::new()).unwrap().hilbert_series(&Context::new()).unwrap().value
}

fn many() -> Ideal {
    Ideal::new(&ring(), list(&["x+y"; 100].join(","))).unwrap()
}

fn cusp() -> Powers {
    Powers::new(&list("x^3+y^4+x*y^3")).unwrap()
}

/// The functions that the C interface does not call, each with a way to make a fresh call of it.
const CALLS: [(&str, Maker); 12] = [
    ("annihilator", || on(cusp(), Powers::annihilator)),
    ("b_function", || on(cusp(), Powers::b_function)),
    ("declaration_under", || on(wide(), |ring, ctx| Format::Asir.declaration_under(ring, ctx))),
    ("functional_equation", || on(cusp(), Powers::functional_equation)),
    ("generators_under", || on(Module::from_ideal(&many()).unwrap(), Module::generators_under)),
    ("groebner_basis", || on(points(), Ideal::groebner_basis)),
    ("is_whole_ring", || on(points(), Ideal::is_whole_ring)),
    ("parametrize", || on(Curve::new(&list("(x^2+y^2)^3-4*x^2*y^2")[0]).unwrap(), Curve::parametrize)),
    ("polynomial_under", || on(series(), HilbertSeries::polynomial_under)),
    ("singularity_numbers", || on(list("x^17+y^18+x^9*y^9+x^3*y^12"), |f, ctx| f[0].singularity_numbers(&[], ctx))),
    ("write", || on(list("(3^40*x+y+1)^70"), |f, ctx| Format::Plain.write(f, ",", &mut std::io::sink(), ctx))),
    ("run", || on(list("x+y+1"), |f, ctx| ctx.run(|ctx| f[0].pow(30, ctx)))),
];

/// The outcome of a call that is cancelled at the given allocation, and how many it makes.
fn perform(call: &Call, moment: usize) -> (Result<()>, usize) {
    let mut ctx = Context::new();
    ctx.set_threads(1);
    RUNNING.set(Some(ctx.clone()));
    ALLOCATIONS.set(0);
    MOMENT.set(moment);
    let outcome = call(&ctx);
    MOMENT.set(usize::MAX);
    (outcome, ALLOCATIONS.get())
}

#[test]
fn a_call_that_is_cancelled_early_stops_early() {
    for (name, make) in CALLS {
        let (outcome, whole) = perform(&make(), usize::MAX);
        outcome.unwrap();
        let (outcome, made) = perform(&make(), whole / 4);
        assert_eq!(outcome.map_err(|error| error.kind()), Err(ErrorKind::Cancelled), "{name}");
        assert!(made < whole * 3 / 4, "{name} made {made} of its {whole} allocations");
    }
}

/// The code of the files under `path`, without comments, but for the folders that `skipped` names.
fn code(path: &Path, skipped: &[&str]) -> String {
    match read_dir(path) {
        _ if skipped.iter().any(|name| path.ends_with(name)) => String::new(),
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path(), skipped)).collect(),
        Err(_) => read_to_string(path).unwrap().lines().filter(|line| !line.trim_start().starts_with("//")).collect(),
    }
}

/// How many calls of a function or method of this name pass on a context.
fn calls_with_context(code: &str, name: &str) -> usize {
    let passes_context = |rest: &str| {
        let mut depth = 1;
        let outermost = rest.chars().map_while(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            (depth > 0).then_some(if depth == 1 { c } else { ' ' })
        });
        outermost.collect::<String>().trim_end_matches([' ', ',']).ends_with("ctx")
    };
    let count = |sign| code.split(&format!("{sign}{name}(")).skip(1).filter(|rest| passes_context(rest)).count();
    count('.') + count(':')
}

#[test]
fn each_function_that_takes_a_context_is_cancelled_in_a_test() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let library = code(&source, &["ffi", "bin"]);
    let interface = code(&source.join("ffi"), &[]);
    // Several types may have a method of one name.
    let mut counts = BTreeMap::<&str, usize>::new();
    for signature in library.split("pub fn ").skip(1).filter_map(|rest| rest.split('{').next()) {
        if signature.contains("&Context") {
            *counts.entry(signature.split(['(', '<']).next().unwrap()).or_default() += 1;
        }
    }
    assert!(counts.contains_key("groebner_basis"), "the signatures are no longer recognized");
    let here = |name: &str| CALLS.iter().filter(|call| call.0 == name).count();
    counts.retain(|name, count| calls_with_context(&interface, name) + here(name) < *count);
    assert!(counts.is_empty(), "no test cancels {:?}", counts.keys());
}
