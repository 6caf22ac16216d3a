// Plain JavaScript data to and from C++ values. A struct is an object with the fields that fields.h lists.
#pragma once

#include <emscripten/val.h>

#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "bindings/fields.h"

namespace manyreg {

using emscripten::val;

template <class T>
val toJs(const T& value);

// Leaves `into` as it is if `from` is undefined or null.
template <class T>
void fromJs(const val& from, T& into);

template <class T>
inline constexpr bool kIsOptional = false;
template <class T>
inline constexpr bool kIsOptional<std::optional<T>> = true;
template <class T>
inline constexpr bool kIsList = false;
template <class T>
inline constexpr bool kIsList<std::vector<T>> = true;

template <class T>
constexpr bool isNumberArray() {
  if constexpr (kIsList<T>) return std::is_arithmetic_v<typename T::value_type>;
  return std::is_same_v<T, Vector>;
}

// Arrays of numbers cross in bulk, as typed arrays.
template <class Array>
val numbersToJs(const Array& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data())).template call<val>("slice");
}

template <class Array>
void numbersFromJs(const val& from, Array& sized) {
  val(emscripten::typed_memory_view(sized.size(), sized.data())).template call<void>("set", from);
}

template <class T>
[[gnu::noinline]] val toJs(const T& value) {
  if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
    return val(value);
  } else if constexpr (kIsOptional<T>) {
    return value ? toJs(*value) : val::null();
  } else if constexpr (isNumberArray<T>()) {
    return numbersToJs(value);
  } else if constexpr (kIsList<T>) {
    val list = val::array();
    for (const auto& item : value) list.call<void>("push", toJs(item));
    return list;
  } else {
    val object = val::object();
    Fields<T>::forEach(value, [&](const char* name, const auto& field) { object.set(val(name), toJs(field)); });
    return object;
  }
}

template <class T>
[[gnu::noinline]] void fromJs(const val& from, T& into) {
  if (from.isUndefined() || from.isNull()) return;
  if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
    into = from.as<T>();
  } else if constexpr (kIsOptional<T>) {
    fromJs(from, into.emplace());
  } else if constexpr (isNumberArray<T>()) {
    into.resize(from["length"].as<int>());
    numbersFromJs(from, into);
  } else if constexpr (kIsList<T>) {
    into.resize(from["length"].as<int>());
    for (std::size_t i = 0; i < into.size(); ++i) fromJs(from[i], into[i]);
  } else {
    Fields<T>::forEach(into, [&](const char* name, auto& field) { fromJs(from[val(name)], field); });
  }
}

template <class T>
T read(const val& from) {
  T value{};
  fromJs(from, value);
  return value;
}

}  // namespace manyreg
