#include "common/testing/json_value.hpp"

#include <nlohmann/json.hpp>

namespace bvp::testing {

using nlohmann::json;

JsonValue::JsonValue(std::shared_ptr<const json> node) : node_(std::move(node)) {
    if (!node_->is_array()) return;
    for (const json& item : *node_) items_.push_back(JsonValue({node_, &item}));
}

const std::vector<JsonValue>& JsonValue::items() const {
    if (!node_->is_array()) throw std::runtime_error("not an array: " + dump());
    return items_;
}

bool JsonValue::operator==(const JsonValue& other) const {
    if (is_null() || other.is_null()) throw std::runtime_error("null is compared; ask is_null()");
    return *node_ == *other.node_;
}

JsonValue JsonValue::parse(const std::string& text) { return JsonValue(std::make_shared<json>(json::parse(text))); }
JsonValue JsonValue::operator[](const std::string& key) const { return JsonValue({node_, &node_->at(key)}); }
bool JsonValue::contains(const std::string& key) const { return node_->get_ref<const json::object_t&>().contains(key); }
bool JsonValue::is_null() const { return node_->is_null(); }
std::string JsonValue::dump() const { return node_->dump(); }

template <class Type>
Type JsonValue::get() const {
    return node_->get<Type>();
}
template bool JsonValue::get() const;
template int JsonValue::get() const;
template double JsonValue::get() const;
template std::string JsonValue::get() const;
template std::vector<double> JsonValue::get() const;
template std::vector<std::string> JsonValue::get() const;

}  // namespace bvp::testing
