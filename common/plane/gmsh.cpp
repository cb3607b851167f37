#include "common/plane/gmsh.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/plane/raw_mesh.hpp"
#include "common/text/number.hpp"
#include "common/text/strings.hpp"

namespace bvp::plane {
namespace {

/// The words of a file, a line at a time.
class Words {
public:
    explicit Words(std::string_view text) : rest_(text) {}

    int line() const { return number_; }
    std::string_view rest_of_line() { return trim(std::exchange(line_, {})); }
    [[noreturn]] void refuse(const std::string& reason) const { refuse_line(std::max(number_, 1), reason); }

    /// Goes to the next line that has any words; false at the end of the file.
    bool advance() {
        for (line_ = {}; line_.empty() && !rest_.empty(); ++number_) {
            const std::size_t end = std::min(rest_.find('\n'), rest_.size());
            line_ = trim(rest_.substr(0, end));
            rest_.remove_prefix(std::min(end + 1, rest_.size()));
        }
        return !line_.empty();
    }

    /// The same, for a line of data, once all of this one is read.
    void next_line() {
        if (!trim(line_).empty()) refuse(fmt::format("{} is more than this line should have", in_quotes(trim(line_))));
        if (!advance()) refuse("the file ends in the middle of a section; was it cut short?");
    }

    template <class Number>
    Number read(const char* what) {
        line_ = trim(line_);
        const std::string_view word = line_.substr(0, line_.find_first_of(" \t"));
        line_.remove_prefix(word.size());
        if (word.empty()) refuse(fmt::format("{} is missing", what));
        const std::string_view plain = word.substr(word.starts_with('+') ? 1 : 0);
        Number value{};
        bool is_read = false;
        if constexpr (std::is_integral_v<Number>) {
            const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
            is_read = error == std::errc() && end == plain.data() + plain.size();
        } else {
            value = to_double(plain).value_or(HUGE_VAL);
            is_read = std::isfinite(value);
        }
        if (!is_read)
            refuse(fmt::format("{} should stand here, not {}{}", what, in_quotes(word),
                               word.starts_with('$') ? "; the section is shorter than its count says" : ""));
        return value;
    }

    Tag count(const char* what) {
        const Tag value = read<Tag>(what);
        if (value < 0 || value > 100'000'000) refuse(fmt::format("{} cannot be {}", what, value));
        return value;
    }

private:
    std::string_view rest_;
    std::string_view line_;
    int number_ = 0;
};

class GmshReader {
public:
    explicit GmshReader(std::string_view text) : words_(text) {}

    RawMesh read() {
        while (words_.advance()) {
            const std::string section(words_.rest_of_line());
            if (!section.starts_with('$') && version_ != Version::unknown) continue;  // Gmsh skips such text too
            if (version_ == Version::unknown && section != "$MeshFormat" && section != "$Comments")
                words_.refuse(fmt::format("a Gmsh mesh starts with $MeshFormat, not {}", in_quotes(section)));
            read_section(section.substr(1));
        }
        if (version_ == Version::unknown) words_.refuse("the file is empty");
        raw_.last_line = words_.line();
        return std::move(raw_);
    }

private:
    enum class Version { unknown, two, four };

    void read_section(const std::string& name) {
        const std::map<std::string, void (GmshReader::*)()> readers{{"MeshFormat", &GmshReader::read_format},
                                                                    {"PhysicalNames", &GmshReader::read_names},
                                                                    {"Entities", &GmshReader::read_entities},
                                                                    {"Nodes", &GmshReader::read_nodes},
                                                                    {"Elements", &GmshReader::read_elements}};
        if (name == "PartitionedEntities") words_.refuse("the mesh is partitioned; save it in one piece");
        if (name == "ParametricNodes") words_.refuse("save the mesh without -save_parametric, or in format 4.1");
        const auto reader = readers.find(name);
        words_.next_line();
        // Format 2 names the group on each element, and its $Entities are laid out otherwise.
        if (reader == readers.end() || (name == "Entities" && version_ == Version::two)) {
            if (name == "Periodic") raw_.is_periodic = words_.count("the number of periodic links") > 0;
            while (words_.rest_of_line() != "$End" + name) words_.next_line();
            return;
        }
        (this->*reader->second)();
        words_.next_line();
        if (const std::string_view end = words_.rest_of_line(); end != "$End" + name)
            words_.refuse(fmt::format("$End{} should stand here, not {}; the section is longer than its count says",
                                      name, in_quotes(end)));
    }

    void read_format() {
        const auto version = words_.read<double>("the version");
        if (words_.read<Tag>("the file type") != 0)
            words_.refuse("the mesh is binary; save it as ASCII, without Gmsh's option -bin");
        if (version != 4.1 && !(version >= 2 && version < 3))
            words_.refuse(
                fmt::format("the format {} is not read; save the mesh with -format msh41 or -format msh22", version));
        version_ = version < 3 ? Version::two : Version::four;
        words_.rest_of_line();
    }

