// A JSON value to be written. It keeps the JSON library, which is slow to compile, inside one source file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace bvp {

class Json {
public:
    using Array = std::vector<Json>;
    using Member = std::pair<std::string, Json>;
    using Object = std::vector<Member>;
    using Value = std::variant<std::monostate, bool, int, double, std::string, Array, Object>;

    Json() = default;  ///< null
    Json(bool value) : value_(value) {}
    Json(int value) : value_(value) {}
    Json(double value) : value_(value) {}  ///< null if it is not finite
    Json(const char* text) : value_(std::string(text)) {}
    Json(std::string text) : value_(std::move(text)) {}
    Json(Array items) : value_(std::move(items)) {}
    Json(Object members) : value_(std::move(members)) {}
    template <class Item>
    Json(const std::optional<Item>& item) : Json(item ? Json(*item) : Json()) {}
    template <class Item>
    Json(const std::vector<Item>& items) : value_(Array(items.begin(), items.end())) {}

    /// Throws an InputError if the text is no JSON.
    static Json parse(const std::string& text);
    /// Null, unless this is an object with that member.
    Json member(std::string_view key) const;

    const Value& value() const { return value_; }
    /// Indented text, ending in a newline.
    std::string text() const;

private:
    Value value_;
};

}  // namespace bvp
