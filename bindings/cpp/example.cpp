// Build: c++ -std=c++17 example.cpp $(pkg-config --cflags --libs escalier)
#include <escalier.hpp>
#include <iostream>

int main() try {
    esc::Ring ring("x,y", 0, "lp");
    auto x = esc::Polynomial::variable(ring, 0), y = esc::Polynomial::variable(ring, 1);
    esc::Ideal ideal(ring, {x * x + y * y - 1, 4 * x * y - 1});

    esc::Context context;
    context.set_certify(true);
    auto [basis, certified] = ideal.groebner_basis("auto", context);
    std::cout << basis << (certified ? " (proved)\n" : "\n");
    for (auto [coefficient, exponents] : esc::Terms(basis.get(0)))
        std::cout << coefficient << " at y^" << exponents[1] << '\n';
} catch (const esc::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
