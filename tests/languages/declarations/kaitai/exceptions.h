#pragma once
#include "kaitaistruct.h"

namespace kaitai {

template <typename T> struct invalid {
    invalid(const T& actual, kstream* io, std::string place);
    invalid(const T& limit, const T& actual, kstream* io, std::string place);
};
template <typename T> using validation_expr_error = invalid<T>;
template <typename T> using validation_greater_than_error = invalid<T>;
template <typename T> using validation_less_than_error = invalid<T>;
template <typename T> using validation_not_any_of_error = invalid<T>;
template <typename T> using validation_not_equal_error = invalid<T>;

}
