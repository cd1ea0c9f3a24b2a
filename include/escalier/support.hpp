// What the classes of escalier.hpp stand on: ownership, exceptions, and the passing of arguments and results.
#ifndef ESCALIER_SUPPORT_HPP
#define ESCALIER_SUPPORT_HPP

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "../escalier.h"

namespace esc {

/// A failed call. what() names the cause.
class Error : public std::runtime_error {
public:
    Error(esc_status status, const char *message) : std::runtime_error(message), status_(status) {}
    esc_status status() const noexcept { return status_; }

private:
    esc_status status_;
};

/// A result, and whether it is proved.
template <class T> struct Answer {
    T value;
    bool certified;
};

/// A result that may be empty, as the Milnor number of a singularity that is not isolated is. T itself then has the
/// members of std::optional, so a result that is known to exist needs no unwrapping.
template <class T> using Optional = T;

namespace detail {

/// The handle as an argument of a call. An empty result is none.
template <class T> typename T::c_type *lend(const T &owner) {
    if (owner.empty_result_of_) {
        std::string message = std::string(owner.empty_result_of_) + " gave an empty result (NULL in C)";
        throw Error(ESC_INVALID_ARGUMENT, (message + "; ask has_value() before using it").c_str());
    }
    return owner.handle();
}

/// Lets an empty result remember the function that gave it.
template <class T> T optional(const char *function, T result) {
    result.empty_result_of_ = result ? nullptr : function;
    return result;
}

template <class T> Answer<T> optional(const char *function, Answer<T> answer) {
    return {optional(function, std::move(answer.value)), answer.certified};
}

} // namespace detail

/// A string that is borrowed for one call. `{}` is NULL.
struct Text {
    const char *pointer;
    Text(const char *text = nullptr) noexcept : pointer(text) {}
    Text(const std::string &text) noexcept : pointer(text.c_str()) {}
};

/// A handle that is borrowed for one call. `{}` is NULL.
template <class C> struct Maybe {
    const C *pointer = nullptr;
    Maybe() = default;
    template <class T, class = std::enable_if_t<std::is_same_v<typename T::c_type, C>>>
    Maybe(const T &owner) : pointer(detail::lend(owner)) {}
};

/// Selects the constructor that takes over a handle from the C interface.
inline constexpr struct Adopt {
} adopt;

namespace detail {

template <auto Free> struct Deleter {
    template <class C> void operator()(C *handle) const noexcept { Free(handle); }
};

template <class C, auto Free, class Pointer> class Owner {
public:
    using c_type = C;
    Owner(Adopt, C *handle) : pointer_(handle, Deleter<Free>()) {}
    /// The handle, for calls of the C interface. It stays with this object.
    C *handle() const noexcept { return pointer_.get(); }
    /// False after a move, and for a result that the function says may be NULL.
    explicit operator bool() const noexcept { return bool(pointer_); }

private:
    template <class T> friend typename T::c_type *lend(const T &);
    template <class T> friend T optional(const char *, T);

    Pointer pointer_;
    const char *empty_result_of_ = nullptr;
};

/// The members of std::optional, for a class T that some function gives as Optional<T>.
template <class T> class MayBeEmpty {
public:
    bool has_value() const noexcept { return bool(self()); }

    const T &value() const & { return has_value() ? self() : throw std::bad_optional_access(); }
    T value() && { return take().value(); }
    const T &operator*() const & { return value(); }
    T operator*() && { return take().value(); }
    const T *operator->() const { return &value(); }
    T value_or(T other) const & { return has_value() ? self() : other; }
    T value_or(T other) && { return take().value_or(std::move(other)); }

    // One for each kind of reference, or std::optional's own constructor would fit better, and wrap an empty T.
    operator std::optional<T>() const & { return has_value() ? std::optional<T>(std::in_place, self()) : std::nullopt; }
    operator std::optional<T>() & { return std::as_const(*this); }
    operator std::optional<T>() && { return take(); }

    friend bool operator==(const T &result, std::nullopt_t) noexcept { return !result; }
    friend bool operator==(std::nullopt_t, const T &result) noexcept { return !result; }
    friend bool operator!=(const T &result, std::nullopt_t) noexcept { return bool(result); }
    friend bool operator!=(std::nullopt_t, const T &result) noexcept { return bool(result); }

private:
    const T &self() const noexcept { return static_cast<const T &>(*this); }

    std::optional<T> take() {
        return has_value() ? std::optional<T>(std::in_place, static_cast<T &&>(*this)) : std::nullopt;
    }
};

/// An immutable handle. Copies share it.
template <class C, auto Free> struct Shared : Owner<C, Free, std::shared_ptr<C>> {
    using Shared::Owner::Owner;
};

/// A handle that can change, so it moves but is never copied.
template <class C, auto Free> struct Unique : Owner<C, Free, std::unique_ptr<C, Deleter<Free>>> {
    using Unique::Owner::Owner;
};

/// Where C writes a result of type T.
template <class T, class = void> struct Slot {
    T raw{};
    T take() { return raw; }
};

template <class T> struct Slot<T, std::void_t<typename T::c_type>> {
    typename T::c_type *raw = nullptr;
    T take() { return T(adopt, raw); }
};

template <> struct Slot<std::string> {
    char *raw = nullptr;
    std::string take() {
        std::unique_ptr<char, Deleter<esc_string_free>> owned(raw);
        return raw;
    }
};

/// Calls `function` with the inputs and places for the results. Gives nothing, the one result, or a tuple.
template <class... Results, class Function, class... Inputs> auto call(Function function, Inputs... inputs) {
    std::tuple<Slot<Results>...> slots;
    esc_error *error = nullptr;
    esc_status status = std::apply([&](auto &...slot) { return function(inputs..., &slot.raw..., &error); }, slots);
    std::unique_ptr<esc_error, Deleter<esc_error_free>> owned(error);
    if (status != ESC_OK)
        throw Error(status, esc_error_message(error));
    if constexpr (sizeof...(Results) == 1)
        return std::get<0>(slots).take();
    else if constexpr (sizeof...(Results) > 1)
        return std::apply([](auto &...slot) { return std::tuple<Results...>{slot.take()...}; }, slots);
}

/// As call, for a function whose last result is `certified`.
template <class... Results, class Function, class... Inputs> auto compute(Function function, Inputs... inputs) {
    bool certified = false;
    auto value = call<Results...>(
        [&](decltype(Slot<Results>::raw) *...results, esc_error **error) {
            return function(inputs..., results..., &certified, error);
        });
    return Answer<decltype(value)>{std::move(value), certified};
}

template <class List, class Items> void fill(List &list, const Items &items) {
    for (const auto &item : items)
        list.push(item);
}

/// An iterator over what `get(index)` of a sequence gives.
template <class Sequence> struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = decltype(std::declval<const Sequence &>().get(0));
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = value_type;

    const Sequence *sequence;
    std::size_t index;

    value_type operator*() const { return sequence->get(index); }
    Cursor &operator++() { return ++index, *this; }
    Cursor operator++(int) { return {sequence, index++}; }
    bool operator==(const Cursor &other) const { return index == other.index; }
    bool operator!=(const Cursor &other) const { return index != other.index; }
};

} // namespace detail
} // namespace esc

#endif
