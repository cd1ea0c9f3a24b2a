// Ownership, exceptions, operators and iteration in escalier.hpp.
#undef NDEBUG
#include <cassert>
#include <escalier.hpp>
#include <sstream>

static_assert(std::is_copy_constructible_v<esc::Polynomial> && !std::is_copy_constructible_v<esc::Context>);

template <class Body> static void fails(esc_status status, const std::string &words, Body body) {
    try {
        body();
    } catch (const esc::Error &error) {
        assert(error.status() == status && std::string(error.what()).find(words) != std::string::npos);
        return;
    }
    assert(!"no exception");
}

static void test_operators() {
    esc::Ring ring("x,y", 0);
    auto x = esc::Polynomial::variable(ring, 0), y = esc::Polynomial::variable(ring, 1), f = x;
    f += 1;
    f *= 2 - y;
    f -= esc::Number(1, 2) * x;
    assert(f == esc::Polynomial::parse(ring, "(x+1)*(2-y) - x/2") && f != -f && x.to_string() == "x");
    std::ostringstream out;
    out << f;
    assert(out.str() == "-x*y+3/2*x-y+2");

    auto weyl = esc::Ring::new_weyl("t", {}, 0);
    auto t = esc::Polynomial::variable(weyl, 0), dt = esc::Polynomial::variable(weyl, 1);
    assert((dt * t - t * dt).to_string() == "1" && weyl != ring);
    fails(ESC_INVALID_ARGUMENT, "different rings", [&] { return x + t; });
    fails(ESC_PARSE, "z", [&] { return esc::Polynomial::parse(ring, "x+z"); });
}

static void test_iteration() {
    // The ring is gone before its polynomial is used.
    auto f = esc::Polynomial::parse(esc::Ring("x,y", 0), std::string("x^2*y/3 - 5"));
    esc::Terms range(f);
    std::vector<esc::Term> terms(range.begin(), range.end());
    assert(terms.size() == 2 && terms[0].exponents == (std::vector<uint32_t>{2, 1}));
    assert(terms[0].coefficient.to_int64() == std::make_tuple(1, 3) && terms[1].coefficient.to_double() == -5);

    std::vector<esc::Polynomial> powers;
    for (auto g : esc::Ideal(f.ring(), std::vector{f, f * f}))
        powers.push_back(g);
    assert(powers.size() == 2 && powers[1] == f.power(2));
}

static void test_arrays() {
    esc::Ring ring("x,y", 0);
    auto f = esc::Polynomial::import_(ring, {1, 2}, {-1, 1}, {3, 4});
    assert(f.to_string() == "-3/4*x*y^2" && f.export_lengths() == std::make_tuple(2u, 2u, 2u));
    std::vector<uint32_t> exponents(2);
    std::vector<int64_t> sizes(2);
    std::vector<uint64_t> limbs(2);
    (f * f).export_(exponents, sizes, limbs);
    assert(exponents[1] == 4 && limbs == (std::vector<uint64_t>{9, 16}));
}

static void test_context() {
    auto ideal = esc::Ideal::parse(esc::Ring("x,y", 7), "x^2-y, x*y-1");
    esc::Context first;
    esc::Context context = std::move(first);
    context.cancel();
    fails(ESC_CANCELLED, "cancelled", [&] { return ideal.groebner_basis({}, context); });
    fails(ESC_INVALID_ARGUMENT, "NULL", [&] { first.set_threads(1); });
    context.resume();
    assert(ideal.contains(esc::Polynomial::parse(ideal.ring(), "y^3-1"), context).value);
}

// Several results, and one that may be missing.
static void test_results() {
    esc::Ring ring("x,y", 0);
    auto cusp = esc::Polynomial::parse(ring, "x^2-y^3");
    auto b = esc::Powers({cusp}).bfunction().value;
    auto [root, multiplicity] = b.root(0);
    assert(b.length() == 3 && root.to_string() == "-5/6" && multiplicity == 1);

    assert(!esc::Curve(cusp).parametrize().value.extension());
    auto empty = esc::Curve(esc::Polynomial::parse(ring, "x^2+y^2+1"));
    assert(empty.parametrize().value.extension() && !empty.rational_point().value);
    fails(ESC_NOT_RATIONAL, "genus", [&] { return esc::Curve(cusp + 1).parametrize(); });
}

