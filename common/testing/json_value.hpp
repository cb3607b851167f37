#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

namespace bvp::testing {

/// JSON as the tests read it. A missing key throws, and so does a value used as what it is not: no check can pass on
/// the null that stands for NaN. A part keeps the whole alive, so it may be taken from a temporary.
class JsonValue {
public:
    static JsonValue parse(const std::string& text);

    JsonValue operator[](const std::string& key) const;
    JsonValue operator[](const char* key) const { return (*this)[std::string(key)]; }
    JsonValue operator[](int index) const { return items().at(index); }
    JsonValue back() const { return items().at(size() - 1); }
    auto begin() const { return items().begin(); }
    auto end() const { return items().end(); }
    std::size_t size() const { return items().size(); }
    bool empty() const { return items().empty(); }
    bool contains(const std::string& key) const;
    bool is_null() const;
    std::string dump() const;

    /// For bool, int, double, std::string, and a vector of either of the last two.
    template <class Type>
    Type get() const;
    operator double() const { return get<double>(); }
    operator std::string() const { return get<std::string>(); }
    operator std::vector<std::string>() const { return get<std::vector<std::string>>(); }

    bool operator==(const JsonValue& other) const;
    template <class Other>
    bool operator==(const Other& other) const {
        using Scalar = std::conditional_t<std::is_same_v<Other, bool>, bool, double>;
        return get<std::conditional_t<std::is_convertible_v<Other, std::string>, std::string, Scalar>>() == other;
    }
    friend std::ostream& operator<<(std::ostream& out, const JsonValue& value) { return out << value.dump(); }

private:
    explicit JsonValue(std::shared_ptr<const nlohmann::json> node);
    const std::vector<JsonValue>& items() const;

    std::shared_ptr<const nlohmann::json> node_;
    std::vector<JsonValue> items_;
};

}  // namespace bvp::testing