    void read_names() {
        for (Tag left = words_.count("the number of names"); left > 0; --left) {
            words_.next_line();
            const Tag dimension = words_.read<Tag>("a dimension");
            const Tag tag = words_.read<Tag>("a physical tag");
            std::string_view name = words_.rest_of_line();
            if (name.size() >= 2 && name.front() == '"' && name.back() == '"') name = name.substr(1, name.size() - 2);
            if (dimension == 1 && !name.empty()) raw_.names[tag] = name;
        }
    }

    /// Of all this, only the physical tags of the curves matter.
    void read_entities() {
        std::array<Tag, 4> counts{};
        for (Tag& count : counts) count = words_.count("a number of entities");
        for (Tag k = 0; k < counts[0] + counts[1] + counts[2] + counts[3]; ++k) {
            words_.next_line();
            std::vector<Tag>& groups =
                groups_[{k >= counts[0] && k < counts[0] + counts[1] ? 1 : 0, words_.read<Tag>("an entity's tag")}];
            for (int i = 0; i < (k < counts[0] ? 3 : 6); ++i) words_.read<double>("a coordinate");
            for (Tag left = words_.count("the number of physical tags"); left > 0; --left)
                groups.push_back(std::abs(words_.read<int>("a physical tag") * Tag{1}));
            words_.rest_of_line();
        }
    }

    void read_node(Tag tag) {
        const RawMesh::Point point{
            {words_.read<double>("x"), words_.read<double>("y")}, words_.read<double>("z"), words_.line()};
        if (!raw_.index.emplace(tag, length(raw_.points)).second)
            words_.refuse(fmt::format("the node {} is given twice", tag));
        raw_.points.push_back(point);
    }

    /// Format 4 has blocks, each with a line of four numbers first. Checks their total.
    template <class Read>
    void read_blocks(const Read& read_block) {
        const int first_line = words_.line();
        const Tag blocks = words_.count("the number of blocks");
        Tag left = words_.count("the total");
        words_.rest_of_line();
        for (Tag block = 0; block < blocks; ++block) {
            words_.next_line();
            const std::array head{words_.read<Tag>("a dimension"), words_.read<Tag>("an entity's tag"),
                                  words_.read<Tag>("a type"), words_.count("the size of a block")};
            read_block(head);
            left -= head[3];
        }
        if (left != 0) refuse_line(first_line, "this total is not that of the blocks below");
    }

    void read_nodes() {
        if (version_ == Version::two) {
            for (Tag left = words_.count("the number of nodes"); left > 0; --left) {
                words_.next_line();
                read_node(words_.read<Tag>("a node's tag"));
            }
            return;
        }
        read_blocks([&](const std::array<Tag, 4>& head) {
            std::vector<Tag> tags;
            while (std::ssize(tags) < head[3]) {
                words_.next_line();
                tags.push_back(words_.read<Tag>("a node's tag"));
            }
            for (const Tag tag : tags) {
                words_.next_line();
                read_node(tag);
                if (head[2] != 0) words_.rest_of_line();  // parametric coordinates
            }
        });
    }

    void read_element(Tag type, const std::vector<Tag>& groups) {
        const auto node = [&] { return words_.read<Tag>("a node of the element"); };
        if (type == 15) {
            node();
        } else if (type == 1) {
            raw_.lines.push_back({{node(), node()}, groups, words_.line()});
        } else if (type == 2) {
            raw_.triangles.push_back({{node(), node(), node()}, {}, words_.line()});
        } else {
            words_.refuse(fmt::format("the element of type {} is {}; only triangles of first order are read", type,
                                      type == 3 ? "a quadrangle (leave out Recombine)"
                                                : "of a higher order or dimension (mesh with -2 -order 1)"));
        }
    }

    void read_elements() {
        if (version_ == Version::four) {
            return read_blocks([&](const std::array<Tag, 4>& head) {
                for (Tag left = head[3]; left > 0; --left) {
                    words_.next_line();
                    words_.read<Tag>("an element's tag");
                    read_element(head[2], groups_[{head[0], head[1]}]);
                }
            });
        }
        for (Tag left = words_.count("the number of elements"); left > 0; --left) {
            words_.next_line();
            words_.read<Tag>("an element's tag");
            const Tag type = words_.read<Tag>("an element's type");
            std::vector<Tag> tags;
            for (Tag count = words_.count("the number of tags"); count > 0; --count)
                tags.push_back(std::abs(words_.read<int>("a tag") * Tag{1}));
            tags.resize(!tags.empty() && tags[0] != 0 ? 1 : 0);  // the first is the physical one
            read_element(type, tags);
        }
    }

    Words words_;
    Version version_ = Version::unknown;
    std::map<std::pair<Tag, Tag>, std::vector<Tag>> groups_;  ///< by dimension and entity
    RawMesh raw_;
};

}  // namespace

GmshMesh parse_gmsh(std::string_view text) {
    const RawMesh raw = GmshReader(text).read();
    return {checked(raw), raw.is_periodic};
}

}  // namespace bvp::plane
