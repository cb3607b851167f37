// Writing results so that a folder never holds a half-written file.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace bvp {

/// Takes the next part of a file's contents.
using Sink = std::function<void(std::string_view)>;
/// Gives a sink all the parts of a file's contents, in order.
using Contents = std::function<void(const Sink&)>;

Contents text_contents(std::string text);

/// Throws an InputError if files could not be written into this folder, once it is made. Changes nothing.
void require_writable(const std::filesystem::path& folder);

/// Files are written into a hidden folder inside the destination, and take their places by renaming once all are
/// complete. If the program fails, or is told to stop, before then, earlier results stay as they were.
class Staging {
public:
    explicit Staging(std::filesystem::path destination);
    ~Staging();
    Staging(const Staging&) = delete;
    Staging& operator=(const Staging&) = delete;
    Staging(Staging&&) = delete;
    Staging& operator=(Staging&&) = delete;

    const std::filesystem::path& folder() const { return folder_; }

    /// Throws a ComputationError if the disk does not take all of it. The name may have a folder in it.
    void write(const std::string& name, const Contents& contents);

    /// Moves all that is in the hidden folder to the destination, and returns the names, sorted.
    std::vector<std::string> commit();

private:
    std::filesystem::path destination_;
    std::filesystem::path folder_;
    int lock_ = -1;
};

/// Writes one file whole or not at all, and makes its folder. A pipe or a device is simply written to.
void save_file(const std::filesystem::path& path, const std::string& text);

}  // namespace bvp