template <class T> static void is_empty(T result) {
    assert(!result && !result.has_value() && result == std::nullopt && !(std::nullopt != result));
    try {
        result.value();
        assert(!"no exception");
    } catch (const std::bad_optional_access &) {
    }
    std::optional<T> standard = std::move(result);
    assert(!standard);
}

// Each function whose result may be NULL.
static void test_empty_results() {
    esc::Ring ring("x,y", 0);
    auto parse = [&](const char *text) { return esc::Polynomial::parse(ring, text); };
    auto line = esc::Ideal::parse(ring, "x^2");
    is_empty(parse("x^2").milnor_number().value);
    is_empty(parse("x^2").tjurina_number().value);
    is_empty(parse("x").divide_exact(parse("y")));
    is_empty(line.length_at().value);
    is_empty(line.vector_space_dimension().value);
    is_empty(line.cofactors(parse("y")).value);
    is_empty(esc::Module::from_ideal(line).cofactors({parse("y")}).value);
    is_empty(esc::Module::from_ideal(line).lift(esc::Module::from_ideal(esc::Ideal::parse(ring, "y"))).value);
    is_empty(esc::Ideal::parse(ring, "1").largest_independent_set().value);
    is_empty(esc::Ideal::parse(ring, "x^2-y, x*y-1").betti_numbers().value.degrees(0));
    is_empty(esc::Ideal::parse(esc::Ring::new_weyl("x,y", {}, 0), "dx").holonomic_rank().value);
    is_empty(esc::Powers({parse("1")}).bfunction().value.log_canonical_threshold());
    is_empty(esc::Curve(parse("x^2+y^2+1")).rational_point().value);
    is_empty(esc::Curve(parse("x^2-y^3")).parametrize().value.extension());
    is_empty(esc::Curve(parse("x^2-y^3")).singular_points().value.extension(0));
}

static void test_optional_members() {
    esc::Ring ring("x,y", 0);
    auto cusp = esc::Polynomial::parse(ring, "x^2-y^3");
    esc::Answer<esc::Number> two = cusp.milnor_number();
    auto none = (cusp * cusp).milnor_number().value;
    assert(two.value.has_value() && two.value != std::nullopt && two.value.to_string() == "2");
    assert(two.value->to_double() == 2 && (*two.value).to_double() == 2 && two.value.value().to_double() == 2);
    assert(none.value_or(esc::Number(-1, 1)).to_double() == -1 && two.value.value_or(none).to_double() == 2);

    std::optional<esc::Number> full = two.value, copied = none, constant = std::as_const(none);
    assert(full->to_string() == "2" && !copied && !constant);
    for (auto cofactor : *esc::Ideal(ring, {cusp}).cofactors(3 * cusp).value)
        assert(cofactor.to_string() == "3");

    std::ostringstream out;
    out << two.value << ' ' << none;
    assert(out.str() == "2 none");
    fails(ESC_INVALID_ARGUMENT, "esc_polynomial_milnor_number gave an empty result", [&] { return none.to_string(); });
    fails(ESC_INVALID_ARGUMENT, "empty result", [&] { return cusp * none; });
    // A point that does not exist is not the origin, for which NULL stands.
    auto nowhere = esc::Curve(esc::Polynomial::parse(ring, "x^2+y^2+1")).rational_point().value;
    fails(ESC_INVALID_ARGUMENT, "esc_curve_rational_point", [&] { return cusp.milnor_number(nowhere); });
}

int main() {
    test_operators();
    test_iteration();
    test_arrays();
    test_context();
    test_results();
    test_empty_results();
    test_optional_members();
}
