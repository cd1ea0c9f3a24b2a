// The C++17 interface of Escalier, on top of the C interface alone.
//
// Each handle esc_some_type is a class esc::SomeType that frees it. Each function esc_some_type_verb is its member
// `verb`, which returns the results or throws esc::Error; esc_some_type_new is its constructor. This file adds operators,
// printing and iteration over terms.
#ifndef ESCALIER_HPP
#define ESCALIER_HPP

#include <ostream>

#include "escalier/classes.hpp"

namespace esc {

inline bool operator==(const Ring &a, const Ring &b) { return a.equals(b); }
inline bool operator!=(const Ring &a, const Ring &b) { return !(a == b); }

inline bool operator==(const Polynomial &f, const Polynomial &g) { return f.equals(g); }
inline bool operator!=(const Polynomial &f, const Polynomial &g) { return !(f == g); }
inline Polynomial operator-(const Polynomial &f) { return f.negate(); }
inline Polynomial operator+(const Polynomial &f, const Polynomial &g) { return f.add(g); }
inline Polynomial operator-(const Polynomial &f, const Polynomial &g) { return f.subtract(g); }
inline Polynomial operator*(const Polynomial &f, const Polynomial &g) { return f.multiply(g); }

namespace detail {

template <class T> using IfScalar = std::enable_if_t<std::is_integral_v<T> || std::is_same_v<T, Number>, Polynomial>;

/// An integer or a Number as an element of the ring of `f`.
template <class T> Polynomial beside(const Polynomial &f, const T &c) {
    if constexpr (std::is_integral_v<T>)
        return Polynomial::parse(f.ring(), std::to_string(c));
    else
        return Polynomial::constant(f.ring(), c);
}

} // namespace detail

template <class T> detail::IfScalar<T> operator+(const Polynomial &f, const T &c) { return f + detail::beside(f, c); }
template <class T> detail::IfScalar<T> operator-(const Polynomial &f, const T &c) { return f - detail::beside(f, c); }
template <class T> detail::IfScalar<T> operator*(const Polynomial &f, const T &c) { return f * detail::beside(f, c); }
template <class T> detail::IfScalar<T> operator+(const T &c, const Polynomial &f) { return f + c; }
template <class T> detail::IfScalar<T> operator-(const T &c, const Polynomial &f) { return -f + c; }
template <class T> detail::IfScalar<T> operator*(const T &c, const Polynomial &f) { return f * c; }
template <class T> Polynomial &operator+=(Polynomial &f, const T &g) { return f = f + g; }
template <class T> Polynomial &operator-=(Polynomial &f, const T &g) { return f = f - g; }
template <class T> Polynomial &operator*=(Polynomial &f, const T &g) { return f = f * g; }

/// Prints each class that has to_string, and an empty result as "none".
template <class T, class = typename T::c_type, class = decltype(std::declval<const T &>().to_string())>
std::ostream &operator<<(std::ostream &out, const T &value) {
    if constexpr (std::is_base_of_v<detail::MayBeEmpty<T>, T>)
        return out << (value ? value.to_string() : "none");
    else
        return out << value.to_string();
}

/// A coefficient, and one exponent for each variable.
struct Term {
    Number coefficient;
    std::vector<uint32_t> exponents;
};

/// The terms of a polynomial in descending order: `for (auto [coefficient, exponents] : esc::Terms(f))`.
class Terms {
public:
    explicit Terms(Polynomial f) : f_(std::move(f)), variables_(f_.ring().variable_count()) {}

    Term get(std::size_t index) const {
        Term term{f_.coefficient(index), {}};
        for (std::size_t variable = 0; variable < variables_; variable++)
            term.exponents.push_back(f_.exponent(index, variable));
        return term;
    }

    detail::Cursor<Terms> begin() const;
    detail::Cursor<Terms> end() const;

private:
    Polynomial f_;
    std::size_t variables_;
};

inline detail::Cursor<Terms> Terms::begin() const { return {this, 0}; }
inline detail::Cursor<Terms> Terms::end() const { return {this, f_.term_count()}; }

} // namespace esc

#endif
